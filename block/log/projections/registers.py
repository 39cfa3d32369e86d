"""Shifts, the order register and route sheets."""

from datetime import UTC

from block import models
from block.log.chain import Recorded
from block.log.live import Live
from block.rules import events as e
from block.rules.routes import points_name


def project(state: Live, recorded: Recorded) -> None:
    event, at, line_id = recorded.event, recorded.at, state.line_id
    match event:
        case e.DutyTaken():
            models.Shift.objects.create(
                line_id=line_id,
                number=event.shift,
                station=event.station,
                officer=event.name,
                relieved=event.relieved or "",
                dispatcher=recorded.by["name"] if event.by_telephone else "",
                signed_for={
                    "trains": list(event.trains),
                    "blocks": list(event.blocks),
                    "tickets": list(event.tickets),
                },
                started_at=at,
            )
        case e.OrderGiven():
            order = models.DispatchOrder.objects.create(
                line_id=line_id,
                serial=event.order,
                working=event.working,
                order_number=event.order_number,
                template=event.template,
                details=event.details,
                dispatcher=recorded.by["name"],
                given_at=at,
            )
            models.Addressee.objects.bulk_create(
                [models.Addressee(order=order, station=code) for code in event.stations]
                + [models.Addressee(order=order, driver=train) for train in event.drivers]
            )
        case e.OrderAcknowledged():
            models.Addressee.objects.filter(
                order__line_id=line_id,
                order__serial=event.order,
                station=event.station or "",
                driver=event.driver or "",
                read_at=None,
            ).update(read_back_by=event.read_back_by, received_by=event.received_by, read_at=at)
        case e.DriverAddedToOrder():
            order = models.DispatchOrder.objects.get(line_id=line_id, serial=event.order)
            models.Addressee.objects.create(order=order, driver=event.train)
        case e.TrainRenumbered() if event.orders:
            models.Addressee.objects.filter(
                order__line_id=line_id, order__serial__in=event.orders, driver=event.train
            ).filter(read_at=None).update(driver=event.new_train)
        case e.RouteSheetOpened():
            models.RouteSheet.objects.create(
                line_id=line_id,
                number=event.sheet,
                working=event.working,
                station=event.station,
                platform=event.platform,
                to=event.to,
                track=event.track,
                train=event.train or "",
                positions=sorted([points_name(key), to] for key, to in event.positions.items()),
                people=[list(pair) for pair in zip(event.people, event.grades, strict=True)],
                opened_by=recorded.signature,
                opened_at=at,
            )
        case e.RedLampPlaced() | e.PointsWorked() | e.RouteSheetClosed():
            _work_sheet(line_id, event, recorded)


def _work_sheet(
    line_id: int, event: e.RedLampPlaced | e.PointsWorked | e.RouteSheetClosed, recorded: Recorded
) -> None:
    sheet = models.RouteSheet.objects.get(line_id=line_id, number=event.sheet)
    match event:
        case e.RedLampPlaced():
            sheet.lamp_at = recorded.at
        case e.PointsWorked():
            step = {
                "points": points_name(event.points),
                "step": event.step,
                "at": recorded.at.astimezone(UTC).isoformat(),
                "by": recorded.signature,
                "gap_mm": event.gap_mm,
                "locked": event.locked,
            }
            sheet.steps.append({key: value for key, value in step.items() if value is not None})
        case e.RouteSheetClosed():
            sheet.closed_at, sheet.abandoned_because = recorded.at, event.reason or ""
    sheet.save()
