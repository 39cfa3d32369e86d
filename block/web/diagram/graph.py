"""The time-distance graph: stations down the side, the clock along the top, a line a train."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from html import escape
from math import ceil

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from block.rules.line import Line
from block.web.diagram.distance_axis import DistanceAxis
from block.web.diagram.grid import STEP
from block.web.diagram.svg import (
    BOLD,
    BOLD_WIDER,
    FONTS,
    Point,
    fitted,
    paint,
    stroke,
    text,
    width_em,
)
from block.words import names, terms

WIDTH, RIGHT, TOP, FOOT = 1000, 976, 34, 48
NAME_ROOM = 150
LABEL_SIZE = 13
TICKS_MIN = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440)
MOST_TICKS = 12
STUB_SHARE = 0.5
"""A running train's position is not known, so its stub ends half way whatever the time."""


@dataclass(frozen=True)
class Run:
    """One train from one station to the next. `arrived_at` is None while it is on its way."""

    train_id: int
    train: str
    sender: str
    receiver: str
    reverse: bool
    departed_at: datetime
    arrived_at: datetime | None


@dataclass
class _Trace:
    """One train's path data by kind of line, and the spots where its number could stand."""

    numbers: dict[str, None] = field(default_factory=dict)
    paths: dict[str, list[str]] = field(default_factory=dict)
    pens: dict[str, Point] = field(default_factory=dict)
    spots: list[tuple[str, str, Point, int]] = field(default_factory=list)

    def draw(self, kind: str, start: Point, end: Point) -> None:
        move = "" if self.pens.get(kind) == start else f"M{start[0]:.1f} {start[1]:.0f}"
        self.paths.setdefault(kind, []).append(f"{move}L{end[0]:.1f} {end[1]:.0f}")
        self.pens[kind] = end


@dataclass(frozen=True)
class _Clock:
    start: datetime
    end: datetime
    left: int

    def x(self, moment: datetime) -> float:
        return self.left + (RIGHT - self.left) * ((moment - self.start) / (self.end - self.start))

    def clipped(self, one: Point, other: Point) -> tuple[Point, Point] | None:
        if other[0] < self.left or one[0] > RIGHT:
            return None

        def inside(point: Point) -> Point:
            x = min(max(point[0], self.left), RIGHT)
            if x == point[0]:
                return point
            return x, one[1] + (other[1] - one[1]) * (x - one[0]) / (other[0] - one[0])

        return inside(one), inside(other)


def time_distance(
    line: Line,
    stations: Sequence[str],
    runs: Iterable[Run],
    start: datetime,
    end: datetime,
    *,
    cursor: datetime | None = None,
) -> SafeString:
    """A script moves the cursor by setting x1 and x2 of `[data-cursor]` from the svg's data."""
    axis = DistanceAxis(line, stations, TOP)
    labels = [(fitted(names.station_name(line, c), NAME_ROOM, 14, 10), y) for c, y in axis.levels]
    left = 16 + ceil(max((width_em(words) * size for (words, size), _y in labels), default=0))
    clock = _Clock(start, max(end, start + timedelta(minutes=1)), left)
    by_train: dict[int, list[Run]] = {}
    for run in sorted(runs, key=lambda run: run.departed_at):
        by_train.setdefault(run.train_id, []).append(run)
    traces = {key: _trace(line, axis, clock, own, cursor) for key, own in by_train.items()}
    traces = {key: trace for key, trace in traces.items() if trace.paths}
    parts = [
        stroke("".join(f"M{left} {y:.0f}H{RIGHT}" for _code, y in axis.levels), "faint", 1),
        *(text(left - 8, y + 5, *label, "ink", ' text-anchor="end"') for label, y in labels),
        *_time_grid(line, clock, axis.bottom),
        *(_train(key, trace) for key, trace in traces.items()),
        *_train_numbers(traces.values()),
        *_key(left, axis.bottom + 34),
    ]
    if cursor is not None:
        x = min(max(clock.x(cursor), left), RIGHT)
        parts.append(
            f'<line data-cursor="" x1="{x:.1f}" x2="{x:.1f}" y1="{TOP - 10}" '
            f'y2="{axis.bottom + 10:.0f}" {paint(None, "occupied")} stroke-width="1.5"/>'
        )
    label = _("Time-distance graph from {start} to {end}. Trains: {trains}").format(
        start=names.clock_time(line, start),
        end=names.clock_time(line, clock.end),
        trains=names.listed(number for trace in traces.values() for number in trace.numbers),
    )
    height = round(axis.bottom + FOOT)
    return SafeString(
        f'<svg xmlns="http://www.w3.org/2000/svg" class="diagram time-distance" role="img" '
        f'aria-label="{escape(label)}" viewBox="0 0 {WIDTH} {height}" '
        f'width="{WIDTH}" height="{height}" '
        f'data-start="{start.isoformat()}" data-end="{clock.end.isoformat()}" '
        f'data-x0="{left}" data-x1="{RIGHT}" font-family="{FONTS}" fill="none" '
        f'stroke-linejoin="round">{"".join(parts)}</svg>'
    )


