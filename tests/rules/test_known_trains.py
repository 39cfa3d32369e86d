"""Another system's list, on the rules alone. The zone is B to C unless a test says otherwise.

A ── [B ── C] ── D ── E
"""

from copy import copy
from dataclasses import replace
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from block.rules.decide.alarms import REMINDERS
from block.rules.decide.known_trains import MOST_ON_THE_ROLL
from block.rules.faults import Malformed
from tests.railway import line_mapping
from tests.rules import desk as lines
from tests.rules.desk import Desk
from tests.rules.walk import TRAINS, Walk

B, C, D, E = (f"platform:{code}:up" for code in "BCDE")
BC = "section:B:C:up"


def tell(desk, trains, **said):
    rows = [{"source": "ATS", "train": key, "place": at, **said} for key, at in trains.items()]
    desk.ok("supervisor", "report_known_trains", trains=rows)


def roll(desk):
    return sorted(entry.number for entry in desk.picture.roll.values())


def alarms(desk):
    return [(each.kind, each.facts.get("trains")) for each in desk.picture.alarms.values()]


def start(desk, at_c=None):
    desk.ok("B", "report_platforms", up=None, down=None)
    desk.ok("C", "report_platforms", up=at_c, down=None)
    desk.ok("dispatcher", "start_block", order_number="1")
    for code in "BC":
        desk.ok(code, "acknowledge_order", order_number="1")


@pytest.fixture
def desk():
    return Desk(line_mapping("ABCDE")).declare(0, "B", "C")


@pytest.fixture
def in_force(desk):
    tell(desk, {"1": C})
    desk.ok("dispatcher", "correct_count", trains_expected=1, reason="x")
    start(desk.locate("1", "C"), at_c="1")
    return desk


def test_trains_inside_beside_or_at_no_known_place_join_the_roll(desk):
    tell(desk, {"1": B, "2": "section:A:B:up", "3": D, "4": "G0217", "5": None, "6": E})
    assert (roll(desk), desk.picture.trains) == (list("12345"), {})
    assert desk.refusal("dispatcher", "start_block", order_number="1") == "trains_unaccounted"


def test_a_later_list_takes_nothing_off_the_roll_and_leaves_no_record(desk):
    tell(desk, {"1": B})
    count = len(desk.events)
    for trains in ({}, {"1": E}, {"1": B}):
        tell(desk, trains)
    assert (roll(desk), len(desk.events)) == (["1"], count)


def test_an_old_list_is_taken_and_said_to_be_old(desk):
    tell(desk, {"1": B}, age_s=86400)
    assert (roll(desk), alarms(desk)) == (["1"], [("old_list", None)])


def test_a_train_that_comes_near_later_joins_only_when_the_list_loses_it(desk):
    tell(desk, {})
    desk.wait(60)
    tell(desk, {"1": D})
    assert roll(desk) == []
    tell(desk, {"1": D}, missing=True)
    assert roll(desk) == ["1"]


def test_a_train_struck_off_comes_back_only_if_it_was_outside_and_has_run_in(desk):
    tell(desk, {"1": B, "2": D})
    for train in "12":
        desk.by_two("remove_train", train=train)
    desk.wait(600)
    tell(desk, {"1": C, "2": D}, missing=True)
    assert roll(desk) == []
    tell(desk, {"1": BC, "2": C})
    assert roll(desk) == ["2"]


def test_an_extension_asks_again_for_a_train_that_was_struck_off_as_outside(desk):
    tell(desk, {"1": B, "2": D, "3": E})
    for train in "12":
        desk.by_two("remove_train", train=train)
    desk.ok("dispatcher", "extend_working", to="D", trains_expected=0)
    tell(desk, {"1": B, "2": D, "3": E})
    assert roll(desk) == ["2", "3"]


def test_in_force_one_alarm_is_open_at_a_time_and_a_train_is_named_once(in_force):
    for trains in ({"7": B, "9": D}, {"7": BC, "8": B}):
        tell(in_force, trains)
    assert (roll(in_force), alarms(in_force)) == ([], [("listed_train", ["7"])])
    in_force.ok("dispatcher", "acknowledge_alarm", alarm=1)
    tell(in_force, {"7": BC, "8": B})
    assert alarms(in_force) == [("listed_train", ["8"])]

    in_force.ok("dispatcher", "return_to_preparing", trains_expected=1, reason="x")
    tell(in_force, {"7": BC})
    assert roll(in_force) == ["1", "7"]


