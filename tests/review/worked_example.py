"""A short working on stations A to D, 1,000 m apart. Each comment is the seconds since 14:00."""

from uuid import uuid4

from block.log import write
from block.review.cases import stored_case
from block.rules import commands
from block.rules.values import SUPERVISOR

FORMULA = "=HYPERLINK(1) <b>"


def alarm(railway, kind, train, places):
    fields = {"kind": kind, "key": kind, "working": 1, "train": train, "places": places}
    command = commands.parse({"do": "raise_alarm", **fields})
    assert write.submit(railway.line_id, SUPERVISOR, command, uuid4(), railway.clock).ok


def work(railway):
    def after(seconds, post, do, **fields):
        railway.wait(seconds)
        return railway.ok(post, do, **fields)

    railway.start({"01016": ("B", "up"), "1E5": ("A", "up")})
    assert railway.send("A", "request_block", train="1E5", to="B").refusal == "line_not_clear"
    after(60, "B", "request_block", train="01016", to="C")  # 60
    assert railway.send("B", "issue_ticket", train="01016").refusal == "out_of_order"
    after(10, "C", "approve_block", train="01016")  # 70
    after(5, "B", "read_back", train="01016", record_number="301")  # 75
    after(15, "B", "issue_ticket", train="01016")  # 90
    after(10, "B", "void_ticket", train="01016", reason=FORMULA)  # 100
    after(20, "B", "issue_ticket", train="01016")  # 120
    after(30, "B", "hand_ticket", train="01016")  # 150
    after(10, "B", "report_departure", train="01016")  # 160
    after(100, "C", "report_arrival", train="01016")  # 260: 880 m at 31.7 km/h, on 25
    railway.run("1E5", "A", "B", seconds=125)  # 385: 25.3 km/h, but 24.4 with the 5 s margin
    after(15, "C", "renumber_train", train="01016", new_train="001")  # 400
    railway.depart("001", "C", "D")
    after(20, "D", "report_ticket_fault", train="001", fault="lost")  # 420
    alarm(railway, "overdue", "001", ["section:C:D:up"])
    after(45, "dispatcher", "acknowledge_alarm", train="001")  # 465
    after(155, "D", "report_arrival", train="001", observed_at="2026-03-02T14:10:00")  # 620, 600
    railway.wait(80)
    railway.run("1E5", "B", "C", seconds=120)  # 700 to 820: 26.4 km/h on 45
    after(0, "C", "correct_log_entry", entry="1-in", train="01061", reason="写错")
    after(20, "C", "withdraw_report", train="1E5", report="arrival", reason="看错")  # 840
    return stored_case(railway.line_id, 1)
