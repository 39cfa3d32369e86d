"""Commands of the checklists and the equipment register. None of them touches a train or place."""

from typing import Annotated, Literal

from pydantic import Field

from block.rules.commands.base import Command, Flag, Id, Moment, StationCommand
from block.rules.procedures.format import MAX_BLANKS, Procedure
from block.rules.procedures.state import Department, Told
from block.rules.text import Code, Name, Prose

Blanks = Annotated[dict[Code, Name], Field(max_length=MAX_BLANKS)]


class ChecklistCommand(Command):
    roles = frozenset({"dispatcher", "station", "platform"})
    needs_duty = False


class StartChecklist(ChecklistCommand):
    """Start a checklist at a station. The log keeps the procedure as it is given here."""

    roles = frozenset({"dispatcher", "station"})

    do: Literal["start_checklist"]
    procedure: Procedure
    station: Code | None = Field(None, description="Where it is run. The dispatcher must say.")
    blanks: Blanks = {}


class SignStep(ChecklistCommand):
    """Sign a step of a checklist as done, filling in the blanks that it is the first to use."""

    do: Literal["sign_step"]
    run: Id
    step: Id
    blanks: Blanks = {}


class SkipStep(ChecklistCommand):
    """Sign a step of a checklist as one that does not apply."""

    do: Literal["skip_step"]
    run: Id
    step: Id
    reason: Prose


class StopChecklist(ChecklistCommand):
    """End a checklist with steps unsigned."""

    roles = frozenset({"dispatcher", "station"})

    do: Literal["stop_checklist"]
    run: Id
    reason: Prose


class EnterFault(StationCommand):
    """Enter a fault in the equipment register, with the departments that must be told."""

    do: Literal["enter_fault"]
    equipment: Name
    text: Prose
    departments: Annotated[tuple[Department, ...], Field(max_length=3)]


class TellOfFault(StationCommand):
    """Note who was told of a fault: the dispatcher, the departments, then the station master."""

    do: Literal["tell_of_fault"]
    fault: Id
    whom: Told
    name: Name
    told_at: Moment | None = None


class ReportRepair(StationCommand):
    """Note who repaired a fault, and how."""

    do: Literal["report_repair"]
    fault: Id
    name: Name
    text: Prose


class RecordTest(StationCommand):
    """Note the test of a repair. After one that fails, the fault needs another repair."""

    do: Literal["record_test"]
    fault: Id
    passed: Flag
    text: Prose


class SignOffFault(StationCommand):
    """Close a fault, once everyone is told and its repair has passed the test."""

    do: Literal["sign_off_fault"]
    fault: Id
