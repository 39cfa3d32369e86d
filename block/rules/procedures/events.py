"""The records of checklists and of the equipment register."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from block.rules.events.base import Event, event
from block.rules.procedures.state import Department, Told
from block.rules.text import N_


@dataclass(frozen=True, kw_only=True)
class ChecklistEvent(Event):
    run: int
    station: str


@event(N_("Checklist {run} was started at {station}: {title}."))
class ChecklistStarted(ChecklistEvent):
    title: str
    procedure: dict[str, Any]
    blanks: dict[str, str]


@event(N_("Checklist {run}: step {step} was done."))
class StepSigned(ChecklistEvent):
    step: int
    signed_by: str
    """A staff number."""
    blanks: dict[str, str]


@event(N_("Checklist {run}: step {step} does not apply."))
class StepSkipped(ChecklistEvent):
    step: int
    reason: str


@event(N_("Checklist {run} was finished."), given_up=N_("Checklist {run} was stopped unfinished."))
class ChecklistEnded(ChecklistEvent):
    reason: str | None = None
    """Why it was stopped with steps unsigned."""


@dataclass(frozen=True, kw_only=True)
class FaultEvent(Event):
    fault: int
    station: str


@event(N_("Fault {fault} was entered at {station}. {equipment}: {text}"))
class FaultEntered(FaultEvent):
    equipment: str
    text: str
    departments: tuple[Department, ...]


@event(
    N_("Fault {fault}: {name} was told at {time}."),
    dispatcher=N_("Fault {fault}: {name}, the dispatcher, was told at {time}."),
    track=N_("Fault {fault}: {name} of the track department was told at {time}."),
    signalling=N_("Fault {fault}: {name} of signalling was told at {time}."),
    power=N_("Fault {fault}: {name} of water and power was told at {time}."),
    station_master=N_("Fault {fault}: station master {name} was told at {time}."),
)
class FaultTold(FaultEvent):
    kind: Told
    name: str
    time: datetime


@event(N_("Fault {fault} was repaired by {name}: {text}"))
class FaultRepaired(FaultEvent):
    name: str
    text: str


@event(N_("Fault {fault}: the repair passed its test. {text}"))
class RepairPassed(FaultEvent):
    text: str


@event(N_("Fault {fault}: the repair failed its test. {text}"))
class RepairFailed(FaultEvent):
    text: str


@event(N_("Fault {fault} was signed off."))
class FaultSignedOff(FaultEvent):
    pass
