"""What every record type shares, and how one is written and read."""

import re
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from pydantic import TypeAdapter

EVENT_VERSION = 1

TYPES: dict[str, type["Event"]] = {}
_NAMES: dict[type["Event"], str] = {}


@dataclass(frozen=True, kw_only=True)
class Event:
    """A subclass is a record type, named after it. One whose name ends in Event is only a base."""

    working: int | None = None

    def __init_subclass__(cls) -> None:
        if not cls.__name__.endswith("Event"):
            _NAMES[cls] = re.sub(r"(?<!^)(?=[A-Z])", "_", cls.__name__).lower()
            TYPES[_NAMES[cls]] = cls


@dataclass(frozen=True, kw_only=True)
class WorkingEvent(Event):
    working: int = field()


@dataclass(frozen=True, kw_only=True)
class TrainEvent(WorkingEvent):
    train: str
    train_id: int


@dataclass(frozen=True, kw_only=True)
class MoveEvent(TrainEvent):
    move: int


@cache
def _adapter(name: str) -> TypeAdapter[Event]:
    return TypeAdapter(TYPES[name])


def type_of(event: Event) -> str:
    return _NAMES[type(event)]


def encode(event: Event) -> dict[str, Any]:
    data: dict[str, Any] = _adapter(type_of(event)).dump_python(event, mode="json")
    return data


def decode(name: str, data: dict[str, Any]) -> Event:
    """An unknown type raises: skipping it would give a picture that looks right and is not."""
    if name not in TYPES:
        raise ValueError(f"unknown event type {name!r}")
    return _adapter(name).validate_python(data)
