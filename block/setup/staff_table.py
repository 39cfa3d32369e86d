"""Reading a table of staff into rows of text under known headings."""

import re
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from django.utils.translation import gettext as _
from openpyxl import load_workbook

from block.lines import archive, decoding
from block.lines.reading import key
from block.lines.tables import delimited, workbook
from block.lines.tables.sheet import SheetRow
from block.lines.yaml_file import UnreadableFile

MAX_PEOPLE = 3000
SEPARATORS = ",\t;|"
HEADINGS = {
    "number": "工号 员工号 员工编号 员工工号 职工号 人员编号 编号 staffnumber staffno staffid "
    "employeenumber employeeno employeeid number id",
    "name": "姓名 员工姓名 名字 name fullname staffname employeename",
    "role": "岗位 岗位名称 职务 职位 角色 post role position jobtitle",
    "station": "车站 所属车站 所在车站 站名 车站名称 站点 station stationname stationcode",
    "grade": "级别 等级 职级 岗位级别 grade rank",
    "line": "线路 所属线路 线别 线路名称 line linecode",
    "active": "在职 在用 启用 有效 是否在职 状态 active status",
}
REQUIRED = {"number", "name", "role"}

Entry = tuple[int, dict[str, str]]
"""A row's number, and its cells by field."""


def word(cell: str) -> str:
    """A heading or a term, without its case, spaces, marks and remark in brackets."""
    return re.sub(r"\(.*\)|[\W_]", "", key(cell))


def _columns(row: SheetRow) -> dict[str, int]:
    """Of two headings for one field, the one listed first counts: 工号 rather than 编号."""
    found, cells = {}, [word(cell) for cell in row.cells]
    for field, headings in HEADINGS.items():
        for heading in reversed(headings.split()):
            if heading in cells:
                found[field] = cells.index(heading)
    return found


def _header(rows: list[SheetRow]) -> SheetRow | None:
    return next((row for row in rows[:30] if _columns(row).keys() >= REQUIRED), None)


def _entries(rows: list[SheetRow], header: SheetRow) -> list[Entry]:
    columns = _columns(header)
    for column in columns.values():
        if header.cells.count(header[column]) > 1:
            message = _("Row {row} has the heading {heading} twice.")
            raise UnreadableFile(message.format(row=header.number, heading=header[column]))
    return [
        (row.number, {field: row[column] for field, column in columns.items()})
        for row in rows
        if row.number > header.number
        and row.cells != header.cells
        and any(row[column] for column in columns.values())
    ]


def _with_shown_zeros(path: Path, sheet: str, column: int, entries: list[Entry]) -> list[Entry]:
    """A spreadsheet keeps 0042 as the figure 42 with the format 0000."""
    with path.open("rb") as file, closing(load_workbook(file, read_only=True)) as book:
        book[sheet].reset_dimensions()
        rows = book[sheet].iter_rows(min_col=column + 1, max_col=column + 1)
        widths = {
            number: len(cell.number_format)
            for number, (cell,) in enumerate(rows, start=1)
            if cell.data_type in "nf" and re.fullmatch("0+", cell.number_format or "")
        }
    return [
        (row, cells | {"number": cells["number"] and cells["number"].zfill(widths.get(row, 0))})
        for row, cells in entries
    ]


def _from_workbook(path: Path) -> list[Entry] | None:
    with archive.opened(path) as zipped:
        sheets = workbook.sheets_in(path, zipped)
    found = [(sheet, header) for sheet in sheets if (header := _header(sheet.rows))]
    if len(found) > 1:
        raise UnreadableFile(
            _("Several sheets list staff: {names}. Import one at a time.").format(
                names=", ".join(sheet.name for sheet, _row in found)
            )
        )
    for sheet, header in found:
        column = _columns(header)["number"]
        return _with_shown_zeros(path, sheet.name, column, _entries(sheet.rows, header))
    return None


def _from_text(text: str) -> list[Entry] | None:
    # The reader finds a separator by the figures in a table, and staff may have none.
    for separator in SEPARATORS:
        try:
            declared = delimited.rows_in(f"sep={separator}\n{text}")
        except UnreadableFile:
            continue
        rows = [replace(row, number=row.number - 1) for row in declared]
        if header := _header(rows):
            return _entries(rows, header)
    rows = delimited.rows_in(text)
    return _entries(rows, header) if (header := _header(rows)) else None


def read(path: Path, encoding: str | None = None) -> list[Entry]:
    """Raises UnreadableFile, or Ambiguous if the encoding cannot be told."""
    content = path.read_bytes()
    if content.startswith(b"PK"):
        entries = _from_workbook(path)
    elif content.startswith(b"\xd0\xcf"):
        raise UnreadableFile(_("Save the workbook again as .xlsx or CSV, with no password."))
    else:
        entries = _from_text(decoding.decode(content, encoding)[0])
    if entries is None:
        raise UnreadableFile(
            _("No row has the headings Staff number, Name and Post. See the template.")
        )
    if not 0 < len(entries) <= MAX_PEOPLE:
        raise UnreadableFile(
            _("A table must list from 1 to {limit} people.").format(limit=MAX_PEOPLE)
        )
    return entries
