"""A file as a procedure, whatever kind of file it is. Every error is an UnreadableFile."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _
from openpyxl import load_workbook
from pydantic import ValidationError

from block.lines import archive, decoding, yaml_file
from block.lines.tables import workbook
from block.lines.tables.sheet import MAX_CELL_CHARACTERS, SheetRow, rows_of
from block.lines.yaml_file import UnreadableFile
from block.log import chain
from block.procedures.reading import table
from block.rules.faults import faults_of
from block.rules.procedures.format import Procedure
from block.rules.text import FROM_FILE
from block.words.refusals import fault_message

MAX_FILE_BYTES = 512 * 1024
MAX_NODES = 20_000
SEPARATORS = ",\t;|，；"


def too_large() -> UnreadableFile:
    message = _("The file is larger than {limit} kB.")
    return UnreadableFile(message.format(limit=MAX_FILE_BYTES // 1024))


def _require_whole(number: int, cells: list[str]) -> None:
    """The table readers cut a long cell short, and half an instruction is worse than none."""
    if any(len(cell.strip()) > MAX_CELL_CHARACTERS for cell in cells):
        message = _("Row {row} has a cell of more than {limit} characters. Split it, or use YAML.")
        raise UnreadableFile(message.format(row=number, limit=MAX_CELL_CHARACTERS))


def _workbook_rows(path: Path) -> list[SheetRow]:
    with archive.opened(path) as zipped:
        found = [each for each in workbook.sheets_in(path, zipped) if table.header_of(each.rows)]
    if len(found) > 1:
        message = _("Several sheets hold steps: {names}. Import one at a time.")
        raise UnreadableFile(message.format(names=", ".join(each.name for each in found)))
    for sheet in found:
        with (
            path.open("rb") as file,
            closing(load_workbook(file, read_only=True, data_only=True)) as book,
        ):
            book[sheet.name].reset_dimensions()
            for number, cells in enumerate(book[sheet.name].values, start=1):
                _require_whole(number, [cell for cell in cells if isinstance(cell, str)])
        for row in sheet.rows:
            if any(cell.startswith("=") for cell in row.cells):
                message = _("Row {row} has a formula with no saved result.")
                raise UnreadableFile(message.format(row=row.number))
        return sheet.rows
    return []


def _split(text: str, separator: str, strict: bool) -> Iterator[tuple[int, list[str]]]:
    # Not the lines' splitter: it takes a Chinese comma for a separator, and steps are full of them.
    lines = io.StringIO(text, newline=None)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, cells in enumerate(reader, start=1):
            yield number, cells
    except csv.Error:
        message = _("The quotation marks of row {row} do not pair up.")
        raise UnreadableFile(message.format(row=number + 1)) from None


def _text_rows(text: str) -> list[SheetRow]:
    """The separator is the one that finds headings soonest: any other only cuts up a sentence."""
    found = {
        separator: header.number
        for separator in SEPARATORS
        if (header := table.header_of(rows_of(_split(text[:10_000], separator, strict=False))))
    }
    if not found:
        return []
    separator = min(found, key=found.__getitem__)
    trimmed = re.sub(r'" +(?=[,;|\r\n])', '"', text)
    # Text pasted from a spreadsheet has tabs, and leaves its quotation marks as they are.
    numbered = list(_split(trimmed, separator, strict=separator != "\t"))
    for number, cells in numbered:
        _require_whole(number, cells)
    return rows_of(numbered)


def _code_from(title: str) -> str:
    """Two long titles that begin alike must not become editions of one procedure."""
    code = re.sub(r"[^\w.]+", "-", title).strip("-.")
    return code if 0 < len(code) <= 32 else f"{code[:23]}-{chain.digest(title)[:8]}".lstrip("-")


def _checked(mapping: dict[str, Any], rows: list[int]) -> Procedure:
    try:
        return Procedure.model_validate(mapping, context=FROM_FILE)
    except ValidationError as error:
        faults = faults_of(error)

    def named(step: re.Match[str]) -> str:
        index = int(step[1])
        if rows:
            return _("Row {row}").format(row=rows[index]) + " "
        return _("Step {number}").format(number=index + 1) + " "

    # Pydantic also counts a list as too short when all of its items are faulty.
    own = [f for f in faults if not any(g.field.startswith(f"{f.field}.") for g in faults)]
    places = (re.sub(r"^steps\.(\d+)\.?", named, each.field).strip() for each in own)
    raise UnreadableFile(
        "; ".join(f"{place}: {fault_message(f)}" for place, f in zip(places, own, strict=True))
    )


def read(
    path: Path, name: str, *, code: str = "", title: str = "", encoding: str | None = None
) -> Procedure:
    """`name` is the file's own name, which titles a table that has no title."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise UnreadableFile(error.strerror or _("it cannot be opened")) from None
    if len(content) > MAX_FILE_BYTES:
        raise too_large()
    if content.startswith(b"\xd0\xcf"):
        raise UnreadableFile(_("Save the workbook again as .xlsx or CSV, with no password."))
    given = {key: value for key, value in (("code", code), ("title", title)) if value}
    if content.startswith(b"PK"):
        rows = _workbook_rows(path)
    else:
        text = decoding.decode(content, encoding)[0]
        if name.lower().endswith((".yaml", ".yml", ".json")) or re.search(r"(?m)^format:", text):
            mapping = yaml_file.parse(text, MAX_NODES)
            if not isinstance(mapping, dict):
                raise UnreadableFile(_("must be a mapping of names to values"))
            return _checked(mapping | given, [])
        rows = _text_rows(text)
    mapping, numbers = table.procedure_in(rows)
    mapping["title"] = title or mapping.get("title") or Path(name).stem
    return _checked({**mapping, "code": code or _code_from(mapping["title"])}, numbers)
