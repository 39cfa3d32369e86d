"""Which column of a table holds what: from its heading, and failing that from its cells."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from block.lines.reading import Ambiguous, Options, key, listed
from block.lines.tables.blocks import Block, has_figure, names_a_line
from block.lines.tables.figures import figure, is_blank, is_formula
from block.lines.tables.headings import MEASURES, role_of
from block.lines.tables.sheet import SheetRow

_DASHES = (r"[—–―→↔⇄]+|-{2,}>?|<?->|[~～]", r" - | to ", r"[-－]", r"至|到", r"/")


@dataclass
class Columns:
    roles: dict[int, str] = field(default_factory=dict)
    dash: str | None = None
    """What parts the two names, where a section is in one cell."""

    def __getitem__(self, role: str) -> int | None:
        return next(iter(self.holding(role)), None)

    def holding(self, *roles: str) -> list[int]:
        return [column for column, role in sorted(self.roles.items()) if role in roles]

    def pair(self, row: SheetRow) -> list[str]:
        if self.dash:
            return [part.strip() for part in re.split(self.dash, row[self["section"]])]
        return [row[self["from"]], row[self["to"]]]


def letter(column: int) -> str:
    return get_column_letter(column + 1)


def title(block: Block, column: int) -> str:
    heading = block.heading(column)[:40]
    return f"{letter(column)} ({heading})" if heading else letter(column)


def choice(block: Block, column: int) -> str:
    """The value of --column or --names that picks this column."""
    heading = block.heading(column)
    unique = heading and block.header and block.header.cells.count(heading) == 1
    return heading if unique else letter(column)


def _asked_for(block: Block, wanted: str, option: str, among: list[int]) -> int:
    for spelling in (block.heading, letter, lambda column: str(column + 1)):
        for column in among:
            if key(spelling(column)) == key(wanted):
                return column
    choices = [choice(block, column) for column in among]
    raise Ambiguous(
        _("There is no column {name}. Give --{option} one of: {choices}.").format(
            name=wanted[:60], option=option, choices=listed(choices)
        ),
        option,
        choices,
    )


def _counts_rows(cells: list[str]) -> bool:
    if not all(re.fullmatch(r"\d{1,4}", cell) for cell in cells):
        return False
    numbers = [int(cell) for cell in cells]
    steps = [abs(other - one) == 1 for one, other in pairwise(numbers)]
    return sum(steps) >= 0.7 * len(steps) or sorted(numbers) == list(range(1, len(numbers) + 1))


def _chained(pairs: list[list[str]]) -> bool:
    """Whether these are sections: then most names stand in two rows."""
    pairs = [pair for pair in pairs if len(pair) == 2 and all(pair) and pair[0] != pair[1]]
    names = {key(name) for pair in pairs for name in pair}
    return bool(pairs) and len(names) <= 1.5 * len(pairs) + 0.5


def _dash_in(cells: list[str], headed: bool) -> str | None:
    for dash in _DASHES:
        pairs = [[part.strip() for part in re.split(dash, cell)] for cell in cells]
        if sum(len(pair) == 2 for pair in pairs) > len(pairs) * 0.7 and (headed or _chained(pairs)):
            return dash
    return None


def columns_of(block: Block, options: Options) -> Columns:
    data = [row for row in block.rows if has_figure(row)]
    filled = {
        column: cells
        for column in range(max(len(row.cells) for row in data))
        if (cells := [row[column] for row in data if not is_blank(row[column])])
    }
    numeric = [
        column
        for column, cells in filled.items()
        if sum(bool(figure(cell)) or is_formula(cell) for cell in cells) >= len(cells) / 2
    ]
    found = Columns()
    for column, heading in enumerate(block.header.cells if block.header else ()):
        if role_of(heading) == "line" and any(row[column] for row in block.rows):
            found.roles[column] = "line"
    for column in filled:
        role = role_of(block.heading(column))
        if column in numeric and role in ("from", "to"):
            role = "start" if role == "from" else "end"
        if role == "number" and not all(re.fullmatch(r"\d{1,4}", cell) for cell in filled[column]):
            role = "code"
        if role:
            found.roles[column] = role
    if options.names:
        chosen = _asked_for(block, options.names, "names", list(filled))
        found.roles = {c: r for c, r in found.roles.items() if r not in ("name", "from", "to")}
        found.roles[chosen] = "name"
    _find_line(found, filled, numeric, len(data))
    _find_names(found, data, [c for c in filled if c not in numeric], filled)
    unknown = [column for column in numeric if column not in found.roles]
    if options.column:
        chosen = _asked_for(block, options.column, "column", list(filled))
        role = found.roles.get(chosen)
        found.roles = {c: r for c, r in found.roles.items() if r not in MEASURES}
        found.roles[chosen] = role if role and role in MEASURES else "distance"
    elif not found.holding(*MEASURES):
        counting = [c for c in unknown if len(unknown) > 1 and _counts_rows(filled[c])][:1]
        found.roles |= {c: "serial" if c in counting else "distance" for c in unknown}
    return found


def _find_line(found: Columns, filled: dict[int, list[str]], numeric: list[int], rows: int) -> None:
    for column, cells in filled.items():
        if found["line"] is None and column not in found.roles:
            runs = 1 + sum(one != other for one, other in pairwise(cells))
            grouped = len(cells) == rows and runs == len(set(cells)) <= rows / 3
            grouped &= min(Counter(cells).values()) > 1
            small = len(numeric) > 1 and all(re.fullmatch(r"\d\d?", cell) for cell in cells)
            named = sum(map(names_a_line, cells)) > len(cells) / 2
            if named or (grouped and not found.roles and (column not in numeric or small)):
                found.roles[column] = "line"


def _find_names(
    found: Columns, data: list[SheetRow], words: list[int], filled: dict[int, list[str]]
) -> None:
    name, start, end = found["name"], found["from"], found["to"]
    if start is not None and end is not None:
        pairs = [found.pair(row) for row in data]
        if name is None or _chained(pairs):
            return
    found.roles = {c: r for c, r in found.roles.items() if r not in ("from", "to")}
    named = found.holding("name", "section")
    free = named or [
        c for c in words if c not in found.roles and len(set(filled[c])) > len(data) / 3
    ]
    for one, other in pairwise(free):
        if _chained([[row[one], row[other]] for row in data]):
            found.roles |= {one: "from", other: "to"}
            return
    for column in free if name is None else [name]:
        if dash := _dash_in(filled[column], headed=found.roles.get(column) == "section"):
            found.roles[column], found.dash = "section", dash
            return
    if name is not None:
        return
    free = [column for column in free if len(filled[column]) > len(data) * 0.7]
    codes = [c for c in free if all(re.fullmatch(r"[A-Z0-9_.-]{1,8}", x) for x in filled[c])]
    if len(free) > 1 and codes:
        found.roles[codes[0]] = "code"
        free.remove(codes[0])
    latin = [column for column in free if all(max(cell) < "\u2e80" for cell in filled[column])]
    if len(free) == 2 and len(latin) == 1:
        found.roles[latin[0]] = "name_en"
        free.remove(latin[0])
    if len(free) > 1:
        found.roles |= dict.fromkeys(free, "maybe_name")
    elif free:
        found.roles[free[0]] = "name"
