"""A station's equipment register: open faults with their next steps, above the book."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.forms.views import require_station
from block.identity.access import READERS, Caller, for_roles
from block.printing.delivery import deliver
from block.procedures import printing, register
from block.procedures.pages import frame
from block.rules.procedures.state import DEPARTMENTS, EquipmentFault
from block.screens import inputs, live_page
from block.screens.desk import Action, Desk, Dialog, Opener
from block.screens.inputs import Input
from block.words import terms
from block.words.names import station_name
from block.words.procedures import TOLD


def _name(label: str) -> Input:
    return replace(inputs.text("name", label), sample="-")


def _text(label: str) -> Input:
    return Input("text", label, "area", sample="-")


def _enter(desk: Desk, query: QueryDict) -> Dialog:
    pairs = [(each, terms.word(TOLD, each)) for each in DEPARTMENTS]
    action = desk.offer(
        "enter_fault",
        inputs=[
            inputs.text("equipment", _("Equipment")),
            _text(_("What is wrong")),
            inputs.ticks("departments", _("Departments to be told"), pairs),
        ],
        trial={"equipment": "-", "departments": DEPARTMENTS},
    )
    return Dialog(action.label, [action])


def _repair(desk: Desk, query: QueryDict) -> Dialog:
    fault = live_page.named(desk.picture.faults, query, "fault")
    asked = [_name(_("Repaired by")), _text(_("Cause, and what was done"))]
    action = desk.offer("report_repair", fault=fault.id, inputs=asked)
    return Dialog(action.label, [action])


def _test(desk: Desk, query: QueryDict) -> Dialog:
    fault = live_page.named(desk.picture.faults, query, "fault")
    results = [(True, _("It works")), (False, _("It is still faulty"))]
    asked = [
        _text(_("What was tested, and with whom")),
        inputs.select("passed", _("Result"), results),
    ]
    action = desk.offer("record_test", fault=fault.id, inputs=asked, trial={"passed": True})
    return Dialog(action.label, [action])


def _actions(desk: Desk, fault: EquipmentFault) -> Iterator[Action]:
    for whom in fault.next_to_tell:
        yield desk.offer(
            "tell_of_fault",
            _("Told: {whom}").format(whom=terms.word(TOLD, whom)),
            fault=fault.id,
            whom=whom,
            inputs=[
                _name(f"{terms.word(TOLD, whom)} · {_('Name')}"),
                inputs.moment("told_at", _("Time, if not just now")),
            ],
        )
    if fault.stage == "tested":
        yield desk.offer("sign_off_fault", fault=fault.id)


def _opener(fault: EquipmentFault) -> Opener:
    if fault.stage == "faulty":
        return Opener(_("Enter the repair"), "repair", {"fault": fault.id})
    return Opener(_("Enter the test"), "test", {"fault": fault.id})


def _screen(desk: Desk, before: int | None) -> dict[str, Any]:
    line, station, writes = desk.line, desk.station, desk.actor.role != "reviewer"
    faults = {n: each for n, each in desk.picture.faults.items() if each.station == station}
    entries, earlier = register.page(line, desk.line_id, station, before)
    open_entries = register.numbered(line, desk.line_id, station, list(faults))
    return {
        **frame.context(desk, f"{_('Equipment register')} · {station_name(line, station)}"),
        "open_faults": [
            (entry, list(_actions(desk, fault)), _opener(fault)) if writes else (entry, [], None)
            for entry, fault in zip(open_entries, faults.values(), strict=True)
        ],
        "entries": [entry for entry in entries if entry.fault not in faults],
        "earlier": earlier,
        "enter": Opener(_("Enter a fault"), "enter") if writes else None,
    }


def _before(request: HttpRequest) -> int | None:
    text = request.GET.get("before", "")
    return int(text) if text.isdecimal() and len(text) < 18 else None


@require_safe
@for_roles(*READERS)
def book(request: HttpRequest, caller: Caller, line_id: int, station: str) -> HttpResponse:
    frame.require_own(caller, station)
    return live_page.respond(
        request,
        caller,
        line_id,
        "procedures/register.html",
        lambda desk: _screen(desk, _before(request)),
        {"enter": _enter, "repair": _repair, "test": _test},
        station,
    )


@require_safe
@for_roles(*READERS)
def book_on_paper(request: HttpRequest, caller: Caller, line_id: int, station: str) -> HttpResponse:
    require_station(caller, line_id, station)
    arguments = {"line_id": line_id, "station": station, "before": _before(request)}
    return deliver(request, caller, printing.equipment_register, arguments)
