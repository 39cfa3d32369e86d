"""What can happen, in the past tense. Each class is a record type of the log.

An event says everything that applying it needs, so a replay never decides again. A field may be
added with a default; none may be removed or change its meaning.
"""

import re
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cache
from typing import Any, Literal

from pydantic import TypeAdapter

from block.rules.line_format import Spacing
from block.rules.places import Place, Track
from block.rules.routes import Position
from block.rules.values import (
    Actor,
    MoveKind,
    PanelOperation,
    PointsStep,
    Report,
    Series,
    TicketFault,
    Way,
)

EVENT_VERSION = 1

TYPES: dict[str, type["Event"]] = {}
_NAMES: dict[type["Event"], str] = {}


@dataclass(frozen=True, kw_only=True)
class Event:
    """A subclass is a record type, named after it. One whose name ends in Event is only a base."""

    working: int | None = None

    def __init_subclass__(cls) -> None:
        if not cls.__name__.endswith("Event"):
            _NAMES[cls] = re.sub(r"(?<!^)(?=[A-Z])", "_", cls.__name__).lower()
            TYPES[_NAMES[cls]] = cls


@dataclass(frozen=True, kw_only=True)
class WorkingEvent(Event):
    working: int = field()


@dataclass(frozen=True, kw_only=True)
class TrainEvent(WorkingEvent):
    train: str
    train_id: int


@dataclass(frozen=True, kw_only=True)
class MoveEvent(TrainEvent):
    move: int


# The line and its record


@dataclass(frozen=True, kw_only=True)
class LineDefined(Event):
    line: dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class CommandRefused(Event):
    command: dict[str, Any]
    refusal: str
    message: str
    template: str
    details: dict[str, Any]


# Starting and ending


@dataclass(frozen=True, kw_only=True)
class FailureDeclared(WorkingEvent):
    stations: tuple[str, ...]
    places: tuple[Place, ...]
    trains_expected: int
    spacing: Spacing
    reason: str | None
    line: dict[str, Any]
    extends: int | None = None


@dataclass(frozen=True, kw_only=True)
class ZoneExtended(WorkingEvent):
    """With `absorbed`, that working was the new part, and its trains now belong to this one."""

    stations: tuple[str, ...]
    places: tuple[Place, ...]
    trains_expected: int
    absorbed: int | None = None


@dataclass(frozen=True, kw_only=True)
class CountCorrected(WorkingEvent):
    trains_expected: int
    reason: str


@dataclass(frozen=True, kw_only=True)
class TrainLocated(TrainEvent):
    """The train is here and nowhere else."""

    place: Place
    track: Track
    on_points: tuple[str, ...] = ()
    queue: tuple[int, ...] | None = None
    reason: str | None = None


@dataclass(frozen=True, kw_only=True)
class TrainRemoved(TrainEvent):
    reason: str


@dataclass(frozen=True, kw_only=True)
class PlatformsReported(WorkingEvent):
    station: str
    seen: dict[Place, str | None]


@dataclass(frozen=True, kw_only=True)
class BlockStarted(WorkingEvent):
    order_number: str


@dataclass(frozen=True, kw_only=True)
class SectionConfirmedClear(WorkingEvent):
    place: Place
    direction: Track


@dataclass(frozen=True, kw_only=True)
class SpacingChanged(WorkingEvent):
    spacing: Spacing


@dataclass(frozen=True, kw_only=True)
class BlockEnded(WorkingEvent):
    order_number: str
    repair_reported_by: str | None


@dataclass(frozen=True, kw_only=True)
class WorkingClosed(WorkingEvent):
    how: Literal["restored", "abandoned"]
    reason: str | None = None
    confirmed_with: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ReturnedToPreparing(WorkingEvent):
    trains_expected: int
    reason: str


@dataclass(frozen=True, kw_only=True)
class PaperNumberStated(WorkingEvent):
    station: str
    record_numbers: tuple[str, ...]
    series: tuple[Series, ...]


# One block


@dataclass(frozen=True, kw_only=True)
class BlockRequested(MoveEvent):
    way: Way


