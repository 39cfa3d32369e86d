"""Blocks, and the holds that the database guards."""

from block import models
from block.log.chain import Recorded
from block.log.live import Live
from block.models.sql import Rows, insert
from block.rules import events as e


def project(state: Live, recorded: Recorded) -> None:
    event, at, line_id = recorded.event, recorded.at, state.line_id
    if isinstance(event, e.TrainsCoupled):
        # The older record does not name the rescue that it ends.
        rescue = models.Block.objects.get(line_id=line_id, train_id=event.train_id, outcome="live")
        number = rescue.number
    elif isinstance(event, e.MoveEvent):
        number = event.move
    else:
        return

    def update(**changes: object) -> None:
        Rows(models.Block, line_id=line_id, number=number).update(**changes)

    def close(outcome: str, **changes: object) -> None:
        update(**{"outcome": outcome, "closed_at": at, **changes})
        Rows(models.Hold, line_id=line_id, block=number).delete()

    def hold(places: tuple[str, ...]) -> None:
        if places:
            insert(*(models.Hold(line_id=line_id, place=place, block=number) for place in places))

    match event:
        case e.BlockRequested() | e.MoveAuthorised():
            block = models.Block(
                line_id=line_id,
                number=number,
                working=event.working,
                kind=event.kind if isinstance(event, e.MoveAuthorised) else "block",
                train=event.train,
                train_id=event.train_id,
                sender=event.way.sender or "",
                receiver=event.way.receiver,
                track=event.way.track,
                reverse=event.way.reverse,
                opened_at=at,
            )
            insert(block)
        case e.BlockApproved():
            update(record_number=event.record_number, approved_at=at)
        case e.TrainDeparted():
            update(departed_at=event.observed_at or at)
        case e.CouplingReported():
            close("arrived")
        case e.TrainsCoupled():
            close("arrived", closed_at=rescue.departed_at)
        case e.DoubtfulArrivalSettled():
            Rows(models.Hold, line_id=line_id, block=number).delete()
        case e.TrainArrived():
            number_given = event.record_number or ""
            close("arrived", closed_at=event.observed_at or at, closing_record_number=number_given)
            hold(event.still_held)
        case e.BlockCancelled():
            close("cancelled", closing_record_number=event.record_number or "")
        case e.BlockRefused():
            close("refused")
        case e.MoveWithdrawn():
            close("withdrawn")
    if isinstance(event, e.BlockApproved | e.MoveAuthorised | e.HoldsExtended):
        hold(event.holds)
