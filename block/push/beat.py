"""The beat that a process's feeds keep together, so that one look at the database serves all."""

import asyncio
import time
from collections.abc import Callable
from typing import Any

from channels.db import database_sync_to_async

from block import access, health
from block.access import Caller

BEAT_S = 1.5
GATHER_S = 0.02

Sight = tuple[dict[int, dict[str, Any]], list[Caller]]

_began = time.monotonic()


def in_a_thread(function: Callable[..., Any]) -> Callable[..., Any]:
    # Not the one thread that all consumers share: a slow query would stall every socket.
    return database_sync_to_async(function, thread_sensitive=False)


async def next_beat() -> None:
    # A timer may fire a moment early, which must not count as a beat still to come.
    await asyncio.sleep(BEAT_S + GATHER_S - (time.monotonic() + GATHER_S - _began) % BEAT_S)


class _Look:
    gathering: "_Look | None" = None

    def __init__(self) -> None:
        self.callers: dict[int, list[Caller]] = {}
        self.sight = asyncio.create_task(self._take())

    async def _take(self) -> Sight:
        try:
            await asyncio.sleep(GATHER_S)
        finally:
            _Look.gathering = None
        sight: Sight = await in_a_thread(self._ask)()
        return sight

    def _ask(self) -> Sight:
        everyone = [caller for on_line in self.callers.values() for caller in on_line]
        return health.pulses(self.callers), access.revoked(everyone)


async def look(line_id: int, callers: list[Caller]) -> tuple[dict[str, Any], list[Caller]]:
    """The line's pulse, and the callers of any line whose credentials have been revoked."""
    shared = _Look.gathering = _Look.gathering or _Look()
    shared.callers[line_id] = callers
    pulses, revoked = await asyncio.shield(shared.sight)
    return pulses[line_id], revoked
