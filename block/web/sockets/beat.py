"""The beat that a process's feeds keep together, so that one look at the database serves all."""

import asyncio
import logging
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from channels.db import database_sync_to_async

from block.identity import access
from block.identity.access import Caller
from block.supervision import out_of_touch
from block.web import health

logger = logging.getLogger(__name__)

BEAT_S = 1.5
GATHER_S = 0.02
GATHER_TABLETS_S = 0.2

Sight = tuple[dict[int, dict[str, Any]], list[Caller]]

_began = time.monotonic()
# Heartbeats never wait behind sockets that connect or catch up, or the rest would reconnect too.
_BEATING = ThreadPoolExecutor(3, "beat")


def in_a_thread(function: Callable[..., Any]) -> Callable[..., Any]:
    # Not the one thread that all consumers share: a slow query would stall every socket.
    return database_sync_to_async(function, thread_sensitive=False)


def _on_the_beat(function: Callable[..., Any]) -> Callable[..., Any]:
    return database_sync_to_async(function, thread_sensitive=False, executor=_BEATING)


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
        sight: Sight = await _on_the_beat(self._ask)()
        return sight

    def _ask(self) -> Sight:
        everyone = [caller for on_line in self.callers.values() for caller in on_line]
        return health.heartbeats(self.callers), access.revoked(everyone)


async def look(line_id: int, callers: list[Caller]) -> tuple[dict[str, Any], list[Caller]]:
    """The line's heartbeat, and the callers of any line whose credentials have been revoked."""
    shared = _Look.gathering = _Look.gathering or _Look()
    shared.callers[line_id] = callers
    heartbeats, revoked = await asyncio.shield(shared.sight)
    return heartbeats[line_id], revoked


async def vouch_for_the_server() -> None:
    """For as long as a web process runs. It stops with the event loop, and with the database."""
    while True:
        try:
            await _on_the_beat(out_of_touch.server_heard)()
        except Exception as error:
            logger.warning("Could not record that the server is up: %r", error)
        await next_beat()


class _Tablets:
    """All tablets answer the same heartbeat, so their answers are recorded together."""

    def __init__(self) -> None:
        self._waiting: set[tuple[int, str]] = set()
        self._recording: asyncio.Task[None] | None = None

    def heard(self, line_id: int, station: str) -> None:
        self._waiting.add((line_id, station))
        if self._recording is None or self._recording.done():
            self._recording = asyncio.create_task(self._record())

    async def _record(self) -> None:
        while self._waiting:
            await asyncio.sleep(GATHER_TABLETS_S)
            heard, self._waiting = self._waiting, set()
            try:
                await _on_the_beat(out_of_touch.heard)(heard)
            except Exception as error:
                logger.warning("Could not record which tablets are in touch: %r", error)


tablets = _Tablets()
