"""Reports of departure and arrival, the only things that free a place, and their withdrawal."""

from dataclasses import replace
from datetime import datetime

from block.rules import events as e
from block.rules import numbers
from block.rules.commands import block as c
from block.rules.commands import protection
from block.rules.decide import effects
from block.rules.decide.situation import (
    ANY_PHASE,
    Decision,
    Situation,
    about,
    about_train,
    require_phase,
    rule,
)
from block.rules.decide.steps import at_step, out_of_turn
from block.rules.refusals import Code, Refused
from block.rules.state import Move, Train, Working
from block.rules.values import Report, proof_key


def _reported_train(
    s: Situation, command: c.ReportArrival | c.ReportDeparture, report: Report
) -> tuple[Train, Working]:
    train, working = s.train(command.train, *ANY_PHASE)
    move, last = s.move(command, train), train.last_report
    repeated = last and (last.report, last.station) == (report, s.station)
    if move is None and not repeated:
        require_phase(working, "in_force", "ending")
    if repeated and move and move.way.receiver != s.station:
        raise out_of_turn(train, move)
    return train, working


def _observed(s: Situation, written: datetime | None, move: Move) -> datetime | None:
    if written is None:
        return None
    # People give whole seconds, so the step before counts from the start of its second.
    earliest = move.step_at.replace(microsecond=0)
    if not earliest <= s.moment(written) <= s.now:
        raise Refused(
            Code.OUT_OF_ORDER,
            "The time observed must lie between the step before, at {time}, and now.",
            time=earliest.isoformat(),
        )
    return s.moment(written)


@rule.register
def report_departure(command: c.ReportDeparture, s: Situation) -> Decision:
    train, working = _reported_train(s, command, "departure")
    move = at_step(s, command, train, "sender", "handed", any_kind=True)
    observed = _observed(s, command.observed_at, move)
    events: list[e.Event] = [
        e.TrainDeparted(
            **about(train, move.id), way=move.way, ticket=move.ticket, observed_at=observed
        )
    ]
    if move.rescues is not None:
        failed = s.picture.trains[move.rescues]
        events.append(
            e.TrainsCoupled(
                **about_train(train), failed_train=failed.number, failed_train_id=failed.id
            )
        )
        if working.phase == "preparing":
            events.append(effects.recount(working, -1, command.do, train))
    return Decision(events)


@rule.register
def report_arrival(command: c.ReportArrival, s: Situation) -> Decision:
    train, working = _reported_train(s, command, "arrival")
    move = at_step(s, command, train, "receiver", "running", any_kind=True)
    way, observed = move.way, _observed(s, command.observed_at, move)
    number, series, proved = None, None, None
    if move.kind == "block":
        number, series = numbers.draw(s.line, s.picture, s.station, way.track, s.now)
        proved = None if proof_key(way) in working.proven else proof_key(way)
    fault = (command.ticket_fault or move.ticket_fault) if move.ticket else None
    events: list[e.Event] = [
        e.TrainArrived(
            **about(train, move.id),
            kind=move.kind,
            way=way,
            left=way.section or way.origin,
            observed_at=observed,
            ticket=move.ticket,
            ticket_fault=fault,
            record_number=number,
            series=series,
            proved=proved,
        )
    ]
    if fault != move.ticket_fault:
        kind = f"{fault}_ticket"
        events.append(
            effects.alarm(s, working.id, kind, train.number, [way.target], ticket=move.ticket)
        )
    return Decision(events, {"record_number": number} if number else {})


@rule.register
def withdraw_report(command: protection.WithdrawReport, s: Situation) -> Decision:
    train, working = s.train(command.train, *ANY_PHASE)
    last = train.last_report
    if last is None or last.report != command.report:
        raise Refused(
            Code.OUT_OF_ORDER,
            "Only a train's latest report can be withdrawn, and for train {train} this is not it. "
            "Report where the train really is, as an irregular move.",
            train=train.number,
        )
    if last.station != s.station:
        raise Refused(
            Code.NOT_YOURS,
            "For train {train} this step belongs to {station}.",
            train=train.number,
            station=last.station,
        )
    regained = [place for place in (last.left, last.old_target) if place]
    events: list[e.Event] = [
        e.ReportWithdrawn(
            **about(train, last.move),
            report=last.report,
            station=s.station,
            reason=command.reason,
            place=last.left,
            unproved=last.proved,
            old_target=last.old_target,
        ),
        *effects.recalls(s, regained, also=train),
    ]
    claimants = [t for p in regained for t in (s.picture.holder_of(p), *s.picture.trains_at(p))]
    if any(other and other.id != train.id for other in claimants) and not working.stopped:
        events.append(e.ZoneStopped(working=working.id, reason=command.reason))
    where = dict.fromkeys([*train.places, *regained])
    events.append(
        effects.alarm(s, working.id, "report_withdrawn", train.number, where, reason=command.reason)
    )
    for place in regained:
        events += effects.warnings(s, train.number, train.id, place)
    if last.rescued:
        events += _uncouple(s, train, working, last.rescued, command)
    return Decision(events)


def _uncouple(
    s: Situation, rescuer: Train, working: Working, failed: Train, why: protection.WithdrawReport
) -> list[e.Event]:
    """If the rescue train never left, the failed one is alone in its section, and must be seen."""
    known = s.picture.train_numbered(failed.number) or replace(failed, working=working.id)
    events: list[e.Event] = [
        e.IrregularMoveReported(
            **about_train(known),
            place=place,
            track=failed.track,
            reason=why.reason,
        )
        for place in failed.places
    ]
    if working.phase == "preparing":
        events.append(effects.recount(working, +1, why.do, rescuer))
    return events
