"""Each obstacle to a shunt, a rescue or another order, met on its own."""

import pytest

from tests.rules.desk import Desk, branch, changed, points, single_track, turn_backs
from tests.rules.test_points import LAST, PAIR
from tests.rules.test_stranded_trains import SECTION, failed_train, order, rescue

WHY = {"reason": "核实"}


def doubt(desk, train, place):
    desk.ok("driver", "report_irregular_move", train=train, place=place)
    return desk


def people(desk, place):
    desk.ok("dispatcher", "allow_on_track", place=place, name="王五", **WHY)
    return desk


def at_the_siding(mapping=None):
    return Desk(mapping or turn_backs()).start({"1": ("C", "up")}).lock("C", {"3": "reverse"})


def shunt(desk, to="Z", post="C"):
    return desk.refusal(post, "shunt_train", train="1", to=to)


def dispatch(desk, do, **fields):
    return desk.refusal("dispatcher", do, **fields)


def test_a_shunt_needs_a_standing_train_a_siding_and_a_zone_that_is_not_stopped():
    desk = at_the_siding()
    assert (shunt(desk, post="B"), shunt(desk, "down")) == ("train_not_here", "no_route")
    desk.ok("C", "stop_all")
    assert shunt(desk) == "stopped"
    desk.ok("dispatcher", "resume_working")
    assert (shunt(desk), shunt(desk)) == (None, "out_of_order")


def two_sidings():
    mapping = turn_backs()
    terminus = mapping["stations"][-1]
    terminus["sidings"].append({"code": "Y", "end": "up"})
    terminus["points"].append({"name": "5", "track": "down", "end": "up", "leads_to": "Y"})
    return mapping


def test_a_shunt_waits_for_people_at_the_platform_or_in_any_siding_at_that_end():
    for place in ("platform:C:up", "siding:C:Y"):
        assert shunt(people(at_the_siding(two_sidings()), place)) == "line_not_clear"


def test_nobody_is_let_into_any_siding_at_the_end_where_a_shunt_is_under_way():
    desk, leave = at_the_siding(two_sidings()), {"place": "siding:C:Y", "name": "王五", **WHY}
    shunt(desk)
    assert dispatch(desk, "allow_on_track", **leave) == "line_not_clear"
    desk.ok("C", "report_arrival", train="1")
    assert dispatch(desk, "allow_on_track", **leave) is None


def test_a_shunted_trains_way_out_is_not_set_until_it_has_arrived():
    desk, way_out = at_the_siding(), {"platform": "down", "to": "Z", "train": "1", **PAIR}
    shunt(desk)
    assert desk.refusal("C", "open_route_sheet", **way_out) == "points_in_use"
    on_the_panel = {"points": "4", "operation": "set_reverse", "train": "1"}
    assert desk.refusal("C", "operate_points", **on_the_panel) == "points_in_use"
    desk.ok("C", "report_arrival", train="1")
    assert desk.refusal("C", "open_route_sheet", **way_out) is None


def test_no_route_setters_go_onto_a_single_track_for_which_a_driver_has_a_ticket():
    yard = {"sidings": [{"code": "Z", "end": "down"}], "points": [points("1", "down", "down", "Z")]}
    desk = Desk(changed(single_track(), B=yard)).start({"1": ("A", "up")})
    desk.issue("1", "A", "B")
    desk.ok("A", "hand_ticket", train="1")
    route = {"platform": "down", "to": "Z", "train": "1", **PAIR}
    assert desk.refusal("B", "open_route_sheet", **route) == "points_in_use"


@pytest.mark.parametrize("do", ["order_set_back", "order_move"])
def test_an_order_that_replaced_a_ticket_frees_its_places_only_once_that_ticket_is_back(do):
    desk, here = Desk().start({"1": ("B", "up")}), {"train": "1", "place": SECTION}
    desk.depart("1", "B", "C")
    to = {"to": "B"} if do == "order_move" else {}
    desk.close("BC").ok("dispatcher", do, train="1", order_number="7", **to)
    assert dispatch(desk, "cancel_move", train="1", **WHY) == "ticket_outstanding"
    assert dispatch(desk, "relocate_train", **here, **WHY) == "ticket_outstanding"
    desk.by_two("relocate_train", **here, retrieved=True)
    assert desk.picture.holder_of("platform:C:up") is None


