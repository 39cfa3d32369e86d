"""Events that several rules give: an order, an alarm, a recall, a withdrawn move."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, Literal

from block.rules import commands, places, spacing
from block.rules import events as e
from block.rules.commands.base import Command
from block.rules.decide import reach
from block.rules.decide.situation import Situation, about
from block.rules.places import Place
from block.rules.routes import places_of_points
from block.rules.state import LastReport, Move, Train, Working
from block.rules.values import RollEntry

Cause = Literal["train", "closed", "people", "points"]
"""Why a way is no longer clear."""


def order(
    s: Situation,
    working: Working,
    number: str | None,
    template: str,
    stations: Iterable[str],
    drivers: Iterable[str] = (),
    /,
    **details: Any,
) -> e.OrderGiven:
    """An order given with no number is registered as M and its place in the register."""
    order_id = s.next_id("order")
    return e.OrderGiven(
        working=working.id,
        order=order_id,
        order_number=number or f"M{order_id}",
        template=template,
        details=details,
        stations=tuple(dict.fromkeys(stations)),
        drivers=tuple(dict.fromkeys(drivers)),
    )


def zone_order(
    s: Situation, working: Working, number: str, template: str, /, **details: Any
) -> e.OrderGiven:
    drivers = [train.number for train in s.picture.trains_of(working.id)]
    return order(s, working, number, template, working.stations, drivers, **details)


def alarm(
    s: Situation, working: int, kind: str, train: str | None, at: Iterable[Place], /, **facts: Any
) -> e.AlarmRaised:
    where = tuple(at)
    return e.AlarmRaised(
        working=working,
        alarm=s.next_id("alarm"),
        kind=kind,
        train=train,
        places=where,
        stations=tuple(dict.fromkeys(code for p in where for code in places.stations_of(p))),
        facts=facts,
    )


def recount(working: Working, change: int, command: str, train: Train) -> e.CountCorrected:
    """The trains expected in a zone that is being prepared, after a step that changes how many."""
    return e.CountCorrected(
        working=working.id,
        trains_expected=max(working.trains_expected + change, 0),
        reason=f"{command} {train.number}",
    )


def move_order(
    s: Situation,
    working: Working,
    number: str,
    template: str,
    train: Train,
    place: Place,
    /,
    **details: object,
) -> e.OrderGiven:
    """An order to a train's driver, and to the stations at the place that it concerns."""
    stations = [code for code in places.stations_of(place) if code in working.stations]
    return order(
        s, working, number, template, stations, [train.number], train=train.number, **details
    )


def stops(s: Situation, workings: Iterable[Working], reason: str | None) -> list[e.Event]:
    zones = {each.id: each for working in workings for each in s.picture.with_new_part(working)}
    return [e.ZoneStopped(working=w.id, reason=reason) for w in zones.values() if not w.stopped]


def outdated(s: Situation, working: int, concerns: Callable[[Command], bool]) -> list[e.Event]:
    """What has just been reported was not known to whoever asked for these exceptions."""
    waiting = tuple(
        each.id
        for each in s.picture.proposals.values()
        if each.effect and concerns(commands.parse(each.command))
    )
    return [e.ProposalsOutdated(working=working, proposals=waiting)] if waiting else []


def _at_stake(s: Situation, move: Move, cause: Cause) -> set[Place]:
    """The places that must stay clear for the move. A request has none yet."""
    if not move.holds:
        return set()
    train = s.picture.trains[move.train_id]
    found = {*move.holds, *move.passes, *reach.in_reach(s.line, move)}
    if move.under_way:
        found.update(spacing.still_due(s.line, s.picture, move).places)
    # A train may leave a closed platform, but not past people or another train.
    if cause != "closed":
        found.update(train.stands_in)
    return found


def recalls(
    s: Situation,
    taken: Collection[Place],
    *,
    also: Train | None = None,
    but: Train | None = None,
    cause: Cause = "train",
    points: Collection[str] = (),
) -> list[e.Event]:
    """Flag each block that has not left and needs these places or points, or belongs to `also`."""
    found: list[e.Event] = []
    for move in s.picture.moves.values():
        train = s.picture.trains[move.train_id]
        waiting = move.kind == "block" and move.holds and move.step != "running"
        if not waiting or move.recalled or train == but:
            continue
        clash = tuple(place for place in taken if place in _at_stake(s, move, cause))
        if clash or train == also or any(key in points for key in move.relies_on):
            found.append(e.BlockRecalled(**about(train, move.id), ticket=move.ticket, places=clash))
    return found


def in_the_way(
    s: Situation,
    mover: Train,
    cause: Cause | Literal["recalled"],
    at: Iterable[Place],
    **facts: Any,
) -> e.AlarmRaised:
    return alarm(s, mover.working, "train_in_way", mover.number, at, cause=cause, **facts)


