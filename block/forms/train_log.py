"""The train log (行车日志), by station and shift."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from block.forms.log_rows import PrintedLogRow, rows_of
from block.models import Shift, TrainLogEntry
from block.printing.paging import lines_for, share_out
from block.printing.pdf import Form, Page
from block.printing.reading import Books, date_and_time, day_of, open_books, with_extensions
from block.rules.line import Line
from block.words import names, terms

TEMPLATE = "forms/train_log.html"
ROOM_MM = 130
SIGNING_MM = 8
REMARKS_WIDTH, PAGE_WIDTH = 36, 180
BLANK_ROWS = 10


@dataclass(frozen=True)
class Strip:
    """A row of the table, or with `below` a remark of that row that needs the page's width."""

    row: PrintedLogRow
    remark: str = ""
    below: bool = False

    @property
    def height_mm(self) -> float:
        wide = self.below or not self.row.track
        lines = lines_for(self.remark, PAGE_WIDTH if wide else REMARKS_WIDTH)
        cells = (*self.row.receiving, *self.row.sending)
        crowded = 2 if any(len(cell) > 6 for cell in cells) else 1
        least = 1 if self.below else max(crowded, 1 + self.row.new_day + self.row.late)
        return max(6.2, 1.2 + 3.5 * max(lines, least))


def _strips(row: PrintedLogRow) -> Iterator[Strip]:
    remark = _("; ").join(row.remarks)
    if not row.track or lines_for(remark, REMARKS_WIDTH) <= 3:
        yield Strip(row, remark)
    else:
        yield Strip(row, _("See below"))
        yield from (Strip(row, each, below=True) for each in row.remarks)


def _bands(strips: Sequence[Strip], least: int) -> list[dict[str, Any]]:
    empty = Strip(PrintedLogRow("", "", date.min, False, "", False, False))
    bands = []
    for track in ("up", "down"):
        own = [strip for strip in strips if strip.row.track == track]
        name = terms.word(terms.TRACKS, track)
        bands.append({"name": name, "strips": own + [empty] * (least - len(own))})
    return bands


def entries_of(line_id: int, station: str, shift: int) -> QuerySet[TrainLogEntry]:
    entries = TrainLogEntry.objects.filter(line=line_id, station=station, shift=shift)
    return entries.order_by("seq", "pk")


def shift_pages(books: Books, station: str, number: int) -> list[Page]:
    """Shift 0 holds what was entered before anyone had signed on."""
    shifts = Shift.objects.filter(line=books.line_id, station=station).order_by("number")
    shift, relief = shifts.filter(number=number).first(), shifts.filter(number__gt=number).first()
    entries = list(entries_of(books.line_id, station, number))
    line = books.line(next((each.working for each in entries if each.working), None))
    began = shift.started_at if shift else entries[0].entered_at if entries else None
    rows = rows_of(books, entries, day_of(line, began)) if began else []
    heading = {
        "head": books.head,
        "line": names.line_name(line),
        "station": names.spoken_station(line, station),
        "shift": shift,
        "began": date_and_time(line, began),
        "relief": relief,
        "ended": date_and_time(line, relief.started_at) if relief else "",
    }
    signed = {key: names.listed(each) for key, each in shift.signed_for.items()} if shift else {}
    strips = [strip for row in rows for strip in _strips(row)]
    pages = share_out(strips, lambda strip: strip.height_mm, ROOM_MM, SIGNING_MM)
    return [
        Page(
            TEMPLATE,
            {
                **heading,
                "signed_for": signed if index == 0 else None,
                "bands": _bands(page, least=1),
                "notes": [strip for strip in page if not strip.row.track],
            },
        )
        for index, page in enumerate(pages)
    ]


def shifts_in(line_id: int, working: int, station: str | None) -> list[tuple[str, int]]:
    """The station and number of each shift that has a row in this working."""
    entries = TrainLogEntry.objects.filter(
        line=line_id, working__in=with_extensions(line_id, working)
    )
    own = entries.filter(station=station) if station else entries
    return list(own.values_list("station", "shift").distinct())


def working_pages(books: Books, working: int, station: str | None = None) -> list[Page]:
    """Whole shifts, station by station along the line."""
    along = {code: index for index, code in enumerate(books.line(working).stations)}
    shifts = shifts_in(books.line_id, working, station)
    shifts.sort(key=lambda each: (along[each[0]], each[1]))
    return [page for code, number in shifts for page in shift_pages(books, code, number)]


def of_shift(line_id: int, station: str, shift: int) -> Form:
    with open_books(line_id) as books:
        pages = shift_pages(books, station, shift)
    heading = pages[0].context
    return Form(f"{_('Train log')} {heading['station']} {heading['began']}", pages)


def of_working(line_id: int, working: int, station: str | None) -> Form:
    with open_books(line_id) as books:
        pages = working_pages(books, working, station)
        line = books.line(working)
    empty = Page(TEMPLATE, {**_unfilled(line, station, rows=1), "head": books.head})
    return Form(f"{_('Train log')} {line.code}-{working}", pages or [empty])


def _unfilled(line: Line, station: str | None, rows: int) -> dict[str, Any]:
    return {
        "line": names.line_name(line),
        "station": names.spoken_station(line, station) if station else "",
        "signed_for": dict.fromkeys(("trains", "blocks", "tickets"), ""),
        "bands": _bands([], rows),
    }


def blank(line_id: int, station: str) -> Form:
    context = _unfilled(Books(line_id).line(), station, BLANK_ROWS)
    return Form(f"{_('Blank log page')} {context['station']}", [Page(TEMPLATE, context)])
