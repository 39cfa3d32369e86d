"""What takes authority away, for every sort of move."""

import pytest

from tests.railway import line_mapping
from tests.rules import moves
from tests.rules.desk import Desk, single_track
from tests.rules.moves import EVERY_MOVE

DANGERS = {
    "closed": lambda r: ("dispatcher", "close_place", {"place": r.ahead, "order_number": "9"}),
    "people": lambda r: ("driver", "report_on_track", {"place": r.ahead}),
    "train": lambda r: ("C", "report_irregular_move", {"place": r.ahead, "train": "9"}),
    "points": lambda r: ("C/platform", "report_points_doubtful", {"points": r.points}),
}
SPACINGS = ["one_section", "one_station_two_sections", "two_sections"]


def report(ready, cause):
    post, do, fields = DANGERS[cause](ready)
    ready.desk.ok(post, do, reason="险情", **fields)


def warned(desk):
    return [
        (a.train, a.facts["cause"])
        for a in desk.picture.alarms.values()
        if a.kind == "train_in_way"
    ]


@pytest.mark.parametrize("cause", DANGERS)
@pytest.mark.parametrize("move", EVERY_MOVE)
def test_a_moving_train_is_named_once_when_its_way_stops_being_clear(move, cause):
    ready = move()
    ready.set_off()
    report(ready, cause)
    assert warned(ready.desk) == [("1", cause)]


@pytest.mark.parametrize("cause", DANGERS)
def test_it_makes_no_difference_that_the_departure_is_reported_afterwards(cause):
    ready = moves.block()
    ready.give()
    ready.desk.ok("B", "hand_ticket", train="1")
    report(ready, cause)
    assert (ready.desk.move("1").recalled, warned(ready.desk)) == (True, [])
    ready.desk.ok("B", "report_departure", train="1")
    assert warned(ready.desk) == [("1", "recalled")]


@pytest.mark.parametrize("cause", ["people", "train"])
@pytest.mark.parametrize("move", EVERY_MOVE)
def test_no_authority_is_given_into_what_has_been_reported(move, cause):
    ready = move()
    report(ready, cause)
    assert ready.give().refusal in ("line_not_clear", "stopped")


@pytest.mark.parametrize("move", [each for each in EVERY_MOVE if each is not moves.set_back])
def test_no_authority_is_given_over_doubtful_points(move):
    ready = move()
    report(ready, "points")
    assert ready.give().refusal == "route_not_ready"


@pytest.mark.parametrize(("spacing", "named"), list(zip(SPACINGS, [0, 1, 2], strict=True)))
def test_the_spacing_is_part_of_the_way(spacing, named):
    desk = Desk(line_mapping(spacing=spacing)).start({"1": ("A", "up")})
    desk.depart("1", "A", "B")
    for place in ("section:B:C:up", "platform:C:up", "section:A:B:down"):
        desk.ok("driver", "report_on_track", place=place, reason="有人")
    assert len(warned(desk)) == named


@pytest.mark.parametrize("move", EVERY_MOVE)
def test_a_held_train_gets_no_authority_and_one_that_has_it_is_named(move):
    ready = move()
    desk, hold = ready.desk, {"train": "1", "reason": "积雪"}
    desk.ok("dispatcher", "hold_train", **hold)
    desk.send("dispatcher", "acknowledge_alarm", train="1")
    assert ready.give().refusal == "train_held"
    desk.ok("dispatcher", "lift_hold", train="1")
    assert desk.refusal("dispatcher", "lift_hold", train="1") == "out_of_order"
    ready.set_off()
    desk.ok("dispatcher", "hold_train", **hold)
    assert desk.alarms() == [("held_while_moving", "1")]


def test_a_hold_follows_a_new_number_and_outlasts_the_end_of_the_block():
    desk = Desk().start({"1": ("D", "up")})
    desk.ok("dispatcher", "hold_train", train="1", reason="积雪")
    desk.ok("D", "renumber_train", train="1", new_train="2")
    assert desk.refusal("D", "release_train", train="2") == "train_held"
    desk.ok("dispatcher", "end_block", order_number="102")
    assert desk.refusal("dispatcher", "restore_signalling") == "train_held"


