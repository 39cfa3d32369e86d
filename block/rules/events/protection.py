"""Mistakes, holds, closures, restrictions, people on the track and alarms."""

from dataclasses import field
from typing import Any, Literal

from block.rules.events.base import Event, MoveEvent, TrainEvent, WorkingEvent, event
from block.rules.places import Place, Track
from block.rules.text import N_
from block.rules.values import Actor, Report


@event(
    N_("{station} withdrew its report that train {train} had left."),
    arrival=N_("{station} withdrew its report that train {train} had arrived."),
)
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


@event(N_("Train {train} was reported in {place} with no authority."))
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


@event(
    N_("Train {train} was held by the dispatcher."), remark=N_("Held by the dispatcher: {reason}")
)
class TrainHeld(TrainEvent):
    reason: str


@event(N_("The hold on train {train} was lifted."), remark=N_("Hold lifted"))
class HoldLifted(TrainEvent):
    pass


@event(N_("The zone was stopped."), remark=N_("Zone stopped"))
class ZoneStopped(WorkingEvent):
    reason: str | None


@event(N_("Working was resumed."), remark=N_("Working resumed"))
class ZoneResumed(WorkingEvent):
    reason: str | None


@event(N_("{place} was closed."), remark=N_("{place} closed"))
class PlaceClosed(WorkingEvent):
    place: Place
    reason: str
    again: bool = False
    """It was closed already, and the earlier cause stands too."""


@event(
    N_("The cause of the closure of {place} was stated to lie clear of the points at {station}."),
    remark=N_("Cause of the closure of {place} is clear of the points"),
)
class StatedClearOfPoints(WorkingEvent):
    place: Place
    station: str
    reason: str


@event(N_("{place} was reopened."), remark=N_("{place} reopened"))
class PlaceReopened(WorkingEvent):
    place: Place
    reason: str
    unproved: tuple[str, ...] = ()


@event(
    N_("The speed was restricted to {speed_kmh} km/h in {places}."),
    remark=N_("Limit of {speed_kmh} km/h in {places}, order {number}"),
)
class SpeedRestricted(Event):
    restriction: int
    places: tuple[Place, ...]
    speed_kmh: int
    order_number: str
    reason: str


@event(
    N_("The restriction to {speed_kmh} km/h in {places} was lifted."),
    remark=N_("Limit of {speed_kmh} km/h in {places} lifted, order {number}"),
)
class RestrictionLifted(Event):
    restriction: int
    places: tuple[Place, ...]
    speed_kmh: int
    order_number: str


@event(
    N_("People without leave were reported in {place}."),
    remark=N_("People without leave in {place}: {name}"),
)
class PeopleFoundOnTrack(WorkingEvent):
    party: int
    name: str
    place: Place
    reason: str


@event(
    N_("{name} was allowed on the track in {place}."), remark=N_("{name} on the track in {place}")
)
class PeopleAllowedOnTrack(WorkingEvent):
    party: int
    name: str
    place: Place
    reason: str


@event(N_("{name} was reported out of {place}."), remark=N_("{name} out of {place}"))
class PeopleReportedOut(WorkingEvent):
    party: int
    name: str
    place: Place


@event(N_("Alarm: {alarm}"))
class AlarmRaised(WorkingEvent):
    """`key` is how supervision knows that it has raised this one already."""

    alarm: int
    kind: str
    key: str | None = None
    train: str | None = None
    places: tuple[Place, ...] = ()
    stations: tuple[str, ...] = ()
    facts: dict[str, Any] = field(default_factory=dict)


@event(N_("An alarm was acknowledged: {alarm}."))
class AlarmAcknowledged(WorkingEvent):
    alarm: int
    kind: str
    train: str | None
    doubtful: bool = False


@event(N_("A reminder ended with its cause: {alarm}."))
class ReminderEnded(WorkingEvent):
    alarm: int
    kind: str
    train: str | None


@event(N_("A new report made what waited for a second person stale."))
class ProposalsOutdated(WorkingEvent):
    """Something new has been reported, so these can no longer be signed."""

    proposals: tuple[int, ...]


@event(N_("A second person was asked to sign: {attempt}."))
class SecondPersonAsked(WorkingEvent):
    proposal: int
    command: dict[str, Any]
    proposed_by: Actor
    effect: str


@event(
    N_("The proposal of {name} was withdrawn."),
    countersigned=N_("The proposal of {name} was signed by a second person."),
)
class ProposalSettled(WorkingEvent):
    proposal: int
    outcome: Literal["countersigned", "withdrawn"]
    proposed_by: Actor
