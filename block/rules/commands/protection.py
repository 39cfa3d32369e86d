"""Mistakes, closures, people on the track and alarms."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from block.rules.commands.base import (
    Command,
    DispatcherCommand,
    Flag,
    Id,
    OfTrain,
    SharedCommand,
    StationCommand,
    Where,
)
from block.rules.commands.working import Whereabouts
from block.rules.text import N_, Name, Number, Prose, fault
from block.rules.values import Report


class WithdrawReport(StationCommand, OfTrain):
    """Withdraw a mistaken report of arrival or departure."""

    do: Literal["withdraw_report"]
    report: Report
    reason: Prose


class ReportIrregularMove(StationCommand, OfTrain, Where):
    """Report a train where it has no authority to be."""

    roles = frozenset({"dispatcher", "station", "platform", "driver"})
    needs_duty = False

    do: Literal["report_irregular_move"]
    reason: Prose | None = None


class RelocateTrain(DispatcherCommand, Whereabouts):
    """Settle where a train is, when that is in doubt or it has stalled in a closed section."""

    needs_second_person = True

    do: Literal["relocate_train"]
    retrieved: Flag = False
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


class RaiseAlarm(Command):
    """Supervision's finding. No person can give this command."""

    roles = frozenset({"supervisor"})

    do: Literal["raise_alarm"]
    kind: Literal["overspeed", "overdue", "section_check", "unanswered", "not_departed"]
    key: str
    working: Id
    train: str | None = None
    train_id: int | None = None
    places: tuple[str, ...] = ()
    stations: tuple[str, ...] = ()
    facts: dict[str, Any] = Field(default_factory=dict)
