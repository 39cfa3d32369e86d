"""The sheets of an XLSX workbook. Its XML is measured before openpyxl is let at it."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path
from typing import IO, Any
from xml.parsers import expat

from django.utils.translation import gettext as _
from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from block.lines.tables.figures import figure, unit_in
from block.lines.tables.sheet import MAX_CELLS, MAX_COLUMNS, Sheet, rows_of, too_large
from block.lines.yaml_file import UnreadableFile

MAX_XML_BYTES = 32 * 1024 * 1024
MAX_ELEMENTS = 400_000
MAX_DEPTH = 40
MAX_SHEETS = 200
MAX_TAG_BYTES = 1024 * 1024
LAST_ROW = 1_048_576
_CHUNK_BYTES = 64 * 1024
_CELL_TAGS = frozenset({"row", "c", "v", "f", "is", "si", "t"})
# Cells are streamed, but openpyxl keeps an object for each style and the like.
_OTHER_WEIGHT = 4


class _Scan:
    """Counts every part's XML, and gathers the merged ranges that streaming does not report."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.merged: dict[str, list[str]] = {}
        self.formulas = False
        self._bytes = self._elements = self._sheets = self._depth = 0
        for member in archive.infolist():
            self._part = member.filename
            # Pictures are not XML, and broken XML stops openpyxl where it stops this.
            with archive.open(member) as stream, suppress(expat.ExpatError):
                self._measure(stream)

    def _measure(self, stream: IO[bytes]) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.StartDoctypeDeclHandler = self._refuse
        self._depth = fed = 0
        while chunk := stream.read(_CHUNK_BYTES):
            parser.Parse(chunk)
            fed, self._bytes = fed + len(chunk), self._bytes + len(chunk)
            if self._bytes > MAX_XML_BYTES or fed - parser.CurrentByteIndex > MAX_TAG_BYTES:
                raise too_large()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        self._depth += 1
        self._elements += (1 if tag in _CELL_TAGS else _OTHER_WEIGHT) + len(attributes) // 8
        self._sheets += tag == "sheet"
        self.formulas |= tag == "f"
        if self._depth > MAX_DEPTH:
            self._refuse()
        if self._elements > MAX_ELEMENTS or self._sheets > MAX_SHEETS:
            raise too_large()
        if tag == "mergeCell":
            self.merged.setdefault(self._part, []).append(attributes.get("ref", "A1"))

    def _end(self, name: str) -> None:
        self._depth -= 1

    def _refuse(self, *declaration: object) -> None:
        raise UnreadableFile(_("The workbook holds XML of a kind that no spreadsheet writes."))


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    # Four places, so that 1.876 cannot be taken for a grouping of thousands.
    text = str(int(value)) if value == int(value) else f"{value:.4f}"
    shown = "".join(cell.number_format.split('"')[1::2])
    return text + (unit_in(shown) or "" if "+" not in shown else "")


def _cells(path: Path, data_only: bool) -> Iterator[tuple[Any, dict[int, list[str]]]]:
    rows_seen = cells_seen = 0
    with (
        path.open("rb") as file,
        closing(load_workbook(file, read_only=True, data_only=data_only, keep_links=False)) as book,
    ):
        for sheet in book.worksheets:
            # The size that a sheet declares is often wrong.
            sheet.reset_dimensions()
            grid = {}
            for number, row in enumerate(sheet.iter_rows(), start=1):
                rows_seen, cells_seen = rows_seen + 1, cells_seen + len(row)
                if rows_seen > 2 * LAST_ROW or cells_seen > 10 * MAX_CELLS:
                    raise too_large()
                if row and any(texts := [_text(cell) for cell in row]):
                    grid[number] = texts
            yield sheet, grid


def _fill_merged(grid: dict[int, list[str]], ranges: list[str]) -> None:
    """Words fill their range. A figure stands once, or one distance would count for several."""
    filled = 0
    for area in ranges:
        left, top, right, bottom = (edge or 1 for edge in range_boundaries(area))
        text = "".join(grid.get(top, [])[left - 1 : left])
        right = min(right, MAX_COLUMNS)
        if not text or figure(text[:60]) or text.startswith("="):
            continue
        filled += (bottom - top + 1) * right
        if filled > 10 * MAX_CELLS:
            raise too_large()
        for number in range(top, bottom + 1):
            if row := grid.get(number):
                row += [""] * (right - len(row))
                row[left - 1 : right] = [text] * (right - left + 1)


def _sheets(path: Path, scan: _Scan) -> list[Sheet]:
    written = {s.title: grid for s, grid in _cells(path, False)} if scan.formulas else {}
    sheets = []
    for sheet, grid in _cells(path, True):
        # A formula with no saved result stays in its cell, to be refused if it is needed.
        for number, row in written.get(sheet.title, {}).items():
            saved = grid.get(number) or [""] * len(row)
            grid[number] = [value or formula for value, formula in zip(saved, row, strict=True)]
        _fill_merged(grid, scan.merged.get(sheet._worksheet_path, []))
        sheets.append(Sheet(sheet.title, rows_of(sorted(grid.items()))))
    return sheets


def sheets_in(path: Path, archive: zipfile.ZipFile) -> list[Sheet]:
    try:
        with warnings.catch_warnings(action="ignore"):
            return _sheets(path, _Scan(archive))
    except UnreadableFile:
        raise
    except Exception as error:
        # openpyxl has no error of its own for a malformed part: it raises whatever it meets.
        raise UnreadableFile(
            _("The workbook cannot be read. Open it in a spreadsheet and save it as .xlsx.")
        ) from error
