"""Importing staff from a table: the template, the preview, and all of it or nothing."""

from io import BytesIO
from typing import Any

from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe
from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.worksheet.datavalidation import DataValidation

from block.accounts.administrator import in_person
from block.identity.access import Caller, for_roles
from block.lines.importing import MAX_TEXT_BYTES, Ambiguous
from block.lines.yaml_file import UnreadableFile
from block.log import live
from block.models import Line, Person
from block.setup import people, scope, staff_table, staging
from block.setup.saving import NotSaved
from block.setup.staff_plan import Item, plan
from block.setup.staff_table import Entry

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@require_safe
@for_roles("admin")
def template_file(request: HttpRequest, caller: Caller) -> HttpResponse:
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = _("Staff")
    sheet.append([_("Staff number"), _("Name"), _("Post"), _("Station"), _("Grade")])
    for cell, letter in zip(sheet[1], "ABCDE", strict=True):
        cell.font = Font(bold=True)
        sheet.column_dimensions[letter].width = 20
        # As text, so that a staff number keeps its leading zeros.
        sheet.column_dimensions[letter].number_format = "@"
    for letter, labels in (("C", Person.Role.labels[:4]), ("E", Person.Grade.labels)):
        choices = DataValidation(type="list", formula1=f'"{",".join(map(str, labels))}"')
        choices.add(f"{letter}2:{letter}{staff_table.MAX_PEOPLE + 1}")
        sheet.add_data_validation(choices)
    book.save(content := BytesIO())
    response = HttpResponse(content.getvalue(), content_type=XLSX)
    response["Content-Disposition"] = content_disposition_header(True, f"{_('Staff')}.xlsx") or ""
    return response


def _digest(items: list[Item]) -> str:
    return live.digest_of(
        [[i.new.number, i.old and people.facts(i.old), people.facts(i.new)] for i in items]
    )


def _confirm(caller: Caller, line: Line, entries: list[Entry], previewed: str) -> list[people.Slip]:
    changed = NotSaved(_("Something changed after the preview. Check it again below."))
    items = plan(caller, line, entries)
    if _digest(items) != previewed:
        raise changed
    pins = {item.row: people.new_secret(item.new) for item in items if item.old is None}
    hashes = {item.row: people.hashed(item.new, pins[item.row]) for item in items if not item.old}
    try:
        with transaction.atomic():
            list(Person.objects.select_for_update().order_by("pk").values_list("pk"))
            items = plan(caller, line, entries)
            if _digest(items) != previewed:
                raise changed
            for item in items:
                if item.changed:
                    item.new.password = hashes.get(item.row, item.new.password)
                    people.save(caller, item.old, item.new)
    except IntegrityError:
        raise changed from None
    names = people.station_names(scope.lines_of(caller))
    return [
        people.Slip(item.new, names.get((item.new.line_id, item.new.station), ""), pins[item.row])
        for item in items
        if item.row in pins and item.new.is_active
    ]


def _preview(caller: Caller, items: list[Item]) -> dict[str, Any]:
    names = people.station_names(scope.lines_of(caller))

    def described(person: Person) -> list[str]:
        return [
            person.name,
            person.get_role_display(),
            names.get((person.line_id, person.station), person.station),
            person.get_grade_display() if person.station else "",
            str(person.line),
            _("Yes") if person.is_active else _("No"),
        ]

    def cells(item: Item) -> list[str]:
        pairs = zip(described(item.old or item.new), described(item.new), strict=True)
        return [now if was == now else f"{was or '—'} → {now or '—'}" for was, now in pairs]

    rows = [(item, cells(item)) for item in items if item.changed]
    added = sum(item.old is None for item in items)
    counts = {"added": added, "edited": len(rows) - added, "same": len(items) - len(rows)}
    return {"rows": rows, "previewed": _digest(items), **counts}


@require_http_methods(["GET", "HEAD", "POST"])
@in_person
def import_page(request: HttpRequest, caller: Caller) -> HttpResponse:
    lines, given = scope.lines_of(caller), request.POST
    page: dict[str, Any] = {"lines": lines, "given": given.dict(), **staging.limit(MAX_TEXT_BYTES)}
    if request.method == "POST":
        try:
            line = next((each for each in lines if each.code == given.get("line")), None)
            if line is None:
                raise NotSaved(_("Choose a line."))
            receipt = page["receipt"] = given.get("receipt") or staging.keep(
                caller, request.FILES.get("file"), MAX_TEXT_BYTES
            )
            entries = staff_table.read(staging.kept(caller, receipt)[0], given.get("encoding"))
            if previewed := given.get("confirm"):
                try:
                    slips = _confirm(caller, line, entries, previewed)
                except NotSaved as problem:
                    page["problem"] = problem
                else:
                    staging.discard(caller, receipt)
                    if slips:
                        return render(request, "setup/slips.html", {"slips": slips})
                    return scope.go_to(request, "setup_staff", saved=True)
            page |= _preview(caller, plan(caller, line, entries))
        except Ambiguous as doubt:
            page["doubt"] = doubt
        except (NotSaved, UnreadableFile) as problem:
            page["problem"] = problem
    status = 400 if "problem" in page else 200
    return render(request, "setup/staff_import.html", page, status=status)
