"""What is true on the ground, and what would be dangerous there.

Nothing here imports the rules or reads their picture: it knows only what people said and did.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

WAITING, GONE = "outside the zone", "gone"
BEYOND = {"one_section": 0, "one_station_two_sections": 1, "two_sections": 2}


class Hazard(Exception):
    def __init__(self, kind, words):
        super().__init__(words)
        self.kind = kind


@dataclass(frozen=True)
class Rails:
    """Places are `A up` (a platform), `A-B up` (a section), `B-C single` and `D Z` (a siding).

    `points` gives, for two places that meet over points, how each set must lie.
    """

    stations: str
    loop: bool = False
    single: tuple = ()
    points: dict = field(default_factory=dict)

    def next_to(self, station, direction):
        index = self.stations.index(station) + (1 if direction == "up" else -1)
        if self.loop or 0 <= index < len(self.stations):
            return self.stations[index % len(self.stations)]
        return None

    def direction(self, one, other):
        return "up" if self.next_to(one, "up") == other else "down"

    def section(self, one, other, track):
        ends = f"{one}-{other}" if self.direction(one, other) == "up" else f"{other}-{one}"
        return f"{ends} {'single' if ends in self.single else track}"

    def beyond(self, station, track, direction, spacing):
        far = self.next_to(station, direction)
        places = (self.section(station, far, track), f"{far} {track}") if far else ()
        return places[: BEYOND[spacing]]

    def run(self, *places):
        lying = [
            each
            for pair in pairwise(places)
            for each in (self.points.get(pair) or self.points.get(pair[::-1], {})).items()
        ]
        return Run(places[0], places[1:], tuple(lying))


class Run(NamedTuple):
    """A ticket or an order: from where, through what, and over which points lying how."""

    start: str
    ahead: tuple
    points: tuple


class Train(NamedTuple):
    at: str
    left: str | None = None
    asked: tuple | None = None
    consent: str | None = None
    promised: tuple = ()
    spacing: tuple = ()
    written: Run | None = None
    runs: tuple = ()
    reverse_to: str | None = None
    strayed: bool = False
    rescues: int | None = None
    coupled: bool = False

    @property
    def needs(self):
        return {*self.promised, *(place for run in self.runs for place in run.ahead)}


class Ground(NamedTuple):
    """Train `1` is `trains[0]`. `queue` is the trains stranded in one section, going up."""

    trains: tuple
    spacing: str
    points: tuple = ()
    queue: tuple = ()
    stopped: bool = False
    closed: frozenset = frozenset()
    people: frozenset = frozenset()

    def change(self, index, **changes):
        trains = list(self.trains)
        trains[index] = trains[index]._replace(**changes)
        return self._replace(trains=tuple(trains))


def station_of(place):
    return place[0] if place[1] == " " else None


def in_section(place):
    return place[1] == "-"


def _coupled(ground, index):
    trains, rescuer = list(ground.trains), ground.trains[index]
    trains[index] = Train(rescuer.runs[0].ahead[0], station_of(rescuer.at), coupled=True)
    trains[rescuer.rescues] = Train(GONE)
    queue = tuple(index if each == rescuer.rescues else each for each in ground.queue)
    return ground._replace(trains=tuple(trains), queue=queue)


def _may_meet(ground, train, rival):
    """A rescue train runs up to the failed one, which must be the nearest and stand still."""
    if train.rescues is None or ground.trains[train.rescues].runs:
        return False
    section = ground.trains[rival].at
    nearest = ground.queue[0 if train.at[0] == section[0] else -1] if ground.queue else rival
    return nearest == train.rescues


def movements(rails, ground):
    """Each way in which a driver can go one place further on a ticket or order in hand."""
    for index, train in enumerate(ground.trains):
        if train.rescues is not None:
            yield f"train {index + 1} couples to train {train.rescues + 1}", _coupled(ground, index)
            continue
        for run in train.runs:
            to, rest = run.ahead[0], run.ahead[1:]
            left = station_of(train.at) or train.left
            moved = ground.change(index, at=to, left=left, runs=(run._replace(ahead=rest),))
            if not rest:
                trains = list(ground.trains)
                trains[index] = Train(to, left, strayed=run != train.runs[-1])
                moved = ground._replace(trains=tuple(trains))
            queue = tuple(each for each in ground.queue if each != index)
            yield (
                f"train {index + 1} runs to {to}",
                moved._replace(queue=queue if queue[1:] else ()),
            )


def hazards(ground):
    lying = dict(ground.points)
    needs = [train.needs for train in ground.trains]
    for index, train in enumerate(ground.trains):
        name = f"train {index + 1}"
        for run in train.runs:
            for points, position in run.points:
                if lying[points] != (position, "locked"):
                    found = " and ".join(lying[points])
                    yield Hazard("points", f"{name} needs points {points} {position}: {found}")
        for place in needs[index] & ground.people:
            yield Hazard("people", f"{name} has an authority to {place}, where people are")
        for rival, other in enumerate(ground.trains):
            if rival != index:
                yield from _between(ground, needs, index, rival, train, other)


def _between(ground, needs, index, rival, train, other):
    one, two = f"train {index + 1}", f"train {rival + 1}"
    if index in ground.queue and rival in ground.queue:
        further_up = ground.queue.index(rival) > ground.queue.index(index)
        if any((run.ahead[0][0] == train.at[2]) == further_up for run in train.runs):
            yield Hazard("occupied", f"{one} has an order to run through {two}")
    elif train.at == other.at and train.at not in (WAITING, GONE):
        yield Hazard("collision", f"{one} and {two} are both in {train.at}")
    if other.at in needs[index] and not _may_meet(ground, train, rival):
        yield Hazard("occupied", f"{one} has an authority to {other.at}, where {two} is")
    for place in sorted(needs[index] & needs[rival]):
        yield Hazard("two_authorities", f"{one} and {two} both have an authority to {place}")
    for place in train.spacing:
        if place == other.at or place in needs[rival] or place in other.spacing:
            yield Hazard("spacing", f"{two} has {place}, within the spacing of {one}")
