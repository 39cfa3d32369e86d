"""Curve radii from a table of their own, laid on the sections by chainage."""

from itertools import pairwise

from django.utils.translation import gettext as _

from block.lines.survey import Survey
from block.lines.tables.blocks import Block, has_figure
from block.lines.tables.columns import Columns
from block.lines.tables.headings import MEASURES
from block.lines.tables.measures import measure, radii, required


def lists_curves(block: Block, columns: Columns) -> bool:
    named = any(block.heading(c) for c in columns.holding("from", "to", "section"))
    ends = columns["start"] is not None and columns["end"] is not None
    station = any(
        "站" in (h := block.heading(c).lower()) or "st" in h for c in columns.holding("name")
    )
    nameless = not columns.holding("name", "from", "section")
    return columns["radius"] is not None and (nameless or (ends and not named and not station))


def lay_on(survey: Survey, block: Block, columns: Columns, unit: str | None) -> None:
    """Each section takes the smallest radius of the curves that reach into it."""
    positions = [stop.position_m for stop in survey.stops if stop.position_m is not None]
    used = columns.holding("start", "end")[:2] or columns.holding(*MEASURES)[:1]
    if not positions or not used:
        survey.notes.warnings.append(
            _(
                "The curves from row {row} on are not used: both they and the stations need "
                "chainage. No section gets a radius from them."
            ).format(row=block.rows[0].number)
        )
        return
    rows = [row for row in block.rows if has_figure(row)]
    measures = [measure(block, rows, column, unit) for column in used]
    ends = [required(each.metres, rows, each.title) for each in measures]
    if survey.loop:
        onward = 1 if positions[-1] > positions[0] else -1
        positions.append(positions[-1] + onward * survey.gaps[-1].metres)
    laid = 0
    for row, radius, *span in zip(rows, radii(block, rows, columns["radius"]), *ends, strict=True):
        reached = [
            gap
            for gap, section in zip(survey.gaps, pairwise(positions), strict=True)
            if min(span) < max(section) and max(span) > min(section)
        ]
        if radius and not reached:
            survey.notes.warnings.append(
                _("The curve in row {row} lies outside the line.").format(row=row.number)
            )
        elif radius:
            laid += 1
            for gap in reached:
                gap.radius_m = min(gap.radius_m or radius, radius)
    survey.notes.explanation.append(
        _(
            "Curves laid on the line by chainage: {count}. A section takes its smallest radius."
        ).format(count=laid)
    )
