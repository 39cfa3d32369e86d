"""The search finds the first release's faults, and today's rules pass the same worlds."""

import re

import pytest

from tests.safety import released
from tests.safety.known_faults import FAULTS
from tests.safety.search import search

WORLDS = {world.name: world for _, world in FAULTS}


@pytest.fixture(scope="module")
def printed():
    if not released.is_in_history():
        pytest.skip(f"this clone lacks the first release, commit {released.RELEASE}")
    ended = released.search_under_the_release()
    assert ended.stderr == ""
    return ended.stdout


@pytest.mark.parametrize("name", WORLDS)
def test_under_the_released_rules_a_known_fault_has_a_counter_example(printed, name):
    hazard = re.search(rf"^# {name}: (.*)$", printed, re.MULTILINE)[1]
    assert f'world {name}"\nabout: "In the end, {hazard}."' in printed


@pytest.mark.parametrize("name", WORLDS)
def test_under_todays_rules_its_world_has_no_hazard(name):
    found = search(WORLDS[name])
    assert found.hazard is None
    assert found.transitions
