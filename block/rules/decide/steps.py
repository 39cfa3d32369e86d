"""Whose turn it is in a block, and what to say when it is not."""

from typing import Literal

from block.rules.commands.base import OfMove
from block.rules.decide.situation import Situation
from block.rules.refusals import Code, Refused
from block.rules.state import Move, Step, Train

NEXT_COMMAND: dict[Step, str] = {
    "requested": "approve_block",
    "approved": "read_back",
    "read_back": "issue_ticket",
    "ticketed": "hand_ticket",
    "handed": "report_departure",
    "running": "report_arrival",
}


def next_command(move: Move) -> str:
    """Once a rescue or works train is running, the next step is the dispatcher's."""
    if move.step != "running" or move.ends_by_arrival:
        return NEXT_COMMAND[move.step]
    return "report_coupled" if move.kind == "rescue" else "order_move"


def whose_turn(move: Move) -> str:
    receiver_acts = move.step in ("requested", "running")
    return move.way.receiver if receiver_acts else move.way.sender or move.way.receiver


def out_of_turn(train: Train, move: Move | None) -> Refused:
    if move is None:
        return Refused(
            Code.OUT_OF_ORDER,
            "Train {train} has no block: it begins with a request. "
            "If the train has moved without one, report an irregular move.",
            train=train.number,
            next="request_block",
        )
    if move.step == "running" and not move.ends_by_arrival:
        return Refused(
            Code.OUT_OF_ORDER,
            "Train {train} is running under the dispatcher's order, and the next step is the "
            "dispatcher's: “{next}”.",
            train=train.number,
            next=next_command(move),
        )
    return Refused(
        Code.OUT_OF_ORDER,
        "Steps are taken once and in order. For train {train} the next is “{next}”, at {station}. "
        "If the train has moved without it, report an irregular move.",
        train=train.number,
        next=NEXT_COMMAND[move.step],
        station=whose_turn(move),
    )


def at_step(
    s: Situation,
    command: OfMove,
    train: Train,
    side: Literal["sender", "receiver"],
    *steps: Step,
    any_kind: bool = False,
) -> Move:
    """The train's block, if this station is on that side of it and it is at one of these steps."""
    move = s.move(command, train)
    if move is None:
        raise out_of_turn(train, None)
    owner = move.way.receiver if side == "receiver" else move.way.sender or move.way.receiver
    if owner != s.station:
        raise Refused(
            Code.NOT_YOURS,
            "For train {train} this step belongs to {station}.",
            train=train.number,
            station=owner,
        )
    if move.step not in steps or not (any_kind or move.kind == "block"):
        raise out_of_turn(train, move)
    return move
