"""What a driver's screen needs from before now: the train's orders, and how it lost its train."""

import json
from collections.abc import Iterator
from datetime import datetime
from typing import Any

from django.db.models import Q

from block import models
from block.screens.desk import Desk
from block.screens.driver.cab import Cab

_ENDS_A_NUMBER = ("train_renumbered", "train_released", "train_removed", "returned_to_preparing")


def _live(desk: Desk) -> list[int]:
    """The live workings, with the new parts that have become part of them."""
    workings = list(desk.picture.workings)
    parts = models.Working.objects.filter(line=desk.line_id, extends__in=workings)
    return [*workings, *parts.values_list("number", flat=True)]


def _latest_first(
    desk: Desk, workings: list[int], *types: str
) -> Iterator[tuple[datetime, dict[str, Any]]]:
    rows = models.Event.objects.filter(line=desk.line_id, working__in=workings, type__in=types)
    for at, body in rows.order_by("-seq").values_list("at", "body"):
        yield at, json.loads(body)


def _read_under_its_numbers(cab: Cab, workings: list[int]) -> Q:
    """The register names a train by number, and another train may have had that number before."""
    train_id = cab.train.id if cab.train and not cab.is_hauled else None
    number, until, earlier = cab.number, Q(read_at__isnull=False), Q(pk__in=[])
    for at, record in _latest_first(cab.desk, workings, *_ENDS_A_NUMBER):
        kind, data = record["type"], record["data"]
        spell = Q(driver=number, read_at__gte=at) & until
        if kind == "train_renumbered" and data["train_id"] == train_id:
            number, until, earlier = data["train"], Q(read_at__lte=at), earlier | spell
        elif kind == "returned_to_preparing":
            if cab.working is None or cab.working.id == data["working"]:
                return earlier | spell
        elif data["train"] == number:
            return earlier | spell
    return earlier | (Q(driver=number) & until)


def orders_of(cab: Cab) -> list[models.DispatchOrder]:
    """From the order register, the latest first: those read back, and those that still wait."""
    desk, workings = cab.desk, _live(cab.desk)
    read = models.Addressee.objects.filter(
        _read_under_its_numbers(cab, workings),
        order__line=desk.line_id,
        order__working__in=workings,
    )
    unread = [key for key, o in desk.picture.orders.items() if cab.number in o.drivers_waiting]
    register = models.DispatchOrder.objects.filter(line=desk.line_id)
    theirs = register.filter(Q(pk__in=read.values("order")) | Q(serial__in=unread))
    return list(theirs.order_by("-serial"))


def train_taken_away(desk: Desk) -> str | None:
    """For a driver with no train: the one that was on the phone, unless they left it themselves."""
    steps = ("driver_asked", "driver_confirmed", "driver_left")
    for _at, record in _latest_first(desk, _live(desk), *steps):
        if record["data"]["driver"] == desk.actor.number:
            left = record["type"] == "driver_left" and record["by"]["role"] == "driver"
            return None if left else str(record["data"]["train"])
    return None
