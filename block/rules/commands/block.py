"""One block, and the other ways in which a train moves."""

from typing import Annotated

from pydantic import Field

from block.rules.commands.base import (
    Asked,
    DispatcherCommand,
    Flag,
    Moment,
    Names,
    Numbers,
    OfMove,
    OfTrain,
    SharedCommand,
    StationCommand,
)
from block.rules.places import Track
from block.rules.text import N_, Code, Name, Number, Prose
from block.rules.values import TicketFault


class RequestBlock(StationCommand, OfTrain, label=N_("Request the block")):
    """Ask a neighbour for a block. `track` and `platform` differ only over a crossover."""

    to: Code
    track: Track | None = None
    platform: Track | None = None


class ApproveBlock(StationCommand, OfMove, label=N_("Approve the block")):
    """Agree to a request, and draw its record number."""


class RefuseBlock(StationCommand, OfMove, label=N_("Refuse the block")):
    """Turn a request down."""

    reason: Prose


class ReadBack(StationCommand, OfMove, label=N_("Read the record number back")):
    """Repeat the record number that was heard."""

    record_number: Number


class IssueTicket(StationCommand, OfMove, label=N_("Issue the ticket")):
    """Write the route ticket. Platform staff may, on a line with `platform_issues`."""

    roles = frozenset({"station", "platform"})


class HandTicket(StationCommand, OfMove, label=N_("Hand the ticket over")):
    """The driver has the ticket. `ticket` is the one that was in the hand.

    Platform staff may say so once their own check of it has found it right.
    """

    roles = frozenset({"station", "platform"})

    ticket: Name | None = None


class ReportDeparture(StationCommand, OfMove, label=N_("Report the departure")):
    """The whole train has left."""

    observed_at: Moment | None = None


class ReportArrival(StationCommand, OfMove, label=N_("Report the arrival")):
    """The whole train is in."""

    observed_at: Annotated[Moment | None, Asked(N_("It arrived at"))] = None
    ticket_fault: TicketFault | None = None


class VoidTicket(StationCommand, OfMove, label=N_("Void the ticket")):
    """Void a ticket before departure."""

    reason: Prose
    retrieved: Flag = False
    ticket: Name | None = None


class VoidLostTicket(StationCommand, OfMove, label=N_("Void a lost ticket")):
    """Void a ticket that was handed over and lost before departure."""

    needs_second_person = True
    effect = N_("The ticket is voided without having been taken back.")

    reason: Prose


class ReportTicketFault(SharedCommand, OfMove, label=N_("Report a wrong or lost ticket")):
    """A driver on the way reports a wrong or lost ticket. By phone, also before leaving."""

    roles = frozenset({"dispatcher", "station", "driver"})

    fault: TicketFault


class CancelBlock(StationCommand, OfMove, label=N_("Cancel the block")):
    """Cancel a request or a block before departure."""

    reason: Prose


class AdmitTrain(StationCommand, OfTrain, label=N_("Admit a train")):
    """Let a train into the zone. At a junction, `from` is the way by which it comes."""

    track: Track
    first: Code | None = Field(None, alias="from")
    coupled: Numbers = ()


class CancelAdmission(StationCommand, OfMove, label=N_("Cancel the admission")):
    """The train was not let in after all."""

    reason: Prose


class ReleaseTrain(StationCommand, OfTrain, label=N_("Release the train")):
    """The train has left the zone."""


class RenumberTrain(StationCommand, OfTrain, label=N_("Renumber the train")):
    """Give a standing train a new number."""

    new_train: Annotated[Number, Asked(N_("New train number"))]


class ShuntTrain(StationCommand, OfTrain, label=N_("Shunt the train")):
    """Move a train to a siding, or from one to the `up` or `down` platform."""

    to: Code


class AuthoriseReverse(DispatcherCommand, OfTrain, label=N_("Authorise reverse running")):
    """Allow one run against the track's direction. With `track`, it crosses over as it leaves."""

    to: Code
    track: Track | None = None
    order_number: Number


class OrderMove(DispatcherCommand, OfTrain, label=N_("Order the train to a platform")):
    """Order a stranded train to a platform at either end, or off points into a siding."""

    to: Code
    order_number: Number | None = None


class OrderSetBack(DispatcherCommand, OfMove, label=N_("Order the train to set back")):
    """Order a running train back to the station that sent it."""

    order_number: Number


class OrderRescue(DispatcherCommand, OfTrain, label=N_("Order a rescue")):
    """Order a train up to a failed one, in a closed section or at a closed platform."""

    failed_train: Number
    order_number: Number


class ReportCoupled(DispatcherCommand, OfMove, label=N_("Report the trains coupled")):
    """The rescue train's driver says that the coupling is made.

    `also` names the platform that it started from, if its tail is still there.
    """

    also: Names = ()


class ReportUncoupled(SharedCommand, OfTrain, label=N_("Report the trains uncoupled")):
    """The coupled trains are parted."""


class OrderWorksTrain(DispatcherCommand, OfTrain, label=N_("Order a works train in")):
    """Order a train from its platform into the closed, empty section that leads `to` a station."""

    to: Code
    order_number: Number


class CancelMove(SharedCommand, OfMove, label=N_("Take the move back")):
    """Take back a shunt or an order from a train that has not moved since it was last reported."""

    needs_second_person = True
    effect = N_("The places that are held for this move become free for other trains.")

    reason: Prose
