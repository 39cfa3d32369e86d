"""A table with a row for each station, and what its distances are measured from."""

from itertools import pairwise
from math import isclose
from statistics import median

from django.utils.translation import gettext as _

from block.lines.reading import MEANINGS, Ambiguous, Notes, Options, key
from block.lines.survey import Gap, Stop, Survey, require_count
from block.lines.tables.blocks import Block, has_figure
from block.lines.tables.by_section import left_out
from block.lines.tables.columns import Columns
from block.lines.tables.figures import decimal_mark, figure, is_blank, is_formula
from block.lines.tables.measures import Measure, measure, radii, required
from block.lines.tables.sheet import SheetRow
from block.lines.yaml_file import UnreadableFile

POSITIONS = ("total", "centre", "start", "end")
CLEARLY_APART_M = 400
CLEARLY_CLOSE_M = 250
ENOUGH_TO_TELL = 6


def _steps(values: list[float]) -> list[float]:
    return [other - one for one, other in pairwise(sorted(values))]


def _is_sum(rows: list[SheetRow], column: int, within: float = 0.002) -> bool:
    """Whether the last row holds the line's total, and not a station's distance."""
    figures = [each for row in rows if (each := figure(row[column]))]
    if figure(rows[-1][column]) is None:
        return True
    mark = decimal_mark(figures, None)
    *values, total = (each.value(mark) or 0 for each in figures)
    # Running totals can add up by chance, as 0, 1000, 2000 and 3000 do.
    if not within and values == sorted(values):
        return False
    repeated = bool(within) and values == sorted(values) and [total] == values[-1:]
    return repeated or isclose(total, sum(values), rel_tol=within, abs_tol=1e-6)


def _rows(block: Block, columns: Columns, column: int, notes: Notes) -> list[SheetRow]:
    """The stations. Only one at an end may lack a distance; titles and notes lie beyond."""
    name = columns["name"]
    rows: list[SheetRow] = []
    for row in block.rows:
        if row[name]:
            rows.append(row)
        elif row[column] and not (row is block.rows[-1] and _is_sum([*rows, row], column)):
            raise UnreadableFile(
                _("Row {row} has a distance but no station name.").format(row=row.number)
            )
        else:
            notes.warnings.append(left_out(row))
    if len(rows) > 4 and figure(rows[-1][column]) and _is_sum(rows, column, within=0):
        notes.warnings.append(left_out(rows.pop()))
    measured = [i for i, row in enumerate(rows) if figure(row[column]) or is_formula(row[column])]
    first, last = 0, len(rows) - 1
    if measured and not block.header:
        first = measured[0]
        zero = (start := figure(rows[first][column])) and not start.digits.strip("0.,")
        numbers = [row.number for row in rows[max(first - 1, 0) : first + 2]]
        set_apart = len(numbers) == 3 and numbers[1] - numbers[0] > numbers[2] - numbers[1]
        if first and not zero and not (set_apart and measured[-1] < last):
            first -= is_blank(rows[first - 1][column])
    while measured and last > measured[-1] and not has_figure(rows[last]):
        if rows[last].number - rows[last - 1].number <= rows[1].number - rows[0].number:
            break
        last -= 1
    notes.warnings += [left_out(row) for row in (*rows[:first], *rows[last + 1 :])]
    return rows[first : last + 1]


def _ask(found: Measure, rows: list[SheetRow], choices: tuple[str, ...]) -> Ambiguous:
    return Ambiguous(
        _(
            "Column {column}, from row {row} on, can be read in more than one way: as the distance "
            "from the previous station, the distance to the next, or a running total. "
            "Give --distances: {choices}."
        ).format(column=found.title, row=rows[0].number, choices=", ".join(choices)),
        "distances",
        choices,
    )


def _meaning(found: Measure, role: str, rows: list[SheetRow]) -> str:
    if found.chainage or role in POSITIONS:
        return "total"
    if role in MEANINGS:
        return role
    values = found.metres
    first, last = values[0], values[-1]
    side = None if bool(first) == bool(last) else "previous" if last else "next"
    known = [value or 0 for value in values]
    in_order = known in (sorted(known), sorted(known, reverse=True))
    steps = _steps(known)
    apart = min(steps) >= CLEARLY_APART_M
    if role == "gap" and not (in_order and apart and len(values) >= ENOUGH_TO_TELL):
        if side is None and first:
            raise _ask(found, rows, ("previous", "next"))
        return side or "previous"
    if side and (len(values) == 2 or None in values[1:-1]):
        return side
    if role == "mileage" and not side and apart:
        return "total"
    if in_order and role != "gap" and (role == "mileage" or len(values) >= ENOUGH_TO_TELL):
        if median(steps) >= CLEARLY_APART_M:
            return "total"
    elif side and in_order and median(steps[1:]) < CLEARLY_CLOSE_M:
        return side
    elif side and not in_order:
        # Totals out of order, or with one slip, still lie a section's length apart.
        spread = len(values) >= ENOUGH_TO_TELL and median(steps) >= 1.5 * CLEARLY_APART_M
        if None in values or not (spread or (apart and len(values) > 3)):
            return side
    if not first and not last:
        return "previous"
    raise _ask(found, rows, (side, "total") if side else MEANINGS)


