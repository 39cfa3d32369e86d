"""Commands of the checklists and the equipment register. None of them touches a train or place."""

from typing import Annotated

from pydantic import Field

from block.rules.commands.base import Command, Flag, Id, Moment, StationCommand
from block.rules.procedures.format import MAX_BLANKS, Procedure
from block.rules.procedures.state import Department, Told
from block.rules.text import N_, Code, Name, Prose

Blanks = Annotated[dict[Code, Name], Field(max_length=MAX_BLANKS)]


class ChecklistCommand(Command):
    roles = frozenset({"dispatcher", "station", "platform"})
    needs_duty = False


class StartChecklist(ChecklistCommand, label=N_("Start the checklist")):
    """Start a checklist at a station. The log keeps the procedure as it is given here."""

    roles = frozenset({"dispatcher", "station"})

    procedure: Procedure
    station: Code | None = Field(None, description="Where it is run. The dispatcher must say.")
    blanks: Blanks = {}


class SignStep(ChecklistCommand, label=N_("Sign a step")):
    """Sign a step of a checklist as done, filling in the blanks that it is the first to use."""

    run: Id
    step: Id
    blanks: Blanks = {}


class SkipStep(ChecklistCommand, label=N_("Does not apply")):
    """Sign a step of a checklist as one that does not apply."""

    run: Id
    step: Id
    reason: Prose


class StopChecklist(ChecklistCommand, label=N_("Stop the checklist")):
    """End a checklist with steps unsigned."""

    roles = frozenset({"dispatcher", "station"})

    run: Id
    reason: Prose


class EnterFault(StationCommand, label=N_("Enter a fault")):
    """Enter a fault in the equipment register, with the departments that must be told."""

    equipment: Name
    text: Prose
    departments: Annotated[tuple[Department, ...], Field(max_length=3)]


class TellOfFault(StationCommand, label=N_("Note who was told")):
    """Note who was told of a fault: the dispatcher, the departments, then the station master."""

    fault: Id
    whom: Told
    name: Name
    told_at: Moment | None = None


class ReportRepair(StationCommand, label=N_("Enter the repair")):
    """Note who repaired a fault, and how."""

    fault: Id
    name: Name
    text: Prose


class RecordTest(StationCommand, label=N_("Enter the test")):
    """Note the test of a repair. After one that fails, the fault needs another repair."""

    fault: Id
    passed: Flag
    text: Prose


class SignOffFault(StationCommand, label=N_("Sign the fault off")):
    """Close a fault, once everyone is told and its repair has passed the test."""

    fault: Id
