"""Whether a ticket is an authority for the train that someone has in front of them."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from block.log.live import Live
from block.rules.commands.delivery import CheckTicket
from block.rules.decide.papers import verdict_on
from block.rules.decide.situation import Situation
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

SUPERSEDED = Verdict(
    "superseded",
    "stop",
    N_("Superseded by a reprint"),
    _TAKE_BACK,
)
FAULTY = Verdict("faulty", "stop", N_("Reported wrong or lost"), _TAKE_BACK)

_BY_KEY = {each.key: each for each in globals().values() if isinstance(each, Verdict)}


def worded(found: str, ticket: RouteTicket | None) -> Verdict:
    """The rules know only that a ticket has ended. Its row says how."""
    if found == "ended":
        how: dict[str, Verdict] = {Status.CANCELLED: USED, Status.VOIDED: VOIDED}
        return how.get(ticket.status if ticket else "", RECALLED)
    return _BY_KEY[found]


def judge(state: Live, ticket: RouteTicket, seen: Seen, actor: Actor, now: datetime) -> Verdict:
    """Of the ticket's latest copy, and with no record of the check."""
    command = CheckTicket.model_construct(
        train=seen.train,
        first=seen.station,
        to=seen.to,
        ticket=ticket.id,
        do="check_ticket",
        copy_number=ticket.copy_number,
    )
    situation = Situation(state.line, state.picture, actor, now, actor.station, None)
    return worded(verdict_on(command, situation), ticket)
