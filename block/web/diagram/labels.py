"""Each train's one label: where it stands, and how several share a place."""

from collections.abc import Container, Iterator, Mapping
from functools import lru_cache
from math import ceil
from typing import NamedTuple

from block.rules import places
from block.rules.places import Place
from block.rules.state import Picture, Train
from block.web.diagram import marks
from block.web.diagram.bands import start_of
from block.web.diagram.grid import STEP
from block.web.diagram.layout import Berth
from block.web.diagram.marks import Badge, Claim, Plate
from block.web.diagram.svg import tap_target

TAP_HEIGHT = 46


class Label(NamedTuple):
    train_id: int
    numbers: tuple[str, ...]
    plate: Plate
    heading: int = 0
    badges: tuple[Badge, ...] = ()


def placed(
    picture: Picture, in_view: Container[Place], claims: Mapping[int, Claim], *, ghosts: bool
) -> dict[Place, list[Label]]:
    """Those of one place are in the order of its queue."""
    found: dict[Place, list[Label]] = {}
    for train in picture.trains.values():
        if spot := _spot(picture, train, in_view, claims):
            found.setdefault(spot[0], []).append(spot[1])
    for entry in picture.roll.values() if ghosts else ():
        last = entry.places or (entry.sighting.place if entry.sighting else None,)
        place = next((place for place in last if place and place in in_view), None)
        if place and not picture.train_numbered(entry.number):
            ghost = Label(entry.train_id, (f"{entry.number}?",), "ghost")
            found.setdefault(place, []).append(ghost)
    for place in found.keys() & picture.queues.keys():
        rank = {train_id: index for index, train_id in enumerate(picture.queues[place])}
        found[place].sort(key=lambda label: rank.get(label.train_id, len(rank)))
    return found


def _spot(
    picture: Picture, train: Train, in_view: Container[Place], claims: Mapping[int, Claim]
) -> tuple[Place, Label] | None:
    move = picture.moves.get(train.id)
    start = start_of(move, train) if move else None
    if here := [place for place in train.stands_in if place in in_view]:
        place = min(here, key=lambda place: (place != start, not places.is_platform(place)))
        running = move and move.step == "running" and move.way.section == place
        numbers = (train.number + "?" * train.unlocated, *(f"+{n}" for n in train.coupled))
        heading = STEP[move.way.direction] if move and running else 0
        return place, Label(train.id, numbers, "occupied", heading, badges_of(picture, train))
    if move and move.way.target in in_view:
        claim, heading = claims[train.id], STEP[move.way.direction]
        return move.way.target, Label(train.id, (train.number,), claim, heading)
    return None


def badges_of(picture: Picture, train: Train) -> tuple[Badge, ...]:
    move = picture.moves.get(train.id)
    truths: dict[Badge, bool] = {
        "unlocated": train.unlocated,
        "overspeed": picture.is_held(train),
        "reverse": move.way.reverse if move else train.reverse is not None,
    }
    return tuple(kind for kind, true in truths.items() if true)


@lru_cache(maxsize=8192)
def drawn(berth: Berth, labels: tuple[Label, ...], signs: tuple[Badge, ...], tappable: bool) -> str:
    """A place's labels, with their badges and its own `signs` on the edge."""
    if not labels:
        left = berth.x - 15 * (len(signs) - 1)
        return _untouchable(
            marks.badge(left + 30 * i, berth.y, sign, 1 if sign in marks.QUIET else 1.5)
            for i, sign in enumerate(signs)
        )
    rows = min(len(labels), 2 if len(labels) <= 4 else 3)
    columns = ceil(len(labels) / rows)
    height = 30 if rows == 1 and len(labels[0].numbers) == 1 else 40
    width, parts = min(berth.room / columns, marks.WIDEST_TAG), []
    for index, label in enumerate(labels):
        column, row = divmod(index, rows)
        x, down = berth.x + width * (column - (columns - 1) / 2), (row - (rows - 1) / 2) / rows
        y = berth.y + height * down
        plate = marks.tag(x, y, width, height / rows, label.numbers, label.plate, label.heading)
        if label.plate == "ghost":
            # A tap goes through it to the place, where the train may then be located.
            parts.append(f'<g data-roll-id="{label.train_id}" pointer-events="none">{plate}</g>')
            continue
        if tappable:
            plate += tap_target(
                x, berth.y + berth.side + TAP_HEIGHT * down, width, TAP_HEIGHT / rows
            )
        parts.append(f'<g data-train-id="{label.train_id}" data-plate="{label.plate}">{plate}</g>')
    # Badges sit on the edge away from the other track, whose own plate may be just there.
    badges = dict.fromkeys((*signs, *(badge for label in labels for badge in label.badges)))
    left, y = berth.x - width * columns / 2 + 10, berth.y + (height / 2 + 6) * (berth.side or -1)
    edge = (marks.badge(left + 18 * i, y, badge) for i, badge in enumerate(badges))
    return "".join(parts) + _untouchable(edge)


def _untouchable(badges: Iterator[str]) -> str:
    markup = "".join(badges)
    return markup and f'<g pointer-events="none">{markup}</g>'
