"""Events that move a train, or give and end its authority to move."""

from dataclasses import replace
from datetime import datetime
from typing import Any

from block.rules import events as e
from block.rules import places
from block.rules.apply import known_trains
from block.rules.apply.tables import (
    advance,
    change,
    disturb,
    drop,
    fold,
    forget_train,
    including,
    known_train,
    put_beside,
    set_queue,
    unqueue,
    without,
)
from block.rules.paperwork import Paper
from block.rules.places import Place
from block.rules.state import DoubtfulArrival, LastReport, Move, Picture, Train
from block.rules.values import Reverse


@fold.register
def _located(event: e.TrainLocated, picture: Picture, at: datetime) -> None:
    known = known_train(picture, event, event.track)
    train = picture.trains[event.train_id] = Train(
        event.train_id,
        event.working,
        event.train,
        event.track,
        (event.place, *event.also, *event.fouls),
        on_points=event.on_points,
        coupled=known.coupled + event.coupled,
        fouls=event.fouls,
        formation=() if event.coupled else known.formation,
        beside=known.beside,
        hold=known.hold,
        briefed=known.briefed and known.working == event.working,
    )
    unqueue(picture, train.id)
    set_queue(picture, next(iter(train.sections), None), event.queue)
    disturb(picture, *train.places)
    if train.id in picture.roll and (event.retrieved or not picture.roll[train.id].ticket_out):
        del picture.roll[train.id]
    tables: list[dict[int, Any]] = [picture.roll, picture.trains]
    for table in tables:
        if event.parted_from in table:
            carrier = table[event.parted_from]
            change(picture.trains, train.id, hold=train.hold or carrier.hold)
            rest = without(carrier.coupled, train.number)
            change(table, event.parted_from, coupled=rest, formation=())
    put_beside(picture, train.id, event.beside)


@fold.register
def _gone(event: e.TrainRemoved | e.TrainReleased, picture: Picture, at: datetime) -> None:
    known_trains.dismiss(picture, event, at)
    # Another train may come with one of these numbers.
    drop(picture.drivers, lambda _, driver: picture.carrier_of(driver.train) == event.train)
    if not picture.roll.pop(event.train_id, None) or event.train_id in picture.trains:
        forget_train(picture, event.train_id)


@fold.register
def _requested(event: e.BlockRequested, picture: Picture, at: datetime) -> None:
    move = Move(event.move, "block", event.train_id, event.way, "requested", at)
    picture.moves[event.train_id] = move


@fold.register
def _approved(event: e.BlockApproved, picture: Picture, at: datetime) -> None:
    advance(picture, event.series)
    change(
        picture.moves,
        event.train_id,
        step="approved",
        step_at=at,
        holds=event.holds,
        relies_on=event.relies_on,
        record_number=event.record_number,
        approved_at=at,
        approved_on=event.date,
        passes=event.passes,
    )


@fold.register
def _holds_extended(event: e.HoldsExtended, picture: Picture, at: datetime) -> None:
    move = picture.moves[event.train_id]
    picture.moves[event.train_id] = replace(
        move,
        holds=move.holds + event.holds,
        relies_on=move.relies_on + event.relies_on,
        passes=move.passes + event.passes,
    )


@fold.register
def _read_back(event: e.RecordNumberReadBack, picture: Picture, at: datetime) -> None:
    change(picture.moves, event.train_id, step="read_back", step_at=at)


@fold.register
def _issued(event: e.TicketIssued, picture: Picture, at: datetime) -> None:
    picture.counters["ticket"] = picture.counters.get("ticket", 0) + 1
    change(
        picture.moves,
        event.train_id,
        step="ticketed",
        step_at=at,
        ticket=event.ticket,
        speed_kmh=event.speed_kmh,
        speed_reasons=event.speed_reasons,
        relies_on=event.relies_on,
        paper=Paper(1, "printer") if event.to_printer else Paper(),
    )


