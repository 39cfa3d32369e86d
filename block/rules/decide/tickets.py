"""The route ticket: issued, handed over, voided, or found wrong or lost."""

from block.rules import events as e
from block.rules import spacing, speeds
from block.rules.commands import block as c
from block.rules.commands.base import Command
from block.rules.decide import effects, guards
from block.rules.decide.blocks import platform_track
from block.rules.decide.duty import train_driven
from block.rules.decide.situation import STARTED, Decision, Situation, about, rule
from block.rules.decide.steps import at_step, out_of_turn
from block.rules.refusals import Code, Refused
from block.rules.state import Move, Train, Working
from block.rules.values import Way, proof_key


def require_still_safe(s: Situation, train: Train, working: Working, move: Move) -> None:
    """Nothing has come in the way of an approved block since its approval."""
    guards.require_may_go(s, train, working)
    due = spacing.still_due(s.line, s.picture, move).places
    guards.require_clear(s, [*move.holds, *due], train)
    guards.require_prepared(s, due)
    guards.require_no_people(s, train.places[0])
    guards.require_secured(s, move.relies_on)
    require_not_recalled(train, move)


def require_not_recalled(train: Train, move: Move) -> None:
    if move.recalled:
        raise Refused(
            Code.RECALLED,
            "The block of train {train} has been recalled. "
            "Take back and void any ticket, cancel the block, and ask again.",
            train=train.number,
        )


def _spacing_taken(s: Situation, train: Train, move: Move) -> list[e.HoldsExtended]:
    due = spacing.still_due(s.line, s.picture, move)
    taken = e.HoldsExtended(**about(train, move.id), holds=due.places, relies_on=due.relies_on)
    return [taken] if due.places else []


def is_restricted_as_first(s: Situation, working: Working, way: Way) -> bool:
    exempt = way.section and s.line.section_at(way.section).first_train_exempt
    return proof_key(way) not in working.proven and not exempt


def _limit(s: Situation, train: Train, working: Working, way: Way) -> speeds.Limit:
    first_train = is_restricted_as_first(s, working, way)
    return speeds.lowest(s.line, s.picture, train, "block", way, first_train=first_train)


def lowered_limit_kmh(s: Situation, train: Train, working: Working, move: Move) -> int | None:
    """Today's limit, if it is below the ticket's."""
    limit_kmh = _limit(s, train, working, move.way).speed_kmh
    return limit_kmh if (move.speed_kmh or 0) > limit_kmh else None


def require_limit_stands(s: Situation, train: Train, working: Working, move: Move) -> None:
    if limit_kmh := lowered_limit_kmh(s, train, working, move):
        raise Refused(
            Code.WRONG_TICKET,
            "Ticket {ticket} allows {ticket_kmh} km/h, and the limit is now {speed_kmh} km/h. "
            "Void it and issue a new one.",
            ticket=move.ticket,
            ticket_kmh=move.speed_kmh,
            speed_kmh=limit_kmh,
            next="void_ticket",
        )


def live_ticket(train: Train, move: Move, named: str | None) -> str:
    if move.ticket is None:
        raise RuntimeError("a block at this step has a ticket")
    if named not in (None, move.ticket):
        raise Refused(
            Code.WRONG_TICKET,
            "Ticket {named} is not the live ticket of train {train}, which is {ticket}, for "
            "{place}. Check the train and the section on it.",
            named=named,
            train=train.number,
            ticket=move.ticket,
            place=move.way.section,
        )
    return move.ticket


def require_may_write(s: Situation, command: Command) -> None:
    if s.actor.role == "platform" and not s.line.settings.platform_issues:
        raise Refused(Code.NOT_YOURS, "“{command}” is not for your post.", command=command.do)


