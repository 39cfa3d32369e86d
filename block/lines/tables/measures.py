"""A column of lengths, in metres."""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import median

from django.utils.translation import gettext as _

from block.lines.reading import METRES_IN, Ambiguous
from block.lines.survey import POSSIBLE_M
from block.lines.tables.blocks import Block
from block.lines.tables.columns import title
from block.lines.tables.figures import Figure, decimal_mark, figure, is_blank, is_formula, unit_in
from block.lines.tables.sheet import SheetRow
from block.lines.yaml_file import UnreadableFile

Values = list[float | None]


@dataclass(frozen=True)
class Measure:
    title: str
    metres: Values
    unit: str
    stated: bool
    chainage: bool

    def explained(self, meaning: str) -> str:
        if self.chainage:
            sentence = _("Column {column}: {meaning}, written as chainage.")
        elif self.stated:
            sentence = _("Column {column}: {meaning}, in {unit}.")
        else:
            sentence = _("Column {column}: {meaning}, in {unit} to judge by the figures' size.")
        return sentence.format(column=self.title, meaning=meaning, unit=self.unit)


def _unreadable(block: Block, row: SheetRow, column: int) -> UnreadableFile:
    sentence = (
        _(
            "Row {row}, column {column} holds a formula with no saved result ({cell}). "
            "Open the file in a spreadsheet and save it again."
        )
        if is_formula(row[column])
        else _("Row {row}, column {column}: “{cell}” is not a distance. Correct it.")
    )
    return UnreadableFile(
        sentence.format(row=row.number, column=title(block, column), cell=row[column][:40])
    )


def _figures(block: Block, rows: list[SheetRow], column: int) -> list[Figure | None]:
    figures = []
    for row in rows:
        found = figure(row[column])
        if found is None and not is_blank(row[column]):
            raise _unreadable(block, row, column)
        spilt = block.header and column + 1 == len(block.header.cells) and row[column + 1].isdigit()
        if spilt and row[column].isdigit() and len(row[column]) <= 3:
            raise UnreadableFile(
                _(
                    "Row {row} has more cells than the header: {cell} may be one figure, cut at "
                    "its comma. Put it in quotes, or take the comma out."
                ).format(row=row.number, cell=f"{row[column]},{row[column + 1]}")
            )
        figures.append(found)
    return figures


def measure(
    block: Block,
    rows: list[SheetRow],
    column: int,
    unit: str | None,
    sections: Callable[[list[float]], list[float]] = list,
) -> Measure:
    """`sections` gives the lengths that the figures stand for, by which a unit is judged."""
    figures = _figures(block, rows, column)
    present = [each for each in figures if each]
    unit = unit or unit_in(block.heading(column).replace("公里标", "")) or block.unit
    mark = decimal_mark(present, unit)
    values: Values = []
    for row, each in zip(rows, figures, strict=True):
        values.append(each.value(mark) if each else None)
        if each and values[-1] is None:
            raise _unreadable(block, row, column)
    bare = [v for each, v in zip(figures, values, strict=True) if each and v and not each.unit]
    stated = bool(unit or not bare)
    if not unit and not bare:
        unit = next((each.unit for each in present if each.unit), "m")
    elif not unit:
        small = median([abs(length) for length in sections(bare) or bare]) < POSSIBLE_M[0]
        if small and all(value == int(value) for value in bare):
            raise Ambiguous(
                _(
                    "Column {column} has only small whole numbers, such as {cell} in row {row}. "
                    "If they really are kilometres, give --unit km."
                ).format(
                    column=title(block, column),
                    cell=f"{bare[0]:g}",
                    row=rows[values.index(bare[0])].number,
                ),
                "unit",
                ["km"],
            )
        unit = "km" if small else "m"
    metres = [
        round(value * METRES_IN[each.unit or unit], 3) if each and value is not None else None
        for each, value in zip(figures, values, strict=True)
    ]
    return Measure(title(block, column), metres, unit, stated, any(f.chainage for f in present))


def required(values: Values, rows: list[SheetRow], column_title: str) -> list[float]:
    for value, row in zip(values, rows, strict=True):
        if value is None:
            raise UnreadableFile(
                _(
                    "Row {row} ({text}) has no distance in column {column}. "
                    "Fill it in, or remove the row if it is no station."
                ).format(row=row.number, text=" ".join(row.texts)[:40], column=column_title)
            )
    return [value for value in values if value is not None]


def radii(block: Block, rows: list[SheetRow], column: int | None) -> Values:
    """A radius of 0, or the word for straight, means no curve."""
    if column is None:
        return [None] * len(rows)
    straight = ("直线", "∞", "straight")
    curved = [SheetRow(row.number, ()) if row[column].lower() in straight else row for row in rows]
    unit = unit_in(block.heading(column)) or "m"
    return [abs(value) if value else None for value in measure(block, curved, column, unit).metres]
