"""A route for each form. A station gets its own; the dispatcher and a reviewer get the line's."""

from collections.abc import Callable

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from block.forms import order_register, route_sheet, train_log
from block.identity.access import READERS, Caller, for_roles
from block.models import RouteSheet, Shift, Station, Working
from block.printing.delivery import deliver
from block.printing.pdf import Form
from block.rules.decide.restrictions import NO_WORKING
from tickets import route_tickets

# About two pages of each. Anything longer is left to the worker.
SHORT_LOG_ENTRIES = 60
SHORT_REGISTER_ADDRESSEES = 46
SHORT_REGISTER_ORDERS = 24
SHORT_TICKETS = 6


def require_station(caller: Caller, line_id: int, station: str) -> None:
    if caller.person.station not in ("", station):
        raise PermissionDenied
    # A station that a later import has dropped keeps its logs.
    if not station.isprintable() or not (
        Station.objects.filter(line=line_id, code=station).exists()
        or Shift.objects.filter(line=line_id, station=station).exists()
    ):
        raise Http404


def _station_in(caller: Caller, line_id: int, number: int) -> str | None:
    working = get_object_or_404(Working.objects.only("stations"), line=line_id, number=number)
    station = caller.person.station
    if station and station not in working.stations:
        raise PermissionDenied
    return station or None


@for_roles(*READERS)
def shift_log(
    request: HttpRequest, caller: Caller, line_id: int, station: str, shift: int | None = None
) -> HttpResponse:
    require_station(caller, line_id, station)
    shifts = Shift.objects.filter(line=line_id, station=station)
    if shift is None:
        shift = shifts.order_by("number").values_list("number", flat=True).last() or 0
    elif shift:
        get_object_or_404(shifts, number=shift)
    long = train_log.entries_of(line_id, station, shift).count() > SHORT_LOG_ENTRIES
    arguments = {"line_id": line_id, "station": station, "shift": shift}
    return deliver(request, caller, train_log.of_shift, arguments, _("Train log") if long else None)


@for_roles(*READERS)
def working_logs(request: HttpRequest, caller: Caller, line_id: int, working: int) -> HttpResponse:
    station = _station_in(caller, line_id, working)
    shifts = train_log.shifts_in(line_id, working, station)
    counts = (train_log.entries_of(line_id, *each).count() for each in shifts)
    long = len(shifts) > 2 or sum(counts) > SHORT_LOG_ENTRIES
    arguments = {"line_id": line_id, "working": working, "station": station}
    title = _("Train log") if long else None
    return deliver(request, caller, train_log.of_working, arguments, title)


@for_roles(*READERS)
def orders(request: HttpRequest, caller: Caller, line_id: int, working: int) -> HttpResponse:
    station = _station_in(caller, line_id, working)
    count = order_register.addressees_of(line_id, working, station).count()
    arguments = {"line_id": line_id, "working": working, "station": station}
    title = _("Order register") if count > SHORT_REGISTER_ADDRESSEES else None
    return deliver(request, caller, order_register.of_working, arguments, title)


@for_roles(*READERS)
def orders_outside(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    station = caller.person.station or None
    long = len(order_register.given_outside(line_id, station)) > SHORT_REGISTER_ORDERS
    arguments = {"line_id": line_id, "working": NO_WORKING, "station": station}
    title = _("Order register") if long else None
    return deliver(request, caller, order_register.of_working, arguments, title)


@for_roles(*READERS)
def spent_tickets(request: HttpRequest, caller: Caller, line_id: int, working: int) -> HttpResponse:
    station = _station_in(caller, line_id, working)
    long = route_tickets.spent_in(line_id, working, station).count() > SHORT_TICKETS
    arguments = {"line_id": line_id, "working": working, "station": station}
    title = _("Cancelled and voided tickets") if long else None
    return deliver(request, caller, route_tickets.spent, arguments, title)


@for_roles(*READERS, "platform")
def sheet(request: HttpRequest, caller: Caller, line_id: int, number: int) -> HttpResponse:
    station = get_object_or_404(RouteSheet, line=line_id, number=number).station
    require_station(caller, line_id, station)
    return deliver(request, caller, route_sheet.numbered, {"line_id": line_id, "number": number})


@for_roles(*READERS)
def blank(
    request: HttpRequest, caller: Caller, line_id: int, station: str, builder: Callable[..., Form]
) -> HttpResponse:
    require_station(caller, line_id, station)
    return deliver(request, caller, builder, {"line_id": line_id, "station": station})
