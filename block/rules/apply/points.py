"""Events at points, by hand or from the panel."""

from datetime import datetime
from typing import Any

from block.rules import events as e
from block.rules.apply.tables import change, fold, leave_clamps
from block.rules.state import Picture, PointsState, Sheet

_PANEL_EFFECTS: dict[str, dict[str, Any]] = {
    "set_normal": {"position": "normal"},
    "set_reverse": {"position": "reverse"},
    "lock": {"secured_by": "panel", "doubtful": False},
    "unlock": {"secured_by": None},
    "force": {"forced": True},
    "withdraw_force": {"forced": False},
}


@fold.register
def _opened(event: e.RouteSheetOpened, picture: Picture, at: datetime) -> None:
    picture.sheets[event.sheet] = Sheet(
        event.sheet,
        event.working,
        event.station,
        event.platform,
        event.to,
        event.track,
        event.positions,
        dict.fromkeys(event.to_work, 0),
        event.people,
        event.places,
    )
    # From the moment that people set out with a crank, nobody can vouch for these points.
    for key in event.to_work:
        picture.points.pop(key, None)
    leave_clamps(picture, event.clamps_left)


@fold.register
def _lamp_placed(event: e.RedLampPlaced, picture: Picture, at: datetime) -> None:
    change(picture.sheets, event.sheet, lamp=True)


@fold.register
def _worked(event: e.PointsWorked, picture: Picture, at: datetime) -> None:
    done = picture.sheets[event.sheet].done
    change(picture.sheets, event.sheet, done={**done, event.points: done[event.points] + 1})


@fold.register
def _sheet_closed(event: e.RouteSheetClosed, picture: Picture, at: datetime) -> None:
    sheet = picture.sheets.pop(event.sheet)
    if event.reason is None:
        for key in sheet.done:
            picture.points[key] = PointsState(sheet.positions[key], "clamp")
    leave_clamps(picture, event.clamps_left)


@fold.register
def _panel_operated(event: e.PanelOperated, picture: Picture, at: datetime) -> None:
    picture.points.setdefault(event.points, PointsState())
    change(picture.points, event.points, **_PANEL_EFFECTS[event.operation])


@fold.register
def _inspected(event: e.PointsInspected, picture: Picture, at: datetime) -> None:
    picture.points[event.points] = PointsState(event.position, "clamp")


@fold.register
def _doubted(event: e.PointsDoubted, picture: Picture, at: datetime) -> None:
    forced = picture.points.get(event.points, PointsState()).forced
    state = PointsState(forced=forced, doubtful=True, clamp_left=event.clamp_left)
    picture.points[event.points] = state
    for sheet in list(picture.sheets.values()):
        if event.points in sheet.done:
            change(picture.sheets, sheet.id, done={**sheet.done, event.points: 0})


@fold.register
def _clamp_removed(event: e.ClampRemoved, picture: Picture, at: datetime) -> None:
    change(picture.points, event.points, position=None, secured_by=None, clamp_left=False)
    if picture.points[event.points] == PointsState():
        del picture.points[event.points]
