"""A table's rows as a procedure: a row for each step, or a column for each post."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from block.lines.tables.sheet import SheetRow
from block.lines.yaml_file import UnreadableFile
from block.procedures.reading.headings import field_of, is_label, role_of
from block.rules.procedures.format import BLANK, MAX_STEPS

_CONTINUED = re.compile(r"[(（]?(续上表|续表|续|continued)[)）]?", re.IGNORECASE)
_NUMBERED = re.compile(r"(\d{1,3}) ?[.．、)）](?!\d) ?")
_CALL = re.compile(r"[:：] ?[“\"]([^“”\"]+)[”\"]")
_READ_BACK = re.compile(r"(复诵|read back) ?[:：]", re.IGNORECASE)


@dataclass
class _Step:
    row: int
    number: int | None
    post: str
    text: str
    stage: str
    more: dict[str, Any] = field(default_factory=dict)


def _wrong(message: str, row: int, **details: object) -> UnreadableFile:
    return UnreadableFile(f"{_('Row {row}').format(row=row)}: {message.format(**details)}")


def _has_a_row_a_step(row: SheetRow) -> bool:
    return {"post", "text"} <= {field_of(cell) for cell in row.cells}


def header_of(rows: list[SheetRow]) -> SheetRow | None:
    for row in rows[:30]:
        if _has_a_row_a_step(row):
            return row
        # A title that is merged across the table may name a post, but is only one text.
        known = [cell for cell in row.texts if role_of(cell) or field_of(cell)]
        if len(known) > 1 and any(map(role_of, known)) and all(map(is_label, row.texts)):
            return row
    return None


def _with_merged_headings(rows: list[SheetRow], header: SheetRow) -> SheetRow:
    """Saved as CSV, a heading that was merged over two rows is left in the upper one only."""
    above = next((row for row in rows if row.number == header.number - 1), SheetRow(0, ()))
    cells = (
        cell or (above[column] if field_of(above[column]) else "")
        for column, cell in enumerate(header.cells)
    )
    return SheetRow(header.number, tuple(cells))


def _body(rows: list[SheetRow], header: SheetRow) -> Iterator[SheetRow]:
    """Without the headings that a long table repeats on each page."""
    headings = {row.cells for row in rows if row.number <= header.number}
    for row in rows:
        if row.cells in headings or all(map(_CONTINUED.fullmatch, row.texts)):
            continue
        if any(cell and not header[column] for column, cell in enumerate(row.cells)):
            raise _wrong(_("a cell has no heading over it."), row.number)
        yield row


def _remarked(text: str, remark: str) -> str:
    return f"{text} ({remark})" if remark else text


def _numbers(cell: str, row: SheetRow) -> list[int]:
    parts = re.split(r"[\s,，、;；]+", cell) if cell else []
    if not all(re.fullmatch(r"\d{1,3}(\.0*)?", part) for part in parts):
        raise _wrong(_("{cell} is not a step's number."), row.number, cell=cell)
    return [int(part.partition(".")[0]) for part in parts]


def _by_row(rows: list[SheetRow], header: SheetRow) -> Iterator[_Step]:
    names = [field_of(cell) for cell in header.cells]
    if names.count("text") == 2 and "number" not in names:
        # "Step" heads the numbers when another column holds the words.
        names[names.index("text")] = "number"
    for column, name in enumerate(names):
        if header[column] and (name is None or names.count(name) > 1):
            message = _("the heading {heading} is not known, or means the same as another.")
            raise _wrong(message, header.number, heading=header[column])
    for row in _body(rows, header):
        cells = {name: row[column] for column, name in enumerate(names)}
        if not (cells["post"] and cells["text"]):
            raise _wrong(_("a step needs a post and its words."), row.number)
        number, after, heard = (
            _numbers(cells.get(name, ""), row) for name in ("number", "after", "reads_back")
        )
        more: dict[str, Any] = {"call": cells.get("call"), "after": after, "reads_back": heard}
        if len(heard) == 1:
            more["reads_back"] = heard[0]
        stage = cells.get("stage") or cells.get("item", "")
        text = _remarked(cells["text"], cells.get("remark", ""))
        first = number[0] if number else None
        yield _Step(row.number, first, cells["post"], text, stage, more)


def _in_cell(cell: str) -> Iterator[tuple[int | None, str]]:
    """One cell may hold several steps, numbered one after the other."""
    mark = _NUMBERED.match(cell)
    if mark is None:
        yield None, cell
        return
    number, rest = int(mark[1]), cell[mark.end() :]
    while following := re.search(rf"(?<![\dA-Za-z.#-]){number + 1} ?[.．、](?!\d) ?", rest):
        yield number, rest[: following.start()].strip()
        number, rest = number + 1, rest[following.end() :]
    yield number, rest


def _by_column(rows: list[SheetRow], header: SheetRow) -> Iterator[_Step]:
    names = [field_of(cell) for cell in header.cells]
    stage, remark = (names.index(n) if n in names else None for n in ("stage", "remark"))
    above: dict[int, str] = {}
    for row in _body(rows, header):
        for column, cell in enumerate(row.cells):
            # A cell that is merged downwards is read once for each of its rows.
            merged = cell == above.get(column) and _NUMBERED.match(cell)
            if not cell or merged or names[column] in ("number", "stage", "item", "remark"):
                continue
            if names[column]:
                message = _("the heading {heading} is not a post.")
                raise _wrong(message, header.number, heading=header[column])
            for number, text in _in_cell(cell):
                call = {"call": " … ".join(_CALL.findall(text))}
                words = _remarked(text, row[remark])
                yield _Step(row.number, number, header[column], words, row[stage], call)
        above = dict(enumerate(row.cells))


def _require_counted(steps: list[_Step]) -> None:
    """A gap in the numbers is a step that was lost on the way into the file."""
    for expected, step in enumerate(steps, start=1):
        if step.number != expected:
            message = _("step {expected} should come next, but this is {found}.")
            raise _wrong(message, step.row, expected=expected, found=step.number or _("none"))


def _in_order(steps: list[_Step], by_column: bool) -> tuple[list[_Step], str]:
    if all(step.number is None for step in steps):
        return steps, "strict"
    posts = list(dict.fromkeys(step.post for step in steps))
    if by_column and len(posts) > 1 and sum(step.number == 1 for step in steps) == len(posts):
        own = [[step for step in steps if step.post == post] for post in posts]
        for some in own:
            _require_counted(some)
        return [step for some in own for step in some], "by_post"
    steps = sorted(steps, key=lambda step: step.number or 0)
    _require_counted(steps)
    return steps, "strict"


def _pair_read_backs(steps: list[_Step]) -> None:
    """A step that begins "Read back:" repeats the call just before it, if another post made it."""
    call = 0
    for number, step in enumerate(steps, start=1):
        if not _READ_BACK.match(step.text):
            call = number if step.more["call"] else 0
        elif call and steps[call - 1].post != step.post:
            step.more["reads_back"] = call


def procedure_in(rows: list[SheetRow]) -> tuple[dict[str, Any], list[int]]:
    """The procedure but for its code, unchecked, and the row that each step came from."""
    header = header_of(rows)
    if header is None:
        raise UnreadableFile(
            _("No row has the headings Post and Step, or a heading for each post.")
        )
    by_column = not _has_a_row_a_step(header)
    header = _with_merged_headings(rows, header)
    found = list((_by_column if by_column else _by_row)(rows, header))
    if not 0 < len(found) <= MAX_STEPS:
        raise UnreadableFile(_("A procedure has from 1 to {limit} steps.").format(limit=MAX_STEPS))
    steps, sequence = _in_order(found, by_column)
    if by_column and sequence == "strict":
        _pair_read_backs(steps)
    posts = {name: f"post-{n}" for n, name in enumerate(dict.fromkeys(s.post for s in steps), 1)}
    written, stage = [], ""
    for step in steps:
        more = {**step.more, "stage": step.stage if step.stage != stage else ""}
        stage = step.stage or stage
        given = {name: value for name, value in more.items() if value}
        written.append({"post": posts[step.post], "text": step.text, **given})
    words = " ".join(f"{step.text} {step.more['call']}" for step in steps)
    titles = [
        row.texts[0]
        for row in rows
        if row.number < header.number and len(row.texts) == 1 and not field_of(row.texts[0])
        if not row.texts[0].startswith(("sep=", "#"))
    ]
    mapping = {
        "format": 1,
        "title": titles[0] if titles else "",
        "sequence": sequence,
        "posts": [
            {"code": c, "name": n, "role": role_of(n) or "station"} for n, c in posts.items()
        ],
        "blanks": [{"code": name, "name": name} for name in dict.fromkeys(BLANK.findall(words))],
        "steps": written,
    }
    return mapping, [step.row for step in steps]
