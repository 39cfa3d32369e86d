"""Keeping the tickets in step with the log."""

from block.log.chain import Recorded
from block.log.live import Live
from block.rules import events as e
from tickets.models import RouteTicket

Status = RouteTicket.Status


def project(state: Live, recorded: Recorded) -> None:
    event = recorded.event
    ticket: str | None = getattr(event, "ticket", None)
    if ticket is None:
        return

    def update(**changes: object) -> None:
        RouteTicket.objects.filter(id=ticket).update(**changes)

    def end(status: Status, ended_by: str, **changes: object) -> None:
        update(status=status, ended_by=ended_by, ended_at=recorded.at, **changes)

    match event:
        case e.TicketIssued(way=way) if way.sender:
            RouteTicket.objects.create(
                id=ticket,
                line_id=state.line_id,
                working=event.working,
                block=event.move,
                record_number=event.record_number,
                train=event.train,
                track=way.track,
                from_station=way.sender,
                to_station=way.receiver,
                seal=state.line.stations[way.sender].name,
                signed_by=event.signed_by,
                date=event.date,
                order_number=event.order_number,
                speed_kmh=event.speed_kmh,
                speed_reasons=list(event.speed_reasons),
                first_train=event.first_train,
                first_train_stamp=event.first_train_stamp,
                reverse_order_number=event.reverse_order_number or "",
                issued_at=recorded.at,
            )
        case e.TicketCopyAsked():
            update(copy_number=event.copy_number)
        case e.TicketHanded():
            update(status=Status.HANDED)
        case e.TrainDeparted():
            update(status=Status.RUNNING)
        case e.BlockRecalled():
            update(recalled=True)
        case e.TicketFaultReported():
            update(fault=event.fault)
        case e.TrainArrived():
            end(Status.CANCELLED, "arrival", fault=event.ticket_fault or "")
        case e.TicketVoided():
            end(Status.VOIDED, "void", reason=event.reason, fault="lost" if event.lost else "")
        case e.MoveWithdrawn():
            end(Status.VOIDED, event.cause, reason=event.reason or "")
