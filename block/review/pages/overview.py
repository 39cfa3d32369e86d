"""One working at a glance: its graph, findings and figures, and what can be taken away."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from block.identity import access
from block.identity.access import Caller
from block.review import cases
from block.review.analysis import analyse
from block.review.analysis.figure_tables import figure_tables
from block.review.analysis.finding_tables import finding_tables
from block.review.evidence import imported_bundles
from block.review.pages import frame
from block.web.diagram.graph import time_distance
from block.web.diagram.runs import MOST_RUNS
from block.words.names import station_name

TO_FOLLOW = 48


@require_safe
@access.for_roles(*cases.ROLES)
def case_page(request: HttpRequest, caller: Caller, reference: str) -> HttpResponse:
    case = cases.open_case(reference, caller)
    line, summary, analysis = case.line, case.summary, analyse(case)
    trains = Paginator(analysis.trains, TO_FOLLOW).get_page(request.GET.get("trains"))
    tickets = Paginator(analysis.tickets, TO_FOLLOW).get_page(request.GET.get("tickets"))
    runs = analysis.runs[:MOST_RUNS]
    end = summary.last_at if len(analysis.runs) <= MOST_RUNS else runs[-1].departed_at
    context = {
        **frame.heading(case),
        "graph": time_distance(line, summary.stations, runs, summary.declared_at, end),
        "bundle": next((b for b in imported_bundles() if b.reference == reference), None),
        "finding_tables": finding_tables(case),
        "figure_tables": figure_tables(case),
        "train_pager": frame.pager(request, trains, "trains"),
        "trains": [
            (" → ".join(each.numbers), frame.address(request, "review_train", case, id=each.id))
            for each in trains
        ],
        "ticket_pager": frame.pager(request, tickets, "tickets"),
        "tickets": [
            (
                each,
                f"{station_name(line, each.sender)} → {station_name(line, each.receiver)}",
                frame.address(request, "review_ticket", case, id=each.id),
            )
            for each in tickets
        ],
    }
    return render(request, "review/case.html", context)
