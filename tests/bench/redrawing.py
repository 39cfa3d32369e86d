"""When a screen fetches its live part again. This follows block/static/block/live.js."""

import asyncio
import re
from contextlib import suppress
from time import perf_counter

PATIENCE_S = 4
REDRAW_AFTER_S, PHONE_REDRAW_AFTER_S = 30, 300
OVERVIEW_EVERY_S = 1
STAMP = re.compile(rb'id="picture"[^>]* data-seq="(\d+)"[^>]* data-depends-on="([^"]*)"')
PAPERWORK = re.compile(
    rb'"type": ?"(ticket_(issued|handed|copy_asked|fetched|collected)|printing_reported)"'
    rb'|"verdict": ?"right"'
)
BLOCK_STEP = re.compile(
    rb'"type": ?"(block_requested|block_approved|record_number_read_back|train_departed'
    rb'|train_arrived)"|"withheld": true, "stations"|' + PAPERWORK.pattern
)


def concerns(text, station, depends_on):
    """Whether a screen fetches its picture again for this step. A phone gives no `station`."""
    codes = [station] if station and PAPERWORK.search(text) else depends_on
    return any(b'"%s"' % code in text or b":%s:" % code in text for code in codes)


class Page:
    """`drawn` has the time and the event of each drawing, and `failures` counts the others."""

    def __init__(self, screen):
        station, _, platform = screen.post.partition("/")
        where = "console" if station == "dispatcher" else f"stations/{station}/{platform}"
        self._path = f"/lines/{screen.line.code}/{where.rstrip('/')}/"
        self._station = None if platform else station.encode()
        self.redraw_after_s = PHONE_REDRAW_AFTER_S if platform else REDRAW_AFTER_S
        self._screen, self._fetching, self._wanted = screen, None, 0
        self.shown, self.drawn_at, self.drawn, self.failures = 0, 0, [], 0
        self.skipped = set()

    async def fetch(self):
        asked_at = perf_counter()
        headers = {"X-Live": "1", "X-Seen": f"{self.shown}:"}
        status, content = await self._screen.http.ask("GET", self._path, headers=headers)
        if status != 200:
            raise ConnectionError(f"{self._path} gave {status}")
        seq, depends_on = STAMP.search(content).groups()
        self.shown, self._depends_on, self.drawn_at = int(seq), depends_on.split(), asked_at
        self.drawn.append((perf_counter(), self.shown))

    def on_event(self, seq, text):
        if not BLOCK_STEP.search(text):
            self._refresh(seq)
        elif self._depends_on == [b"*"]:
            wait_s = max(0, self.drawn_at + OVERVIEW_EVERY_S - perf_counter())
            asyncio.get_running_loop().call_later(wait_s, self._refresh, seq)
        elif self._depends_on and concerns(text, self._station, self._depends_on):
            self._refresh(seq)
        else:
            self.skipped.add(seq)
            if seq == self.shown + 1:
                self.shown = seq

    def on_heartbeat(self, head):
        if head > self.shown:
            self._refresh(head)
        elif perf_counter() - self.drawn_at > self.redraw_after_s:
            self._refresh()

    def _refresh(self, seq=None):
        if seq is None or seq > self.shown:
            self._wanted = max(self._wanted, seq or 0)
            self._fetching = self._fetching or asyncio.create_task(self._catch_up())

    async def _catch_up(self):
        asked, done = None, False
        with suppress(OSError):
            while asked is None or self._wanted > max(asked, self.shown):
                asked = self._wanted
                async with asyncio.timeout(PATIENCE_S):
                    await self.fetch()
            done = True
        self.failures += not done
        self._wanted, self._fetching = 0, None
