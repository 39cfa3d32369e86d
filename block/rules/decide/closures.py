"""Closing a place, working beside it, and opening it again."""

from block.rules import events as e
from block.rules import places
from block.rules.commands import protection as c
from block.rules.commands.base import Command
from block.rules.decide import effects, guards
from block.rules.decide.situation import ANY_PHASE, Decision, Situation, rule
from block.rules.places import Place
from block.rules.refusals import Code, Refused
from block.rules.state import Working


def outdated_at(s: Situation, working: Working, place: Place) -> list[e.Event]:
    def concerns(asked: Command) -> bool:
        return isinstance(asked, c.ReopenPlace | c.StateClearOfPoints) and s.place(asked) == place

    return effects.outdated(s, working.id, concerns)


def _require_closed(s: Situation, place: Place) -> None:
    if place not in s.picture.closed:
        raise Refused(Code.OUT_OF_ORDER, "{place} is not closed.", place=place)


@rule.register
def close_place(command: c.ClosePlace, s: Situation) -> Decision:
    s.workings()
    place = s.place(command)
    working = s.working_over(place, *ANY_PHASE)
    concerned = [*s.picture.trains_at(place), *s.picture.holders_of(place)]
    order = effects.order(
        s,
        working,
        command.order_number,
        "close_place",
        places.stations_of(place),
        [train.number for train in concerned],
        place=place,
        reason=command.reason,
    )
    again = place in s.picture.closed
    closed = e.PlaceClosed(working=working.id, place=place, reason=command.reason, again=again)
    return Decision(
        [closed, *effects.protect(s, "closed", [place]), *outdated_at(s, working, place), order]
    )


@rule.register
def state_clear_of_points(command: c.StateClearOfPoints, s: Situation) -> Decision:
    s.workings()
    # A closure that has stayed from an earlier working may lie just outside the zone.
    place, working = s.place(command), s.picture.working_at(s.known_station(command.at))
    _require_closed(s, place)
    if not (working and places.is_section(place) and command.at in places.stations_of(place)):
        raise Refused(
            Code.NOT_NEIGHBOUR,
            "{station} is not an end of {place} inside this working's zone.",
            station=command.at,
            place=place,
        )
    for train in s.picture.trains_at(place):
        guards.require_located(train)
        guards.require_no_move(s, train)
        at_that_end = any(key.startswith(f"{command.at}:") for key in train.on_points)
        if at_that_end or any(places.stations_of(p) == (command.at,) for p in train.places):
            guards.require_unoccupied(s, place)
    without_leave = (p for p in s.picture.parties.values() if p.place == place and not p.has_leave)
    if any(without_leave):
        guards.require_no_people(s, place)
    event = e.StatedClearOfPoints(
        working=working.id, place=place, station=command.at, reason=command.reason
    )
    return Decision([event])


@rule.register
def reopen_place(command: c.ReopenPlace, s: Situation) -> Decision:
    s.workings()
    place = s.place(command)
    working = s.working_over(place, *ANY_PHASE)
    _require_closed(s, place)
    if places.is_section(place):
        guards.require_unoccupied(s, place)
    # Trains may stand at a platform that reopens: one, or those that were uncoupled there.
    there = s.picture.trains_at(place)
    for train in there:
        guards.require_located(train)
        guards.require_unheld(s, place, train)
        if any(other != train and other.id not in train.beside for other in there):
            guards.require_unoccupied(s, place, train)
    for train in s.picture.holders_of(place):
        # What lets a train into a closed place would let it into an open one unprotected.
        move = s.picture.moves.get(train.id)
        if move is None or move.kind != "block" or place in move.passes:
            guards.require_unheld(s, place)
    unproved = tuple(key for key in working.proven if key.startswith(f"{place}>"))
    event = e.PlaceReopened(
        working=working.id, place=place, reason=command.reason, unproved=unproved
    )
    return Decision([event])
