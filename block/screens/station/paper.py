"""A ticket's paper on a card: what the printer said, who has had it, and the ways on."""

from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from block.rules.paperwork import Paper
from block.rules.state import Move, Train
from block.rules.values import Medium
from block.screens.desk import Action, Desk
from block.words import terms
from block.words.names import clock_time
from tickets.card import Card, card_of
from tickets.models import PrintJob, RouteTicket
from tickets.spool import jobs, states
from tickets.spool.states import State


@dataclass
class PaperPart:
    key: str
    state: State | None = None
    reprint: int = 0
    """The copy's number, if it supersedes another."""
    ways: list[Action] = field(default_factory=list)
    to_copy: Card | None = None
    """The ticket, while it is being copied on to a blank."""
    told: list[str] = field(default_factory=list)
    bad_check: str = ""
    check_key: str = ""

    @property
    def needs_a_way(self) -> bool:
        return bool(
            self.ways and self.state and (self.state.tone == "bad" or self.state.name == "none")
        )

    @property
    def comes_first(self) -> bool:
        """Whether it stands above the card's next step."""
        return bool(self.needs_a_way or self.to_copy or self.bad_check)


def _state(desk: Desk, move: Move) -> State | None:
    paper = move.paper
    if paper.medium == "tablet":
        return State("tablet", _("Given to this tablet's print dialog. Check the paper"), "")
    if paper.medium == "hand":
        return State("hand", _("Copy this on to a blank ticket, then sign and seal it"), "")
    if paper.medium is None:
        has_paper = paper.fetched_by or paper.check
        if has_paper or desk.line.spec.drill_of or desk.line.settings.ticket_delivery == "radio":
            return None
        return State("none", _("This station has no printer. Put the ticket on paper:"), "warn")
    if paper.outcome:
        return states.of_outcome(paper.outcome)
    copies = jobs.of(desk.line_id, PrintJob.Kind.TICKET, desk.station, move.ticket or "")
    return states.of_job(copies.filter(copy_number=paper.copy_number).first(), desk.now)


def _ways(desk: Desk, train: Train, move: Move) -> list[Action]:
    labels: dict[Medium, str] = {
        "printer": _("Print again") if move.paper.copy_number else _("Print the ticket"),
        "tablet": _("Print from this device"),
        "hand": _("Fill in a blank"),
    }
    named: dict[str, Any] = {"train": train.number, "block": move.id, "ticket": move.ticket}
    offered = (
        desk.offer("print_ticket", label, inputs=[], tone="plain", medium=medium, **named)
        for medium, label in labels.items()
    )
    return [action for action in offered if not action.refused]


def _tell(desk: Desk, part: PaperPart, paper: Paper) -> None:
    if paper.fetched_by:
        part.told.append(_("Fetched by {name}").format(name=paper.fetched_by))
    if check := paper.check:
        text = _("Checked by {name} at {time}: {verdict}").format(
            name=check.name,
            time=clock_time(desk.line, check.at),
            verdict=terms.word(terms.VERDICTS, check.verdict),
        )
        if check.verdict == "right":
            part.told.append(text)
        else:
            part.bad_check, part.check_key = text, check.at.isoformat()


def paper_of(desk: Desk, train: Train, move: Move, *, told: bool = True) -> PaperPart | None:
    """For either end of a block. With `told`, also who fetched, checked or collected it."""
    paper = move.paper
    if move.ticket is None:
        return None
    part = PaperPart(f"paper-{move.ticket}-{paper.copy_number}")
    if move.way.sender != desk.station:
        if not (told and paper.collected_by):
            return None
        part.told.append(_("Ticket collected by {name}").format(name=paper.collected_by))
        return part
    if move.step == "running":
        return None
    if told:
        _tell(desk, part, paper)
    if move.step == "ticketed" and not move.recalled:
        part.state, part.ways = _state(desk, move), _ways(desk, train, move)
        part.reprint = paper.copy_number if paper.copy_number > 1 else 0
        if paper.medium == "hand":
            ticket = RouteTicket.objects.get(id=move.ticket)
            part.to_copy = card_of(ticket, desk.line)
    return part if part.state or part.ways or part.told or part.bad_check else None
