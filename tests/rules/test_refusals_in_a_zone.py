"""Each obstacle to locating, protecting, setting points and changing a zone, met on its own."""

import pytest

from block.rules.values import POINTS_STEPS
from tests.railway import line_mapping
from tests.rules.desk import Desk, branch, turn_backs
from tests.rules.test_points import PAIR, open_sheet, panel, train_at
from tests.rules.test_refusals_of_moves import WHY, dispatch, doubt, people
from tests.rules.test_stranded_trains import SECTION, failed_train


def two_zones():
    """A ── B    C ── D    E ── F, with train 1 at A. The first zone is in force."""
    return Desk(line_mapping("ABCDEF")).start({"1": ("A", "up")}, "A", "B").declare(0, "E", "F")


@pytest.mark.parametrize(
    ("post", "do", "fields", "code"),
    [
        ("dispatcher", "acknowledge_alarm", {"alarm": 9}, "out_of_order"),
        ("dispatcher", "resume_working", {}, "out_of_order"),
        ("dispatcher", "reopen_place", {"place": SECTION, **WHY}, "out_of_order"),
        ("dispatcher", "report_off_track", {"party": 9}, "out_of_order"),
        ("dispatcher", "countersign", {}, "out_of_order"),
        ("dispatcher", "confirm_clear", {"from_": "A", "to": "C"}, "not_neighbour"),
        ("dispatcher", "extend_working", {"to": "B", "trains_expected": 0}, "invalid_zone"),
        ("dispatcher", "relocate_train", {"train": "1", "place": SECTION, **WHY}, "out_of_order"),
        ("driver", "report_irregular_move", {"train": "1", "place": "nowhere"}, "unknown_place"),
        ("C", "operate_points", {"points": "9", "operation": "set_normal"}, "unknown_place"),
        ("C", "place_red_lamp", {}, "out_of_order"),
        ("C", "open_route_sheet", {"platform": "up", "to": "B", **PAIR}, "out_of_order"),
        (
            "B",
            "add_log_entry",
            {"train": "1", "track": "up", "arrived_at": "2026-03-02T15:00:00"},
            "out_of_order",
        ),
    ],
)
def test_a_command_that_has_nothing_to_act_on_is_refused(post, do, fields, code):
    assert train_at("B").lock("C", {"1": "normal"}).refusal(post, do, **fields) == code


def test_a_count_corrected_after_the_order_is_told_that_it_belongs_to_the_preparation():
    answer = train_at("B").send("dispatcher", "correct_count", trains_expected=2, **WHY)
    assert answer.template.startswith("This belongs to the preparation")


def test_a_station_cannot_give_the_dispatchers_order():
    assert train_at("B").refusal("B", "end_block", order_number="102") == "not_yours"


def test_what_is_said_of_a_train_while_preparing_must_fit_the_line():
    desk, second = failed_train(), {"train": "2", "place": SECTION}
    assert dispatch(desk, "locate_train", **second, order=["2"]) == "trains_unaccounted"
    assert dispatch(desk, "locate_train", **second, on_points=["9"]) == "unknown_place"
    seen = {"up": None, "down": None, "sidings": {"Z": "2"}}
    assert desk.refusal("A", "report_platforms", **seen) == "unknown_place"
    assert desk.refusal("B", "report_departure", train="6") == "not_in_force"
    assert desk.refusal("B", "request_block", train="9", to="C") == "not_in_force"


def test_no_order_is_given_while_a_train_beyond_the_count_is_in_doubt():
    desk = doubt(Desk().declare(0), "9", "platform:A:up").report()
    assert dispatch(desk, "start_block", order_number="101") == "position_unknown"


def test_a_repeated_arrival_is_out_of_order_also_once_the_next_block_is_asked():
    desk = Desk().start({"1": ("A", "up")})
    desk.run("1", "A", "B")
    desk.ok("B", "request_block", train="1", to="C")
    assert desk.refusal("B", "report_arrival", train="1") == "out_of_order"


def test_a_train_of_one_zone_is_not_located_in_another_nor_a_zone_extended_up_to_it():
    desk = two_zones()
    assert dispatch(desk, "locate_train", train="1", place="platform:E:up") == "duplicate_train"
    assert dispatch(desk, "extend_working", working=1, to="D", trains_expected=0) == "zone_overlap"


