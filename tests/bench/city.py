"""A whole city on PostgreSQL: first its sockets alone, then with every screen redrawing too."""

import asyncio
import gc
import math
import resource
import time
from contextlib import suppress
from dataclasses import dataclass
from random import Random
from time import perf_counter

import psutil
import uvloop

from tests.bench.figures import Figure, amount, percentile, under, withheld_s
from tests.bench.redrawing import Page
from tests.bench.service import service, until

LINES, SCREENS_A_LINE, WEB_PROCESSES = 20, 60, 2
RATE, LIMIT_MS = 40, 250
RATES_ABOVE = (50, 60, 70, 80, 90, 100, 130, 160, 200)
RATES_BELOW = (30, 20, 10)
RATES_REDRAWING = (10, 20, 30, RATE)
REDRAWN_LIMIT_MS = 1000
SETTLE_S = 15
NAP_S = 0.003
OPEN_FILES = 8192


@dataclass
class Spell:
    received_ms: list
    redrawn_ms: list
    missed: int
    redraws_a_second: float
    failed_redraws: int
    busy: str

    @property
    def p99_ms(self):
        return percentile(self.received_ms, 99)

    @property
    def holds(self):
        return self.p99_ms < LIMIT_MS and not self.missed


async def _nap_between_reads():
    """Woken for each frame, the load would take the core from the server that is sending them.
    Real screens are on other machines. A nap can only add to the times measured."""
    while True:
        time.sleep(NAP_S)  # noqa: ASYNC251
        await asyncio.sleep(0)


class City:
    def __init__(self, stack, lines):
        self.stack, self.lines, self.random = stack, lines, Random(1)
        self.screens = [screen for line in lines for screen in line.screens.values()]

    async def connect(self):
        await asyncio.gather(*(line.connect() for line in self.lines))
        gc.freeze()

    async def open_pages(self):
        async def on(line):
            for screen in line.screens.values():
                page = Page(screen)
                await page.fetch()
                page.drawn.clear()
                pages[screen] = page

        pages = {}
        await asyncio.gather(*map(on, self.lines))
        for screen, page in pages.items():
            # Real screens were not all opened at the same moment.
            page.drawn_at = perf_counter() - self.random.uniform(0, page.redraw_after_s)
            screen.page = page

    def _used_s(self):
        def used_s(*processes):
            total_s = 0
            for process in processes:
                with suppress(psutil.Error):
                    total_s += sum(process.cpu_times()[:2])
            return total_s

        names = ["web", *(f"web-{number}" for number in range(2, WEB_PROCESSES + 1))]
        postgres = psutil.Process(self.stack.postgres.get_pid())
        return {
            "web": used_s(*(psutil.Process(self.stack.pid(name)) for name in names)),
            "supervision": used_s(psutil.Process(self.stack.pid("worker"))),
            "PostgreSQL": used_s(postgres, *postgres.children()),
            "the load": used_s(psutil.Process()),
            "withheld by the host": withheld_s(),
        }

    async def work(self, rate, seconds):
        """Open loop: a command is timed from when it was due, however late it could be sent."""
        pages = [screen.page for screen in self.screens if screen.page]
        for page in pages:
            page.drawn, page.failures = [], 0
        before_s, began, sent = self._used_s(), perf_counter(), []
        napping = asyncio.create_task(_nap_between_reads())
        moments = sorted(self.random.uniform(0, seconds) for _ in range(rate * seconds))
        for moment in moments:
            await asyncio.sleep(began + moment - perf_counter())
            line = self.random.choice(self.lines)
            due = min(began + moment, perf_counter())
            sent.append((line, due, asyncio.create_task(line.work())))
        await asyncio.gather(*(task for _, _, task in sent))
        taken_s, after_s = perf_counter() - began, self._used_s()
        redraws = sum(len(page.drawn) for page in pages)
        with suppress(TimeoutError):
            await until(lambda: all(s.seq >= s.line.seq for s in self.screens), SETTLE_S)
            await until(lambda: all(s.page.shown >= s.seq for s in self.screens if s.page), 5)
        napping.cancel()
        received_ms, redrawn_ms = [], []
        for line, due, task in sent:
            seq, other, _ = task.result()
            received_ms.append((line.heard_by_all_at.get(seq, math.inf) - due) * 1000)
            if other.page and seq not in other.page.skipped:
                drawn = (at for at, shown in other.page.drawn if shown >= seq)
                redrawn_ms.append((next(drawn, math.inf) - due) * 1000)
        return Spell(
            received_ms,
            redrawn_ms,
            sum(s.faults + max(0, s.line.seq - s.seq) for s in self.screens),
            redraws / taken_s,
            sum(page.failures for page in pages),
            ", ".join(f"{k} {(after_s[k] - before_s[k]) / taken_s:.2f}" for k in after_s),
        )


def sockets_alone(city, run, long_s, step_s):
    run(city.work(RATE // 2, 3))
    spell = run(city.work(RATE, long_s))
    scale = f"{len(city.screens):,} sockets, {RATE} commands a second for {long_s} s"
    median = f"median {amount(percentile(spell.received_ms, 50), 'ms')}"
    name = f"No redrawing: {scale}, p99 to the line's last socket"
    yield under(name, spell.p99_ms, LIMIT_MS, baseline=median)
    missed = spell.missed
    yield Figure("Events missed, repeated or out of turn", str(missed), "", "0", not missed)
    yield Figure("Cores in use", spell.busy)
    steps = {RATE: spell}
    for rate in RATES_ABOVE if spell.holds else RATES_BELOW:
        steps[rate] = run(city.work(rate, step_s))
        if steps[rate].holds != spell.holds:
            break
    best = max((rate for rate, each in steps.items() if each.holds), default="none")
    tried = "; ".join(f"{rate}: {amount(each.p99_ms, 'ms')}" for rate, each in steps.items())
    yield Figure(
        f"No redrawing: highest rate that holds for {step_s} s", f"{best} (p99 at {tried})"
    )


def redrawing(city, run, long_s, step_s):
    run(city.open_pages())
    for rate in RATES_REDRAWING:
        seconds = long_s if rate == RATE else step_s
        spell = run(city.work(rate, seconds))
        name = f"Redrawing: {rate} commands a second for {seconds} s"
        received = under(f"{name}, p99 to the last socket", spell.p99_ms, LIMIT_MS)
        received.baseline, received.held = f"{spell.missed} missed", spell.holds
        yield received
        work = f"{spell.redraws_a_second:.0f} redraws a second, {spell.failed_redraws} given up"
        yield under(
            f"{name}, p95 to the other station's new picture",
            percentile(spell.redrawn_ms, 95),
            REDRAWN_LIMIT_MS,
            baseline=f"{work}; cores: {spell.busy}",
        )


def figures(folder, quick):
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, min(OPEN_FILES, hard)), hard))
    count, long_s, step_s = (2, 5, 2) if quick else (LINES, 300, 20)
    with (
        service(folder, count, SCREENS_A_LINE, "postgresql", WEB_PROCESSES) as (stack, lines),
        asyncio.Runner(loop_factory=uvloop.new_event_loop) as runner,
    ):
        city = City(stack, lines)
        runner.run(city.connect())
        yield from sockets_alone(city, runner.run, long_s, step_s)
        yield from redrawing(city, runner.run, long_s, step_s)
