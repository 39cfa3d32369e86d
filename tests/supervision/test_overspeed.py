"""Of 1,000 m, 880 are run after the departure: 126.72 s at 25 km/h and 70.4 s at 45 km/h.

The margin is 5 s.
"""

from datetime import timedelta

import pytest

from block.models import Hold
from block.rules.line import Line
from block.supervision.counting.distances import distances_m
from tests.railway import line_mapping
from tests.supervision.watched import AB, Watched


@pytest.mark.parametrize(("seconds", "raised"), [(121.72, []), (121.719, ["overspeed"])])
def test_only_an_average_above_the_limit_is_overspeed(line, seconds, raised):
    line.run("101", "A", "B", seconds)
    assert line.raised == raised


def test_the_alarm_gives_the_average_and_holds_the_train_until_acknowledged(line):
    line.run("101", "A", "B", 55)
    [alarm] = line.alarms
    assert alarm["facts"] == {"average_kmh": 52.8, "limit_kmh": 25}
    assert (alarm["train"], alarm["places"], alarm["stations"]) == ("101", [AB], ["A", "B"])
    assert line.send("B", "request_block", train="101", to="C").refusal == "train_held"
    line.ok("dispatcher", "acknowledge_alarm", train="101")
    line.ok("B", "request_block", train="101", to="C")
    assert line.raised == ["overspeed"]


def test_an_average_just_above_the_limit_does_not_read_as_the_limit(line):
    line.run("101", "A", "B", 121.71)
    assert line.alarms[0]["facts"] == {"average_kmh": 25.1, "limit_kmh": 25}


@pytest.mark.parametrize(("seconds", "raised"), [(66, []), (65, ["overspeed"])])
def test_a_following_train_is_judged_by_its_own_ticket(line, seconds, raised):
    line.run("101", "A", "B")
    line.run("101", "B", "C")
    line.ok("A", "admit_train", train="102", track="up")
    line.ok("A", "report_arrival", train="102")
    line.run("102", "A", "B", seconds)
    assert line.raised == raised


def test_an_arrival_reported_late_is_judged_by_the_time_observed(line):
    line.depart("101", "A", "B")
    seen = line.now + timedelta(seconds=55)
    line.wait(200)
    line.ok("B", "report_arrival", train="101", observed_at=seen.isoformat())
    assert [alarm["facts"]["average_kmh"] for alarm in line.alarms] == [52.8]


def test_a_departure_reported_late_is_judged_by_the_time_observed(line):
    line.ticket("101", "A", "B")
    line.ok("A", "hand_ticket", train="101")
    seen = line.now
    line.wait(150)
    line.ok("A", "report_departure", train="101", observed_at=seen.isoformat())
    line.ok("B", "report_arrival", train="101")
    assert line.raised == []


def test_a_run_of_no_time_is_one_alarm_which_the_rules_raise_themselves(db):
    line = Watched(line_mapping(overspeed_margin_s=0)).start({"101": ("A", "up")})
    line.run("101", "A", "B", 0)
    assert (line.raised, [each.kind for each in line.picture.alarms.values()]) == (
        [],
        ["overspeed"],
    )
    assert set(Hold.objects.values_list("place", flat=True)) == {AB}
    line.ok("dispatcher", "acknowledge_alarm", train="101")
    assert (line.raised, Hold.objects.count()) == ([], 0)


@pytest.mark.parametrize(("since_hand_over", "raised"), [(122, []), (60, ["overspeed"])])
def test_a_departure_entered_after_the_train_was_seen_in_is_timed_from_the_hand_over(
    line, since_hand_over, raised
):
    line.ticket("101", "A", "B")
    line.ok("A", "hand_ticket", train="101")
    line.wait(since_hand_over)
    assert line.send("B", "report_arrival", train="101").refusal == "out_of_order"
    line.ok("A", "report_departure", train="101")
    assert line.ok("B", "report_arrival", train="101") == {"record_number": "202"}
    assert line.raised == raised


def test_another_stations_attempt_at_the_arrival_does_not_lengthen_the_run(line):
    line.ticket("101", "A", "B")
    line.ok("A", "hand_ticket", train="101")
    line.wait(200)
    assert line.send("C", "report_arrival", train="101").refusal == "not_yours"
    line.ok("A", "report_departure", train="101")
    line.wait(60)
    line.ok("B", "report_arrival", train="101")
    assert line.raised == ["overspeed"]


def test_an_arrival_before_its_departure_by_a_clock_set_back_proves_nothing(line):
    line.run("101", "A", "B", -3600)
    assert line.raised == []


def test_an_ordered_move_has_no_known_distance_and_so_no_overspeed(db):
    line = Watched()
    line.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=1)
    line.ok("dispatcher", "locate_train", train="101", between=["A", "B"], track="up")
    line.ok("B", "report_platforms", up=None, down=None)
    line.ok("dispatcher", "order_move", train="101", to="B")
    line.ok("B", "report_arrival", train="101")
    assert line.raised == []


def test_distances_agree_with_the_rules_on_a_loop_with_depots_and_a_branch():
    stations = [
        {"code": "A", "distance_m": 900},
        {"code": "B", "distance_m": 1100},
        {"code": "Y", "distance_m": 300, "before": "B", "depot": True},
        {"code": "C", "distance_m": 1200},
        {"code": "P", "distance_m": 1300, "after": "B"},
        {"code": "Q", "distance_m": 1400},
    ]
    named = [{**each, "name": each["code"]} for each in stations]
    line = Line.from_mapping({"code": "L", "name": "环线", "loop": True, "stations": named})
    expected = {f"{each.lower}:{each.upper}": each.distance_m for each in line.sections}
    assert distances_m(line.to_mapping()) == expected
    assert expected["C:A"] == 900
