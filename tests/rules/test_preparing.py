import pytest

from block.web.occupancy import standings
from tests.railway import line_mapping
from tests.rules.desk import Desk, branch, loop


def start(desk):
    return desk.refusal("dispatcher", "start_block", order_number="101")


def test_every_place_is_unknown_until_the_order_and_then_free():
    desk = Desk().declare(1).locate("1", "A")
    assert {each.status for each in standings(desk.picture).values()} == {"occupied", "unknown"}
    desk.order()
    assert {each.status for each in standings(desk.picture).values()} == {"occupied", "free"}


def test_the_order_is_refused_for_the_count_then_a_section_then_the_reports():
    desk = Desk().declare(1)
    assert start(desk) == "trains_unaccounted"
    assert start(desk.locate("1", "AB")) == "train_in_section"
    assert start(desk.locate("1", "A")) == "stations_disagree"
    assert start(desk.report()) is None
    assert start(desk) == "out_of_order"


def test_one_train_too_many_stops_the_order_until_the_count_is_corrected():
    desk = Desk().declare(1).locate("1", "A").locate("2", "C").report()
    assert start(desk) == "trains_unaccounted"
    desk.ok("dispatcher", "correct_count", trains_expected=2, reason="加开")
    assert start(desk) is None


@pytest.mark.parametrize(("seen", "refusal"), [("1016", "stations_disagree"), (" ０1016", None)])
def test_a_station_must_see_the_same_number_with_its_leading_zeros(seen, refusal):
    desk = Desk().declare(1).locate("01016", "A").report()
    desk.ok("A", "report_platforms", up=seen, down=None)
    assert start(desk) == refusal


def test_a_platform_takes_one_train_and_locating_again_moves_it():
    desk = Desk().declare(2).locate("1", "A")
    second = {"train": "2", "station": "A", "track": "up"}
    assert desk.refusal("dispatcher", "locate_train", **second) == "line_not_clear"
    assert desk.locate("1", "B").refusal("dispatcher", "locate_train", **second) is None


def test_a_train_is_located_only_in_a_real_place_of_the_zone():
    desk = Desk().declare(1, "A", "C")

    def locate(**where):
        return desk.refusal("dispatcher", "locate_train", train="1", track="up", **where)

    assert locate(station="D") == locate(station="X") == "unknown_place"
    assert locate(between=["A", "C"]) == "not_neighbour"


def test_a_station_works_only_after_reading_the_right_number_back():
    desk = Desk().declare(1).locate("1", "A").report()
    assert desk.refusal("A", "acknowledge_order", order_number="101") == "not_in_force"
    start(desk)
    assert desk.refusal("A", "request_block", train="1", to="B") == "order_unacknowledged"
    assert desk.refusal("A", "admit_train", train="2", track="up") == "order_unacknowledged"
    assert desk.refusal("A", "acknowledge_order", order_number="110") == "read_back_mismatch"
    desk.ok("A", "acknowledge_order", order_number="101")
    assert desk.refusal("A", "request_block", train="1", to="B") == "first_train_unconfirmed"
    desk.ok("dispatcher", "confirm_clear", from_="A", to="B")
    desk.ok("A", "request_block", train="1", to="B")
    assert desk.refusal("B", "approve_block", train="1") == "order_unacknowledged"


def test_a_repeated_read_back_is_out_of_order_also_while_another_order_waits():
    desk = Desk().start({}).close("AB")
    assert desk.refusal("A", "acknowledge_order", order_number="101") == "out_of_order"
    assert desk.refusal("A", "acknowledge_order", order_number="201") is None


def test_a_held_section_cannot_be_confirmed_clear():
    desk = Desk().start({"1": ("A", "up")})
    desk.approve("1", "A", "B")
    assert desk.refusal("dispatcher", "confirm_clear", from_="A", to="B") == "line_not_clear"
    assert desk.refusal("dispatcher", "confirm_clear", from_="B", to="A") is None


@pytest.mark.parametrize(
    ("first", "last", "refusal"),
    [("B", "D", "zone_overlap"), ("C", "D", "zone_overlap"), ("D", "D", "invalid_zone")],
)
def test_zones_neither_overlap_nor_touch_nor_are_one_station(first, last, refusal):
    desk = Desk(line_mapping("ABCDE")).declare(0, "A", "B")
    zone = {"from_": first, "to": last, "trains_expected": 0}
    assert desk.refusal("dispatcher", "declare_failure", **zone) == refusal


def test_of_two_workings_the_dispatcher_names_one_unless_only_one_fits():
    desk = Desk(line_mapping("ABCDE")).declare(0, "A", "B").declare(0, "D", "E").report()
    assert start(desk) == "working_ambiguous"
    desk.ok("dispatcher", "start_block", order_number="1", working=2)
    assert desk.ok("dispatcher", "start_block", order_number="2") == {"working": 1}


@pytest.mark.parametrize(
    ("mapping", "zone", "stations"),
    [
        (line_mapping(), {"first": "C", "last": "A"}, "ABC"),
        (loop(), {"first": "D", "last": "B"}, "ABD"),
        (loop(), {"first": "B", "last": "B"}, "ABCD"),
        (branch(), {"first": "E", "last": "C"}, "BCE"),
        (branch(), {"first": "A", "last": "C", "also": ["E"]}, "ABCE"),
    ],
)
def test_a_zone_follows_the_rails(mapping, zone, stations):
    assert Desk(mapping).declare(0, **zone).picture.workings[1].stations == tuple(stations)


def test_an_extension_is_prepared_like_the_first_part_and_then_joins_it():
    desk = Desk().start({"1": ("B", "up")}, "A", "B")
    desk.ok("dispatcher", "extend_working", to="D", trains_expected=1)
    assert desk.refusal("B", "request_block", train="1", to="C") == "not_neighbour"
    assert desk.refusal("B", "admit_train", train="9", track="down") == "not_in_force"
    assert desk.refusal("dispatcher", "end_block", order_number="9") == "out_of_order"
    assert start(desk) == "trains_unaccounted"
    desk.locate("2", "D").order("102")
    assert [each.stations for each in desk.picture.workings.values()] == [tuple("ABCD")]
    assert desk.issue("1", "B", "C")["order_number"] == "102"


def test_a_train_released_into_an_extension_must_be_found_there():
    desk = Desk().start({"1": ("B", "up")}, "A", "B")
    desk.ok("dispatcher", "extend_working", to="D", trains_expected=0)
    desk.ok("B", "release_train", train="1")
    assert start(desk.report()) == "trains_unaccounted"
