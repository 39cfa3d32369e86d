"""Mistakes, holds, closures, restrictions, people on the track and alarms."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from block.rules.commands.base import (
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


class WithdrawReport(StationCommand, OfTrain):
    """Withdraw a mistaken report of arrival or departure."""

    do: Literal["withdraw_report"]
    report: Report
    reason: Prose


class ReportIrregularMove(StationCommand, Extent):
    """Report a train where it has no authority to be."""

    roles = frozenset({"dispatcher", "station", "platform", "driver"})
    needs_duty = False

    do: Literal["report_irregular_move"]
    reason: Prose | None = None


class RelocateTrain(DispatcherCommand, Whereabouts):
    """Settle where a train is, when that is in doubt or it has stalled in a closed section."""

    needs_second_person = True

    do: Literal["relocate_train"]
    reason: Prose


class StopAll(StationCommand):
    """Stop the zone."""

    roles = frozenset({"dispatcher", "station", "platform"})
    needs_duty = False

    do: Literal["stop_all"]
    reason: Prose | None = None


class ResumeWorking(DispatcherCommand):
    """Lift a stop."""

    do: Literal["resume_working"]
    reason: Prose | None = None


class HoldTrain(DispatcherCommand, OfTrain):
    """Give the train no new authority until the hold is lifted."""

    do: Literal["hold_train"]
    reason: Prose


class LiftHold(DispatcherCommand, OfTrain):
    """Lift the dispatcher's hold on a train."""

    do: Literal["lift_hold"]


class RestrictSpeed(DispatcherCommand):
    """Limit the speed between two stations, on both tracks unless one is named."""

    do: Literal["restrict_speed"]
    first: Code = Field(alias="from")
    to: Code
    track: Track | None = None
    speed_kmh: Speed = Field(strict=True)
    order_number: Number
    reason: Prose


class LiftRestriction(DispatcherCommand):
    """Lift a temporary speed restriction."""

    do: Literal["lift_restriction"]
    restriction: Id
    order_number: Number


class ClosePlace(DispatcherCommand, Where):
    """Close a section, platform or siding by order."""

    do: Literal["close_place"]
    order_number: Number
    reason: Prose


class ReopenPlace(DispatcherCommand, Where):
    """Open a closed place again."""

    needs_second_person = True

    do: Literal["reopen_place"]
    reason: Prose


class StateClearOfPoints(DispatcherCommand, Where):
    """The cause of a section's closure lies clear of the points `at` one of its stations."""

    needs_second_person = True

    do: Literal["state_clear_of_points"]
    at: Code
    reason: Prose


class ReportOnTrack(StationCommand, Where):
    """Report people who are on the track with no leave."""

    roles = frozenset({"dispatcher", "station", "platform", "driver"})
    needs_duty = False

    do: Literal["report_on_track"]
    reason: Prose
    name: Name | None = None


class AllowOnTrack(DispatcherCommand, Where):
    """Give people leave to go on the track."""

    do: Literal["allow_on_track"]
    name: Name
    reason: Prose


class ReportOffTrack(SharedCommand):
    """The people are off the track, with their tools."""

    do: Literal["report_off_track"]
    party: Id


class AcknowledgeAlarm(DispatcherCommand):
    """Acknowledge one alarm, or all of a train's."""

    do: Literal["acknowledge_alarm"]
    train: Number | None = None
    alarm: Id | None = None

    @model_validator(mode="after")
    def _names_one(self) -> Self:
        if (self.train is None) == (self.alarm is None):
            raise fault(N_("give exactly one of train and alarm"), field="train")
        return self


class Countersign(SharedCommand):
    """Be the second person for an exception that someone else has asked for."""

    do: Literal["countersign"]
    proposal: Id | None = None


class WithdrawProposal(SharedCommand):
    """Drop or decline an exception that waits for a second person."""

    do: Literal["withdraw_proposal"]
    proposal: Id | None = None


class RaiseAlarm(SystemCommand):
    """Supervision's finding."""

    do: Literal["raise_alarm"]
    kind: Literal["overspeed", "overdue", "section_check", "unanswered", "not_departed"]
    key: str
    working: Id
    train: str | None = None
    train_id: int | None = None
    places: tuple[str, ...] = ()
    stations: tuple[str, ...] = ()
    facts: dict[str, Any] = Field(default_factory=dict)
