"""After a commit: publish through Channels and wake Celery, without the command waiting for either.

Whatever is lost here is found again by the feeds' polling and by supervision's sweep.
"""

import asyncio
import logging
import queue
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

from channels.layers import get_channel_layer
from django.conf import settings

from config.celery import app

logger = logging.getLogger(__name__)

BACKLOG = 1000
PAUSE_AFTER_FAILURE_S = 1


def group_of(line_id: int) -> str:
    return f"line.{line_id}"


class _Errand:
    """A thread that takes everything that has queued up, and hands it to `run` in one batch."""

    def __init__(self, name: str, run: Callable[[list[Any]], None]) -> None:
        self._name, self._run = name, run
        self._waiting: queue.Queue[Any] = queue.Queue(BACKLOG)
        self._thread: threading.Thread | None = None
        self._starting = threading.Lock()

    def add(self, item: object) -> None:
        with self._starting:
            if self._thread is None or not self._thread.is_alive():
                self._thread = threading.Thread(target=self._work, name=self._name, daemon=True)
                self._thread.start()
        with suppress(queue.Full):
            self._waiting.put_nowait(item)

    def _work(self) -> None:
        while True:
            batch = [self._waiting.get()]
            while not self._waiting.empty():
                batch.append(self._waiting.get())
            try:
                self._run(batch)
            except Exception as error:
                logger.warning("Could not %s: %s", self._name, error)
                time.sleep(PAUSE_AFTER_FAILURE_S)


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
    for line_id in set(line_ids):
        app.send_task("block.supervise", args=[line_id], expires=5)


_publisher = _Errand("publish events", _publish)
_waker = _Errand("wake supervision", _wake)


def announce(line_id: int, records: list[tuple[int, str]]) -> None:
    if settings.REDIS_URL:
        _publisher.add((line_id, records))
        _waker.add(line_id)
