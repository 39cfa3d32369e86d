"""A scenario file, checked from top to bottom before any of it is played."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Annotated, Any, Literal

from django.utils.translation import gettext as _
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from block.lines import yaml_file
from block.lines.line_file import DEMO_LINE, line_from, read_line
from block.lines.yaml_file import UnreadableFile
from block.rules import commands
from block.rules.commands.base import Command, Fields, Moment
from block.rules.faults import MAX_FAULTS, Fault, Malformed, faults_of
from block.rules.line import Line
from block.rules.text import FROM_FILE, N_, Code, Name, Prose
from block.words.refusals import faults_message

SHIPPED = Path(__file__).parents[2] / "scenarios"
LONGEST_S = 366 * 86_400

Supervised = Literal["overspeed", "overdue", "section_check"]


class Expectation(BaseModel):
    """Any other key is a result of the command. What is not named is not checked."""

    model_config = ConfigDict(frozen=True, extra="allow")

    refusal: Code | None = None
    alarms: tuple[Supervised, ...] | None = None
    other_alarms: tuple[Code, ...] | None = None


class _File(Fields):
    format: Literal[1] = 1
    title: Name | None = None
    about: Prose | None = None
    line: Any
    start: Moment
    steps: Annotated[tuple[Any, ...], Field(min_length=1)]


class _Wait(Fields):
    wait: Annotated[float, Field(ge=0, le=LONGEST_S, strict=True)]
    expect: Expectation | None = None


class _Act(BaseModel):
    """The keys of a step that are not the command's own."""

    by: Code
    person: Literal["second", "platform"] | None = Field(None, alias="as")
    expect: Expectation | None = None


@dataclass(frozen=True)
class Step:
    """A command, or with none a wait. `post` is as `staff_number` takes it."""

    number: int
    expect: Expectation
    post: str = ""
    command: Command | None = None
    wait_s: float = 0


@dataclass(frozen=True)
class Scenario:
    line: Line
    start: datetime
    steps: tuple[Step, ...]
    title: str | None = None
    about: str | None = None

    @property
    def duration(self) -> timedelta:
        return timedelta(seconds=sum(step.wait_s for step in self.steps))


def _post(act: _Act, line: Line) -> str:
    at_station = act.by in line.stations
    if not at_station and act.by not in ("dispatcher", "driver", "reviewer", "supervisor"):
        problem = N_("must be dispatcher, driver, reviewer or a station's code, not {by}")
        raise Malformed([Fault("by", problem, {"by": act.by})])
    if act.person is None:
        return act.by
    if act.person == "second" and (at_station or act.by == "dispatcher"):
        return f"{act.by}/2"
    if at_station:
        return f"{act.by}/platform"
    raise Malformed([Fault("as", N_("names nobody at the post {by}"), {"by": act.by})])


def _step(number: int, written: object, line: Line) -> Step:
    """Raises Malformed."""
    try:
        if isinstance(written, dict) and "wait" in written:
            if "do" in written:
                raise Malformed([Fault("wait", N_("must be a step of its own, with no command"))])
            pause = _Wait.model_validate(written, context=FROM_FILE)
            return Step(number, pause.expect or Expectation(), wait_s=pause.wait)
        act = _Act.model_validate(written, context=FROM_FILE)
    except ValidationError as error:
        raise Malformed(faults_of(error)) from None
    fields = dict(written) if isinstance(written, dict) else {}
    for key in ("by", "as", "expect"):
        fields.pop(key, None)
    command = commands.parse(fields, from_file=True)
    return Step(number, act.expect or Expectation(), _post(act, line), command)


def _steps(written: tuple[Any, ...], line: Line) -> tuple[Step, ...]:
    steps, problems = [], []
    for number, each in enumerate(written, start=1):
        try:
            steps.append(_step(number, each, line))
        except Malformed as error:
            problem = faults_message(error.faults)
            problems.append(_("step {number}: {problem}").format(number=number, problem=problem))
    if problems:
        raise UnreadableFile("\n".join(problems[:MAX_FAULTS]))
    if sum(step.wait_s for step in steps) > LONGEST_S:
        raise UnreadableFile(_("steps: the waits add up to more than a year"))
    return tuple(steps)


def _line(written: object, folder: Path) -> Line:
    named = isinstance(written, str)
    try:
        if named:
            return read_line(DEMO_LINE if written == "demo" else folder / str(written))
        return line_from(written)
    except UnreadableFile as error:
        raise UnreadableFile(f"line: {written}: {error}" if named else f"line: {error}") from None


def read_scenario(path: Path) -> Scenario:
    """Raises UnreadableFile, with one line for each step that is wrong."""
    try:
        file = _File.model_validate(yaml_file.read(path), context=FROM_FILE)
    except ValidationError as error:
        raise UnreadableFile(faults_message(faults_of(error))) from None
    line = _line(file.line, path.parent)
    start = file.start if file.start.tzinfo else file.start.replace(tzinfo=line.zone_info)
    return Scenario(line, start, _steps(file.steps, line), file.title, file.about)
