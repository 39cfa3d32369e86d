"""The dispatch on an event's type, and the edits that its cases share."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import singledispatch
from typing import Any, TypeVar

from block.rules.events import Event
from block.rules.state import Picture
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


def forget_train(picture: Picture, train_id: int) -> None:
    del picture.trains[train_id]
    picture.moves.pop(train_id, None)
    unqueue(picture, train_id)
