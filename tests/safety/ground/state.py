"""Where trains and people are, and what each has been told."""

from typing import NamedTuple

from tests.safety.ground.rails import OTHER, Run, ends_of


class Hazard(NamedTuple):
    """With a `cause`, it lies in the way of the train `of`, and a warning would avert it."""

    kind: str
    words: str
    of: int | None = None
    cause: tuple | None = None

    def __str__(self):
        return self.words


class Train(NamedTuple):
    at: str
    number: str
    track: str = "up"
    """The track that it was last on."""
    listed: bool = False
    """Someone has told the dispatcher or a station of this train."""
    held: bool = False
    """It ran too fast, and nobody has spoken to the driver yet."""
    kept: bool = False
    """The dispatcher holds it."""
    doubt: str | None = None
    """`astray` or `misreported`, until its driver says where it stands."""
    units: tuple = ()
    """The trains that are coupled into this one, itself included, going up."""
    unrecorded: str | None = None
    """The station that handed it a ticket which the record lacks."""
    tail: tuple = ()
    """The platform that it is partly in, while it is `at` a section or siding."""
    over: tuple = ()
    """The points that it stands on."""
    nose: tuple = ()
    """The platform that it reached into, up to the train that it has been uncoupled from."""
    left: str | None = None
    asked: tuple | None = None
    consent: str | None = None
    promised: tuple = ()
    spacing: tuple = ()
    to_the_edge: bool = False
    """When it was accepted, the zone ended at the receiver."""
    written: Run | None = None
    runs: tuple = ()
    """What the driver has in hand."""
    ran_kmh: int | None = None
    """The limit of the ticket on which it has just come in."""
    warned: frozenset = frozenset()
    """What lies in its way, and its driver has been told to stop short of."""
    recalled: bool = False
    reverse_to: tuple | None = None
    strayed: bool = False
    """It went on with a ticket that an order had replaced, and that is not yet reported."""
    untrue: frozenset = frozenset()
    """The reports of it that are false and have not been put right."""
    mistaken: bool = False
    """It was reported in at an impossible time, which gives the false report away."""
    rescues: int | None = None

    @property
    def name(self):
        return f"train {self.number}"

    @property
    def body(self):
        return (self.at, *self.tail)

    @property
    def may_reach(self):
        return {place for run in self.runs for place in (*run.ahead, *run.fouls)} - {self.at}

    @property
    def needs(self):
        return {*self.promised, *self.may_reach}

    @property
    def sweeps(self):
        """Wherever its wheels may turn at any moment."""
        return {*self.body, *self.may_reach} if self.runs else set()

    def standing(self, at, **changes):
        """Wholly in that place, with nothing in hand."""
        track = at.partition(" ")[2]
        same = self[self._fields.index("listed") : self._fields.index("tail")]
        train = Train(at, self.number, track if track in OTHER else self.track, *same)
        return train._replace(**changes)

    def at_rest(self, **changes):
        """Where it is, with nothing in hand."""
        return self.standing(self.at, tail=self.tail, over=self.over)._replace(**changes)


class Zone(NamedTuple):
    id: int
    stations: frozenset
    phase: str = "preparing"
    order: str | None = None
    extends: int | None = None
    started: bool = False
    """Trains have run on tickets, so the signals have lost track of them."""


class Gang(NamedTuple):
    """Route-setters. They look out for the train that they were sent for, until it may move."""

    station: str
    points: tuple
    places: frozenset
    train: str | None
    lamp: bool = False


class Ground(NamedTuple):
    """`queue` is the trains that share a place without having collided, going up."""

    trains: tuple
    spacing: str
    stalls: bool = False
    """Whether a train may come to a stand between two places."""
    points: tuple = ()
    clamps: frozenset = frozenset()
    queue: tuple = ()
    zones: tuple = ()
    stopped: frozenset = frozenset()
    informed: frozenset = frozenset()
    confirmed: frozenset = frozenset()
    closed: frozenset = frozenset()
    clear_of: frozenset = frozenset()
    """A closed section, with a station whose points the cause lies clear of."""
    people: tuple = ()
    without_leave: bool = False
    gangs: tuple = ()
    reliefs: tuple = ()
    unsigned: tuple = ()
    restrictions: tuple = ()
    proven: frozenset | None = None
    """The sections that have had their first train. None in a world that does not follow speeds."""
    numbers_given: frozenset | None = None
    """Record numbers and ticket ids. None in a world that does not follow them."""
    away: frozenset = frozenset()
    """The stations that have lost the server, and may work on paper."""
    papered: frozenset = frozenset()
    """The stations that have done something which the record lacks."""
    platform_writes: bool = False
    briefed: frozenset | None = None
    """The trains whose drivers have read the order back. None where the line does not ask it."""
    phone: str | None = None
    """The train whose driver has the phone."""
    compared: frozenset = frozenset()
    """Who has compared a train's written ticket with it, each with that train's number."""
    went_back: bool = False
    """To the preparation, or to an older log. A world does so once."""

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

    def units_of(self, index):
        return self.trains[index].units or (index,)

    def in_order(self, place):
        """The trains in a place, going up."""
        there = [index for index, train in enumerate(self.trains) if train.at == place]
        return [index for index in self.queue if index in there] or there

    def with_queue(self, queue):
        places = [self.trains[index].at for index in queue]
        sharing = [index for index, at in zip(queue, places, strict=True) if places.count(at) > 1]
        return self._replace(queue=tuple(sharing))

    def leaving_queue(self, index):
        return self.with_queue([i for i in self.queue if i != index]) if self.queue else self

    def with_points(self, points, position=None, lock=None):
        lying = dict(self.points)
        lying[points] = (position or lying[points][0], lock or lying[points][1])
        return self._replace(points=tuple(lying.items()))

    def turned_away(self, lying):
        """Whether some of these points are locked the other way."""
        points = dict(self.points)
        return any(points[name][0] != to and points[name][1] == "locked" for name, to in lying)

    @property
    def misinformed(self):
        return any(train.untrue for train in self.trains)


def officer_of(station):
    return f"{station}站值班员"
