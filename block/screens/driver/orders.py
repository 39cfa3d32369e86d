"""The dispatcher's orders to one train: those to read back, and those that have been."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from block.models import DispatchOrder
from block.screens import read_back
from block.screens.desk import Action
from block.screens.driver.cab import Cab
from block.words.names import clock_time
from block.words.orders import order_text

TO_MOVE = ("order_move", "move_off_points", "set_back", "rescue", "works", "back_out", "reverse")
"""The orders whose words let a train move, and so must not outlast what they gave."""


@dataclass(frozen=True)
class Shown:
    key: str
    time: str
    text: str
    number: str
    """Empty until it is read back: the driver must have heard it."""
    warning: str
    bell: str
    action: Action | None


def moves_by_order(cab: Cab) -> bool:
    if cab.is_hauled or cab.train is None:
        return False
    if cab.move:
        return cab.move.kind in ("ordered", "set_back", "rescue", "works")
    return bool(cab.backs_out_over)


def in_force(cab: Cab, register: Sequence[DispatchOrder]) -> DispatchOrder | None:
    """The order to move that the train still has."""
    has_one = moves_by_order(cab) or (cab.train and cab.train.reverse and not cab.is_hauled)
    return next((each for each in register if has_one and each.template in TO_MOVE), None)


def shown(cab: Cab, register: Sequence[DispatchOrder], *, is_overtaken: bool) -> list[Shown]:
    desk, live, found = cab.desk, in_force(cab, register), []
    for order in register:
        waiting = desk.picture.orders.get(order.serial)
        unread = waiting if waiting and cab.number in waiting.drivers_waiting else None
        if unread and read_back.is_superseded(desk, unread):
            continue
        warning = ""
        if order.template in TO_MOVE and order != live:
            warning = _("No longer in force")
        elif order == live and is_overtaken:
            warning = _("Overtaken: see above")
        bell = "alarm" if order.template in ("stop_and_wait", "order_void") else "order"
        found.append(
            Shown(
                f"order-{order.serial}",
                clock_time(desk.line, order.given_at),
                order_text(desk.line, order.template, order.details),
                "" if unread else order.order_number,
                warning,
                bell if unread else "",
                read_back.of_order(desk, "read_order_back", unread) if unread else None,
            )
        )
    return found
