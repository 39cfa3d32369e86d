"""What a command costs on a line with a long past, against a fresh line."""

import os
import shutil
from statistics import median
from time import perf_counter
from uuid import uuid4

import django

from tests.bench.figures import against
from tests.bench.service import STATIONS, TRAINS
from tests.bench.traffic import Traffic, opening, ring

ROUND = 7 * TRAINS
"""The commands that take every train one station on."""


def scratch_database():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.core.management import call_command

    call_command("migrate", verbosity=0)


class Worked:
    """A line in force in the database that is open, worked through the write path."""

    def __init__(self, earlier=0):
        from block.identity.access import Caller
        from tests.railway import Railway

        line = ring("L1", STATIONS)
        self.railway, self._traffic = Railway(line), Traffic(line, TRAINS)
        if earlier:
            _lengthen(self.railway.line_id, earlier)
        for post, command in opening(line, TRAINS):
            self.railway.ok(post, command.pop("do"), **command)
        self._actors = {c: Caller(self.railway.person(c)).actor for c in self.railway.line.stations}

    def timed_ms(self):
        from block.log import write
        from block.rules import commands

        post, _, fields = self._traffic.next()
        railway, command = self.railway, commands.parse(fields)
        railway.wait(2)
        began = perf_counter()
        answer = write.submit(railway.line_id, self._actors[post], command, uuid4(), railway.clock)
        taken_ms = (perf_counter() - began) * 1000
        assert answer.ok, answer
        self._traffic.answered(fields, answer.result)
        return taken_ms


def _lengthen(line_id, earlier):
    from django.db import connection, transaction

    from tests.bench.long_working import pad

    with transaction.atomic(), connection.cursor() as cursor:
        pad(line_id, earlier)
        cursor.execute(
            "INSERT INTO block_receipt (line_id, command_id, given_by, answer) "
            "SELECT line_id, lower(hex(randomblob(16))) AS command, 'earlier', '{}' "
            "FROM block_event ORDER BY command"
        )


def figures(folder, quick):
    from django.db import connection

    scratch_database()
    connection.close()
    empty, lines = connection.settings_dict["NAME"], {}
    earlier, rounds = (10_000, 1) if quick else (1_000_000, 5)

    def use(name):
        connection.close()
        connection.settings_dict["NAME"] = folder / name

    for name, events in (("fresh", 0), ("stored", earlier), ("long", 0)):
        shutil.copy(empty, folder / name)
        use(name)
        lines[name] = Worked(events)
    for _ in range(10 * rounds * ROUND):
        lines["long"].timed_ms()
    use("fresh")
    os.sync()
    times_ms = {name: [] for name in lines}
    for _ in range(rounds * 7):
        for name, line in lines.items():
            use(name)
            connection.cursor().execute("PRAGMA synchronous=FULL")
            times_ms[name] += [line.timed_ms() for _ in range(TRAINS)]
    fresh, stored, long = map(median, times_ms.values())
    yield against(f"A command with {earlier:,} events stored, median", stored, fresh, 1.2)
    name = f"A command after {10 * rounds * ROUND:,} others of its working, median"
    yield against(name, long, fresh, 1.2)