def test_no_zone_forgets_its_trains_while_one_may_be_in_two_zones():
    desk = doubt(two_zones(), "1", "platform:E:up")
    assert dispatch(desk, "abandon_working", **WHY) == "position_unknown"
    assert dispatch(desk, "return_to_preparing", trains_expected=1, **WHY) is None
    assert desk.at("platform:E:up") == ["1"]
    desk = doubt(two_zones().order("201"), "1", "platform:E:up")
    desk.ok("dispatcher", "end_block", working=2, order_number="202")
    assert dispatch(desk, "restore_signalling") == "position_unknown"


def test_a_zone_is_extended_once_at_a_time_and_not_over_an_admission():
    desk, more = Desk().start({}, "B", "C"), {"working": 1, "trains_expected": 0}
    desk.ok("B", "admit_train", train="1", track="up")
    assert dispatch(desk, "extend_working", to="A", **more) == "out_of_order"
    desk.ok("dispatcher", "extend_working", to="D", **more)
    desk.ok("B", "report_arrival", train="1")
    assert dispatch(desk, "extend_working", to="A", **more) == "out_of_order"


def test_no_working_is_abandoned_over_people():
    desk = people(Desk().declare(0), SECTION)
    assert dispatch(desk, "abandon_working", **WHY) == "line_not_clear"


def test_signalling_is_not_restored_over_a_failed_train_or_one_in_doubt():
    desk = failed_train().close("BC").order()
    desk.ok("dispatcher", "end_block", order_number="102")
    assert dispatch(desk, "restore_signalling") == "line_not_clear"
    desk = doubt(train_at("B"), "1", "platform:B:up")
    desk.ok("dispatcher", "end_block", order_number="102")
    assert dispatch(desk, "restore_signalling") == "position_unknown"


def test_a_place_is_not_opened_to_trains_or_people_while_one_is_in_doubt():
    desk, place = train_at("B"), {"place": "platform:B:up", **WHY}
    desk.ok("dispatcher", "close_place", order_number="7", **place)
    doubt(desk, "1", "platform:B:up")
    assert dispatch(desk, "reopen_place", **place) == "position_unknown"
    assert dispatch(desk, "allow_on_track", name="王五", **place) == "position_unknown"


def test_a_platform_is_not_reopened_while_one_train_stands_there_and_another_is_bound_for_it():
    desk, place = Desk().declare(1).locate("1", "BC").report(), {"place": "platform:C:up", **WHY}
    desk.ok("dispatcher", "order_move", train="1", to="C")
    desk.locate("2", "C").ok("dispatcher", "close_place", order_number="7", **place)
    assert dispatch(desk, "reopen_place", **place) == "line_not_clear"


def test_points_that_people_are_cranking_are_left_to_them():
    desk = train_at("B")
    open_sheet(desk)
    assert panel(desk, "set_normal") == panel(desk, "lock") == "points_in_use"
    desk.ok("C", "place_red_lamp")
    assert desk.refusal("C", "place_red_lamp") == "out_of_order"


def test_a_clamp_on_a_running_line_is_locked():
    desk = Desk(branch()).start({})
    desk.ok("B", "open_route_sheet", platform="up", to="C", **PAIR)
    desk.ok("B", "place_red_lamp")
    for step in POINTS_STEPS[:4]:
        desk.ok("B", "work_points", points="1", step=step, position="normal", gap_mm=1)
    unlocked = {"points": "1", "step": "clamp", "locked": False}
    assert desk.refusal("B", "work_points", **unlocked) == "points_not_proved"


def test_points_are_inspected_under_a_train_by_two_people_before_it_is_ordered_off():
    desk = Desk(turn_backs()).declare(1)

    def inspect(checked_with="李四"):
        seen = {"points": "1", "position": "normal", "checked_with": checked_with}
        return desk.refusal("C", "inspect_points", **seen)

    assert inspect() == "out_of_order"
    desk.locate("1", "BC", on_points=["1"]).report()
    assert (inspect("C"), inspect()) == ("second_person_needed", None)
    desk.ok("dispatcher", "order_move", train="1", to="C")
    assert inspect() == "points_in_use"
