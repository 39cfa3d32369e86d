from tests.rules.desk import Desk, depot, turn_backs

SECTION = "section:B:C:up"


def order(desk, train, to):
    return desk.refusal("dispatcher", "order_move", train=train, to=to)


def rescue(desk):
    return desk.refusal("dispatcher", "order_rescue", train="6", failed_train="1", order_number="7")


def failed_train():
    """up:  B [6] ──▶ (1) ──▶ C"""
    return Desk().declare(2).locate("1", "BC").locate("6", "B")


def test_a_move_waits_for_every_train_and_for_the_stations_word():
    desk = Desk().declare(2).locate("1", "BC")
    assert order(desk, "1", "C") == "trains_unaccounted"
    assert order(desk.locate("2", "B"), "1", "C") == "stations_disagree"
    assert order(desk.report(), "1", "B") == "line_not_clear"
    assert order(desk, "1", "D") == "not_neighbour"
    assert desk.ok("dispatcher", "order_move", train="1", to="C")["speed_kmh"] == 25
    assert order(desk, "1", "C") == "out_of_order"
    assert desk.ok("C", "report_arrival", train="1") == {}
    assert desk.refusal("C", "report_arrival", train="1") == "out_of_order"
    assert desk.refusal("dispatcher", "start_block", order_number="101") is None


def test_no_train_is_ordered_past_another_or_while_their_order_is_unknown():
    desk = Desk().declare(2).locate("1", "BC").locate("2", "BC").report()
    assert order(desk, "1", "B") == order(desk, "1", "C") == "line_not_clear"
    desk.locate("2", "CB", order=["2", "1"])
    assert order(desk, "1", "C") == order(desk, "2", "B") == "line_not_clear"
    assert (order(desk, "1", "B"), order(desk, "2", "C")) == (None, None)


def test_two_trains_are_not_ordered_to_one_platform():
    desk = Desk().declare(2).locate("1", "AB").locate("2", "BC").report()
    assert (order(desk, "1", "B"), order(desk, "2", "B")) == (None, "line_not_clear")


def test_a_train_found_in_the_way_of_an_ordered_move_is_taken_with_an_alarm():
    desk = Desk().declare(1).locate("1", "BC").report()
    order(desk, "1", "C")
    assert desk.locate("2", "BC", order=["2", "1"]).alarms() == []
    assert desk.locate("2", "C").alarms() == [("train_in_way", "1")]


def test_a_train_on_points_creeps_off_them_once_they_are_inspected():
    desk = Desk(turn_backs()).declare(1).locate("1", "BC", on_points=["1"]).report()
    assert order(desk, "1", "C") == "route_not_ready"
    assert (
        desk.refusal("C", "operate_points", points="1", operation="set_normal") == "points_in_use"
    )
    desk.ok("C", "inspect_points", points="1", position="normal", checked_with="李四")
    assert desk.ok("dispatcher", "order_move", train="1", to="C")["speed_kmh"] == 5


def test_a_move_to_one_end_needs_no_route_at_the_other():
    desk = Desk(depot()).declare(1, also=["D"]).locate("1", "BD", "down").report()
    assert (order(desk, "1", "B"), order(desk, "1", "D")) == ("no_route", None)


def test_a_train_that_stalls_is_ordered_out_of_its_closed_section():
    desk = Desk().start({"1": ("B", "up")})
    desk.depart("1", "B", "C")
    assert order(desk, "1", "B") == "out_of_order"
    assert order(desk.close("BC"), "1", "B") is None
    assert set(desk.move("1").holds) == {"platform:B:up", SECTION, "platform:C:up"}
    reopen = {"place": SECTION, "reason": "已出清"}
    assert desk.refusal("dispatcher", "reopen_place", **reopen) == "line_not_clear"
    desk.ok("B", "report_arrival", train="1")
    assert desk.refusal("B", "request_block", train="1", to="C") == "line_not_clear"
    desk.by_two("reopen_place", place=SECTION)
    assert desk.issue("1", "B", "C")["first_train"]


def test_a_train_sets_back_only_to_a_free_platform_and_was_no_first_train():
    desk = Desk().start({"1": ("B", "up"), "2": ("A", "up")})
    desk.depart("1", "B", "C")
    desk.approve("2", "A", "B")
    back = {"train": "1", "order_number": "7"}
    assert desk.refusal("dispatcher", "order_set_back", **back) == "line_not_clear"
    desk.ok("A", "cancel_block", train="2", reason="退行")
    desk.ok("dispatcher", "order_set_back", **back)
    assert desk.refusal("C", "report_arrival", train="1") == "not_yours"
    assert desk.ok("B", "report_arrival", train="1") == {}
    assert desk.issue("1", "B", "C")["first_train"]


def test_a_rescue_train_enters_a_closed_section_and_the_two_become_one():
    desk = failed_train()
    assert rescue(desk) == "out_of_order"
    assert rescue(desk.close("BC").order()) is None
    assert desk.at("platform:B:up") == ["6"]
    desk.ok("B", "report_departure", train="6")
    assert (desk.at("platform:B:up"), desk.at(SECTION)) == ([], ["1", "6"])
    desk.ok("dispatcher", "report_coupled", train="6")
    assert desk.at(SECTION) == ["6"]
    assert desk.refusal("A", "admit_train", train="1", track="up") == "duplicate_train"
    assert order(desk, "6", "C") is None


def test_two_trains_coupled_while_preparing_count_as_one():
    desk = failed_train().close("BC")
    rescue(desk)
    desk.ok("B", "report_departure", train="6")
    desk.ok("dispatcher", "report_coupled", train="6")
    assert order(desk.report(), "6", "C") is None


def test_withdrawing_a_rescue_trains_departure_leaves_the_failed_train_where_it_is():
    desk = failed_train().close("BC").order()
    rescue(desk)
    desk.ok("B", "report_departure", train="6")
    desk.ok("B", "withdraw_report", train="6", report="departure", reason="误报")
    desk.by_two("relocate_train", train="6", station="B", track="up")
    assert desk.at(SECTION) == ["1"]
    desk.by_two("relocate_train", train="1", place=SECTION)
    assert rescue(desk) is None


def test_locating_an_ordered_train_again_frees_no_platform():
    """up:  A ──(1)──▶ B ◀──(2)── C"""
    desk = Desk().declare(2).locate("1", "AB").locate("2", "BC").report()
    desk.ok("dispatcher", "order_move", train="2", to="B")
    assert order(desk.locate("2", "BC"), "1", "B") == "line_not_clear"
    elsewhere = desk.refusal("dispatcher", "locate_train", train="2", station="C", track="up")
    assert elsewhere == "out_of_order"
    assert desk.locate("2", "B").picture.moves == {}
