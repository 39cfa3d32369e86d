"""Events that several rules give: an order, an alarm, a recall, a withdrawn move."""

from collections.abc import Collection, Iterable
from typing import Any, Literal

from block.rules import events as e
from block.rules import places
from block.rules.decide.situation import Situation, about
from block.rules.places import Place
from block.rules.state import Train, Working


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


def recalls(
    s: Situation, taken: Collection[Place], *, also: Train | None = None, but: Train | None = None
) -> list[e.Event]:
    """Flag each block that has not left and holds one of these places, or belongs to `also`."""
    found: list[e.Event] = []
    for move in s.picture.moves.values():
        train = s.picture.trains[move.train_id]
        clash = tuple(place for place in move.holds if place in taken)
        waiting = move.kind == "block" and move.holds and move.step != "running"
        if waiting and not move.recalled and train != but and (clash or train == also):
            found.append(e.BlockRecalled(**about(train, move.id), ticket=move.ticket, places=clash))
    return found


def warnings(
    s: Situation, train: str, train_id: int, place: Place, queue: tuple[int, ...] | None = None
) -> list[e.Event]:
    """An alarm for each train that may be moving towards the place where this one has turned up.

    Such a train is past recall: only a word to its driver stops it.
    """
    found: list[e.Event] = []
    for move in s.picture.moves.values():
        if move.train_id == train_id or (move.kind == "block" and move.step != "running"):
            continue
        in_the_way = place in (move.way.section, *move.holds)
        if queue and move.train_id in queue:
            further_up = queue.index(train_id) > queue.index(move.train_id)
            in_the_way = further_up == (move.way.direction == "up")
        if in_the_way:
            mover = s.picture.trains[move.train_id]
            found.append(
                alarm(s, mover.working, "train_in_way", mover.number, [place], other=train)
            )
    return found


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
