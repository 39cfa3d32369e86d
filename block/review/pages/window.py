"""The time-distance graph around one moment, from a bounded number of records."""

from datetime import datetime, timedelta

from django.utils.safestring import SafeString

from block.log import chain
from block.review.analysis.moves import Moves
from block.review.case import Case
from block.rules.state import Picture
from block.web.diagram.graph import Run, time_distance

SPAN = timedelta(hours=1)
MARGIN = timedelta(minutes=20)
"""Read on both sides, for the runs that cross the graph's edges."""
STRIDE = 400
"""In a dense working the graph holds three strides of records, and moves on by one."""


def _span(case: Case, moment: datetime) -> tuple[datetime, datetime]:
    """It moves on by halves, so that the graph stands still while the cursor crosses it."""
    first, last = case.summary.declared_at, case.summary.last_at
    if last - first <= SPAN * 1.5:
        return first, last
    start = first + (moment - first - SPAN / 4) // (SPAN / 2) * (SPAN / 2)
    start = min(max(start, first), last - SPAN)
    return start, start + SPAN


def _long_runs(picture: Picture, moves: Moves) -> list[Run]:
    """Trains still running on a block that was asked for before the records read."""
    return [
        Run(
            move.train_id,
            picture.trains[move.train_id].number,
            move.way.sender,
            move.way.receiver,
            move.way.reverse,
            move.step_at,
            None,
        )
        for move in picture.moves.values()
        if (move.kind, move.step) == ("block", "running")
        and move.way.sender
        and move.id not in moves.by_number
    ]


def graph_around(case: Case, seq: int, moment: datetime, picture: Picture) -> SafeString:
    start, end = _span(case, moment)
    wanted = case.seq_at(start - MARGIN), case.seq_at(end + MARGIN)
    stride = seq - (seq - case.summary.first_seq) % STRIDE
    first, last = max(wanted[0], stride - STRIDE), min(wanted[1], stride + 2 * STRIDE)
    moves = Moves()
    for record in case.records(first - 1, last):
        if record["seq"] == first > wanted[0]:
            start = max(start, datetime.fromisoformat(record["at"]))
        if record["seq"] == last < wanted[1]:
            end = min(end, datetime.fromisoformat(record["at"]))
        if "move" in record["data"] and case.concerns(record):
            moves.take(chain.read(record))
    runs = [
        run
        for run in (*moves.runs(), *_long_runs(picture, moves))
        if run.arrived_at or run.departed_at <= moment
    ]
    return time_distance(case.line, case.summary.stations, runs, start, end, cursor=moment)