@rule.register
def issue_ticket(command: c.IssueTicket, s: Situation) -> Decision:
    require_may_write(s, command)
    train, working = s.train(command.train, "in_force")
    move = at_step(s, command, train, "sender", "read_back")
    way = move.way
    if not (move.record_number and move.approved_on and working.order_number and way.section):
        raise RuntimeError("an approved block has a number, a date, an order and a section")
    guards.require_acknowledged(s, working)
    if working.start_order and not train.briefed:
        raise Refused(
            Code.ORDER_UNACKNOWLEDGED,
            "The driver of train {train} has not read the starting order back. The driver does "
            "so by phone, or by radio to the dispatcher, who records it.",
            train=train.number,
            next="record_driver_read_back",
        )
    guards.require_may_go(s, train, working)
    platform = platform_track(way.origin, way.track)
    points = guards.require_route(s, s.station, platform, way.receiver, way.track)
    require_still_safe(s, train, working, move)
    first_train, limit = proof_key(way) not in working.proven, _limit(s, train, working, way)
    taken = _spacing_taken(s, train, move)
    event = e.TicketIssued(
        **about(train, move.id),
        ticket=f"{s.line.code}-{s.next_id('ticket')}",
        way=way,
        record_number=move.record_number,
        order_number=working.order_number,
        reverse_order_number=train.reverse.order_number if way.reverse and train.reverse else None,
        date=move.approved_on,
        speed_kmh=limit.speed_kmh,
        speed_reasons=limit.reasons,
        first_train=first_train,
        first_train_stamp=is_restricted_as_first(s, working, way),
        signed_by=s.officer,
        relies_on=(*move.relies_on, *(key for each in taken for key in each.relies_on), *points),
        to_printer=bool(s.line.stations[s.station].printer and not s.line.spec.drill_of),
    )
    result = {
        "ticket": event.ticket,
        "record_number": event.record_number,
        "order_number": event.order_number,
        "date": event.date.isoformat(),
        **limit.result,
        "first_train": first_train,
        "reverse": way.reverse,
    }
    return Decision([*taken, event], result)


@rule.register
def hand_ticket(command: c.HandTicket, s: Situation) -> Decision:
    train, working = s.train(command.train, "in_force")
    move = at_step(s, command, train, "sender", "ticketed")
    ticket, check = live_ticket(train, move, command.ticket), move.paper.check
    found_right = check and (check.verdict, check.by) == ("right", s.actor.number)
    if s.actor.role == "platform" and not found_right:
        raise Refused(
            Code.NOT_YOURS,
            "Platform staff hand a ticket over only when their own check has found it right. "
            "Check it with the driver of train {train} first.",
            train=train.number,
        )
    require_still_safe(s, train, working, move)
    require_limit_stands(s, train, working, move)
    handed = e.TicketHanded(**about(train, move.id), ticket=ticket)
    return Decision([*_spacing_taken(s, train, move), handed])


def _void(
    s: Situation, train: Train, move: Move, ticket: str, reason: str, *, lost: bool
) -> Decision:
    event = e.TicketVoided(
        **about(train, move.id),
        ticket=ticket,
        reason=reason,
        retrieved=move.step == "handed" and not lost,
        lost=lost,
        # Only the ticket relied on the departure route. The approval still relies on the rest.
        relies_on=tuple(key for key in move.relies_on if not key.startswith(f"{s.station}:")),
    )
    return Decision([event])


@rule.register
def void_ticket(command: c.VoidTicket, s: Situation) -> Decision:
    train, _ = s.train(command.train, *STARTED)
    move = at_step(s, command, train, "sender", "ticketed", "handed")
    ticket = live_ticket(train, move, command.ticket)
    if move.step == "handed" and not command.retrieved:
        raise Refused(
            Code.TICKET_OUTSTANDING,
            "The driver of train {train} may still act on ticket {ticket}. "
            "Withdraw it from the driver, then confirm that it is retrieved.",
            train=train.number,
            ticket=ticket,
        )
    return _void(s, train, move, ticket, command.reason, lost=False)


@rule.register
def void_lost_ticket(command: c.VoidLostTicket, s: Situation) -> Decision:
    train, _ = s.train(command.train, *STARTED)
    move = at_step(s, command, train, "sender", "handed")
    return _void(s, train, move, live_ticket(train, move, None), command.reason, lost=True)


@rule.register
def report_ticket_fault(command: c.ReportTicketFault, s: Situation) -> Decision:
    by_driver = s.actor.role == "driver" and train_driven(s, command.train)
    train, working = s.train(command.train, *STARTED)
    move = s.move(command, train)
    # Before the departure a station would void the ticket, which a driver cannot.
    steps = ("handed", "running") if by_driver else ("running",)
    if not (move and move.ticket and move.way.section and move.step in steps):
        raise out_of_turn(train, move)
    if s.acting_for not in (None, move.way.sender):
        at_step(s, command, train, "receiver", "running")
    if move.ticket_fault == command.fault:
        raise out_of_turn(train, move)
    kind = f"{command.fault}_ticket"
    facts = {"ticket": move.ticket} | ({} if move.step == "running" else {"cause": "not_left"})
    return Decision(
        [
            e.TicketFaultReported(**about(train, move.id), ticket=move.ticket, fault=command.fault),
            effects.alarm(s, working.id, kind, train.number, [move.way.section], **facts),
        ]
    )
