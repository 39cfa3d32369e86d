"""The tables that only the report has, and sharing any table out among pages."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from block.printing.paging import lines_for, share_out, width_of
from block.printing.reading import Books
from block.review.analysis import Analysis
from block.review.analysis.tables import Table, TableRow
from block.words import names
from tickets.card import card_of
from tickets.models import RouteTicket

ROOM_MM, WIDTH_MM, EVENTS_MM = 250, 190, 25
HALF_CHARACTER_MM = 1.55
UNBROKEN_MM = 90
LINE_MM = 3.9


def ticket_table(books: Books, analysis: Analysis) -> Table:
    """The live ones too, which have no card among the spent tickets."""
    line, stored, rows = books.line(), RouteTicket.objects.in_bulk(), []
    fates = {
        "cancelled": pgettext("ticket", "Cancelled"),
        "voided": pgettext("ticket", "Void"),
    }
    for story in analysis.tickets:
        if ticket := stored.get(story.id):
            card = card_of(ticket, line)
            cells = [
                card.id,
                names.clock_time(line, ticket.issued_at, seconds=True),
                card.train,
                f"{card.from_station} → {card.to_station}",
                card.record_number,
                str(card.speed_kmh),
                f"{fates.get(card.status, _('Still live'))} {card.fault}",
            ]
            grave = card.status == "voided" or bool(card.fault)
            rows.append(TableRow(cells, (story.issued.seq,), grave))
    longest_id = max((width_of(row.cells[0]) for row in rows), default=0)
    columns = [
        (_("Route ticket"), 18 if longest_id <= 10 else 40),
        (_("Time"), 18),
        (_("Train number"), 18),
        (_("Section"), 0),
        (_("Record number"), 25),
        ("km/h", 12),
        (_("Outcome"), 18),
    ]
    return Table("issued", _("Tickets issued"), "", columns, rows, len(analysis.tickets))


def _lines(text: str, width_mm: float) -> int:
    return lines_for(text, int((width_mm - 1) / HALF_CHARACTER_MM))


def _row_mm(table: Table, cells: Iterable[str]) -> float:
    widths = [width for _heading, width in table.columns]
    left_mm = WIDTH_MM - sum(widths) - EVENTS_MM * table.linked
    lines = (_lines(cell, width or left_mm) for cell, width in zip(cells, widths, strict=True))
    return max(6.2, 1.4 + LINE_MM * max(lines, default=1))


def _heading_mm(table: Table) -> float:
    headings_mm = _row_mm(table, (heading for heading, _width in table.columns))
    return 10 + 4.5 * _lines(table.note, WIDTH_MM) + headings_mm


def _strips(table: Table) -> Iterator[tuple[Table, list[TableRow], float]]:
    """A short table stays whole, and a long one keeps its first row with its heading."""
    heights_mm = [_row_mm(table, row.cells) for row in table.rows]
    first = len(heights_mm) if sum(heights_mm) <= UNBROKEN_MM else 1
    yield table, table.rows[:first], _heading_mm(table) + sum(heights_mm[:first])
    for row, height_mm in zip(table.rows[first:], heights_mm[first:], strict=True):
        yield table, [row], height_mm


def paged(tables: list[Table]) -> list[list[Table]]:
    """A table that runs on repeats its heading, for which every page keeps room."""
    strips = [strip for table in tables for strip in _strips(table)]
    room_mm = ROOM_MM - max(map(_heading_mm, tables)) / 2
    return [
        [
            replace(table, rows=[row for strip in own for row in strip[1]])
            for table, own in groupby(page, lambda strip: strip[0])
        ]
        for page in share_out(strips, lambda strip: strip[2], room_mm)
    ]
