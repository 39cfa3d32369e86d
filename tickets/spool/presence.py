"""Whether the printing process runs, and whether it is wanted."""

from contextlib import suppress
from datetime import datetime

from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from block.lines.in_use import real_lines
from block.models import Presence, Working
from block.printing.printers import SIMULATED
from block.web import health
from tickets.models import PrintJob

POST = "printing"


def mark() -> None:
    Presence.mark(None, [POST], timezone.now())


def is_running(now: datetime) -> bool:
    return POST in Presence.present(None, now)


def _need() -> str:
    """The demo's own printers lie dormant until there is work, so that an idle demo stays small."""
    lines = real_lines().values_list("mapping", flat=True)
    addresses = {each.get("printer") for line in lines for each in line.get("stations", ())}
    if addresses <= {None}:
        return "unwanted"
    if is_running(timezone.now()):
        return "running"
    work = (Working.objects.filter(last_seq=None), PrintJob.objects.filter(outcome=""))
    is_dormant = addresses <= {None, SIMULATED} and not any(each.exists() for each in work)
    return "dormant" if is_dormant else "wanted"


def healthz(request: HttpRequest) -> HttpResponse:
    """Also tells the launcher, which opens no database. Work goes on without printing."""
    response = health.healthz(request)
    with suppress(DatabaseError):
        if "X-Printing" in request.headers:
            health.require_database()
            response["X-Printing"] = _need()
    return response
