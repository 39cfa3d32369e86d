"""Going into closed places. up:  A [2] ──(1)──▶ B [3] ──▶ C"""

import pytest

from tests.railway import line_mapping
from tests.rules.desk import Desk, changed, depot, turn_backs

AB, A, B = "section:A:B:up", "platform:A:up", "platform:B:up"


def dispatch(desk, do, **fields):
    return desk.refusal("dispatcher", do, **fields)


def rescue(desk, train, failed="1"):
    return dispatch(desk, "order_rescue", train=train, failed_train=failed, order_number="9")


def close(desk, place):
    desk.ok("dispatcher", "close_place", place=place, order_number="8", reason="故障")
    return desk


def failed_in_section():
    desk = Desk().declare(3).locate("1", "AB").locate("2", "A").locate("3", "B")
    return desk.close("AB").order()


def coupled(rescuer="2", station="A"):
    desk = failed_in_section()
    rescue(desk, rescuer)
    desk.ok(station, "report_departure", train=rescuer)
    desk.ok("dispatcher", "report_coupled", train=rescuer)
    return desk


@pytest.mark.parametrize(("rescuer", "own_end", "far_end"), [("2", "A", "B"), ("3", "B", "A")])
def test_until_they_are_coupled_the_rescue_train_can_only_come_back(rescuer, own_end, far_end):
    desk = failed_in_section()
    assert rescue(desk, rescuer) is None
    assert rescue(desk, "3" if rescuer == "2" else "2") == "line_not_clear"
    assert dispatch(desk, "report_coupled", train=rescuer) == "out_of_order"
    desk.ok(own_end, "report_departure", train=rescuer)
    assert desk.refusal(own_end, "report_arrival", train=rescuer) == "out_of_order"
    assert dispatch(desk, "order_move", train=rescuer, to=far_end) == "line_not_clear"
    assert dispatch(desk, "order_move", train=rescuer, to=own_end) is None
    assert dispatch(desk, "report_coupled", train=rescuer) == "out_of_order"
    desk.ok(own_end, "report_arrival", train=rescuer)
    assert desk.at(AB) == ["1"]


def test_a_train_rescued_at_a_platform_keeps_the_section_until_the_pair_is_in():
    desk = close(Desk().start({"1": ("B", "up"), "2": ("A", "up")}), B)
    assert rescue(desk, "2") is None
    assert desk.refusal("B", "request_block", train="1", to="C") == "out_of_order"
    assert dispatch(desk, "reopen_place", place=B, reason="x") == "line_not_clear"
    desk.ok("A", "report_departure", train="2")
    desk.ok("dispatcher", "report_coupled", train="2")
    assert desk.where("2") == {AB, B}
    desk.ok("dispatcher", "order_move", train="2", to="B")
    desk.ok("B", "report_arrival", train="2")
    assert (desk.where("2"), desk.issue("2", "B", "C")["speed_reasons"]) == (
        {B},
        ["first_train", "coupled"],
    )


def test_a_rescue_needs_the_failed_trains_place_closed_and_nothing_in_between():
    desk = Desk().declare(3).locate("1", "B").locate("2", "A").locate("3", "AB")
    assert rescue(desk, "3") == "out_of_order"
    assert (rescue(close(desk, B), "2"), rescue(desk, "3")) == ("line_not_clear", None)


def test_in_one_section_only_the_next_train_in_the_stated_order_may_rescue():
    desk = Desk().declare(3).locate("1", "AB").locate("2", "AB").locate("3", "AB").close("AB")
    assert rescue(desk, "2") == "train_not_here"
    desk.locate("3", "AB", order=["3", "2", "1"])
    assert (rescue(desk, "3"), rescue(desk, "2")) == ("line_not_clear", None)


def test_uncoupled_in_a_section_each_train_leaves_by_its_own_end():
    desk = coupled()
    desk.run("3", "B", "C")
    desk.ok("dispatcher", "report_uncoupled", train="2")
    assert sorted(desk.at(AB)) == ["1", "2"]
    assert dispatch(desk, "order_move", train="2", to="B") == "line_not_clear"
    assert dispatch(desk, "order_move", train="1", to="A") == "line_not_clear"
    assert dispatch(desk, "order_move", train="2", to="A") is None


