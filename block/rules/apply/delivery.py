"""Events about the ticket's paper and the drivers' phones. None of them touches a place."""

from dataclasses import replace
from datetime import datetime
from typing import Any

from block.rules import events as e
from block.rules.apply.tables import change, drop, fold
from block.rules.paperwork import Check, Driver, Paper
from block.rules.state import Order, Picture


def _note(picture: Picture, train_id: int, **changes: Any) -> None:
    change(picture.moves, train_id, paper=replace(picture.moves[train_id].paper, **changes))


@fold.register
def _copy_asked(event: e.TicketCopyAsked, picture: Picture, at: datetime) -> None:
    change(picture.moves, event.train_id, paper=Paper(event.copy_number, event.medium))


@fold.register
def _printing(event: e.PrintingReported, picture: Picture, at: datetime) -> None:
    for train_id in event.concerns:
        _note(picture, train_id, outcome=event.printing)


@fold.register
def _fetched(event: e.TicketFetched, picture: Picture, at: datetime) -> None:
    _note(picture, event.train_id, fetched_by=event.name)


@fold.register
def _checked(event: e.TicketChecked, picture: Picture, at: datetime) -> None:
    for train_id in event.concerns:
        _note(picture, train_id, check=Check(event.verdict, event.checked_by, event.name, at))


@fold.register
def _collected(event: e.TicketCollected, picture: Picture, at: datetime) -> None:
    move, last = picture.moves.get(event.train_id), picture.trains[event.train_id].last_report
    if move and move.ticket == event.ticket:
        _note(picture, event.train_id, collected_by=event.name)
    elif last:
        change(picture.trains, event.train_id, last_report=replace(last, uncollected=None))


@fold.register
def _wrong_found(event: e.WrongTicketFound, picture: Picture, at: datetime) -> None:
    pass


@fold.register
def _asked(event: e.DriverAsked, picture: Picture, at: datetime) -> None:
    known = picture.drivers.get(event.driver)
    if not (known and known.train == event.train):
        picture.drivers[event.driver] = Driver(event.name, event.train)


@fold.register
def _confirmed(event: e.DriverConfirmed, picture: Picture, at: datetime) -> None:
    driver = picture.drivers[event.driver]
    drop(picture.drivers, lambda _, each: each.confirmed and each.train == event.train)
    picture.drivers[event.driver] = replace(driver, confirmed=True)


@fold.register
def _left(event: e.DriverLeft, picture: Picture, at: datetime) -> None:
    del picture.drivers[event.driver]


@fold.register
def _position(event: e.PositionReported, picture: Picture, at: datetime) -> None:
    change(picture.drivers, event.driver, place=event.place, track=event.track, said_at=at)


@fold.register
def _added(event: e.DriverAddedToOrder, picture: Picture, at: datetime) -> None:
    read_by_all = Order(
        event.order, event.working, event.order_number, "start_block", event.details, (), ()
    )
    order = picture.orders.get(event.order, read_by_all)
    picture.orders[order.id] = replace(order, drivers_waiting=(*order.drivers_waiting, event.train))
