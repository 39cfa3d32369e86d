"""Everything that rings in the cab, and whether it takes the train's authority off the screen.

The words are the phone's own, because those of an alarm or a refusal may name other trains.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from django.utils.translation import gettext as _

from block.models import DispatchOrder
from block.rules.commands.delivery import CheckTicket
from block.rules.decide import guards
from block.rules.decide.papers import verdict_on
from block.rules.refusals import Code, Refused
from block.rules.state import Move, Train
from block.screens import notices
from block.screens.driver import orders
from block.screens.driver.cab import Cab
from block.words import terms
from block.words.names import clock_time
from tickets.models import RouteTicket

Weight = Literal["stop", "ask", "doubt", "lost", "tell"]
"""What it means for a train that is on its way, the gravest first. `tell` only rings."""


@dataclass(frozen=True)
class Halt:
    """`key` stays the same while the cause does, so that it rings once."""

    key: str
    text: str
    weight: Weight


def _of_verdict(verdict: str, weight: Weight) -> Halt:
    return Halt(verdict, terms.word(terms.VERDICTS, verdict), weight)


def _alarms(cab: Cab) -> Iterator[Halt]:
    own = {cab.number, cab.train.number if cab.train else cab.number}
    for alarm in cab.desk.picture.alarms.values():
        key, at = f"alarm-{alarm.id}", clock_time(cab.desk.line, alarm.raised_at)
        # A reminder is the station's, and would press the driver to leave.
        if alarm.train in own and alarm.kind not in notices.REMINDERS:
            name = terms.alarm_name(alarm.kind, alarm.facts)
            if alarm.kind == "speed_not_told":
                name = terms.word(terms.VERDICTS, "limit_lowered")
            yield Halt(key, f"{at} {name}", "stop" if alarm.kind == "train_in_way" else "tell")
        elif alarm.facts.get("other") in own:
            text = _("An alarm about another train names this one. Call the dispatcher.")
            yield Halt(key, f"{at} {text}", "ask")


def _of_the_train(cab: Cab, train: Train) -> Iterator[Halt]:
    working, move = cab.desk.picture.workings[train.working], cab.move
    if working.stopped or working.on_paper:
        yield _of_verdict("stopped", "stop" if working.stopped else "ask")
    if train.hold:
        yield Halt("held", _("Held by the dispatcher: {reason}").format(reason=train.hold), "ask")
    elif cab.desk.picture.is_held(train):
        yield _of_verdict("held", "ask")
    if train.unlocated:
        yield Halt("unlocated", _("Position in doubt"), "ask")
    if move and move.recalled:
        yield _of_verdict("recalled", "stop")
    if move and move.ticket_fault == "wrong":
        yield Halt("faulty", _("The ticket is reported wrong"), "stop")
    if move and move.ticket_fault == "lost":
        yield Halt("faulty", _("The ticket is reported lost"), "lost")


def _before_leaving(cab: Cab, train: Train, move: Move) -> Iterator[Halt]:
    """What a check of the right paper at this cab would say."""
    check = CheckTicket.model_validate(
        {
            "do": "check_ticket",
            "train": train.number,
            "from": move.way.sender,
            "to": move.way.receiver,
            "ticket": move.ticket,
            "copy_number": move.paper.valid_copy,
        }
    )
    # A paper that the next station has collected is `running`, though its departure is unreported.
    if (verdict := verdict_on(check, cab.desk.situation())) not in ("right", "running"):
        yield _of_verdict(verdict, "ask")


def _on_the_way(cab: Cab, train: Train) -> Iterator[Halt]:
    """An alarm ends when it is acknowledged, which need not mean that the way is clear again."""
    s, move = cab.desk.situation(), cab.move
    ahead = [p for p in (move.way.section, move.way.target) if p] if move else [*cab.backs_out_over]
    # An order may lead into or out of a closed place, and past people who have leave.
    if move and move.kind in ("block", "shunt", "admission"):
        clear = [*move.holds]
    elif move:
        clear = [move.way.target] if move.ends_by_arrival else []
        clear = [place for place in clear if place not in train.stands_in]
    else:
        clear = ahead
    try:
        for place in ahead:
            guards.require_no_people(s, place, but_with_leave=True)
        for place in clear:
            guards.require_unoccupied(s, place, train)
            guards.require_open(s, place)
            guards.require_no_people(s, place)
        guards.require_secured(
            s, (k for k in move.relies_on if k not in train.on_points) if move else ()
        )
        guards.require_certain(s, [*ahead, *clear])
    except Refused as refused:
        in_doubt = refused.code in (Code.PICTURE_IN_DOUBT, Code.PAPER_NUMBER_MISSING)
        yield _of_verdict("in_doubt", "doubt") if in_doubt else _of_verdict("not_clear", "ask")


def _given_at(cab: Cab) -> datetime | None:
    if cab.move and cab.move.ticket:
        return RouteTicket.objects.get(pk=cab.move.ticket).issued_at
    return cab.move.step_at if cab.move and not orders.moves_by_order(cab) else None


def _told_to_stop(cab: Cab, register: Sequence[DispatchOrder]) -> Iterator[Halt]:
    """Nothing in the record lifts such an order, so only a later authority does."""
    for order in register:
        if order.template in orders.TO_MOVE and orders.moves_by_order(cab):
            return
        if order.template == "stop_and_wait":
            given_at = _given_at(cab)
            if given_at is None or order.given_at >= given_at:
                text = _("{time} The dispatcher ordered you to stop and wait")
                at = clock_time(cab.desk.line, order.given_at)
                yield Halt(f"stop-order-{order.serial}", text.format(time=at), "stop")
            return


def halts(cab: Cab, register: Sequence[DispatchOrder]) -> list[Halt]:
    train, move = cab.train, cab.move
    found = [*(_of_the_train(cab, train) if train else ()), *_alarms(cab)]
    if train and cab.has_authority:
        waits = move and move.kind == "block" and move.step == "handed"
        found += _before_leaving(cab, train, move) if move and waits else _on_the_way(cab, train)
        found += _told_to_stop(cab, register)
    return [each for at, each in enumerate(found) if each.key not in (h.key for h in found[:at])]


def overtake(cab: Cab, found: Sequence[Halt]) -> bool:
    """Whether what the train was given no longer stands as it was worded."""
    return bool(cab.lowered_kmh) or any(halt.weight != "tell" for halt in found)