@pytest.mark.parametrize(("leaves", "stays"), [("1", "3"), ("3", "1")])
def test_uncoupled_at_a_platform_either_train_leaves_and_the_other_still_occupies_it(leaves, stays):
    desk = coupled("3", "B")
    desk.ok("dispatcher", "order_move", train="3", to="B")
    desk.ok("B", "report_arrival", train="3")
    assert desk.refusal("D", "report_uncoupled", train="3") == "not_yours"
    desk.ok("B", "report_uncoupled", train="1")
    assert desk.refusal("B", "report_uncoupled", train="3") == "out_of_order"
    desk.run(leaves, "B", "C")
    assert desk.at(B) == [stays]


def test_a_train_that_parts_on_the_way_may_be_anywhere_on_it():
    desk = coupled()
    desk.ok("dispatcher", "order_move", train="2", to="A")
    desk.ok("dispatcher", "report_uncoupled", train="2")
    assert (desk.where("1"), desk.picture.workings[1].stopped) == ({AB, A}, True)
    assert desk.alarms() == [("train_in_way", "2")]
    desk.ok("A", "report_arrival", train="2")
    desk.by_two("relocate_train", train="1", place=A)
    assert dispatch(desk, "resume_working") is None


def test_a_hold_on_the_failed_train_holds_the_pair_and_then_both():
    desk = failed_in_section()
    desk.ok("dispatcher", "hold_train", train="1", reason="制动故障")
    rescue(desk, "2")
    desk.ok("A", "report_departure", train="2")
    desk.ok("dispatcher", "report_coupled", train="2")
    assert dispatch(desk, "order_move", train="2", to="A") == "train_held"
    desk.ok("dispatcher", "report_uncoupled", train="2")
    assert [train.hold for train in desk.picture.trains_at(AB)] == ["制动故障"] * 2


def test_one_works_train_enters_a_closed_section_that_holds_no_train():
    def works(desk, train, to):
        return dispatch(desk, "order_works_train", train=train, to=to, order_number="9")

    assert works(failed_in_section(), "2", "B") == "line_not_clear"
    desk = Desk().start({"2": ("A", "up"), "3": ("B", "up")})
    assert works(desk, "2", "B") == "out_of_order"
    assert (works(desk.close("AB"), "2", "B"), works(desk, "3", "A")) == (None, "line_not_clear")
    assert dispatch(desk, "reopen_place", place=AB, reason="x") == "line_not_clear"
    desk.ok("A", "report_departure", train="2")
    assert dispatch(desk, "allow_on_track", place=AB, name="工班", reason="x") == "line_not_clear"
    desk.ok("dispatcher", "order_move", train="2", to="A")
    desk.ok("A", "report_arrival", train="2")
    assert desk.at(AB) == []


def single_line_working():
    """1 has failed on B–C down. 2 is to leave C's down platform over the crossover."""
    desk = Desk(turn_backs()).declare(2).locate("1", "BC", "down").locate("2", "C", "down")
    desk.close("BC", "down").order().lock("C", {"1": "reverse", "2": "reverse"})
    desk.ok("dispatcher", "authorise_reverse", train="2", to="B", track="up", order_number="7")
    return desk


def test_a_train_crosses_beside_a_closure_only_once_its_cause_is_stated_clear():
    desk, beside = single_line_working(), {"place": "section:B:C:down"}
    assert desk.refusal("C", "request_block", train="2", to="B") == "line_not_clear"
    desk.by_two("state_clear_of_points", at="B", **beside)
    assert desk.refusal("C", "request_block", train="2", to="B") == "line_not_clear"
    desk.by_two("state_clear_of_points", at="C", **beside)
    assert desk.issue("2", "C", "B")["reverse"]
    assert dispatch(desk, "order_move", train="1", to="B") == "line_not_clear"
    desk.ok("driver", "report_on_track", reason="乘客下车", **beside)
    assert (desk.move("2").recalled, desk.picture.clear_of_points) == (True, {})


def test_a_cause_is_not_stated_clear_of_points_that_its_train_stands_on():
    desk = Desk(turn_backs()).declare(1).locate("1", "BC", on_points=["1"]).close("BC")
    stated = {"place": "section:B:C:up", "reason": "x"}
    assert dispatch(desk, "state_clear_of_points", at="C", **stated) == "line_not_clear"
    assert dispatch(desk, "state_clear_of_points", at="A", **stated) == "not_neighbour"
    assert dispatch(desk, "state_clear_of_points", at="B", **stated) is None


