"""The number that is offered for the dispatcher's next order. The dispatcher may type another."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import datetime, timedelta

from django.db.models import Q

from block.models import DispatchOrder
from block.rules.state import Picture, Working
from block.screens.desk import Desk

FIRST = "001"
LAST_FIGURES = re.compile(r"(.*?)([0-9]+)([^0-9]*)")
IN_USE_FOR = timedelta(days=1)
"""A series that starts again may repeat the number of an older order, once that has lapsed."""
LOOKED_BACK = 100


def following(latest_first: Iterable[str], in_use: Collection[str]) -> str:
    """The latest number counted on, with its letters and its leading zeros."""
    parts = next(filter(None, map(LAST_FIGURES.fullmatch, latest_first)), None)
    before, figures, after = parts.groups() if parts else ("", "0" * len(FIRST), "")
    count = int(figures) + 1
    while (number := f"{before}{count:0{len(figures)}}{after}") in in_use:
        count += 1
    return number


def _may_lack_orders(working: Working) -> bool:
    interrupted = working.was_in_force or working.tickets_unknown or working.paper_numbers_due
    return bool(working.on_paper or (working.phase == "preparing" and interrupted))


def offered(line_id: int, picture: Picture, now: datetime) -> str:
    """Blank after paper or a restored backup, when the register may lack the latest orders."""
    if any(map(_may_lack_orders, picture.workings.values())):
        return ""
    register = DispatchOrder.objects.filter(line=line_id)
    latest = register.order_by("-serial").values_list("serial", "order_number")[:LOOKED_BACK]
    live = register.filter(Q(given_at__gt=now - IN_USE_FOR) | Q(working__in=list(picture.workings)))
    in_use = {
        *live.values_list("order_number", flat=True),
        *(each.order_number for each in picture.orders.values()),
        *(each.order_number for each in picture.restrictions.values()),
        *(str(each.command.get("order_number")) for each in picture.proposals.values()),
    }
    # An order that was given no number is registered as M and its serial, outside the series.
    return following((number for serial, number in latest if number != f"M{serial}"), in_use)


def offering(desk: Desk) -> Desk:
    return replace(desk, next_order_number=offered(desk.line_id, desk.picture, desk.now))
