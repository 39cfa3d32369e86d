"""The grid folded into rows. Every second row is turned half round, so the folds never cross."""

from collections.abc import Collection
from itertools import pairwise
from math import ceil

from block.rules.line import Line, Section
from block.rules.places import TRACKS, Track
from block.web.diagram.grid import STEP, unrolled
from block.web.diagram.svg import Point
from block.web.diagram.throats import throat_of

PLATFORM = 76
GAP = 84
GAUGE = 22
"""From a lane's middle to either track."""
ABOVE, BELOW = 90, 56
EDGE, SIGNED_EDGE = 40, 66
FOLD_PITCH = 18


class Frame:
    def __init__(self, line: Line, drawn: Collection[str], columns: int) -> None:
        self.grid = grid = unrolled(line, drawn)
        self.sections = [s for s in line.sections if s.lower in drawn and s.upper in drawn]
        self.throats = {(c, end): throat_of(line, grid, c, end) for c in drawn for end in TRACKS}
        total = max(grid.column.values(), default=0) + 1
        rows = ceil(total / max(columns, 2))
        rows += rows % 2 if grid.closing else 0
        self.rows = [
            range(ceil(total * r / rows), ceil(total * (r + 1) / rows)) for r in range(rows)
        ]
        self._row_of = {column: r for r, row in enumerate(self.rows) for column in row}
        self._reach = {(column, end): 0 for column in range(total) for end in TRACKS}
        for (code, end), throat in self.throats.items():
            key = grid.column[code], end
            self._reach[key] = max(self._reach[key], throat.width)
        self._folds: list[list[int]] = [[] for _ in self.rows]
        self._set_lanes()
        self._set_columns()

    def row(self, station: str) -> int:
        return self._row_of[self.grid.column[station]]

    def sense(self, station: str) -> int:
        """1 where up trains run to the right, -1 where they run to the left."""
        return _sense(self.row(station))

    def centre(self, station: str) -> Point:
        return self._x[self.grid.column[station]], self.lane_y(station, self.grid.lane[station])

    def lane_y(self, station: str, lane: int) -> float:
        return self._y[self.row(station), lane]

    def beyond(self, station: str, end: Track, distance: float) -> float:
        return self.centre(station)[0] + self.sense(station) * STEP[end] * (PLATFORM / 2 + distance)

    def offset(self, station: str, track: Track) -> float:
        """Trains keep to the right."""
        return self.sense(station) * STEP[track] * GAUGE

    def reach(self, station: str, end: Track) -> int:
        """How far the longest throat in the station's column goes."""
        return self._reach[self.grid.column[station], end]

    def lane_of(self, section: Section) -> int:
        forks = self.throats[section.lower, "up"].fork_to(section.upper)
        return self.grid.lane[section.upper if forks else section.lower]

    def bend(self, section: Section, side: int) -> list[Point]:
        """The corners between rows. `side` is 1 for the up track, -1 for down, 0 for single."""
        first, last, lane = self.row(section.lower), self.row(section.upper), self.lane_of(section)
        rows = list(range(first, last + 1))
        if section is self.grid.closing:
            rows = [*range(first, len(self.rows)), *range(last + 1)]
        return [
            (self._fold_x(one, lane, side), self._y[row, lane] + _sense(row) * side * GAUGE)
            for one, other in pairwise(rows)
            for row in (one, other)
        ]

    def _fold_x(self, row: int, lane: int, side: int) -> float:
        if row == len(self.rows) - 1:
            # A ring's way back to the top, outside every fold. Its up track is the inner one.
            return FOLD_PITCH * (1 + side / 2)
        sense = _sense(row)
        nested = 2 * self._folds[row].index(lane) + (1 - side * sense) / 2
        return (self._right if sense > 0 else self._left) + sense * (GAP + FOLD_PITCH * nested)

    def _set_lanes(self) -> None:
        used = [{0} if self.grid.closing else set[int]() for _ in self.rows]
        for code, lane in self.grid.lane.items():
            used[self.row(code)].add(lane)
        for section in self.sections:
            first, last = self.row(section.lower), self.row(section.upper)
            used[first].add(lane := self.lane_of(section))
            used[last].add(lane)
            if first != last and (lane or not self.grid.closing):
                self._folds[first].append(lane)
        for fold in self._folds[:-1] if self.grid.closing else ():
            fold.append(0)
        self._y: dict[tuple[int, int], float] = {}
        for row, lanes in enumerate(used):
            self._folds[row].sort(reverse=_sense(row) > 0)
            for lane in sorted(lanes, reverse=_sense(row) < 0):
                self._y[row, lane] = len(self._y) * (ABOVE + BELOW) + ABOVE
        self.height = max(len(self._y), 1) * (ABOVE + BELOW)

    def _margin(self, parity: int) -> int:
        """The room at the right (0) or left (1), for the folds or else for direction signs."""
        nested = max(map(len, self._folds[parity::2]), default=0)
        nested += 1 if parity and self.grid.closing else 0
        if nested:
            return GAP + 2 * FOLD_PITCH * nested
        return SIGNED_EDGE if parity or len(self.rows) > 1 else EDGE

    def _set_columns(self) -> None:
        def built(row: range) -> int:
            return sum(PLATFORM + self._reach[c, "up"] + self._reach[c, "down"] for c in row)

        inner = max(built(row) + GAP * (len(row) - 1) for row in self.rows)
        self._left = self._margin(1)
        self._right = self._left + inner
        self.width = self._right + self._margin(0)
        self._x: dict[int, float] = {}
        self.gaps: list[float] = []
        for index, row in enumerate(self.rows):
            self.gaps.append(gap := (inner - built(row)) / max(len(row) - 1, 1))
            along = 0.0
            for column in row:
                along += self._reach[column, "down"] + PLATFORM / 2
                self._x[column] = self._right - along if index % 2 else self._left + along
                along += PLATFORM / 2 + self._reach[column, "up"] + gap


def _sense(row: int) -> int:
    return -1 if row % 2 else 1
