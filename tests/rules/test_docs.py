import re
from pathlib import Path

import pytest

from block.rules.commands import COMMANDS
from block.rules.commands.base import Where
from block.rules.commands.people import LogRow
from block.rules.refusals import Code
from block.words import terms

PAGE = (Path(__file__).parents[2] / "docs" / "rules.md").read_text("utf-8")
SAID_ONCE = {"do", "working", "block", "for_station"}


@pytest.mark.parametrize(
    "name", [do for do in sorted(COMMANDS) if "supervisor" not in COMMANDS[do].roles]
)
def test_the_page_gives_each_command_with_its_fields(name):
    model = COMMANDS[name]
    row = next(each for each in PAGE.splitlines() if each.startswith(f"| `{name}`"))
    named = set(re.findall(r"`(\w+)\??`", row.split("|")[3])) | SAID_ONCE
    for mark, shared in (("*place*", Where), ("*columns*", LogRow)):
        named |= set(shared.model_fields) if mark in row else set()
    assert {field.alias or key for key, field in model.model_fields.items()} <= named
    assert ("**2**" in row) == model.needs_second_person


def test_the_page_explains_every_refusal_code():
    table = PAGE.partition("## Refusals")[2]
    assert [code for code in Code if f"`{code}`" not in table] == []


def test_every_command_has_a_label():
    assert set(terms.COMMANDS) == set(COMMANDS)