@pytest.mark.parametrize("spacing", SPACINGS)
@pytest.mark.parametrize(
    "settle", [("acknowledge_alarm", {"train": "1"}), ("confirm_clear", {"from_": "A", "to": "B"})]
)
def test_an_impossible_arrival_frees_nothing_until_the_dispatcher_has_asked(spacing, settle):
    desk = Desk(line_mapping(spacing=spacing)).start({"1": ("A", "up")})
    desk.depart("1", "A", "B")
    held = set(desk.move("1").holds) - {"platform:B:up"}
    desk.wait(34)
    assert desk.ok("B", "report_arrival", train="1")["doubtful"]
    assert {place for place in desk.line.places if desk.picture.holder_of(place)} == held
    assert (desk.alarms(), desk.picture.workings[1].proven) == ([("overspeed", "1")], ())
    desk.ok("dispatcher", settle[0], **settle[1])
    assert not any(map(desk.picture.holder_of, held))
    assert desk.picture.workings[1].proven


def test_an_arrival_at_the_top_speed_is_possible():
    """880 m at 80 km/h take 39.6 s, of which 5 are the margin."""
    desk = Desk().start({"1": ("A", "up")})
    desk.depart("1", "A", "B")
    desk.wait(34.6)
    assert desk.ok("B", "report_arrival", train="1") == {"record_number": "202"}


def test_a_block_takes_its_spacing_in_a_new_part_with_its_ticket():
    desk = Desk(line_mapping(spacing="two_sections")).start({"1": ("A", "up")}, "A", "B")
    desk.ok("A", "read_back", train="1", record_number=desk.approve("1", "A", "B"))
    desk.ok("dispatcher", "extend_working", to="D", trains_expected=0)
    assert desk.refusal("A", "issue_ticket", train="1") == "line_not_clear"
    desk.order("102").ok("A", "issue_ticket", train="1")
    assert desk.move("1").holds[2:] == ("section:B:C:up", "platform:C:up")


def test_a_running_train_has_its_spacing_in_a_new_part_at_once():
    desk = Desk(line_mapping(spacing="two_sections")).start({"1": ("A", "up")}, "A", "B")
    desk.depart("1", "A", "B")
    desk.ok("dispatcher", "extend_working", to="D", trains_expected=1)
    desk.locate("2", "CD").report()
    assert desk.refusal("dispatcher", "order_move", train="2", to="C") == "line_not_clear"
    assert warned(desk.locate("2", "C")) == [("1", "train")]
    assert desk.order("102").picture.holder_of("section:B:C:up").number == "1"


def backing_out():
    desk = Desk().start({"1": ("B", "up")}, "B", "C")
    assert desk.refusal("B", "release_train", train="1") == "not_yours"
    desk.ok("dispatcher", "authorise_reverse", train="1", to="A", order_number="7")
    return desk


def test_a_train_that_may_be_backing_out_gets_nothing_else_and_is_named_in_danger():
    desk = backing_out()
    assert desk.refusal("B", "request_block", train="1", to="C") == "out_of_order"
    desk.ok("B", "report_on_track", place="section:A:B:up", reason="有人")
    assert warned(desk) == [("1", "people")]
    desk.by_two("cancel_move", train="1")
    assert desk.refusal("B", "release_train", train="1") == "not_yours"


@pytest.mark.parametrize("cause", DANGERS)
@pytest.mark.parametrize("ended_by", ["false arrival", "impossible arrival", "return"])
def test_a_train_is_named_though_the_record_has_ended_the_ticket_in_its_cab(ended_by, cause):
    ready = moves.block()
    ready.set_off()
    desk = ready.desk
    if ended_by == "return":
        desk.ok("dispatcher", "return_to_preparing", trains_expected=1, reason="中断")
    else:
        desk.wait(180 if ended_by == "false arrival" else 3)
        desk.ok("C", "report_arrival", train="1")
    if ended_by == "false arrival":
        desk.ok("C", "withdraw_report", train="1", report="arrival", reason="误报")
    report(ready, cause)
    assert warned(desk) == [("1", cause)]


def test_an_order_to_back_out_has_a_limit_and_the_single_track_to_itself():
    desk = Desk(single_track()).start({"1": ("B", "up"), "2": ("B", "down")}, "B", "C")
    out = {"to": "A", "order_number": "7"}
    assert desk.ok("dispatcher", "authorise_reverse", train="1", **out)["speed_kmh"] == 25
    assert (
        desk.refusal("dispatcher", "authorise_reverse", train="2", track="up", **out)
        == "out_of_order"
    )
    desk.ok(
        "dispatcher", "restrict_speed", from_="A", speed_kmh=10, reason="x", **out | {"to": "B"}
    )
    assert desk.alarms() == [("speed_not_told", "1")]


