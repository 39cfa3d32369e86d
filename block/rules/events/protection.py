"""Mistakes, holds, closures, restrictions, people on the track and alarms."""

from dataclasses import dataclass, field
from typing import Any, Literal

from block.rules.events.base import Event, MoveEvent, TrainEvent, WorkingEvent
from block.rules.places import Place, Track
from block.rules.values import (
    Actor,
    Report,
)


@dataclass(frozen=True, kw_only=True)
class ReportWithdrawn(MoveEvent):
    report: Report
    station: str
    reason: str
    place: Place | None
    unproved: str | None
    old_target: Place | None = None
    """Also occupied from now on: where a ticket that is back in doubt would take the train."""
    also: tuple[Place, ...] = ()
    platform: Place | None = None
    """Where an arrival that ended a ticket had put the train."""


@dataclass(frozen=True, kw_only=True)
class IrregularMoveReported(TrainEvent):
    place: Place
    track: Track
    reason: str | None
    old_target: Place | None = None
    """As in ReportWithdrawn."""
    first_word: bool = False
    """Nothing before this had put the train in any place."""
    also: tuple[Place, ...] = ()
    on_points: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class TrainHeld(TrainEvent):
    reason: str


@dataclass(frozen=True, kw_only=True)
class HoldLifted(TrainEvent):
    pass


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
    again: bool = False
    """It was closed already, and the earlier cause stands too."""


@dataclass(frozen=True, kw_only=True)
class StatedClearOfPoints(WorkingEvent):
    place: Place
    station: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class PlaceReopened(WorkingEvent):
    place: Place
    reason: str
    unproved: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class SpeedRestricted(Event):
    restriction: int
    places: tuple[Place, ...]
    speed_kmh: int
    order_number: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class RestrictionLifted(Event):
    restriction: int
    places: tuple[Place, ...]
    speed_kmh: int
    order_number: str


@dataclass(frozen=True, kw_only=True)
class PeopleFoundOnTrack(WorkingEvent):
    party: int
    name: str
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
    doubtful: bool = False


@dataclass(frozen=True, kw_only=True)
class ReminderEnded(WorkingEvent):
    alarm: int
    kind: str
    train: str | None


@dataclass(frozen=True, kw_only=True)
class ProposalsOutdated(WorkingEvent):
    """Something new has been reported, so these can no longer be signed."""

    proposals: tuple[int, ...]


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
