import ast
import re
from dataclasses import replace
from pathlib import Path

import pytest

from block.rules.refusals import Refused
from block.training.rehearsal.scenario import SHIPPED
from tests.safety.essence import essence
from tests.safety.explore import explore
from tests.safety.search import Pictures, search
from tests.safety.small_worlds import SMALL
from tests.safety.worlds import WORLDS

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
PAGES = [ROOT / "docs" / name for name in ("safety.md", "safety-evidence.md")]
BY_NAME = {world.name: world for world in WORLDS}


@pytest.mark.parametrize("name", ["two_sections", "set_back", "rescue", "paper_beside_the_server"])
def test_a_world_has_no_hazard_and_no_dead_end_and_is_as_large_as_the_page_says(name):
    world = BY_NAME[name]
    found = search(world)
    assert found.hazard is None
    assert {each.do for each in world.alphabet} <= found.accepted
    row = rf"\| `{name}` .*\| {found.states:,} \| {found.transitions:,} \|"
    assert re.search(row, PAGES[1].read_text(encoding="utf-8"))


def test_a_working_that_cannot_be_ended_is_found_and_printed(capsys):
    world = SMALL["following"]
    no_arrivals = [each for each in world.commands if each.do != "report_arrival"]
    assert explore([replace(world, commands=no_arrivals)]) == 1
    printed = capsys.readouterr().out
    assert "can never be ended" in printed
    assert printed.rstrip().endswith("# train 1 runs to B-C up")


@pytest.mark.parametrize("name", ["recalling", "guarded", "two_stranded"])
def test_pictures_that_are_taken_as_the_same_accept_the_same_commands_to_the_same_effect(name):
    pictures, compared = Pictures(SMALL[name], (Refused,)), 0

    def answers(record):
        following = pictures.following(record)
        return [(each, essence(after.picture, SMALL[name])) for each, after, _ in following]

    for record in pictures.records:
        for _, after, _ in pictures.following(record):
            standing_for_it = pictures.records[pictures.number(after)]
            if after.picture != standing_for_it.picture and compared < 150:
                compared += 1
                assert answers(after) == answers(standing_for_it)
        if compared == 150:
            break
    assert compared > 50


@pytest.mark.parametrize("file", sorted(path.name for path in HERE.glob("ground/*.py")))
def test_the_ground_shares_no_code_with_the_rules(file):
    nodes = list(ast.walk(ast.parse((HERE / "ground" / file).read_text(encoding="utf-8"))))
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    outside = {name for name in imported if not name.startswith("tests.safety.ground")}
    assert outside <= {"dataclasses", "functools", "itertools", "typing"}
    assert not any(isinstance(node, ast.Import) for node in nodes)


def test_every_test_scenario_and_world_that_the_pages_name_exists():
    page = "".join(each.read_text(encoding="utf-8") for each in PAGES)
    source = "".join(path.read_text(encoding="utf-8") for path in HERE.parent.rglob("test_*.py"))
    tests = set(re.findall(r"`(test_\w+)`", page))
    scenarios = set(re.findall(r"`([\w-]+\.yaml)`", page))
    paths = set(re.findall(r"\b(tests/[\w/.*]*\w)", page))
    assert all([tests, scenarios, paths])
    assert [name for name in tests if f"def {name}(" not in source] == []
    assert [name for name in scenarios if not (SHIPPED / name).exists()] == []
    assert [name for name in paths if not any(ROOT.glob(name))] == []
    assert [name for name in BY_NAME if f"| `{name}` " not in page] == []
