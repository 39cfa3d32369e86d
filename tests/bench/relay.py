"""Command sent to event received at the other station, against a bare Channels relay."""

import asyncio
import json
import subprocess
import sys
from contextlib import contextmanager
from functools import partial
from random import Random
from time import perf_counter

import httpx
import uvloop

from tests.bench import wire
from tests.bench.figures import against, percentile
from tests.bench.service import JSON, STATIONS, service, until
from tests.stack import ROOT, free_port, wait_until

SOCKETS = 40
WARM_UP = 20
PAUSE_S = 0.03
MESSAGE = json.dumps({"text": "x" * 550}).encode()
"""About the size of an event."""


@contextmanager
def bare_relay(stack):
    port = free_port()
    command = [sys.executable, "-m", "tests.bench.bare_relay", str(port)]
    with subprocess.Popen(command, cwd=ROOT, env=stack.env) as server:
        try:
            wait_until(lambda: httpx.get(f"http://127.0.0.1:{port}/up", trust_env=False), 60)
            yield port
        finally:
            server.terminate()


class BareLine:
    def __init__(self, port):
        self._port, self._http = port, wire.Http(port, JSON)
        self._heard_at, self._random = {}, Random(1)

    async def connect(self):
        for number in range(SOCKETS):
            await wire.listen(self._port, "/", {}, partial(self._hear, number))

    def _hear(self, number, text):
        self._heard_at[number] = perf_counter()

    async def timed_ms(self):
        self._heard_at.clear()
        began = perf_counter()
        status, content = await self._http.ask("POST", "/commands", MESSAGE)
        assert status == 200, content
        await until(lambda: len(self._heard_at) == SOCKETS)
        return (self._heard_at[self._random.randrange(STATIONS)] - began) * 1000


async def in_turn(lines, rounds):
    times_ms = [[] for _ in lines]
    for line in lines:
        await line.connect()
    for _ in range(WARM_UP + rounds):
        for line, kept in zip(lines, times_ms, strict=True):
            kept.append(await line.timed_ms())
            await asyncio.sleep(PAUSE_S)
    return [kept[WARM_UP:] for kept in times_ms]


def figures(folder, quick):
    with service(folder, 1, SOCKETS) as (stack, [line]), bare_relay(stack) as port:
        ours, bare = uvloop.run(in_turn([line, BareLine(port)], 30 if quick else 210))
    for name, per_cent in (("median", 50), ("p95", 95)):
        label = f"Sent to received, {SOCKETS} sockets, {name}"
        yield against(label, percentile(ours, per_cent), percentile(bare, per_cent), 1.2)
