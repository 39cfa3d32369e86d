"""One card for each train that concerns this station: how it stands, what to say, what to do."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import timedelta

from django.utils.translation import gettext as _

from block.models import TrainLogEntry
from block.models.sql import Rows
from block.rules import places
from block.rules.places import Track
from block.rules.refusals import Code
from block.rules.state import Move, PointsState, Train
from block.screens import look_alikes, phones, read_back, train_words, whereabouts
from block.screens.calls import Call, Script, ticket_call
from block.screens.desk import Action, Choice, Desk, Opener
from block.screens.station import too_early, turn_back, ways
from block.screens.station.paper import PaperPart, paper_of
from block.screens.station.turn_back import Turn
from block.screens.train_words import warnings
from block.words.names import clock_time, place_name, station_name
from tickets.card import card_of
from tickets.models import RouteTicket

HERE, COMING, GONE = range(3)


@dataclass
class Card:
    train: Train
    lane: Track
    order: int = HERE
    colour: str = "occupied"
    status: str = ""
    number: str = ""
    """A record number, shown large to be read aloud."""
    calls: list[Call] = field(default_factory=list)
    action: Action | None = None
    remedy: Opener | None = None
    waiting: str = ""
    warnings: list[str] = field(default_factory=list)
    ticket: object = None
    ticket_id: str = ""
    paper: PaperPart | None = None
    phone: str = ""
    bell: str = ""
    bell_key: str = ""
    speed: str = ""
    """The limit of its authority, and why."""
    turn: Turn | None = None
    turn_opener: Opener | None = None
    is_turning: bool = False
    """Its block takes it back the way that it came."""
    mix_up: str = ""

    @property
    def more(self) -> Opener:
        return Opener(_("More…"), "train", {"train": self.train.id})


def cards(desk: Desk, log: Sequence[TrainLogEntry] = ()) -> list[Card]:
    """`log` is this station's latest rows, newest first."""
    here, picture, found = desk.station, desk.seen, []
    own = [m.ticket for m in picture.moves.values() if m.ticket and m.way.sender == here]
    tickets = {ticket.id: ticket for ticket in Rows(RouteTicket, id__in=own).all()}
    for train in picture.trains.values():
        move = picture.moves.get(train.id)
        if move and here in (move.way.sender, move.way.receiver):
            card = _moving(desk, train, move, tickets)
        elif train.station == here and not train.unlocated:
            card = _standing(desk, train, log)
        elif _is_beside(here, train, move):
            card = Card(train, train.track, COMING, status=whereabouts.described(desk.line, train))
            card.waiting = _("Waiting for the dispatcher")
        else:
            continue
        card.warnings = warnings(desk, train, move)
        card.speed = train_words.speed(train, move)
        card.phone = phones.label(desk, train.number)
        card.remedy = _remedy(desk, card)
        found.append(card)
    steps = {
        c.train.number: c.action.command["do"] for c in found if c.action and not c.action.refused
    }
    for card in found:
        card.mix_up = look_alikes.warning(card.train.number, steps)
    return sorted(found, key=lambda card: (card.order, card.train.id))


def _is_beside(station: str, train: Train, move: Move | None) -> bool:
    """Or is ordered into a place beside the station, which has no step to take for it."""
    if move and move.kind == "block":
        return False
    touched = (*train.places, *(move.holds if move else ()))
    ordered = touched if move and not move.ends_by_arrival else train.places
    return any(station in places.stations_of(place) for place in ordered)


def colour_of(move: Move | None) -> str:
    if move is None or move.step == "running":
        return "occupied"
    return "requested" if move.step == "requested" else "agreed"


def _remedy(desk: Desk, card: Card) -> Opener | None:
    refused = card.action.refused if card.action else None
    if refused and refused.code == Code.ROUTE_NOT_READY and "route" in refused.details:
        label = _("Set the route for {train}").format(train=card.train.number)
        return Opener(label, "route", {**refused.details["route"], "train": card.train.id})
    under = [key for key in card.train.on_points if key.partition(":")[0] == desk.station]
    if any(desk.picture.points.get(key, PointsState()).secured_by is None for key in under):
        label = _("Inspect the points under {train}").format(train=card.train.number)
        return Opener(label, "inspect")
    return None


def _standing(desk: Desk, train: Train, log: Sequence[TrainLogEntry]) -> Card:
    card = Card(train, train.track, status=place_name(desk.line, train.places[0]))
    arrival = train.last_report.move if train.last_report else None
    for row in log:
        if arrival and row.block == arrival and row.arrival_record_number and not row.struck_at:
            script = Script(desk.line, row.train, row.track, row.neighbour, desk.station)
            if row.train == train.number:
                card.calls.append(script.call("say", "arrival", row.arrived_at))
            card.status += " · " + _("arrival record number {number}").format(
                number=row.arrival_record_number
            )
    lead = turn_back.lead(desk, train)
    card.action, card.turn = lead.action, lead.turn
    if lead.offered:
        card.turn_opener = turn_back.opener(train)
    elif lead.turn:
        card.waiting = lead.turn.waiting
    elif not lead.action:
        card.waiting = _("It has no way ahead. Any other move is under More…")
    if card.action and not card.action.refused and card.action.command["do"] == "request_block":
        asked = card.action.command
        track = asked.get("track", train.track)
        script = Script(desk.line, train.number, track, desk.station, asked["to"])
        card.calls += [script.call("say", "clear"), script.call("say", "request")]
    return card


def _step(desk: Desk, do: str, label: str, train: Train, move: Move, vouches: str) -> Action:
    ticket = move.ticket if do == "hand_ticket" else None
    return desk.offer(
        do,
        label.format(train=train.number),
        train=train.number,
        block=move.id,
        ticket=ticket,
        vouches=vouches,
    )


