"""The train log on the screen, and the rows that people add or correct themselves."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from html import escape

from django.http import QueryDict
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from block.models import TrainLogEntry
from block.models.sql import Rows
from block.rules import numbers
from block.rules.places import TRACKS
from block.screens import inputs
from block.screens.desk import Desk, Dialog
from block.screens.inputs import Input
from block.words import terms
from block.words.names import clock_time, listed, station_name
from block.words.remarks import remarks_text

SHOWN = 20
CORRECTABLE = 200
MOST_KEPT = 20_000


@dataclass(frozen=True)
class LogRow:
    struck: bool
    cells: tuple[str, ...]

    @cached_property
    def markup(self) -> SafeString:
        """Cell by cell in the template, the log would take longer than the rest of the page."""
        *columns, remarks = self.cells
        if not any(columns):
            return SafeString(
                f'<td class="remark" colspan="{len(self.cells)}">{escape(remarks)}</td>'
            )
        return SafeString("".join(f"<td>{escape(cell)}</td>" for cell in self.cells))


_kept: dict[tuple[object, ...], tuple[TrainLogEntry, LogRow]] = {}


def shown(desk: Desk) -> list[tuple[TrainLogEntry, LogRow]]:
    """The latest rows, also in words. All but one or two are as they were at the last drawing."""
    names = [field.attname for field in TrainLogEntry._meta.concrete_fields]
    rows = Rows(TrainLogEntry, line_id=desk.line_id, station=desk.station)
    setting = desk.line, get_language(), desk.now.astimezone(desk.line.zone_info).date()
    if len(_kept) > MOST_KEPT:
        _kept.clear()
    found, remarks = [], names.index("remarks")
    for values in rows.values(*names, order=("-seq", "-id"), limit=SHOWN):
        key = setting, values[:remarks], repr(values[remarks]), values[remarks + 1 :]
        if not (pair := _kept.get(key)):
            entry = TrainLogEntry.from_db(None, names, values)
            pair = _kept[key] = entry, row_of(desk, entry)
        found.append(pair)
    return found


def latest(desk: Desk, limit: int = SHOWN) -> list[TrainLogEntry]:
    rows = Rows(TrainLogEntry, line_id=desk.line_id, station=desk.station)
    return rows.all(order=("-seq", "-id"), limit=limit)


def when(desk: Desk, moment: datetime | None) -> str:
    """Another day's time carries its date, so that it is never taken for today's."""
    if moment is None:
        return ""
    local, time = moment.astimezone(desk.line.zone_info), clock_time(desk.line, moment)
    is_today = local.date() == desk.now.astimezone(local.tzinfo).date()
    return time if is_today else f"{local:%m-%d} {time}"


def row_of(desk: Desk, entry: TrainLogEntry) -> LogRow:
    line = desk.line
    other = station_name(line, entry.neighbour)
    way = _("To {station}") if entry.side == "sending" else _("From {station}")
    remarks = "; ".join(remarks_text(line, entry.remarks))
    if entry.side == "note":
        remarks = f"{when(desk, entry.entered_at)} {remarks}"
    cells = (
        entry.train,
        terms.word(terms.TRACKS, entry.track),
        way.format(station=other) if other else "",
        entry.record_number,
        when(desk, entry.approved_at),
        when(desk, entry.departed_at),
        "/" if entry.passing else when(desk, entry.arrived_at),
        entry.arrival_record_number,
        remarks,
    )
    return LogRow(entry.struck_at is not None, cells)


def last_record_numbers(desk: Desk) -> str:
    found = {}
    for track in TRACKS:
        series = numbers.current(desk.line, desk.picture, desk.station, track, desk.now)
        if series.last:
            found[series.key] = numbers.spell(desk.line, desk.station, track, series.last)
    return listed(found.values())


def _columns(desk: Desk) -> list[Input | str]:
    neighbours = desk.line.neighbours(desk.station)
    return [
        "train",
        "track",
        inputs.station("neighbour", _("Other station"), desk.line, neighbours, required=False),
        "record_number",
        "approved_at",
        "departed_at",
        "arrived_at",
        "remark",
    ]


def dialog(desk: Desk, query: QueryDict) -> Dialog:
    sides = [("receiving", _("Received")), ("sending", _("Sent"))]
    add = desk.offer(
        "add_log_entry",
        inputs=[
            inputs.select("side", _("Received or sent"), sides),
            *_columns(desk),
            "passing",
            "late",
        ],
        hint=_("For a train outside telephone block, or a row that was kept on paper."),
    )
    standing = [
        (entry.entry, " · ".join(filter(None, row_of(desk, entry).cells))[:90])
        for entry in latest(desk, CORRECTABLE)
        if entry.struck_at is None
    ]
    correct = desk.offer(
        "correct_log_entry",
        inputs=[
            inputs.select("entry", _("Row"), standing),
            "reason",
            *_columns(desk),
        ],
        hint=_("The row is struck through. Fill in only what was wrong, and a new row is added."),
    )
    return Dialog(_("Train log"), [add, correct] if standing else [add])
