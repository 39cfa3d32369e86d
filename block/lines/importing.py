"""A line from any file that the importer takes. Nothing here writes: see `write.define_line`."""

import re
from dataclasses import replace
from pathlib import Path, PurePath

from django.utils.translation import gettext as _

from block import models
from block.lines import archive, decoding, yaml_file
from block.lines.gtfs import route
from block.lines.gtfs.feed import Feed, members_of
from block.lines.line_file import line_from
from block.lines.merging import merged
from block.lines.reading import (
    MEANINGS,
    UNITS,
    Ambiguous,
    Options,
    Reading,
    key,
    listed,
    which_line,
)
from block.lines.survey import doubts
from block.lines.tables import delimited, table, workbook
from block.lines.tables.sheet import Sheet
from block.lines.yaml_file import UnreadableFile
from block.rules.line import Line

__all__ = ["Ambiguous", "Options", "Reading", "current", "merged", "read"]

MAX_TEXT_BYTES = 4 * 1024 * 1024
MAX_LINE_FILE_VALUES = 50_000

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_LINE_FILE = re.compile(
    r"""\A\s*(?:\{|---|%YAML|\[\s*[\[{])|^[ \t]*["']?stations["']? *:[ \t]*(?:[\[#&*]|\r?$)""",
    re.MULTILINE,
)


def read(path: Path, options: Options, name: str | None = None) -> Reading:
    """`name` is what an uploaded file was called. Raises UnreadableFile, or Ambiguous."""
    for option, value, choices in (
        ("unit", options.unit, UNITS),
        ("distances", options.distances, MEANINGS),
    ):
        if value and value not in choices:
            message = _("Give --{option} one of: {choices}.")
            raise Ambiguous(message.format(option=option, choices=listed(choices)), option, choices)
    try:
        return _read(path, options, PurePath(name or path.name).suffix.lower())
    except OSError as error:
        raise UnreadableFile(
            _("The file cannot be read: {problem}.").format(problem=error.strerror)
        ) from None


def current(code: str) -> Line | None:
    row = models.Line.objects.filter(code=code).first()
    return Line.from_mapping(row.mapping) if row else None


def _read(path: Path, options: Options, suffix: str) -> Reading:
    if path.is_dir():
        return route.read(Feed(members_of(path), options.encoding), options)
    with path.open("rb") as file:
        content = file.read(4)
        if content in (b"PK\x03\x04", b"PK\x05\x06"):
            return _read_zip(path, options)
        content += file.read(MAX_TEXT_BYTES)
    if content.startswith(_OLD_OFFICE) or re.match(
        rb"(?i)\W{0,8}<(\?xml|html|!doc|table)", content
    ):
        raise _save_again()
    if len(content) > MAX_TEXT_BYTES:
        raise UnreadableFile(
            _("A table or a line file may be up to {limit} MB.").format(limit=MAX_TEXT_BYTES >> 20)
        )
    text, encoding = decoding.decode(content, options.encoding)
    if not text.strip():
        raise UnreadableFile(_("The file is empty."))
    if _LINE_FILE.search(text) or (suffix in (".yaml", ".yml", ".json") and ":" in text):
        reading = _read_line_file(text, options)
    else:
        reading = table.read([Sheet("", delimited.rows_in(text))], options)
    said = _("The text is read as {encoding}.").format(encoding=encoding.upper())
    if encoding == "cp1252" and not options.encoding:
        guess = _("That is a guess: if the names look wrong, give --encoding.")
        return replace(reading, warnings=[f"{said} {guess}", *reading.warnings])
    return replace(reading, explanation=[said, *reading.explanation])


def _save_again() -> UnreadableFile:
    return UnreadableFile(
        _(
            "This looks like an .xls, .ods or web-page file, or a workbook with a password. "
            "Save it again as .xlsx or CSV, with no password."
        )
    )


def _read_zip(path: Path, options: Options) -> Reading:
    with archive.opened(path) as zipped:
        names = zipped.namelist()
        if "mimetype" in names or "xl/workbook.bin" in names:
            raise _save_again()
        if "[Content_Types].xml" in names:
            return table.read(workbook.sheets_in(path, zipped), options)
        return route.read(Feed(members_of(zipped), options.encoding), options)


def _read_line_file(text: str, options: Options) -> Reading:
    try:
        mapping = yaml_file.parse(text, MAX_LINE_FILE_VALUES)
    except UnreadableFile as error:
        raise UnreadableFile(
            _("The file cannot be read: {problem}.").format(problem=error)
        ) from None
    if isinstance(mapping, dict):
        mapping = mapping.get("line", mapping)
    if not isinstance(mapping, dict):
        raise UnreadableFile(_("A line file is a mapping with code, name and stations."))
    if mapping.get("drill_of") is not None:
        raise UnreadableFile(
            _("The file has drill_of, so it is a drill's copy of a line. Import the real line.")
        )
    asked = {"code": options.code, "name": options.name}
    line = line_from(mapping | {field: value for field, value in asked.items() if value})
    known = (line.code, line.spec.name, line.spec.name_en, mapping.get("code"), mapping.get("name"))
    if options.line and key(options.line) not in {key(str(name)) for name in known if name}:
        raise which_line(options.line, [line.spec.name])
    warnings = doubts(line)
    if options.reverse or options.unit or options.distances or options.loop is not None:
        warnings.append(_("The options for tables have no effect on a line file."))
    return Reading(line, [_("This is a line file: every value is taken as written.")], warnings)
