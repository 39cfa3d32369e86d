"""One card for each train at this platform or on its way here, with the one next thing to do."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal, get_args

from django.utils.translation import gettext as _

from block.rules import places
from block.rules.commands.delivery import CheckTicket
from block.rules.decide.papers import ticket_due, verdict_on
from block.rules.state import Move, Train
from block.screens import hand_signals, look_alikes, train_words
from block.screens.calls import Call, platform_call, ticket_call
from block.screens.desk import Action, Desk
from block.screens.hand_signals import Signal
from block.screens.station.paper import PaperPart, paper_of
from block.words import terms
from block.words.names import place_name, station_name
from tickets.card import Card, card_of
from tickets.check import verdicts
from tickets.check.verdicts import Verdict
from tickets.models import RouteTicket

Step = Literal["hold", "signal", "hand", "check", "fetch", "issue", "receive", "collect", "wait"]
"""In the order in which the cards are shown."""


@dataclass(frozen=True)
class Next:
    step: Step
    title: str
    text: str = ""
    action: Action | None = None
    scan: Literal["check", "collect", ""] = ""
    """The scan that the card leads to."""
    signal: Signal | None = None
    calls: list[Call] = field(default_factory=list)
    bell: str = ""
    paper: PaperPart | None = None
    to_print: Card | None = None
    """The ticket, for the phone's own print dialog."""


@dataclass(frozen=True)
class PlatformCard:
    train: Train
    move: Move | None
    status: str
    warnings: list[str]
    next: Next
    uncollected: bool
    """The ticket that it came on has not been scanned, and something else now comes first."""
    mix_up: str = ""

    @property
    def bell_key(self) -> str:
        ticket = (self.move.ticket, self.move.paper.copy_number) if self.move else ("", 0)
        return "-".join(map(str, (self.train.id, self.next.step, *ticket)))


def cards(desk: Desk) -> list[PlatformCard]:
    here, found = desk.station, []
    for train in desk.seen.trains.values():
        move = desk.seen.moves.get(train.id)
        due = _on_paper(desk) and bool(ticket_due(desk.seen, train, here))
        if move and move.way.sender == here and move.step != "running":
            following = _leaving(desk, train, move)
        elif move and move.way.receiver == here:
            following = _coming(train, move, collect=due)
        elif move is None and train.station == here and not train.unlocated:
            following = Next("wait", _("It has no ticket to leave"))
        else:
            continue
        due = due and not (move and move.way.receiver == here)
        if due and following.step == "wait":
            following, due = _collect(train), False
        warnings = train_words.warnings(desk, train, move)
        status = _status(desk, train, move)
        found.append(PlatformCard(train, move, status, warnings, following, due))
    steps = {card.train.number: card.next.step for card in found if card.next.step != "wait"}
    found = [replace(c, mix_up=look_alikes.warning(c.train.number, steps)) for c in found]
    return sorted(found, key=lambda card: (get_args(Step).index(card.next.step), card.train.id))


def _on_paper(desk: Desk) -> bool:
    return desk.line.settings.ticket_delivery != "radio"


def _status(desk: Desk, train: Train, move: Move | None) -> str:
    if move is None:
        return place_name(desk.line, train.places[0])
    way = move.way
    if move.kind != "block" or way.sender is None:
        return train_words.errand(desk, move)
    if way.sender == desk.station:
        where = _("To {station}").format(station=station_name(desk.line, way.receiver))
    else:
        where = _("From {station}").format(station=station_name(desk.line, way.sender))
    return f"{terms.word(terms.TRACKS, way.track)} · {where}"


def _leaving(desk: Desk, train: Train, move: Move) -> Next:
    if move.kind != "block":
        return _without_ticket(train, move)
    if move.ticket:
        return _with_ticket(desk, train, move)
    if move.step == "read_back" and desk.line.settings.platform_issues:
        label = _("Issue ticket for {train}").format(train=train.number)
        action = desk.offer(
            "issue_ticket",
            label,
            train=train.number,
            block=move.id,
            vouches=_("Departure route ready"),
        )
        bell = "" if action.refused else "order"
        return Next("issue", _("The block is agreed"), action=action, bell=bell)
    return Next(
        "wait", _("It has no ticket to leave"), _("The control room is arranging its block.")
    )


def _without_ticket(train: Train, move: Move) -> Next:
    if move.recalled:
        return _hold(train, move, _("Its move has been recalled"), _("Call the duty officer."))
    calls = [platform_call("report", "moving", move.way.track)]
    return Next("wait", _("It moves by order"), _("There is no ticket to hand over."), calls=calls)


