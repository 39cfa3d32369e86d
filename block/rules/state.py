"""The picture: what is known of a line now. Its size follows the traffic, not the history."""

from dataclasses import dataclass, field, fields
from datetime import date, datetime
from typing import Any, Literal

from pydantic import TypeAdapter

from block.rules import places
from block.rules.instrument.state import Pair
from block.rules.line_format import Spacing
from block.rules.places import Place, Track
from block.rules.procedures.state import EquipmentFault, Run
from block.rules.routes import Position
from block.rules.values import Actor, MoveKind, Report, Reverse, Series, TicketFault, Way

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


@dataclass(frozen=True)
class Train:
    """`places` is one place, none while being admitted, or several while it is `unlocated`."""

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

    @property
    def station(self) -> str | None:
        """The station where the train is, at a platform or in a siding."""
        if len(self.places) != 1 or places.is_section(self.places[0]):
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

    @property
    def replaces_ticket(self) -> bool:
        """Such an order keeps the ticket's holds, and only a ticket's holds include the section."""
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
    """People on the track with the dispatcher's leave."""

    id: int
    working: int
    name: str
    place: Place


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

    def trains_of(self, working: int) -> list[Train]:
        return [train for train in self.trains.values() if train.working == working]

    def trains_at(self, place: Place) -> list[Train]:
        return [train for train in self.trains.values() if place in train.places]

    def holder_of(self, place: Place) -> Train | None:
        return next(
            (self.trains[m.train_id] for m in self.moves.values() if place in m.holds), None
        )

    def working_at(self, station: str) -> Working | None:
        return next((w for w in self.workings.values() if station in w.stations), None)

    def working_over(self, place: Place) -> Working | None:
        return next((w for w in self.workings.values() if place in w.places), None)

    def people_at(self, place: Place) -> list[str]:
        parties = [party.name for party in self.parties.values() if party.place == place]
        return parties + [n for s in self.sheets.values() if place in s.places for n in s.people]

    def is_held(self, train: Train) -> bool:
        """Whether the train is held for running too fast."""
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