def parted_at_b():
    """2 has pushed 1 in from A, and stands behind it. 3 is at C."""
    desk = Desk().declare(3).locate("1", "AB").locate("2", "A").locate("3", "C").close("AB").order()
    rescue(desk, "2")
    desk.ok("A", "report_departure", train="2")
    desk.ok("dispatcher", "report_coupled", train="2")
    desk.ok("dispatcher", "order_move", train="2", to="B")
    desk.ok("B", "report_arrival", train="2")
    desk.ok("B", "report_uncoupled", train="2")
    return desk


def test_trains_that_were_uncoupled_at_a_platform_leave_one_at_a_time():
    desk = parted_at_b()
    desk.by_two("reopen_place", place=AB)
    desk.ok("dispatcher", "authorise_reverse", train="2", to="A", order_number="7")
    desk.approve("2", "B", "A")
    assert desk.refusal("B", "request_block", train="1", to="C") == "out_of_order"


def test_no_rescue_runs_through_the_train_that_stands_beside_the_failed_one():
    desk = close(parted_at_b(), B)
    assert (rescue(desk, "3", failed="2"), rescue(desk, "3")) == ("line_not_clear", None)
    desk.ok("C", "report_departure", train="3")
    desk.ok("dispatcher", "report_coupled", train="3")
    assert desk.picture.train_numbered("3").id in desk.picture.train_numbered("2").beside


def test_a_failed_train_in_two_places_has_one_rescue_at_a_time():
    desk = Desk().declare(3).locate("1", "AB", also=[B]).locate("2", "A").locate("3", "C")
    close(desk.close("AB"), B)
    assert (rescue(desk, "2"), rescue(desk, "3")) == (None, "out_of_order")


def test_a_rescue_needs_rails_to_the_failed_trains_platform():
    desk = Desk(changed(depot(), D={"single_track": True})).declare(2, also=["D"])
    close(desk.locate("1", "B", "down").locate("2", "D", "down"), "platform:B:down")
    assert rescue(desk, "2") == "train_not_here"


def test_a_rescue_does_not_cross_through_the_other_tracks_closure():
    desk = Desk(turn_backs()).declare(2).locate("1", "BC").locate("2", "C", "down").close("BC")
    desk.lock("C", {"1": "reverse", "2": "reverse"}).close("BC", "down")
    assert rescue(desk, "2") == "line_not_clear"
    desk.by_two("state_clear_of_points", place="section:B:C:down", at="C")
    assert rescue(desk, "2") is None


def test_a_pair_that_is_located_or_admitted_as_coupled_has_the_coupled_limit():
    desk = Desk(line_mapping(coupled_kmh=20)).declare(1).locate("1", "C", coupled=["2"]).order()
    admit = {"train": "3", "track": "up"}
    assert desk.refusal("A", "admit_train", coupled=["2"], **admit) == "duplicate_train"
    desk.ok("A", "admit_train", coupled=["4"], **admit)
    desk.ok("A", "report_arrival", train="3")
    assert [desk.issue(*run)["speed_kmh"] for run in ("1CD", "3AB")] == [20, 20]


def test_an_uncoupled_train_whose_departure_was_false_is_located_beside_the_other_again():
    desk = parted_at_b()
    desk.run("3", "C", "D")
    desk.depart("1", "B", "C")
    desk.ok("B", "withdraw_report", train="1", report="departure", reason="误报")
    desk.by_two("relocate_train", train="1", place=B, retrieved=True)
    assert sorted(desk.at(B)) == ["1", "2"]


def test_a_coupling_is_reported_with_the_rescue_trains_tail_still_at_its_platform():
    desk = failed_in_section()
    rescue(desk, "2")
    desk.ok("dispatcher", "report_coupled", train="2", also=[A])
    assert desk.where("2") == {AB, A}


def test_striking_off_a_rescue_train_leaves_its_failed_train_on_the_roll():
    desk = coupled()
    desk.ok("dispatcher", "return_to_preparing", trains_expected=1, reason="中断")
    desk.by_two("remove_train", train="2")
    assert desk.picture.on_the_roll("1").places == (AB,)


def test_a_pair_that_was_uncoupled_on_paper_is_parted_once_its_rescue_train_is_located():
    desk = coupled()
    desk.ok("dispatcher", "return_to_preparing", trains_expected=2, reason="中断")
    desk.locate("2", "A").ok("dispatcher", "report_uncoupled", train="1")
    assert (desk.locate("1", "AB").where("1"), desk.where("2")) == ({AB}, {A})