def _arrival(desk: Desk, train: Train, move: Move) -> Action:
    has_ticket = move.ticket or move.replaces_ticket
    vouches = _("Whole train in, ticket collected") if has_ticket else _("Whole train in")
    action = _step(desk, "report_arrival", _("Report {train} arrived"), train, move, vouches)
    action.caution = too_early.caution(desk, train, move)
    return action


def _departure(desk: Desk, train: Train, move: Move) -> Action:
    vouches = _("The whole train has left")
    return _step(desk, "report_departure", _("Report {train} departed"), train, move, vouches)


def _moving(desk: Desk, train: Train, move: Move, tickets: Mapping[str, RouteTicket]) -> Card:
    way = move.way
    sending = way.sender == desk.station and move.kind != "shunt"
    lane = places.track_of((way.origin if sending else way.target) or way.target) or way.track
    if sending and move.step == "running":
        lane = places.track_of(way.section or way.target) or way.track
    card = Card(train, lane, HERE if sending or move.kind == "shunt" else COMING, colour_of(move))
    if move.kind != "block" or way.sender is None:
        card.status = train_words.errand(desk, move)
        if move.kind == "shunt":
            card.turn = turn_back.shunting(desk, train, move)
        if move.step != "running":
            card.action = _departure(desk, train, move)
        elif move.ends_by_arrival:
            card.action = _arrival(desk, train, move)
        else:
            card.order, card.waiting = GONE, _("Waiting for the dispatcher")
        return card
    script = Script(desk.line, train.number, way.track, way.sender, way.receiver)
    if sending:
        _sending(desk, card, move, script, tickets.get(move.ticket or ""))
    else:
        _receiving(desk, card, move, script)
    if card.action and (card.is_turning or way.reverse):
        card.action.tone = "back"
    card.paper = paper_of(desk, train, move)
    card.bell_key = f"{move.id}-{move.step}"
    return card


def _sending(
    desk: Desk, card: Card, move: Move, script: Script, ticket: RouteTicket | None
) -> None:
    train, other = card.train, station_name(desk.line, move.way.receiver)
    card.status = _("To {station}").format(station=other)
    card.ticket_id = move.ticket or ""
    turns = move.step != "running" and move.way.direction != ways.heading(desk, train)
    card.is_turning = turns and not move.way.reverse
    match move.step:
        case "requested":
            card.calls = [script.call("say", "request", move.step_at)]
            card.waiting = _("Waiting for {station} to approve").format(station=other)
        case "approved":
            card.calls = [script.call("repeat", "consent_heard", move.approved_at)]
            card.action = _read_back(desk, train, move)
            card.bell = f"consent-{move.way.direction}"
        case "read_back":
            card.number = move.record_number or ""
            card.calls = [script.call("repeat", "consent_heard", move.approved_at, card.number)]
            label, vouches = _("Issue ticket for {train}"), _("Departure route ready")
            card.action = _step(desk, "issue_ticket", label, train, move, vouches)
        case "ticketed":
            label, vouches = _("Hand ticket to driver of {train}"), _("Checked by two people")
            if desk.line.settings.ticket_delivery == "radio":
                label, vouches = _("Read ticket to driver of {train}"), _("The driver read it back")
            card.action = _step(desk, "hand_ticket", label, train, move, vouches)
            card.calls = [ticket_call(desk.line, ticket)] if ticket else []
        case "handed":
            card.calls = [script.call("say", "departure")]
            card.action = _departure(desk, train, move)
        case "running":
            card.order, card.calls = GONE, [script.call("say", "departure", move.step_at)]
            card.waiting = _("Waiting for {station} to report it in").format(station=other)
    if ticket and move.step != "running":
        card.ticket = card_of(ticket, desk.line)


def _read_back(desk: Desk, train: Train, move: Move) -> Action:
    number = move.record_number or ""
    numbers = read_back.candidates(number, f"{desk.line.code} block {move.id}")
    return desk.offer(
        "read_back",
        _("Tap the record number that you heard for {train}").format(train=train.number),
        train=train.number,
        block=move.id,
        choices=[Choice(each, {"record_number": each}) for each in numbers],
        trial={"record_number": number},
    )


def _receiving(desk: Desk, card: Card, move: Move, script: Script) -> None:
    train, way, other = card.train, move.way, station_name(desk.line, script.sender)
    card.status = _("From {station}").format(station=other)
    if move.step == "requested":
        card.calls = [script.call("repeat", "request", move.step_at)]
        vouches = _("Section clear, platform clear, route ready")
        label = _("Approve block for {train}")
        card.action = _step(desk, "approve_block", label, train, move, vouches)
        card.bell = f"request-{way.direction}"
    elif move.step == "running":
        card.calls = [
            script.call("repeat", "departure", move.step_at),
            script.call("platform", "prepare"),
        ]
        card.action, card.bell = _arrival(desk, train, move), f"departure-{way.direction}"
        if way.distance_m and move.speed_kmh:
            due = move.step_at + timedelta(seconds=way.distance_m * 3.6 / move.speed_kmh)
            card.action.hint = _(
                "Not due before {time} at {speed_kmh} km/h. Much sooner, it is held for overspeed."
            ).format(speed_kmh=move.speed_kmh, time=clock_time(desk.line, due, seconds=True))
    else:
        card.number = move.record_number or ""
        card.calls = [script.call("say", "consent", move.approved_at, card.number)]
        heard = move.step != "approved"
        waiting = (
            _("Read back correctly. Waiting for it to leave {station}")
            if heard
            else _("Waiting for {station} to read the number back")
        )
        card.waiting = waiting.format(station=other)
