"""Which actions fit a train at all, as against those that something only stands in the way of.

The rules give just their first objection, so a hold would hide that no rails lead that way. They
are asked here about the train alone on the line, with nothing holding it back.
"""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace

from block.rules import commands
from block.rules.decide.situation import rule
from block.rules.refusals import Code, Refused
from block.rules.state import Picture, Train, Working
from block.screens.desk import Action, Desk

OUT_OF_TURN = {Code.OUT_OF_ORDER, Code.NOT_IN_FORCE, Code.INVALID_ZONE}
MISFITS = {
    *OUT_OF_TURN,
    Code.NOT_YOURS,
    Code.TRAIN_NOT_HERE,
    Code.NOT_NEIGHBOUR,
    Code.NO_ROUTE,
    Code.REVERSE_UNAUTHORISED,
}


def _alone(desk: Desk, train: Train, action: Action) -> Picture:
    """A move or an order to back out is an obstacle too, unless the action is about it."""
    working, move = desk.picture.workings[train.working], desk.picture.moves.get(train.id)
    free = replace(train, hold=None, doubtful=None, unlocated=False)
    backs_out = train.reverse and train.reverse.to not in working.stations
    if backs_out and action.command["do"] not in ("release_train", "cancel_move"):
        free = replace(free, reverse=None)
    running = replace(working, phase="in_force", stopped=False, on_paper=(), unacknowledged=())
    picture = Picture(workings={working.id: running}, trains={train.id: free})
    # That a stranded train's section is still open is only in the way of ordering it out.
    shut = train.places if action.command["do"] == "order_move" else ()
    picture.closed = desk.picture.closed | dict.fromkeys(shut, "")
    if move and "block" in action.command:
        picture.moves[train.id] = replace(move, ticket_fault=None)
    return picture


def objection(desk: Desk, picture: Picture, action: Action, **given: object) -> Code | None:
    """What is still to be typed or picked does not bear on it, so any answer will do."""
    answers = {
        each.name: json.loads(each.options[0].value) if each.options else each.sample or "1"
        for each in action.inputs
        if each.required and each.name and each.widget not in ("moment", "clock")
    }
    try:
        rule(commands.parse(action.command | answers | given), desk.situation(picture))
    except Refused as refused:
        return refused.code
    return None


def among(desk: Desk, train: Train, candidates: Iterable[Action]) -> Iterator[Action]:
    return (a for a in candidates if objection(desk, _alone(desk, train, a), a) not in MISFITS)


def in_turn(desk: Desk, train: Train, candidates: Iterable[Action]) -> Iterator[Action]:
    """Those that belong to the working's phase, and to how sure the train's position is."""
    picture = replace(desk.picture, trains={train.id: train}, moves={}, queues={})
    here = next(iter(train.stands_in), None) or picture.workings[train.working].places[0]
    for action in candidates:
        where = {"place": here} if any(each.name == "place" for each in action.inputs) else {}
        if objection(desk, picture, action, **where) not in OUT_OF_TURN:
            yield action


def suits(desk: Desk, working: Working, action: Action, **given: object) -> bool:
    """The same for an action on the working as a whole, which is asked about it with no trains."""
    whole = {key: each for key, each in desk.picture.workings.items() if key == working.extends}
    empty = Picture(workings=whole | {working.id: working})
    return objection(desk, empty, action, **given) not in OUT_OF_TURN
