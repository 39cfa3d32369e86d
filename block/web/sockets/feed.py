"""One feed for each line in each web process. It hears the layer once, for all of its sockets.

Every beat it also asks the database how far the log has got, so sockets stay right when a message
is dropped or Redis is down. They are only slower.
"""

import asyncio
import json
import logging
import time
from collections import deque
from collections.abc import AsyncGenerator, Collection
from contextlib import suppress
from itertools import islice

from channels.layers import get_channel_layer

from block.identity.access import Caller
from block.log import after_commit, visibility
from block.log.after_commit import group_of
from block.web.sockets.beat import BEAT_S, in_a_thread, look, next_beat

logger = logging.getLogger(__name__)

DEAF_AFTER_S = 5
RECENT = 256

_feeds: dict[int, "Feed"] = {}

HEARTBEAT = '{"type": "heartbeat"'
"""How a heartbeat's frame begins."""


class LogWentBack(Exception):
    """The database no longer has what the feed has passed on, as after a failover that lost it."""


class Listener:
    hears_records = True

    def __init__(self, caller: Caller) -> None:
        self.caller = caller
        self.revoked = False
        self.wake = asyncio.Event()


class Feed:
    def __init__(self, line_id: int, seq: int) -> None:
        self.line_id, self.seq = line_id, seq
        self.recent: deque[tuple[int, str]] = deque(maxlen=RECENT)
        self.listeners: set[Listener] = set()
        self.heartbeat: str | None = None
        self.head = -1, ""
        """The seq and hash that the database gave at the last beat."""
        self.moved = asyncio.Event()
        """Set at each record and each beat, before any listener is woken."""
        self.went_back = False
        self.loop = asyncio.get_running_loop()
        self._shown: dict[tuple[int, str], list[tuple[int, str]]] = {}
        """By seq and role. Every socket of a role asks for the same records at the same moment."""
        self._heard_at = time.monotonic()
        self._tasks = [asyncio.create_task(self._hear()), asyncio.create_task(self._beat())]

    def leave(self, listener: Listener) -> None:
        self.listeners.discard(listener)
        if not self.listeners:
            self._retire()
            for task in self._tasks:
                task.cancel()

    def _retire(self) -> None:
        if _feeds.get(self.line_id) is self:
            del _feeds[self.line_id]

    def _wake(self, *, everyone: bool) -> None:
        self.moved.set()
        for listener in self.listeners:
            if everyone or listener.hears_records:
                listener.wake.set()

    def take(self, records: Collection[tuple[int, str]]) -> None:
        reached = self.seq
        for seq, text in records:
            if seq == self.seq + 1:
                self.recent.append((seq, text))
                self.seq = seq
                self._shown.clear()
        if self.seq > reached:
            self._wake(everyone=False)

    async def _catch_up(self, head: int | None = None) -> None:
        while head is None or self.seq < head:
            records = await in_a_thread(visibility.stored_records)(self.line_id, self.seq)
            if not records:
                return
            self.take(records)

    async def _hear(self) -> None:
        while True:
            try:
                await self._subscribe_and_hear()
            except Exception as error:
                logger.warning("Line %s hears no push: %r", self.line_id, error)
                await asyncio.sleep(1)

    async def _subscribe_and_hear(self) -> None:
        layer, group = get_channel_layer(), group_of(self.line_id)
        channel = await layer.new_channel()
        try:
            await layer.group_add(group, channel)
            # What was published before the subscription began need not wait for the next beat.
            await self._catch_up()
            while True:
                # Silence means that the layer has forgotten us: a quiet line has our own probes.
                async with asyncio.timeout(DEAF_AFTER_S):
                    message = await layer.receive(channel)
                self._heard_at = time.monotonic()
                if records := message.get("records"):
                    self.take(records)
                    await self._catch_up(records[-1][0])
        finally:
            with suppress(Exception):
                async with asyncio.timeout(1):
                    await layer.group_discard(group, channel)

    async def _probe(self) -> None:
        if time.monotonic() - self._heard_at < BEAT_S:
            return
        with suppress(Exception):
            async with asyncio.timeout(BEAT_S):
                await get_channel_layer().group_send(group_of(self.line_id), {"type": "probe"})

    async def _beat(self) -> None:
        while True:
            await asyncio.gather(self._check(), self._probe(), next_beat())

    async def _check(self) -> None:
        listeners, reached = list(self.listeners), self.seq
        try:
            heartbeat, revoked = await look(self.line_id, [each.caller for each in listeners])
            await self._catch_up(heartbeat["head"])
        except Exception as error:
            # With no heartbeat the screens go stale, which is the truth without a database.
            logger.warning("Line %s has no heartbeat: %r", self.line_id, error)
            return
        if heartbeat["head"] < reached:
            self.went_back = True
            self._retire()
        for listener in listeners:
            listener.revoked |= listener.caller in revoked
        push = time.monotonic() - self._heard_at < DEAF_AFTER_S
        self.heartbeat = json.dumps({"type": "heartbeat", **heartbeat, "push": push})
        self.head = heartbeat["head"], heartbeat.get("head_hash", "")
        self._wake(everyone=True)

    async def records_after(self, seq: int, role: str) -> list[tuple[int, str]]:
        """For a `seq` that is behind the feed's."""
        if shown := self._shown.get((seq, role)):
            return shown
        if self.recent and self.recent[0][0] <= seq + 1:
            newest = list(islice(reversed(self.recent), self.seq - seq))[::-1]
            shown = [(at, visibility.record_for(text, role)) for at, text in newest]
            # Only the database knows whether a station's reason not to see them still stands.
            if role != "station" or shown == newest:
                self._shown[seq, role] = shown
                return shown
        page: list[tuple[int, str]] = await in_a_thread(visibility.records_for)(
            self.line_id, seq, role
        )
        return page


def _hear_at_once(line_id: int, records: list[tuple[int, str]]) -> None:
    """What this process has written need not go round by Redis. Called in a command's thread."""
    if feed := _feeds.get(line_id):
        with suppress(RuntimeError):
            feed.loop.call_soon_threadsafe(feed.take, records)


after_commit.IN_THIS_PROCESS.append(_hear_at_once)


def join(line_id: int, head: int, listener: Listener) -> Feed:
    feed = _feeds.get(line_id) or _feeds.setdefault(line_id, Feed(line_id, head))
    feed.listeners.add(listener)
    return feed


async def follow(line_id: int, caller: Caller, after: int, head: int) -> AsyncGenerator[str, None]:
    """Frames for one socket: each event after `after`, once and in order, and heartbeats.

    It ends when the caller's credential is revoked. Raises LogWentBack.
    """
    listener, role, heartbeat = Listener(caller), caller.role, None
    feed = join(line_id, head, listener)
    try:
        while not listener.revoked:
            listener.wake.clear()
            if feed.went_back:
                raise LogWentBack
            while after < feed.seq and (records := await feed.records_after(after, role)):
                after = records[-1][0]
                for _, text in records:
                    yield text
            if feed.heartbeat is not heartbeat and (heartbeat := feed.heartbeat):
                yield heartbeat
            await listener.wake.wait()
    finally:
        feed.leave(listener)
