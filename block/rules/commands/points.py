"""Setting routes, by hand and from the panel."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from block.rules.commands.base import Asked, Flag, Id, StationCommand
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

    platform: Track
    to: Code
    track: Track | None = None
    leader: Annotated[Name, Asked(N_("Leader's name"))]
    leader_grade: Annotated[Grade, Asked(N_("Leader's grade"))]
    second: Annotated[Name, Asked(N_("Second person's name"))]
    second_grade: Annotated[Grade, Asked(N_("Second person's grade"))] = "attendant"
    train: Number | None = None


class PlaceRedLamp(OnSheet, label=N_("Set the red lamp")):
    """The red lamp stands about 15 m out, on the side from which trains come."""


class WorkPoints(OnSheet, label=N_("Work the points")):
    """One of the six steps. `confirm` needs `position` and `gap_mm`; `clamp` takes `locked`."""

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


class AbandonRouteSheet(OnSheet, label=N_("Give the route up")):
    """People and tools are clear, but the route is not set."""

    reason: Prose


class OperatePoints(StationCommand, label=N_("Record a panel operation")):
    """Record an operation on the control panel. `confirm` names the points a second time."""

    points: Code
    operation: Annotated[PanelOperation, Asked(N_("Operation"))]
    confirm: Annotated[
        Code | None, Asked(N_("To unlock, force or withdraw: the points' name once more"))
    ] = None
    train: Number | None = None


class InspectPoints(StationCommand, label=N_("Inspect points under a train")):
    """Record how points lie under a stranded train, as two people saw and secured them."""

    points: Code
    position: Annotated[Position, Asked(N_("They lie"))]
    checked_with: Annotated[Name, Asked(N_("Checked and secured with"))]


class ReportPointsDoubtful(StationCommand, label=N_("Report doubtful points")):
    """The points may have moved, or may not hold."""

    roles = frozenset({"station", "platform"})
    needs_duty = False

    points: Code
    reason: Prose


class RemoveClamp(StationCommand, label=N_("Report a clamp removed")):
    """The clamp is off."""

    points: Code
