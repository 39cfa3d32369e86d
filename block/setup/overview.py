"""The administrator's first page: the lines, and the steps still to do."""

from dataclasses import dataclass

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity.access import Caller, for_roles
from block.identity.models import Device
from block.log import live
from block.models import Line
from block.setup import scope
from block.words.names import local


@dataclass(frozen=True)
class Summary:
    code: str
    name: str
    stations: int
    staff: int
    devices: int
    staffed: bool
    equipped: bool


@dataclass(frozen=True)
class Step:
    label: str
    address: str | None
    done: bool


def _summary(line: Line) -> Summary:
    stations = live.topology(line.mapping).stations
    posts = {("dispatcher", ""), *(("station", code) for code in stations)}
    people = line.staff.filter(is_active=True).exclude(role__in=("admin", "reviewer"))
    staff = people.values_list("role", "station")
    devices = Device.objects.in_service().filter(line=line).values_list("role", "station")
    return Summary(
        line.code,
        local(line.name, line.name_en),
        len(stations),
        len(staff),
        len(devices),
        staffed=posts <= set(staff),
        equipped=posts <= set(devices),
    )


def _steps(lines: list[Summary]) -> list[Step]:
    """The last is never ticked off: readiness is checked again and again."""
    later = [
        (_("Add staff"), "setup_staff", [], all(line.staffed for line in lines)),
        (_("Enrol tablets"), "devices", [], all(line.equipped for line in lines)),
        (_("Check readiness"), "readiness", [line.code for line in lines[:1]], False),
    ]
    return [Step(_("Import a line"), reverse("setup_upload"), bool(lines))] + [
        Step(label, reverse(name, args=args), done) if lines else Step(label, None, False)
        for label, name, args, done in later
    ]


@require_safe
@for_roles("admin")
def lines_page(request: HttpRequest, caller: Caller) -> HttpResponse:
    lines = [_summary(line) for line in scope.lines_of(caller)]
    steps = _steps(lines)
    next_step = next(step for step in steps if not step.done)
    return render(
        request, "setup/lines.html", {"lines": lines, "steps": steps, "next_step": next_step}
    )
