"""The rows of the train log: one for each train's call, with both its sides, as on paper."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, datetime

from django.utils.translation import gettext as _

from block.models import TrainLogEntry
from block.printing.reading import Books, day_of, time_on
from block.rules.line import Line
from block.words import names
from block.words.remarks import remarks_text

TICK = "√"
RECEIVING_COLUMNS = 8
SENDING_COLUMNS = 9


@dataclass
class PrintedLogRow:
    track: str
    """up or down; empty for a note that belongs to neither."""
    train: str
    day: date
    new_day: bool
    time: str
    struck: bool
    late: bool
    receiving: list[str] = field(default_factory=lambda: [""] * RECEIVING_COLUMNS)
    sending: list[str] = field(default_factory=lambda: [""] * SENDING_COLUMNS)
    remarks: list[str] = field(default_factory=list)


def _tick(done: object) -> str:
    return TICK if done else ""


def _moment(entry: TrainLogEntry) -> datetime:
    """A row from paper belongs to the day that it tells of, not the day that it was typed."""
    told = entry.requested_at or entry.approved_at or entry.departed_at or entry.arrived_at
    return told or entry.entered_at


def _fill(row: PrintedLogRow, line: Line, entry: TrainLogEntry) -> None:
    approved, departed, arrived = (
        time_on(line, moment, row.day)
        for moment in (entry.approved_at, entry.departed_at, entry.arrived_at)
    )
    checks = [_tick(entry.confirmed_clear), _tick(entry.route_ready)]
    consent = [entry.record_number, approved]
    arrival = [arrived, entry.arrival_record_number]
    if entry.passing:
        row.receiving = [*checks, *consent, "", "", "/", ""]
        row.sending = ["", "", "", "", "", "", departed or arrived, arrived if departed else "", ""]
    elif entry.side == "receiving":
        row.receiving = [*checks, *consent, departed, _tick(entry.platform_told), *arrival]
    elif entry.side == "sending":
        requested, written = _tick(entry.requested_at), _tick(entry.ticket_written)
        row.sending = [*checks, requested, *consent, written, departed, *arrival]
    row.remarks += [*_way(line, entry), *remarks_text(line, entry.remarks)]


def _way(line: Line, entry: TrainLogEntry) -> list[str]:
    """The other station, where the track alone does not say which it is."""
    other = line.stations.get(entry.neighbour)
    forks = any(len(line.neighbours(entry.station, end)) > 1 for end in ("up", "down"))
    if other is None or not (forks or other.depot):
        return []
    sentence = _("From {station}") if entry.side == "receiving" else _("Bound for {station}")
    return [sentence.format(station=names.station_name(line, other.code))]


def rows_of(books: Books, entries: Iterable[TrainLogEntry], first_day: date) -> list[PrintedLogRow]:
    """One station's entries, in the order made. A struck or late one keeps a row to itself."""
    rows: list[PrintedLogRow] = []
    standing: dict[tuple[int | None, str, str], PrintedLogRow] = {}
    for entry in entries:
        line, key = books.line(entry.working), (entry.working, entry.track, entry.train)
        plain = not (entry.struck_at or entry.late or entry.passing)
        row = standing.pop(key, None) if plain else None
        if row is None or entry.side != "sending":
            moment = _moment(entry)
            day = day_of(line, moment)
            row = PrintedLogRow(
                track="" if entry.side == "note" else entry.track,
                train=entry.train,
                day=day,
                new_day=day != first_day,
                time=names.clock_time(line, moment),
                struck=entry.struck_at is not None,
                late=entry.late,
            )
            rows.append(row)
        _fill(row, line, entry)
        if plain and entry.side == "receiving" and entry.arrived_at:
            standing[key] = row
    return rows
