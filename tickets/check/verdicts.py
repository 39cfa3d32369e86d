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
    N_("Only the latest copy counts. Give this paper to the duty officer, and fetch that one."),
)
FAULTY = Verdict("faulty", "stop", N_("Reported wrong or lost"), _TAKE_BACK)

_BY_KEY = {
    each.key: each
    for each in {RIGHT, STOPPED, HELD, IN_DOUBT, NOT_CLEAR, UNKNOWN, OTHER_TRAIN, OTHER_SECTION}
    | {RECALLED, ENDING, LIMIT_LOWERED, RUNNING, SUPERSEDED, FAULTY}
}
_OF_ENDED: dict[str, Verdict] = {Status.CANCELLED: USED, Status.VOIDED: VOIDED}

ON_ARRIVAL = {
    "right": Verdict("collected", "go", N_("Ticket collected"), N_("Cross it out with ×.")),
    "other_train": Verdict(
        "other_train",
        "stop",
        N_("Another train's ticket"),
        N_("Keep the paper, and call the duty officer at once."),
    ),
    "other_section": Verdict(
        "other_section",
        "stop",
        N_("This is its next ticket"),
        N_("Do not cross it out. Ask the driver for the ticket that the train came on."),
    ),
    "ended": Verdict(
        "ended",
        "stop",
        N_("Not the ticket that it came on"),
        N_("Ask the driver for the right one, and call the duty officer."),
    ),
    "unknown": UNKNOWN,
}


def worded(found: str, ticket: RouteTicket | None) -> Verdict:
    """The rules know only that a ticket has ended. Its row says how."""
    if found == "ended":
        return _OF_ENDED.get(ticket.status if ticket else "", RECALLED)
    return _BY_KEY[found]


def judge(state: Live, ticket: RouteTicket, seen: Seen, actor: Actor, now: datetime) -> Verdict:
    """Of the ticket's latest copy, and with no record of the check."""
    # The row may be newer than the picture, and then knows of an end that the picture lacks.
    if ticket.status not in RouteTicket.LIVE:
        return worded("ended", ticket)
    if ticket.status == Status.RUNNING:
        return RUNNING
    if ticket.recalled:
        return RECALLED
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
