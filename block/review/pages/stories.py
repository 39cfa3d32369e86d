"""Following one train through its numbers, or one ticket from its request to its end."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity import access
from block.identity.access import Caller
from block.review import cases
from block.review.analysis import analyse
from block.review.case import Case, Record
from block.review.pages import frame
from block.web.diagram.graph import time_distance
from block.words.names import station_name

PAGE = 200


def _story(
    request: HttpRequest, case: Case, seqs: Sequence[int]
) -> tuple[list[Record], dict[str, Any]]:
    page = Paginator(sorted(set(seqs)), PAGE).get_page(request.GET.get("page"))
    wanted = set(page)
    records = [r for r in case.records(min(wanted) - 1, max(wanted)) if r["seq"] in wanted]
    events = [frame.event_row(request, case, record) for record in records]
    return records, {
        **frame.heading(case),
        "pager": frame.pager(request, page, "page"),
        "events": events,
    }


@require_safe
@access.for_roles(*cases.ROLES)
def train_page(request: HttpRequest, caller: Caller, reference: str) -> HttpResponse:
    case = cases.open_case(reference, caller)
    analysis = analyse(case)
    train = next((t for t in analysis.trains if str(t.id) == request.GET.get("id")), None)
    if train is None:
        raise Http404
    records, context = _story(request, case, train.seqs)
    start, end = (datetime.fromisoformat(records[index]["at"]) for index in (0, -1))
    runs = [run for run in analysis.runs if run.train_id in train.ids]
    tickets = [record["data"]["ticket"] for record in records if record["type"] == "ticket_issued"]
    context |= {
        "title": _("Train {train}").format(train=" → ".join(train.numbers)),
        "graph": runs and time_distance(case.line, case.summary.stations, runs, start, end),
        "related": [
            (
                _("Ticket {ticket}").format(ticket=ticket),
                frame.address(request, "review_ticket", case, id=ticket),
            )
            for ticket in tickets
        ],
    }
    return render(request, "review/story.html", context)


@require_safe
@access.for_roles(*cases.ROLES)
def ticket_page(request: HttpRequest, caller: Caller, reference: str) -> HttpResponse:
    case = cases.open_case(reference, caller)
    analysis = analyse(case)
    ticket = next((t for t in analysis.tickets if t.id == request.GET.get("id")), None)
    if ticket is None:
        raise Http404
    # The train's story adds the refusals and alarms, which name no block.
    train = next(each for each in analysis.trains if ticket.issued.seq in each.seqs)
    seqs = [seq for seq in train.seqs if ticket.seqs[0] <= seq <= ticket.seqs[-1]]
    context = _story(request, case, seqs)[1] | {
        "title": _("Ticket {ticket}").format(ticket=ticket.id),
        "subtitle": _("{sender} to {receiver}, record number {number}").format(
            sender=station_name(case.line, ticket.sender),
            receiver=station_name(case.line, ticket.receiver),
            number=ticket.record_number,
        ),
        "related": [
            (
                _("Train {train}").format(train=" → ".join(train.numbers)),
                frame.address(request, "review_train", case, id=train.id),
            )
        ],
    }
    return render(request, "review/story.html", context)
