"""The rules of checklists and of the equipment register. They authorise no movement."""

from collections.abc import Collection, Mapping
from typing import Any

from block.rules.decide.situation import Decision, Situation, rule
from block.rules.events import Event
from block.rules.procedures import commands as c
from block.rules.procedures import events as e
from block.rules.procedures.state import DEPARTMENTS, SIGNED, EquipmentFault, Run
from block.rules.refusals import Code, Refused
from block.rules.values import Actor

# Every command on the line reads the picture, so what is open at a station has a limit.
MAX_OPEN_RUNS = 8
MAX_OPEN_FAULTS = 50


def _at(s: Situation, station: str) -> dict[str, Any]:
    working = s.picture.working_at(station)
    return {"station": station, "working": working.id if working else None}


def may_sign(actor: Actor, role: str) -> bool:
    """Control-room staff may go out and do a platform post's step, but not the other way round."""
    return actor.role == role or (actor.role, role) == ("station", "platform")


def _require_own(s: Situation, station: str) -> None:
    if s.actor.role != "dispatcher" and s.actor.station != station:
        raise Refused(Code.NOT_YOURS, "This checklist is for {station}.", station=station)


def _require_open(given: Mapping[str, str], unfilled: Collection[str]) -> None:
    if wrong := [name for name in given if name not in unfilled]:
        raise Refused(
            Code.STALE_SCREEN,
            "These blanks are filled in already, or are not in this checklist: {blanks}.",
            blanks=wrong,
        )


def _run(s: Situation, number: int) -> Run:
    run = s.picture.runs.get(number)
    if run is None:
        raise Refused(Code.UNKNOWN_ENTRY, "Checklist {run} is not open.", run=number)
    _require_own(s, run.station)
    return run


def _due(s: Situation, number: int, step: int) -> Run:
    run = _run(s, number)
    if step > len(run.steps):
        raise Refused(Code.UNKNOWN_ENTRY, "This checklist has no step {number}.", number=step)
    if run.steps[step - 1] == SIGNED:
        raise Refused(Code.STALE_SCREEN, "Step {number} is signed already.", number=step)
    if not may_sign(s.actor, run.roles[run.steps[step - 1]]):
        raise Refused(Code.NOT_YOURS, "Step {number} is for another post.", number=step)
    if earlier := run.waits_for(step):
        raise Refused(
            Code.OUT_OF_ORDER,
            "Step {number} comes after step {earlier}, which is not signed yet.",
            number=step,
            earlier=earlier,
        )
    return run


def _and_end(s: Situation, run: Run, event: Event) -> Decision:
    finished = len(run.unsigned) == 1
    ending = [e.ChecklistEnded(run=run.id, **_at(s, run.station))] if finished else []
    return Decision([event, *ending], {"finished": finished})


@rule.register
def start_checklist(command: c.StartChecklist, s: Situation) -> Decision:
    named = command.station or s.actor.station
    if named is None:
        raise Refused(Code.UNKNOWN_PLACE, "Say at which station the checklist is run.")
    station = s.known_station(named)
    _require_own(s, station)
    _require_open(command.blanks, [blank.code for blank in command.procedure.blanks])
    if sum(run.station == station for run in s.picture.runs.values()) >= MAX_OPEN_RUNS:
        raise Refused(
            Code.OUT_OF_ORDER,
            "{station} has {count} checklists open. Finish or stop one first.",
            station=station,
            count=MAX_OPEN_RUNS,
        )
    event = e.ChecklistStarted(
        run=s.next_id("run"),
        title=command.procedure.title,
        procedure=command.procedure.to_mapping(),
        blanks=dict(command.blanks),
        **_at(s, station),
    )
    return Decision([event], {"run": event.run})