def _in_numbered_order(rows: list[SheetRow], columns: Columns, notes: Notes) -> list[SheetRow]:
    serials = [row[columns["serial"]] for row in rows]
    if not all(serial.isdecimal() for serial in serials) or len(set(serials)) < len(rows):
        return rows
    ordered = sorted(rows, key=lambda row: int(row[columns["serial"]]))
    if ordered != rows and ordered != rows[::-1]:
        notes.warnings.append(_("The rows were put in the order of their serial numbers."))
        return ordered
    return rows


def _stop(row: SheetRow, columns: Columns) -> Stop:
    number = row[columns["number"]]
    return Stop(
        row[columns["name"]],
        row[columns["code"]],
        row[columns["name_en"]],
        int(number) if number.isdecimal() else None,
    )


def survey_of(block: Block, columns: Columns, used: list[int], options: Options) -> Survey:
    """`used` is one column, or two with the chainage of each end of the platform."""
    notes = Notes()
    rows = _in_numbered_order(_rows(block, columns, used[0], notes), columns, notes)
    require_count(len(rows))
    role = columns.roles[used[0]]

    def sections(values: list[float]) -> list[float]:
        rising = role == "mileage" and values == sorted(values)
        positions = options.distances == "total" or role in POSITIONS or rising
        return _steps(values) if positions else values

    measures = [measure(block, rows, column, options.unit, sections) for column in used]
    found = measures[0]
    meaning = "total" if len(used) == 2 else options.distances or _meaning(found, role, rows)
    words = {
        "previous": _("the distance from the previous station"),
        "next": _("the distance to the next station"),
        "total": _("the position along the line"),
    }[meaning]
    if len(used) == 2:
        words = _("one end of the platform, whose middle is used")
    notes.explanation += [each.explained(words) for each in measures]
    stops = [_stop(row, columns) for row in rows]
    curves = radii(block, rows, columns["radius"])
    if meaning == "total":
        rows, stops, gaps = _from_positions(measures, rows, stops, curves, notes)
    else:
        gaps = _from_lengths(found, meaning, rows, stops, curves, options)
    if len(stops) > 3 and key(stops[0].name) == key(stops[-1].name):
        stops.pop()
    seen: dict[str, SheetRow] = {}
    for stop, row in zip(stops, rows, strict=False):
        if (earlier := seen.setdefault(key(stop.name), row)) is not row:
            raise UnreadableFile(
                _(
                    "{name} is in row {row} and again in row {other_row}. List each station once, "
                    "in one direction, and put several lines under headings such as #Line 1."
                ).format(name=stop.name, row=earlier.number, other_row=row.number)
            )
    return Survey(stops, gaps, notes)


def _from_positions(
    measures: list[Measure],
    rows: list[SheetRow],
    stops: list[Stop],
    curves: list[float | None],
    notes: Notes,
) -> tuple[list[SheetRow], list[Stop], list[Gap]]:
    if len(measures) == 1 and not measures[0].chainage and measures[0].metres[0] is None:
        following = [value for value in measures[0].metres[1:3] if value is not None]
        # A blank stands for 0 only where the totals plainly start from there.
        if following and 0 < following[0] <= 5 * max(_steps(following), default=following[0]):
            measures[0].metres[0] = 0
    ends = [required(each.metres, rows, each.title) for each in measures]
    positions = [sum(pair) / len(pair) for pair in zip(*ends, strict=True)]
    order = list(range(len(rows)))
    if positions not in (sorted(positions), sorted(positions, reverse=True)):
        if key(stops[0].name) == key(stops[-1].name) and positions[0] == positions[-1]:
            raise UnreadableFile(
                _("Row {row} closes the loop, so it needs the position after a full round.").format(
                    row=rows[-1].number
                )
            )
        back = next(i for i in order[1:] if positions[i] < positions[i - 1])
        order.sort(key=positions.__getitem__)
        notes.warnings.append(
            _(
                "The positions are out of order at row {row} ({name}), so the stations were sorted "
                "by position. Check their order."
            ).format(row=rows[back].number, name=stops[back].name)
        )
    for stop, position in zip(stops, positions, strict=True):
        stop.position_m = position
    gaps = [
        Gap(round(abs(positions[other] - positions[one]), 3), rows[other].number, curves[other])
        for one, other in pairwise(order)
    ]
    return [rows[i] for i in order], [stops[i] for i in order], gaps


def _from_lengths(
    found: Measure,
    meaning: str,
    rows: list[SheetRow],
    stops: list[Stop],
    curves: list[float | None],
    options: Options,
) -> list[Gap]:
    spare = 0 if meaning == "previous" else len(rows) - 1
    order = [index for index in range(len(rows)) if index != spare]
    required([found.metres[i] for i in order], [rows[i] for i in order], found.title)
    if found.metres[spare] and key(stops[0].name) != key(stops[-1].name):
        if options.loop is None:
            raise Ambiguous(
                _(
                    "Row {row} gives {name} a distance, but no station lies beyond it. If that "
                    "closes a loop, give --loop. To leave it out, give --no-loop."
                ).format(row=rows[spare].number, name=stops[spare].name),
                "loop",
                ["true", "false"],
            )
        order.append(spare)
    return [Gap(found.metres[i] or 0, rows[i].number, curves[i]) for i in order]
