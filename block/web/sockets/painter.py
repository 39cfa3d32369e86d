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
GIVE_WAY_TO_COMMANDS_S = 0.04
"""Beside a drawing, a command waits for the interpreter again after each of its many queries."""
SLACK_AMONG_JOBS = 6
OUT_OF_TURN_EVERY_S = 0.1
"""While there is more pressing work, an overdue job is drawn only this often."""

Job = Callable[[], None]


class _Turn(NamedTuple):
    order: float
    due: float
    not_before: float
    is_stop: bool
    has_slack: bool

    @property
    def rank(self) -> tuple[bool, bool, float]:
        """Among those that may start. One with slack has then waited long enough for its share."""
        return not self.is_stop, not self.has_slack, self.order


class Painter:
    def __init__(self) -> None:
        self._waiting: dict[Job, _Turn] = {}
        self._changed = threading.Condition()
        self._no_stop = threading.Event()
        self._no_stop.set()
        self._commands = 0
        self._out_of_turn_at = 0.0
        self._thread: threading.Thread | None = None

    def ask(self, job: Job, slack_s: float, not_before: float = 0) -> None:
        """A job with slack waits for commands, and for the jobs that have none. Once it is overdue
        it gets a small share, so the two ends of a block stay quick and no job waits for ever."""
        now = time.monotonic()
        order, due = now + SLACK_AMONG_JOBS * slack_s, now + slack_s
        turn = _Turn(order, due, not_before, slack_s == STOP, slack_s > 0)
        with self._changed:
            if was := self._waiting.get(job):
                turn = _Turn(
                    min(was.order, turn.order),
                    min(was.due, turn.due),
                    min(was.not_before, not_before),
                    was.is_stop or turn.is_stop,
                    was.has_slack and turn.has_slack,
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

    def _starts(self, turn: _Turn, is_pressed: bool) -> float:
        if not turn.has_slack:
            return turn.due + GIVE_WAY_TO_COMMANDS_S if self._commands else 0
        if not is_pressed:
            return turn.not_before
        return max(turn.not_before, turn.due, self._out_of_turn_at + OUT_OF_TURN_EVERY_S)

    def _next(self) -> Job:
        with self._changed:
            while True:
                now, waiting = time.monotonic(), self._waiting
                is_pressed = self._commands > 0 or not all(t.has_slack for t in waiting.values())
                starts = {job: self._starts(turn, is_pressed) for job, turn in waiting.items()}
                ready = [job for job, at in starts.items() if at <= now]
                job = min(ready, key=lambda each: waiting[each].rank, default=None)
                if not (job and waiting[job].is_stop):
                    self._no_stop.set()
                if job:
                    if waiting.pop(job).has_slack:
                        self._out_of_turn_at = now
                    return job
                self._changed.wait(min(starts.values()) - now if starts else None)

    def _work(self) -> None:
        while True:
            self._next()()


painter = Painter()
