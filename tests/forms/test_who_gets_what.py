"""Which forms a post is offered, which it is refused, and which are left to the worker."""

import pytest

from block.forms import listing, views
from block.models import Shift, Station, TrainLogEntry
from tests.identity.nul import refusing_nul
from tests.railway import Railway, line_mapping

OF_A_WORKING = ["logs.pdf", "orders.pdf", "tickets.pdf"]


def test_a_station_gets_only_the_workings_that_it_was_in(db, printed):
    Railway(line_mapping("ABCDX", "T2")).start({})
    railway = Railway()
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    paths = [f"workings/1/{name}" for name in OF_A_WORKING]
    at_a = ["stations/A/shifts/1/log.pdf", "stations/A/blank-tickets.pdf"]
    at_a += ["stations/A/blank-log.pdf"]
    whole, own, outsider = (printed(railway, "", post) for post in ("dispatcher", "A", "D"))
    assert whole.links == own.links == [*paths, *at_a]
    assert outsider.links[0] == "stations/D/shifts/4/log.pdf"
    assert ["station=C" in each.markup for each in (whole, own)] == [True, False]
    assert printed(railway, "?station=C").links[3] == "stations/C/shifts/3/log.pdf"
    assert {printed(railway, path, "D").status for path in paths} == {403}
    assert printed(railway, "workings/2/logs.pdf").status == 404
    with refusing_nul():
        for code in ("X", "%00"):
            assert printed(railway, f"stations/{code}/blank-log.pdf").status == 404


@pytest.mark.parametrize(
    ("path", "limit", "size"),
    [
        ("stations/A/log.pdf", "SHORT_LOG_ENTRIES", 2),
        ("workings/1/logs.pdf", "SHORT_LOG_ENTRIES", 4),
        ("workings/1/orders.pdf", "SHORT_REGISTER_ADDRESSEES", 3),
        ("workings/1/tickets.pdf", "SHORT_TICKETS", 1),
        ("orders.pdf", "SHORT_REGISTER_ORDERS", 1),
    ],
)
def test_a_form_that_is_too_long_is_left_to_the_worker(db, printed, monkeypatch, path, limit, size):
    railway = Railway(line_mapping("AB"))
    restriction = {"from_": "A", "to": "B", "speed_kmh": 20, "order_number": "R1", "reason": "积水"}
    railway.ok("dispatcher", "restrict_speed", **restriction)
    railway.start({"801": ("A", "up")}).run("801", "A", "B", seconds=300)
    for most, status in ((size, 200), (size - 1, 302)):
        monkeypatch.setattr(views, limit, most)
        assert printed(railway, path).status == status


def test_the_logs_of_three_shifts_are_left_to_the_worker(railway, printed):
    railway.start({}).ok("dispatcher", "stop_all")
    assert printed(railway, "workings/1/logs.pdf").status == 302


def test_the_list_names_its_line_and_station_and_has_pages(db, printed, monkeypatch):
    railway = Railway(line_mapping("ABCDE"))
    for name in ("WORKINGS_A_PAGE", "SHIFTS_A_PAGE"):
        monkeypatch.setattr(listing, name, 1)
    railway.ok("A/2", "sign_on")
    for first, to in ("AB", "DE"):
        railway.ok("dispatcher", "declare_failure", from_=first, to=to, trains_expected=0)
    page = printed(railway, "").markup
    wanted = ("forms · 试验线</h1>", "Train log · 甲站", "Earlier workings", "Earlier shifts")
    assert [each for each in wanted if each not in page] == []


def test_an_extension_is_not_listed_as_a_working(railway, printed):
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    for station in "AB":
        railway.ok(station, "report_platforms", up=None, down=None)
    railway.ok("dispatcher", "start_block", order_number="101")
    railway.ok("dispatcher", "extend_working", to="D", trains_expected=0)
    assert [each for each in printed(railway, "").links if "orders" in each] == [
        "workings/1/orders.pdf"
    ]


def test_orders_outside_a_working_are_offered_to_those_whom_they_concern(railway, printed):
    restriction = {"from_": "A", "to": "B", "speed_kmh": 20, "order_number": "R1", "reason": "积水"}
    railway.ok("dispatcher", "restrict_speed", **restriction)
    offered = [
        "orders.pdf" in printed(railway, "", post).links for post in ("dispatcher", "A", "D")
    ]
    assert offered == [True, True, False]


def test_a_station_has_a_log_before_its_first_shift_and_after_it_is_dropped(railway, printed):
    railway.ok("A", "add_log_entry", train="901", track="up")
    TrainLogEntry.objects.update(shift=0)
    Shift.objects.filter(station="A").delete()
    Station.objects.filter(code="D").delete()
    unstaffed, dropped = (printed(railway, f"stations/{code}/log.pdf") for code in "AD")
    assert (len(unstaffed.rows), dropped.status) == (1, 200)
