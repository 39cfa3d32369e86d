"""On the line of `turn_backs`: a crossover before terminus C, and siding Z beyond it."""

import pytest

from block.rules.values import POINTS_STEPS
from tests.railway import line_mapping
from tests.rules.desk import Desk, changed, points, turn_backs

PAIR = {"leader": "张三", "leader_grade": "duty_officer", "second": "李四"}
LAST = {"code": "D", "name": "丁站", "distance_m": 1000}


def train_at(station):
    return Desk(turn_backs()).start({"1": (station, "up")})


def open_sheet(desk, to="B", **fields):
    return desk.refusal("C", "open_route_sheet", platform="up", to=to, **PAIR | fields)


def step(desk, name, **fields):
    seen = {"position": "normal", "gap_mm": 2} if name == "confirm" else {}
    return desk.refusal("C/platform", "work_points", points="1", step=name, **seen | fields)


def panel(desk, operation, **fields):
    return desk.refusal("C", "operate_points", points="1", operation=operation, **fields)


def test_a_route_set_by_hand_is_ready_only_when_people_and_tools_are_clear():
    desk = train_at("B")
    desk.ok("B", "request_block", train="1", to="C")
    assert desk.refusal("C", "approve_block", train="1") == "route_not_ready"
    open_sheet(desk)
    assert step(desk, "look") == "out_of_order"
    desk.ok("C", "place_red_lamp")
    for name in POINTS_STEPS:
        assert desk.refusal("C", "close_route_sheet") == "out_of_order"
        assert {step(desk, other) for other in POINTS_STEPS if other != name} == {"out_of_order"}
        assert step(desk, name) is None
    assert desk.refusal("C", "approve_block", train="1") == "line_not_clear"
    desk.ok("C", "close_route_sheet")
    assert desk.refusal("C", "approve_block", train="1") is None


@pytest.mark.parametrize("pair", [{"second": "张 三"}, {"leader_grade": "attendant"}])
def test_a_route_is_set_by_two_people_one_of_them_an_officer(pair):
    assert open_sheet(train_at("B"), **pair) == "second_person_needed"


@pytest.mark.parametrize("seen", [{"gap_mm": 2.1}, {"position": "reverse"}])
def test_points_that_gape_or_lie_wrong_are_not_confirmed(seen):
    desk = train_at("B")
    open_sheet(desk)
    desk.ok("C", "place_red_lamp")
    for name in POINTS_STEPS[:3]:
        step(desk, name)
    assert step(desk, "confirm", **seen) == "points_not_proved"


def test_a_route_given_up_leaves_its_points_unknown():
    desk = train_at("B").lock("C", {"1": "reverse"})
    open_sheet(desk)
    desk.ok("C", "abandon_route_sheet", reason="摇不动")
    assert desk.picture.points == {}


def test_the_panel_locks_what_is_set_and_unlocks_on_a_second_confirmation():
    desk = train_at("B")
    assert panel(desk, "lock") == "out_of_order"
    desk.lock("C", {"1": "normal"})
    assert panel(desk, "set_reverse") == "points_locked"
    for operation in ("unlock", "force", "withdraw_force"):
        assert panel(desk, operation) == "confirmation_needed"
        assert panel(desk, operation, confirm="1") is None


def test_points_stay_as_they_are_while_an_approval_relies_on_them():
    desk = train_at("B").lock("C", {"1": "normal"})
    desk.approve("1", "B", "C")
    assert panel(desk, "unlock", confirm="1", train="1") == "points_in_use"
    assert open_sheet(desk, track="down", train="1") == "points_in_use"


def test_a_turn_back_over_the_crossover_holds_both_tracks_and_needs_its_route():
    desk = train_at("C")
    desk.approve("1", "C", "B", track="down")
    assert set(desk.move("1").holds) == {"section:B:C:up", "section:B:C:down", "platform:B:down"}
    desk.ok("C", "read_back", train="1", record_number="201")
    assert desk.refusal("C", "issue_ticket", train="1") == "route_not_ready"
    assert panel(desk, "set_reverse") == "points_in_use"
    desk.lock("C", {"1": "reverse", "2": "reverse"}, train="1")
    assert not desk.ok("C", "issue_ticket", train="1")["reverse"]
    desk.finish("1", "C", "B")
    assert desk.where("1") == {"platform:B:down"}


def test_no_train_changes_track_where_there_is_no_crossover():
    assert (
        train_at("B").refusal("B", "request_block", train="1", to="A", track="down") == "no_route"
    )


def test_a_turn_back_through_the_siding_takes_two_shunts():
    desk = train_at("C")
    assert desk.refusal("C", "shunt_train", train="1", to="Z") == "route_not_ready"
    desk.lock("C", {"3": "reverse", "4": "reverse"}).ok("C", "shunt_train", train="1", to="Z")
    assert (desk.where("1"), desk.move("1").holds) == ({"platform:C:up"}, ("siding:C:Z",))
    desk.ok("C", "report_arrival", train="1")
    assert desk.refusal("C", "request_block", train="1", to="B") == "train_not_here"
    desk.ok("C", "shunt_train", train="1", to="down")
    desk.ok("C", "report_arrival", train="1")
    assert desk.where("1") == {"platform:C:down"}


def test_no_working_closes_while_route_setters_are_out_beyond_its_edge():
    desk = Desk(turn_backs() | {"stations": [*turn_backs()["stations"], LAST]}).start({}, "C", "D")
    open_sheet(desk)
    desk.ok("dispatcher", "end_block", order_number="102")
    assert desk.refusal("dispatcher", "restore_signalling") == "line_not_clear"
    desk.ok("C", "abandon_route_sheet", reason="恢复")
    assert desk.refusal("dispatcher", "restore_signalling") is None


def test_a_shunt_and_an_admission_do_not_share_one_end_of_a_station():
    mapping = turn_backs() | {"stations": [*turn_backs()["stations"], LAST]}
    desk = Desk(mapping).start({"1": ("C", "up")}, "A", "C")
    desk.lock("C", {"3": "reverse", "4": "normal"}).ok("C", "admit_train", train="2", track="down")
    assert desk.refusal("C", "shunt_train", train="1", to="Z") == "line_not_clear"
    desk.ok("C", "cancel_admission", train="2", reason="调车")
    desk.ok("C", "shunt_train", train="1", to="Z")
    assert desk.refusal("C", "admit_train", train="2", track="down") == "line_not_clear"


@pytest.mark.parametrize("shunt_first", [True, False])
def test_a_shunt_at_the_edge_of_the_zone_shares_its_end_with_no_route_setters(shunt_first):
    yard = {
        "sidings": [{"code": "Z", "end": "up"}],
        "points": [points("1", "up", "up", "Z"), points("2", "down", "up", "E")],
    }
    line = changed(line_mapping("ABCDE"), B=yard, E={"after": "B"})
    desk = Desk(line).start({"1": ("B", "up")}, "A", "B").lock("B", {"1": "reverse"})
    shunt = "shunt_train", {"train": "1", "to": "Z"}
    sheet = "open_route_sheet", {"platform": "down", "to": "E", **PAIR}
    (first, fields), (second, more) = (shunt, sheet) if shunt_first else (sheet, shunt)

    desk.ok("B", first, **fields)

    refusal = "points_in_use" if shunt_first else "line_not_clear"
    assert desk.refusal("B", second, **more) == refusal
