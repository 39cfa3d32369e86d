"""The grid in which rows of the paper log are typed. Each row is read into one command."""

import re
import unicodedata
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules import commands
from block.rules.faults import Malformed
from block.rules.places import TRACKS
from block.rules.text import N_
from block.screens.desk import Desk, Dialog
from block.screens.inputs import Option, encoded
from block.words import terms
from block.words.names import station_name

ROWS = 8
RECENT = timedelta(hours=12)
"""With no date, a time further back than this is more likely a slip than yesterday's."""

COLUMNS = {
    "train": N_("Train number"),
    "track": N_("Track"),
    "way": N_("Received or sent"),
    "record_number": N_("Record number"),
    "approved_at": N_("Approved"),
    "departed_at": N_("Departed"),
    "arrived_at": N_("Arrived"),
    "remark": N_("Remarks"),
}
REQUIRED = ("train", "track", "way")
TIMES = ("approved_at", "departed_at", "arrived_at")


class BadCell(Exception):
    """Its one argument says what is wrong, in the active language."""


@dataclass
class LateRow:
    number: int
    command: str = ""
    """As JSON. No row has one until every cell of the grid is right."""
    faults: dict[str, str] = field(default_factory=dict)
    """By column."""


@dataclass(frozen=True)
class Column:
    name: str
    label: str
    options: list[Option]

    @property
    def is_time(self) -> bool:
        return self.name in TIMES


@dataclass(frozen=True)
class Grid:
    columns: list[Column]
    rows: list[LateRow]
    faults: list[tuple[str, str]]
    """The name of each bad field, and a sentence that names it to the person."""


def _clock(typed: str) -> time:
    found = re.fullmatch(r"(\d\d?):?(\d\d)", unicodedata.normalize("NFKC", typed), re.ASCII)
    if not found or int(found[1]) > 23 or int(found[2]) > 59:
        raise BadCell(
            _("“{typed}” is no time. Type four digits, such as 0935.").format(typed=typed)
        )
    return time(int(found[1]), int(found[2]))


def _moment(desk: Desk, clock: time, day: date | None, before: datetime | None) -> datetime:
    """With a `day`, the time on it, or past its midnight if the row's time `before` was late."""
    zone, now = desk.line.zone_info, desk.now.astimezone(UTC)
    if day:
        moment = datetime.combine(day, clock, zone)
        moment += timedelta(days=1 if before and before - moment > RECENT else 0)
        if moment > now:
            raise BadCell(_("{time} is still to come.").format(time=f"{moment:%Y-%m-%d %H:%M}"))
        return moment
    today = now.astimezone(zone).date()
    for back in (0, 1):
        moment = datetime.combine(today - timedelta(days=back), clock, zone)
        if now - RECENT <= moment <= now:
            return moment
    raise BadCell(
        _("{time} is not within the last 12 hours. Correct it, or give the date.").format(
            time=f"{clock:%H:%M}"
        )
    )


def _ways(desk: Desk) -> dict[str, tuple[str, dict[str, str]]]:
    """Each choice's label and fields. A train may also have begun or ended its run here."""
    words = {"receiving": _("From {station}"), "sending": _("To {station}")}
    found = {
        f"{side}:{code}": (
            label.format(station=station_name(desk.line, code)),
            {"side": side, "neighbour": code},
        )
        for side, label in words.items()
        for code in desk.line.neighbours(desk.station)
    }
    return found | {
        "receiving": (_("Received"), {"side": "receiving"}),
        "sending": (_("Sent"), {"side": "sending"}),
    }


def _read(desk: Desk, number: int, query: QueryDict, day: date | None) -> LateRow:
    cells = {name: query.get(f"{name}-{number}", "").strip() for name in COLUMNS}
    row = LateRow(number)
    if not any(cells.values()):
        return row
    row.faults = {name: _("It is missing.") for name in REQUIRED if not cells[name]}
    fields: dict[str, Any] = {name: text for name, text in cells.items() if text}
    if way := _ways(desk).get(fields.pop("way", "")):
        fields |= way[1]
    else:
        row.faults["way"] = _("It is missing.")
    before = None
    for name in TIMES:
        try:
            if typed := fields.pop(name, ""):
                before = _moment(desk, _clock(typed), day, before)
                fields[name] = before.isoformat()
        except BadCell as bad:
            row.faults[name] = str(bad)
    command = desk.offer("add_log_entry", late=True, trial=False, **fields).command
    try:
        commands.parse(command)
    except Malformed as malformed:
        row.faults = {f.field: _("It cannot be read.") for f in malformed.faults} | row.faults
    row.command = encoded(command)
    return row


def _day(desk: Desk, typed: str) -> date | None:
    try:
        day = date.fromisoformat(typed) if typed else None
    except ValueError:
        raise BadCell(_("It cannot be read.")) from None
    if day and not 1970 < day.year <= desk.now.year + 1:
        raise BadCell(_("It cannot be read."))
    return day


def grid(desk: Desk, query: QueryDict) -> Grid:
    """Blank, or with what was typed in `query`, checked."""
    options = {
        "track": [Option(track, terms.word(terms.TRACKS, track)) for track in TRACKS],
        "way": [Option(key, label) for key, (label, _fields) in _ways(desk).items()],
    }
    columns = [Column(name, _(label), options.get(name, [])) for name, label in COLUMNS.items()]
    blank = [LateRow(number) for number in range(1, ROWS + 1)]
    try:
        day = _day(desk, query.get("date", ""))
    except BadCell as bad:
        return Grid(columns, blank, [("date", f"{_('Date')}: {bad}")])
    rows = [_read(desk, each.number, query, day) for each in blank]
    faults = [
        (
            f"{column.name}-{row.number}",
            _("Row {row}, {column}: {fault}").format(
                row=row.number, column=column.label, fault=row.faults[column.name]
            ),
        )
        for row in rows
        for column in columns
        if column.name in row.faults
    ]
    return Grid(columns, blank if faults else rows, faults)


def dialog(desk: Desk, query: QueryDict) -> Dialog:
    title = _("Enter rows from the paper log")
    trial = desk.offer("add_log_entry", title, train="0", track="up")
    if trial.refused:
        return Dialog(title, [trial])
    return Dialog(title, [], part="screens/station/late_rows.html", shown=grid(desk, query))
