"""Starting and ending a working."""

from dataclasses import dataclass
from typing import Any, Literal

from block.rules.events.base import TrainEvent, WorkingEvent
from block.rules.line_format import Spacing
from block.rules.places import Place, Track
from block.rules.values import (
    RollEntry,
    Series,
)


@dataclass(frozen=True, kw_only=True)
class FailureDeclared(WorkingEvent):
    stations: tuple[str, ...]
    places: tuple[Place, ...]
    trains_expected: int
    spacing: Spacing
    reason: str | None
    line: dict[str, Any]
    extends: int | None = None
    numbers_due: tuple[str, ...] = ()
    """The stations that must state their last record number, after a restored backup."""


@dataclass(frozen=True, kw_only=True)
class ZoneExtended(WorkingEvent):
    """With `absorbed`, that working was the new part, and its trains now belong to this one."""

    stations: tuple[str, ...]
    places: tuple[Place, ...]
    trains_expected: int
    absorbed: int | None = None
    numbers_due: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class CountCorrected(WorkingEvent):
    trains_expected: int
    reason: str


@dataclass(frozen=True, kw_only=True)
class TrainLocated(TrainEvent):
    """The train is in `place` and `also`, blocks `fouls`, and is nowhere else."""

    place: Place
    track: Track
    on_points: tuple[str, ...] = ()
    queue: tuple[int, ...] | None = None
    reason: str | None = None
    also: tuple[Place, ...] = ()
    fouls: tuple[Place, ...] = ()
    retrieved: bool = False
    parted_from: int | None = None
    """The train on the roll that this one was coupled to."""
    coupled: tuple[str, ...] = ()
    """Failed trains that it turns out to have with it."""
    beside: tuple[int, ...] = ()
    """The trains that it is found to share a platform or siding with."""


@dataclass(frozen=True, kw_only=True)
class TrainRemoved(TrainEvent):
    reason: str
    from_roll: bool = False
    retrieved: bool = False


@dataclass(frozen=True, kw_only=True)
class PlatformsReported(WorkingEvent):
    station: str
    seen: dict[Place, str | None]


@dataclass(frozen=True, kw_only=True)
class BlockStarted(WorkingEvent):
    order_number: str


@dataclass(frozen=True, kw_only=True)
class SectionConfirmedClear(WorkingEvent):
    place: Place
    direction: Track


@dataclass(frozen=True, kw_only=True)
class SpacingChanged(WorkingEvent):
    spacing: Spacing


@dataclass(frozen=True, kw_only=True)
class BlockEnded(WorkingEvent):
    order_number: str
    repair_reported_by: str | None


@dataclass(frozen=True, kw_only=True)
class WorkingClosed(WorkingEvent):
    how: Literal["restored", "abandoned"]
    reason: str | None = None
    confirmed_with: tuple[str, ...] = ()
    closures_staying: tuple[Place, ...] = ()
    clamps_staying: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ReturnedToPreparing(WorkingEvent):
    trains_expected: int
    reason: str
    roll: tuple[RollEntry, ...] = ()
    astray: tuple[int, ...] = ()
    """The trains that keep their places, because they may be outside the zone."""
    clamps_staying: tuple[str, ...] = ()
    after_restore: bool = False
    tickets_unknown: bool = False
    was_in_force: bool = False
    sheets_restarted: tuple[int, ...] = ()


@dataclass(frozen=True, kw_only=True)
class TrainPutOnRoll(TrainEvent):
    """It has run into a part that is being prepared, or the train that towed it is struck off."""

    entry: RollEntry


@dataclass(frozen=True, kw_only=True)
class PaperNumberStated(WorkingEvent):
    station: str
    record_numbers: tuple[str, ...]
    series: tuple[Series, ...]
