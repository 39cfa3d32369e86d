"""The ticket as a piece of paper: copied, fetched, checked at the cab and collected."""

from dataclasses import replace

from block.rules import events as e
from block.rules.commands import block
from block.rules.commands import delivery as c
from block.rules.decide import effects, tickets
from block.rules.decide.situation import STARTED, Decision, Situation, about, about_train, rule
from block.rules.decide.steps import at_step
from block.rules.refusals import Code, Refused
from block.rules.state import Move, Picture, Train
from block.rules.values import Verdict

_OF_REFUSAL: dict[Code, Verdict] = {
    Code.NOT_IN_FORCE: "ending",
    Code.STOPPED: "stopped",
    Code.TRAIN_HELD: "held",
    Code.PICTURE_IN_DOUBT: "in_doubt",
}


def _before_hand_over(
    command: c.PrintTicket | c.FetchTicket, s: Situation
) -> tuple[Train, Move, str]:
    """A paper in the cab is never superseded: it is taken back, and the ticket voided."""
    train, _ = s.train(command.train, "in_force")
    move = at_step(s, command, train, "sender", "ticketed")
    ticket = tickets.live_ticket(train, move, command.ticket)
    tickets.require_not_recalled(train, move)
    return train, move, ticket


@rule.register
def print_ticket(command: c.PrintTicket, s: Situation) -> Decision:
    tickets.require_may_write(s, command)
    train, move, ticket = _before_hand_over(command, s)
    if command.medium == "printer" and not s.line.stations[s.station].printer:
        raise Refused(
            Code.OUT_OF_ORDER,
            "{station} has no printer. Print from the tablet, or fill in a blank.",
            station=s.station,
        )
    paper = move.paper
    # A paper that has been fetched or checked exists, even if none was asked for here.
    number = (paper.valid_copy if paper.fetched_by or paper.check else paper.copy_number) + 1
    event = e.TicketCopyAsked(
        **about(train, move.id),
        ticket=ticket,
        station=s.station,
        copy_number=number,
        medium=command.medium,
        supersedes=number > 1,
    )
    return Decision([event], {"ticket": ticket, "copy_number": number})


@rule.register
def fetch_ticket(command: c.FetchTicket, s: Situation) -> Decision:
    train, move, ticket = _before_hand_over(command, s)
    return Decision([e.TicketFetched(**about(train, move.id), ticket=ticket, name=s.actor.name)])


def move_with(picture: Picture, ticket: str | None) -> Move | None:
    return next((each for each in picture.moves.values() if ticket and each.ticket == ticket), None)


@rule.register
def report_printing(command: c.ReportPrinting, s: Situation) -> Decision:
    move, working = move_with(s.picture, command.ticket), s.picture.working_at(command.station)
    is_latest = move and move.paper.copy_number == command.copy_number
    event = e.PrintingReported(
        working=working.id if working else None,
        station=command.station,
        ticket=command.ticket,
        copy_number=command.copy_number,
        printing=command.outcome,
        concerns=(move.train_id,) if move and is_latest else (),
    )
    return Decision([event])


def verdict_on(command: c.CheckTicket, s: Situation) -> Verdict:
    """A paper is right if it could be handed over now, even if it has been already."""
    move = move_with(s.picture, command.ticket)
    if move is None:
        return "ended" if command.ticket else "unknown"
    train, way = s.picture.trains[move.train_id], move.way
    faults: dict[Verdict, object] = {
        "running": move.step == "running" or move.paper.collected_by,
        "recalled": move.recalled,
        "faulty": move.ticket_fault,
        "other_train": command.train != train.number,
        "other_section": (command.first, command.to) != (way.sender, way.receiver),
        "superseded": command.copy_number != move.paper.valid_copy,
    }
    if found := next((verdict for verdict, holds in faults.items() if holds), None):
        return found
    picture = s.picture.copy()
    picture.moves[train.id] = replace(move, step="ticketed")
    officer = replace(s.actor, role="station", station=way.sender)
    supposed = Situation(s.line, picture, officer, s.now, way.sender, None)
    # A refusal's own words may name other trains, so only its code is used.
    try:
        _, working = supposed.train(train.number, "in_force")
        # First what no waiting can mend.
        if tickets.lowered_limit_kmh(supposed, train, working, move):
            return "limit_lowered"
        handing = block.HandTicket.model_validate({"do": "hand_ticket", "train": train.number})
        tickets.hand_ticket(handing, supposed)
    except Refused as refused:
        return _OF_REFUSAL.get(refused.code, "not_clear")
    return "right"


@rule.register
def check_ticket(command: c.CheckTicket, s: Situation) -> Decision:
    station, to = s.known_station(command.first), s.known_station(command.to)
    verdict, named = verdict_on(command, s), s.picture.train_numbered(command.train)
    moves = (move_with(s.picture, command.ticket), s.picture.moves.get(named.id) if named else None)
    waiting = (move for move in moves if move and move.ticket and move.step != "running")
    working = s.picture.working_at(station)
    event = e.TicketChecked(
        working=named.working if named else working.id if working else None,
        train=command.train,
        station=station,
        to=to,
        ticket=command.ticket,
        copy_number=command.copy_number,
        verdict=verdict,
        checked_by=s.actor.number,
        name=s.actor.name,
        concerns=tuple(dict.fromkeys(move.train_id for move in waiting)),
    )
    return Decision([event], {"verdict": verdict})


def ticket_due(picture: Picture, train: Train, station: str) -> str | None:
    """The ticket to be collected here, before or after the train's arrival is reported."""
    move, last = picture.moves.get(train.id), train.last_report
    if move and move.under_way and move.way.receiver == station:
        return None if move.paper.collected_by else move.ticket
    return last.uncollected if last and last.station == station else None


@rule.register
def collect_ticket(command: c.CollectTicket, s: Situation) -> Decision:
    train, working = s.train(command.train, *STARTED)
    due, shown = ticket_due(s.picture, train, s.station), command.ticket
    if due is None:
        raise Refused(
            Code.OUT_OF_ORDER,
            "No ticket of train {train} is to be collected at {station}. Check the number. "
            "If the train should not be here, report an irregular move.",
            train=train.number,
            station=s.station,
        )
    if shown == due:
        collected = e.TicketCollected(
            **about_train(train),
            ticket=due,
            copy_number=command.copy_number,
            station=s.station,
            name=s.actor.name,
        )
        return Decision([collected], {"verdict": "right"})
    events: list[e.Event] = [
        e.WrongTicketFound(**about_train(train), ticket=shown, due=due, station=s.station)
    ]
    if shown is None:
        return Decision(events, {"verdict": "unknown"})
    here, other = [s.line.platform(s.station, train.track)], move_with(s.picture, shown)
    if other and other.train_id == train.id:
        return Decision(events, {"verdict": "other_section"})
    facts = {"cause": "collected", "ticket": due, "found": shown}
    if not (other and other.under_way):
        events.append(effects.alarm(s, working.id, "wrong_ticket", train.number, here, **facts))
        return Decision(events, {"verdict": "other_train" if other else "ended"})
    # Either train may have been taken for the other, and one of them be where nobody expects it.
    owner = s.picture.trains[other.train_id]
    facts |= {"cause": "swapped", "other": owner.number}
    events += effects.stops(s, [working, s.picture.workings[owner.working]], None)
    where = dict.fromkeys([*here, *owner.places])
    events.append(effects.alarm(s, working.id, "wrong_ticket", train.number, where, **facts))
    return Decision(events, {"verdict": "other_train"})
