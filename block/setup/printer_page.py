"""One station's printer: how it stands, and its test page."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_http_methods

from block.identity.access import Caller, for_roles
from block.printing.reading import date_and_time
from block.setup import scope
from block.words.names import line_name, station_name
from tickets.models import PrintJob
from tickets.spool import jobs, states


@require_http_methods(["GET", "HEAD", "POST"])
@for_roles("admin")
def printer_page(request: HttpRequest, caller: Caller, line_id: int, station: str) -> HttpResponse:
    line, now = scope.real_line(line_id).line, timezone.now()
    if station not in line.stations:
        raise Http404
    if request.method == "POST":
        jobs.ask(line_id, PrintJob.Kind.TEST, station)
        return scope.go_to(request, "setup_printer", line.code, station)
    address = line.stations[station].printer
    last = jobs.of(line_id, PrintJob.Kind.TEST, station, "").filter(address=address or "").last()
    page = {
        "line": line,
        "line_name": line_name(line),
        "station": station,
        "station_name": station_name(line, station),
        "printer": address,
        "state": last and states.of_job(last, now),
        "at": last and date_and_time(line, last.asked_at),
    }
    response = render(request, "setup/printer.html", page)
    if last and jobs.is_under_way(last, now):
        response["Refresh"] = "1"
    return response
