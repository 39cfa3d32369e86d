"""A night's working with one of everything that the forms must show."""

import io
from datetime import datetime
from uuid import uuid4

from pypdf import PdfReader

from block.log import write
from block.rules import commands
from block.rules.values import SUPERVISOR
from tests.railway import Railway, line_mapping

MARKUP = '<b>粗</b>&amp;<img src="x.png">'


def pages_of(content):
    return [page.extract_text() for page in PdfReader(io.BytesIO(content)).pages]


def squeezed(text):
    """Without the breaks that a narrow column puts in."""
    return "".join(text.split())


def supervise(railway, do, **fields):
    """Gives a command that no person can."""
    command = commands.parse({"do": do, **fields})
    assert write.submit(railway.line_id, SUPERVISOR, command, uuid4(), railway.clock).ok


def restore(railway, tickets_after=1_797_000_000):
    supervise(railway, "record_restore", made_at=railway.now, tickets_after=tickets_after)


def night_line():
    mapping = line_mapping() | {"name_en": "Test line"}
    for station, name in zip(mapping["stations"], ("Ash", "Birch", "Cedar", "Dale"), strict=True):
        station["name_en"] = name
    mapping["stations"][3] |= {
        "sidings": [{"code": "Z1", "end": "up"}],
        "points": [{"name": "W401", "track": "up", "end": "up", "leads_to": "Z1"}],
    }
    return mapping


def night():
    """01016 runs A to C, with a voided ticket at B; then 802 and, after midnight, 803 run down."""
    railway = Railway(night_line(), datetime.fromisoformat("2026-03-02T23:50:00+08:00"))
    railway.start({"01016": ("A", "up"), "802": ("B", "down"), "803": ("C", "down")})
    railway.cancelled = railway.run("01016", "A", "B")
    railway.voided = railway.ticket("01016", "B", "C")
    railway.ok("B", "void_ticket", train="01016", reason=f"车次写错{MARKUP}")
    railway.ok("B", "issue_ticket", train="01016")
    railway.ok("B", "hand_ticket", train="01016")
    railway.ok("B", "report_departure", train="01016")
    railway.wait(180)
    railway.ok("C", "report_arrival", train="01016")
    railway.run("802", "B", "A", seconds=360)
    railway.run("803", "C", "B")
    railway.ok("dispatcher", "authorise_reverse", train="01016", to="B", order_number="R77")
    railway.reverse = railway.ticket("01016", "C", "B")
    return railway


def enter_by_hand(railway):
    """At B: a passing train, a row from paper, a corrected row, and then a relief."""
    at = {"track": "up", "departed_at": "2026-03-03T00:03:00+08:00"}
    railway.ok("B", "add_log_entry", train="K7001", passing=True, **at)
    railway.ok("B", "add_log_entry", train="905", side="sending", late=True, **at)
    wrong = railway.ok("B", "add_log_entry", train="906", side="sending", **at)["entry"]
    railway.ok("B", "correct_log_entry", entry=wrong, train="907", reason="听错车次")
    railway.ok("B/2", "sign_on", trains=["803"], blocks=["01016"], tickets=[railway.reverse])


def set_route(railway):
    """At D, into the siding. Returns the sheet's number."""
    people = {"leader": "王建国", "leader_grade": "station_master", "second": "李小梅"}
    sheet = railway.ok("D", "open_route_sheet", platform="up", to="Z1", **people)["sheet"]
    railway.ok("D", "place_red_lamp")
    for step in ("look", "open", "crank", "confirm", "clamp", "report"):
        railway.wait(60)
        seen = {"position": "reverse", "gap_mm": 1.5} if step == "confirm" else {}
        railway.ok("D", "work_points", points="W401", step=step, **seen)
    railway.ok("D", "close_route_sheet")
    return sheet
