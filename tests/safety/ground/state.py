"""Where trains and people are, what each has been told, and how a driver can move."""

from typing import NamedTuple

from tests.safety.ground.rails import GONE, Run, ends_of, station_of


class Hazard(NamedTuple):
    kind: str
    words: str

    def __str__(self):
        return self.words


class Train(NamedTuple):
    at: str
    number: str
    listed: bool = False
    """Someone has told the dispatcher or a station of this train."""
    held: bool = False
    """It ran too fast, and nobody has spoken to the driver yet."""
    doubt: str | None = None
    """`astray` or `misreported`, until its driver says where it stands."""
    over: tuple = ()
    """The points that it stands on."""
    left: str | None = None
    asked: tuple | None = None
    consent: str | None = None
    promised: tuple = ()
    spacing: tuple = ()
    written: Run | None = None
    runs: tuple = ()
    """What the driver has in hand."""
    waits: bool = False
    reverse_to: str | None = None
    strayed: bool = False
    """It went on with a ticket that an order had replaced, and that is not yet reported."""
    untrue: frozenset = frozenset()
    """The reports of it that are false and have not been put right."""
    rescues: int | None = None
    coupled: bool = False

    @property
    def name(self):
        return f"train {self.number}"

    @property
    def may_reach(self):
        runs = () if self.waits else self.runs
        return {place for run in runs for place in (*run.ahead, *run.fouls)}

    @property
    def needs(self):
        return {*self.promised, *self.may_reach}

    @property
    def sweeps(self):
        """Wherever its wheels may turn at any moment."""
        return {self.at, *self.may_reach} if self.runs else set()

    def standing(self, at, **changes):
        return Train(at, self.number, self.listed, self.held, self.doubt)._replace(**changes)


class Zone(NamedTuple):
    id: int
    stations: frozenset
    phase: str = "preparing"
    order: str | None = None
    extends: int | None = None


class Gang(NamedTuple):
    """Route-setters. They look out for the train that they were sent for, until it may move."""

    station: str
    points: tuple
    places: frozenset
    train: str | None
    lamp: bool = False


class Ground(NamedTuple):
    """`queue` is the trains stranded in one section, going up."""

    trains: tuple
    spacing: str
    points: tuple = ()
    queue: tuple = ()
    zones: tuple = ()
    stopped: frozenset = frozenset()
    informed: frozenset = frozenset()
    confirmed: frozenset = frozenset()
    closed: frozenset = frozenset()
    people: frozenset = frozenset()
    gangs: tuple = ()
    reliefs: tuple = ()
    unsigned: tuple = ()
    numbers_given: frozenset | None = None
    """None in a world that does not follow record numbers."""

    def put(self, index, train):
        return self._replace(trains=(*self.trains[:index], train, *self.trains[index + 1 :]))

    def change(self, index, **changes):
        return self.put(index, self.trains[index]._replace(**changes))

    def zone_of(self, station):
        return next((zone for zone in self.zones if station in zone.stations), None)

    def inside(self, zone, place):
        """The section that joins a zone to its new part belongs to the new part."""
        ends, old = set(ends_of(place)), [z.stations for z in self.zones if z.id == zone.extends]
        return bool(ends & zone.stations) and ends <= zone.stations.union(*old)

    def leaving_queue(self, index):
        queue = tuple(each for each in self.queue if each != index)
        return self._replace(queue=queue if queue[1:] else ())

    def turned_away(self, lying):
        """Whether some of these points are locked the other way."""
        points = dict(self.points)
        return any(points[name][0] != to and points[name][1] == "locked" for name, to in lying)

    @property
    def misinformed(self):
        return any(train.untrue for train in self.trains)


def officer_of(station):
    return f"{station}站值班员"


def _coupled(ground, index):
    rescuer = ground.trains[index]
    both = rescuer.standing(rescuer.runs[-1].ahead[0], left=station_of(rescuer.at), coupled=True)
    queue = tuple(index if each == rescuer.rescues else each for each in ground.queue)
    failed = ground.trains[rescuer.rescues].standing(GONE, listed=False)
    return ground.put(index, both).put(rescuer.rescues, failed)._replace(queue=queue)


def movements(ground):
    """Each way in which a driver can go one place further on a ticket or order in hand."""
    for index, train in enumerate(ground.trains):
        if train.rescues is not None:
            failed = ground.trains[train.rescues]
            yield f"{train.name} couples to {failed.name}", _coupled(ground, index)
            continue
        for run in () if train.waits else train.runs:
            to, rest = run.ahead[0], run.ahead[1:]
            left = station_of(train.at) or train.left
            if rest:
                runs, untrue = (run._replace(ahead=rest),), train.untrue - {"departure"}
                moved = train._replace(at=to, left=left, runs=runs, untrue=untrue)
            else:
                # A false arrival comes true only at the platform that it was reported for.
                untrue = train.untrue if to != train.runs[-1].ahead[-1] else frozenset()
                moved = train.standing(to, left=left, strayed=run != train.runs[-1], untrue=untrue)
            yield f"{train.name} runs to {to}", ground.put(index, moved).leaving_queue(index)
