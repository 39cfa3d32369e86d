"""Setting routes, by hand and from the panel."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from block.rules.commands.base import Flag, Id, StationCommand
from block.rules.places import Track
from block.rules.routes import Position
from block.rules.text import N_, Code, Name, Number, Prose, fault
from block.rules.values import PanelOperation, PointsStep

Grade = Literal["attendant", "duty_officer", "station_master"]


class OnSheet(StationCommand):
    """A step on the track, recorded on the route-setters' phone or by the control room."""

    roles = frozenset({"station", "platform"})
    needs_duty = False

    sheet: Id | None = None


class OpenRouteSheet(StationCommand, label=N_("Set the route by hand")):
    """Send two people to set the route from a platform to a neighbour or a siding."""

    do: Literal["open_route_sheet"]
    platform: Track
    to: Code
    track: Track | None = None
    leader: Name
    leader_grade: Grade
    second: Name
    second_grade: Grade = "attendant"
    train: Number | None = None


class PlaceRedLamp(OnSheet, label=N_("Set the red lamp")):
    """The red lamp stands about 15 m out, on the side from which trains come."""

    do: Literal["place_red_lamp"]


class WorkPoints(OnSheet, label=N_("Work the points")):
    """One of the six steps. `confirm` needs `position` and `gap_mm`; `clamp` takes `locked`."""

    do: Literal["work_points"]
    points: Code
    step: PointsStep
    position: Position | None = None
    gap_mm: Annotated[float, Field(ge=0, le=200, strict=True)] | None = None
    locked: Flag = True

    @model_validator(mode="after")
    def _confirms_what_was_seen(self) -> Self:
        for name in ("position", "gap_mm"):
            if self.step == "confirm" and getattr(self, name) is None:
                raise fault(N_("is required"), field=name)
        return self


class CloseRouteSheet(OnSheet, label=N_("Report the route set")):
    """The route is set, and people and tools are clear."""

    do: Literal["close_route_sheet"]


class AbandonRouteSheet(OnSheet, label=N_("Give the route up")):
    """People and tools are clear, but the route is not set."""

    do: Literal["abandon_route_sheet"]
    reason: Prose


class OperatePoints(StationCommand, label=N_("Record a panel operation")):
    """Record an operation on the control panel. `confirm` names the points a second time."""

    do: Literal["operate_points"]
    points: Code
    operation: PanelOperation
    confirm: Code | None = None
    train: Number | None = None


class InspectPoints(StationCommand, label=N_("Inspect points under a train")):
    """Record how points lie under a stranded train, as two people saw and secured them."""

    do: Literal["inspect_points"]
    points: Code
    position: Position
    checked_with: Name


class ReportPointsDoubtful(StationCommand, label=N_("Report doubtful points")):
    """The points may have moved, or may not hold."""

    roles = frozenset({"station", "platform"})
    needs_duty = False

    do: Literal["report_points_doubtful"]
    points: Code
    reason: Prose


class RemoveClamp(StationCommand, label=N_("Report a clamp removed")):
    """The clamp is off."""

    do: Literal["remove_clamp"]
    points: Code
