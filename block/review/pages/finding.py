"""The review's first page: finding a working, or bringing one in as a bundle."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST, require_safe

from block.identity import access
from block.identity.access import Caller
from block.review import cases, search
from block.review.evidence import BadBundle, import_bundle, imported_bundles
from block.review.pages import frame
from block.web.pages import as_query
from block.words.names import line_name, local

SHOWN = 30


def _words(label: Any) -> forms.CharField:
    return forms.CharField(label=label, required=False, max_length=100)


class Filters(forms.Form):
    line = forms.ChoiceField(label=gettext_lazy("Line"), required=False)
    day = forms.DateField(
        label=gettext_lazy("Date"), required=False, widget=forms.DateInput({"type": "date"})
    )
    station = _words(gettext_lazy("Station"))
    train = _words(gettext_lazy("Train"))
    person = _words(gettext_lazy("Person"))
    record_number = _words(gettext_lazy("Record number"))


def _group(request: HttpRequest, found: Iterable[search.Found]) -> dict[str, Any]:
    first = list(islice(found, SHOWN + 1))
    rows = [
        {
            "about": frame.about(each.case),
            "overview": frame.address(request, "review_case", each.case),
            "replay": frame.address(request, "review_replay", each.case, seq=each.seq),
            "seq": each.seq,
        }
        for each in first[:SHOWN]
    ]
    return {"rows": rows, "more": len(first) > SHOWN}


def _page(request: HttpRequest, caller: Caller, refusal: str = "") -> HttpResponse:
    may_import = caller.role == "reviewer"
    lines = search.lines_of(caller)
    listed = lines if caller.person.line_id else lines.exclude(mapping__has_key="drill_of")
    own = {line.code: local(line.name, line.name_en) for line in listed}
    bundled = {b.line.code: line_name(b.line) for b in imported_bundles()} if may_import else {}
    filters = Filters(request.GET, label_suffix="")
    choices = [("", _("All lines")), *(bundled | own).items()]
    filters.fields["line"].choices = choices  # type: ignore[attr-defined]
    context = {"filters": filters, "may_import": may_import, "refusal": refusal, "lines": own}
    if filters.is_valid():
        query = search.Query(**filters.cleaned_data)
        context |= {
            "workings": _group(request, search.in_the_log(caller, query, drills=False)),
            "drills": _group(request, search.in_the_log(caller, query, drills=True)),
            "bundles": _group(request, search.in_bundles(caller, query)),
        }
    # The language switch comes back by GET, which the address of an upload does not take.
    context["back"] = reverse("review") + as_query(request) if refusal else ""
    status = 400 if refusal or filters.errors else 200
    return render(request, "review/search.html", context, status=status)


@require_safe
@access.for_roles(*cases.ROLES)
def search_page(request: HttpRequest, caller: Caller) -> HttpResponse:
    return _page(request, caller)


@require_POST
@access.for_roles("reviewer")
def upload(request: HttpRequest, caller: Caller) -> HttpResponse:
    sent = request.FILES.get("bundle")
    if sent is None or sent.file is None:
        return _page(request, caller, _("Choose a bundle's file first."))
    try:
        reference = import_bundle(sent.file, caller)
    except BadBundle as error:
        return _page(request, caller, str(error))
    return redirect(reverse("review_case", args=[reference]) + as_query(request))
