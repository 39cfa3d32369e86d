"""Folding checklists and faults into the picture. Each leaves it when it ends."""

from collections.abc import Collection
from datetime import datetime
from string import ascii_lowercase

from block.rules.apply.tables import change, fold, without
from block.rules.procedures import events as e
from block.rules.procedures.format import Procedure
from block.rules.procedures.state import SIGNED, EquipmentFault, Run
from block.rules.state import Picture


@fold.register
def _started(event: e.ChecklistStarted, picture: Picture, at: datetime) -> None:
    procedure = Procedure.model_validate(event.procedure)
    letters = {post.code: ascii_lowercase[index] for index, post in enumerate(procedure.posts)}
    steps = dict(enumerate(procedure.steps, start=1))
    used = {number: procedure.blanks_in(number) for number in steps}
    picture.counters["run"] = event.run
    picture.runs[event.run] = Run(
        id=event.run,
        station=event.station,
        sequence=procedure.sequence,
        steps="".join(letters[step.post] for step in procedure.steps),
        roles={letters[post.code]: post.role for post in procedure.posts},
        after={number: step.after for number, step in steps.items() if step.after},
        read_backs={number: step.reads_back for number, step in steps.items() if step.reads_back},
        callers={},
        unfilled={
            blank.code: tuple(number for number in steps if blank.code in used[number])
            for blank in procedure.blanks
            if blank.code not in event.blanks
        },
    )


def _tick(picture: Picture, run: Run, step: int, filled: Collection[str] = ()) -> None:
    unfilled = {name: steps for name, steps in run.unfilled.items() if name not in filled}
    steps = run.steps[: step - 1] + SIGNED + run.steps[step:]
    change(picture.runs, run.id, steps=steps, unfilled=unfilled)


@fold.register
def _signed(event: e.StepSigned, picture: Picture, at: datetime) -> None:
    run = picture.runs[event.run]
    _tick(picture, run, event.step, event.blanks)
    if event.step in run.read_backs.values():
        change(picture.runs, run.id, callers={**run.callers, event.step: event.signed_by})


@fold.register
def _skipped(event: e.StepSkipped, picture: Picture, at: datetime) -> None:
    _tick(picture, picture.runs[event.run], event.step)


@fold.register
def _ended(event: e.ChecklistEnded, picture: Picture, at: datetime) -> None:
    del picture.runs[event.run]


@fold.register
def _entered(event: e.FaultEntered, picture: Picture, at: datetime) -> None:
    picture.counters["fault"] = event.fault
    picture.faults[event.fault] = EquipmentFault(
        event.fault, event.station, ("dispatcher", *event.departments, "station_master")
    )


@fold.register
def _told(event: e.FaultTold, picture: Picture, at: datetime) -> None:
    untold = without(picture.faults[event.fault].untold, event.kind)
    change(picture.faults, event.fault, untold=untold, last_told_at=event.time)


@fold.register
def _repaired(event: e.FaultRepaired, picture: Picture, at: datetime) -> None:
    change(picture.faults, event.fault, stage="repaired")


@fold.register
def _passed(event: e.RepairPassed, picture: Picture, at: datetime) -> None:
    change(picture.faults, event.fault, stage="tested")


@fold.register
def _failed(event: e.RepairFailed, picture: Picture, at: datetime) -> None:
    change(picture.faults, event.fault, stage="faulty")


@fold.register
def _signed_off(event: e.FaultSignedOff, picture: Picture, at: datetime) -> None:
    del picture.faults[event.fault]