def _trace(
    line: Line, axis: DistanceAxis, clock: _Clock, runs: list[Run], cursor: datetime | None
) -> _Trace:
    trace = _Trace()
    standing: tuple[str, Point] | None = None
    for run in runs:
        section = line.section(run.sender, run.receiver)
        if section is None or section not in axis.spans:
            standing = None
            continue
        direction = section.direction_from(run.sender)
        from_y, to_y = axis.spans[section][:: STEP[direction]]
        leaves = clock.x(run.departed_at), from_y
        if standing and standing[0] == run.sender:
            dwell = clock.clipped(standing[1], (max(leaves[0], standing[1][0]), standing[1][1]))
            if dwell:
                trace.draw(direction, *dwell)
        if run.arrived_at:
            arrives = max(clock.x(run.arrived_at), leaves[0]), to_y
            standing = run.receiver, arrives
        else:
            now = min(clock.x(cursor or clock.end), RIGHT)
            arrives = max(now, leaves[0]), from_y + (to_y - from_y) * STUB_SHARE
            standing = None
        if not (shown := clock.clipped(leaves, arrives)):
            continue
        trace.draw(direction if run.arrived_at else f"running-{direction}", *shown)
        x, y = ((one + other) / 2 for one, other in zip(*shown, strict=True))
        if run.reverse:
            diamond = f"M{x:.0f} {y - 6:.0f}l6 6-6 6-6-6z"
            trace.paths.setdefault("reverse", []).append(diamond)
        trace.numbers[run.train] = None
        if leaves[0] >= clock.left or run is runs[-1]:
            trace.spots.append((run.train, direction, (x, y), STEP[direction]))
    return trace


def _line(kind: str, path: str) -> str:
    """Up is one solid line and down a double one, so that they differ in print as well."""
    if kind == "reverse":
        return f'<path data-mark="reverse" d="{path}" {paint("requested", "ink")}/>'
    colour = "accent" if kind.endswith("up") else "ink"
    if kind.startswith("running"):
        return stroke(path, colour, 2, "5 4")
    if kind == "up":
        return stroke(path, colour, 2.4)
    return stroke(path, colour, 3.4) + stroke(path, "surface", 1.4)


def _train(train_id: int, trace: _Trace) -> str:
    kinds = sorted(trace.paths, key=lambda kind: kind == "reverse")
    lines = "".join(_line(kind, "".join(trace.paths[kind])) for kind in kinds)
    title = escape(names.listed(trace.numbers))
    return f'<g data-train="{train_id}"><title>{title}</title>{lines}</g>'


def _train_numbers(traces: Iterable[_Trace]) -> Iterator[str]:
    """Each trip is named once, at the first of its runs that has room."""
    taken: set[tuple[int, int]] = set()
    for trace in traces:
        named = None
        for number, direction, (x, y), step in trace.spots:
            if named == (number, direction):
                continue
            width = width_em(number) * LABEL_SIZE * BOLD_WIDER
            # Beside the middle of the run, on the side that the line slopes away from.
            after = x + 8 + width <= WIDTH
            x, y = x + 8 if after else x - 8 - width, y + (0 if after == (step > 0) else 10)
            cells = {
                (column, row)
                for column in range(int(x // 8), int((x + width) // 8) + 1)
                for row in range(int((y - LABEL_SIZE) // 8), int(y // 8) + 1)
            }
            if taken.isdisjoint(cells):
                taken |= cells
                named = number, direction
                yield (
                    f'<rect x="{x - 1:.0f}" y="{y - 12:.0f}" width="{width:.0f}" height="15" '
                    f'{paint("surface")} opacity=".8"/>'
                )
                yield text(x, y, number, LABEL_SIZE, "accent" if step > 0 else "ink", BOLD)


def _time_grid(line: Line, clock: _Clock, bottom: float) -> Iterator[str]:
    span_min = (clock.end - clock.start) / timedelta(minutes=1)
    whole_days_min = 1440 * ceil(span_min / MOST_TICKS / 1440)
    step_min = next((m for m in TICKS_MIN if span_min / m <= MOST_TICKS), whole_days_min)
    step, local = timedelta(minutes=step_min), clock.start.astimezone(line.zone_info)
    since_midnight = local - local.replace(hour=0, minute=0, second=0, microsecond=0)
    tick, rules = clock.start.astimezone(UTC) + -since_midnight % step, []
    while tick <= clock.end:
        shown = tick.astimezone(line.zone_info).strftime("%m-%d" if step_min >= 1440 else "%H:%M")
        yield text(clock.x(tick), TOP - 16, shown, 13, "muted", ' text-anchor="middle"')
        rules.append(f"M{clock.x(tick):.0f} {TOP - 8}V{bottom:.0f}")
        tick += step
    yield stroke("".join(rules), "faint", 1, "2 3")


def _key(x: float, y: float) -> Iterator[str]:
    for kind, words in (
        ("up", terms.word(terms.TRACKS, "up")),
        ("down", terms.word(terms.TRACKS, "down")),
        ("running-up", pgettext("time-distance graph", "still running")),
        ("reverse", pgettext("track diagram", "reverse running")),
    ):
        sample = f"M{x + 20:.0f} {y - 10:.0f}l6 6-6 6-6-6z"
        yield _line(kind, sample if kind == "reverse" else f"M{x:.0f} {y - 4:.0f}h26")
        yield text(x + 32, y, words, 13, "muted")
        x += 56 + width_em(words) * 13
