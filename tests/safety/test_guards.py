"""Each guard is taken out in turn. With `-s`, the counter-examples are printed."""

from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import pytest

from block import yaml_file
from block.rehearsal.player import play
from block.rehearsal.scenario import read_scenario
from block.rehearsal.scratch import scratch_line
from block.rules import spacing
from tests.safety import ordinary
from tests.safety.counter_example import scenario_of
from tests.safety.removal import every_guard, taken_out
from tests.safety.search import search
from tests.safety.small_worlds import SMALL

LISTS = yaml_file.read(Path(__file__).with_name("guards.yaml"))
ALONE, BACKED = LISTS["alone"], LISTS["backed"]
ORDINARY = {
    guard: f"{file}::{test}"
    for file, tests in LISTS["ordinary"].items()
    for test, guards in tests.items()
    for guard in guards
}
SPACING = "spacing.beyond"


@contextmanager
def without(*guards):
    """The spacing refuses nothing itself: it names the places that another guard checks."""
    if guards == (SPACING,):
        with patch.object(spacing, "beyond", return_value=spacing.Overlap((), ())):
            yield []
    else:
        with taken_out(*guards) as passed_over:
            yield passed_over


def search_broken_rules(world, **options):
    # Without its guard a rule may raise further on. The write path would then record nothing.
    return search(SMALL[world], refusals=(Exception,), **options)


def show(guards, world, kind, folder):
    with without(*guards) as passed_over:
        found = search_broken_rules(world)
        assert getattr(found.hazard, "kind", None) == kind
        passed_over.clear()
        text, concerned = scenario_of(SMALL[world], found, passed_over)
    print(f"\n# Without {' and '.join(guards)}\n{text}")
    path = folder / "counter-example.yaml"
    path.write_text(text, encoding="utf-8")
    scenario = read_scenario(path)
    with scratch_line(scenario) as line_id:
        refused = next(each for each in play(scenario, line_id) if not each.answer.ok)
    assert refused.step.number == concerned
    expected = passed_over[0].code if passed_over else "line_not_clear"
    assert refused.answer.refusal == expected


def test_every_guard_is_in_one_list():
    assert sorted([*ALONE, *BACKED, *ORDINARY]) == sorted([*every_guard(), SPACING])


@pytest.mark.parametrize("world", SMALL)
def test_with_every_guard_in_a_small_world_has_no_hazard(world):
    assert search(SMALL[world]).hazard is None


@pytest.mark.parametrize("guard", ALONE)
def test_without_a_guard_there_is_a_counter_example_that_the_rules_refuse(db, tmp_path, guard):
    show([guard], *ALONE[guard], tmp_path)


@pytest.mark.parametrize("guard", BACKED)
def test_a_guard_that_another_backs_is_missed_only_when_both_are_out(db, tmp_path, guard):
    backer, world, kind = BACKED[guard]
    with without(guard):
        assert search_broken_rules(world).hazard is None
    show([guard, backer], world, kind, tmp_path)


def test_without_any_other_guard_its_ordinary_test_fails():
    assert [test for test in set(ORDINARY.values()) if ordinary.fails(test)] == []
    not_missed = []
    for guard, test in ORDINARY.items():
        with without(guard):
            not_missed += [] if ordinary.fails(test) else [guard]
    assert not_missed == []


def test_an_authority_to_an_occupied_place_goes_on_to_a_collision():
    with without("guards.require_unoccupied"):
        found = search_broken_rules("following", only="collision")
    assert str(found.hazard) == "train 1 and train 2 are both in B up"
