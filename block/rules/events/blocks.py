"""One block, from its request to its arrival."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Literal

from block.rules.events.base import MoveEvent
from block.rules.places import Place
from block.rules.routes import Position
from block.rules.values import (
    MoveKind,
    Series,
    TicketFault,
    Way,
)


@dataclass(frozen=True, kw_only=True)
class BlockRequested(MoveEvent):
    way: Way


@dataclass(frozen=True, kw_only=True)
class BlockApproved(MoveEvent):
    record_number: str
    series: Series
    date: date
    holds: tuple[Place, ...]
    relies_on: tuple[str, ...]
    passes: tuple[Place, ...] = ()


@dataclass(frozen=True, kw_only=True)
class HoldsExtended(MoveEvent):
    """The move takes these as well: its spacing has grown since it was approved."""

    holds: tuple[Place, ...]
    relies_on: tuple[str, ...]
    passes: tuple[Place, ...] = ()


@dataclass(frozen=True, kw_only=True)
class BlockRefused(MoveEvent):
    reason: str


@dataclass(frozen=True, kw_only=True)
class RecordNumberReadBack(MoveEvent):
    record_number: str


@dataclass(frozen=True, kw_only=True)
class TicketIssued(MoveEvent):
    ticket: str
    way: Way
    record_number: str
    order_number: str
    reverse_order_number: str | None
    date: date
    speed_kmh: int
    first_train: bool
    first_train_stamp: bool
    signed_by: str
    relies_on: tuple[str, ...]
    speed_reasons: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class TicketHanded(MoveEvent):
    ticket: str


@dataclass(frozen=True, kw_only=True)
class TicketVoided(MoveEvent):
    ticket: str
    reason: str
    retrieved: bool
    lost: bool
    relies_on: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class TicketFaultReported(MoveEvent):
    ticket: str
    fault: TicketFault


@dataclass(frozen=True, kw_only=True)
class TrainDeparted(MoveEvent):
    way: Way
    ticket: str | None
    observed_at: datetime | None
    timed_from: datetime | None = None
    queue: tuple[int, ...] | None = None
    frees_nothing: bool = False
    """The train's position is in doubt, and this report may be older than that doubt."""


@dataclass(frozen=True, kw_only=True)
class TrainArrived(MoveEvent):
    """The arrival frees `left`, and `cleared`, the rest of the train's extent."""

    kind: MoveKind
    way: Way
    left: Place | None
    observed_at: datetime | None
    ticket: str | None
    ticket_fault: TicketFault | None
    record_number: str | None
    series: Series | None
    proved: str | None
    cleared: tuple[Place, ...] = ()
    given_up: tuple[Place, ...] = ()
    """Where the train may be after all, besides `left`, should this report be false."""
    still_held: tuple[Place, ...] = ()
    """Given when the arrival came too early to be this train's."""
    would_prove: str | None = None
    points: tuple[tuple[str, Position], ...] = ()
    frees_nothing: bool = False


@dataclass(frozen=True, kw_only=True)
class DoubtfulArrivalSettled(MoveEvent):
    """The places that were still held are given up."""

    places: tuple[Place, ...]
    cause: Literal["confirmed", "located", "paper"]
    proved: str | None = None


@dataclass(frozen=True, kw_only=True)
class BlockCancelled(MoveEvent):
    reason: str
    record_number: str | None
    series: Series | None


@dataclass(frozen=True, kw_only=True)
class BlockRecalled(MoveEvent):
    ticket: str | None
    places: tuple[Place, ...]
