"""Dispatch orders that change nothing in the picture, and the read-back of every order."""

from block.rules import events as e
from block.rules.commands import people as c
from block.rules.decide import effects
from block.rules.decide.situation import ANY_PHASE, Decision, Situation, rule
from block.rules.refusals import Code, Refused
from block.rules.state import Order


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


@rule.register
def record_driver_read_back(command: c.RecordDriverReadBack, s: Situation) -> Decision:
    waiting = [each for each in s.picture.orders.values() if command.train in each.drivers_waiting]
    order = _read_back(waiting, command.order_number)
    event = e.OrderAcknowledged(
        working=order.working,
        order=order.id,
        order_number=order.order_number,
        station=None,
        driver=command.train,
        read_back_by=command.name or command.train,
        received_by=command.name or command.train,
    )
    return Decision([event])
