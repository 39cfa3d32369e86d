"""The incident report: one PDF with all that an inquiry starts from."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta
from typing import Any

from django.utils.translation import gettext as _

from block.forms import order_register, train_log
from block.printing import delivery, jobs
from block.printing.pdf import Form, Page, Progress
from block.printing.reading import Books, date_and_time
from block.review.analysis import analyse
from block.review.analysis.figure_tables import figure_tables
from block.review.analysis.finding_tables import finding_tables
from block.review.analysis.tables import Table, duration
from block.review.case import Case
from block.review.cases import load_case
from block.review.evidence.imported import ImportedCase
from block.review.exports.books import books_of
from block.review.exports.report_tables import paged, ticket_table
from block.rules import places
from block.web.diagram.graph import Run, time_distance
from block.words import names, terms
from tickets import route_tickets

HOUR = timedelta(hours=1)
LONGEST_GRAPH = timedelta(minutes=90)
MOST_FINDINGS = 100
"""Of each topic."""
MOST_EVENTS = 3000
"""Of those that the orders, logs and tickets are made from."""
MOST_PAGES = {"graph": 24, "orders": 20, "logs": 80, "cards": 10}


@dataclass
class _Contents:
    """The summary is page 1."""

    pages: list[Page] = field(default_factory=list)
    starts: list[tuple[str, int]] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)

    def add(self, title: str, pages: Iterable[Page], total: int = 0) -> None:
        before = len(self.pages)
        self.pages += pages
        if shown := len(self.pages) - before:
            self.starts.append((title, before + 2))
        if shown < total:
            sentence = _("{part}: only the first {shown} of {total} pages.")
            self.left_out.append(sentence.format(part=title, shown=shown, total=total))

    def add_some(self, title: str, pages: list[Page], most: int) -> None:
        self.add(title, pages[:most], len(pages))

    def add_tables(self, title: str, partial: str, name: str, tables: list[Table]) -> None:
        shared = {"title": title, "partial": f"review/{partial}.html", "on_paper": True}
        pages = ({**shared, name: each} for each in paged(tables))
        self.add(title, (Page("review/report_tables.html", context) for context in pages))


def _windows(case: Case, runs: list[Run]) -> list[tuple[datetime, datetime]]:
    """The whole working, or when it is long, each hour in which a train left or arrived."""
    start, end = case.summary.declared_at, case.summary.last_at
    if end - start <= LONGEST_GRAPH:
        return [(start, end)]
    hours = {
        moment.astimezone(case.line.zone_info)
        .replace(minute=0, second=0, microsecond=0)
        .astimezone(UTC)
        for run in runs
        for moment in (run.departed_at, run.arrived_at or run.departed_at)
    }
    return [(hour, hour + HOUR) for hour in sorted(hours)]


def _add_graphs(contents: _Contents, case: Case) -> None:
    line, runs, title = case.line, analyse(case).runs, _("Time-distance graph")
    windows = _windows(case, runs)
    pages = (
        Page(
            "review/report_graph.html",
            {
                "title": title,
                "since": date_and_time(line, start),
                "until": date_and_time(line, end),
                "graph": time_distance(line, case.summary.stations, runs, start, end),
            },
        )
        for start, end in windows[: MOST_PAGES["graph"]]
    )
    contents.add(title, pages, len(windows))


def _log_page(page: Page) -> Page:
    shift = page.context["shift"]
    if shift is None or shift.signed_for:
        return page
    return replace(page, context={**page.context, "began": _("before this working")})


def _card_page(page: Page) -> Page:
    """A check code is worked out from an installation's secret, and is no part of the record."""
    pairs = [[replace(card, check_code="") for card in pair] for pair in page.context["pairs"]]
    return replace(page, context={**page.context, "pairs": pairs})


