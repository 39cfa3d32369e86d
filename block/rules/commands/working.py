"""Starting and ending a working."""

from typing import Annotated

from pydantic import Field

from block.rules.commands.base import (
    Asked,
    Codes,
    Count,
    DispatcherCommand,
    Extent,
    Flag,
    Names,
    Numbers,
    OfTrain,
    StationCommand,
)
from block.rules.line_format import Spacing
from block.rules.text import N_, Code, Name, Number, Prose


class Whereabouts(Extent):
    """`order` lists a section's trains, starting at the end that was named first.

    `coupled` names failed trains that are coupled to it, and that the picture does not know of.
    """

    order: Numbers | None = None
    retrieved: Flag = False
    coupled: Numbers = ()


class DeclareFailure(DispatcherCommand, label=N_("Declare the failure")):
    """Open a working over a zone. `also` adds branches and depots that adjoin it."""

    first: Code = Field(alias="from")
    to: Code
    trains_expected: Count
    reason: Prose | None = None
    also: Codes = ()


class ExtendWorking(DispatcherCommand, label=N_("Extend the zone")):
    """Extend the zone as far as a station. `trains_expected` counts the new part only."""

    to: Code
    trains_expected: Count
    reason: Prose | None = None


class CorrectCount(DispatcherCommand, label=N_("Correct the train count")):
    """Correct the number of trains expected in the zone."""

    trains_expected: Count
    reason: Prose


class LocateTrain(DispatcherCommand, Whereabouts, label=N_("Locate a train")):
    """Record where a driver says the train is stopped."""


class RemoveTrain(DispatcherCommand, OfTrain, label=N_("Remove a mistyped train")):
    """Take a mistyped train out of the picture, or strike one off the roll."""

    needs_second_person = True
    effect = N_("The train leaves the picture, and its places are freed of it.")

    retrieved: Flag = False
    reason: Prose


class ReportPlatforms(StationCommand, label=N_("Report the platforms")):
    """Say which train the station sees at each platform and in each siding."""

    up: Number | None
    down: Number | None
    sidings: dict[Code, Number | None] = Field(default_factory=dict, max_length=20)


class StartBlock(DispatcherCommand, label=N_("Order telephone block")):
    """Give the order that puts telephone block in force."""

    order_number: Number


class ConfirmClear(DispatcherCommand, label=N_("Confirm a section clear")):
    """Confirm a section clear for its first train."""

    first: Code = Field(alias="from")
    to: Code


class ConfirmSectionsClear(DispatcherCommand, label=N_("Confirm sections clear")):
    """Confirm several sections, each as [from, to]: all of them or none."""

    sections: Annotated[tuple[tuple[Code, Code], ...], Field(min_length=1, max_length=1000)]


class ChangeSpacing(DispatcherCommand, label=N_("Change the spacing")):
    """Reduce the spacing when it leaves trains unable to move, or put it back."""

    spacing: Spacing
    order_number: Number


class EndBlock(DispatcherCommand, label=N_("End telephone block")):
    """Give the order that ends telephone block."""

    order_number: Number
    repair_reported_by: Name | None = None


class RestoreSignalling(DispatcherCommand, label=N_("Restore signalling")):
    """Close the working. `stations` are those with which the dispatcher confirmed it.

    `staying` names each closed place, and each clamp as station:points, that must remain.
    """

    stations: Codes | None = None
    staying: Names = ()


class AbandonWorking(DispatcherCommand, label=N_("Abandon the working")):
    """Give up a working that is being prepared."""

    needs_second_person = True
    effect = N_("The preparation is dropped, with every train located so far.")

    reason: Prose


class ReturnToPreparing(DispatcherCommand, label=N_("Return from paper")):
    """After a spell on paper: put every train on the roll, to be located again."""

    trains_expected: Count
    reason: Prose


class StatePaperNumber(StationCommand, label=N_("State the last paper number")):
    """Give the last record number used in each series, or none.

    `tickets_for` names the trains that may still have a ticket which the record does not show.
    """

    record_numbers: Annotated[tuple[Number, ...], Field(max_length=2)]
    wrapped: Annotated[Flag, Asked(N_("The series passed 99 and started again"))] = False
    tickets_for: Numbers = ()
