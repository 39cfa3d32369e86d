"""A row in every table goes from each database to each."""

import json

from tests.operations.test_backup import members, succeed
from tests.stack import ROOT

# Recording the restore changes rows of these. Before that, `restore` compares them with the log,
# and says if they differed.
CHANGED = {
    "block_livepicture",
    "block_working",
    "block_hold",
    "block_trainlogentry",
    "block_block",
    "tickets_routeticket",
}
HOP = """
from django.core.management import call_command
from tests.operations.every_table import fill, hold_a_section
call_command("restore", {source!r})
if {first}:
    fill()
hold_a_section()
call_command("backup", {target!r})
"""


def rows_of(file):
    return {
        name.removeprefix("tables/").removesuffix(".jsonl"): {
            json.dumps(json.loads(row), sort_keys=True) for row in content.splitlines()[1:]
        }
        for name, content in members(file).items()
        if name.startswith("tables/")
    }


def test_every_row_survives_in_every_direction(stacks):
    def hop(source, database, first=False):
        stack = stacks(database=database, start=False)
        target = stack.folder / "backup.zip"
        script = HOP.format(source=str(source), target=str(target), first=first)
        said = succeed(stack, "shell", "--no-imports", "-c", script)
        assert first or "differed" not in said
        return target

    file = hop(ROOT / "tests/released/c78a45a/backup.zip", "sqlite", first=True)
    for database in ("sqlite", "postgresql", "postgresql", "sqlite"):
        before = rows_of(file)
        assert [table for table in before if not before[table]] == [], "See every_table.py"
        file = hop(file, database)
        after = rows_of(file)
        assert {table for table in before if before[table] - after[table]} <= CHANGED
        assert all(len(after[table]) >= len(before[table]) for table in CHANGED)
