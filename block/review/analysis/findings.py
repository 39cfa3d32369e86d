"""What an investigator would want pointed out, each with the events that show it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from block.log.chain import Recorded
from block.review.analysis.moves import Speed
from block.review.case import Record
from block.rules import events as e
from block.rules.refusals import Code

Kind = Literal[
    "alarm",
    "near_miss",
    "slip",
    "voided_ticket",
    "lost_ticket",
    "wrong_ticket",
    "correction",
    "withdrawn_report",
    "late_entry",
    "late_report",
    "overspeed",
    "within_margin",
    "supervision_gap",
    "connection_gap",
    "reminder",
    "doubtful_report",
    "doubt",
    "paper",
    "records_lost",
]

SAFETY_REFUSALS = frozenset(
    {
        Code.LINE_NOT_CLEAR,
        Code.TRAINS_UNACCOUNTED,
        Code.TRAIN_IN_SECTION,
        Code.STATIONS_DISAGREE,
        Code.STATIONS_UNCONFIRMED,
        Code.FIRST_TRAIN_UNCONFIRMED,
        Code.TRAIN_NOT_HERE,
        Code.POSITION_UNKNOWN,
        Code.READ_BACK_MISMATCH,
        Code.TICKET_OUTSTANDING,
        Code.WRONG_TICKET,
        Code.RECALLED,
        Code.TRAIN_HELD,
        Code.STOPPED,
        Code.REVERSE_UNAUTHORISED,
        Code.ROUTE_NOT_READY,
        Code.POINTS_IN_USE,
        Code.POINTS_LOCKED,
        Code.POINTS_NOT_PROVED,
        Code.PICTURE_IN_DOUBT,
    }
)
"""The refusals that kept a train from a place, a route or an authority that was not safe."""


@dataclass
class Finding:
    kind: Kind
    at: datetime
    seqs: tuple[int, ...]
    record: Record | None = None
    """The record that says what happened, where a single one does."""
    seconds: float | None = None
    """A report's delay, or how long a gap, an alarm or a doubt lasted (None if it never ended)."""
    post: str = ""
    speed: Speed | None = None


def _kind_of(event: e.Event) -> Kind | None:
    match event:
        case e.AlarmRaised():
            return "alarm"
        case e.CommandRefused():
            return "near_miss" if event.refusal in SAFETY_REFUSALS else "slip"
        case e.TicketVoided(lost=True) | e.TicketFaultReported(fault="lost"):
            return "lost_ticket"
        case e.TicketFaultReported():
            return "wrong_ticket"
        case e.TicketVoided() | e.MoveWithdrawn(ticket=str()):
            return "voided_ticket"
        case e.LogEntryCorrected() | e.CountCorrected() | e.TrainRemoved():
            return "correction"
        case e.ReportWithdrawn():
            return "withdrawn_report"
        case e.LogEntryAdded(late=True):
            return "late_entry"
        case e.PictureDoubted():
            return "doubt"
        case e.PaperWorkingReported() | e.ReturnedToPreparing(after_restore=False):
            return "paper"
        case e.BackupRestored() | e.ScreenFoundAhead() | e.TicketStatedOut():
            return "records_lost"
    return None


def _end(finding: Finding, recorded: Recorded) -> None:
    finding.seqs += (recorded.seq,)
    finding.seconds = max((recorded.at - finding.at).total_seconds(), 0)


class Findings:
    def __init__(self) -> None:
        self.found: list[Finding] = []
        self._open_alarms: dict[int, Finding] = {}
        self._doubts: dict[str, Finding] = {}
        self._faults: set[tuple[str | None, str]] = set()
        self._reports: dict[tuple[int, str], int] = {}

    def take(self, recorded: Recorded, record: Record) -> None:
        event, at, seq = recorded.event, recorded.at, recorded.seq

        def note(kind: Kind, seconds: float | None = None) -> None:
            self.found.append(Finding(kind, at, (seq,), record, seconds))

        if kind := _kind_of(event):
            note(kind)
        match event:
            case e.AlarmRaised():
                self._open_alarms[event.alarm] = self.found[-1]
            case e.AlarmAcknowledged() if alarm := self._open_alarms.pop(event.alarm, None):
                _end(alarm, recorded)
            case e.ReminderEnded() if alarm := self._open_alarms.pop(event.alarm, None):
                alarm.kind = "reminder"
                _end(alarm, recorded)
            case e.PictureDoubted():
                self._doubts |= dict.fromkeys(event.stations, self.found[-1])
            case e.ConfirmedUnchanged() | e.PaperWorkingReported():
                self._answer([event.station], recorded)
            case e.ReturnedToPreparing():
                self._answer(list(self._doubts), recorded)
            case e.TicketFaultReported():
                self._faults.add((event.ticket, event.fault))
            case e.TrainArrived(ticket_fault=fault) if fault:
                if (event.ticket, fault) not in self._faults:
                    note("lost_ticket" if fault == "lost" else "wrong_ticket")
            case e.ReportWithdrawn() if made := self._reports.get((event.move, event.report)):
                self.found[-1].seqs += (made,)
        if isinstance(event, e.TrainDeparted | e.TrainArrived):
            report = "arrival" if isinstance(event, e.TrainArrived) else "departure"
            self._reports[event.move, report] = seq
            if event.observed_at and (delay_s := (at - event.observed_at).total_seconds()) >= 1:
                note("late_report", delay_s)

    def _answer(self, stations: list[str], recorded: Recorded) -> None:
        """A doubt lasts until none of its stations is still being asked."""
        for station in stations:
            doubt = self._doubts.pop(station, None)
            if doubt and all(doubt is not other for other in self._doubts.values()):
                _end(doubt, recorded)


def speed_findings(speeds: Iterable[Speed]) -> Iterator[Finding]:
    for speed in speeds:
        if speed.doubtful:
            yield Finding("doubtful_report", speed.span.until.at, speed.span.seqs, speed=speed)
        elif speed.proven or (speed.average_kmh or 0) > speed.limit_kmh:
            kind: Kind = "overspeed" if speed.proven else "within_margin"
            yield Finding(kind, speed.span.since.at, speed.span.seqs, speed=speed)
