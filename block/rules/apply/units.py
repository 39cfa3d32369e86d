"""Events that make one train of two, and two of one."""

from dataclasses import replace
from datetime import datetime

from block.rules import events as e
from block.rules.apply.tables import (
    change,
    disturb,
    fold,
    forget_train,
    put_beside,
    set_queue,
    without,
)
from block.rules.state import Picture, Train


@fold.register
def _coupled_on_departure(event: e.TrainsCoupled, picture: Picture, at: datetime) -> None:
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
def _coupled(event: e.CouplingReported, picture: Picture, at: datetime) -> None:
    rescuer, failed = picture.trains[event.train_id], picture.trains[event.failed_train_id]
    del picture.moves[rescuer.id]
    picture.trains[rescuer.id] = replace(
        rescuer,
        places=event.places,
        fouls=event.fouls,
        on_points=event.on_points,
        unlocated=rescuer.unlocated or failed.unlocated,
        coupled=(*rescuer.coupled, failed.number, *failed.coupled),
        formation=event.formation,
        hold=rescuer.hold or failed.hold,
        last_report=None,
        beside=without(rescuer.beside, failed.id),
    )
    put_beside(picture, rescuer.id, failed.beside)
    forget_train(picture, failed.id)
    disturb(picture, *event.places)


@fold.register
def _uncoupled(event: e.TrainUncoupled, picture: Picture, at: datetime) -> None:
    other = picture.trains[event.from_train_id]
    picture.trains[event.train_id] = Train(
        event.train_id,
        event.working,
        event.train,
        other.track,
        event.places,
        unlocated=event.unlocated,
        on_points=other.on_points,
        fouls=() if event.unlocated else other.fouls,
        hold=other.hold,
    )
    put_beside(picture, event.train_id, (other.id, *other.beside))
    # Withdrawing its last report could no longer say where both of them are.
    change(
        picture.trains,
        other.id,
        coupled=without(other.coupled, event.train),
        formation=(),
        last_report=None,
    )
    for place in other.stands_in:
        set_queue(picture, place, event.queue)
