"""The grid broken into rows. In every row, as on every screen, up trains run to the right."""

from collections.abc import Collection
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
ABOVE, BELOW = 90, 58
EDGE, SIGNED_EDGE = 40, 66
LEAD_IN = 40
"""How far before a row's first station a section from the row above comes in."""
CONNECTOR = 24
FOLD_PITCH = 18
"""No drawing uses it. It is a released name."""

Strands = list[list[Point]]
"""A line that may break off at the end of one row and go on in another."""


class Frame:
    def __init__(self, line: Line, drawn: Collection[str], columns: int) -> None:
        self.grid = grid = unrolled(line, drawn)
        self.sections = [s for s in line.sections if s.lower in drawn and s.upper in drawn]
        self.throats = {(c, end): throat_of(line, grid, c, end) for c in drawn for end in TRACKS}
        total = max(grid.column.values(), default=0) + 1
        rows = ceil(total / max(columns, 2))
        self.rows = [
            range(ceil(total * r / rows), ceil(total * (r + 1) / rows)) for r in range(rows)
        ]
        self._row_of = {column: r for r, row in enumerate(self.rows) for column in row}
        self._reach = {(column, end): 0 for column in range(total) for end in TRACKS}
        for (code, end), throat in self.throats.items():
            key = grid.column[code], end
            self._reach[key] = max(self._reach[key], throat.width)
        self.broken = [
            s for s in self.sections if s is grid.closing or self.row(s.lower) != self.row(s.upper)
        ]
        self._set_lanes()
        self._set_columns()

    def row(self, station: str) -> int:
        return self._row_of[self.grid.column[station]]

    def centre(self, station: str) -> Point:
        return self._x[self.grid.column[station]], self.lane_y(station, self.grid.lane[station])

    def lane_y(self, station: str, lane: int) -> float:
        return self._y[self.row(station), lane]

    def beyond(self, station: str, end: Track, distance: float) -> float:
        return self.centre(station)[0] + STEP[end] * (PLATFORM / 2 + distance)

    def offset(self, track: Track) -> float:
        """Trains keep to the right."""
        return STEP[track] * GAUGE

    def reach(self, station: str, end: Track) -> int:
        """How far the longest throat in the station's column goes."""
        return self._reach[self.grid.column[station], end]

    def lane_of(self, section: Section) -> int:
        forks = self.throats[section.lower, "up"].fork_to(section.upper)
        return self.grid.lane[section.upper if forks else section.lower]

    def break_in(self, section: Section, track: Track | None) -> tuple[Point, Point]:
        """Where a section leaves its row at the right, and where it comes in at the left."""
        lane, offset = self.lane_of(section), STEP[track] * GAUGE if track else 0
        return (
            (self._right + GAP + 8, self.lane_y(section.lower, lane) + offset),
            (SIGNED_EDGE - LEAD_IN, self.lane_y(section.upper, lane) + offset),
        )

    def _set_lanes(self) -> None:
        used = {(self.row(code), lane) for code, lane in self.grid.lane.items()}
        used |= {(self.row(c), self.lane_of(s)) for s in self.sections for c in (s.lower, s.upper)}
        self._y = {key: n * (ABOVE + BELOW) + ABOVE for n, key in enumerate(sorted(used))}
        self.height = max(len(self._y), 1) * (ABOVE + BELOW)

    def _set_columns(self) -> None:
        def built(row: range) -> int:
            return sum(PLATFORM + self._reach[c, "up"] + self._reach[c, "down"] for c in row)

        inner = max(built(row) + GAP * (len(row) - 1) for row in self.rows)
        self._right = SIGNED_EDGE + inner
        self.width = self._right + (GAP + 8 + CONNECTOR if self.broken else EDGE)
        self._x: dict[int, float] = {}
        self.gaps: list[float] = []
        for row in self.rows:
            self.gaps.append(gap := (inner - built(row)) / max(len(row) - 1, 1))
            along: float = SIGNED_EDGE
            for column in row:
                along += self._reach[column, "down"] + PLATFORM / 2
                self._x[column] = along
                along += PLATFORM / 2 + self._reach[column, "up"] + gap
