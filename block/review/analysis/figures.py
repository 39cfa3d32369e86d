"""How fast the working went."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import TypeVar

from block.review.analysis.moves import STEPS, Moment, Move, Moves, Span, Speed
from block.review.case import Case

LONGEST_WAITS = 10

Key = TypeVar("Key")


@dataclass(frozen=True)
class Spread:
    count: int
    median_s: float
    shortest: Span
    longest: Span


@dataclass(frozen=True)
class Wait:
    train: str
    station: str
    span: Span


@dataclass(frozen=True)
class Figures:
    to_order: Span | None
    to_first_ticket: Span | None
    steps: dict[str, Spread]
    station_steps: dict[tuple[str, str], Spread]
    """By station and step."""
    headways: dict[tuple[str, str], Spread]
    """By sender and receiver."""
    waits: list[Wait]
    """The longest, longest first."""
    speeds: dict[tuple[str, str, int], list[Speed]]
    """By sender, receiver and limit."""


def _spreads(samples: Iterable[tuple[Key, Span]]) -> dict[Key, Spread]:
    grouped: dict[Key, list[Span]] = defaultdict(list)
    for key, span in samples:
        # Beyond the rounding of an observed time, the clock was set back and nothing was measured.
        if span.seconds > -1:
            grouped[key].append(span)
    return {
        key: Spread(
            len(spans),
            median(span.seconds for span in spans),
            min(spans, key=lambda span: span.seconds),
            max(spans, key=lambda span: span.seconds),
        )
        for key, spans in grouped.items()
    }


def _station_of(move: Move, step: str) -> str:
    return move.way.receiver if step == "approval" else move.way.sender or ""


def _headways(blocks: list[Move]) -> dict[tuple[str, str], Spread]:
    departures: dict[tuple[str, str, int], list[Moment]] = defaultdict(list)
    for move in blocks:
        if move.departed and move.way.sender:
            departures[move.way.sender, move.way.receiver, move.papers].append(move.departed)
    return _spreads(
        ((sender, receiver), Span(*pair))
        for (sender, receiver, _papers), moments in departures.items()
        for pair in pairwise(sorted(moments, key=lambda moment: moment.at))
    )


def figures_of(case: Case, moves: Moves, speeds: list[Speed]) -> Figures:
    declared, blocks = Moment(case.summary.first_seq, case.summary.declared_at), moves.blocks()
    doubtful = {speed.span.until for speed in speeds if speed.doubtful}
    steps = _spreads(
        (step, span) for move in blocks for step, span in move.steps if span.until not in doubtful
    )
    waits = [
        Wait(move.train, move.way.sender, Span(move.stood_since, move.departed))
        for move in blocks
        if move.stood_since and move.departed and move.way.sender
    ]
    waits = [wait for wait in waits if wait.span.since not in doubtful]
    by_way: dict[tuple[str, str, int], list[Speed]] = {}
    for speed in (each for each in speeds if not each.doubtful):
        key = (speed.way.sender or "", speed.way.receiver, speed.limit_kmh)
        by_way.setdefault(key, []).append(speed)
    return Figures(
        to_order=Span(declared, moves.started) if moves.started else None,
        to_first_ticket=Span(declared, moves.tickets[0].issued) if moves.tickets else None,
        steps={step: steps[step] for step in STEPS.values() if step in steps},
        station_steps=_spreads(
            ((_station_of(move, step), step), span)
            for move in blocks
            for step, span in move.steps
            if step != "arrival"
        ),
        headways=_headways(blocks),
        waits=sorted(waits, key=lambda wait: -wait.span.seconds)[:LONGEST_WAITS],
        speeds=by_way,
    )
