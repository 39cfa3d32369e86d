"""A whole city on PostgreSQL: its usual rate, the highest that holds, and twice that."""

import asyncio
import gc
import math
import resource
import time
from bisect import bisect_left
from contextlib import suppress
from dataclasses import dataclass
from random import Random
from time import perf_counter

import psutil
import uvloop

from tests.bench.figures import Figure, amount, percentile, under, withheld_s
from tests.bench.page import Page
from tests.bench.service import Stopped, service, until

LINES, SCREENS_A_LINE, WEB_PROCESSES = 20, 60, 2
RATE, LIMIT_MS, STOP_LIMIT_MS = 40, 250, 1000
RATES_ABOVE = (50, 60, 70, 85, 100, 130)
RATES_BELOW = (30, 20, 10)
STOPS = 3
SETTLE_S, RECOVERY_STEP_S = 20, 3
NAP_S, LOOK_EVERY_S = 0.003, 0.5
OPEN_FILES = 8192


@dataclass
class Spell:
    drawn_ms: list
    answered_ms: list
    done_a_second: float
    pictures_a_second: float
    given_up: int
    fetches: int
    most_stale: int
    cores: dict

    @property
    def p95_ms(self):
        return percentile(self.drawn_ms, 95)

    @property
    def holds(self):
        return self.p95_ms < LIMIT_MS and not (self.given_up or self.most_stale)

    @property
    def screens(self):
        return f"{self.given_up} given up, {self.fetches} fetches, at most {self.most_stale} stale"

    @property
    def busy(self):
        return ", ".join(f"{name} {cores:.2f}" for name, cores in self.cores.items())


async def _nap_between_reads():
    """Woken for each frame, the load would take the core from the server that is sending them.
    Real screens are on other machines. A nap can only add to the times measured."""
    while True:
        time.sleep(NAP_S)  # noqa: ASYNC251
        await asyncio.sleep(0)


def _shown_at(page, seq):
    index = bisect_left(page.pictures, seq, key=lambda picture: picture[1])
    return page.pictures[index][0] if index < len(page.pictures) else math.inf


class City:
    def __init__(self, stack, lines):
        self.stack, self.lines, self.random = stack, lines, Random(1)
        self.pages = {
            screen: Page(screen, *line.views[post])
            for line in lines
            for post, screen in line.screens.items()
        }
        self._opened, self._most_stale = [], 0

    async def open(self):
        async def on(line):
            for screen in line.screens.values():
                await self.pages[screen].open()
                self._opened.append(self.pages[screen])

        self._chores = [asyncio.create_task(each) for each in (self._watch(), _nap_between_reads())]
        await asyncio.gather(*map(on, self.lines))
        await until(lambda: all(page.pictures for page in self._opened), 60)
        gc.freeze()

    async def _watch(self):
        while True:
            await asyncio.sleep(LOOK_EVERY_S)
            now = perf_counter()
            for page in self._opened:
                page.look_at_the_socket(now)
            stale = sum(page.is_stale(now) for page in self._opened)
            self._most_stale = max(self._most_stale, stale)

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

    async def _command(self, line, due):
        with suppress(Stopped):
            seq, other, _ = await line.work()
            return due, perf_counter(), seq, self.pages[other]
        return None

    async def send(self, rate, seconds):
        """Open loop: a command is timed from when it was due, however late it could be sent."""
        began, sent = perf_counter(), []
        for moment in sorted(self.random.uniform(0, seconds) for _ in range(rate * seconds)):
            await asyncio.sleep(began + moment - perf_counter())
            line = self.random.choice([each for each in self.lines if not each.is_stopped])
            due = min(began + moment, perf_counter())
            sent.append(asyncio.create_task(self._command(line, due)))
        return sent

    async def results(self, sent):
        """Of each command: when it was due, was answered, and was on the other station's screen."""
        done = [each for each in await asyncio.gather(*sent) if each]
        with suppress(TimeoutError):
            await until(lambda: all(page.shown >= seq for *_, seq, page in done), SETTLE_S)
        return [(due, answered, _shown_at(page, seq)) for due, answered, seq, page in done]

    async def work(self, rate, seconds, afterwards=None):
        """`afterwards` is called when the last command has fallen due."""
        pages, self._most_stale = self.pages.values(), 0
        for page in pages:
            page.pictures, page.fetches, page.given_up = [], 0, 0
        before_s, began = self._used_s(), perf_counter()
        sent = await self.send(rate, seconds)
        ended, after_s = perf_counter(), self._used_s()
        pictures = sum(len(page.pictures) for page in pages)
        if afterwards:
            await afterwards()
        times = await self.results(sent)
        return Spell(
            [(shown - due) * 1000 for due, _answered, shown in times],
            [(answered - due) * 1000 for due, answered, _shown in times],
            sum(answered <= ended for _due, answered, _shown in times) / (ended - began),
            pictures / (ended - began),
            sum(page.given_up for page in pages),
            sum(page.fetches for page in pages),
            self._most_stale,
            {name: (after_s[name] - before_s[name]) / (ended - began) for name in after_s},
        )

    async def stop_ms(self, line, after_s):
        """From sending stop-all until it is answered, and until the line's last screen shows it."""
        await asyncio.sleep(after_s)
        began, pages = perf_counter(), [self.pages[each] for each in line.screens.values()]
        seq = await line.stop()
        answered = perf_counter()
        with suppress(TimeoutError):
            await until(lambda: all(page.shown >= seq for page in pages), SETTLE_S)
        return (answered - began) * 1000, (max(_shown_at(p, seq) for p in pages) - began) * 1000

    async def recovery_s(self, rate, patience_s):
        """Work goes on at `rate`, until a few seconds of it hold and no screen is stale."""
        began, spells = perf_counter(), []
        while (now := perf_counter()) - began < patience_s:
            sent = await self.send(rate, RECOVERY_STEP_S)
            spells.append((now - began, asyncio.create_task(self.results(sent))))
            if any(page.is_stale(perf_counter()) for page in self.pages.values()):
                spells.pop()[1].add_done_callback(asyncio.Task.result)
            for after_s, spell in spells:
                times = spell.result() if spell.done() else []
                if times and percentile([c - a for a, _, c in times], 95) * 1000 < LIMIT_MS:
                    return after_s
        return math.inf