@dataclass(frozen=True, kw_only=True)
class BlockApproved(MoveEvent):
    record_number: str
    series: Series
    date: date
    holds: tuple[Place, ...]
    relies_on: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class BlockRefused(MoveEvent):
    reason: str


@dataclass(frozen=True, kw_only=True)
class RecordNumberReadBack(MoveEvent):
    record_number: str


@dataclass(frozen=True, kw_only=True)
class TicketIssued(MoveEvent):
    ticket: str
    way: Way
    record_number: str
    order_number: str
    reverse_order_number: str | None
    date: date
    speed_kmh: int
    first_train: bool
    first_train_stamp: bool
    signed_by: str
    relies_on: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class TicketHanded(MoveEvent):
    ticket: str


@dataclass(frozen=True, kw_only=True)
class TicketVoided(MoveEvent):
    ticket: str
    reason: str
    retrieved: bool
    lost: bool
    relies_on: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class TicketFaultReported(MoveEvent):
    ticket: str
    fault: TicketFault


@dataclass(frozen=True, kw_only=True)
class TrainDeparted(MoveEvent):
    way: Way
    ticket: str | None
    observed_at: datetime | None


@dataclass(frozen=True, kw_only=True)
class TrainArrived(MoveEvent):
    """`left` is the place that the arrival frees."""

    kind: MoveKind
    way: Way
    left: Place | None
    observed_at: datetime | None
    ticket: str | None
    ticket_fault: TicketFault | None
    record_number: str | None
    series: Series | None
    proved: str | None


@dataclass(frozen=True, kw_only=True)
class BlockCancelled(MoveEvent):
    reason: str
    record_number: str | None
    series: Series | None


@dataclass(frozen=True, kw_only=True)
class BlockRecalled(MoveEvent):
    ticket: str | None
    places: tuple[Place, ...]


# Other movements


@dataclass(frozen=True, kw_only=True)
class MoveAuthorised(MoveEvent):
    """Any authority but a block. An admission also brings its train into the picture."""

    kind: MoveKind
    way: Way
    holds: tuple[Place, ...]
    relies_on: tuple[str, ...]
    speed_kmh: int | None = None
    rescues: int | None = None


@dataclass(frozen=True, kw_only=True)
class MoveWithdrawn(MoveEvent):
    """The move ends without an arrival. Its train stays where it was last reported."""

    ticket: str | None
    cause: Literal["cancelled", "located", "set_back", "ordered", "paper"]
    reason: str | None = None


@dataclass(frozen=True, kw_only=True)
class TrainsCoupled(TrainEvent):
    failed_train: str
    failed_train_id: int


@dataclass(frozen=True, kw_only=True)
class TrainReleased(TrainEvent):
    place: Place


@dataclass(frozen=True, kw_only=True)
class TrainRenumbered(TrainEvent):
    new_train: str
    station: str


@dataclass(frozen=True, kw_only=True)
class ReverseAuthorised(TrainEvent):
    to: str
    order_number: str


# Mistakes and protection


@dataclass(frozen=True, kw_only=True)
class ReportWithdrawn(MoveEvent):
    report: Report
    station: str
    reason: str
    place: Place | None
    unproved: str | None
    old_target: Place | None = None
    """Also occupied from now on: where a ticket that is back in doubt would take the train."""


@dataclass(frozen=True, kw_only=True)
class IrregularMoveReported(TrainEvent):
    place: Place
    track: Track
    reason: str | None
    old_target: Place | None = None
    """As in ReportWithdrawn."""
    first_word: bool = False
    """Nothing before this had put the train in any place."""


@dataclass(frozen=True, kw_only=True)
class ZoneStopped(WorkingEvent):
    reason: str | None


@dataclass(frozen=True, kw_only=True)
class ZoneResumed(WorkingEvent):
    reason: str | None


@dataclass(frozen=True, kw_only=True)
class PlaceClosed(WorkingEvent):
    place: Place
    reason: str


@dataclass(frozen=True, kw_only=True)
class PlaceReopened(WorkingEvent):
    place: Place
    reason: str


