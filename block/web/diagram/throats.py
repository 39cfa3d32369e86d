"""What lies beyond each end of a platform, set out one thing after another so that none collide."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import Literal

from block.rules.line import Line
from block.rules.line_format import CROSSOVER, Points
from block.rules.places import TRACKS, Track
from block.web.diagram.grid import Grid, straight_on

Kind = Literal["crossover", "siding", "fork", "points"]

WIDTHS: dict[Kind, int] = {"crossover": 72, "siding": 128, "fork": 92, "points": 50}
MERGE = 26


@dataclass(frozen=True)
class Slot:
    """`start` is measured from the platform's end."""

    kind: Kind
    to: str
    start: int
    points: tuple[Points, ...]


@dataclass(frozen=True)
class Throat:
    slots: tuple[Slot, ...]
    width: int
    splays: bool = False
    """A single platform's one rail parts into two tracks, before the first slot."""

    def fork_to(self, station: str) -> Slot | None:
        return next((s for s in self.slots if (s.kind, s.to) == ("fork", station)), None)


def throat_of(line: Line, grid: Grid, station: str, end: Track) -> Throat:
    spec, ahead = line.stations[station], straight_on(line, station, end)
    forks = [code for code in line.neighbours(station, end) if code != ahead]
    forks.sort(key=lambda code: -abs(grid.lane.get(code, grid.lane[station]) - grid.lane[station]))
    targets: list[tuple[Kind, str]] = [("crossover", CROSSOVER)]
    targets += [("siding", siding.code) for siding in spec.sidings if siding.end == end]
    targets += [("fork", code) for code in forks]
    targets += [("points", ahead)] if ahead else []
    section = line.section(station, ahead) if ahead else None
    two_tracks = (
        forks or any(p.end == end for p in spec.points) or any(s.end == end for s in spec.sidings)
    )
    splays = spec.single_platform and bool(two_tracks or (section and not section.single_track))
    slots, width = [], MERGE if splays else 0
    for kind, to in targets:
        here = [points for points in spec.points if (points.end, points.leads_to) == (end, to)]
        pairs = list(zip_longest(*([p for p in here if p.track == track] for track in TRACKS)))
        for index, pair in enumerate(pairs or ([(None, None)] if kind == "fork" else [])):
            drawn_as = "points" if index and kind != "crossover" else kind
            slots.append(Slot(drawn_as, to, width, tuple(filter(None, pair))))
            width += WIDTHS[drawn_as]
    return Throat(tuple(slots), width + (MERGE if section and section.single_track else 0), splays)
