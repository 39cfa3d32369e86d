"""Cutting a sheet into tables, one for each line, apart from titles, totals and notes."""

import re
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from block.lines.tables.figures import ANY_UNIT, figure, folded, is_blank, is_formula, unit_in
from block.lines.tables.headings import MEASURES, role_of
from block.lines.tables.sheet import Sheet, SheetRow

_LINE_NAME = re.compile(r"\S{1,14}[线線](?:\(.{1,12}\))?|(?:\w+ ){0,2}line(?: ?\w{1,3})?|line \w+")
_NUMBERED_LINE = re.compile(r"[A-Z]?[0-9]{1,2}[号號][线線]")
_TOTAL = re.compile(
    r"(?:全线|线路)?(?:合计|总计|共计|小计|总长度?|全长|总里程|总和|平均.{0,4}|最[大小].{0,4})(?:\W.*)?|"
    r"全线|共\d+[座个]?车?站|overall|"
    r"(?:grand |sub ?)?totals?(?: length| distance)?(?:\W*\(.*|\W*)|sum|average|mean"
)
_NOTE = re.compile(
    r"[#*※(]|//|```|注\d?[:、. ]|备注|说明|(?:数据|资料)?来源|制表|审核|单位|notes?\b|source\b|"
    r"以上|本表|.*仅供|(?:\S+ ){2,}\S{4,}\.$|"
    r"(?:exported|generated|printed|updated)\b|.*(?::|。|表$|间距|里程|distances?\b)|.{60}"
)


@dataclass
class Block:
    sheet: str
    label: str = ""
    header: SheetRow | None = None
    unit: str | None = None
    rows: list[SheetRow] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)

    def heading(self, column: int) -> str:
        return self.header[column] if self.header else ""

    def with_rows(self, label: str, rows: list[SheetRow]) -> "Block":
        return replace(self, label=label, rows=rows)


def names_a_line(text: str) -> bool:
    return bool(_LINE_NAME.fullmatch(folded(text)))


def line_in_title(sheet: Sheet) -> str | None:
    """3号线, from a first row such as 某市轨道交通3号线车站里程表, unless it names two lines."""
    texts = set(sheet.rows[0].texts) if sheet.rows else set()
    named = set(_NUMBERED_LINE.findall(texts.pop())) if len(texts) == 1 else set()
    return named.pop() if len(named) == 1 else None


def has_figure(row: SheetRow) -> bool:
    return any(figure(cell) or is_formula(cell) for cell in row.texts)


def _is_header(row: SheetRow) -> bool:
    if has_figure(row) or len(row.texts) < 2:
        return False
    roles = [role for cell in row.texts if (role := role_of(cell))]
    if any(re.search(r"[:：].*\d", cell) for cell in row.texts):
        return False
    known = set(roles) - {"from", "to", "other"}
    return bool(known) and (
        len(roles) > 1 or (roles[0] in (*MEASURES, "name") and len(row.texts[0]) < 30)
    )


def _continues_header(row: SheetRow, header: SheetRow) -> bool:
    units = all(re.fullmatch(rf"\W*(?:{ANY_UNIT})?\W*", folded(cell)) for cell in row.texts)
    words = len(row.texts) > 1 and not has_figure(row) and all(map(role_of, row.texts))
    return row.number == header.number + 1 and (units or words or _is_header(row))


def _joined(upper: SheetRow, lower: SheetRow) -> SheetRow:
    """A header on two rows. Where the two together mean nothing, the lower one stands."""
    cells = []
    for above, below in zip_longest(upper.cells, lower.cells, fillvalue=""):
        both = below if above == below else f"{above} {below}".strip()
        cells.append(both if role_of(both) or not role_of(below) else below)
    return SheetRow(lower.number, tuple(cells))


def _is_aside(row: SheetRow) -> bool:
    words = [folded(cell) for cell in row.texts if not figure(cell) and not is_formula(cell)]
    if not words:
        return False
    if _TOTAL.fullmatch(words[0]) or all(map(is_blank, row.texts)):
        return True
    if has_figure(row):
        return bool(re.fullmatch(r"#\D.*|.*:", words[0])) and words[0] == folded(row.texts[0])
    return bool(_NOTE.match(words[0]))


def _closed_up(block: Block) -> Block:
    """Where each distance has a row of its own between two stations, it joins the one above."""
    stations, between = block.rows[::2], block.rows[1::2]
    bare = all(figure(cell) for row in between for cell in row.texts)
    if not bare or len(stations) == len(between) or any(map(has_figure, stations)):
        return block
    rows = [
        SheetRow(
            row.number, tuple(a or b for a, b in zip_longest(row.cells, gap.cells, fillvalue=""))
        )
        for row, gap in zip(stations, between, strict=False)
    ]
    return replace(block, rows=[*rows, stations[-1]])


def blocks_in(sheet: Sheet) -> list[Block]:
    blocks = [Block(sheet.name)]
    marked = begun = False
    for row in sheet.rows:
        block, first = blocks[-1], row.texts[0]
        label = first.strip("#＃[]【】:： ")
        hashed = first.startswith(("#", "＃"))
        if block.header and not block.rows and _continues_header(row, block.header):
            block.header = _joined(block.header, row)
        elif _is_header(row):
            if not begun:
                block.skipped += [each.number for each in block.rows]
                block.header, block.rows = row, []
            elif block.header and block.header.cells == row.cells:
                block.skipped.append(row.number)
            elif block.header is None and len(block.rows) < 3:
                block.skipped += [each.number for each in block.rows]
                block.header, block.rows, begun = row, [], False
            else:
                blocks.append(Block(sheet.name, block.label, row, block.unit))
                begun = False
        elif len(row.texts) == 1 and (names_a_line(label) or (hashed and (marked or not begun))):
            marked |= hashed
            if begun:
                blocks.append(Block(sheet.name, label, block.header, block.unit))
                begun = False
            elif names_a_line(label) or not names_a_line(block.label):
                block.label = label
        elif _is_aside(row):
            block.skipped.append(row.number)
            stated = re.search(r"(?:单位|units?\b|\bin\b|\().*", folded(" ".join(row.texts)))
            if stated and not begun:
                block.unit = unit_in(stated[0]) or block.unit
        else:
            block.rows.append(row)
            begun |= has_figure(row)
    return [_closed_up(block) for block in blocks if any(map(has_figure, block.rows))]
