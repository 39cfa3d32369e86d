"""The picture: what is known of a line now. Its size follows the traffic, not the history."""

from collections.abc import Collection
from dataclasses import dataclass, field, fields
from datetime import date, datetime
from typing import Any, Literal

from pydantic import TypeAdapter

from block.rules import places
from block.rules.instrument.state import Pair
from block.rules.line_format import Spacing
from block.rules.paperwork import Driver, Paper
from block.rules.places import Place, Track
from block.rules.procedures.state import EquipmentFault, Run
from block.rules.routes import Position
from block.rules.values import (
    POINTS_STEPS,
    Actor,
    DoubtCause,
    Listing,
    MoveKind,
    Report,
    Reverse,
    RollEntry,
    Series,
    TicketFault,
    Way,
)

Phase = Literal["preparing", "in_force", "ending"]
Step = Literal["requested", "approved", "read_back", "ticketed", "handed", "running"]

PICTURE_VERSION = 1


@dataclass(frozen=True)
class Working:
    """One spell of telephone block. With `extends`, the new part of another, being prepared."""

    id: int
    stations: tuple[str, ...]
    places: tuple[Place, ...]
    trains_expected: int
    spacing: Spacing
    declared_at: datetime
    reason: str | None = None
    phase: Phase = "preparing"
    extends: int | None = None
    order_number: str | None = None
    stopped: bool = False
    unacknowledged: tuple[str, ...] = ()
    confirmed: tuple[str, ...] = ()
    proven: tuple[str, ...] = ()
    paper_numbers_due: tuple[str, ...] = ()
    on_paper: tuple[str, ...] = ()
    """The stations that went on with paper. The zone stands still until it is prepared again."""
    tickets_unknown: bool = False
    """Tickets may be out that the record lacks, until every station has stated its last number."""
    was_in_force: bool = False
    """Set when it goes back to the preparation."""
    start_order: int | None = None
    """The starting order's place in the register, where each driver must read it back."""


@dataclass(frozen=True)
class LastReport:
    """What withdrawing a train's latest report would have to put back."""

    report: Report
    station: str
    move: int
    left: Place | None
    proved: str | None = None
    rescued: "Train | None" = None
    took_ticket: bool = False
    """The arrival ended a ticket, or an order that had replaced one."""
    old_target: Place | None = None
    """Where that replaced ticket led, if not to here."""
    given_up: tuple[Place, ...] = ()
    """What else the arrival freed: the rest of the train's extent, and of its holds."""
    points: tuple[tuple[str, Position], ...] = ()
    """How the points lay that its authority relied on."""
    uncollected: str | None = None
    """The ticket that it arrived on, until someone scans it."""


@dataclass(frozen=True)
class DoubtfulArrival:
    """An arrival too early to be this train's. The places of its block stay held."""

    move: int
    holds: tuple[Place, ...]
    proves: str | None = None


@dataclass(frozen=True)
class Train:
    """An extent and a set of units.

    `places` is everywhere that the train is or, while it is `unlocated`, may be. It is empty while
    the train is being admitted. `coupled` has the numbers of the failed trains that it took on.
    """

    id: int
    working: int
    number: str
    track: Track
    places: tuple[Place, ...]
    unlocated: bool = False
    on_points: tuple[str, ...] = ()
    coupled: tuple[str, ...] = ()
    reverse: Reverse | None = None
    last_report: LastReport | None = None
    doubted_arrival: Place | None = None
    """Unless the train is at this platform after all, its driver may still have a ticket."""
    only_rumoured: bool = False
    """No report of an arrival stands for it, and it has never been located."""
    fouls: tuple[Place, ...] = ()
    """Those of its places that it only blocks, by standing on points that lead there."""
    formation: tuple[str, ...] = ()
    """The order of its units in the up direction, where known. It is itself the empty text."""
    beside: tuple[int, ...] = ()
    """Trains that it may share a place with until it arrives elsewhere, as after uncoupling."""
    hold: str | None = None
    """Why the dispatcher holds it."""
    doubtful: DoubtfulArrival | None = None
    briefed: bool = False
    """Its driver has read the starting order back, where the line asks for that."""

    @property
    def stands_in(self) -> tuple[Place, ...]:
        return tuple(place for place in self.places if place not in self.fouls)

    @property
    def sections(self) -> tuple[Place, ...]:
        return tuple(filter(places.is_section, self.stands_in))

    @property
    def station(self) -> str | None:
        """The station where the whole train is, at a platform or in a siding."""
        if len(self.places) != 1 or self.on_points or places.is_section(self.places[0]):
            return None
        return places.stations_of(self.places[0])[0]