@fold.register
def _handed(event: e.TicketHanded, picture: Picture, at: datetime) -> None:
    change(picture.moves, event.train_id, step="handed", step_at=at)


@fold.register
def _voided(event: e.TicketVoided, picture: Picture, at: datetime) -> None:
    change(
        picture.moves,
        event.train_id,
        step="read_back",
        step_at=at,
        ticket=None,
        speed_kmh=None,
        speed_reasons=(),
        ticket_fault=None,
        paper=Paper(),
        relies_on=event.relies_on,
    )


@fold.register
def _ticket_fault(event: e.TicketFaultReported, picture: Picture, at: datetime) -> None:
    change(picture.moves, event.train_id, ticket_fault=event.fault)


@fold.register
def _departed(event: e.TrainDeparted, picture: Picture, at: datetime) -> None:
    way, train = event.way, picture.trains[event.train_id]
    change(
        picture.moves,
        train.id,
        step="running",
        step_at=event.observed_at or at,
        timed_from=event.timed_from,
    )
    picture.trains[train.id] = replace(
        train,
        track=way.track,
        places=including(
            train.places if event.frees_nothing else without(train.places, way.origin), way.section
        ),
        reverse=None,
        last_report=LastReport("departure", way.sender or way.receiver, event.move, way.origin),
    )
    set_queue(picture, way.section, event.queue)


def _old_target(move: Move) -> Place | None:
    if not (move.replaces_ticket and move.way.section):
        return None
    ends = places.stations_of(move.way.section)
    platforms = (
        p for p in move.holds if places.is_platform(p) and places.stations_of(p)[0] in ends
    )
    return next((place for place in platforms if place != move.way.target), None)


@fold.register
def _arrived(event: e.TrainArrived, picture: Picture, at: datetime) -> None:
    way, train = event.way, picture.trains[event.train_id]
    advance(picture, event.series)
    move = picture.moves.pop(train.id)
    unqueue(picture, train.id)
    report = LastReport("arrival", way.receiver, event.move, event.left, event.proved)
    still_in = tuple(each for each in train.places if each not in (event.left, *event.cleared))
    doubtful = DoubtfulArrival(event.move, event.still_held, event.would_prove)
    picture.trains[train.id] = replace(
        train,
        track=places.track_of(way.target) or train.track,
        places=including(train.places if event.frees_nothing else still_in, way.target),
        on_points=train.on_points if event.frees_nothing else (),
        fouls=(),
        beside=tuple(each.id for each in picture.trains_at(way.target) if each.id in train.beside),
        doubtful=doubtful if event.still_held else None,
        reverse=None,
        last_report=replace(
            report,
            took_ticket=bool(move.ticket) or move.replaces_ticket,
            old_target=_old_target(move),
            given_up=event.given_up,
            points=event.points,
            uncollected=event.ticket if event.uncollected else None,
        ),
        only_rumoured=False,
    )
    proven = picture.workings[event.working].proven
    change(picture.workings, event.working, proven=including(proven, event.proved))
    if way.receiver in picture.reports:
        picture.reports[way.receiver] = {**picture.reports[way.receiver], way.target: train.number}


@fold.register
def _doubt_settled(event: e.DoubtfulArrivalSettled, picture: Picture, at: datetime) -> None:
    train = picture.trains[event.train_id]
    last = train.last_report
    if last and last.move == event.move:
        last = replace(last, proved=event.proved)
    change(picture.trains, train.id, doubtful=None, last_report=last)
    proven = picture.workings[event.working].proven
    change(picture.workings, event.working, proven=including(proven, event.proved))


@fold.register
def _move_ended(
    event: e.BlockRefused | e.BlockCancelled | e.MoveWithdrawn, picture: Picture, at: datetime
) -> None:
    del picture.moves[event.train_id]
    if isinstance(event, e.BlockCancelled):
        advance(picture, event.series)
    if not picture.trains[event.train_id].places:
        forget_train(picture, event.train_id)


