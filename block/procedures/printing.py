"""Checklists, blank and as run, and the equipment register, on paper."""

from typing import Any

from django.utils.translation import gettext as _

from block.printing.paging import lines_for, share_out
from block.printing.pdf import Form, Page
from block.printing.reading import Books, date_and_time, open_books
from block.procedures import library, register, runs
from block.rules.procedures.format import Procedure
from block.words import names

LINE_MM = 3.9
STEPS_ROOM_MM = 238
STEP_WIDTH = 62
REGISTER_ROOM_MM = 142


def _step_mm(step: runs.Step) -> float:
    reason = step.signed.reason if step.signed else ""
    lines = sum(lines_for(text, STEP_WIDTH) for text in (step.text, step.call, reason))
    lines += bool(step.reads_back or step.after or reason)
    return max(7.0, 1.2 + LINE_MM * lines) + 5.2 * bool(step.stage)


def _sheet_pages(books: Books, sheet: runs.Sheet) -> list[Page]:
    line = books.line()
    heading: dict[str, Any] = {
        "head": books.head,
        "line": names.line_name(line),
        "station": names.spoken_station(line, sheet.station) if sheet.station else "",
        "sheet": sheet,
        "zone": line.zone_info,
        "is_known": library.knows(line, sheet.procedure),
        "started": date_and_time(line, sheet.started.at if sheet.started else None),
    }
    words = sheet.words
    warning_mm = LINE_MM * lines_for(words["incomplete"], 105)
    first_mm = LINE_MM * (2 + sum(lines_for(words[name], 110) for name in ("about", "source")))
    first_mm += 2.4 * len(sheet.procedure.blanks)
    pages = share_out(sheet.steps(), _step_mm, STEPS_ROOM_MM - warning_mm, first_mm)
    return [Page("procedures/sheet_paper.html", {**heading, "steps": steps}) for steps in pages]


def blank(line_id: int, mapping: dict[str, Any]) -> Form:
    sheet = runs.Sheet(Procedure.model_validate(mapping))
    with open_books(line_id) as books:
        return Form(f"{_('Checklist')} {sheet.procedure.code}", _sheet_pages(books, sheet))


def as_run(line_id: int, number: int) -> Form:
    with open_books(line_id) as books:
        sheet = runs.read(line_id, number)
        if sheet is None:
            raise LookupError(f"no checklist {number}")
        name = f"{_('Checklist')} {books.line().code}-{number}"
        return Form(name, _sheet_pages(books, sheet))


def _entry_mm(entry: register.Entry) -> float:
    lines = (
        lines_for(entry.equipment, 30) + lines_for(entry.entered.text, 30),
        sum(1 + lines_for(note.text, 34) for note in entry.told),
        sum(1 + lines_for(note.text, 38) for note in entry.work),
    )
    return 2 + LINE_MM * max(3, *lines)


def equipment_register(line_id: int, station: str, before: int | None) -> Form:
    with open_books(line_id) as books:
        line = books.line()
        entries, earlier = register.page(line, line_id, station, before)
    heading = {
        "head": books.head,
        "line": names.line_name(line),
        "station": names.spoken_station(line, station),
        "has_earlier": bool(earlier),
    }
    pages = []
    for rows in share_out(reversed(entries), _entry_mm, REGISTER_ROOM_MM):
        spare = range(int((REGISTER_ROOM_MM - sum(map(_entry_mm, rows))) // 22))
        context = {**heading, "entries": rows, "spare": spare}
        pages.append(Page("procedures/register_paper.html", context))
    return Form(f"{_('Equipment register')} {line.code}-{station}", pages)