@pytest.mark.parametrize("withdrawn", [True, False])
@pytest.mark.parametrize("place", [SECTION, "platform:B:up"])
def test_after_a_false_arrival_the_platform_is_freed_only_once_the_ticket_is_back(place, withdrawn):
    desk, here = Desk().start({"1": ("B", "up")}), {"train": "1", "place": place}
    desk.run("1", "B", "C")
    if withdrawn:
        desk.ok("C", "withdraw_report", train="1", report="arrival", **WHY)
    else:
        doubt(desk, "1", place)
    assert dispatch(desk, "relocate_train", **here, **WHY) == "ticket_outstanding"
    desk.by_two("relocate_train", **here, retrieved=True)
    assert desk.where("1") == {place}


def test_no_train_is_shunted_into_a_closed_siding():
    desk = at_the_siding()
    desk.ok("dispatcher", "close_place", place="siding:C:Z", order_number="7", **WHY)
    assert shunt(desk) == "line_not_clear"


def test_no_shunt_or_ticket_is_given_before_the_latest_order_is_read_back():
    mapping = turn_backs() | {"stations": [*turn_backs()["stations"], LAST]}
    desk = Desk(mapping).start({"1": ("C", "up"), "2": ("B", "down")}, "A", "C")
    desk.ok("B", "read_back", train="2", record_number=desk.approve("2", "B", "A"))
    desk.ok("dispatcher", "extend_working", to="D", trains_expected=0)
    desk.report().ok("dispatcher", "start_block", order_number="102")
    assert shunt(desk) == desk.refusal("B", "issue_ticket", train="2") == "order_unacknowledged"


def test_a_station_takes_back_only_its_own_shunt_and_nobody_a_block_in_that_way():
    desk = at_the_siding()
    shunt(desk)
    assert desk.refusal("B", "cancel_move", train="1", **WHY) == "not_yours"
    assert desk.refusal("C", "cancel_admission", train="1", **WHY) == "out_of_order"
    desk = Desk().start({"1": ("A", "up")})
    desk.depart("1", "A", "B")
    assert dispatch(desk, "cancel_move", train="1", **WHY) == "out_of_order"


def test_an_admission_names_its_way_at_a_junction_and_waits_while_stopped():
    desk = Desk(branch()).start({}, "A", "B")
    assert desk.refusal("B", "admit_train", train="1", track="down") == "no_route"
    desk.ok("A", "stop_all")
    assert desk.refusal("A", "admit_train", train="1", track="up") == "stopped"


def test_no_train_is_released_with_a_block_or_in_doubt():
    desk = Desk().start({"1": ("D", "up")})
    desk.ok("dispatcher", "authorise_reverse", train="1", to="C", order_number="7")
    desk.approve("1", "D", "C")
    assert desk.refusal("D", "release_train", train="1") == "out_of_order"
    desk.ok("D", "cancel_block", train="1", **WHY)
    doubt(desk, "1", "platform:D:up")
    assert desk.refusal("D", "release_train", train="1") == "position_unknown"


def test_no_train_is_renumbered_in_a_section():
    desk = failed_train().close("BC").order()
    assert desk.refusal("B", "renumber_train", train="1", new_train="2") == "train_not_here"


def test_a_reverse_order_is_for_a_located_train_with_no_block_and_to_a_neighbour():
    desk, reverse = Desk().start({"1": ("C", "up")}), {"train": "1", "order_number": "7"}
    assert dispatch(desk, "authorise_reverse", to="A", **reverse) == "not_neighbour"
    desk.ok("C", "request_block", train="1", to="D")
    assert dispatch(desk, "authorise_reverse", to="B", **reverse) == "out_of_order"
    doubt(desk, "1", "platform:C:up").ok("C", "cancel_block", train="1", **WHY)
    assert dispatch(desk, "authorise_reverse", to="B", **reverse) == "position_unknown"


