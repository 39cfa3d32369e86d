"""A train in more than one place, or on points. The line is `turn_backs`:

up:    A ──▶ B ──1─▶ C ─3─┐
                 ╳        Z
down:  A ◀── B ◀─2── C ─4─┘
"""

import pytest

from tests.rules import moves
from tests.rules.desk import Desk, branch, changed, halt, points, turn_backs

UP, DOWN, Z = "section:B:C:up", "section:B:C:down", "siding:C:Z"


def stranded(lie, on=("1",), others=(), **where):
    desk = Desk(turn_backs()).declare(1 + len(others))
    where = where or {"place": UP}
    desk.ok("dispatcher", "locate_train", train="1", on_points=list(on), **where)
    for train, place in others:
        desk.ok("dispatcher", "locate_train", train=train, place=place)
    for name, position in lie.items():
        desk.ok("C", "inspect_points", points=name, position=position, checked_with="王五")
    for code in "ABC":
        desk.ok(code, "report_platforms", up=None, down=None)
    return desk


def order(desk, to, train="1"):
    return desk.refusal("dispatcher", "order_move", train=train, to=to)


@pytest.mark.parametrize(
    ("where", "on", "extent"),
    [
        ({"place": UP}, ["1"], {UP, DOWN}),
        ({"place": UP}, ["1", "2"], {UP, DOWN}),
        ({"place": UP, "also": ["platform:C:up"]}, [], {UP, DOWN, "platform:C:up"}),
        ({"place": "platform:C:up"}, ["3"], {"platform:C:up", Z}),
        ({"place": UP, "also": ["platform:B:up"]}, [], {UP, "platform:B:up"}),
    ],
)
def test_a_train_takes_up_its_places_and_all_that_its_points_lead_to(where, on, extent):
    assert stranded({}, on, **where).where("1") == extent


@pytest.mark.parametrize(
    ("lie", "to", "platform"),
    [
        ({"1": "normal"}, "C", "platform:C:up"),
        ({"1": "reverse", "2": "reverse"}, "C", "platform:C:down"),
        ({"1": "reverse"}, "B", "platform:B:up"),
    ],
)
def test_a_train_is_ordered_off_points_the_way_that_they_lie(lie, to, platform):
    desk = stranded(lie)
    result = desk.ok("dispatcher", "order_move", train="1", to=to)
    assert (result["speed_kmh"], result["speed_reasons"]) == (5, ["on_points"])
    desk.ok(to, "report_arrival", train="1")
    assert desk.where("1") == {platform}


@pytest.mark.parametrize(("to", "place"), [("Z", Z), ("C", "platform:C:up")])
def test_a_train_that_stalled_in_a_shunt_goes_on_or_back(to, place):
    desk = stranded({"3": "reverse"}, ["3"], place=Z, also=["platform:C:up"])
    assert order(desk, to) is None
    desk.ok("C", "report_arrival", train="1")
    assert desk.where("1") == {place}


def test_no_train_is_ordered_over_points_that_are_unseen_or_lie_another_way():
    assert order(stranded({}), "B") == "route_not_ready"
    assert order(stranded({"1": "reverse"}), "C") == "route_not_ready"
    assert order(stranded({"3": "normal"}, ["3"], place="platform:C:up"), "Z") == "no_route"


def test_the_other_set_of_a_crossover_moves_only_to_agree_with_the_one_under_the_train():
    def throw(desk, position):
        return desk.refusal("C", "operate_points", points="2", operation=f"set_{position}")

    assert throw(stranded({}), "reverse") == "points_in_use"
    assert throw(stranded({"1": "reverse"}), "normal") == "points_in_use"
    assert throw(stranded({"1": "reverse"}, ["1", "2"]), "reverse") == "points_in_use"
    assert throw(stranded({"1": "reverse"}), "reverse") is None


def test_a_train_on_the_fouled_track_can_leave_away_from_the_crossover_but_not_at_the_same_time():
    desk = stranded({"1": "normal", "2": "normal"}, others=[("2", DOWN)])
    assert (order(desk, "C", "2"), order(desk, "B", "2")) == ("line_not_clear", None)
    assert order(desk, "C") == "line_not_clear"
    desk.ok("B", "report_arrival", train="2")
    assert order(desk, "C") is None


def test_a_withdrawn_arrival_gives_the_train_its_whole_extent_and_its_holds_back():
    desk = stranded({"1": "normal"})
    order(desk, "C")
    desk.ok("C", "report_arrival", train="1")
    desk.ok("C", "withdraw_report", train="1", report="arrival", reason="误报")
    assert desk.where("1") == {UP, DOWN, "platform:C:up"}
    desk = Desk(turn_backs(spacing="two_sections")).start({"1": ("A", "up")})
    desk.run("1", "A", "B")
    desk.ok("B", "withdraw_report", train="1", report="arrival", reason="误报")
    assert desk.where("1") == {"section:A:B:up", "platform:B:up", UP, "platform:C:up"}


