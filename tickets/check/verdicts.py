"""Whether a ticket is an authority for the train that someone has in front of them."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

from block.log.live import Live
from block.rules.commands.block import HandTicket
from block.rules.decide.situation import Situation
from block.rules.decide.tickets import hand_ticket, require_limit_stands
from block.rules.refusals import Code, Refused
from block.rules.text import N_
from block.rules.values import Actor
from tickets.models import RouteTicket

Status = RouteTicket.Status


@dataclass(frozen=True)
class Seen:
    """What the person says, before they are shown anything of the ticket."""

    train: str
    station: str
    to: str


@dataclass(frozen=True)
class Verdict:
    key: str
    tone: Literal["go", "wait", "stop"]
    word: str
    advice: str


_TAKE_BACK = N_("Take it back, and call the duty officer.")
_ASK = N_("Wait for the dispatcher, then check again.")

RIGHT = Verdict(
    "right",
    "go",
    N_("Live and right"),
    N_("It is for this train and this section. Move only on the departure hand signal."),
)
OTHER_TRAIN = Verdict("other_train", "stop", N_("For another train"), _TAKE_BACK)
OTHER_SECTION = Verdict("other_section", "stop", N_("For another section"), _TAKE_BACK)
VOIDED = Verdict("voided", "stop", N_("Ticket voided"), _TAKE_BACK)
USED = Verdict("used", "stop", N_("Used and cancelled"), _TAKE_BACK)
RECALLED = Verdict("recalled", "stop", N_("Ticket recalled"), _TAKE_BACK)
ENDING = Verdict("ending", "stop", N_("Telephone block is ending"), _TAKE_BACK)
LIMIT_LOWERED = Verdict("limit_lowered", "stop", N_("The speed limit is now lower"), _TAKE_BACK)
RUNNING = Verdict(
    "running",
    "stop",
    N_("Already on its way"),
    N_("Its train has been reported as departed. It is good for no other departure."),
)
STOPPED = Verdict("stopped", "wait", N_("The zone is stopped"), _ASK)
HELD = Verdict("held", "wait", N_("The train is held"), _ASK)
IN_DOUBT = Verdict("in_doubt", "wait", N_("The record may be out of date"), _ASK)
NOT_CLEAR = Verdict("not_clear", "wait", N_("The line is not known to be clear"), _ASK)
UNKNOWN = Verdict(
    "unknown",
    "stop",
    N_("Unknown or forged"),
    N_("No ticket of this line has that code. Check the code, then call the duty officer."),
)

_OF_STATUS: dict[str, Verdict] = {
    Status.VOIDED: VOIDED,
    Status.CANCELLED: USED,
    Status.RUNNING: RUNNING,
}
_OF_REFUSAL = {
    Code.NOT_IN_FORCE: ENDING,
    Code.STOPPED: STOPPED,
    Code.TRAIN_HELD: HELD,
    Code.PICTURE_IN_DOUBT: IN_DOUBT,
    Code.WRONG_TICKET: LIMIT_LOWERED,
}


def judge(state: Live, ticket: RouteTicket, seen: Seen, actor: Actor, now: datetime) -> Verdict:
    """`ticket` must have been read after `state`, so that a live one is in the picture."""
    if ticket.status in _OF_STATUS:
        return _OF_STATUS[ticket.status]
    picture = state.picture.copy()
    move = next((each for each in picture.moves.values() if each.ticket == ticket.id), None)
    if move is None or move.recalled or ticket.recalled:
        return RECALLED
    if seen.train != ticket.train:
        return OTHER_TRAIN
    if (seen.station, seen.to) != (ticket.from_station, ticket.to_station):
        return OTHER_SECTION
    # It is right if it could be handed over now, even if it has been already.
    picture.moves[move.train_id] = replace(move, step="ticketed")
    situation = Situation(state.line, picture, actor, now, ticket.from_station, None)
    # A refusal's own words may name other trains, so only its code is used.
    try:
        train, working = situation.train(picture.trains[move.train_id].number, "in_force")
        # First what no waiting can mend.
        require_limit_stands(situation, train, working, move)
        handing = HandTicket.model_validate({"do": "hand_ticket", "train": train.number})
        hand_ticket(handing, situation)
    except Refused as refused:
        return _OF_REFUSAL.get(refused.code, NOT_CLEAR)
    return RIGHT
