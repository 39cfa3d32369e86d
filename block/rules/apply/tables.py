"""The dispatch on an event's type, and the edits that its cases share."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import datetime
from functools import singledispatch
from typing import Any, TypeVar

from block.rules.events import Event, TrainEvent
from block.rules.places import Place, Track
from block.rules.state import Picture, PointsState, Train
from block.rules.values import Series

K = TypeVar("K")
V = TypeVar("V")


@singledispatch
def fold(event: Event, picture: Picture, at: datetime) -> None:
    raise TypeError(f"no way to apply {type(event).__name__}")


def change(table: dict[K, Any], key: K, **changes: Any) -> None:
    table[key] = replace(table[key], **changes)


def drop(table: dict[K, V], unwanted: Callable[[K, V], bool]) -> None:
    for key in [key for key, value in table.items() if unwanted(key, value)]:
        del table[key]


def without(items: tuple[V, ...], item: object) -> tuple[V, ...]:
    return tuple(each for each in items if each != item)


def including(items: tuple[V, ...], item: V | None) -> tuple[V, ...]:
    return items if item is None or item in items else (*items, item)


def advance(picture: Picture, series: Series | None) -> None:
    if series:
        picture.series[series.key] = series


def unqueue(picture: Picture, train_id: int) -> None:
    rest = {place: without(queue, train_id) for place, queue in picture.queues.items()}
    picture.queues = {place: queue for place, queue in rest.items() if len(queue) > 1}


def set_queue(picture: Picture, place: Place | None, queue: tuple[int, ...] | None) -> None:
    if place and queue:
        picture.queues[place] = queue


def disturb(picture: Picture, *changed: Place | None) -> None:
    """Something new is in these places, so what was stated about their closure no longer holds."""
    drop(picture.clear_of_points, lambda place, _: place in changed)


def known_train(picture: Picture, event: TrainEvent, track: Track) -> Train:
    """The train as the picture or the roll has it, or else one that is nowhere yet."""
    if event.train_id in picture.trains:
        return picture.trains[event.train_id]
    new = Train(event.train_id, event.working, event.train, track, ())
    if entry := picture.roll.get(event.train_id):
        units = {name: getattr(entry, name) for name in ("coupled", "formation", "hold", "beside")}
        return replace(new, **units)
    return new


def put_beside(picture: Picture, train_id: int, others: Iterable[int]) -> None:
    """The train may share a place with each of the others, in the picture or on the roll."""
    tables: list[dict[int, Any]] = [picture.trains, picture.roll]
    for other in others:
        for table in tables:
            for one, partner in ((train_id, other), (other, train_id)):
                if one in table and one != partner:
                    change(table, one, beside=including(table[one].beside, partner))


def leave_clamps(picture: Picture, keys: Iterable[str]) -> None:
    for key in keys:
        picture.points[key] = replace(picture.points.get(key, PointsState()), clamp_left=True)


def forget_train(picture: Picture, train_id: int) -> None:
    del picture.trains[train_id]
    picture.moves.pop(train_id, None)
    unqueue(picture, train_id)
