"""Orders on the console: who has still to read one back, and giving a new one."""

import json
from dataclasses import dataclass

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.models import DispatchOrder, Event
from block.rules.state import Order, Working
from block.screens import inputs, read_back
from block.screens.desk import Desk, Dialog, Opener
from block.screens.inputs import Input
from block.screens.live_page import named
from block.words.names import listed, station_name
from block.words.orders import order_text


@dataclass(frozen=True)
class Unread:
    id: int
    number: str
    text: str
    stations: str
    drivers: list[Opener]


def drivers_due(desk: Desk, order: Order) -> list[str]:
    """Those who have still to read it back, but for trains that have left the zone since."""
    picture, due = desk.picture, set(order.drivers_waiting)
    absent = {n for n in due if not picture.train_numbered(picture.carrier_of(n))}
    if absent:
        given = DispatchOrder.objects.filter(line=desk.line_id, serial=order.id)
        left = Event.objects.filter(
            line=desk.line_id,
            working=order.working,
            type__in=("train_released", "train_removed"),
            at__gte=given.values("given_at"),
        )
        bodies = left.values_list("body", flat=True)
        due -= absent & {json.loads(body)["data"]["train"] for body in bodies}
    return sorted(due)


def unread(desk: Desk) -> list[Unread]:
    found = [
        Unread(
            order.id,
            order.order_number,
            order_text(desk.line, order.template, order.details),
            listed(station_name(desk.line, code) for code in order.waiting)
            if order.waiting
            else "",
            [
                Opener(train, "driver", {"order": order.id, "driver": train})
                for train in drivers_due(desk, order)
            ],
        )
        for order in reversed(desk.picture.orders.values())
        if not read_back.is_superseded(desk, order)
    ]
    return [each for each in found if each.stations or each.drivers]


def driver_dialog(desk: Desk, query: QueryDict) -> Dialog:
    order: Order = named(desk.picture.orders, query, "order")
    actions = [
        desk.offer(
            "record_driver_read_back",
            _("The driver of {train} has read it back").format(train=train),
            train=train,
            order_number=order.order_number,
            inputs=["name"],
        )
        for train in order.drivers_waiting
        if train == query.get("driver")
    ]
    title = _("Order {number}").format(number=order.order_number)
    return Dialog(title, actions, [order_text(desk.line, order.template, order.details)])


def dialog(desk: Desk, query: QueryDict) -> Dialog:
    working: Working = named(desk.picture.workings, query, "working")
    templates = [
        (name, order_text(desk.line, name, {})) for name in ("stop_and_wait", "prepare_routes")
    ]
    stations = inputs.station_pairs(desk.line, working.stations)
    trains = " ".join(train.number for train in desk.picture.trains_of(working.id))
    action = desk.offer(
        "issue_order",
        working=working.id,
        inputs=[
            "order_number",
            inputs.select("template", _("Template"), [*templates, ("free_text", _("Own words"))]),
            Input("text", _("Further words"), "area", required=False),
            inputs.ticks("stations", _("To stations"), stations, ticked=True),
            Input("drivers", _("To the drivers of trains"), "text", "words", False, trains),
        ],
    )
    return Dialog(action.label, [action])
