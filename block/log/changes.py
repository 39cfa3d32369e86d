"""Following a line's picture record by record, and how far along the line each change reaches.

Only the ordinary steps of a block are known to be local. Whatever else differs between two pictures
may matter anywhere, so a new table or field is safe without being named here.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from block import models
from block.log import chain, live
from block.log.live import Live
from block.rules import events, places
from block.rules.apply import apply
from block.rules.line import Line
from block.rules.spacing import PLACES_BEYOND
from block.rules.state import Move, Picture, Train

_BY_A_STEP = {"trains", "moves", "series", "counters", "workings", "reports", "queues"}
_RUNNING = {"places", "track", "last_report", "only_rumoured"}
_PAPERWORK = {"step", "step_at", "ticket", "paper", "speed_kmh", "speed_reasons"}


class OtherLog(Exception):
    """A record does not follow from the picture: the log was lost, and has grown again."""


@dataclass
class Step:
    """A step of a block, by the trains that it is about and the stations that it reaches."""

    trains: set[int] = field(default_factory=set)
    ends: set[str] = field(default_factory=set)
    """The two stations of the block."""
    touched: set[str] = field(default_factory=set)
    """Those beside a place that the train has or claims. None if only its paperwork went on."""
    near: set[str] = field(default_factory=set)
    """Those that can see such a place, or could ask for it."""
    is_hand_over: bool = False
    """No diagram shows that, though a rule that is asked about another train may heed it."""


@dataclass(frozen=True)
class Change:
    before: Live
    after: Live
    by: Mapping[str, str]
    step: Step | None
    """None if anything at all may have changed."""

    @property
    def stops_a_zone(self) -> bool:
        was = self.before.picture.workings
        return any(
            (each.stopped and not was[key].stopped) or (each.on_paper and not was[key].on_paper)
            for key, each in self.after.picture.workings.items()
            if key in was
        )

    @property
    def warns(self) -> bool:
        """Of an alarm, people on the track, a closure, a hold or a recall."""
        return bool(_dangers(self.after.picture) - _dangers(self.before.picture))


def _dangers(picture: Picture) -> set[tuple[str, object]]:
    found: dict[str, list[Any]] = {
        "alarm": list(picture.alarms),
        "party": list(picture.parties),
        "closed": list(picture.closed),
        "held": [key for key, train in picture.trains.items() if train.hold],
        "recalled": [key for key, move in picture.moves.items() if move.recalled],
    }
    return {(kind, key) for kind, keys in found.items() for key in keys}


def after(before: Live, published: str) -> Change:
    """`before` is left as it is. Raises OtherLog."""
    record = json.loads(published)
    if record["prev"] != before.row.head_hash:
        raise OtherLog
    recorded, picture = chain.read(record), before.picture.copy()
    event = recorded.event
    apply(picture, event, recorded.at)
    line = live.topology(event.line) if isinstance(event, events.LineDefined) else before.line
    head = models.LivePicture(line_id=before.line_id, seq=recorded.seq, head_hash=record["hash"])
    is_refusal = isinstance(event, events.CommandRefused) and picture == before.picture
    step = Step() if is_refusal else _step(line, before.picture, picture)
    return Change(before, Live(head, line, picture), recorded.by, step)


def _fields_changed(one: Any, other: Any) -> set[str]:
    return {f.name for f in fields(one) if getattr(one, f.name) != getattr(other, f.name)}


def _keys_changed(one: Mapping[Any, Any], other: Mapping[Any, Any]) -> set[Any]:
    # A value is replaced and never changed, so most are the very same object.
    return {key for key in one.keys() | other.keys() if one.get(key) is not other.get(key)}


def _step(line: Line, before: Picture, after: Picture) -> Step | None:
    # A proposal shows what it would do, which any step may alter.
    if _fields_changed(before, after) - _BY_A_STEP or after.proposals:
        return None
    if (
        before.trains.keys() != after.trains.keys()
        or before.workings.keys() != after.workings.keys()
    ):
        return None
    for key, working in after.workings.items():
        if working.phase == "preparing" or _fields_changed(before.workings[key], working) - {
            "proven"
        }:
            return None
    step = Step(
        _keys_changed(before.trains, after.trains) | _keys_changed(before.moves, after.moves)
    )
    if len(step.trains) != 1:
        return None
    (key,) = step.trains
    trains = before.trains[key], after.trains[key]
    moves = [move for move in (before.moves.get(key), after.moves.get(key)) if move]
    if _fields_changed(*trains) - _RUNNING or not moves or any(m.kind != "block" for m in moves):
        return None
    step.ends.update(code for m in moves for code in (m.way.sender, m.way.receiver) if code)
    if trains[0] == trains[1] and len(moves) == 2 and _is_paperwork(*moves):
        return step
    if trains[0] == trains[1] and [move.step for move in moves] == ["ticketed", "handed"]:
        step.is_hand_over = _fields_changed(*moves) <= _PAPERWORK
    step.touched.update(c for place in _places(trains, moves) for c in places.stations_of(place))
    step.near.update(step.touched)
    # Sections and platforms alternate, so two places of spacing are one more station.
    for _hop in range(1 + max(PLACES_BEYOND[w.spacing] for w in after.workings.values()) // 2):
        step.near.update([other for code in step.near for other in line.neighbours(code)])
    return step


def _is_paperwork(before: Move, after: Move) -> bool:
    agreed = ("approved", "read_back", "ticketed")
    stands_alike = before.step == after.step or (before.step in agreed and after.step in agreed)
    return stands_alike and _fields_changed(before, after) <= _PAPERWORK


def _places(trains: tuple[Train, Train], moves: list[Move]) -> Iterator[str]:
    for train in trains:
        yield from train.places
        if train.last_report and train.last_report.report == "departure" and train.last_report.left:
            yield train.last_report.left
    for move in moves:
        yield from filter(None, (move.way.origin, move.way.section, move.way.target))
        yield from (*move.holds, *move.passes)
