"""One block, from its request to its arrival."""

from datetime import date, datetime
from typing import Literal

from block.rules.events.base import MoveEvent, event
from block.rules.places import Place
from block.rules.routes import Position
from block.rules.text import N_
from block.rules.values import MoveKind, Series, TicketFault, Way


@event(N_("{from_station} asked {to_station} for a block for train {train}."))
class BlockRequested(MoveEvent):
    way: Way


@event(N_("The block for train {train} was approved, record {record_number}."))
class BlockApproved(MoveEvent):
    record_number: str
    series: Series
    date: date
    holds: tuple[Place, ...]
    relies_on: tuple[str, ...]
    passes: tuple[Place, ...] = ()


@event(N_("The spacing of train {train} was extended to {places}."))
class HoldsExtended(MoveEvent):
    """The move takes these as well: its spacing has grown since it was approved."""

    holds: tuple[Place, ...]
    relies_on: tuple[str, ...]
    passes: tuple[Place, ...] = ()


@event(N_("The block for train {train} was refused."))
class BlockRefused(MoveEvent):
    reason: str


@event(N_("Record number {record_number} was read back for train {train}."))
class RecordNumberReadBack(MoveEvent):
    record_number: str


@event(
    N_(
        "Ticket {ticket} was issued for train {train}, {from_station} to {to_station}, "
        "at up to {speed_kmh} km/h."
    )
)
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
    to_printer: bool = False
    """Its original is to come out of the station's printer."""


@event(N_("Ticket {ticket} was given to the driver of train {train}."))
class TicketHanded(MoveEvent):
    ticket: str


@event(
    N_("Ticket {ticket} of train {train} was voided."),
    lost=N_("Ticket {ticket} of train {train} was voided as lost."),
)
class TicketVoided(MoveEvent):
    ticket: str
    reason: str
    retrieved: bool
    lost: bool
    relies_on: tuple[str, ...]


@event(
    N_("Ticket {ticket} of train {train} was reported as wrong."),
    lost=N_("Ticket {ticket} of train {train} was reported as lost."),
)
class TicketFaultReported(MoveEvent):
    ticket: str
    fault: TicketFault


@event(N_("Train {train} left for {target_place}."))
class TrainDeparted(MoveEvent):
    way: Way
    ticket: str | None
    observed_at: datetime | None
    timed_from: datetime | None = None
    queue: tuple[int, ...] | None = None
    frees_nothing: bool = False
    """The train's position is in doubt, and this report may be older than that doubt."""


@event(
    N_("Train {train} arrived at {target_place}."),
    still_held=N_(
        "Train {train} was reported in at {target_place}, sooner than it could have come."
    ),
    ticket=N_("Train {train} arrived at {target_place}, and ticket {ticket} was cancelled."),
)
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
    uncollected: bool = False
    """Nobody has scanned the ticket yet."""


@event(N_("The doubt about the arrival of train {train} was settled."))
class DoubtfulArrivalSettled(MoveEvent):
    """The places that were still held are given up."""

    places: tuple[Place, ...]
    cause: Literal["confirmed", "located", "paper"]
    proved: str | None = None


@event(N_("The block for train {train} was cancelled."))
class BlockCancelled(MoveEvent):
    reason: str
    record_number: str | None
    series: Series | None


@event(N_("The block for train {train} was recalled."))
class BlockRecalled(MoveEvent):
    ticket: str | None
    places: tuple[Place, ...]
