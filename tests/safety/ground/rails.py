"""The track: which places there are, and how a train gets from one to the next."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

WAITING, GONE = "outside the zone", "gone"
OTHER = {"up": "down", "down": "up"}
BEYOND = {"one_section": 0, "one_station_two_sections": 1, "two_sections": 2}
ORDERS = ("order", "set_back", "rescue", "works")
SECTION_M, TRAIN_M = 1000, 120
USUAL_KMH = {
    "line": 45,
    "restricted": 25,
    "turnout": 25,
    "coupled": 25,
    "set_back": 25,
    "shunt": 15,
}


class Run(NamedTuple):
    """A ticket, order, shunt, admission or clear signal, and the way that it lets a driver go.

    `fouls` are places that the train passes through or across without being counted in them.
    `leave` is the closed places that it is meant to enter, leave or pass.
    """

    kind: str
    start: str
    ahead: tuple
    points: tuple
    fouls: tuple
    leave: tuple = ()
    kmh: int | None = None
    begun: bool = False
    """The train has moved on it, and nobody has reported that."""
    dropped: bool = False
    """An order that the record gave up on going back to the preparation."""


def station_of(place):
    return place[0] if place[1] == " " else None


def in_section(place):
    return place[1] == "-"


def is_platform(place):
    return place[1:] in (" up", " down", " single")


def ends_of(place):
    return "" if place in (WAITING, GONE) else place.partition(" ")[0].replace("-", "")


@dataclass(frozen=True)
class Rails:
    """Places are `A up` (a platform), `A-B up` (a section), `B-C single` and `D Z` (a siding).

    For two places that meet, `points` gives how each set must lie, and `fouls` what lies across
    the way. `lie_in` gives where one stands to work a set. Trains pass `fast_points` at line speed.
    `halts` are the stations with one platform, such as `B single`.
    """

    stations: str
    loop: bool = False
    single: tuple = ()
    branches: tuple = ()
    points: dict = field(default_factory=dict)
    fouls: dict = field(default_factory=dict)
    lie_in: dict = field(default_factory=dict)
    fast_points: tuple = ()
    crossover: tuple = ()
    halts: str = ""
    kmh: dict = field(default_factory=USUAL_KMH.copy)

    @cached_property
    def links(self):
        """Each pair of neighbours, going up."""
        return [*pairwise(self.stations + self.stations[0] * self.loop), *map(tuple, self.branches)]

    def onward(self, station, direction):
        ways = self.links if direction == "up" else [link[::-1] for link in self.links]
        return [far for near, far in ways if near == station]

    def direction(self, one, other):
        return "up" if (one, other) in self.links else "down"

    def section(self, one, other, track):
        ends = f"{one}-{other}" if self.direction(one, other) == "up" else f"{other}-{one}"
        return f"{ends} {'single' if ends in self.single else track}"

    def platform(self, station, track):
        return f"{station} {'single' if station in self.halts else track}"

    def place(self, station=None, between=None, track=None, siding=None, **_):
        if siding:
            return f"{station} {siding}"
        return self.platform(station, track) if station else self.section(*between, track)

    @staticmethod
    def named(name):
        """From a name such as `platform:B:up`."""
        _, *stations, last = name.split(":")
        return f"{'-'.join(stations)} {last}"

    def station_with(self, points):
        return next(
            max(pair, key=is_platform)[0] for pair, at in self.points.items() if points in at
        )

    def with_partners(self, points):
        """Whoever stands on one set of a crossover fouls the other."""
        return {*points, *self.crossover} if set(points) & set(self.crossover) else set(points)

    def lying(self, one, other):
        return tuple((self.points.get((one, other)) or self.points.get((other, one), {})).items())

    def meet(self, one, other):
        if WAITING in (one, other) or one == other or self.lying(one, other):
            return True
        section, platform = (one, other) if in_section(one) else (other, one)
        at_its_end = in_section(section) and station_of(platform) in tuple(ends_of(section))
        tracks = {section.split()[1], platform.split()[1]}
        return at_its_end and is_platform(platform) and (len(tracks) == 1 or "single" in tracks)

    def way(self, start, end):
        """The places from one to the other, over at most one section. None if there is no way."""
        if self.meet(start, end):
            return tuple(dict.fromkeys((start, end)))
        if not (is_platform(start) and is_platform(end)) or start[0] == end[0]:
            return None
        sections = [self.section(start[0], end[0], track) for track in (start[2:], *OTHER)]
        joined = end[0] in self.onward(start[0], "up") + self.onward(start[0], "down")
        found = [each for each in sections if self.meet(start, each) and self.meet(each, end)]
        return (start, found[0], end) if joined and found else None

    def beyond(self, station, track, direction, spacing, zone):
        """Each place that an overrun might reach, with how points would have to lie for that."""
        found = []
        for far in self.onward(station, direction):
            section = self.section(station, far, track)
            places = (section, self.platform(far, track))[: BEYOND[spacing]] if far in zone else ()
            lying = self.lying(self.platform(station, track), section)
            found += [(place, lying) for place in places]
        return tuple(found)

    def run(self, kind, *places):
        pairs = list(pairwise(places))
        lying = [each for pair in pairs for each in self.lying(*pair)]
        fouls = [
            place
            for pair in pairs
            for place in self.fouls.get(pair) or self.fouls.get(pair[::-1], ())
        ]
        return Run(kind, places[0], places[1:], tuple(lying), tuple(fouls))
