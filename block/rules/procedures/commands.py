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
    roles = frozenset({"dispatcher", "station"})

    do: Literal["start_checklist"]
    procedure: Procedure
    station: Code | None = Field(None, description="Where it is run. The dispatcher must say.")
    blanks: Blanks = {}


class SignStep(ChecklistCommand):
    do: Literal["sign_step"]
    run: Id
    step: Id
    blanks: Blanks = {}


class SkipStep(ChecklistCommand):
    do: Literal["skip_step"]
    run: Id
    step: Id
    reason: Prose


class StopChecklist(ChecklistCommand):
    roles = frozenset({"dispatcher", "station"})

    do: Literal["stop_checklist"]
    run: Id
    reason: Prose


class EnterFault(StationCommand):
    do: Literal["enter_fault"]
    equipment: Name
    text: Prose
    departments: Annotated[tuple[Department, ...], Field(max_length=3)]


class TellOfFault(StationCommand):
    do: Literal["tell_of_fault"]
    fault: Id
    whom: Told
    name: Name
    told_at: Moment | None = None


class ReportRepair(StationCommand):
    do: Literal["report_repair"]
    fault: Id
    name: Name
    text: Prose


class RecordTest(StationCommand):
    do: Literal["record_test"]
    fault: Id
    passed: Flag
    text: Prose


class SignOffFault(StationCommand):
    do: Literal["sign_off_fault"]
    fault: Id
