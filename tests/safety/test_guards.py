"""Each guard is taken out in turn. With `-s`, a scenario is printed for each."""

import re
from functools import cache
from pathlib import Path

import pytest

from block.lines import yaml_file
from block.rules.decide import effects
from block.training.rehearsal.player import play
from block.training.rehearsal.scenario import read_scenario
from block.training.rehearsal.scratch import scratch_line
from tests.safety import refused
from tests.safety.counter_example import scenario_of, scenario_of_refusal
from tests.safety.removal import every_guard, taken_out, watched
from tests.safety.search import search
from tests.safety.small_worlds import SMALL

HERE = Path(__file__).parent
LISTS = yaml_file.read(HERE / "guards.yaml")
ALONE, BACKED = LISTS["alone"], LISTS["backed"]
HARMLESS = {guard: reason for reason, guards in LISTS["harmless"].items() for guard in guards}


def search_broken_rules(world, **options):
    # Without its guard a rule may raise further on. The write path would then record nothing.
    return search(SMALL[world], refusals=(Exception,), most_states=5000, **options)


@cache
def hazard_without(guards, world):
    with taken_out(*guards):
        return search_broken_rules(world).hazard


@cache
def with_every_guard():
    """For each world, its hazard if it has one, and the guards that its search runs into."""
    found = {}
    with watched() as refusing:
        for name, world in SMALL.items():
            refusing.clear()
            found[name] = search(world).hazard, set(refusing)
    return found


def worlds_that_run_into(guard):
    """In any other, taking the guard out changes nothing."""
    worlds = [world for world in SMALL if guard in with_every_guard()[world][1]]
    assert worlds, f"no world runs into {guard}"
    return worlds


def harm_without(guard):
    found = (hazard_without(frozenset([guard]), world) for world in worlds_that_run_into(guard))
    return next(filter(None, found), None)


@pytest.fixture(scope="module")
def first_refusal(tmp_path_factory):
    """The step and code of a scenario's first refusal on the write path. Guards share scenarios."""
    path = tmp_path_factory.mktemp("guards") / "scenario.yaml"

    @cache
    def played(text):
        path.write_text(text, encoding="utf-8")
        scenario = read_scenario(path)
        with scratch_line(scenario) as line_id:
            first = next(each for each in play(scenario, line_id) if not each.answer.ok)
        return first.step.number, first.answer.refusal

    return lambda script: played(str(script))


def show(guards, world, kind, first_refusal):
    with taken_out(*guards) as passed_over:
        found = search_broken_rules(world, only=kind)
        assert found.hazard
        passed_over.clear()
        script = scenario_of(SMALL[world], found, passed_over)
    print(f"\n# Without {' and '.join(guards)}\n{script}")
    code = passed_over[0].code if passed_over else "line_not_clear"
    if script.playable:
        assert first_refusal(script) == (script.marked or script.count, code)


def test_every_guard_is_in_one_list():
    listed = [*ALONE, *BACKED, *(g for guards in LISTS["harmless"].values() for g in guards)]
    assert sorted(listed) == sorted(every_guard())


def test_the_evidence_page_gives_the_length_of_each_list():
    page = (HERE.parent.parent / "docs" / "safety-evidence.md").read_text(encoding="utf-8")
    counts = re.findall(r"^\| `(?:alone|backed|harmless)` \| (\d+) \|", page, re.MULTILINE)
    assert counts == [str(len(each)) for each in (ALONE, BACKED, HARMLESS)]


@pytest.mark.parametrize("world", SMALL)
def test_with_every_guard_in_a_small_world_has_no_hazard(world):
    assert with_every_guard()[world][0] is None


@pytest.mark.parametrize("guard", ALONE)
def test_without_a_guard_there_is_a_counter_example_that_the_rules_refuse(db, first_refusal, guard):
    show([guard], *ALONE[guard], first_refusal)


@pytest.mark.parametrize("guard", BACKED)
def test_a_guard_that_others_back_is_missed_only_when_all_are_out(db, first_refusal, guard):
    world, kind, *backers = BACKED[guard]
    together = frozenset([guard, *backers])
    for fewer in (frozenset([guard]), *(together - {each} for each in together)):
        assert hazard_without(fewer, world) is None
    show([guard, *backers], world, kind, first_refusal)


@pytest.mark.parametrize("guard", HARMLESS)
def test_a_harmless_guard_refuses_a_step_on_the_write_path(db, first_refusal, guard):
    world = SMALL[worlds_that_run_into(guard)[0]]
    way, record, refusal = refused.way_to_refusal(world, guard)
    otherwise = refused.without(guard, world, record, way[-1])
    script = scenario_of_refusal(world, way, record, refusal, otherwise)
    print(f"\n# Without {guard} ({HARMLESS[guard]})\n{script}")
    assert HARMLESS[guard] != "wording" or otherwise not in (refused.ACCEPTED, refused.BREAKS)
    if script.playable:
        assert first_refusal(script) == (script.marked, refusal.code)


@pytest.mark.parametrize("guard", HARMLESS)
def test_without_a_harmless_guard_no_world_has_a_hazard(guard):
    assert harm_without(guard) is None


def test_a_guard_that_is_needed_cannot_be_filed_as_harmless():
    with pytest.raises(AssertionError, match="has an authority to"):
        test_without_a_harmless_guard_no_world_has_a_hazard("guards.require_clear")


@pytest.mark.parametrize("effect", ["warnings", "recalls"])
def test_a_driver_whom_no_alarm_or_recall_names_is_in_danger(monkeypatch, effect):
    monkeypatch.setattr(effects, effect, lambda *_, **__: [])
    assert search(SMALL["trespass"]).hazard.kind == "people"


def test_an_authority_to_an_occupied_place_goes_on_to_a_collision():
    with taken_out("guards.require_unoccupied"):
        found = search_broken_rules("behind", only="collision")
    assert str(found.hazard) == "train 1 and train 2 are both in B up"