@fold.register
def _recalled(event: e.BlockRecalled, picture: Picture, at: datetime) -> None:
    change(picture.moves, event.train_id, recalled=True)


@fold.register
def _authorised(event: e.MoveAuthorised, picture: Picture, at: datetime) -> None:
    if event.kind == "admission":
        train = Train(
            event.train_id, event.working, event.train, event.way.track, (), coupled=event.coupled
        )
        picture.trains[train.id] = train
    if event.way.section:
        disturb(picture, event.way.section)
    picture.moves[event.train_id] = Move(
        event.move,
        event.kind,
        event.train_id,
        event.way,
        # A train that is sent into a section frees its platform only when it is seen to leave.
        "handed" if event.way.origin and event.way.section else "running",
        at,
        event.holds,
        event.relies_on,
        speed_kmh=event.speed_kmh,
        rescues=event.rescues,
        passes=event.passes,
        speed_reasons=event.speed_reasons,
        over_ticket=event.over_ticket,
    )


@fold.register
def _renumbered(event: e.TrainRenumbered, picture: Picture, at: datetime) -> None:
    known_trains.dismiss(picture, event, at)
    change(picture.trains, event.train_id, number=event.new_train)
    for alarm in list(picture.alarms.values()):
        if (alarm.train, alarm.working) == (event.train, event.working):
            change(picture.alarms, alarm.id, train=event.new_train)
    for order in event.orders:
        waiting = without(picture.orders[order].drivers_waiting, event.train)
        change(picture.orders, order, drivers_waiting=including(waiting, event.new_train))
    # Whoever had taken the new number was confirmed for some other train, or for none.
    for key, driver in list(picture.drivers.items()):
        if driver.train in (event.train, event.new_train):
            confirmed = driver.confirmed and driver.train == event.train
            change(picture.drivers, key, train=event.new_train, confirmed=confirmed)


@fold.register
def _reverse_authorised(event: e.ReverseAuthorised, picture: Picture, at: datetime) -> None:
    reverse = Reverse(event.to, event.order_number, event.track, event.speed_kmh)
    change(picture.trains, event.train_id, reverse=reverse)


@fold.register
def _reverse_withdrawn(event: e.ReverseWithdrawn, picture: Picture, at: datetime) -> None:
    change(picture.trains, event.train_id, reverse=None)


def _widened(picture: Picture, train: Train, *more: Place | None) -> tuple[Place, ...]:
    disturb(picture, *more)
    return tuple(dict.fromkeys([*train.places, *filter(None, more)]))


@fold.register
def _report_withdrawn(event: e.ReportWithdrawn, picture: Picture, at: datetime) -> None:
    train = picture.trains[event.train_id]
    last = train.last_report
    failed = last.rescued if last else None
    platform = places.platform(last.station, train.track) if last and last.took_ticket else None
    parted = (failed.number, *failed.coupled) if failed else ()
    picture.trains[train.id] = replace(
        train,
        places=_widened(picture, train, event.place, event.old_target, *event.also),
        fouls=(),
        unlocated=True,
        doubted_arrival=event.platform or platform or train.doubted_arrival,
        # Only an admission's arrival frees no place.
        only_rumoured=event.report == "arrival" and event.place is None,
        coupled=tuple(number for number in train.coupled if number not in parted),
        last_report=None,
    )
    proven = picture.workings[event.working].proven
    change(picture.workings, event.working, proven=without(proven, event.unproved))


@fold.register
def _irregular(event: e.IrregularMoveReported, picture: Picture, at: datetime) -> None:
    train = known_train(picture, event, event.track)
    picture.trains[train.id] = replace(
        train,
        places=_widened(picture, train, event.place, event.old_target, *event.also),
        fouls=(),
        on_points=tuple(dict.fromkeys(train.on_points + event.on_points)),
        unlocated=True,
        only_rumoured=train.only_rumoured or event.first_word,
    )
    unqueue(picture, train.id)
