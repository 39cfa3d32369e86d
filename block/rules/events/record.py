"""The line, its record, and doubt about that record."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from block.rules.events.base import Event, TrainEvent, WorkingEvent
from block.rules.places import Place
from block.rules.values import (
    DoubtCause,
)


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


@dataclass(frozen=True, kw_only=True)
class BackupRestored(Event):
    """Whatever the log held after `made_at` is lost. Ticket serials go on above `tickets_after`."""

    made_at: datetime
    day: date
    stations: tuple[str, ...]
    tickets_after: int


@dataclass(frozen=True, kw_only=True)
class ScreenFoundAhead(Event):
    post: str
    seen_seq: int
    day: date
    stations: tuple[str, ...]
    tickets_after: int


@dataclass(frozen=True, kw_only=True)
class PictureDoubted(WorkingEvent):
    stations: tuple[str, ...]
    cause: DoubtCause
    since: datetime


@dataclass(frozen=True, kw_only=True)
class ConfirmedUnchanged(WorkingEvent):
    station: str


@dataclass(frozen=True, kw_only=True)
class PaperWorkingReported(WorkingEvent):
    station: str
    reason: str | None


@dataclass(frozen=True, kw_only=True)
class TicketStatedOut(TrainEvent):
    """The station gave this train a ticket that the record does not show."""

    station: str
    reach: tuple[Place, ...]