@rule.register
def sign_step(command: c.SignStep, s: Situation) -> Decision:
    run = _due(s, command.run, command.step)
    if call := run.read_backs.get(command.step):
        if call not in run.callers:
            raise Refused(
                Code.OUT_OF_ORDER,
                "The call of step {number} was not made, so there is nothing to read back.",
                number=call,
            )
        if run.callers[call] == s.actor.number:
            raise Refused(
                Code.SECOND_PERSON_NEEDED,
                "You made the call of step {number}. Whoever heard it signs the read-back.",
                number=call,
            )
    _require_open(command.blanks, run.unfilled)
    if empty := [name for name in run.blanks_due(command.step) if name not in command.blanks]:
        raise Refused(Code.CONFIRMATION_NEEDED, "First fill in: {blanks}.", blanks=empty)
    event = e.StepSigned(
        run=run.id,
        step=command.step,
        signed_by=s.actor.number,
        blanks=dict(command.blanks),
        **_at(s, run.station),
    )
    return _and_end(s, run, event)


@rule.register
def skip_step(command: c.SkipStep, s: Situation) -> Decision:
    run = _due(s, command.run, command.step)
    at = _at(s, run.station)
    return _and_end(
        s, run, e.StepSkipped(run=run.id, step=command.step, reason=command.reason, **at)
    )


@rule.register
def stop_checklist(command: c.StopChecklist, s: Situation) -> Decision:
    run = _run(s, command.run)
    return Decision([e.ChecklistEnded(run=run.id, reason=command.reason, **_at(s, run.station))])


def _fault(s: Situation, number: int) -> tuple[EquipmentFault, dict[str, Any]]:
    fault = s.picture.faults.get(number)
    if fault is None or fault.station != s.station:
        raise Refused(
            Code.UNKNOWN_ENTRY,
            "The register of {station} has no open fault {fault}.",
            station=s.station,
            fault=number,
        )
    return fault, {"fault": number, **_at(s, s.station)}


@rule.register
def enter_fault(command: c.EnterFault, s: Situation) -> Decision:
    if not command.departments:
        raise Refused(Code.CONFIRMATION_NEEDED, "Tick at least one department to be told.")
    if sum(each.station == s.station for each in s.picture.faults.values()) >= MAX_OPEN_FAULTS:
        raise Refused(
            Code.OUT_OF_ORDER,
            "{station} has {count} faults open. Sign one off, or use the paper book.",
            station=s.station,
            count=MAX_OPEN_FAULTS,
        )
    event = e.FaultEntered(
        fault=s.next_id("fault"),
        equipment=command.equipment,
        text=command.text,
        departments=tuple(each for each in DEPARTMENTS if each in command.departments),
        **_at(s, s.station),
    )
    return Decision([event], {"fault": event.fault})


@rule.register
def tell_of_fault(command: c.TellOfFault, s: Situation) -> Decision:
    fault, about = _fault(s, command.fault)
    if command.whom not in fault.untold:
        raise Refused(Code.STALE_SCREEN, "They have been told already, or are not on this entry.")
    if command.whom not in fault.next_to_tell:
        raise Refused(
            Code.OUT_OF_ORDER,
            "Tell the dispatcher first, then each department on the entry, "
            "then the station master.",
        )
    time = s.moment(command.told_at) if command.told_at else s.now
    if command.told_at and not (fault.last_told_at or time) <= time <= s.now:
        raise Refused(
            Code.OUT_OF_ORDER,
            "That time is in the future, or before the last person was told. Check it.",
        )
    return Decision([e.FaultTold(kind=command.whom, name=command.name, time=time, **about)])


@rule.register
def report_repair(command: c.ReportRepair, s: Situation) -> Decision:
    fault, about = _fault(s, command.fault)
    if fault.stage != "faulty":
        raise Refused(Code.STALE_SCREEN, "The repair is entered already.")
    return Decision([e.FaultRepaired(name=command.name, text=command.text, **about)])


@rule.register
def record_test(command: c.RecordTest, s: Situation) -> Decision:
    fault, about = _fault(s, command.fault)
    if fault.stage == "faulty":
        raise Refused(Code.OUT_OF_ORDER, "First enter the repair, and then its test.")
    outcome = e.RepairPassed if command.passed else e.RepairFailed
    return Decision([outcome(text=command.text, **about)])


@rule.register
def sign_off_fault(command: c.SignOffFault, s: Situation) -> Decision:
    fault, about = _fault(s, command.fault)
    if fault.untold or fault.stage != "tested":
        raise Refused(
            Code.OUT_OF_ORDER,
            "A fault is signed off once everyone is told and the repair has passed its test.",
        )
    return Decision([e.FaultSignedOff(**about)])
