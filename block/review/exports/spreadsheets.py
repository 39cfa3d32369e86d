"""Writing rows so that Excel shows each text as it was written, and runs none of it."""

import csv
import re
from collections.abc import Iterable
from io import BytesIO, TextIOWrapper
from typing import Any
from unicodedata import normalize

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from block.review.exports.sheets import Cell, Sheet

LONGEST_CELL = 32_000
"""Excel's limit is 32,767 UTF-16 units."""

_UNSEEN = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
_READ_AS_A_CHARACTER = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def _visible(text: str) -> str:
    shown = _UNSEEN.sub(lambda found: f"\\u{ord(found[0]):04x}", text)
    units = shown.encode("utf-16-le")
    if len(units) <= 2 * LONGEST_CELL:
        return shown
    return units[: 2 * LONGEST_CELL].decode("utf-16-le", "ignore") + "…"


def _looks_like_a_formula(text: str) -> bool:
    return normalize("NFKC", text.lstrip()[:1]).startswith(("=", "+", "-", "@", "−"))


def _may_be_converted(text: str) -> bool:
    """Excel reads numbers and dates in more shapes than can be listed, 三月四日 among them."""
    value = text.strip().upper()
    return value in ("TRUE", "FALSE") or value.startswith("#") or any(map(str.isnumeric, value))


def _csv_cell(cell: Cell) -> str | int:
    if isinstance(cell, int):
        return cell
    text = _visible(str(cell or ""))
    guarded = f"'{text}" if _looks_like_a_formula(text) else text
    # CSV has no types. ="001" would keep the zeros too, but it is a formula.
    return f"{guarded}\t" if _may_be_converted(text) else guarded


def as_csv(sheet: Sheet) -> bytes:
    content = BytesIO()
    with TextIOWrapper(content, "utf-8-sig", newline="", write_through=True) as text:
        writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow(heading for heading, _width in sheet.columns)
        writer.writerows(map(_csv_cell, row) for row in sheet.rows)
        return content.getvalue()


def _xlsx_cell(page: Any, value: Cell) -> Any:
    if not isinstance(value, str):
        return value
    if not value:
        return None
    cell = WriteOnlyCell(page, _READ_AS_A_CHARACTER.sub("_x005F_", _visible(value)))
    cell.data_type = "s"
    # This keeps it text also when someone edits the cell.
    cell.quotePrefix = True
    return cell


def as_xlsx(sheets: Iterable[Sheet]) -> bytes:
    book = Workbook(write_only=True)
    for sheet in sheets:
        page = book.create_sheet(sheet.title)
        page.freeze_panes = "A2"
        headings = []
        for index, (heading, width) in enumerate(sheet.columns, start=1):
            page.column_dimensions[get_column_letter(index)].width = width
            headings.append(WriteOnlyCell(page, heading))
            headings[-1].font = Font(bold=True)
        page.append(headings)
        for row in sheet.rows:
            page.append([_xlsx_cell(page, value) for value in row])
    content = BytesIO()
    book.save(content)
    return content.getvalue()
