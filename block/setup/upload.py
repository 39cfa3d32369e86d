"""Importing a line: the file, its questions, the preview, and writing exactly that preview."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from django import forms
from django.conf import settings
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from block import models
from block.identity import demo_staff
from block.identity.access import Caller, for_roles
from block.identity.models import Device
from block.lines import changes, importing
from block.lines.gtfs.feed import MAX_FILE_BYTES
from block.lines.importing import Ambiguous, Options
from block.lines.line_file import line_from
from block.lines.reading import UNITS, listed
from block.lines.yaml_file import UnreadableFile
from block.log import live
from block.rules.line import Line
from block.setup import drawing, saving, scope, staging
from block.setup.saving import NotSaved

FROM_THE_FILE = ("", _("As the file shows"))
YES_OR_NO = [FROM_THE_FILE, ("true", _("Yes")), ("false", _("No"))]
READS_BACK = _(
    "On this line a train gets no ticket until its driver has read the starting order back. "
    "You can change that in the line's settings."
)


def _text(label: Any) -> forms.CharField:
    return forms.CharField(label=label, required=False, max_length=300)


def _flag(label: Any, empty: Any) -> forms.TypedChoiceField:
    return forms.TypedChoiceField(
        label=label, required=False, choices=YES_OR_NO, coerce="true".__eq__, empty_value=empty
    )


class OptionsForm(forms.Form):
    """The importer's messages name its options, so the labels do too."""

    NAMING = ("code", "name")

    code = _text(_("Line code"))
    name = _text(_("Line name"))
    line = _text(_("Which line in the file (--line)"))
    sheet = _text(_("Which sheet (--sheet)"))
    names = _text(_("Column of station names (--names)"))
    column = _text(_("Column of distances (--column)"))
    distances = forms.ChoiceField(
        label=_("What a distance measures (--distances)"),
        required=False,
        choices=[
            FROM_THE_FILE,
            ("previous", _("From the previous station")),
            ("next", _("To the next station")),
            ("total", _("A running total, or chainage")),
        ],
    )
    unit = forms.ChoiceField(
        label=_("Unit of distance (--unit)"),
        required=False,
        choices=[FROM_THE_FILE, *((unit, unit) for unit in UNITS)],
    )
    encoding = _text(_("Text encoding (--encoding)"))
    loop = _flag(_("The line is a loop (--loop)"), None)
    reverse = _flag(_("Reverse the order of stations (--reverse)"), False)

    def options(self) -> Options:
        if not self.is_valid():
            raise NotSaved(gettext("Nothing was saved. Correct the marked fields."))
        return Options(**{name: value for name, value in self.cleaned_data.items() if value != ""})

    def question(self, doubt: Ambiguous) -> dict[str, Any]:
        field = self.fields[doubt.option]
        labels = dict(getattr(field, "choices", ()))
        choices = [(value, labels.get(value, value)) for value in doubt.choices]
        return {"option": doubt.option, "label": field.label, "message": doubt, "choices": choices}


def _left_without_a_station(line: Line) -> Iterator[str]:
    here, kept = {"line__code": line.code}, ["", *line.stations]
    staff = models.Person.objects.filter(is_active=True, **here).exclude(station__in=kept)
    devices = Device.objects.in_service().filter(**here).exclude(station__in=kept)
    if staff:
        names = listed(f"{person.name} ({person.number})" for person in staff)
        yield gettext("These staff would be left without a station: {names}.").format(names=names)
    if devices:
        names = listed(device.name for device in devices)
        yield gettext("These devices would be left without a station: {names}.").format(names=names)


def _digest(line: Line | None) -> str:
    return live.digest_of(line and line.to_mapping())


def _require_theirs(caller: Caller, line: Line) -> None:
    own = caller.person.line
    if own and own.code != line.code:
        message = gettext("You look after line {code} only. Give the import that code.")
        raise NotSaved(message.format(code=own.code))


def _with_read_back(line: Line, existing: Line | None) -> Line:
    """A new line asks for the driver's read-back. One that exists keeps its setting."""
    mapping = line.to_mapping()
    mapping["rules"]["driver_reads_back"] = not existing or existing.settings.driver_reads_back
    return line_from(mapping)


def _preview(caller: Caller, receipt: str, options: Options) -> dict[str, Any]:
    path, file_name = staging.kept(caller, receipt)
    own = caller.person.line
    told = replace(options, code=options.code or own.code) if own else options
    reading = importing.read(path, told, file_name)
    _require_theirs(caller, reading.line)
    existing = importing.current(reading.line.code)
    line = importing.merged(existing, reading)
    explanation = reading.explanation
    if "driver_reads_back" not in reading.line.settings.model_fields_set:
        line = _with_read_back(line, existing)
        if not existing:
            explanation = [*explanation, str(READS_BACK)]
    previewed = {
        "line": line.to_mapping(),
        "over": _digest(existing),
        "from": [receipt, asdict(options)],
    }
    rows = models.Line.objects.filter(code=line.code)
    return {
        "line": line,
        "replaces": existing and existing.spec.name,
        "working": any(live.load(row.pk).picture.workings for row in rows),
        "explanation": explanation,
        "warnings": [*reading.warnings, *_left_without_a_station(line)],
        "changes": changes.between(existing, line),
        "diagrams": drawing.diagrams(line),
        "rows": drawing.rows(line),
        "sealed": staging.seal(caller, "line", previewed),
    }


def _confirm(caller: Caller, receipt: str, options: Options, sealed: str) -> Line:
    previewed = staging.unseal(caller, "line", sealed)
    if previewed["from"] != [receipt, asdict(options)]:
        raise NotSaved(gettext("You changed a field after the preview. Check it again below."))
    line = line_from(previewed["line"])
    _require_theirs(caller, line)
    _path, file_name = staging.kept(caller, receipt)
    with transaction.atomic():
        row = models.Line.objects.filter(code=line.code).first()
        existing = live.load(row.pk, lock=True).line if row else None
        if _digest(existing) != previewed["over"]:
            raise NotSaved(gettext("Something changed after the preview. Check it again below."))
        saving.define(caller, existing, line, file_name)
        if settings.DEMO:
            demo_staff.staff_line(line)
    staging.discard(caller, receipt)
    return line


@require_http_methods(["GET", "HEAD", "POST"])
@for_roles("admin")
def upload_page(request: HttpRequest, caller: Caller) -> HttpResponse:
    form = OptionsForm(request.POST)
    page: dict[str, Any] = {"options": form, **staging.limit(MAX_FILE_BYTES)}
    if request.method == "POST":
        try:
            receipt = request.POST.get("receipt") or staging.keep(
                caller, request.FILES.get("file"), MAX_FILE_BYTES
            )
            page |= {"file_name": staging.kept(caller, receipt)[1], "receipt": receipt}
            options = form.options()
            if sealed := request.POST.get("confirm"):
                try:
                    line = _confirm(caller, receipt, options, sealed)
                    return scope.go_to(request, "setup_line", line.code, saved=True)
                except NotSaved as problem:
                    page["problem"] = problem
            page |= _preview(caller, receipt, options)
            for name in form.NAMING:
                form.fields[name].widget.attrs["placeholder"] = getattr(page["line"].spec, name)
        except Ambiguous as doubt:
            page["question"] = form.question(doubt)
        except (NotSaved, UnreadableFile) as problem:
            page["problem"] = problem
    return render(request, "setup/upload.html", page, status=400 if "problem" in page else 200)
