"""What every record type shares, and how one is written and read."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any, ClassVar, TypeVar, dataclass_transform

from pydantic import TypeAdapter
from pydantic.alias_generators import to_snake

EVENT_VERSION = 1

TYPES: dict[str, type["Event"]] = {}
_NAMES: dict[type["Event"], str] = {}


@dataclass(frozen=True, kw_only=True)
class Event:
    """A subclass is a record type, named after it. One whose name ends in Event is only a base."""

    sentences: ClassVar[dict[str, str]] = {}
    log_remark: ClassVar[str] = ""

    working: int | None = None

    def __init_subclass__(cls) -> None:
        if not cls.__name__.endswith("Event"):
            _NAMES[cls] = to_snake(cls.__name__)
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


_E = TypeVar("_E", bound=Event)


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(field,))
def event(sentence: str, remark: str = "", **variants: str) -> Callable[[type[_E]], type[_E]]:
    """Make a record type, with its sentence for review and any remark for the train log.

    A variant is used instead when the field of its name is set, the first such winning. It may also
    be named after a value of `fault`, `kind`, `report` or `outcome`, or `given_up` for a reason.
    """

    def worded(cls: type[_E]) -> type[_E]:
        cls.sentences, cls.log_remark = {"": sentence, **variants}, remark
        return dataclass(frozen=True, kw_only=True)(cls)

    return worded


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
