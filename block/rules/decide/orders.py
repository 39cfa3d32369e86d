"""Dispatch orders that change nothing in the picture, and the read-back of every order."""

from collections.abc import Sequence
from typing import Any

from block.rules import events as e
from block.rules.commands import people as c
from block.rules.commands.delivery import ReadOrderBack
from block.rules.decide import effects
from block.rules.decide.duty import train_driven
from block.rules.decide.situation import ANY_PHASE, Decision, Situation, rule
from block.rules.refusals import Code, Refused
from block.rules.state import Order, Working


@rule.register
def issue_order(command: c.IssueOrder, s: Situation) -> Decision:
    order = effects.order(
        s,
        s.working(*ANY_PHASE),
        command.order_number,
        command.template,
        [s.known_station(code) for code in command.stations],
        command.drivers,
        text=command.text,
    )
    return Decision([order], {"order": order.order})


def _read_back(waiting: list[Order], number: str) -> Order:
    if not waiting:
        raise Refused(Code.OUT_OF_ORDER, "No such order is waiting to be read back.")
    # Should two orders share a number, the one that puts a station to work is the one meant.
    for order in sorted(waiting, key=lambda each: each.template != "start_block"):
        if order.order_number == number:
            return order
    raise Refused(
        Code.READ_BACK_MISMATCH,
        "{number} is not the number of the dispatcher's order. Have it said again.",
        number=number,
    )


@rule.register
def acknowledge_order(command: c.AcknowledgeOrder, s: Situation) -> Decision:
    waiting = [
        order
        for order in s.picture.orders.values()
        if s.station in order.waiting and command.order in (None, order.id)
    ]
    if not waiting:
        s.own_working("in_force", "ending")
    live = s.picture.working_at(s.station)
    if live and live.order_number == command.order_number and s.station not in live.unacknowledged:
        # Said a second time, the number is no mishearing of some other order that waits.
        waiting = [order for order in waiting if order.order_number == command.order_number]
    order = _read_back(waiting, command.order_number)
    event = e.OrderAcknowledged(
        working=order.working,
        order=order.id,
        order_number=order.order_number,
        station=s.station,
        driver=None,
        read_back_by=s.officer,
        received_by=command.received_by or s.picture.duty[s.station].name,
    )
    return Decision([event])


def _read_by_driver(
    s: Situation, train: str, number: str, name: str, shown: int | None
) -> Decision:
    orders = (each for each in s.picture.orders.values() if shown in (None, each.id))
    order = _read_back([each for each in orders if train in each.drivers_waiting], number)
    known = s.picture.train_numbered(train)
    briefs = known and s.picture.workings[known.working].start_order == order.id
    event = e.OrderAcknowledged(
        working=order.working,
        order=order.id,
        order_number=order.order_number,
        station=None,
        driver=train,
        read_back_by=name,
        received_by=name,
        briefs=known.id if known and briefs else None,
    )
    return Decision([event])


@rule.register
def record_driver_read_back(command: c.RecordDriverReadBack, s: Situation) -> Decision:
    name = command.name or command.train
    return _read_by_driver(s, command.train, command.order_number, name, None)


@rule.register
def read_order_back(command: ReadOrderBack, s: Situation) -> Decision:
    return _read_by_driver(s, train_driven(s), command.order_number, s.actor.name, command.order)


def starting_details(s: Situation, stations: Sequence[str]) -> dict[str, Any]:
    limits = s.line.settings
    return {
        "stations": stations,
        "restricted_kmh": limits.restricted_kmh,
        "speed_kmh": limits.speed_kmh,
    }


def briefing(s: Situation, working: Working, number: str) -> list[e.Event]:
    """The starting order for a driver who must read it back, and has not been sent it."""
    train, order = s.picture.train_numbered(number), s.picture.orders.get(working.start_order or 0)
    has_it = (train and train.briefed) or (order and number in order.drivers_waiting)
    if has_it or not (working.start_order and working.order_number):
        return []
    added = e.DriverAddedToOrder(
        working=working.id,
        order=working.start_order,
        order_number=working.order_number,
        details=starting_details(s, working.stations),
        train=number,
    )
    return [added]
