"""Points, worked by hand or from the panel."""

from dataclasses import dataclass

from block.rules.events.base import Event, WorkingEvent
from block.rules.places import Place, Track
from block.rules.routes import Position
from block.rules.values import (
    PanelOperation,
    PointsStep,
)


@dataclass(frozen=True, kw_only=True)
class RouteSheetOpened(WorkingEvent):
    sheet: int
    station: str
    platform: Track
    to: str
    track: Track
    positions: dict[str, Position]
    to_work: tuple[str, ...]
    people: tuple[str, ...]
    grades: tuple[str, ...]
    places: tuple[Place, ...]
    train: str | None
    clamps_left: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class RedLampPlaced(WorkingEvent):
    sheet: int
    station: str


@dataclass(frozen=True, kw_only=True)
class PointsWorked(WorkingEvent):
    sheet: int
    station: str
    points: str
    step: PointsStep
    position: Position
    gap_mm: float | None = None
    locked: bool | None = None


@dataclass(frozen=True, kw_only=True)
class RouteSheetClosed(WorkingEvent):
    """People and tools are clear. With a reason, the route was given up unfinished."""

    sheet: int
    station: str
    reason: str | None = None
    clamps_left: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class PanelOperated(WorkingEvent):
    station: str
    points: str
    operation: PanelOperation


@dataclass(frozen=True, kw_only=True)
class PointsInspected(WorkingEvent):
    station: str
    points: str
    position: Position
    checked_with: str


@dataclass(frozen=True, kw_only=True)
class PointsDoubted(WorkingEvent):
    station: str
    points: str
    reason: str | None
    clamp_left: bool
    run_over_by: str | None = None


@dataclass(frozen=True, kw_only=True)
class ClampRemoved(Event):
    station: str
    points: str
