"""Processor time of the busiest paths, with Lupiao's own handler and statements and with Django's.

`figures` starts a process for each database, in which `main` runs.
"""

import asyncio
import json
import sys
from contextlib import ExitStack, closing
from functools import partial
from time import process_time
from unittest import mock
from uuid import uuid4

from tests.bench.figures import Figure
from tests.bench.service import STATIONS, TRAINS
from tests.bench.traffic import Traffic, ring
from tests.stack import Stack

RUN = 7 * TRAINS // 2


class OrmRows:
    """`block.models.sql.Rows` as the ORM does it."""

    def __init__(self, model, /, **where):
        self._rows = model.objects.filter(**where)

    def _query(self, order=(), limit=0, lock=False):
        rows = self._rows.select_for_update() if lock else self._rows
        rows = rows.order_by(*order) if order else rows
        return rows[:limit] if limit else rows

    def values(self, *names, **options):
        return list(self._query(**options).values_list(*names))

    def all(self, **options):
        return list(self._query(**options))

    def get(self, **options):
        return self._query(**options).get()

    def update(self, **changes):
        self._rows.update(**changes)

    def delete(self):
        self._rows.delete()


def orm_insert(*rows, replacing=()):
    if rows:
        fields = [each.name for each in rows[0]._meta.concrete_fields if not each.primary_key]
        others = [name for name in fields if name not in replacing]
        upsert = {"update_conflicts": True, "unique_fields": replacing, "update_fields": others}
        type(rows[0]).objects.bulk_create(rows, **(upsert if replacing else {}))


def through_the_orm(*packages):
    patches = ExitStack()
    for path, module in list(sys.modules.items()):
        for name, twin in (("Rows", OrmRows), ("insert", orm_insert)):
            if path.startswith(packages) and name in vars(module):
                patches.enter_context(mock.patch.object(module, name, twin))
    return patches


class Paths:
    """One line, worked through the ASGI handler with no server in front of it."""

    def __init__(self):
        from block.identity.access import line_id_of
        from config.handler import PooledHandler
        from tests.bench.staffing import staff

        line = ring("L1", STATIONS)
        self._headers = staff(line, TRAINS, STATIONS)["headers"]
        self._traffic, self._line_id = Traffic(line, TRAINS), line_id_of("L1")
        self._loop, self.handler = asyncio.new_event_loop(), PooledHandler()

    def _ask(self, post, method, path, body=b"", **headers):
        headers |= {"Host": "localhost", "Content-Type": "application/json", **self._headers[post]}
        pairs = [(name.lower().encode(), value.encode()) for name, value in headers.items()]
        scope = {"type": "http", "method": method, "path": path, "headers": pairs}
        asked, answer = asyncio.Queue(), asyncio.Queue()
        asked.put_nowait({"type": "http.request", "body": body})
        self._loop.run_until_complete(self.handler(scope, asked.get, answer.put))
        assert answer.get_nowait()["status"] == 200
        return answer.get_nowait()["body"]

    def command(self):
        post, _, command = self._traffic.next()
        body = json.dumps({**command, "id": str(uuid4())}).encode()
        answer = json.loads(self._ask(post, "POST", "/api/v1/lines/L1/commands", body))
        self._traffic.answered(command, answer["result"])

    def redraw(self):
        self._ask("S04", "GET", "/lines/L1/stations/S04/", **{"X-Live": "1", "X-Seen": "1:"})

    def supervise(self):
        from block.supervision import enforcement

        assert enforcement.supervise(self._line_id) == []


def _spent_ms(path):
    began = process_time()
    path()
    return (process_time() - began) * 1000


def compare(path, djangos_way, rounds):
    """The means of the round in which ours gains least. The two ways take turns at every call."""
    means = []
    for _ in range(1 + rounds):
        ours = theirs = 0
        for _ in range(RUN):
            ours += _spent_ms(path) / RUN
            with djangos_way():
                theirs += _spent_ms(path) / RUN
        means.append((ours, theirs))
    return min(means[1:], key=lambda pair: pair[1] / pair[0])


def main(rounds):
    from django.core.handlers.asgi import ASGIHandler

    paths = Paths()
    djangos_handler = partial(mock.patch.object, paths, "handler", ASGIHandler())
    found = {"a command, against Django's handler": compare(paths.command, djangos_handler, rounds)}
    for name, path, *packages in (
        ("a command, against signing in by the ORM", paths.command, "block.identity"),
        ("a command, against writing by the ORM", paths.command, "block.log"),
        ("a redrawing, against the ORM", paths.redraw, "block.screens", "block.supervision"),
        ("supervising a line, against the ORM", paths.supervise, "block.supervision"),
    ):
        found[name] = compare(path, partial(through_the_orm, *packages), rounds)
    print(json.dumps(found))


def figures(folder, quick):
    script = f"from tests.bench.processor import main; main({1 if quick else 3})"
    for database in ("sqlite", "postgresql"):
        with closing(Stack(folder / database, database=database)) as stack:
            stack.data.mkdir()
            for command in (["migrate"], ["shell", "--no-imports", "-c", script]):
                done = stack.manage(*command)
                assert done.returncode == 0, done.stderr
        for name, (ours, theirs) in json.loads(done.stdout).items():
            measured = f"{ours:.2f} ms ({ours / theirs:.2f}×)"
            yield Figure(f"{database}: {name}", measured, f"{theirs:.2f} ms")
