"""Points, worked by hand or from the panel."""

from block.rules.events.base import Event, WorkingEvent, event
from block.rules.places import Place, Track
from block.rules.routes import Position
from block.rules.text import N_
from block.rules.values import PanelOperation, PointsStep


@event(N_("{station} began to set a route by hand, sheet {sheet}: {people}."))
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


@event(N_("The red lamp was set at {station}, sheet {sheet}."))
class RedLampPlaced(WorkingEvent):
    sheet: int
    station: str


@event(N_("Points {points} at {station}, {position}: {step}."))
class PointsWorked(WorkingEvent):
    sheet: int
    station: str
    points: str
    step: PointsStep
    position: Position
    gap_mm: float | None = None
    locked: bool | None = None


@event(
    N_("{station} reported the route of sheet {sheet} set."),
    given_up=N_("{station} gave up the route of sheet {sheet}."),
)
class RouteSheetClosed(WorkingEvent):
    """People and tools are clear. With a reason, the route was given up unfinished."""

    sheet: int
    station: str
    reason: str | None = None
    clamps_left: tuple[str, ...] = ()


@event(N_("Points {points} on the panel at {station}: {operation}."))
class PanelOperated(WorkingEvent):
    station: str
    points: str
    operation: PanelOperation


@event(N_("Points {points} at {station} were inspected: {position}."))
class PointsInspected(WorkingEvent):
    station: str
    points: str
    position: Position
    checked_with: str


@event(
    N_("Points {points} at {station} were reported doubtful."),
    run_over_by=N_(
        "Points {points} at {station} are in doubt: train {run_over_by} may have run over them."
    ),
    remark=N_("Points {points} in doubt"),
)
class PointsDoubted(WorkingEvent):
    station: str
    points: str
    reason: str | None
    clamp_left: bool
    run_over_by: str | None = None


@event(
    N_("The clamp was removed from points {points} at {station}."),
    remark=N_("Clamp removed from points {points}"),
)
class ClampRemoved(Event):
    station: str
    points: str
