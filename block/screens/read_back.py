"""Numbers to pick a read-back from. Nothing in the set shows which of them is the right one."""

import random

from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from block.rules.state import Order
from block.screens import inputs
from block.screens.desk import Action, Choice, Desk

DIGITS = "0123456789"


def candidates(number: str, occasion: str) -> list[str]:
    """The number and three others, or nothing for one with no digits, which must be typed.

    The last two digits each take two values, so every candidate is as close to the rest as any
    other. An occasion always gives the same set: two different ones would share only the answer.
    """
    chance = random.Random(salted_hmac("read-back", f"{occasion} {number}").digest())
    positions = [index for index, char in enumerate(number) if char in DIGITS][-2:]
    found = [number] if positions else []
    for at in positions:
        allowed = DIGITS[1:] if at == 0 else DIGITS
        others = chance.sample(allowed.replace(number[at], ""), 1 if len(positions) == 2 else 3)
        found += [each[:at] + digit + each[at + 1 :] for each in found for digit in others]
    chance.shuffle(found)
    return found


def of_order(desk: Desk, do: str, order: Order) -> Action:
    numbers = candidates(order.order_number, f"{desk.line.code} order {order.id}")
    return desk.offer(
        do,
        _("Read the order back, and tap the number that you heard") if numbers else "",
        order=order.id,
        choices=[Choice(each, {"order_number": each}) for each in numbers],
        inputs=[] if numbers else [inputs.order_number()],
        trial=False,
    )


def is_superseded(desk: Desk, order: Order) -> bool:
    """The starting order, once the ending one is given."""
    working = desk.picture.workings.get(order.working)
    return order.template == "start_block" and working is not None and working.phase == "ending"