@dataclass(frozen=True)
class Move:
    """A block, or any other authority for a train to move. A train has at most one."""

    id: int
    kind: MoveKind
    train_id: int
    way: Way
    step: Step
    step_at: datetime
    holds: tuple[Place, ...] = ()
    relies_on: tuple[str, ...] = ()
    record_number: str | None = None
    approved_at: datetime | None = None
    approved_on: date | None = None
    ticket: str | None = None
    speed_kmh: int | None = None
    recalled: bool = False
    ticket_fault: TicketFault | None = None
    rescues: int | None = None
    passes: tuple[Place, ...] = ()
    """Places that it comes close to. A train may stand there, but none is let move there."""
    speed_reasons: tuple[str, ...] = ()
    arrival_tried: bool = False
    """The receiver tried to report the arrival before the departure had been entered."""
    timed_from: datetime | None = None
    """The hand-over, when the departure was entered too late to time the run from."""
    over_ticket: bool | None = None
    paper: Paper = field(default_factory=Paper)

    @property
    def under_way(self) -> bool:
        """The driver has the authority, and may be moving with no further word."""
        return self.step in ("handed", "running")

    @property
    def ends_by_arrival(self) -> bool:
        """A rescue ends with the coupling, and a works train's run with the order out."""
        return self.kind not in ("rescue", "works")

    @property
    def replaces_ticket(self) -> bool:
        if self.over_ticket is not None:
            return self.over_ticket
        # Older records do not say. Of their orders, only one over a ticket holds its section.
        return self.kind in ("set_back", "ordered") and self.way.section in self.holds


@dataclass(frozen=True)
class Alarm:
    id: int
    working: int
    kind: str
    raised_at: datetime
    train: str | None
    places: tuple[Place, ...]
    stations: tuple[str, ...]
    facts: dict[str, Any]


@dataclass(frozen=True)
class Order:
    """An order that some addressee has still to read back."""

    id: int
    working: int
    order_number: str
    template: str
    details: dict[str, Any]
    waiting: tuple[str, ...]
    drivers_waiting: tuple[str, ...]


@dataclass(frozen=True)
class PointsState:
    position: Position | None = None
    secured_by: Literal["clamp", "panel"] | None = None
    forced: bool = False
    doubtful: bool = False
    clamp_left: bool = False
    """A clamp is or may be on, though it no longer shows how the points lie."""

    @property
    def clamped(self) -> bool:
        return self.secured_by == "clamp" or self.clamp_left


@dataclass(frozen=True)
class Sheet:
    """A route being set by hand. `done` counts the steps made at each set of points to work."""

    id: int
    working: int
    station: str
    platform: Track
    to: str
    track: Track
    positions: dict[str, Position]
    done: dict[str, int]
    people: tuple[str, ...]
    places: tuple[Place, ...]
    lamp: bool = False


@dataclass(frozen=True)
class Party:
    """People on the track, with the dispatcher's leave or without."""

    id: int
    working: int
    name: str
    place: Place
    has_leave: bool = True


@dataclass(frozen=True)
class Restriction:
    """A temporary speed limit. It belongs to the line, and outlives any working."""

    id: int
    places: tuple[Place, ...]
    speed_kmh: int
    order_number: str
    reason: str


@dataclass(frozen=True)
class Doubt:
    """Why the picture around a station may be out of date, until the station answers."""

    cause: DoubtCause
    since: datetime


@dataclass(frozen=True)
class Duty:
    """Who answers for a station. With `by_telephone`, the dispatcher works it for them."""

    shift: int
    name: str
    number: str | None
    by_telephone: bool = False


@dataclass(frozen=True)
class Proposal:
    """An exception that waits for a second person. `effect` is what the first one saw it do."""

    id: int
    working: int
    command: dict[str, Any]
    by: Actor
    effect: str