def test_a_set_back_is_ordered_once_and_for_a_located_train():
    desk, back = Desk().start({"1": ("B", "up")}), {"train": "1", "order_number": "7"}
    assert dispatch(desk, "order_set_back", **back) == "out_of_order"
    desk.depart("1", "B", "C")
    assert dispatch(doubt(desk, "1", SECTION), "order_set_back", **back) == "position_unknown"
    desk = Desk().start({"1": ("B", "up")})
    desk.depart("1", "B", "C")
    desk.ok("dispatcher", "order_set_back", **back)
    assert dispatch(desk, "order_set_back", **back) == "out_of_order"


def test_a_stop_is_named_before_a_route_that_is_not_ready():
    desk = Desk(turn_backs()).start({"1": ("C", "down")})
    desk.ok("C", "read_back", train="1", record_number=desk.approve("1", "C", "B"))
    desk.ok("C", "stop_all")
    assert desk.refusal("C", "issue_ticket", train="1") == "stopped"


def test_an_ordered_move_is_from_a_section_with_nobody_in_it():
    desk = failed_train().report()
    assert order(desk, "6", "B") == "out_of_order"
    assert order(people(desk, SECTION), "1", "C") == "line_not_clear"


def test_a_train_is_not_ordered_out_of_a_section_that_a_rescue_train_is_entering():
    desk = failed_train().close("BC").report()
    assert (rescue(desk), order(desk, "1", "C")) == (None, "line_not_clear")


def test_a_train_on_points_at_one_end_is_not_ordered_to_the_other_until_they_are_inspected():
    desk = Desk(turn_backs()).declare(1).locate("1", "BC", on_points=["1"]).report()
    assert order(desk, "1", "B") == "route_not_ready"


@pytest.mark.parametrize("place", [SECTION, "platform:B:up"])
def test_no_rescue_train_is_sent_among_people(place):
    assert rescue(people(failed_train().close("BC"), place)) == "line_not_clear"


def test_a_rescue_needs_every_train_located_and_starts_at_an_end_of_the_section():
    desk = Desk().declare(3).locate("1", "BC").locate("6", "A").close("BC")
    assert rescue(desk) == "trains_unaccounted"
    assert rescue(desk.locate("2", "BC", order=["2", "1"])) == "train_not_here"
    assert rescue(desk.locate("6", "B")) == "line_not_clear"
    desk = failed_train().close("BC").order()
    assert rescue(doubt(desk, "6", "platform:B:up")) == "position_unknown"


def test_no_rescue_train_is_sent_to_a_train_that_may_move_and_only_one_is_sent():
    desk = failed_train().close("BC").report()
    assert (order(desk, "1", "C"), rescue(desk)) == (None, "out_of_order")
    desk = Desk().declare(3).locate("1", "BC").locate("6", "B").locate("7", "C").close("BC")
    assert (rescue(desk), rescue(desk)) == (None, "out_of_order")
    second = {"train": "7", "failed_train": "1", "order_number": "8"}
    assert dispatch(desk, "order_rescue", **second) == "line_not_clear"


def test_neither_train_of_a_rescue_is_removed_and_the_failed_one_is_not_located_elsewhere():
    desk = failed_train().close("BC")
    rescue(desk)
    assert dispatch(desk, "locate_train", train="1", place="platform:D:up") == "out_of_order"
    for train in ("1", "6"):
        assert dispatch(desk, "remove_train", train=train, **WHY) == "out_of_order"
    assert dispatch(desk, "abandon_working", **WHY) == "out_of_order"


def test_a_ticket_fault_is_reported_for_a_train_on_its_way_and_once():
    desk, fault = Desk().start({"1": ("A", "up")}), {"train": "1", "fault": "wrong"}
    desk.issue("1", "A", "B")
    assert dispatch(desk, "report_ticket_fault", **fault) == "out_of_order"
    desk.ok("A", "hand_ticket", train="1")
    desk.ok("A", "report_departure", train="1")
    desk.ok("dispatcher", "report_ticket_fault", **fault)
    assert dispatch(desk, "report_ticket_fault", **fault) == "out_of_order"


def test_no_ticket_is_given_into_a_place_that_has_been_closed_since_the_approval():
    desk = Desk().start({"1": ("A", "up")})
    desk.issue("1", "A", "B")
    assert desk.close("AB").refusal("A", "hand_ticket", train="1") == "line_not_clear"