def usual(city, spell, rate, seconds):
    scale = f"{len(city.pages):,} screens, {rate} commands a second for {seconds} s"
    median = f"median {amount(percentile(spell.drawn_ms, 50), 'ms')}"
    name = f"{scale}: p95 from command to the other station's new picture"
    yield under(name, spell.p95_ms, LIMIT_MS, baseline=median)
    yield Figure("Given up", str(spell.given_up), spell.screens, "0", not spell.given_up)
    yield Figure("Cores in use", spell.busy, f"{spell.pictures_a_second:.0f} pictures a second")


async def overload(city, rate, seconds, usual_rate):
    lines, recovered_s = city.lines[: min(STOPS, len(city.lines) - 1)], []

    async def recover():
        recovered_s.append(await city.recovery_s(usual_rate, 2.5 * seconds))

    stopping = [city.stop_ms(line, seconds * (0.6 + 0.12 * n)) for n, line in enumerate(lines)]
    spell, *stops = await asyncio.gather(city.work(rate, seconds, recover), *stopping)
    name, answered = f"At {rate} a second for {seconds} s", percentile(spell.answered_ms, 95)
    in_doubt = sum([await line.stations_in_doubt() for line in city.lines])
    return [
        Figure(
            f"{name}: p95 to the other station's new picture",
            amount(spell.p95_ms, "ms"),
            f"{spell.done_a_second:.0f} commands done a second, p95 {amount(answered, 'ms')}",
        ),
        Figure(f"{name}: given up", str(spell.given_up), spell.screens, "0", not spell.given_up),
        Figure(f"{name}: stations put out of touch", str(in_doubt), "", "0", not in_doubt),
        under(
            f"{name}: stop-all to its line's last screen, worst of {len(stops)}",
            max(shown for _answered, shown in stops),
            STOP_LIMIT_MS,
            baseline=f"answered in {amount(max(answered for answered, _shown in stops), 'ms')}",
        ),
        Figure(
            f"Then back at {usual_rate} a second: until it holds again",
            amount(recovered_s[0], "s"),
            target="by itself",
            held=math.isfinite(recovered_s[0]),
        ),
    ]


def figures(folder, quick, rate=None, seconds=None, overloaded=None):
    """With a `rate` or `seconds`, only that spell. `overloaded` adds an overload at that rate."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, min(OPEN_FILES, hard)), hard))
    count, long_s, step_s, overload_s = (3, 5, 1, 4) if quick else (LINES, 300, 10, 20)
    searches = not (rate or seconds or overloaded)
    rate, long_s = rate or RATE, seconds or long_s
    with (
        service(folder, count, SCREENS_A_LINE, "postgresql", WEB_PROCESSES, aged=True) as running,
        asyncio.Runner(loop_factory=uvloop.new_event_loop) as runner,
    ):
        city = City(*running)
        runner.run(city.open())
        runner.run(city.work(rate // 2 or 1, 3))
        steps = {rate: runner.run(city.work(rate, long_s))}
        yield from usual(city, steps[rate], rate, long_s)
        if searches:
            for each in RATES_ABOVE if steps[rate].holds else RATES_BELOW:
                steps[each] = runner.run(city.work(each, step_s))
                if steps[each].holds != steps[rate].holds:
                    break
            best = max((each for each in steps if steps[each].holds), default=0)
            tried = "; ".join(f"{each}: {amount(steps[each].p95_ms, 'ms')}" for each in steps)
            yield Figure(f"Highest rate that holds for {step_s} s", str(best), f"p95 at {tried}")
            overloaded = 2 * min((each for each in steps if each > best), default=best)
        if overloaded:
            yield from runner.run(overload(city, overloaded, overload_s, rate))
