"""Events that move a train, or give and end its authority to move."""

from dataclasses import replace
from datetime import datetime

from block.rules import events as e
from block.rules import places
from block.rules.apply.tables import (
    advance,
    change,
    fold,
    forget_train,
    including,
    unqueue,
    without,
)
from block.rules.places import Place
from block.rules.state import LastReport, Move, Picture, Train
from block.rules.values import Reverse


@fold.register
def _located(event: e.TrainLocated, picture: Picture, at: datetime) -> None:
    known = picture.trains.get(event.train_id)
    picture.trains[event.train_id] = Train(
        event.train_id,
        event.working,
        event.train,
        event.track,
        (event.place,),
        on_points=event.on_points,
        coupled=known.coupled if known else (),
    )
    unqueue(picture, event.train_id)
    if event.queue:
        picture.queues[event.place] = event.queue


@fold.register
def _gone(event: e.TrainRemoved | e.TrainReleased, picture: Picture, at: datetime) -> None:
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
        relies_on=event.relies_on,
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
        relies_on=event.relies_on,
    )


@fold.register
def _ticket_fault(event: e.TicketFaultReported, picture: Picture, at: datetime) -> None:
    change(picture.moves, event.train_id, ticket_fault=event.fault)


@fold.register
def _departed(event: e.TrainDeparted, picture: Picture, at: datetime) -> None:
    way, train = event.way, picture.trains[event.train_id]
    change(picture.moves, train.id, step="running", step_at=event.observed_at or at)
    picture.trains[train.id] = replace(
        train,
        track=way.track,
        places=including(without(train.places, way.origin), way.section),
        reverse=None,
        last_report=LastReport("departure", way.sender or way.receiver, event.move, way.origin),
    )


def _old_target(move: Move) -> Place | None:
    if not (move.replaces_ticket and move.way.section):
        return None
    ends = places.stations_of(move.way.section)
    platforms = {places.platform(code, track) for code in ends for track in places.TRACKS}
    return next((p for p in move.holds if p in platforms and p != move.way.target), None)


@fold.register
def _arrived(event: e.TrainArrived, picture: Picture, at: datetime) -> None:
    way, train = event.way, picture.trains[event.train_id]
    advance(picture, event.series)
    move = picture.moves.pop(train.id)
    unqueue(picture, train.id)
    report = LastReport("arrival", way.receiver, event.move, event.left, event.proved)
    picture.trains[train.id] = replace(
        train,
        track=places.track_of(way.target) or train.track,
        places=including(without(train.places, event.left), way.target),
        on_points=(),
        reverse=None,
        last_report=replace(
            report,
            took_ticket=bool(move.ticket) or move.replaces_ticket,
            old_target=_old_target(move),
        ),
        only_rumoured=False,
    )
    proven = picture.workings[event.working].proven
    change(picture.workings, event.working, proven=including(proven, event.proved))
    if way.receiver in picture.reports:
        picture.reports[way.receiver] = {**picture.reports[way.receiver], way.target: train.number}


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
        train = Train(event.train_id, event.working, event.train, event.way.track, ())
        picture.trains[train.id] = train
    picture.moves[event.train_id] = Move(
        event.move,
        event.kind,
        event.train_id,
        event.way,
        # A rescue train's platform is free only once its station has seen it leave.
        "handed" if event.kind == "rescue" else "running",
        at,
        event.holds,
        event.relies_on,
        speed_kmh=event.speed_kmh,
        rescues=event.rescues,
    )


@fold.register
def _coupled(event: e.TrainsCoupled, picture: Picture, at: datetime) -> None:
    rescuer, failed = picture.trains[event.train_id], picture.trains[event.failed_train_id]
    del picture.moves[rescuer.id]
    picture.trains[rescuer.id] = replace(
        rescuer,
        places=tuple(dict.fromkeys(rescuer.places + failed.places)),
        unlocated=rescuer.unlocated or failed.unlocated,
        coupled=(*rescuer.coupled, failed.number, *failed.coupled),
        on_points=failed.on_points,
        last_report=rescuer.last_report
        and replace(rescuer.last_report, rescued=replace(failed, last_report=None)),
    )
    picture.queues = {
        place: tuple(rescuer.id if each == failed.id else each for each in queue)
        for place, queue in picture.queues.items()
    }
    forget_train(picture, failed.id)


@fold.register
def _renumbered(event: e.TrainRenumbered, picture: Picture, at: datetime) -> None:
    change(picture.trains, event.train_id, number=event.new_train)
    for alarm in list(picture.alarms.values()):
        if (alarm.train, alarm.working) == (event.train, event.working):
            change(picture.alarms, alarm.id, train=event.new_train)


@fold.register
def _reverse_authorised(event: e.ReverseAuthorised, picture: Picture, at: datetime) -> None:
    change(picture.trains, event.train_id, reverse=Reverse(event.to, event.order_number))


@fold.register
def _report_withdrawn(event: e.ReportWithdrawn, picture: Picture, at: datetime) -> None:
    train = picture.trains[event.train_id]
    last = train.last_report
    failed = last.rescued if last else None
    platform = places.platform(last.station, train.track) if last and last.took_ticket else None
    parted = (failed.number, *failed.coupled) if failed else ()
    picture.trains[train.id] = replace(
        train,
        places=including(including(train.places, event.place), event.old_target),
        unlocated=True,
        doubted_arrival=platform or train.doubted_arrival,
        # Only an admission's arrival frees no place.
        only_rumoured=event.report == "arrival" and event.place is None,
        coupled=tuple(number for number in train.coupled if number not in parted),
        last_report=None,
    )
    proven = picture.workings[event.working].proven
    change(picture.workings, event.working, proven=without(proven, event.unproved))


@fold.register
def _irregular(event: e.IrregularMoveReported, picture: Picture, at: datetime) -> None:
    unknown = Train(event.train_id, event.working, event.train, event.track, ())
    train = picture.trains.get(event.train_id, unknown)
    picture.trains[train.id] = replace(
        train,
        places=including(including(train.places, event.place), event.old_target),
        unlocated=True,
        only_rumoured=train.only_rumoured or event.first_word,
    )
    unqueue(picture, train.id)