def test_a_frozen_list_does_not_bring_back_a_train_that_has_left(in_force):
    in_force.ok("C", "release_train", train="1")
    in_force.wait(600)
    tell(in_force, {"1": C}, there_s=900)
    assert alarms(in_force) == []
    tell(in_force, {"1": "platform:C:down"})
    assert alarms(in_force) == [("listed_train", ["1"])]


def test_a_train_that_has_left_is_looked_for_in_a_new_part(in_force):
    in_force.ok("C", "release_train", train="1")
    in_force.ok("dispatcher", "extend_working", to="D", trains_expected=0)
    tell(in_force, {"1": D})
    assert [entry.working for entry in in_force.picture.roll.values()] == [2]


def test_a_former_number_raises_nothing(in_force):
    in_force.ok("C", "renumber_train", train="1", new_train="2")
    in_force.wait(600)
    tell(in_force, {"1": B})
    assert alarms(in_force) == []


def test_two_people_get_past_a_list_that_never_stops_growing(desk):
    tell(desk, {"1": B})
    desk.ok("dispatcher", "hold_train", train="1", reason="x")
    desk.ok("dispatcher", "set_list_aside", reason="x")
    tell(desk, dict.fromkeys(map(str, range(2, 300)), B))
    assert len(roll(desk)) == MOST_ON_THE_ROLL
    desk.ok("dispatcher/2", "countersign")
    tell(desk, {"500": B})
    assert roll(desk) == ["1"]
    desk.by_two("remove_train", train="1")
    start(desk)


@cache
def moments():
    """Pictures from random walks, in every phase."""
    found = []
    for seed, mapping in enumerate((line_mapping("ABCDE"), lines.turn_backs(), lines.branch())):
        desk = Desk(mapping)
        for count, _ in enumerate(Walk(desk, seed).steps(800)):
            if count % 20 == 0:
                found.append(forked(desk))
    return found


def forked(desk):
    other = copy(desk)
    other.picture, other.events = desk.picture.copy(), []
    return other


ROWS = st.fixed_dictionaries(
    {
        "source": st.just("ATS"),
        "train": st.sampled_from([*TRAINS, "5", "6"]),
        "place": st.sampled_from([None, "?", *sorted(Desk(lines.turn_backs()).line.places), D]),
        "age_s": st.floats(0, 10**6),
        "there_s": st.floats(0, 10**4),
        "missing": st.booleans(),
    }
)
ABOUT_THE_LIST = {"acknowledge_alarm", "remove_train", "hold_train", "lift_hold"}
"""These can name the alarm or the roll's entry that the list has made. None is an authority."""


@settings(max_examples=150, deadline=None, derandomize=True, database=None)
@given(st.integers(0, 119), st.lists(ROWS, max_size=6), st.integers(0, 1000))
def test_no_list_frees_a_place_locates_a_train_or_lets_a_refused_command_pass(moment, rows, seed):
    plain = moments()[moment]
    listed = forked(plain)
    listed.ok("supervisor", "report_known_trains", trains=rows)

    before, after = plain.picture, listed.picture
    grown = ("roll", "alarms", "listings", "counters")
    assert replace(after, **{name: getattr(before, name) for name in grown}) == before
    assert all(after.roll[key] == entry for key, entry in before.roll.items())
    assert all(
        after.alarms.get(a.id) == a for a in before.alarms.values() if a.kind not in REMINDERS
    )
    walk = Walk(plain, seed)
    tried = [step for _ in range(5) for step in walk.sensible(before)]
    for post, do, fields in tried + [walk.any_command(before) for _ in range(20)]:
        try:
            refused = not forked(plain).send(post, do, **fields).ok
        except Malformed:
            continue
        if refused and do not in ABOUT_THE_LIST:
            assert not forked(listed).send(post, do, **fields).ok, (do, fields)
