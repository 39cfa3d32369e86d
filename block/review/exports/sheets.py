"""A case's events and train logs as rows, in the active language and the line's local time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from block.forms.log_rows import TICK
from block.log import chain
from block.models import Shift, TrainLogEntry
from block.review.case import Case
from block.review.exports.books import BATCH, books_of
from block.rules.line import Line
from block.words import names, terms
from block.words.events import actor_text, event_text
from block.words.remarks import remarks_text

Cell = str | int | datetime | None
Reached = Callable[[int], None]
"""Is told the number of the event that has been reached."""


@dataclass(frozen=True)
class Sheet:
    title: str
    columns: list[tuple[str, int]]
    """Each has its heading and its width in half characters."""
    rows: Iterable[Sequence[Cell]]


def _local(line: Line, moment: datetime | None) -> datetime | None:
    return moment and moment.astimezone(line.zone_info).replace(tzinfo=None, microsecond=0)


def about(case: Case) -> Sheet:
    line, summary = case.line, case.summary
    kind = _("Drill") if line.spec.drill_of else ""
    rows: list[list[Cell]] = [
        [_("Line"), f"{names.line_name(line)} {kind}".strip()],
        [_("Working"), summary.working],
        [_("Zone"), names.listed(names.station_name(line, code) for code in summary.stations)],
        [_("Failure declared"), _local(line, summary.declared_at)],
        [_("Time zone"), line.settings.time_zone],
        [_("Last event"), summary.last_seq],
        [_("Head of the hash chain"), summary.head_hash],
    ]
    return Sheet(_("Summary"), [(_("Summary"), 26), ("", 70)], rows)


def _event_rows(case: Case, reached: Reached) -> Iterator[list[Cell]]:
    line = case.line
    for count, record in enumerate(filter(case.concerns, case.records()), start=1):
        data = record["data"]
        yield [
            record["seq"],
            _local(line, datetime.fromisoformat(record["at"])),
            actor_text(line, record),
            record["by"].get("number"),
            data.get("train") or data.get("command", {}).get("train"),
            data.get("record_number"),
            data.get("order_number"),
            data.get("ticket"),
            event_text(line, record),
            record["type"],
            chain.canonical(data),
            record["hash"],
        ]
        if count % BATCH == 0:
            reached(record["seq"])


def _time_column(line: Line) -> tuple[str, int]:
    return f"{_('Time')} ({line.settings.time_zone})", 22


def events(case: Case, reached: Reached) -> Sheet:
    columns = [
        (_("Event"), 8),
        _time_column(case.line),
        (_("By whom"), 26),
        (_("Staff number"), 16),
        (_("Train number"), 13),
        (_("Record number"), 15),
        (pgettext("on a ticket", "Order number"), 14),
        (_("Route ticket"), 14),
        (_("What happened"), 80),
        (_("Type of event"), 26),
        (_("Data of the event"), 40),
        (_("Hash"), 66),
    ]
    return Sheet(_("Events"), columns, _event_rows(case, reached))


def _log_row(line: Line, entry: TrainLogEntry, officer: str) -> list[Cell]:
    sides = {
        "receiving": pgettext("train log", "Receiving"),
        "sending": pgettext("train log", "Sending"),
        "note": pgettext("train log", "Notes"),
    }
    ticks = (entry.confirmed_clear, entry.route_ready, entry.ticket_written, entry.platform_told)
    times = (entry.requested_at, entry.approved_at, entry.departed_at, entry.arrived_at)
    return [
        names.station_name(line, entry.station),
        officer,
        entry.seq,
        _local(line, entry.entered_at),
        sides[entry.side],
        entry.train,
        terms.word(terms.TRACKS, entry.track),
        names.station_name(line, entry.neighbour),
        entry.record_number,
        *(_local(line, moment) for moment in times),
        entry.arrival_record_number,
        *(TICK if done else "" for done in ticks),
        _local(line, entry.struck_at),
        _("; ").join(remarks_text(line, entry.remarks)),
    ]


def _log_rows(case: Case, reached: Reached) -> list[list[Cell]]:
    with books_of(case, progress=reached):
        officers = dict(Shift.objects.values_list("number", "officer"))
        return [
            _log_row(case.line, entry, officers.get(entry.shift, ""))
            for station in case.line.in_order(case.summary.stations)
            for entry in TrainLogEntry.objects.filter(station=station).order_by("seq", "pk")
        ]


def logs(case: Case, reached: Reached) -> Sheet:
    columns = [
        (_("Station"), 16),
        (_("Duty officer"), 14),
        (_("Event"), 8),
        _time_column(case.line),
        (_("Side of the log"), 14),
        (_("Train number"), 13),
        (_("Direction"), 10),
        (_("Other station"), 16),
        (_("Record number"), 15),
        (_("Time of request"), 21),
        (_("Time of approval"), 21),
        (_("Time of departure"), 21),
        (_("Time of arrival"), 21),
        (pgettext("train log", "Arrival record number"), 21),
        (_("Confirmed clear"), 15),
        (_("Route ready"), 14),
        (pgettext("train log", "Ticket written"), 14),
        (pgettext("train log", "Platform staff told"), 18),
        (_("Struck through at"), 21),
        (pgettext("train log", "Remarks"), 60),
    ]
    return Sheet(_("Train log"), columns, _log_rows(case, reached))
