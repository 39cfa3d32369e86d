"""A live page as the server meets it: see live.js and connection.js. It paints nothing."""

import asyncio
import re
from contextlib import suppress
from time import perf_counter
from urllib.parse import urlencode

from tests.bench import wire

STALE_AFTER_S, QUIET_S, DEAD_S, LONGEST_BEHIND_S = 4, 3, 4, 60
POLL_PATIENCE_S, FETCH_PATIENCE_S, TELL_EVERY_S = 2, 15, 0.5
CURRENT_AT = re.compile(rb'"current_at": (\d+)')
HEAD = re.compile(rb'"head": ?(\d+)')
SEQ = re.compile(rb' data-seq="(\d+)"')


class Page:
    """`pictures` has the time and the seq of each that came. `given_up` counts the requests that
    had no answer in time, and the sockets that were dropped as dead."""

    def __init__(self, screen, path, view):
        self._screen, self._path, self._view = screen, path, view
        self._is_tablet = screen.post != "dispatcher" and "/" not in screen.post
        self._socket, self._asking, self._owed, self._told_at = None, {}, [], 0
        self._pushed = self.shown = screen.line.seq
        self.pictures, self.fetches, self.given_up = [], 0, 0

    async def open(self):
        self.current_at = self._in_touch_at = self._heard_at = perf_counter()
        await self._connect()

    def is_stale(self, now):
        return now - self.current_at > STALE_AFTER_S

    def _is_cut_off(self):
        return perf_counter() - self._in_touch_at > STALE_AFTER_S

    async def _connect(self):
        if self._socket:
            self._socket.close()
        line, self._socket, self._heard_at = self._screen.line, None, perf_counter()
        query = urlencode({"view": self._view, "seen": f"{self.shown}:", "screen": "open"})
        path = f"/ws/v1/lines/{line.code}?{query}"
        self._socket = await wire.listen(line.port, path, self._screen.headers, self._hear)

    def _say(self, text):
        if self._socket:
            wire.say(self._socket, text)
        else:
            # The first frames can come with the answer to the handshake.
            asyncio.get_running_loop().call_later(0.01, self._say, text)

    def _hear(self, text):
        now, is_picture = perf_counter(), text.startswith(b'{"type": "picture"')
        self._pushed = int(CURRENT_AT.search(text)[1])
        if is_picture:
            self._say(b"shown")
        else:
            self._heard_at = now
            self._owed.append((int(HEAD.search(text)[1]), now))
        self._show(is_picture)

    def _show(self, is_picture):
        for _head, at in self._owed:
            if at - self._in_touch_at <= STALE_AFTER_S and at - self.current_at < LONGEST_BEHIND_S:
                self._in_touch_at = max(self._in_touch_at, at)
        if self._is_cut_off():
            return self._ask(self._fetch, FETCH_PATIENCE_S)
        now, self.shown = perf_counter(), max(self.shown, self._pushed)
        if is_picture:
            self.pictures.append((now, self.shown))
        reached = [at for head, at in self._owed if head <= self.shown]
        self.current_at = max([self.current_at, *reached])
        self._owed = [(head, at) for head, at in self._owed if head > self.shown]
        if self._is_tablet and now - self._told_at >= TELL_EVERY_S:
            self._told_at = now
            self._say(b"current")
        return None

    def look_at_the_socket(self, now):
        if now - self._heard_at > DEAD_S:
            self.given_up += self._connect not in self._asking
            self._ask(self._connect, 16)
        if now - self._heard_at > QUIET_S or self._connect in self._asking:
            self._ask(self._poll, POLL_PATIENCE_S)

    def _ask(self, request, patience_s):
        async def patiently():
            is_answered = False
            with suppress(OSError):
                async with asyncio.timeout(patience_s):
                    await request()
                is_answered = True
            self.given_up += not is_answered
            del self._asking[request]

        if request not in self._asking:
            self._asking[request] = asyncio.create_task(patiently())

    async def _get(self, path, headers=None):
        status, content = await self._screen.http.ask("GET", path, headers=headers)
        if status != 200:
            raise ConnectionError(f"{path} gave {status}")
        return content

    async def _poll(self):
        word = "current" if self._is_tablet and not self._is_cut_off() else "open"
        pulse = await self._get(f"/api/v1/lines/{self._screen.line.code}/pulse?screen={word}")
        if self._is_cut_off() or int(HEAD.search(pulse)[1]) != self.shown:
            self._ask(self._fetch, STALE_AFTER_S)
        else:
            self.current_at = self._in_touch_at = perf_counter()

    async def _fetch(self):
        asked_at, self.fetches = perf_counter(), self.fetches + 1
        content = await self._get(self._path, {"X-Live": "1", "X-Seen": f"{self.shown}:"})
        self.shown = max(self.shown, int(SEQ.search(content)[1]))
        self.current_at = max(self.current_at, asked_at)
        self._in_touch_at = max(self._in_touch_at, asked_at)
        self._show(is_picture=True)
