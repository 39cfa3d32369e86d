"""The record of changes, newest first."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from block.accounts.administrator import in_person, theirs
from block.identity.access import Caller
from block.identity.models import Change
from block.models import Line, Person
from block.rules.text import N_

PAGE = 50
CHOICES = {N_("Post"): dict(Person.Role.choices), N_("Grade"): dict(Person.Grade.choices)}


def _value(name: str, value: Any) -> str:
    if isinstance(value, bool):
        return gettext("Yes") if value else gettext("No")
    if value is None or value == "":
        return "—"
    return str(CHOICES.get(name, {}).get(str(value), value))


def _detail(row: Any) -> str:
    if isinstance(row, str):
        return row
    name, value = row
    values = value if isinstance(value, list) and len(value) == 2 else [value]
    shown = " → ".join(_value(name, each) for each in values)
    return gettext("{name}: {value}").format(name=gettext(name), value=shown)


@require_safe
@in_person
def change_list(request: HttpRequest, caller: Caller) -> HttpResponse:
    changes = theirs(caller, Change.objects.order_by("-pk"))
    page = Paginator(changes, PAGE).get_page(request.GET.get("page"))
    codes: dict[int | None, str] = dict(Line.objects.values_list("pk", "code"))
    rows = [
        {
            "change": change,
            "action": gettext(change.action),
            "line": codes.get(change.line_id, ""),
            "details": [_detail(row) for row in change.changes],
        }
        for change in page
    ]
    pager = {
        "page": page,
        "previous": page.has_previous() and f"?page={page.number - 1}",
        "next": page.has_next() and f"?page={page.number + 1}",
    }
    return render(request, "accounts/changes.html", {"rows": rows, "pager": pager})
