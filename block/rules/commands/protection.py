"""Mistakes, holds, closures, restrictions, people on the track and alarms."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from block.rules.commands.base import (
    Asked,
    DispatcherCommand,
    Extent,
    Id,
    OfTrain,
    SharedCommand,
    StationCommand,
    SystemCommand,
    Where,
)
from block.rules.commands.working import Whereabouts
from block.rules.line_format import Speed
from block.rules.places import Track
from block.rules.text import N_, Code, Name, Number, Prose, fault
from block.rules.values import Report


class WithdrawReport(StationCommand, OfTrain, label=N_("Withdraw a mistaken report")):
    """Withdraw a mistaken report of arrival or departure."""

    report: Report
    reason: Prose


class ReportIrregularMove(StationCommand, Extent, label=N_("Report an irregular move")):
    """Report a train where it has no authority to be."""

    roles = frozenset({"dispatcher", "station", "platform", "driver"})
    needs_duty = False

    reason: Prose | None = None


class RelocateTrain(DispatcherCommand, Whereabouts, label=N_("Locate the train again")):
    """Settle where a train is, when that is in doubt or it has stalled in a closed section."""

    needs_second_person = True
    effect = N_("The train counts as in the new place only. The others are freed of it.")

    reason: Prose


class StopAll(StationCommand, label=N_("Stop all")):
    """Stop the zone."""

    roles = frozenset({"dispatcher", "station", "platform"})
    needs_duty = False

    reason: Prose | None = None


class ResumeWorking(DispatcherCommand, label=N_("Resume working")):
    """Lift a stop."""

    reason: Prose | None = None


class HoldTrain(DispatcherCommand, OfTrain, label=N_("Hold the train")):
    """Give the train no new authority until the hold is lifted."""

    reason: Prose


class LiftHold(DispatcherCommand, OfTrain, label=N_("Lift the hold")):
    """Lift the dispatcher's hold on a train."""


class RestrictSpeed(DispatcherCommand, label=N_("Restrict the speed")):
    """Limit the speed between two stations, on both tracks unless one is named."""

    first: Code = Field(alias="from")
    to: Code
    track: Track | None = None
    speed_kmh: Annotated[Speed, Asked(N_("Limit, km/h"))] = Field(strict=True)
    order_number: Number
    reason: Prose


class LiftRestriction(DispatcherCommand, label=N_("Lift the restriction")):
    """Lift a temporary speed restriction."""

    restriction: Id
    order_number: Number


class ClosePlace(DispatcherCommand, Where, label=N_("Close a place")):
    """Close a section, platform or siding by order."""

    order_number: Number
    reason: Prose


class ReopenPlace(DispatcherCommand, Where, label=N_("Reopen the place")):
    """Open a closed place again."""

    needs_second_person = True
    effect = N_("Trains can be sent into this place again.")

    reason: Prose


class StateClearOfPoints(DispatcherCommand, Where, label=N_("State the cause clear of the points")):
    """The cause of a section's closure lies clear of the points `at` one of its stations."""

    needs_second_person = True
    effect = N_("Trains can be sent over those points, beside the closed place.")

    at: Code
    reason: Prose


class ReportOnTrack(StationCommand, Where, label=N_("Report people on the track")):
    """Report people who are on the track with no leave."""

    roles = frozenset({"dispatcher", "station", "platform", "driver"})
    needs_duty = False

    reason: Annotated[Prose, Asked(N_("What was seen"))]
    name: Annotated[Name | None, Asked(N_("Who"))] = None


class AllowOnTrack(DispatcherCommand, Where, label=N_("Allow people on the track")):
    """Give people leave to go on the track."""

    name: Annotated[Name, Asked(N_("Who"))]
    reason: Prose


class ReportOffTrack(SharedCommand, label=N_("Report people off the track")):
    """The people are off the track, with their tools."""

    party: Id


class AcknowledgeAlarm(DispatcherCommand, label=N_("Acknowledge the alarm")):
    """Acknowledge one alarm, or all of a train's."""

    train: Number | None = None
    alarm: Id | None = None

    @model_validator(mode="after")
    def _names_one(self) -> Self:
        if (self.train is None) == (self.alarm is None):
            raise fault(N_("give exactly one of train and alarm"), field="train")
        return self


class Countersign(SharedCommand, label=N_("Sign as second person")):
    """Be the second person for an exception that someone else has asked for."""

    proposal: Id | None = None


class WithdrawProposal(SharedCommand, label=N_("Decline")):
    """Drop or decline an exception that waits for a second person."""

    proposal: Id | None = None


class RaiseAlarm(SystemCommand, label=N_("Raise an alarm")):
    """Supervision's finding."""

    kind: Literal["overspeed", "overdue", "section_check", "unanswered", "not_departed"]
    key: str
    working: Id
    train: str | None = None
    train_id: int | None = None
    places: tuple[str, ...] = ()
    stations: tuple[str, ...] = ()
    facts: dict[str, Any] = Field(default_factory=dict)
