from datetime import date

from block.models import Block, Hold, RecordSeries, Working
from tests.railway import Railway, line_mapping
from tickets.models import RouteTicket

ONE = {"1": ("A", "up")}


def holds():
    return set(Hold.objects.values_list("place", flat=True))


def test_a_block_holds_its_spacing_from_the_approval_to_the_arrival(db):
    railway = Railway(line_mapping(spacing="one_station_two_sections")).start(ONE)
    railway.depart("1", "A", "B")
    assert holds() == {"section:A:B:up", "platform:B:up", "section:B:C:up"}
    railway.wait(180)
    railway.ok("B", "report_arrival", train="1")
    block = Block.objects.values_list("outcome", "record_number", "closing_record_number").get()
    assert (holds(), block) == (set(), ("arrived", "201", "202"))
    assert RecordSeries.objects.values_list("key", "day", "last").get() == (
        "B",
        date(2026, 3, 2),
        2,
    )


def test_a_ticket_keeps_its_eight_elements_whatever_becomes_of_it(railway):
    railway.start(ONE).ticket("1", "A", "B")
    railway.ok("A", "void_ticket", train="1", reason="污损")
    railway.ok("A", "issue_ticket", train="1")
    railway.ok("A", "hand_ticket", train="1")
    railway.ok("A", "report_departure", train="1")
    railway.ok("B", "report_arrival", train="1", ticket_fault="lost")
    elements = {
        "record_number": "201",
        "train": "1",
        "track": "up",
        "from_station": "A",
        "to_station": "B",
        "seal": "甲站",
        "signed_by": railway.person("A").name,
        "date": date(2026, 3, 2),
        "order_number": "101",
        "speed_kmh": 25,
    }
    assert list(
        RouteTicket.objects.order_by("id").values(*elements, "status", "reason", "fault")
    ) == [
        elements | {"status": "voided", "reason": "污损", "fault": ""},
        elements | {"status": "cancelled", "reason": "", "fault": "lost"},
    ]


def test_a_set_back_voids_the_ticket_and_takes_over_its_holds(railway):
    railway.start(ONE).depart("1", "A", "B")
    railway.ok("dispatcher", "order_set_back", train="1", order_number="7")
    assert holds() == {"platform:A:up", "section:A:B:up", "platform:B:up"}
    assert RouteTicket.objects.values_list("status", "ended_by").get() == ("voided", "set_back")
    blocks = Block.objects.order_by("number").values_list("kind", "outcome")
    assert list(blocks) == [("block", "withdrawn"), ("set_back", "live")]


def test_going_back_to_preparing_leaves_no_hold_and_no_live_ticket(railway):
    railway.start(ONE).depart("1", "A", "B")
    railway.ok("dispatcher", "return_to_preparing", trains_expected=1, reason="服务器中断")
    assert (holds(), RouteTicket.objects.get().ended_by) == (set(), "paper")
    assert Working.objects.get().phase == "preparing"
