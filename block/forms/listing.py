"""The page that lists what a person may print."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from block.forms.order_register import given_outside
from block.forms.route_sheet import route_name
from block.forms.views import require_station
from block.identity.access import READERS, Caller, for_roles
from block.log import live
from block.models import Line, RouteSheet, Shift, Working
from block.printing.reading import date_and_time, line_of, with_extensions
from block.words import names, terms
from block.words.orders import zone_name

WORKINGS_A_PAGE = 3
SHIFTS_A_PAGE = 6


def _working(working: Working, own_station: str) -> dict[str, Any]:
    line = line_of(working.line_id, working.number)
    sheets = RouteSheet.objects.filter(
        line=working.line_id, working__in=with_extensions(working.line_id, working.number)
    )
    own = sheets.filter(station=own_station) if own_station else sheets
    return {
        "number": working.number,
        "zone": zone_name(line, working.stations),
        "declared": date_and_time(line, working.declared_at),
        "phase": terms.word(terms.PHASES, working.phase),
        "sheets": [
            (each.number, date_and_time(line, each.opened_at), route_name(line, each))
            for each in own.defer("steps").order_by("-number")
        ],
    }


@for_roles(*READERS)
def forms(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    line = live.topology(Line.objects.get(pk=line_id).mapping)
    own = caller.person.station
    station = request.GET.get("station") or own or line.main_line[0]
    require_station(caller, line_id, station)
    whole = Working.objects.filter(line=line_id, extends=None).defer("mapping").order_by("-number")
    workings = Paginator(
        [each for each in whole if not own or own in each.stations], WORKINGS_A_PAGE
    ).get_page(request.GET.get("workings"))
    shifts = Paginator(
        Shift.objects.filter(line=line_id, station=station).order_by("-number"), SHIFTS_A_PAGE
    ).get_page(request.GET.get("shifts"))
    context = {
        "code": line.code,
        "line_name": names.line_name(line),
        "station": station,
        "station_name": names.spoken_station(line, station),
        "stations": [] if own else [(c, names.station_name(line, c)) for c in line.stations],
        "working_page": workings,
        "workings": [_working(each, own) for each in workings],
        "orders_outside": bool(given_outside(line_id, own or None)),
        "shift_page": shifts,
        "shifts": [(each, date_and_time(line, each.started_at)) for each in shifts],
    }
    return render(request, "forms/list.html", context)
