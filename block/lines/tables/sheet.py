"""Rows of text, from wherever they came, and how many are taken."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from block.lines.reading import tidy
from block.lines.yaml_file import UnreadableFile

MAX_ROWS = 20_000
MAX_COLUMNS = 200
MAX_CELLS = 200_000
MAX_CELL_CHARACTERS = 300


@dataclass(frozen=True)
class SheetRow:
    number: int
    cells: tuple[str, ...]

    def __getitem__(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def texts(self) -> list[str]:
        return list(dict.fromkeys(cell for cell in self.cells if cell))


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[SheetRow]


def too_large() -> UnreadableFile:
    return UnreadableFile(
        _(
            "The table is too large: the limits are {rows} rows, {columns} columns and "
            "{cells} cells. Copy the stations into a file of their own."
        ).format(rows=f"{MAX_ROWS:,}", columns=MAX_COLUMNS, cells=f"{MAX_CELLS:,}")
    )


def rows_of(numbered: Iterable[tuple[int, list[str]]]) -> list[SheetRow]:
    """Empty rows go. A cell is cut to a length that no name or figure reaches."""
    rows: list[SheetRow] = []
    total = 0
    for number, raw in numbered:
        while raw and not raw[-1].strip():
            raw.pop()
        total += len(raw)
        if len(rows) >= MAX_ROWS or len(raw) > MAX_COLUMNS or total > MAX_CELLS:
            raise too_large()
        cells = tuple(tidy(cell.strip()[:MAX_CELL_CHARACTERS]) for cell in raw)
        if any(cells):
            rows.append(SheetRow(number, cells))
    return rows
