"""The workings that were live in the old database are worked to their end under today's rules."""

import pytest

from block import rebuild
from tests.released.installation import THEN, OldRailway


@pytest.fixture
def line(old_database):
    """Opens a line. Afterwards no alarm may be unexplained, and its tables agree with its log."""
    opened = []

    def open_line(code):
        opened.append(OldRailway(code))
        return opened[-1]

    yield open_line
    for railway in opened:
        assert railway.alarms == []
        assert rebuild.rebuild(railway.line_id, check=True).differences == []


def working_of(railway, station):
    return railway.picture.working_at(station).id


def test_the_train_with_a_ticket_in_its_cab_runs_on_it(line):
    railway = line("R1")
    railway.ok("B", "report_departure", train="301")
    railway.wait(130)
    railway.ok("C", "report_arrival", train="301")
    railway.ok("A", "admit_train", train="303", track="up")
    railway.ok("A", "report_arrival", train="303")

    serial = int(THEN["ticket"]["id"].removeprefix("R1-"))
    assert railway.run("303", "A", "B", seconds=75) == f"R1-{serial + 1}"
    railway.ok("C", "remove_clamp", points="2")
    railway.finish(working_of(railway, "A"))

    # In the other zone, the rescue that was ordered before the upgrade has still not left.
    assert [alarm.train for alarm in railway.picture.alarms.values()] == ["403"]
    railway.alarms.remove("not_departed")


def test_a_rescue_that_was_ordered_is_two_trains_until_it_is_reported_coupled(line):
    railway = line("R1")
    railway.ok("F", "report_departure", train="403")
    there = railway.picture.trains_at("section:F:G:up")
    assert sorted(train.number for train in there) == ["401", "403"]

    railway.ok("dispatcher", "report_coupled", train="403")
    railway.ok("dispatcher", "order_move", train="403", to="G")
    railway.ok("G", "report_arrival", train="403")
    railway.with_second("reopen_place", between=["F", "G"], track="up")
    railway.finish(working_of(railway, "F"))


def test_a_rescue_that_counted_as_coupled_on_departure_is_brought_in_and_uncoupled(line):
    railway = line("R2")
    assert railway.ok("dispatcher", "order_move", train="505", to="B")["speed_kmh"] == 25
    railway.ok("B", "report_arrival", train="505")
    railway.ok("B", "report_uncoupled", train="505")

    there = railway.picture.trains_at("platform:B:up")
    assert sorted(train.number for train in there) == ["501", "505"]
    railway.with_second("reopen_place", between=["A", "B"], track="up")
    railway.finish(working_of(railway, "A"))


def test_the_departure_of_such_a_rescue_can_still_be_withdrawn(line):
    railway = line("R2")
    railway.ok("A", "withdraw_report", train="505", report="departure", reason="演练")
    railway.with_second("relocate_train", train="505", station="A", track="up")
    railway.with_second("relocate_train", train="501", between=["A", "B"], track="up")

    found = {
        train.number: (train.places, train.coupled) for train in railway.picture.trains.values()
    }
    assert found == {"505": (("platform:A:up",), ()), "501": (("section:A:B:up",), ())}


def test_a_working_that_had_returned_from_paper_is_started_again(line):
    railway = line("R2")
    working = working_of(railway, "E")
    railway.ok("dispatcher", "locate_train", train="601", station="F", track="up")
    railway.ok("E", "report_platforms", up=None, down=None)
    railway.ok("F", "report_platforms", up="601", down=None)
    start = {"order_number": "150", "working": working}
    assert railway.send("dispatcher", "start_block", **start).refusal == "paper_number_missing"

    for station in "EF":
        railway.ok(station, "state_paper_number", record_numbers=[])
    railway.ok("dispatcher", "start_block", **start)
    railway.finish(working)
