from datetime import datetime

import pytest

from tests.railway import line_mapping
from tests.rules.desk import Desk, changed

LATE = datetime.fromisoformat("2026-03-02T23:59:00+08:00")
BOTH_SIDES = {"1": ("A", "up"), "2": ("C", "down")}


def draw(desk, train="1", sender="A"):
    number = desk.approve(train, sender, "B")
    desk.ok(sender, "cancel_block", train=train, reason="误办")
    return number


@pytest.mark.parametrize(("station", "first"), [(9, "901"), (16, "1601"), (0, "001")])
def test_a_number_begins_with_the_stations_own(station, first):
    assert draw(Desk(changed(line_mapping(), B={"number": station})).start(BOTH_SIDES)) == first


@pytest.mark.parametrize(
    ("numbering", "numbers"),
    [("station_prefix", ["201", "202", "203", "204"]), ("odd_even", ["2", "1", "4", "3"])],
)
def test_the_tracks_share_a_series_or_take_even_and_odd(numbering, numbers):
    desk = Desk(line_mapping(numbering=numbering)).start(BOTH_SIDES)
    assert [draw(desk, *each) for each in [("1", "A"), ("2", "C")] * 2] == numbers


def test_after_99_the_series_starts_again_and_skips_a_number_that_is_still_carried():
    desk = Desk().start(BOTH_SIDES)
    assert desk.approve("2", "C", "B") == "201"
    assert [draw(desk) for _ in range(99)][-3:] == ["298", "299", "202"]


def test_an_arrival_after_midnight_skips_the_number_on_its_own_ticket():
    desk = Desk(start=LATE).start(BOTH_SIDES)
    assert desk.issue("1", "A", "B")["record_number"] == "201"
    desk.wait(120)
    assert desk.finish("1", "A", "B") == "202"


def test_the_series_starts_again_when_the_lines_day_does():
    desk = Desk(line_mapping(day_starts="03:00"), LATE).start(BOTH_SIDES)
    numbers = []
    for seconds in (0, 60, 3 * 3600 - 1, 1):
        desk.wait(seconds)
        numbers.append(draw(desk))
    assert numbers == ["201", "202", "203", "201"]


def test_a_clock_that_steps_back_over_midnight_gives_no_number_twice():
    desk = Desk(start=LATE).start(BOTH_SIDES)
    desk.wait(120)
    draw(desk)
    desk.wait(-120)
    assert draw(desk) == "202"


def test_the_series_runs_on_into_the_next_working():
    desk = Desk().start(BOTH_SIDES)
    draw(desk)
    desk.ok("dispatcher", "end_block", order_number="102")
    desk.ok("dispatcher", "restore_signalling")
    assert draw(desk.start(BOTH_SIDES)) == "202"
