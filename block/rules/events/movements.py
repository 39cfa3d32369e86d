"""Every other authority, and coupling and uncoupling."""

from dataclasses import dataclass
from typing import Literal

from block.rules.events.base import MoveEvent, TrainEvent
from block.rules.places import Place, Track
from block.rules.values import (
    MoveKind,
    Way,
)


@dataclass(frozen=True, kw_only=True)
class MoveAuthorised(MoveEvent):
    """Any authority but a block. An admission also brings its train into the picture."""

    kind: MoveKind
    way: Way
    holds: tuple[Place, ...]
    relies_on: tuple[str, ...]
    speed_kmh: int | None = None
    rescues: int | None = None
    passes: tuple[Place, ...] = ()
    speed_reasons: tuple[str, ...] = ()
    coupled: tuple[str, ...] = ()
    """The failed trains that an admitted one brings with it."""
    over_ticket: bool | None = None
    """Whether the order replaces a ticket, which may still be in the cab."""


@dataclass(frozen=True, kw_only=True)
class MoveWithdrawn(MoveEvent):
    """The move ends without an arrival. Its train stays where it was last reported."""

    ticket: str | None
    cause: Literal["cancelled", "located", "set_back", "ordered", "paper"]
    reason: str | None = None


@dataclass(frozen=True, kw_only=True)
class TrainsCoupled(TrainEvent):
    """Only in older logs, where a rescue counted as coupled on its departure."""

    failed_train: str
    failed_train_id: int


@dataclass(frozen=True, kw_only=True)
class CouplingReported(MoveEvent):
    """The rescue ends, and the two are one train with this extent."""

    failed_train: str
    failed_train_id: int
    places: tuple[Place, ...]
    fouls: tuple[Place, ...]
    on_points: tuple[str, ...]
    formation: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class TrainUncoupled(TrainEvent):
    """One unit is a train again. Unless it is `unlocated`, it has the other's extent."""

    from_train: str
    from_train_id: int
    places: tuple[Place, ...]
    unlocated: bool
    queue: tuple[int, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class TrainReleased(TrainEvent):
    place: Place


@dataclass(frozen=True, kw_only=True)
class TrainRenumbered(TrainEvent):
    new_train: str
    station: str


@dataclass(frozen=True, kw_only=True)
class ReverseAuthorised(TrainEvent):
    to: str
    order_number: str
    track: Track | None = None
    speed_kmh: int | None = None


@dataclass(frozen=True, kw_only=True)
class ReverseWithdrawn(TrainEvent):
    order_number: str
    reason: str
