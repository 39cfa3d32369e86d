from datetime import datetime, timedelta

from django.utils import translation

from block.models import TrainLogEntry
from block.words.remarks import remarks_text
from tests.railway import START, Railway

ONE = {"01016": ("A", "up")}


def at(seconds):
    return START + timedelta(seconds=seconds)


def row(entry):
    return TrainLogEntry.objects.get(entry=entry)


def remarks(railway, entry):
    with translation.override("zh-hans"):
        return remarks_text(railway.line, row(entry).remarks)


def test_both_sides_fill_their_columns_step_by_step(railway):
    railway.start(ONE)
    for post, do, fields in [
        ("A", "request_block", {"to": "B"}),
        ("B", "approve_block", {}),
        ("A", "read_back", {"record_number": "201"}),
        ("A", "issue_ticket", {}),
        ("A", "hand_ticket", {}),
        ("A", "report_departure", {}),
        ("B", "report_arrival", {}),
    ]:
        railway.wait(180 if do == "report_arrival" else 10)
        railway.ok(post, do, train="01016", **fields)
    both = {
        "train": "01016",
        "track": "up",
        "confirmed_clear": True,
        "route_ready": True,
        "requested_at": at(10),
        "record_number": "201",
        "approved_at": at(20),
        "departed_at": at(60),
        "arrived_at": at(240),
        "arrival_record_number": "202",
        "remarks": [],
    }
    own = ("station", "side", "neighbour", "ticket_written", "platform_told")
    assert list(TrainLogEntry.objects.order_by("station").values(*both, *own)) == [
        both | dict(zip(own, ("A", "sending", "B", True, False), strict=True)),
        both | dict(zip(own, ("B", "receiving", "A", False, True), strict=True)),
    ]


def test_the_senders_log_does_not_give_the_number_away_before_the_read_back(railway):
    railway.start(ONE).ok("A", "request_block", train="01016", to="B")
    railway.ok("B", "approve_block", train="01016")
    assert (row("1-out").record_number, row("1-in").record_number) == ("", "201")


def test_a_new_shift_starts_a_new_page_and_finishes_the_old_ones_rows(railway):
    ticket = railway.start(ONE).depart("01016", "A", "B")
    shift = railway.ok("B/2", "sign_on", blocks=["01016"], tickets=[ticket])["shift"]
    railway.wait(180)
    railway.ok("B/2", "report_arrival", train="01016")
    railway.ok("B/2", "request_block", train="01016", to="C")
    assert row("1-in").arrived_at == at(180)
    assert row("1-in").shift < shift == row("2-out").shift


def test_rows_after_midnight_carry_the_new_date(db):
    railway = Railway(start=datetime.fromisoformat("2026-03-02T23:58:00+08:00")).start(ONE)
    railway.run("01016", "A", "B")
    railway.ticket("01016", "B", "C")
    days = [
        row(each).entered_at.astimezone(railway.line.zone_info).day for each in ("1-in", "2-out")
    ]
    assert days == [2, 3]


def test_a_late_report_keeps_both_times(railway):
    railway.start(ONE).depart("01016", "A", "B")
    railway.wait(300)
    railway.ok("B", "report_arrival", train="01016", observed_at="2026-03-02T14:03:00")
    assert (row("1-in").arrived_at, remarks(railway, "1-in")) == (at(180), ["14:05:00补报"])


def test_remarks_carry_reverse_running_a_voided_ticket_and_the_cancellation(railway):
    railway.start({"1": ("B", "up")})
    railway.ok("dispatcher", "authorise_reverse", train="1", to="A", order_number="7")
    railway.ticket("1", "B", "A")
    railway.ok("B", "void_ticket", train="1", reason="污损")
    railway.ok("B", "cancel_block", train="1", reason="{误办}")
    expected = ["反向运行", "路票T1-1作废：污损", "取消闭塞，电话记录号码201：{误办}"]
    assert remarks(railway, "1-out") == remarks(railway, "1-in") == expected
    assert row("1-in").track == "up"


def test_a_correction_strikes_the_row_and_later_steps_go_to_the_new_one(railway):
    railway.start(ONE).depart("01016", "A", "B")
    correction = {"entry": "1-in", "reason": "笔误", "departed_at": "2026-03-02T13:59:00"}
    assert railway.send("A", "correct_log_entry", **correction).refusal == "unknown_entry"
    new = railway.ok("B", "correct_log_entry", **correction)["entry"]
    railway.wait(180)
    railway.ok("B", "report_arrival", train="01016")
    old = row("1-in")
    assert (old.struck_at, old.departed_at, old.arrived_at) == (START, START, None)
    assert (row(new).struck_at, row(new).departed_at, row(new).arrived_at) == (
        None,
        at(-60),
        at(180),
    )
    assert (row(new).record_number, remarks(railway, new)) == ("201", ["更正：笔误"])
    assert railway.send("B", "correct_log_entry", **correction).refusal == "unknown_entry"


def test_a_passing_train_is_entered_with_no_working(railway):
    passing = {"train": "K1", "track": "down", "passing": True, "departed_at": START}
    entry = railway.ok("C", "add_log_entry", **passing)["entry"]
    assert (row(entry).working, row(entry).passing, row(entry).arrived_at) == (None, True, None)
    assert remarks(railway, entry) == ["通过"]


def test_a_row_from_paper_is_marked_late_and_cannot_lie_in_the_future(railway):
    paper = {"train": "1", "track": "up", "late": True, "record_number": "217"}
    assert railway.send("B", "add_log_entry", **paper, arrived_at=at(1)).refusal == "out_of_order"
    entry = railway.ok("B", "add_log_entry", **paper, arrived_at=at(-600))["entry"]
    assert (row(entry).late, row(entry).arrived_at) == (True, at(-600))
    assert remarks(railway, entry) == ["纸质记录补录"]


def test_an_irregular_move_is_noted_at_both_ends_of_its_section(railway):
    railway.start({}).ok("B", "report_irregular_move", train="9", place="section:B:C:up")
    noted = TrainLogEntry.objects.filter(train="9").order_by("station")
    assert [each.station for each in noted] == ["B", "C"]
    assert remarks(railway, noted[0].entry) == ["无凭证动车至乙站—丙站上行区间"]
