"""The line's stations and sections, its workings, and its series of record numbers."""

from block import models
from block.log import live
from block.log.chain import Recorded
from block.log.live import Live
from block.models.sql import insert
from block.rules import events as e
from block.rules.values import Series


def project(state: Live, recorded: Recorded) -> None:
    event, at = recorded.event, recorded.at

    def update(number: int, **changes: object) -> None:
        models.Working.objects.filter(line_id=state.line_id, number=number).update(**changes)

    match event:
        case e.LineDefined():
            _define(state.line_id, event)
        case e.FailureDeclared():
            models.Working.objects.create(
                line_id=state.line_id,
                number=event.working,
                extends=event.extends,
                stations=list(event.stations),
                reason=event.reason or "",
                mapping=event.line,
                first_seq=recorded.seq,
                declared_at=at,
            )
        case e.ZoneExtended():
            update(event.working, stations=list(event.stations))
            if event.absorbed:
                update(event.absorbed, phase="absorbed", closed_at=at, last_seq=recorded.seq)
        case e.BlockStarted():
            update(event.working, phase="in_force", order_number=event.order_number)
            first_start = models.Working.objects.filter(
                line_id=state.line_id, number=event.working, started_at=None
            )
            first_start.update(started_at=at)
        case e.BlockEnded():
            update(event.working, phase="ending")
        case e.ReturnedToPreparing():
            update(event.working, phase="preparing")
        case e.WorkingClosed():
            update(event.working, phase=event.how, closed_at=at, last_seq=recorded.seq)
        case e.PaperNumberStated():
            _count(state.line_id, *event.series)
        case e.BlockApproved() | e.TrainArrived() | e.BlockCancelled() if event.series:
            _count(state.line_id, event.series)


def _count(line_id: int, *series: Series) -> None:
    rows = [models.RecordSeries(line_id=line_id, key=s.key, day=s.day, last=s.last) for s in series]
    insert(*rows, replacing=("line", "key"))


def _define(line_id: int, event: e.LineDefined) -> None:
    line = live.topology(event.line)
    models.Line.objects.filter(pk=line_id).update(
        name=line.spec.name, name_en=line.spec.name_en or "", mapping=event.line
    )
    models.Station.objects.filter(line_id=line_id).delete()
    rows = models.Station.objects.bulk_create(
        models.Station(
            line_id=line_id,
            code=station.code,
            name=station.name,
            number=line.numbers[station.code],
            position=position,
            depot=station.depot,
        )
        for position, station in enumerate(line.spec.stations)
    )
    by_code = {row.code: row for row in rows}
    models.Section.objects.bulk_create(
        models.Section(
            line_id=line_id,
            lower=by_code[section.lower],
            upper=by_code[section.upper],
            distance_m=section.distance_m,
            min_radius_m=section.min_radius_m,
            first_train_exempt=section.first_train_exempt,
            single_track=section.single_track,
        )
        for section in line.sections
    )
