"""What the pages of one case share: its heading, its links, and its events as rows."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any
from urllib.parse import urlencode

from django.core.paginator import Page
from django.http import HttpRequest
from django.urls import reverse

from block.review.case import Case, Record
from block.web.pages import as_query
from block.words import terms
from block.words.events import actor_text, event_text
from block.words.names import clock_time, line_name
from block.words.orders import zone_name

TONES = {
    "alarm_raised": "bad",
    "irregular_move_reported": "bad",
    "zone_stopped": "bad",
    "command_refused": "warn",
    "ticket_voided": "warn",
    "report_withdrawn": "warn",
    "log_entry_corrected": "warn",
    "failure_declared": "phase",
    "block_started": "phase",
    "block_ended": "phase",
    "working_closed": "phase",
}


@dataclass(frozen=True)
class EventRow:
    seq: int
    time: str
    text: str
    actor: str
    tone: str
    address: str


def address(request: HttpRequest, name: str, case: Case, **query: object) -> str:
    """A page of the case, for the post that is asking."""
    given = urlencode({key: value for key, value in query.items() if value})
    joined = "&".join(filter(None, [as_query(request).removeprefix("?"), given]))
    return reverse(name, kwargs={"reference": case.reference}) + (f"?{joined}" if joined else "")


def event_row(request: HttpRequest, case: Case, record: Record, station: str = "") -> EventRow:
    return EventRow(
        record["seq"],
        clock_time(case.line, record["at"], seconds=True),
        event_text(case.line, record),
        actor_text(case.line, record),
        TONES.get(record["type"], ""),
        address(request, "review_replay", case, seq=record["seq"], station=station),
    )


def pager(request: HttpRequest, page: "Page[Any]", key: str) -> dict[str, Any]:
    """`key` names both the query's page number and the part of the page to come back to."""

    def to(number: int) -> str:
        query = request.GET.copy()
        query[key] = str(number)
        return f"?{query.urlencode()}#{key}" if number in page.paginator.page_range else ""

    return {"page": page, "previous": to(page.number - 1), "next": to(page.number + 1)}


def day_of(case: Case, moment: datetime) -> str:
    return moment.astimezone(case.line.zone_info).date().isoformat()


def about(case: Case) -> dict[str, Any]:
    line, summary = case.line, case.summary
    day, last_day = day_of(case, summary.declared_at), day_of(case, summary.last_at)
    until = clock_time(line, summary.last_at)
    return {
        "case": case,
        "line_name": line_name(line),
        "zone": zone_name(line, summary.stations),
        "when": f"{day} {clock_time(line, summary.declared_at)}–"
        + (until if last_day == day else f"{last_day} {until}"),
        "phase": terms.word(terms.PHASES, summary.phase),
        "drill": bool(line.spec.drill_of),
        "imported": case.reference.startswith("b-"),
    }


def heading(case: Case) -> dict[str, Any]:
    return {"case": case, "about": about(case)}
