import pytest

from tests.railway import line_mapping
from tests.rules import moves
from tests.rules.desk import Desk, loop, turn_backs
from tests.rules.moves import EVERY_MOVE


def restrict(desk, speed_kmh, first="B", to="C", **fields):
    limit = {"from_": first, "to": to, "speed_kmh": speed_kmh, **fields}
    return desk.ok("dispatcher", "restrict_speed", order_number="30", reason="施工", **limit)


def speed(result):
    return result["speed_kmh"], result["speed_reasons"]


@pytest.mark.parametrize(
    ("move", "rules", "expected"),
    [
        (moves.block, {}, (25, ["first_train"])),
        (moves.block, {"speed_kmh": 20}, (20, ["line"])),
        (moves.shunt, {}, (15, ["shunt"])),
        (moves.shunt, {"turnout_kmh": 10}, (10, ["turnout"])),
        (moves.ordered, {"set_back_kmh": 10}, (25, ["ordered"])),
        (moves.ordered, {"speed_kmh": 20}, (20, ["line"])),
        (moves.set_back, {"set_back_kmh": 10}, (10, ["set_back"])),
        (moves.rescue, {"restricted_kmh": 20}, (20, ["ordered"])),
    ],
)
def test_an_authority_has_the_lowest_limit_that_applies_and_says_why(move, rules, expected):
    assert speed(move(**rules).set_off()) == expected


def test_a_ticket_over_points_that_lie_reverse_has_the_turnout_limit():
    desk = Desk(turn_backs(turnout_kmh=20)).start({"1": ("B", "up")})
    desk.lock("C", {"1": "reverse", "2": "reverse"})
    assert speed(desk.issue("1", "B", "C", platform="down")) == (20, ["turnout"])


@pytest.mark.parametrize("move", [each for each in EVERY_MOVE if each is not moves.shunt])
def test_a_restriction_binds_every_move_through_its_section(move):
    ready = move()
    restrict(ready.desk, 5, track="down")
    restrict(ready.desk, 12)
    ready.desk.send("dispatcher", "acknowledge_alarm", train="1")
    assert speed(ready.set_off()) == (12, ["temporary"])
    restrict(ready.desk, 12)
    assert ready.desk.alarms() == []
    restrict(ready.desk, 10, "C", "A", track="up")
    assert ready.desk.alarms() == [("speed_not_told", "1")]


def test_a_ticket_above_a_new_limit_is_voided_and_issued_again():
    ready = moves.block()
    desk = ready.desk
    ready.give()
    restrict(desk, 15)
    assert (desk.alarms(), desk.refusal("B", "hand_ticket", train="1")) == ([], "wrong_ticket")
    desk.ok("B", "void_ticket", train="1", reason="限速")
    assert speed(ready.set_off()) == (15, ["temporary"])


def test_restrictions_overlap_and_outlive_their_working():
    desk = Desk().start({})
    restrict(desk, 20, "A", "C")
    lower = restrict(desk, 15, "A", "B")["restriction"]
    desk.ok("dispatcher", "end_block", order_number="102")
    desk.ok("dispatcher", "restore_signalling")
    lift = {"restriction": lower, "order_number": "31"}
    desk.ok("dispatcher", "lift_restriction", **lift)
    assert desk.refusal("dispatcher", "lift_restriction", **lift) == "out_of_order"
    assert desk.picture.orders == {}
    assert desk.start({"1": ("A", "up")}).issue("1", "A", "B")["speed_kmh"] == 20


@pytest.mark.parametrize(
    ("first", "to", "track", "sections"),
    [
        ("B", "A", "up", "AB"),
        ("C", "A", "up", "CD DA"),
        ("C", "A", "down", "AB BC"),
        ("A", "A", "up", "AB BC CD DA"),
    ],
)
def test_a_restriction_on_a_loop_runs_the_way_of_its_track(first, to, track, sections):
    covered = restrict(Desk(loop()), 15, first, to, track=track)["places"]
    assert covered == [f"section:{a}:{b}:{track}" for a, b in sections.split()]


def test_a_restriction_needs_two_stations():
    limit = {"from_": "A", "to": "A", "speed_kmh": 15, "order_number": "30", "reason": "x"}
    assert Desk().refusal("dispatcher", "restrict_speed", **limit) == "invalid_zone"


def test_a_train_that_arrives_through_a_closed_section_does_not_prove_it():
    desk = Desk(line_mapping()).start({"1": ("A", "up")})
    desk.depart("1", "A", "B")
    desk.close("AB").wait(180)
    desk.ok("B", "report_arrival", train="1")
    desk.by_two("reopen_place", place="section:A:B:up")
    assert desk.picture.workings[1].proven == ()
