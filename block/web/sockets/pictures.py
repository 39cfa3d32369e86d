"""Pushing pictures: each view that a record may have changed is drawn once, for all its sockets.

All of this runs on the event loop, except the methods that say that the painter calls them.
"""

import asyncio
import logging
import time
from collections.abc import AsyncGenerator, Hashable
from contextlib import suppress
from dataclasses import dataclass

from django.db import Error, connection
from django.utils import translation

from block.identity.access import Caller
from block.log import changes
from block.log.changes import Change
from block.log.live import Live
from block.web.sockets import feed, parts
from block.web.sockets.feed import Feed, Listener
from block.web.sockets.painter import STOP, painter
from block.web.sockets.views import Found

logger = logging.getLogger(__name__)

FIRST, SOON, LATER = 0.0, 0.75, 1.5
"""A view's slack, in seconds: see `Painter.ask`."""
ONLOOKERS_REST, LONGEST_REST_S = 150, 2
"""An onlooker rests this many times as long as it took to draw, but never until it looks stale."""
AFRESH_S, PHONE_AFRESH_S = 30, 300
"""Some things change with the time alone, such as the graph. A phone shows none of them."""
MOST_UNANSWERED = 2

SHOWN = "shown"
"""A page's answer to each picture."""

_lines: dict[Feed, "_Line"] = {}


class CannotPush(Exception):
    """The page is to fetch its picture, and subscribe again."""


@dataclass(frozen=True, eq=False)
class _Drawing:
    number: int
    seq: int
    parts: list[str]
    difference: str
    """From the drawing whose number is one less."""


class Subscriber(Listener):
    hears_records = False

    def __init__(self, caller: Caller) -> None:
        super().__init__(caller)
        self.sent = self.answered = 0
        self.has: _Drawing | None = None

    @property
    def keeps_up(self) -> bool:
        return self.sent - self.answered < MOST_UNANSWERED

    def answers(self) -> None:
        kept_up, self.answered = self.keeps_up, min(self.answered + 1, self.sent)
        if not kept_up:
            self.wake.set()


class _Canvas:
    """A view, its sockets and its latest drawing."""

    def __init__(self, line: "_Line", found: Found) -> None:
        self.line, self.view, self.language = line, found.view, found.language
        self.subscribers: frozenset[Subscriber] = frozenset()
        self.drawing: _Drawing | None = None
        self.changed_at = line.state.seq
        self.drawn_at = time.monotonic()
        self.is_held_back = self.has_failed = False
        self._took_s = 0.0
        self._painted: _Drawing | None = None

    def hear(self, change: Change, at_least: float) -> None:
        step, view = change.step, self.view
        is_own = change.by.get("number") == view.person
        if not (step is None or is_own or view.is_changed_by(change.before, step)):
            return
        self.changed_at = change.after.seq
        if step is None:
            is_first = is_own or view.station == change.by.get("station")
            self.ask(min(at_least, FIRST if is_first else SOON))
        elif is_own or (view.station in step.ends and not view.is_a_phone):
            self.ask(FIRST)
        elif view.is_a_phone:
            self.ask(SOON)
        else:
            self.ask(LATER, self.drawn_at + min(ONLOOKERS_REST * self._took_s, LONGEST_REST_S))

    def ask(self, slack_s: float, not_before: float = 0) -> None:
        self.is_held_back = not any(each.keeps_up for each in self.subscribers)
        if not self.is_held_back:
            painter.ask(self.paint, slack_s, not_before)

    def ask_if_old(self) -> None:
        if time.monotonic() - self.drawn_at > (
            PHONE_AFRESH_S if self.view.is_a_phone else AFRESH_S
        ):
            self.ask(LATER)

    def current_at(self, subscriber: Subscriber) -> int:
        """The last record at which the picture that this socket was sent is known to be right."""
        if subscriber.has is None:
            return 0
        return self.line.state.seq if subscriber.has.seq >= self.changed_at else subscriber.has.seq

    def paint(self) -> None:
        """The painter calls this."""
        drawing = None
        # The painter keeps its connection, and learns only by using it that it has broken.
        for is_last_try in (False, True):
            try:
                drawing = self._draw()
                break
            except Exception as error:
                with suppress(Error):
                    connection.close()
                if not isinstance(error, Error):
                    logger.exception("A view of line %s could not be drawn", self.view.line_id)
                    break
                if is_last_try:
                    logger.warning("Line %s has no pictures: %r", self.view.line_id, error)
        with suppress(RuntimeError):
            self.line.loop.call_soon_threadsafe(self._take, drawing)

    def _draw(self) -> _Drawing:
        self.drawn_at, state, last = time.monotonic(), self.line.state, self._painted
        with translation.override(self.language):
            cut = parts.cut(self.view.draw(state))
        difference = parts.encode(cut, last.parts if last else [])
        self._painted = _Drawing(last.number + 1 if last else 1, state.seq, cut, difference)
        self._took_s = time.monotonic() - self.drawn_at
        return self._painted

    def _take(self, drawing: _Drawing | None) -> None:
        self.drawing, self.has_failed = drawing, drawing is None
        for subscriber in self.subscribers:
            subscriber.wake.set()


