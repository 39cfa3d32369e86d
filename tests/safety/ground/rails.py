"""The track: which places there are, and how a train gets from one to the next."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

WAITING, GONE = "outside the zone", "gone"
OTHER = {"up": "down", "down": "up"}
BEYOND = {"one_section": 0, "one_station_two_sections": 1, "two_sections": 2}


class Run(NamedTuple):
    """A ticket, order, shunt, admission or clear signal, and the way that it lets a driver go.

    `fouls` are places that the train passes through or across without being counted in them.
    """

    kind: str
    start: str
    ahead: tuple
    points: tuple
    fouls: tuple


def station_of(place):
    return place[0] if place[1] == " " else None


def in_section(place):
    return place[1] == "-"


def ends_of(place):
    return "" if place in (WAITING, GONE) else place.partition(" ")[0].replace("-", "")


@dataclass(frozen=True)
class Rails:
    """Places are `A up` (a platform), `A-B up` (a section), `B-C single` and `D Z` (a siding).

    For two places that meet, `points` gives how each set must lie, and `fouls` what lies across
    the way. `lie_in` gives where one stands to work a set. Trains pass `fast_points` at line speed.
    """

    stations: str
    loop: bool = False
    single: tuple = ()
    branches: tuple = ()
    points: dict = field(default_factory=dict)
    fouls: dict = field(default_factory=dict)
    lie_in: dict = field(default_factory=dict)
    fast_points: tuple = ()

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

    def place(self, station=None, between=None, track=None, siding=None, **_):
        return f"{station} {siding or track}" if station else self.section(*between, track)

    def lying(self, one, other):
        return tuple((self.points.get((one, other)) or self.points.get((other, one), {})).items())

    def meet(self, one, other):
        if WAITING in (one, other) or self.lying(one, other):
            return True
        section, platform = (one, other) if in_section(one) else (other, one)
        at_its_end = in_section(section) and station_of(platform) in tuple(ends_of(section))
        return at_its_end and section.split()[1] in ("single", platform.split()[1])

    def beyond(self, station, track, direction, spacing, zone):
        """Each place that an overrun might reach, with how points would have to lie for that."""
        found = []
        for far in self.onward(station, direction):
            section = self.section(station, far, track)
            places = (section, f"{far} {track}")[: BEYOND[spacing]] if far in zone else ()
            found += [(place, self.lying(f"{station} {track}", section)) for place in places]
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
