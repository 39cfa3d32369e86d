"""The ticket's paper, and the drivers' phones."""

from dataclasses import dataclass
from typing import Any

from block.rules.events.base import Event, MoveEvent, TrainEvent, WorkingEvent, event
from block.rules.places import Place, Track
from block.rules.text import N_
from block.rules.values import Medium, Printing, Verdict


@event(
    N_("Ticket {ticket} of train {train} was to be put on paper: {medium}."),
    remark=N_("Ticket {ticket} reprinted as copy {copy_number}: {medium}"),
    supersedes=N_(
        "Ticket {ticket} of train {train} was reprinted as copy {copy_number}: {medium}. "
        "Earlier paper is superseded."
    ),
)
class TicketCopyAsked(MoveEvent):
    ticket: str
    station: str
    copy_number: int
    medium: Medium
    supersedes: bool


@event(N_("Copy {copy_number} of ticket {ticket}, at the printer of {station}: {printing}."))
class PrintingReported(Event):
    station: str
    ticket: str
    copy_number: int
    printing: Printing
    concerns: tuple[int, ...]
    """The train, while this is the latest copy of its live ticket."""


@event(N_("{name} fetched ticket {ticket} for train {train}."))
class TicketFetched(MoveEvent):
    ticket: str
    name: str


@event(
    N_("A ticket was checked at train {train}, at {station}: {verdict}."),
    ticket=N_("Ticket {ticket} was checked at train {train}, at {station}: {verdict}."),
)
class TicketChecked(Event):
    """`train`, `station` and `to` are as the person gave them."""

    train: str
    station: str
    to: str
    ticket: str | None
    copy_number: int
    verdict: Verdict
    checked_by: str
    name: str
    concerns: tuple[int, ...]
    """The trains whose card shows it: the one that was named, and the ticket's own."""


@event(N_("{name} collected ticket {ticket} from train {train} at {station}."))
class TicketCollected(TrainEvent):
    ticket: str
    copy_number: int
    station: str
    name: str


@event(
    N_("At {station}, train {train} gave up a paper with an unknown code, not ticket {due}."),
    ticket=N_("At {station}, train {train} gave up ticket {ticket}, not its own, {due}."),
)
class WrongTicketFound(TrainEvent):
    ticket: str | None
    due: str
    station: str


@dataclass(frozen=True, kw_only=True)
class DriverEvent(WorkingEvent):
    """`driver` is a staff number."""

    driver: str
    name: str
    train: str


@event(N_("{name} asked to take train {train}."))
class DriverAsked(DriverEvent):
    pass


@event(N_("{name} was confirmed as the driver of train {train}."))
class DriverConfirmed(DriverEvent):
    pass


@event(N_("{name} is no longer on train {train}."))
class DriverLeft(DriverEvent):
    pass


@event(N_("{name}, the driver of train {train}, reported it in {place}."))
class PositionReported(DriverEvent):
    place: Place
    track: Track | None


@event(N_("Order {order_number} also went to the driver of train {train}."))
class DriverAddedToOrder(WorkingEvent):
    """The starting order, for a train that was not there when it was given."""

    order: int
    order_number: str
    details: dict[str, Any]
    train: str
