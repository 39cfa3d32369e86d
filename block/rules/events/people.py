"""Duty, orders and the train log."""

from typing import Any

from block.rules.events.base import Event, WorkingEvent, event
from block.rules.text import N_


@event(
    N_("{name} took duty at {station}."),
    relieved=N_("{name} took over from {relieved} at {station}."),
)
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


@event(N_("Order {order_number}: {text}"))
class OrderGiven(WorkingEvent):
    order: int
    order_number: str
    template: str
    details: dict[str, Any]
    stations: tuple[str, ...]
    drivers: tuple[str, ...]


@event(
    N_("{station} read order {order_number} back."),
    driver=N_("The driver of train {driver} read order {order_number} back."),
)
class OrderAcknowledged(WorkingEvent):
    """By a station, or by the driver of a train."""

    order: int
    order_number: str
    station: str | None
    driver: str | None
    read_back_by: str
    received_by: str
    briefs: int | None = None
    """The train whose first ticket waited for this."""


@event(
    N_("{station} added row {entry} to its train log."),
    late=N_("{station} added row {entry} to its train log late, from paper."),
)
class LogEntryAdded(Event):
    """A row entered by a person: a train outside telephone block, or a row from paper."""

    station: str
    entry: str
    late: bool
    row: dict[str, Any]


@event(N_("{station} struck a row of its train log through."))
class LogEntryCorrected(Event):
    station: str
    entry: str
    struck: str
    reason: str
    row: dict[str, Any] | None