@pytest.mark.parametrize(
    ("start", "found", "doubted"),
    [
        ("B", "platform:C:up", {"C:1"}),
        ("B", Z, {"C:1", "C:2", "C:3", "C:4"}),
        ("B", UP, set()),
        ("C", "section:A:B:up", {"C:1"}),
    ],
)
def test_points_that_an_irregular_move_ran_over_are_no_longer_secured(start, found, doubted):
    desk = Desk(turn_backs()).start({"1": (start, "up")}).lock("C", dict.fromkeys("1234", "normal"))
    desk.ok("driver", "report_irregular_move", train="1", place=found)
    assert {key for key, state in desk.picture.points.items() if not state.secured_by} == doubted


def test_a_single_platform_is_one_place_under_either_name():
    desk = Desk(halt()).declare(2).locate("1", "B", "up")
    second = desk.refusal("dispatcher", "locate_train", train="2", place="platform:B:down")
    assert (second, desk.where("1")) == ("line_not_clear", {"platform:B:single"})
    desk.locate("2", "A").order()
    assert desk.refusal("A", "request_block", train="2", to="B") == "line_not_clear"
    desk.run("1", "B", "C")
    desk.run("2", "A", "B")
    assert (desk.where("1"), desk.where("2")) == ({"platform:C:up"}, {"platform:B:single"})


def test_a_station_that_sees_two_trains_at_its_single_platform_disagrees():
    desk = Desk(halt()).declare(1).locate("1", "B").report()
    desk.ok("B", "report_platforms", up="1", down="2")
    assert desk.refusal("dispatcher", "start_block", order_number="101") == "stations_disagree"
    desk.ok("B", "report_platforms", up=None, down="1")
    assert desk.refusal("dispatcher", "start_block", order_number="101") is None


def test_points_are_not_inspected_under_a_train_that_has_its_order():
    desk = stranded({"1": "reverse"})
    order(desk, "B")
    seen = {"points": "2", "position": "reverse", "checked_with": "王五"}
    assert desk.refusal("C", "inspect_points", **seen) == "points_in_use"


def test_a_late_report_frees_nothing_of_a_train_whose_position_is_in_doubt():
    ready = moves.block()
    ready.give()
    desk = ready.desk
    desk.ok("B", "hand_ticket", train="1")
    desk.ok("B", "report_irregular_move", train="1", place="platform:B:up")
    desk.ok("B", "report_departure", train="1")
    desk.wait(180)
    desk.ok("C", "report_arrival", train="1")
    assert desk.where("1") == {"platform:B:up", UP, "platform:C:up"}


def test_points_are_not_cranked_under_a_train_that_is_found_after_the_sheet_was_opened():
    desk = Desk(turn_backs()).declare(1)
    pair = {"leader": "张三", "leader_grade": "duty_officer", "second": "李四"}
    desk.ok("C", "open_route_sheet", platform="up", to="B", **pair)
    desk.ok("C", "place_red_lamp")
    for step in ("look", "open"):
        desk.ok("C", "work_points", points="1", step=step)
    desk.locate("1", "BC", on_points=["1"])
    assert desk.refusal("C", "work_points", points="1", step="crank") == "points_in_use"


def test_all_points_under_a_long_train_count_and_all_its_sections_limit_it():
    line = changed(branch(), B={"points": [points("1", "up", "up", "E")]})
    desk = Desk(line).declare(1).locate("1", "AB", also=["platform:B:up", UP]).report()
    desk.ok("A", "report_platforms", up=None, down=None)
    desk.ok(
        "dispatcher",
        "restrict_speed",
        from_="B",
        to="C",
        speed_kmh=10,
        order_number="9",
        reason="x",
    )
    assert order(desk, "A") == "route_not_ready"
    desk.ok("B", "inspect_points", points="1", position="normal", checked_with="王五")
    assert (order(desk, "A"), desk.move("1").speed_kmh) == (None, 10)


def test_two_trains_that_really_are_at_one_platform_can_be_recorded_and_parted():
    desk, at = Desk().start({"1": ("B", "up"), "2": ("A", "up")}), "platform:B:up"
    nose_in = {"train": "2", "place": "section:A:B:up", "also": [at]}
    desk.ok("B", "report_irregular_move", **nose_in)
    assert desk.refusal("dispatcher", "relocate_train", reason="x", **nose_in) == "line_not_clear"
    desk.ok("dispatcher", "close_place", place=at, order_number="9", reason="x")
    desk.by_two("relocate_train", **nose_in)
    assert (order(desk, "B", "2"), order(desk, "A", "2")) == ("line_not_clear", None)


def test_a_train_can_always_draw_back_off_points_into_its_own_platform():
    assert order(stranded({"3": "normal"}, ["3"], place="platform:C:up"), "C") is None
    desk = Desk(turn_backs()).declare(2).locate("1", "C", on_points=["1"])
    desk.locate("2", "C", "down", on_points=["2"]).report()
    for name in "12":
        desk.ok("C", "inspect_points", points=name, position="normal", checked_with="王五")
    assert order(desk, "C") is None
