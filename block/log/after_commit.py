"""After a commit: publish through Channels and wake Celery, without the command waiting for either.

Whatever is lost here is found again by the feeds' polling and by supervision's sweep.
"""

import asyncio
import atexit
import logging
import queue
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from typing import Any

from celery import current_app
from channels.layers import get_channel_layer
from django.conf import settings

logger = logging.getLogger(__name__)

BACKLOG = 1000
PAUSE_AFTER_FAILURE_S = 1
WAIT_AT_EXIT_S = 10
GATHER_WAKES_S = 0.3
"""One task checks all that has happened in this time, and not while the screens are being told."""

IN_THIS_PROCESS: list[Callable[[int, list[tuple[int, str]]], None]] = []
"""Those who are told of a line's records directly. They must return at once."""


def group_of(line_id: int) -> str:
    return f"line.{line_id}"


class _BatchThread:
    """A thread that takes everything that has queued up, and hands it to `run` in one batch."""

    def __init__(self, name: str, run: Callable[[list[Any]], None], gather_s: float = 0) -> None:
        self._name, self._run, self._gather_s = name, run, gather_s
        self._waiting: queue.Queue[Any] = queue.Queue(BACKLOG)
        self._thread: threading.Thread | None = None
        self._starting = threading.Lock()
        self._exiting = threading.Event()
        atexit.register(self._finish)

    def add(self, item: object) -> None:
        with self._starting:
            if self._thread is None or not self._thread.is_alive():
                self._thread = threading.Thread(target=self._work, name=self._name, daemon=True)
                self._thread.start()
        with suppress(queue.Full):
            self._waiting.put_nowait(item)

    def _finish(self) -> None:
        # A short command would lose its push, and a thread cut off in native code aborts it.
        if self._thread and self._thread.is_alive():
            self._exiting.set()
            with suppress(queue.Full):
                self._waiting.put_nowait(None)
            self._thread.join(WAIT_AT_EXIT_S)

    def _work(self) -> None:
        while not (self._exiting.is_set() and self._waiting.empty()):
            taken = [self._waiting.get()]
            self._exiting.wait(self._gather_s)
            while not self._waiting.empty():
                taken.append(self._waiting.get())
            try:
                if batch := [item for item in taken if item is not None]:
                    self._run(batch)
            except Exception as error:
                logger.warning("Could not %s: %s", self._name, error)
                self._exiting.wait(PAUSE_AFTER_FAILURE_S)


@cache
def _loop() -> asyncio.AbstractEventLoop:
    # The layer keeps one connection for each loop, so the publishing thread keeps one loop.
    return asyncio.new_event_loop()


def _publish(batch: list[tuple[int, list[tuple[int, str]]]]) -> None:
    layer = get_channel_layer()
    for line_id, records in batch:
        sending = layer.group_send(group_of(line_id), {"type": "records", "records": records})
        _loop().run_until_complete(asyncio.wait_for(sending, 2))


def _wake(line_ids: list[int]) -> None:
    current_app.send_task("block.supervise", args=sorted(set(line_ids)), expires=5)


_publisher = _BatchThread("publish events", _publish)
_waker = _BatchThread("wake supervision", _wake, GATHER_WAKES_S)


_silent = ContextVar("silent", default=False)


@contextmanager
def silence() -> Iterator[None]:
    """For a database that is not in service: REDIS_URL may lead to the screens of one that is."""
    token = _silent.set(True)
    try:
        yield
    finally:
        _silent.reset(token)


def announce(line_id: int, records: list[tuple[int, str]]) -> None:
    if settings.REDIS_URL and not _silent.get():
        for tell in IN_THIS_PROCESS:
            tell(line_id, records)
        _publisher.add((line_id, records))
        _waker.add(line_id)
