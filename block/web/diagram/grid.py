"""A line unrolled onto a grid: going up is one column on, and each branch has a lane."""

from collections import deque
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import count

from block.rules.line import Line, Section
from block.rules.places import TRACKS, Track, opposite

STEP: dict[Track, int] = {"up": 1, "down": -1}


@dataclass
class Grid:
    """`closing` is the section that makes a ring of lane 0, when all of a loop is drawn."""

    column: dict[str, int] = field(default_factory=dict)
    lane: dict[str, int] = field(default_factory=dict)
    closing: Section | None = None


def straight_on(line: Line, station: str, end: Track) -> str | None:
    """The neighbour that the rails run straight to. Any other at that end forks off."""
    order = list(line.stations)
    return min(
        line.neighbours(station, end),
        key=lambda code: (
            code not in line.main_line,
            order.index(code) > order.index(station),
            line.stations[code].depot,
        ),
        default=None,
    )


def unrolled(line: Line, drawn: Collection[str]) -> Grid:
    """Parts that do not touch one another follow each other in the line's order."""
    ring = line.spec.loop and all(code in drawn for code in line.main_line)
    grid = Grid(closing=line.section(line.main_line[-1], line.main_line[0]) if ring else None)
    for root in line.in_order(drawn):
        if root not in grid.column:
            columns = _place_part(line, drawn, grid, root)
            shift = max(grid.column.values(), default=-1) + 1 - min(columns.values())
            grid.column |= {code: column + shift for code, column in columns.items()}
    return grid


def _place_part(line: Line, drawn: Collection[str], grid: Grid, root: str) -> dict[str, int]:
    columns: dict[str, int] = {}
    taken: set[tuple[int, int]] = set()
    waiting: deque[tuple[str, int, str | None]] = deque([(root, 0, None)])
    while waiting:
        first, at, junction = waiting.popleft()
        chain = {first: at}
        for end in TRACKS:
            onward = _straight_run(line, drawn, grid, first, end)
            chain |= {code: at + STEP[end] * n for n, code in enumerate(onward, start=1)}
        lane = 1 if grid.closing and first not in line.main_line else 0
        # A column to spare at each end holds the fork, or the stub where the line goes on.
        span = range(min(chain.values()) - 1, max(chain.values()) + 2)
        if junction:
            lane = _free_lane(taken, span, columns[junction], grid.lane[junction])
        taken |= {(column, lane) for column in span}
        columns |= chain
        grid.lane |= dict.fromkeys(chain, lane)
        forks = [
            (other, column + STEP[end], code)
            for code, column in chain.items()
            for end in TRACKS
            for other in line.neighbours(code, end)
            if other in drawn and other not in columns
        ]
        # The fork furthest along goes nearest, so that those behind it pass outside.
        waiting += sorted(forks, key=lambda fork: fork[1] * (columns[fork[2]] - fork[1]))
    return columns


def _straight_run(
    line: Line, drawn: Collection[str], grid: Grid, here: str, end: Track
) -> Iterator[str]:
    while (there := straight_on(line, here, end)) and there in drawn:
        if straight_on(line, there, opposite(end)) != here:
            return
        if line.section(here, there) is grid.closing:
            return
        yield there
        here = there


def _free_lane(taken: set[tuple[int, int]], span: range, fork_column: int, start: int) -> int:
    def nearest(side: int) -> tuple[int, int, int]:
        lanes = (lane for lane in count(start + side, side) if lane)
        lane = next(n for n in lanes if not any((column, n) in taken for column in span))
        crossed = sum((fork_column, n) in taken for n in range(start + side, lane, side))
        return crossed, abs(lane - start), lane

    return min(nearest(1), nearest(-1), key=lambda choice: choice[:2])[2]