def _add_books(contents: _Contents, case: Case) -> Books:
    summary, analysis = case.summary, analyse(case)
    working, upto = summary.working, summary.first_seq + MOST_EVENTS - 1
    if upto < summary.last_seq:
        sentence = _(
            "Orders, train logs and tickets are as they stood at event {seq}, of {last}. "
            "The spreadsheets hold the rest."
        )
        contents.left_out.append(sentence.format(seq=upto, last=summary.last_seq))
    with books_of(case, upto) as books:
        orders = order_register.pages_of(books, working)
        logs = [_log_page(page) for page in train_log.working_pages(books, working)]
        issued = ticket_table(books, analysis)
        spent = route_tickets.spent_pages(books, working)
    contents.add_some(_("Order register"), orders, MOST_PAGES["orders"])
    contents.add_some(_("Train log"), logs, MOST_PAGES["logs"])
    contents.add_tables(_("Route tickets"), "report_figures", "figure_tables", [issued])
    cards = [_card_page(page) for page in spent if page.context["pairs"]]
    contents.add_some(_("Cancelled and voided tickets"), cards, MOST_PAGES["cards"])
    return books


def _facts(case: Case) -> list[tuple[str, object]]:
    line, summary, analysis = case.line, case.summary, analyse(case)
    first_ticket = analysis.figures.to_first_ticket
    facts: list[tuple[str, object]] = [
        (_("Zone"), names.listed(names.station_name(line, code) for code in summary.stations)),
        (_("Reason"), summary.reason or "—"),
        (_("Failure declared"), date_and_time(line, summary.declared_at)),
        (_("Last event"), date_and_time(line, summary.last_at)),
        (_("Time zone"), line.settings.time_zone),
        (_("Outcome"), terms.word(terms.PHASES, summary.phase)),
        (_("Time taken"), duration((summary.last_at - summary.declared_at).total_seconds())),
        (
            _("Failure declared to first ticket"),
            duration(first_ticket.seconds) if first_ticket else "—",
        ),
        (_("Trains"), len(analysis.trains)),
        (_("Tickets issued"), len(analysis.tickets)),
        (_("Events"), f"{summary.first_seq}–{summary.last_seq}"),
    ]
    facts += [
        (
            _("Restriction in force at the failure"),
            names.fill(line, _("{speed_kmh} km/h in {places}, order {order_number}"), vars(each)),
        )
        for each in case.picture_at(summary.first_seq).restrictions.values()
        if any(code in summary.stations for p in each.places for code in places.stations_of(p))
    ]
    if isinstance(case, ImportedCase):
        facts.append((_("From an imported bundle, signed by the key"), case.provenance.fingerprint))
    return facts


def report_of(case: Case) -> Form:
    """In the active language."""
    contents, findings = _Contents(), finding_tables(case, MOST_FINDINGS)
    _add_graphs(contents, case)
    contents.add_tables(_("Findings"), "report_findings", "finding_tables", findings)
    contents.left_out += [
        _("{part}: only {shown} of {total} findings.").format(
            part=table.title, shown=len(table.rows), total=table.total
        )
        for table in findings
        if table.total != len(table.rows)
    ]
    contents.add_tables(_("Figures"), "report_figures", "figure_tables", figure_tables(case))
    books = _add_books(contents, case)
    summary = {
        "summary": _facts(case),
        "findings": findings,
        "unrecorded": bool(analyse(case).unrecorded),
        "contents": contents,
    }
    shared: dict[str, Any] = {
        "head": books.head,
        "line": names.line_name(case.line),
        "working": case.summary.working,
        "drill": bool(case.line.spec.drill_of),
    }
    pages = [
        Page("review/report_page.html", {**page.context, **shared, "form": page.template})
        for page in (Page("review/report_summary.html", summary), *contents.pages)
    ]
    drill = f"{_('Drill')} " if shared["drill"] else ""
    return Form(f"{drill}{_('Incident report')} {case.line.code}-{case.summary.working}", pages)


def make_report(progress: Progress, reference: str) -> jobs.File:
    return delivery.file_of(report_of(load_case(reference)), progress)
