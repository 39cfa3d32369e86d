"""Orders on the console: who has still to read one back, and giving a new one."""

from dataclasses import dataclass

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules.state import Order, Working
from block.screens import inputs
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


def unread(desk: Desk) -> list[Unread]:
    return [
        Unread(
            order.id,
            order.order_number,
            order_text(desk.line, order.template, order.details),
            listed(station_name(desk.line, code) for code in order.waiting)
            if order.waiting
            else "",
            [
                Opener(train, "driver", {"order": order.id, "driver": train})
                for train in sorted(order.drivers_waiting)
            ],
        )
        for order in reversed(desk.picture.orders.values())
    ]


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
