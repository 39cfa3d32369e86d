"""Blocks, and the holds that the database guards."""

from block import models
from block.chain import Recorded
from block.live import Live
from block.rules import events as e
from block.sql import Rows, insert


def project(state: Live, recorded: Recorded) -> None:
    event, at, line_id = recorded.event, recorded.at, state.line_id
    if not isinstance(event, e.MoveEvent):
        return
    number = event.move

    def update(**changes: object) -> None:
        Rows(models.Block, line_id=line_id, number=number).update(**changes)

    def close(outcome: str, **changes: object) -> None:
        update(**{"outcome": outcome, "closed_at": at, **changes})
        Rows(models.Hold, line_id=line_id, block=number).delete()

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
            if event.way.target == event.way.section:
                # A rescue train has then reached the failed one, and the two are one.
                close("arrived")
        case e.TrainArrived():
            number_given = event.record_number or ""
            close("arrived", closed_at=event.observed_at or at, closing_record_number=number_given)
        case e.BlockCancelled():
            close("cancelled", closing_record_number=event.record_number or "")
        case e.BlockRefused():
            close("refused")
        case e.MoveWithdrawn():
            close("withdrawn")
    if isinstance(event, e.BlockApproved | e.MoveAuthorised):
        insert(*(models.Hold(line_id=line_id, place=place, block=number) for place in event.holds))