class _Line:
    """A line's picture, kept in step with its feed, and the views of it."""

    def __init__(self, source: Feed, state: Live) -> None:
        self.feed, self.state, self.loop = source, state, asyncio.get_running_loop()
        self.canvases: dict[Hashable, _Canvas] = {}
        self.has_failed = False
        self._following = asyncio.create_task(self._follow())

    def leave(self, key: Hashable, subscriber: Subscriber) -> None:
        canvas = self.canvases[key]
        canvas.subscribers -= {subscriber}
        if not canvas.subscribers:
            painter.forget(self.canvases.pop(key).paint)
        if not self.canvases:
            self._following.cancel()
            self._retire()

    def _retire(self) -> None:
        if _lines.get(self.feed) is self:
            del _lines[self.feed]

    async def _follow(self) -> None:
        try:
            while True:
                self.feed.moved.clear()
                while self.state.seq < self.feed.seq:
                    records = await self.feed.records_after(self.state.seq, "dispatcher")
                    if not records:
                        raise changes.OtherLog
                    self._take([text for _seq, text in records])
                seq, own_hash = self.feed.head
                if seq == self.state.seq and own_hash != self.state.row.head_hash:
                    raise changes.OtherLog
                await self.feed.moved.wait()
        except Exception as error:
            logger.warning("Line %s is no longer followed: %r", self.feed.line_id, error)
            self.has_failed = True
            self._retire()
            for canvas in self.canvases.values():
                for subscriber in canvas.subscribers:
                    subscriber.wake.set()

    def _take(self, records: list[str]) -> None:
        # A command's records come together, and the painter must not see the line between them.
        made, state = [], self.state
        for text in records:
            made.append(changes.after(state, text))
            state = made[-1].after
        self.state = state
        for change in made:
            at_least = LATER
            if change.step is None:
                at_least = STOP if change.stops_a_zone else FIRST if change.warns else LATER
            for canvas in self.canvases.values():
                canvas.hear(change, at_least)


async def follow(subscriber: Subscriber, found: Found, state: Live) -> AsyncGenerator[str, None]:
    """Frames for one page: its latest picture, and heartbeats that say how far that is right.

    It ends when the caller's credential is revoked. Raises CannotPush.
    """
    source = feed.join(state.line_id, state.seq, subscriber)
    line = _lines.get(source) or _lines.setdefault(source, _Line(source, state))
    canvas = line.canvases.setdefault(found.key, _Canvas(line, found))
    canvas.subscribers |= {subscriber}
    heartbeat = None
    if canvas.drawing is None:
        canvas.ask(SOON)
    try:
        while not subscriber.revoked:
            subscriber.wake.clear()
            if source.went_back or line.has_failed or canvas.has_failed:
                raise CannotPush
            drawing, has = canvas.drawing, subscriber.has
            if canvas.is_held_back:
                canvas.ask(FIRST)
            if drawing and drawing is not has and subscriber.keeps_up:
                follows = drawing.number == (has.number if has else 0) + 1
                sent = drawing.difference if follows else parts.encode(drawing.parts, [])
                subscriber.has, subscriber.sent = drawing, subscriber.sent + 1
                yield f'{{"type": "picture", {_standing(canvas, subscriber)}, "parts": {sent}}}'
            if source.heartbeat is not heartbeat and (heartbeat := source.heartbeat):
                canvas.ask_if_old()
                yield f"{heartbeat[:-1]}, {_standing(canvas, subscriber)}}}"
            await subscriber.wake.wait()
    finally:
        line.leave(found.key, subscriber)
        source.leave(subscriber)


def _standing(canvas: _Canvas, subscriber: Subscriber) -> str:
    return f'"pictures": {subscriber.sent}, "current_at": {canvas.current_at(subscriber)}'