def test_people_under_the_tail_of_an_ordered_train_are_in_its_way():
    desk = Desk().declare(1).locate("1", "BC", also=["platform:B:up"]).report()
    desk.ok("dispatcher", "order_move", train="1", to="C")
    desk.ok("B", "report_on_track", place="platform:B:up", reason="有人")
    assert warned(desk) == [("1", "people")]


def test_an_ordered_train_that_is_located_again_behind_another_is_named():
    desk = Desk().declare(2).locate("2", "AB").locate("1", "AB", order=["2", "1"]).report()
    desk.ok("dispatcher", "order_move", train="1", to="B")
    assert warned(desk.locate("1", "AB", order=["2", "1"])) == []
    assert warned(desk.locate("1", "AB", order=["1", "2"])) == [("1", "train")]


@pytest.mark.parametrize("do", ["cancel_move", "relocate_train"])
def test_a_driver_is_told_when_two_people_end_an_order(do):
    ready = moves.ordered()
    ready.set_off()
    ready.desk.by_two(do, train="1", **({"place": moves.BC} if do == "relocate_train" else {}))
    order = list(ready.desk.picture.orders.values())[-1]
    assert (order.template, order.drivers_waiting) == ("order_void", ("1",))


def test_a_hold_is_not_lost_with_an_admission_and_can_be_put_on_a_train_on_the_roll():
    desk, hold = Desk().start({"2": ("C", "up")}), {"reason": "积雪"}
    desk.ok("A", "admit_train", train="1", track="up")
    desk.ok("dispatcher", "hold_train", train="1", **hold)
    assert desk.refusal("A", "cancel_admission", train="1", **hold) == "train_held"
    desk.ok("dispatcher", "return_to_preparing", trains_expected=2, **hold)
    desk.ok("dispatcher", "hold_train", train="2", **hold)
    assert desk.locate("2", "C").picture.train_numbered("2").hold == "积雪"


def extending():
    desk = Desk().start({"1": ("B", "up")}, "A", "B")
    desk.ok("dispatcher", "extend_working", to="D", trains_expected=0)
    return desk


def test_the_edge_is_told_to_send_no_train_into_a_new_part_and_one_that_goes_is_on_its_roll():
    desk = extending()
    order = list(desk.picture.orders.values())[-1]
    assert (order.template, order.waiting, order.drivers_waiting) == (
        "wait_at_edge",
        ("B",),
        ("1",),
    )
    desk.ok("B", "release_train", train="1")
    people = {"place": moves.BC, "name": "王五", "reason": "x"}
    assert desk.refusal("dispatcher", "allow_on_track", **people) == "line_not_clear"


def test_a_new_part_is_not_abandoned_with_a_train_that_reaches_into_the_zone():
    desk = extending().locate("2", "BC", "down", also=["platform:B:down"])
    assert desk.refusal("dispatcher", "abandon_working", reason="x") == "line_not_clear"


@pytest.mark.parametrize("cause", DANGERS)
@pytest.mark.parametrize("move", [moves.block, moves.shunt, moves.ordered])
def test_it_makes_no_difference_that_a_false_arrival_is_withdrawn_afterwards(move, cause):
    ready = move()
    ready.set_off()
    ready.desk.wait(180)
    ready.desk.ok("C", "report_arrival", train="1")
    report(ready, cause)
    ready.desk.ok("C", "withdraw_report", train="1", report="arrival", reason="误报")
    assert warned(ready.desk) == [("1", cause)]


def test_no_train_is_sent_against_one_at_the_old_edge_until_its_station_has_read_back():
    desk = Desk(single_track()).start({"1": ("B", "up")}, "A", "B")
    desk.ok("dispatcher", "extend_working", to="C", trains_expected=1)
    wait = list(desk.picture.orders.values())[-1].order_number
    desk.locate("2", "C", "down").order("102")
    assert desk.refusal("C", "request_block", train="2", to="B") == "line_not_clear"
    desk.ok("B", "acknowledge_order", order_number=wait)
    assert desk.refusal("C", "request_block", train="2", to="B") is None
