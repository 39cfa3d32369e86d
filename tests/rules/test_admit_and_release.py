import pytest

from tests.railway import line_mapping
from tests.rules.desk import Desk, depot, loop, turn_backs


def entries(desk):
    found = set()
    for code in desk.line.stations:
        for track in ("up", "down"):
            if desk.refusal(code, "admit_train", train=f"{code}{track}", track=track) is None:
                found.add((code, track))
    return found


@pytest.mark.parametrize(
    ("mapping", "zone", "expected"),
    [
        (line_mapping(), (), {("A", "up"), ("D", "down")}),
        (line_mapping(), ("B", "C"), {("B", "up"), ("C", "down")}),
        (turn_backs(), (), {("A", "up")}),
        (loop(), (), set()),
    ],
)
def test_a_train_is_admitted_only_where_its_track_enters_the_zone(mapping, zone, expected):
    assert entries(Desk(mapping).start({}, *zone)) == expected


def test_an_admission_holds_the_spacing_until_an_arrival_that_draws_no_number():
    desk = Desk(line_mapping(spacing="two_sections")).start({})
    desk.ok("A", "admit_train", train="1", track="up")
    assert desk.move("1").holds == ("platform:A:up", "section:A:B:up", "platform:B:up")
    assert desk.refusal("A", "admit_train", train="2", track="up") == "line_not_clear"
    assert desk.refusal("D", "admit_train", train="1", track="down") == "duplicate_train"
    assert desk.refusal("A", "request_block", train="1", to="B") == "train_not_here"
    assert desk.ok("A", "report_arrival", train="1") == {}


def test_a_cancelled_admission_leaves_no_train():
    desk = Desk().start({})
    desk.ok("A", "admit_train", train="1", track="up")
    desk.ok("A", "cancel_admission", train="1", reason="未开")
    assert (desk.picture.trains, desk.picture.moves) == ({}, {})


def test_a_train_is_released_where_its_track_leaves_the_zone_and_once():
    desk = Desk().start({"1": ("C", "up")})
    assert desk.refusal("C", "release_train", train="1") == "not_yours"
    assert desk.refusal("D", "release_train", train="1") == "train_not_here"
    desk.run("1", "C", "D")
    desk.ok("D", "release_train", train="1")
    assert desk.refusal("D", "release_train", train="1") == "unknown_train"


def test_a_train_leaves_for_a_depot_outside_the_zone_only_over_points_set_for_it():
    desk = Desk(depot()).start({"1": ("B", "up")}).lock("B", {"1": "normal"})
    assert desk.refusal("B", "release_train", train="1") == "route_not_ready"
    assert desk.lock("B", {"1": "reverse"}).refusal("B", "release_train", train="1") is None


def test_a_depot_in_the_zone_is_a_station_with_series_0():
    desk = Desk(depot()).start({"1": ("B", "up")}, also=["D"]).lock("B", {"1": "reverse"})
    assert desk.issue("1", "B", "D")["record_number"] == "001"
    desk.finish("1", "B", "D")
    assert desk.refusal("D", "release_train", train="1") is None


def test_a_train_is_renumbered_where_it_stands_with_no_block_to_a_new_number():
    desk = Desk().start({"1": ("A", "up"), "2": ("D", "down")})
    assert desk.refusal("B", "renumber_train", train="1", new_train="3") == "not_yours"
    assert desk.refusal("A", "renumber_train", train="1", new_train="2") == "duplicate_train"
    desk.ok("A", "renumber_train", train="1", new_train="k3")
    assert desk.refusal("A", "request_block", train="1", to="B") == "unknown_train"
    desk.ok("A", "request_block", train="K3", to="B")
    assert desk.refusal("A", "renumber_train", train="K3", new_train="4") == "out_of_order"
