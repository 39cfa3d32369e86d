"""The pages of one line: its stations, its settings, and one station with its equipment."""

from typing import Any

from django.conf import settings
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from block.identity import demo_staff
from block.identity.access import Caller, for_roles
from block.lines import changes
from block.lines.export import to_yaml
from block.lines.line_file import line_from
from block.lines.yaml_file import UnreadableFile
from block.log import live
from block.log.live import Live
from block.models import Person
from block.setup import drawing, saving, scope
from block.setup.line_forms import SettingsEditor, StationEditor
from block.setup.saving import NotSaved
from block.words.names import line_name, station_name

Editor = SettingsEditor | StationEditor
form_page = require_http_methods(["GET", "HEAD", "POST"])


def _about(state: Live) -> dict[str, Any]:
    return {
        "line": state.line,
        "line_name": line_name(state.line),
        "working": bool(state.picture.workings),
    }


def _save(caller: Caller, line_id: int, editor: Editor, seen: str | None) -> None:
    """`seen` is the digest of the part as its form first showed it. The rest may have changed."""
    with transaction.atomic():
        old = live.load(line_id, lock=True).line
        mapping = old.to_mapping()
        new = line_from(editor.applied_to(mapping))
        if seen != live.digest_of(editor.part_of(mapping)):
            raise NotSaved(
                _(
                    "Someone else changed this while you were editing. Nothing was saved. "
                    "Saving again would replace their work as follows."
                ),
                changes.between(old, new),
            )
        saving.define(caller, old, new)


def _edit(
    request: HttpRequest, caller: Caller, state: Live, editor: Editor, template: str, **more: Any
) -> HttpResponse:
    seen = live.digest_of(editor.part_of(state.line.to_mapping()))
    problem = None
    if request.method == "POST":
        try:
            if not editor.is_valid():
                raise NotSaved(_("Nothing was saved. Correct the marked fields."))
            _save(caller, state.line_id, editor, request.POST.get("seen"))
            return scope.go_to(request, "setup_line", state.line.code, saved=True)
        except NotSaved as error:
            problem = error
        except UnreadableFile as error:
            problem = NotSaved(str(error))
        # Only someone who has been shown what they would replace may go on to replace it.
        if not problem.details:
            seen = request.POST.get("seen", "")
    context = {**_about(state), "editor": editor, "seen": seen, "problem": problem, **more}
    return render(request, template, context, status=400 if problem else 200)


@require_safe
@for_roles("admin")
def line_page(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    state = scope.real_line(line_id)
    shown = {"diagrams": drawing.diagrams(state.line), "rows": drawing.rows(state.line)}
    staff = Person.objects.filter(line=line_id)
    in_demo = staff.filter(number=demo_staff.staff_number(state.line.code, "dispatcher"))
    onward = {"unstaffed": not staff.exists(), "in_demo": settings.DEMO and in_demo.exists()}
    return render(request, "setup/line.html", _about(state) | shown | onward)


@require_safe
@for_roles("admin")
def line_file(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    line = scope.real_line(line_id).line
    response = HttpResponse(to_yaml(line), content_type="application/yaml; charset=utf-8")
    response["Content-Disposition"] = content_disposition_header(True, f"{line.code}.yaml") or ""
    return response


@form_page
@for_roles("admin")
def settings_page(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    state = scope.real_line(line_id)
    editor = SettingsEditor(state.line, request.POST if request.method == "POST" else None)
    return _edit(request, caller, state, editor, "setup/settings.html")


@form_page
@for_roles("admin")
def station_page(request: HttpRequest, caller: Caller, line_id: int, station: str) -> HttpResponse:
    state = scope.real_line(line_id)
    line = state.line
    if station not in line.stations:
        raise Http404
    return _edit(
        request,
        caller,
        state,
        StationEditor(line, station, request.POST if request.method == "POST" else None),
        "setup/station.html",
        station_name=station_name(line, station),
        row=next(row for row in drawing.rows(line) if row.station.code == station),
        diagram=drawing.diagrams(line, [station, *line.neighbours(station)], station)["narrow"],
    )
