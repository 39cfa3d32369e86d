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
from block.rules.state import Picture, Train
from block.screens.desk import Action, Desk

MISFITS = {
    Code.NOT_YOURS,
    Code.OUT_OF_ORDER,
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
    picture.closed = desk.picture.closed
    if move and "block" in action.command:
        picture.moves[train.id] = replace(move, ticket_fault=None)
    return picture


def fits(desk: Desk, train: Train, action: Action) -> bool:
    """What is still to be typed or picked does not bear on that, so any answer will do."""
    answers = {
        each.name: json.loads(each.options[0].value) if each.options else each.sample or "1"
        for each in action.inputs
        if each.required and each.name and each.widget != "moment"
    }
    try:
        rule(commands.parse(action.command | answers), desk.situation(_alone(desk, train, action)))
    except Refused as refused:
        return refused.code not in MISFITS
    return True


def among(desk: Desk, train: Train, candidates: Iterable[Action]) -> Iterator[Action]:
    return (action for action in candidates if fits(desk, train, action))