def _hold(train: Train, move: Move, why: str, advice: str, *, recheck: bool = False) -> Next:
    title = _("Do not signal {train} away") if move.under_way else _("Do not hand over to {train}")
    text = _("{why}. {advice}").format(why=why, advice=advice)
    scan: Literal["check", ""] = "check" if recheck else ""
    return Next("hold", title.format(train=train.number), text, scan=scan, bell="alarm")


def _verdict_now(desk: Desk, train: Train, move: Move) -> Verdict:
    """What the rules would say of the right paper, at the right train."""
    check = CheckTicket.model_construct(
        do="check_ticket",
        train=train.number,
        first=desk.station,
        to=move.way.receiver,
        ticket=move.ticket,
        copy_number=move.paper.valid_copy,
    )
    return verdicts.worded(verdict_on(check, desk.situation()), None)


def _with_ticket(desk: Desk, train: Train, move: Move) -> Next:
    now, check = _verdict_now(desk, train, move), move.paper.check
    if now is not verdicts.RIGHT:
        return _hold(train, move, _(now.word), _(now.advice))
    # A check that said to wait is overtaken by the rules. A wrong paper stays wrong.
    if check and (found := verdicts.worded(check.verdict, None)).tone == "stop":
        word = _("No longer valid") if check.verdict == "ended" else _(found.word)
        why = _("The paper that {name} checked: {verdict}").format(name=check.name, verdict=word)
        return _hold(train, move, why, _(found.advice), recheck=True)
    if move.step == "handed":
        return Next(
            "signal",
            _("Signal {train} away").format(train=train.number),
            _("First tell the control room that the driver has the ticket."),
            signal=hand_signals.DEPARTURE,
            calls=[platform_call("report", "moving", move.way.track)],
            bell="order",
        )
    if not _on_paper(desk):
        text = _("The duty officer reads the ticket to the driver by radio.")
        return Next("wait", _("Give no signal yet"), text)
    return _to_the_cab(desk, train, move)


def _to_the_cab(desk: Desk, train: Train, move: Move) -> Next:
    def offer(do: str, label: str, vouches: str) -> Action:
        named: dict[str, Any] = {"train": train.number, "block": move.id, "ticket": move.ticket}
        return desk.offer(do, label.format(train=train.number), vouches=vouches, **named)

    if desk.actor.role != "platform":
        return Next("wait", _("The ticket is issued"), _("Hand it over at the control room."))
    ticket = RouteTicket.objects.get(id=move.ticket)
    calls = [ticket_call(desk.line, ticket)]
    if not (move.paper.fetched_by or move.paper.check):
        action = offer(
            "fetch_ticket", _("I have the ticket for {train}"), _("Checked by two people")
        )
        title = _("Fetch the ticket from the control room")
        fetch = Next("fetch", title, action=action, calls=calls, bell="order")
        paper = paper_of(desk, train, move, told=False)
        if paper and paper.ways:
            return replace(fetch, paper=paper, to_print=card_of(ticket, desk.line))
        # Whoever cannot print needs to know only whether the printer has done so.
        return replace(fetch, paper=paper) if move.paper.medium == "printer" else fetch
    label = _("Hand ticket to driver of {train}")
    action = offer("hand_ticket", label, _("Called over with the driver"))
    if not action.refused:
        return Next("hand", _("Hand the ticket over"), action=action, calls=calls)
    text = _("Go to the end door by the cab, and read the number on the train.")
    return Next("check", _("Check the ticket with the driver"), text, scan="check")


def _coming(train: Train, move: Move, *, collect: bool) -> Next:
    way = move.way
    # No station reports the departure of a train that none sends.
    on_its_way = move.step == "running" or (way.sender is None and move.under_way)
    if not (move.ends_by_arrival and places.is_platform(way.target)):
        title = _("It is being shunted") if move.kind == "shunt" else _("It moves by order")
        return Next("wait", title, _("It is not bound for the platform."))
    if not on_its_way:
        return Next("wait", _("Not yet reported as departed"))
    stopped = platform_call("report", "stopped", way.track)
    if move.paper.collected_by:
        text = _("The control room has still to report its arrival.")
        return Next("wait", _("Ticket collected"), text, calls=[stopped])
    title, signal = _("Show {train} the stop signal"), hand_signals.STOP
    if move.kind == "set_back":
        title, signal = _("Show {train} the calling-on signal"), hand_signals.CALLING_ON
    return Next(
        "receive",
        title.format(train=train.number),
        _("Take back the ticket that its order replaced.") if move.replaces_ticket else "",
        scan="collect" if collect else "",
        signal=signal,
        calls=[platform_call("repeat", "prepare", way.track), stopped],
        bell=f"departure-{way.direction}",
    )


def _collect(train: Train) -> Next:
    title = _("Collect the ticket of {train}").format(train=train.number)
    text = _("Take it from the driver, scan it, and cross it out with ×.")
    return Next("collect", title, text, scan="collect", bell="reminder")
