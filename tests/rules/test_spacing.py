import pytest

from block.rules.spacing import gridlocked
from tests.railway import line_mapping
from tests.rules.desk import Desk, branch, loop

AHEAD = ("section:A:B:up", "platform:B:up", "section:B:C:up", "platform:C:up")


def stuck(desk):
    return [train.number for train in gridlocked(desk.line, desk.picture, desk.picture.workings[1])]


def respace(desk, spacing):
    return desk.refusal("dispatcher", "change_spacing", spacing=spacing, order_number="7")


@pytest.mark.parametrize(
    ("spacing", "count"), [("one_section", 2), ("one_station_two_sections", 3), ("two_sections", 4)]
)
def test_an_approval_holds_the_places_of_the_spacing(spacing, count):
    desk = Desk(line_mapping(spacing=spacing)).start({"1": ("A", "up")})
    desk.approve("1", "A", "B")
    assert desk.move("1").holds == AHEAD[:count]


def test_the_spacing_is_cut_off_at_the_edge_of_the_zone():
    desk = Desk(line_mapping(spacing="two_sections")).start({"1": ("A", "up")}, "A", "B")
    desk.approve("1", "A", "B")
    assert desk.move("1").holds == AHEAD[:2]


def test_a_train_within_the_spacing_stops_the_approval_but_not_the_request():
    desk = Desk(line_mapping(spacing="two_sections")).start({"1": ("A", "up"), "2": ("C", "up")})
    desk.ok("A", "request_block", train="1", to="B")
    answer = desk.send("B", "approve_block", train="1")
    assert answer.refusal == "line_not_clear"
    assert answer.details == {"train": "2", "place": "platform:C:up"}


def test_the_spacing_runs_on_round_a_loop():
    desk = Desk(loop(spacing="two_sections")).start({"1": ("C", "up")})
    desk.approve("1", "C", "D")
    assert desk.move("1").holds[2:] == ("section:D:A:up", "platform:A:up")


def test_beyond_a_junction_every_way_counts_until_one_is_secured():
    desk = Desk(branch(spacing="two_sections"))
    desk.start({"1": ("A", "up"), "2": ("E", "up")}, also=["E"])
    desk.ok("A", "request_block", train="1", to="B")
    assert desk.refusal("B", "approve_block", train="1") == "line_not_clear"
    desk.lock("B", {"1": "normal"}).ok("B", "approve_block", train="1")
    assert desk.move("1").holds == AHEAD
    unlock = {"points": "1", "confirm": "1", "operation": "unlock", "train": "1"}
    assert desk.refusal("B", "operate_points", **unlock) == "points_in_use"


def test_a_crowded_loop_is_gridlocked_until_an_order_reduces_the_spacing():
    desk = Desk(loop(spacing="two_sections")).start({"1": ("A", "up"), "2": ("C", "up")})
    assert stuck(desk) == ["1", "2"]
    assert respace(desk, "one_station_two_sections") is None
    assert stuck(desk) == []
    assert respace(desk, "one_section") == "spacing_needed"
    desk.run("1", "A", "B")
    assert respace(desk, "two_sections") is None
    assert respace(desk, "two_sections") == "out_of_order"


def test_a_queue_on_a_plain_line_is_no_gridlock():
    desk = Desk(line_mapping(spacing="two_sections")).start({"1": ("A", "up"), "2": ("C", "up")})
    assert respace(desk, "one_section") == "spacing_needed"


def test_a_train_kept_back_from_a_closed_section_only_by_the_spacing_is_gridlocked():
    desk = Desk(line_mapping(spacing="two_sections")).start({"1": ("A", "up")}).close("BC")
    assert stuck(desk) == ["1"]
    assert respace(desk, "one_section") is None
    desk.run("1", "A", "B")
    assert stuck(desk) == []


def test_the_spacing_can_be_reduced_to_let_a_rescue_train_into_the_zone():
    desk = Desk(line_mapping(spacing="two_sections")).declare(1).locate("1", "AB").close("AB")
    assert desk.order().refusal("A", "admit_train", train="601", track="up") == "line_not_clear"
    assert respace(desk, "one_section") is None
    assert desk.refusal("A", "admit_train", train="601", track="up") is None
