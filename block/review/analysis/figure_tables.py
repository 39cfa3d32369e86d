"""The figures in the active language."""

from django.utils.translation import gettext as _

from block.review.analysis import analyse
from block.review.analysis.figures import Figures
from block.review.analysis.moves import Speed
from block.review.analysis.tables import Table, TableRow, duration
from block.review.case import Case
from block.rules.line import Line
from block.rules.text import N_
from block.words import names

STEP_NAMES = {
    "approval": N_("Request to approval"),
    "read_back": N_("Approval to read-back"),
    "ticket": N_("Read-back to ticket"),
    "hand_over": N_("Ticket to hand-over"),
    "departure": N_("Hand-over to departure"),
    "arrival": N_("Departure to arrival"),
}
NUMBER_MM = 25


def _numbers(*headings: str) -> list[tuple[str, int]]:
    return [(heading, NUMBER_MM) for heading in headings]


def _way(line: Line, sender: str, receiver: str) -> str:
    return f"{names.station_name(line, sender)} → {names.station_name(line, receiver)}"


def _along(line: Line, sender: str, receiver: str) -> tuple[bool, int]:
    """The up direction first, and each in the order that a train meets it."""
    down, position = receiver in line.neighbours(sender, "down"), list(line.stations).index(sender)
    return down, -position if down else position


def _start(figures: Figures) -> Table:
    spans = {
        _("Failure declared to telephone block ordered"): figures.to_order,
        _("Failure declared to first ticket"): figures.to_first_ticket,
    }
    rows = [
        TableRow([name, duration(span.seconds)], span.seqs) for name, span in spans.items() if span
    ]
    columns = [(_("Step"), 0), *_numbers(_("Time taken"))]
    return Table("start", _("Getting trains moving"), "", columns, rows)


def _steps(figures: Figures) -> Table:
    rows = [
        TableRow(
            [
                _(STEP_NAMES[step]),
                str(spread.count),
                duration(spread.median_s),
                duration(spread.longest.seconds),
            ],
            spread.longest.seqs,
        )
        for step, spread in figures.steps.items()
    ]
    columns = [(_("Step"), 0), *_numbers(_("How many"), _("Median"), _("Longest"))]
    note = _("The events are those of the longest.")
    return Table("steps", _("Time per step"), note, columns, rows)


def _stations(line: Line, figures: Figures) -> Table:
    steps, rows = [step for step in STEP_NAMES if step != "arrival"], []
    for code in line.in_order({station for station, _step in figures.station_steps}):
        spreads = (figures.station_steps.get((code, step)) for step in steps)
        medians = [duration(spread.median_s) if spread else "—" for spread in spreads]
        rows.append(TableRow([names.station_name(line, code), *medians]))
    columns = [(_("Station"), 0), *_numbers(*(_(STEP_NAMES[step]) for step in steps))]
    note = _("Medians. An approval counts for the receiver, and the other steps for the sender.")
    return Table("stations", _("Time per station"), note, columns, rows)


def _headways(line: Line, figures: Figures) -> Table:
    rows = []
    for ends in sorted(figures.headways, key=lambda ends: _along(line, *ends)):
        spread = figures.headways[ends]
        times = [duration(spread.median_s), duration(spread.shortest.seconds)]
        rows.append(TableRow([_way(line, *ends), str(spread.count), *times], spread.shortest.seqs))
    columns = [(_("Section"), 0), *_numbers(_("How many"), _("Median"), _("Shortest"))]
    note = _("Between successive departures. The events are those of the shortest.")
    return Table("headways", _("Headway reached"), note, columns, rows)


def _waits(line: Line, figures: Figures) -> Table:
    rows = [
        TableRow(
            [
                names.station_name(line, wait.station),
                wait.train,
                names.clock_time(line, wait.span.since.at, seconds=True),
                duration(wait.span.seconds),
            ],
            wait.span.seqs,
        )
        for wait in figures.waits
    ]
    columns = [(_("Station"), 0), *_numbers(_("Train number"), _("Stood from"), _("Stood for"))]
    note = _("From the arrival of a train to its next departure.")
    return Table("waits", _("Where trains waited longest"), note, columns, rows)


def _speed_row(way: str, limit_kmh: int, speeds: list[Speed]) -> TableRow:
    fastest = min(speeds, key=lambda speed: (not speed.proven, speed.span.seconds))
    average = f"{fastest.average_kmh:.1f} km/h" if fastest.average_kmh else "—"
    cells = [way, str(len(speeds)), f"{limit_kmh} km/h", average]
    return TableRow(cells, fastest.span.seqs, fastest.proven)


def _speeds(line: Line, figures: Figures) -> Table:
    keys = sorted(figures.speeds, key=lambda key: (_along(line, *key[:2]), key[2]))
    rows = [_speed_row(_way(line, *key[:2]), key[2], figures.speeds[key]) for key in keys]
    columns = [(_("Section"), 0), *_numbers(_("How many"), _("Speed limit"), _("Highest average"))]
    note = _("An average can prove overspeed. It can never rule it out.")
    return Table("averages", _("Average speeds against limits"), note, columns, rows)


def figure_tables(case: Case) -> list[Table]:
    """Their length follows the size of the zone, not of the working."""
    line, figures = case.line, analyse(case).figures
    by_place = (_stations, _headways, _waits, _speeds)
    return [_start(figures), _steps(figures), *(table(line, figures) for table in by_place)]
