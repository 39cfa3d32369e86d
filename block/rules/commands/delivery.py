"""The ticket's way from the printer to the cab, and the driver's phone."""

from pydantic import Field

from block.rules.commands.base import (
    Command,
    DriverCommand,
    Id,
    OfMove,
    OfTrain,
    SharedCommand,
    StationCommand,
    SystemCommand,
    Where,
)
from block.rules.text import N_, Code, Name, Number
from block.rules.values import Medium, Printing


class PrintTicket(StationCommand, OfMove, label=N_("Print the ticket")):
    """Put the ticket on paper before its hand-over. Any earlier paper is superseded."""

    roles = frozenset({"station", "platform"})

    medium: Medium = "printer"
    ticket: Name | None = None


class ReportPrinting(SystemCommand, label=N_("Report what the printer said")):
    """What became of one copy of a ticket at the printer of `station`."""

    station: Code
    ticket: Name
    copy_number: Id
    outcome: Printing


class FetchTicket(Command, OfMove, label=N_("Fetch the ticket")):
    """Platform staff have taken the paper from the duty officer."""

    roles = frozenset({"platform"})

    ticket: Name | None = None


class PaperCommand(Command, OfTrain):
    """`train` is the one in front of the person. With no `ticket`, the paper's code was false."""

    needs_duty = False
    needs_proof = True

    ticket: Name | None = None
    copy_number: Id = 1


class CheckTicket(PaperCommand, label=N_("Check a ticket")):
    """Compare a paper with the train, where it stands and where it is to go."""

    roles = frozenset({"dispatcher", "station", "platform", "driver"})

    first: Code = Field(alias="from")
    to: Code


class CollectTicket(PaperCommand, label=N_("Collect the ticket")):
    """The paper that the driver gave up on arrival."""

    roles = frozenset({"station", "platform"})


class TakeTrain(DriverCommand, OfTrain, label=N_("Take a train")):
    """A driver asks to be sent this train's tickets and orders."""


class ConfirmDriver(SharedCommand, OfTrain, label=N_("Confirm the driver")):
    """This person does drive the train. `driver` is their staff number."""

    driver: Name


class LeaveTrain(SharedCommand, OfTrain, label=N_("Take the driver off the train")):
    """The phone is sent nothing more of this train. Others than the driver name the `driver`."""

    roles = frozenset({"dispatcher", "station", "driver"})

    driver: Name | None = None


class ReadOrderBack(DriverCommand, label=N_("Read the order back")):
    """A driver reads an order back by its number. `order` is the one that was on the screen."""

    order_number: Number
    order: Id | None = None


class ReportPosition(DriverCommand, Where, label=N_("Report my position")):
    """A driver says where the train is. It frees no place."""