@dataclass(frozen=True, kw_only=True)
class PeopleAllowedOnTrack(WorkingEvent):
    party: int
    name: str
    place: Place
    reason: str


@dataclass(frozen=True, kw_only=True)
class PeopleReportedOut(WorkingEvent):
    party: int
    name: str
    place: Place


@dataclass(frozen=True, kw_only=True)
class AlarmRaised(WorkingEvent):
    """`key` is how supervision knows that it has raised this one already."""

    alarm: int
    kind: str
    key: str | None = None
    train: str | None = None
    places: tuple[Place, ...] = ()
    stations: tuple[str, ...] = ()
    facts: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class AlarmAcknowledged(WorkingEvent):
    alarm: int
    kind: str
    train: str | None


@dataclass(frozen=True, kw_only=True)
class SecondPersonAsked(WorkingEvent):
    proposal: int
    command: dict[str, Any]
    proposed_by: Actor
    effect: str


@dataclass(frozen=True, kw_only=True)
class ProposalSettled(WorkingEvent):
    proposal: int
    outcome: Literal["countersigned", "withdrawn"]
    proposed_by: Actor


# Points


@dataclass(frozen=True, kw_only=True)
class RouteSheetOpened(WorkingEvent):
    sheet: int
    station: str
    platform: Track
    to: str
    track: Track
    positions: dict[str, Position]
    to_work: tuple[str, ...]
    people: tuple[str, ...]
    grades: tuple[str, ...]
    places: tuple[Place, ...]
    train: str | None


@dataclass(frozen=True, kw_only=True)
class RedLampPlaced(WorkingEvent):
    sheet: int
    station: str


@dataclass(frozen=True, kw_only=True)
class PointsWorked(WorkingEvent):
    sheet: int
    station: str
    points: str
    step: PointsStep
    position: Position
    gap_mm: float | None = None
    locked: bool | None = None


@dataclass(frozen=True, kw_only=True)
class RouteSheetClosed(WorkingEvent):
    """People and tools are clear. With a reason, the route was given up unfinished."""

    sheet: int
    station: str
    reason: str | None = None


@dataclass(frozen=True, kw_only=True)
class PanelOperated(WorkingEvent):
    station: str
    points: str
    operation: PanelOperation


@dataclass(frozen=True, kw_only=True)
class PointsInspected(WorkingEvent):
    station: str
    points: str
    position: Position
    checked_with: str


# People, orders and the train log


@dataclass(frozen=True, kw_only=True)
class DutyTaken(Event):
    station: str
    shift: int
    name: str
    number: str | None
    relieved: str | None
    by_telephone: bool = False
    trains: tuple[str, ...] = ()
    blocks: tuple[str, ...] = ()
    tickets: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class OrderGiven(WorkingEvent):
    order: int
    order_number: str
    template: str
    details: dict[str, Any]
    stations: tuple[str, ...]
    drivers: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class OrderAcknowledged(WorkingEvent):
    """By a station, or by the driver of a train."""

    order: int
    order_number: str
    station: str | None
    driver: str | None
    read_back_by: str
    received_by: str


@dataclass(frozen=True, kw_only=True)
class LogEntryAdded(Event):
    """A row entered by a person: a train outside telephone block, or a row from paper."""

    station: str
    entry: str
    late: bool
    row: dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class LogEntryCorrected(Event):
    station: str
    entry: str
    struck: str
    reason: str
    row: dict[str, Any] | None


@cache
def _adapter(name: str) -> TypeAdapter[Event]:
    return TypeAdapter(TYPES[name])


def type_of(event: Event) -> str:
    return _NAMES[type(event)]


def encode(event: Event) -> dict[str, Any]:
    data: dict[str, Any] = _adapter(type_of(event)).dump_python(event, mode="json")
    return data


def decode(name: str, data: dict[str, Any]) -> Event:
    """An unknown type raises: skipping it would give a picture that looks right and is not."""
    if name not in TYPES:
        raise ValueError(f"unknown event type {name!r}")
    return _adapter(name).validate_python(data)
