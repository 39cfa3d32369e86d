"""The records of checklists and of the equipment register."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from block.rules.events import Event
from block.rules.procedures.state import Department, Told


@dataclass(frozen=True, kw_only=True)
class ChecklistEvent(Event):
    run: int
    station: str


@dataclass(frozen=True, kw_only=True)
class ChecklistStarted(ChecklistEvent):
    title: str
    procedure: dict[str, Any]
    blanks: dict[str, str]


@dataclass(frozen=True, kw_only=True)
class StepSigned(ChecklistEvent):
    step: int
    signed_by: str
    """A staff number."""
    blanks: dict[str, str]


@dataclass(frozen=True, kw_only=True)
class StepSkipped(ChecklistEvent):
    step: int
    reason: str


@dataclass(frozen=True, kw_only=True)
class ChecklistEnded(ChecklistEvent):
    reason: str | None = None
    """Why it was stopped with steps unsigned."""


@dataclass(frozen=True, kw_only=True)
class FaultEvent(Event):
    fault: int
    station: str


@dataclass(frozen=True, kw_only=True)
class FaultEntered(FaultEvent):
    equipment: str
    text: str
    departments: tuple[Department, ...]


@dataclass(frozen=True, kw_only=True)
class FaultTold(FaultEvent):
    kind: Told
    name: str
    time: datetime


@dataclass(frozen=True, kw_only=True)
class FaultRepaired(FaultEvent):
    name: str
    text: str


@dataclass(frozen=True, kw_only=True)
class RepairPassed(FaultEvent):
    text: str


@dataclass(frozen=True, kw_only=True)
class RepairFailed(FaultEvent):
    text: str


@dataclass(frozen=True, kw_only=True)
class FaultSignedOff(FaultEvent):
    pass
