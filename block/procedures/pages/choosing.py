"""The first page: checklists under way, procedures to start, and the way to the other pages."""

from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity.access import Caller, for_roles
from block.procedures import library, runs
from block.procedures.pages import frame
from block.screens import inputs, live_page
from block.screens.desk import Desk, Dialog, Opener
from block.words.names import station_name

LATEST = 20


def _start(desk: Desk, query: QueryDict) -> Dialog:
    procedure = library.find(desk.line, query.get("procedure", ""))
    if procedure is None:
        raise live_page.Gone
    words = runs.Sheet(procedure).words
    where = inputs.station("station", _("Station"), desk.line, desk.line.stations)
    action = desk.offer(
        "start_checklist", procedure=procedure.to_mapping(), inputs=[] if desk.station else [where]
    )
    notes = [words["about"]] if words["about"] else []
    if words["incomplete"]:
        notes.append(f"{_('Incomplete')} · {words['incomplete']}")
    return Dialog(words["title"], [action], notes)


def _overview(desk: Desk) -> dict[str, Any]:
    here, under_way = desk.station or None, desk.picture.runs
    sheets = {sheet.number: sheet for sheet in runs.latest(desk.line_id, here, LATEST)}
    for run in under_way.values():
        left_behind = here in (None, run.station) and run.id not in sheets
        if left_behind and (sheet := runs.read(desk.line_id, run.id)):
            sheets[run.id] = sheet
    rows = [(s, station_name(desk.line, s.station), under_way.get(n)) for n, s in sheets.items()]
    role = desk.actor.role
    return {
        **frame.context(desk, _("Abnormal working")),
        "under_way": [row for row in rows if row[2]],
        "ended": [row for row in rows if not row[2]],
        "procedures": [
            (each, Opener(_("Start the checklist"), "start", {"procedure": each.code}))
            for each in library.listed(desk.line)
        ],
        "may_start": role in ("dispatcher", "station"),
        "registers": []
        if role == "platform"
        else inputs.station_pairs(desk.line, [here] if here else desk.line.stations),
    }


@require_safe
@for_roles(*frame.LOOKERS)
def overview(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    template, station = "procedures/overview.html", caller.person.station
    return live_page.respond(
        request, caller, line_id, template, _overview, {"start": _start}, station
    )
