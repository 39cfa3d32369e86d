"""Splitting text into rows and cells, by whichever separator makes a table of it."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import groupby, islice

from django.utils.translation import gettext as _

from block.lines.tables.figures import figure
from block.lines.tables.sheet import SheetRow, rows_of, too_large
from block.lines.yaml_file import UnreadableFile

MAX_LINE_CHARACTERS = 65_536
MAX_LINES = 1_100_000
SAMPLE_ROWS = 200

_WIDE = {",": "，", ";": "；", "|": "｜"}
_ALIGNED, _SPACES = "  ", " "


def _words(line: str) -> list[str]:
    line = re.sub(r"(?<=\S)\s*([(（][^()（）\s]{1,12}[)）])", r"\1", line)
    line = re.sub(r"(?<=\d) (?=(km|m|米|公里)(\s|$))", "", line)
    return [quoted or word for quoted, word in re.findall(r'"([^"]*)"|(\S+)', line)]


def _split(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator in (_ALIGNED, _SPACES):
        for number, line in enumerate(io.StringIO(text), start=1):
            line = line.strip()
            if line.startswith("#") and len(line.split()) < 4:
                yield number, [line]
            elif line:
                yield number, _words(line) if separator == _SPACES else re.split(r"\s\s+|\t", line)
        return
    plain = text.replace(_WIDE.get(separator, separator), separator)
    reader = csv.reader(io.StringIO(plain), delimiter=separator, skipinitialspace=True)
    try:
        for number, cells in enumerate(reader, start=1):
            if any(cell.count("\n") > 3 and re.search(r"\d\n.*\d\n", cell) for cell in cells):
                raise csv.Error
            yield number, cells
    except csv.Error:
        raise UnreadableFile(
            _("A quotation mark before line {number} is never closed.").format(
                number=reader.line_num
            )
        ) from None


def _score(text: str, separator: str) -> int:
    """How many different rows have both a name and a figure."""
    names = set()
    try:
        for _number, raw in islice((r for r in _split(text, separator) if any(r[1])), SAMPLE_ROWS):
            cells = [cell.strip() for cell in raw[:50] if cell.strip()]
            words = tuple(cell for cell in cells if not figure(cell[:60]))
            cut = any(re.search(r"[\t;；|]|[,，]$", word) for word in words)
            if 0 < len(words) < len(cells) and not (cut and separator in (_ALIGNED, _SPACES)):
                names.add(words)
    except UnreadableFile:
        return SAMPLE_ROWS * bool(names) or int(separator in text[:200])
    return len(names)


def _separator(text: str) -> str:
    scores = {each: _score(text, each) for each in ("\t", ";", "|", ",", "、", _ALIGNED, _SPACES)}
    best = max(scores.values())
    if not best:
        return next((each for each in scores if each in text), ",")
    # `Park 1,210` has a comma only inside its figure.
    if scores[_SPACES] == best and "," not in re.sub(r"\s\d{1,3},\d{1,3}(?!\S)", "", text):
        scores[","] *= "，" in text
    return next(each for each, score in scores.items() if score >= best * 0.6)


def _with_names_joined(rows: list[SheetRow]) -> list[SheetRow]:
    """Where rows differ in their number of words, the spaces are inside the names."""

    def latin(cell: str) -> bool:
        return not figure(cell) and all(c < "\u2e80" for c in cell)

    data = [row for row in rows if any(map(figure, row.cells))]
    if len({sum(map(latin, row.cells)) for row in data}) < 2:
        return rows
    joined = []
    for row in rows:
        cells: list[str] = []
        for is_name, run in groupby(row.cells, latin):
            words = list(run)
            cells += [" ".join(words)] if is_name else words
        heading = row.number < data[0].number and re.search(r"(?i)dist|chain|km", cells[-1])
        joined.append(row if heading else SheetRow(row.number, tuple(cells)))
    return joined


def rows_in(text: str) -> list[SheetRow]:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > MAX_LINES:
        raise too_large()
    if re.search(rf"(?m)^[^\n]{{{MAX_LINE_CHARACTERS}}}", text):
        raise UnreadableFile(
            _("A line of the file is longer than {limit} characters.").format(
                limit=f"{MAX_LINE_CHARACTERS:,}"
            )
        )
    if declared := re.match(r'(?i)"?sep=([^"\n])"?[,;\t]*(?=\n)', text):
        return rows_of(_split(text[declared.end() :], declared[1]))
    separator = _separator(text.strip()[: 2 * MAX_LINE_CHARACTERS])
    if separator in (_ALIGNED, _SPACES):
        text = re.sub(r"(?<=\S) (—+|–|-+>?|→|~) (?![\d.,]+(?:\s|$))", r"\1", text)
    rows = rows_of(_split(text, separator))
    return _with_names_joined(rows) if separator == _SPACES else rows
