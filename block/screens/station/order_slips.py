"""The slips of the orders that this station has read back: how each went, and one more copy."""

from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from block.identity import access
from block.identity.access import Caller
from block.log import live
from block.models import DispatchOrder
from block.screens.desk import Desk, Dialog, Opener
from block.web import pages
from block.words.orders import order_text
from tickets.models import PrintJob
from tickets.spool import jobs, states
from tickets.spool.states import State

LISTED = 10


@dataclass(frozen=True)
class Slip:
    number: str
    text: str
    state: State | None
    address: str


def _read_back(line_id: int, station: str) -> QuerySet[DispatchOrder]:
    """Only of a live working: an old order on fresh paper would look like one in force."""
    workings = list(live.load(line_id).picture.workings)
    orders = DispatchOrder.objects.filter(line=line_id, working__in=workings)
    own = orders.filter(addressees__station=station, addressees__read_at__isnull=False)
    return own.order_by("-serial")


def openers(desk: Desk) -> list[Opener]:
    if not (desk.line.stations[desk.station].printer and desk.picture.working_at(desk.station)):
        return []
    slips = PrintJob.objects.filter(
        line=desk.line_id, kind=PrintJob.Kind.ORDER, station=desk.station
    )
    last = slips.order_by("pk").last()
    has_failed = last and states.of_job(last, desk.now).tone == "bad"
    return [
        Opener(_("Order slips: check the last one") if has_failed else _("Order slips"), "slips")
    ]


def dialog(desk: Desk, query: QueryDict) -> Dialog:
    slips = []
    for order in _read_back(desk.line_id, desk.station)[:LISTED]:
        last = jobs.of(desk.line_id, PrintJob.Kind.ORDER, desk.station, str(order.serial)).last()
        slips.append(
            Slip(
                order.order_number,
                order_text(desk.line, order.template, order.details),
                states.of_job(last, desk.now) if last else None,
                reverse("order_slip", args=[desk.line.code, desk.station, order.serial]),
            )
        )
    return Dialog(_("Order slips"), [], part="screens/station/order_slips.html", shown=slips)


@require_POST
@access.for_roles("dispatcher", "station")
def print_slip(
    request: HttpRequest, caller: Caller, line_id: int, station: str, order: int
) -> HttpResponse:
    if caller.role != "dispatcher" and caller.person.station != station:
        raise PermissionDenied
    if order not in _read_back(line_id, station).values_list("serial", flat=True):
        text = _("This station has not read that order back, or its working is over.")
        return pages.message(request, 409, text)
    jobs.ask(line_id, PrintJob.Kind.ORDER, station, str(order))
    code = live.load(line_id).line.code
    return redirect(reverse("station", args=[code, station]) + pages.as_query(request))