@dataclass
class Picture:
    version: int = PICTURE_VERSION
    counters: dict[str, int] = field(default_factory=dict)
    workings: dict[int, Working] = field(default_factory=dict)
    trains: dict[int, Train] = field(default_factory=dict)
    moves: dict[int, Move] = field(default_factory=dict)
    """By train id."""
    queues: dict[Place, tuple[int, ...]] = field(default_factory=dict)
    """The stated order of the trains stranded in a section, in the up direction."""
    reports: dict[str, dict[Place, str | None]] = field(default_factory=dict)
    closed: dict[Place, str] = field(default_factory=dict)
    parties: dict[int, Party] = field(default_factory=dict)
    points: dict[str, PointsState] = field(default_factory=dict)
    sheets: dict[int, Sheet] = field(default_factory=dict)
    alarms: dict[int, Alarm] = field(default_factory=dict)
    orders: dict[int, Order] = field(default_factory=dict)
    proposals: dict[int, Proposal] = field(default_factory=dict)
    series: dict[str, Series] = field(default_factory=dict)
    duty: dict[str, Duty] = field(default_factory=dict)
    instruments: dict[str, Pair] = field(default_factory=dict)
    runs: dict[int, Run] = field(default_factory=dict)
    faults: dict[int, EquipmentFault] = field(default_factory=dict)
    restrictions: dict[int, Restriction] = field(default_factory=dict)
    clear_of_points: dict[Place, tuple[str, ...]] = field(default_factory=dict)
    """For a closed section, the stations whose points its cause lies clear of."""
    roll: dict[int, RollEntry] = field(default_factory=dict)
    """By train id."""
    doubts: dict[str, Doubt] = field(default_factory=dict)
    """By station."""
    numbers_lost: dict[str, date] = field(default_factory=dict)
    """By station: the operating day whose record numbers a restored backup may lack."""
    drivers: dict[str, Driver] = field(default_factory=dict)
    """By staff number."""
    listings: dict[int, Listing] = field(default_factory=dict)
    """By working, once it has met another system's list of trains."""

    def copy(self) -> "Picture":
        """Shallow is enough: the values in the tables are replaced, never changed."""
        tables = {f.name: dict(getattr(self, f.name)) for f in fields(self) if f.name != "version"}
        return Picture(self.version, **tables)

    def to_json(self) -> str:
        return _ADAPTER.dump_json(self).decode()

    def to_mapping(self) -> dict[str, Any]:
        mapping: dict[str, Any] = _ADAPTER.dump_python(self, mode="json")
        return mapping

    @staticmethod
    def from_json(text: str) -> "Picture":
        return _ADAPTER.validate_json(text)

    def train_numbered(self, number: str) -> Train | None:
        return next((train for train in self.trains.values() if train.number == number), None)

    def carrier_of(self, number: str) -> str:
        """The number that a train goes by: another's, while it is coupled to that one."""
        return next(
            (each.number for each in self.trains.values() if number in each.coupled), number
        )

    def trains_of(self, working: int) -> list[Train]:
        return [train for train in self.trains.values() if train.working == working]

    def trains_at(self, place: Place) -> list[Train]:
        return [train for train in self.trains.values() if place in train.places]

    def holders_of(self, place: Place) -> list[Train]:
        """One at most, but for moves that only pass the place."""
        moves = (m for m in self.moves.values() if place in m.holds or place in m.passes)
        doubtful = (t for t in self.trains.values() if t.doubtful and place in t.doubtful.holds)
        return [*(self.trains[move.train_id] for move in moves), *doubtful]

    def holder_of(self, place: Place) -> Train | None:
        return next(iter(self.holders_of(place)), None)

    def roll_of(self, working: int) -> list[RollEntry]:
        return [entry for entry in self.roll.values() if entry.working == working]

    def on_the_roll(self, number: str) -> RollEntry | None:
        return next((entry for entry in self.roll.values() if entry.number == number), None)

    def with_new_part(self, working: Working) -> list[Working]:
        """A zone and its new part, which are one stretch of line. Either may be given."""
        whole = working.extends or working.id
        return [each for each in self.workings.values() if whole in (each.id, each.extends)]

    def may_be_clamped(self, key: str) -> bool:
        """Also when route-setters have put the clamp on, and not yet closed their sheet."""
        clamp = POINTS_STEPS.index("clamp")
        on_a_sheet = any(sheet.done.get(key, 0) > clamp for sheet in self.sheets.values())
        return on_a_sheet or self.points.get(key, PointsState()).clamped

    def is_being_asked(self, station: str) -> bool:
        """Whether a new outage would add nothing to what the station must say anyway."""
        working = self.working_at(station)
        starts_afresh = (
            working is not None
            and working.tickets_unknown
            and station in working.paper_numbers_due
            and station not in self.reports
        )
        return station in self.doubts or starts_afresh

    def clamps_at(self, stations: Collection[str]) -> list[str]:
        return [
            key
            for key, state in self.points.items()
            if state.clamped and key.partition(":")[0] in stations
        ]

    def working_at(self, station: str) -> Working | None:
        return next((w for w in self.workings.values() if station in w.stations), None)

    def working_over(self, place: Place) -> Working | None:
        return next((w for w in self.workings.values() if place in w.places), None)

    def people_at(self, place: Place, *, but_with_leave: bool = False) -> list[str]:
        parties = [
            party.name
            for party in self.parties.values()
            if party.place == place and not (but_with_leave and party.has_leave)
        ]
        return parties + [n for s in self.sheets.values() if place in s.places for n in s.people]

    def is_held(self, train: Train) -> bool:
        """By the dispatcher, for a doubtful arrival, or for running too fast."""
        return bool(train.hold or train.doubtful) or self.ran_too_fast(train)

    def ran_too_fast(self, train: Train) -> bool:
        return any(
            (alarm.kind, alarm.train, alarm.working) == ("overspeed", train.number, train.working)
            for alarm in self.alarms.values()
        )

    def is_secured(self, positions: dict[str, Position]) -> bool:
        return not self.unsecured(positions)

    def unsecured(self, positions: dict[str, Position]) -> list[str]:
        """Those of a route's points that are not known to be fixed in the right position."""
        return [
            key
            for key, position in positions.items()
            if (state := self.points.get(key)) is None
            or state.position != position
            or state.secured_by is None
        ]


_ADAPTER = TypeAdapter(Picture)
