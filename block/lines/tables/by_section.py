"""A table with a row for each section, in any order, and perhaps once for each direction."""

from collections import defaultdict
from itertools import pairwise

from django.utils.translation import gettext as _

from block.lines.reading import Notes, Options, key, listed
from block.lines.survey import Gap, Stop, Survey, require_count
from block.lines.tables.blocks import Block, has_figure
from block.lines.tables.columns import Columns
from block.lines.tables.measures import measure, radii, required
from block.lines.tables.sheet import SheetRow
from block.lines.yaml_file import UnreadableFile

TRACKS_DIFFER_BY = 0.1

Pair = tuple[str, str]


def _rows(block: Block, columns: Columns, notes: Notes) -> list[SheetRow]:
    rows = []
    for row in block.rows:
        pair = columns.pair(row)
        if len(pair) == 2 and all(pair) and key(pair[0]) != key(pair[1]):
            rows.append(row)
        elif has_figure(row) and any(pair):
            raise UnreadableFile(
                _("Row {row} ({text}) does not name the two stations of a section.").format(
                    row=row.number, text=" ".join(row.texts)[:60]
                )
            )
        else:
            notes.warnings.append(left_out(row))
    return rows


def left_out(row: SheetRow) -> str:
    return _("Row {row} ({text}) is left out. Check that it is no part of the line.").format(
        row=row.number, text=" ".join(row.texts)[:60]
    )


def survey_of(block: Block, columns: Columns, used: list[int], options: Options) -> Survey:
    """`used` is one column of lengths, or two with the chainage of each end."""
    notes = Notes()
    rows = _rows(block, columns, notes)
    measures = [measure(block, rows, column, options.unit) for column in used]
    values = [required(each.metres, rows, each.title) for each in measures]
    if len(used) == 1 and (measures[0].chainage or columns.roles[used[0]] == "total"):
        lengths = [b - a for a, b in pairwise([0, *values[0]])]
        meaning = _("the running total at the section's end, counted from 0")
    elif len(used) == 1:
        lengths, meaning = values[0], _("the length of the section")
    else:
        lengths = [abs(end - start) for start, end in zip(*values, strict=True)]
        meaning = _("one end of the section")
    notes.explanation += [each.explained(meaning) for each in measures]
    stops: dict[str, Stop] = {}
    gaps: dict[Pair, Gap] = {}
    curves = radii(block, rows, columns["radius"])
    for index, row in enumerate(rows):
        one, other = columns.pair(row)
        for end, name in enumerate((one, other)):
            position = values[end][index] if len(used) == 2 else None
            stops.setdefault(key(name), Stop(name, position_m=position))
        gap = Gap(lengths[index], row.number, curves[index])
        if (earlier := gaps.setdefault((key(one), key(other)), gap)).metres != gap.metres:
            raise _conflict(f"{one}–{other}", earlier, gap)
    require_count(len(stops))
    way = _way(gaps, stops)
    survey = Survey([stops[name] for name in dict.fromkeys(way)], [], notes)
    for index, (one, other) in enumerate(pairwise(way)):
        gap = gaps.get((one, other)) or gaps[other, one]
        back = gaps.get((other, one), gap)
        if abs(back.metres - gap.metres) > TRACKS_DIFFER_BY * gap.metres:
            raise _conflict(survey.ends(index), gap, back)
        if back.metres != gap.metres:
            notes.warnings.append(
                _("{ends} is {up} m one way and {down} m back. The first is used.").format(
                    ends=survey.ends(index), up=f"{gap.metres:g}", down=f"{back.metres:g}"
                )
            )
        gap.radius_m = min(filter(None, (gap.radius_m, back.radius_m)), default=None)
        survey.gaps.append(gap)
    return survey


def _conflict(ends: str, one: Gap, other: Gap) -> UnreadableFile:
    return UnreadableFile(
        _(
            "{ends} is {metres} m in row {row} but {other} m in row {other_row}. Correct one."
        ).format(
            ends=ends,
            metres=f"{one.metres:g}",
            row=one.row,
            other=f"{other.metres:g}",
            other_row=other.row,
        )
    )


def _way(gaps: dict[Pair, Gap], stops: dict[str, Stop]) -> list[str]:
    """The stations in the direction of the first row. A loop ends with its first again."""
    beside: dict[str, dict[str, int | None]] = defaultdict(dict)
    for (one, other), gap in gaps.items():
        beside[one].setdefault(other, gap.row)
        beside[other].setdefault(one, gap.row)
    for name, others in beside.items():
        if len(others) > 2:
            raise UnreadableFile(
                _(
                    "The line branches at {name} (rows {rows}). A table gives one run of stations: "
                    "import the main line, then add the branch to its YAML file."
                ).format(name=stops[name].name, rows=listed(map(str, others.values())))
            )
    way = list(next(iter(gaps)))
    for _end in range(2):
        while way[0] != way[-1] and (onward := beside[way[-1]].keys() - {way[-2]}):
            way.append(onward.pop())
        way.reverse()
    if len(set(way)) < len(stops):
        loose = [name for name, others in beside.items() if len(others) == 1] or [
            name for name in beside if name not in way
        ]
        raise UnreadableFile(
            _(
                "The sections do not join up. The loose ends, with their rows, are {ends}. "
                "Look for a missing row, or a name spelt in two ways."
            ).format(
                ends=listed(f"{stops[n].name} ({next(iter(beside[n].values()))})" for n in loose)
            )
        )
    return way