def warnings(
    s: Situation,
    train: str | None,
    train_id: int | None,
    place: Place | Sequence[Place],
    queue: tuple[int, ...] | None = None,
    *,
    cause: Cause = "train",
    points: Collection[str] = (),
    recorded_only: bool = False,
) -> list[e.Event]:
    """An alarm for each train that may be moving towards these places or points.

    Such a train is past recall: only a word to its driver stops it. Where the cause is another
    train, `queue` is the stated order of its section, which is the first of the places.
    """
    taken = [place] if isinstance(place, str) else place
    found: list[e.Event] = []
    other = {"other": train} if train else {}
    unrecorded: list[tuple[int, int, str, Collection[Place]]] = [
        (each.id, each.working, each.number, reach.with_no_move(s.line, s.picture, each))
        for each in s.picture.trains.values()
        if each.id not in s.picture.moves and each.id not in s.picture.roll
    ]
    unrecorded += [
        (entry.train_id, entry.working, entry.number, entry.reach)
        for entry in s.picture.roll.values()
        if entry.ticket_out
    ]
    lying_in = [p for key in points for p in places_of_points(s.line, key)]
    for mover_id, working, number, way in () if recorded_only else unrecorded:
        clash = [each for each in taken if each in way]
        over = [each for each in lying_in if each in way]
        if mover_id != train_id and (clash or over):
            why = cause if clash else "points"
            where = dict.fromkeys(clash or over)
            found.append(alarm(s, working, "train_in_way", number, where, cause=why, **other))
    for move in s.picture.moves.values():
        if move.train_id == train_id or (move.kind == "block" and move.step != "running"):
            continue
        clash = [each for each in taken if each in _at_stake(s, move, cause)]
        if queue and train_id and move.train_id in queue:
            further_up = queue.index(train_id) > queue.index(move.train_id)
            if further_up != (move.way.direction == "up"):
                clash = [each for each in clash if each != move.way.section]
        mover = s.picture.trains[move.train_id]
        if clash:
            found.append(in_the_way(s, mover, cause, clash, **other))
        elif any(key in move.relies_on for key in points):
            found.append(in_the_way(s, mover, "points", [move.way.section or move.way.target]))
    return found


def warn_again(s: Situation, train: Train, last: LastReport) -> list[e.Event]:
    """The train had not arrived after all. Name it if its way has since stopped being clear."""
    if last.report != "arrival":
        return []
    way = list(
        dict.fromkeys(filter(None, (*train.places, last.left, last.old_target, *last.given_up)))
    )
    for place in way:
        others = (*s.picture.trains_at(place), *s.picture.holders_of(place))
        if other := next((each for each in others if each.id != train.id), None):
            return [in_the_way(s, train, "train", [place], other=other.number)]
        if s.picture.people_at(place):
            return [in_the_way(s, train, "people", [place])]
        if place in s.picture.closed and (last.took_ticket or place != last.left):
            return [in_the_way(s, train, "closed", [place])]
    if any(not s.picture.is_secured({key: lay}) for key, lay in last.points):
        return [in_the_way(s, train, "points", way[:1])]
    return []


def protect(
    s: Situation, cause: Cause, taken: Sequence[Place] = (), points: Collection[str] = ()
) -> list[e.Event]:
    """The way is no longer clear here: recall what has not left, and name what may be moving."""
    return [
        *recalls(s, taken, cause=cause, points=points),
        *warnings(s, None, None, taken, cause=cause, points=points),
    ]


def doubt_points(
    s: Situation, working: int, key: str, reason: str | None, run_over_by: str | None = None
) -> e.PointsDoubted:
    return e.PointsDoubted(
        working=working,
        station=key.partition(":")[0],
        points=key,
        reason=reason,
        clamp_left=s.picture.may_be_clamped(key),
        run_over_by=run_over_by,
    )


def rolled(train: Train, working: int, reach: Iterable[Place]) -> RollEntry:
    return RollEntry(
        train.id,
        working,
        train.number,
        train.track,
        places=train.stands_in,
        reach=tuple(sorted(set(reach))),
        coupled=train.coupled,
        formation=train.formation,
        hold=train.hold,
        beside=train.beside,
    )


def put_on_roll(entry: RollEntry) -> e.TrainPutOnRoll:
    return e.TrainPutOnRoll(
        working=entry.working, train=entry.number, train_id=entry.train_id, entry=entry
    )


def order_void(s: Situation, train: Train) -> list[e.Event]:
    """Tell a driver that an order has ended short of its end. A ticket is collected instead."""
    move = s.picture.moves.get(train.id)
    has_order = move.kind not in ("block", "admission") if move else train.reverse is not None
    working = s.picture.workings[train.working]
    return (
        [order(s, working, None, "order_void", (), [train.number], train=train.number)]
        if has_order
        else []
    )


def settle_arrival(train: Train, cause: Literal["confirmed", "located", "paper"]) -> list[e.Event]:
    """End the doubt about the train's last arrival, if there is one."""
    if train.doubtful is None:
        return []
    arrived = cause == "confirmed" and not train.unlocated
    settled = e.DoubtfulArrivalSettled(
        **about(train, train.doubtful.move),
        places=train.doubtful.holds,
        cause=cause,
        proved=train.doubtful.proves if arrived else None,
    )
    return [settled]


def withdraw_move(
    s: Situation,
    train: Train,
    cause: Literal["cancelled", "located", "set_back", "ordered", "paper"],
    reason: str | None = None,
) -> list[e.Event]:
    move = s.picture.moves.get(train.id)
    if move is None:
        return []
    return [
        e.MoveWithdrawn(**about(train, move.id), ticket=move.ticket, cause=cause, reason=reason)
    ]
