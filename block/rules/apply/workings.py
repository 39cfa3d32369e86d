"""Events that start and end a working, and begin its preparation again."""

from dataclasses import replace
from datetime import datetime
from typing import Any

from block.rules import events as e
from block.rules.apply import known_trains
from block.rules.apply.tables import (
    advance,
    change,
    drop,
    fold,
    forget_train,
    including,
    leave_clamps,
    without,
)
from block.rules.paperwork import Driver
from block.rules.state import Picture, Working
from block.rules.values import confirmation_key


def _forget_positions(picture: Picture, working: Working) -> None:
    for train in picture.trains_of(working.id):
        forget_train(picture, train.id)
    drop(picture.reports, lambda station, _: station in working.stations)
    drop(picture.points, lambda key, _: key.partition(":")[0] in working.stations)
    drop(picture.proposals, lambda _, proposal: proposal.working == working.id)
    drop(picture.orders, lambda _, order: order.working == working.id)
    drop(picture.roll, lambda _, entry: entry.working == working.id)
    drop(picture.doubts, lambda station, _: station in working.stations)
    drop(picture.clear_of_points, lambda _, stations: set(stations) <= set(working.stations))


def _is_in_the_picture(picture: Picture, driver: Driver) -> bool:
    return picture.train_numbered(picture.carrier_of(driver.train)) is not None


@fold.register
def _declared(event: e.FailureDeclared, picture: Picture, at: datetime) -> None:
    picture.workings[event.working] = Working(
        event.working,
        event.stations,
        event.places,
        event.trains_expected,
        event.spacing,
        declared_at=at,
        reason=event.reason,
        extends=event.extends,
        paper_numbers_due=event.numbers_due,
        tickets_unknown=bool(event.numbers_due),
    )


@fold.register
def _extended(event: e.ZoneExtended, picture: Picture, at: datetime) -> None:
    change(
        picture.workings,
        event.working,
        stations=event.stations,
        places=event.places,
        trains_expected=event.trains_expected,
        paper_numbers_due=picture.workings[event.working].paper_numbers_due + event.numbers_due,
    )
    if event.numbers_due:
        change(picture.workings, event.working, tickets_unknown=True)
    if event.absorbed is None:
        return
    known_trains.absorb(picture, event.working, event.absorbed)
    if picture.workings.pop(event.absorbed).stopped:
        change(picture.workings, event.working, stopped=True)
    drop(picture.proposals, lambda _, proposal: proposal.working == event.absorbed)
    tables: list[dict[int, Any]] = [
        picture.trains,
        picture.parties,
        picture.sheets,
        picture.alarms,
        picture.orders,
        picture.roll,
    ]
    for table in tables:
        for key in [key for key, value in table.items() if value.working == event.absorbed]:
            change(table, key, working=event.working)


@fold.register
def _count_corrected(event: e.CountCorrected, picture: Picture, at: datetime) -> None:
    change(picture.workings, event.working, trains_expected=event.trains_expected)


@fold.register
def _platforms_reported(event: e.PlatformsReported, picture: Picture, at: datetime) -> None:
    picture.reports[event.station] = event.seen


@fold.register
def _started(event: e.BlockStarted, picture: Picture, at: datetime) -> None:
    stations = picture.workings[event.working].stations
    change(
        picture.workings,
        event.working,
        phase="in_force",
        order_number=event.order_number,
        start_order=event.order,
        unacknowledged=stations,
        tickets_unknown=False,
    )
    drop(picture.reports, lambda station, _: station in stations)


@fold.register
def _confirmed(event: e.SectionConfirmedClear, picture: Picture, at: datetime) -> None:
    confirmed = picture.workings[event.working].confirmed
    key = confirmation_key(event.place, event.direction)
    change(picture.workings, event.working, confirmed=including(confirmed, key))


@fold.register
def _spacing_changed(event: e.SpacingChanged, picture: Picture, at: datetime) -> None:
    change(picture.workings, event.working, spacing=event.spacing)


@fold.register
def _ended(event: e.BlockEnded, picture: Picture, at: datetime) -> None:
    change(picture.workings, event.working, phase="ending")


@fold.register
def _closed(event: e.WorkingClosed, picture: Picture, at: datetime) -> None:
    working = picture.workings.pop(event.working)
    picture.listings.pop(working.id, None)
    _forget_positions(picture, working)
    drop(picture.drivers, lambda _, driver: not _is_in_the_picture(picture, driver))
    drop(
        picture.closed,
        lambda place, _: place in working.places and place not in event.closures_staying,
    )
    leave_clamps(picture, event.clamps_staying)


@fold.register
def _returned(event: e.ReturnedToPreparing, picture: Picture, at: datetime) -> None:
    working = picture.workings[event.working]
    astray = {key: picture.trains[key] for key in event.astray if key in picture.trains}
    _forget_positions(picture, working)
    known_trains.begin_again(picture, working.id)
    # On paper, drivers may have changed trains and trains their numbers.
    for key, driver in list(picture.drivers.items()):
        if not _is_in_the_picture(picture, driver):
            picture.drivers[key] = Driver(driver.name, driver.train)
    picture.trains |= {
        key: replace(each, last_report=None, briefed=False) for key, each in astray.items()
    }
    for sheet in event.sheets_restarted:
        change(picture.sheets, sheet, done=dict.fromkeys(picture.sheets[sheet].done, 0))
    picture.roll |= {entry.train_id: entry for entry in event.roll}
    leave_clamps(picture, event.clamps_staying)
    change(
        picture.workings,
        working.id,
        phase="preparing",
        trains_expected=event.trains_expected,
        order_number=None,
        start_order=None,
        unacknowledged=(),
        confirmed=(),
        proven=(),
        paper_numbers_due=working.stations,
        on_paper=(),
        tickets_unknown=event.tickets_unknown,
        was_in_force=event.was_in_force,
    )


@fold.register
def _paper_number(event: e.PaperNumberStated, picture: Picture, at: datetime) -> None:
    due = picture.workings[event.working].paper_numbers_due
    change(picture.workings, event.working, paper_numbers_due=without(due, event.station))
    picture.numbers_lost.pop(event.station, None)
    for series in event.series:
        advance(picture, series)


@fold.register
def _put_on_roll(event: e.TrainPutOnRoll, picture: Picture, at: datetime) -> None:
    picture.roll[event.train_id] = event.entry
