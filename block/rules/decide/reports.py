"""Reports of departure and arrival, the only things that free a place, and their withdrawal."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime

from block.rules import events as e
from block.rules import speeds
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
from block.rules.places import Place
from block.rules.refusals import Code, Refused
from block.rules.state import Move, PointsState, Train, Working
from block.rules.values import Report, Way, proof_key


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


def _queue_on_entering(s: Situation, train: Train, way: Way) -> tuple[int, ...] | None:
    """A rescue train is the last at the end by which it comes into the section."""
    there = [t.id for t in s.picture.trains.values() if way.section in t.sections and t != train]
    stated = s.picture.queues.get(way.section or "", tuple(there[:1]))
    if not there or sorted(stated) != sorted(there):
        return None
    return (train.id, *stated) if way.direction == "up" else (*stated, train.id)


@rule.register
def report_departure(command: c.ReportDeparture, s: Situation) -> Decision:
    train, _ = _reported_train(s, command, "departure")
    move = at_step(s, command, train, "sender", "handed", any_kind=True)
    way, observed = move.way, _observed(s, command.observed_at, move)
    departed = e.TrainDeparted(
        **about(train, move.id),
        way=way,
        ticket=move.ticket,
        observed_at=observed,
        timed_from=move.step_at if move.arrival_tried and not observed else None,
        queue=_queue_on_entering(s, train, way) if move.kind == "rescue" else None,
        frees_nothing=train.unlocated,
    )
    if not move.recalled:
        return Decision([departed])
    where = [way.section or way.target]
    return Decision([departed, effects.in_the_way(s, train, "recalled", where, ticket=move.ticket)])


def _arriving(s: Situation, command: c.ReportArrival, train: Train) -> Move:
    try:
        move = at_step(s, command, train, "receiver", "running", any_kind=True)
    except Refused as refused:
        block = s.picture.moves.get(train.id)
        if refused.code == Code.OUT_OF_ORDER and block and block.kind == "block" and block.holds:
            refused.details["early_arrival"] = train.id
        raise
    if not move.ends_by_arrival:
        raise out_of_turn(train, move)
    return move


def _impossible_average_kmh(s: Situation, move: Move, arrived_at: datetime) -> int | None:
    """Only a block runs a known distance."""
    if move.kind != "block" or move.way.distance_m is None:
        return None
    running = arrived_at.astimezone(UTC) - (move.timed_from or move.step_at).astimezone(UTC)
    return speeds.impossible_average_kmh(s.line, move.way.distance_m, running)


@rule.register
def report_arrival(command: c.ReportArrival, s: Situation) -> Decision:
    train, working = _reported_train(s, command, "arrival")
    move = _arriving(s, command, train)
    way, observed = move.way, _observed(s, command.observed_at, move)
    number, series, proved = None, None, None
    if move.kind == "block":
        number, series = s.closing_number(way.track)
        proved = None if proof_key(way) in working.proven else proof_key(way)
    fault = (command.ticket_fault or move.ticket_fault) if move.ticket else None
    left = way.section or way.origin
    # A train whose position is in doubt keeps its other places until it is located again.
    extent = () if train.unlocated else train.places
    impossible_kmh = _impossible_average_kmh(s, move, observed or s.now)
    arrived = e.TrainArrived(
        **about(train, move.id),
        kind=move.kind,
        way=way,
        left=left,
        observed_at=observed,
        ticket=move.ticket,
        ticket_fault=fault,
        record_number=number,
        series=series,
        proved=None if impossible_kmh else proved,
        cleared=_other_than(extent, left, way.target),
        given_up=_other_than((*extent, *move.holds), left, way.target),
        still_held=_other_than(move.holds, way.target) if impossible_kmh else (),
        would_prove=proved if impossible_kmh else None,
        points=tuple(
            (key, lay)
            for key in move.relies_on
            if (lay := s.picture.points.get(key, PointsState()).position)
        ),
        frees_nothing=train.unlocated,
        uncollected=bool(move.ticket) and fault != "lost" and not move.paper.collected_by,
    )
    events: list[e.Event] = [arrived]
    result: dict[str, object] = {"record_number": number} if number else {}
    if fault != move.ticket_fault:
        kind = f"{fault}_ticket"
        events.append(
            effects.alarm(s, working.id, kind, train.number, [way.target], ticket=move.ticket)
        )
    if impossible_kmh and left:
        facts = {"average_kmh": impossible_kmh, "limit_kmh": move.speed_kmh, "move": move.id}
        events.append(
            effects.alarm(s, working.id, "overspeed", train.number, [left], doubtful=True, **facts)
        )
        result["doubtful"] = True
    return Decision(events, result)


def _other_than(among: Iterable[Place], *excepted: Place | None) -> tuple[Place, ...]:
    return tuple(place for place in dict.fromkeys(among) if place not in excepted)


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
    regained = list(dict.fromkeys(filter(None, (last.left, last.old_target, *last.given_up))))
    events: list[e.Event] = [
        e.ReportWithdrawn(
            **about(train, last.move),
            report=last.report,
            station=s.station,
            reason=command.reason,
            place=last.left,
            unproved=last.proved,
            old_target=last.old_target,
            also=last.given_up,
            platform=s.line.platform(last.station, train.track) if last.took_ticket else None,
        ),
        *effects.recalls(s, regained, also=train),
    ]
    claimants = [t for p in regained for t in (*s.picture.holders_of(p), *s.picture.trains_at(p))]
    if any(other.id != train.id for other in claimants):
        events += effects.stops(s, [working], command.reason)
    where = dict.fromkeys([*train.places, *regained])
    events.append(
        effects.alarm(s, working.id, "report_withdrawn", train.number, where, reason=command.reason)
    )
    events += effects.warnings(s, train.number, train.id, regained)
    events += effects.warn_again(s, train, last)
    if last.rescued:
        events += _uncouple(s, train, working, last.rescued, command)
    return Decision(events)


def _uncouple(
    s: Situation, rescuer: Train, working: Working, failed: Train, why: protection.WithdrawReport
) -> list[e.Event]:
    """An older log counts a rescue as coupled on departure. If it never left, it is not."""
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
