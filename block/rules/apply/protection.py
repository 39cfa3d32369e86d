"""Events that protect the line: stops, holds, closures, restrictions and alarms."""

from datetime import datetime
from typing import Any

from block.rules import events as e
from block.rules.apply.tables import change, disturb, fold, including
from block.rules.state import Alarm, Picture, Restriction


@fold.register
def _stopped(event: e.ZoneStopped | e.ZoneResumed, picture: Picture, at: datetime) -> None:
    change(picture.workings, event.working, stopped=isinstance(event, e.ZoneStopped))


@fold.register
def _place_closed(event: e.PlaceClosed, picture: Picture, at: datetime) -> None:
    earlier = [picture.closed[event.place]] if event.again else []
    picture.closed[event.place] = "; ".join([*earlier, event.reason])
    disturb(picture, event.place)


@fold.register
def _stated_clear(event: e.StatedClearOfPoints, picture: Picture, at: datetime) -> None:
    stated = picture.clear_of_points.get(event.place, ())
    picture.clear_of_points[event.place] = including(stated, event.station)


@fold.register
def _place_reopened(event: e.PlaceReopened, picture: Picture, at: datetime) -> None:
    del picture.closed[event.place]
    disturb(picture, event.place)
    if event.unproved:
        proven = picture.workings[event.working].proven
        rest = tuple(key for key in proven if key not in event.unproved)
        change(picture.workings, event.working, proven=rest)


@fold.register
def _held(event: e.TrainHeld, picture: Picture, at: datetime) -> None:
    table: dict[int, Any] = picture.trains if event.train_id in picture.trains else picture.roll
    reasons = (table[event.train_id].hold, event.reason)
    change(table, event.train_id, hold="; ".join(filter(None, reasons)))


@fold.register
def _hold_lifted(event: e.HoldLifted, picture: Picture, at: datetime) -> None:
    change(picture.trains, event.train_id, hold=None)


@fold.register
def _restricted(event: e.SpeedRestricted, picture: Picture, at: datetime) -> None:
    picture.restrictions[event.restriction] = Restriction(
        event.restriction, event.places, event.speed_kmh, event.order_number, event.reason
    )


@fold.register
def _restriction_lifted(event: e.RestrictionLifted, picture: Picture, at: datetime) -> None:
    del picture.restrictions[event.restriction]


@fold.register
def _alarm_raised(event: e.AlarmRaised, picture: Picture, at: datetime) -> None:
    picture.alarms[event.alarm] = Alarm(
        event.alarm,
        event.working,
        event.kind,
        at,
        event.train,
        event.places,
        event.stations,
        event.facts,
    )


@fold.register
def _alarm_ended(
    event: e.AlarmAcknowledged | e.ReminderEnded, picture: Picture, at: datetime
) -> None:
    del picture.alarms[event.alarm]
