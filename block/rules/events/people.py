"""Duty, orders and the train log."""

from dataclasses import dataclass
from typing import Any

from block.rules.events.base import Event, WorkingEvent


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
