"""The one thread of a web process that draws views to be pushed, the most pressing first.

A view waits here once however often it changes, and is drawn from the line as it stands when its
turn comes. So there is never more to do than one drawing of each.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

STOP = -3600.0
"""The slack of a stop. It goes before all else, and other commands wait for it."""
GIVE_WAY_TO_A_STOP_S = 0.7
SLACK_AMONG_JOBS = 6

Job = Callable[[], None]


class _Turn(NamedTuple):
    order: float
    due: float
    not_before: float
    is_stop: bool


class Painter:
    def __init__(self) -> None:
        self._waiting: dict[Job, _Turn] = {}
        self._changed = threading.Condition()
        self._no_stop = threading.Event()
        self._no_stop.set()
        self._commands = 0
        self._thread: threading.Thread | None = None

    def ask(self, job: Job, slack_s: float, not_before: float = 0) -> None:
        """Commands go first until the slack runs out, and more pressing jobs for longer still.

        So under too much load the two ends of a block stay quick, and no job waits for ever.
        """
        now = time.monotonic()
        turn = _Turn(now + SLACK_AMONG_JOBS * slack_s, now + slack_s, not_before, slack_s == STOP)
        with self._changed:
            if was := self._waiting.get(job):
                turn = _Turn(
                    min(was.order, turn.order),
                    min(was.due, turn.due),
                    min(was.not_before, not_before),
                    was.is_stop or turn.is_stop,
                )
            self._waiting[job] = turn
            if turn.is_stop:
                self._no_stop.clear()
            if self._thread is None:
                self._thread = threading.Thread(target=self._work, name="painter", daemon=True)
                self._thread.start()
            self._changed.notify()

    def forget(self, job: Job) -> None:
        with self._changed:
            self._waiting.pop(job, None)
            self._changed.notify()

    @contextmanager
    def command(self) -> Iterator[None]:
        """An ordinary command waits for a stop to be drawn. A job with slack left waits for it."""
        self._no_stop.wait(GIVE_WAY_TO_A_STOP_S)
        with self._changed:
            self._commands += 1
        try:
            yield
        finally:
            with self._changed:
                self._commands -= 1
                if self._waiting and not self._commands:
                    self._changed.notify()

    def _starts(self, turn: _Turn) -> float:
        return max(turn.not_before, turn.due) if self._commands else turn.not_before

    def _next(self) -> Job:
        with self._changed:
            while True:
                now, waiting = time.monotonic(), self._waiting
                ready = [job for job, turn in waiting.items() if self._starts(turn) <= now]
                job = min(ready, key=waiting.__getitem__, default=None)
                if not (job and waiting[job].is_stop):
                    self._no_stop.set()
                if job:
                    del waiting[job]
                    return job
                soonest = min(map(self._starts, waiting.values()), default=None)
                self._changed.wait(None if soonest is None else soonest - now)

    def _work(self) -> None:
        while True:
            self._next()()


painter = Painter()
