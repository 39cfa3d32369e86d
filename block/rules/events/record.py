"""The line, its record, and doubt about that record."""

from datetime import date, datetime
from typing import Any

from block.rules.events.base import Event, TrainEvent, WorkingEvent, event
from block.rules.places import Place
from block.rules.text import N_
from block.rules.values import DoubtCause


@event(N_("The line was defined."))
class LineDefined(Event):
    line: dict[str, Any]


@event(N_("Refused: {attempt}. {why}"))
class CommandRefused(Event):
    command: dict[str, Any]
    refusal: str
    message: str
    template: str
    details: dict[str, Any]


@event(
    N_("The record was restored from a backup made at {made}."),
    remark=N_("Record restored from a backup: later rows may be missing"),
)
class BackupRestored(Event):
    """Whatever the log held after `made_at` is lost. Ticket serials go on above `tickets_after`."""

    made_at: datetime
    day: date
    stations: tuple[str, ...]
    tickets_after: int


@event(N_("A screen had seen records up to {seen_seq}, which the log lacks."))
class ScreenFoundAhead(Event):
    post: str
    seen_seq: int
    day: date
    stations: tuple[str, ...]
    tickets_after: int


@event(
    N_("The picture was put in doubt at {stations}."), remark=N_("Picture in doubt since {time}")
)
class PictureDoubted(WorkingEvent):
    stations: tuple[str, ...]
    cause: DoubtCause
    since: datetime


@event(
    N_("{station} confirmed that no train had moved and no authority had been given."),
    remark=N_("Confirmed: no train moved and no authority was given"),
)
class ConfirmedUnchanged(WorkingEvent):
    station: str


@event(
    N_("{station} reported that it had gone on with paper."), remark=N_("Work went on with paper")
)
class PaperWorkingReported(WorkingEvent):
    station: str
    reason: str | None


@event(
    N_("{station} stated that train {train} may still have a ticket."),
    remark=N_("May have a ticket that the record does not show"),
)
class TicketStatedOut(TrainEvent):
    """The station gave this train a ticket that the record does not show."""

    station: str
    reach: tuple[Place, ...]
