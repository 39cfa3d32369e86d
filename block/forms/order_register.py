"""The order register (调度命令登记簿): of a working, and of the orders given outside any."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from itertools import groupby

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from block.models import Addressee, DispatchOrder, Working
from block.printing.paging import lines_for, share_out
from block.printing.pdf import Form, Page
from block.printing.reading import Books, day_of, open_books, time_on, with_extensions
from block.rules import places
from block.rules.decide.restrictions import NO_WORKING
from block.rules.line import Line
from block.words import names
from block.words.orders import order_text

ROOM_MM = 146
TEXT_WIDTH = 52
ADDRESSEES_A_PAGE = 23


@dataclass(frozen=True)
class Receipt:
    addressee: str
    read_back_by: str
    received_by: str
    read_at: str


@dataclass(frozen=True)
class OrderRow:
    day: date
    time: str
    number: str
    text: str
    dispatcher: str
    receipts: list[Receipt]
    continued: bool

    @property
    def height_mm(self) -> float:
        return max(6.2 * max(len(self.receipts), 1), 1.2 + 3.9 * lines_for(self.text, TEXT_WIDTH))


def addressees_of(line_id: int, working: int, station: str | None) -> QuerySet[Addressee]:
    """A station's register has the orders that were addressed to it, and its own read-backs."""
    orders = Q(order__working__in=with_extensions(line_id, working))
    if zone := Working.objects.filter(line=line_id, number=working).defer("mapping").first():
        # A restriction that reaches two zones is one order, given under one of their workings.
        orders |= Q(
            order__template__in=("restrict_speed", "lift_restriction"),
            station__in=zone.stations,
            order__given_at__gte=zone.declared_at,
        ) & (Q(order__given_at__lte=zone.closed_at) if zone.closed_at else Q())
    everyone = Addressee.objects.filter(orders, order__line=line_id)
    own = everyone.filter(station=station) if station else everyone
    return own.select_related("order").order_by("order__serial", "pk")


def _receipt(line: Line, addressee: Addressee, day: date) -> Receipt:
    return Receipt(
        names.spoken_station(line, addressee.station)
        if addressee.station
        else _("Driver of train {train}").format(train=addressee.driver),
        addressee.read_back_by,
        addressee.received_by,
        time_on(line, addressee.read_at, day),
    )


def given_outside(line_id: int, station: str | None) -> list[DispatchOrder]:
    """They have no addressee, so a station gets those for the sections beside it."""
    orders = DispatchOrder.objects.filter(line=line_id, working=NO_WORKING).order_by("serial")
    return [
        order
        for order in orders
        if station is None or any(station in places.stations_of(p) for p in order.details["places"])
    ]


def _orders(
    line_id: int, working: int, station: str | None
) -> Iterable[tuple[DispatchOrder, Iterable[Addressee]]]:
    if working == NO_WORKING:
        return [(order, ()) for order in given_outside(line_id, station)]
    return groupby(addressees_of(line_id, working, station), lambda each: each.order)


def rows_of(books: Books, working: int, station: str | None = None) -> Iterator[OrderRow]:
    for order, group in _orders(books.line_id, working, station):
        line = books.line(order.working)
        day = day_of(line, order.given_at)
        receipts = [_receipt(line, each, day) for each in group]
        for start in range(0, max(len(receipts), 1), ADDRESSEES_A_PAGE):
            yield OrderRow(
                day=day,
                time=names.clock_time(line, order.given_at),
                number=order.order_number,
                text=order_text(line, order.template, order.details),
                dispatcher=order.dispatcher,
                receipts=receipts[start : start + ADDRESSEES_A_PAGE],
                continued=start > 0,
            )


def pages_of(books: Books, working: int, station: str | None = None) -> list[Page]:
    line = books.line(working)
    heading = {
        "head": books.head,
        "line": names.line_name(line),
        "station": names.spoken_station(line, station) if station else "",
        "working": working,
        "outside": working == NO_WORKING,
    }
    pages = share_out(rows_of(books, working, station), lambda row: row.height_mm, ROOM_MM)
    return [Page("forms/order_register.html", {**heading, "rows": rows}) for rows in pages]


def of_working(line_id: int, working: int, station: str | None) -> Form:
    with open_books(line_id) as books:
        pages = pages_of(books, working, station)
    return Form(f"{_('Order register')} {books.line().code}-{working}", pages)
