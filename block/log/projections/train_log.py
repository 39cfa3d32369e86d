"""The train log, which fills itself. A tick stands for the check that its command vouches for."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from block.log.chain import Recorded
from block.log.live import Live
from block.models import Block, TrainLogEntry
from block.models.sql import Rows, insert
from block.rules import events as e
from block.rules import places
from block.rules.routes import points_name
from block.rules.values import RESTORED


@dataclass(frozen=True)
class _Book:
    state: Live
    recorded: Recorded

    def add(self, station: str, side: str, entry: str | None = None, **fields: Any) -> None:
        duty = self.state.picture.duty.get(station)
        row = TrainLogEntry(
            line_id=self.state.line_id,
            entry=entry or f"N{self.recorded.seq}-{station}",
            station=station,
            shift=duty.shift if duty else 0,
            working=self.recorded.event.working,
            seq=self.recorded.seq,
            entered_at=self.recorded.at,
            side=side,
            **fields,
        )
        insert(row)

    def rows(self, block: int, side: str | None = None, **where: Any) -> Rows[TrainLogEntry]:
        where |= {"side": side} if side else {}
        return Rows(TrainLogEntry, line_id=self.state.line_id, block=block, struck_at=None, **where)

    def remark(self, block: int, kind: str, **details: Any) -> None:
        for row, remarks in self.rows(block).values("pk", "remarks"):
            Rows(TrainLogEntry, pk=row).update(remarks=[*remarks, {"kind": kind, **details}])

    def note(self, stations: Iterable[str], kind: str, **details: Any) -> None:
        train = getattr(self.recorded.event, "train", None) or ""
        for station in stations:
            self.add(station, "note", train=train, remarks=[{"kind": kind, **details}])


def project(state: Live, recorded: Recorded) -> None:
    book, event = _Book(state, recorded), recorded.event
    if isinstance(event, e.MoveEvent):
        _steps(book, event, recorded.at)
        _irregularities(book, event)
    elif isinstance(event, e.LogEntryAdded | e.LogEntryCorrected):
        _by_hand(book, event)
    else:
        _notes(book, event)
        _protection_notes(book, event)


def _beside(among: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(code for place in among for code in places.stations_of(place)))


def _steps(book: _Book, event: e.MoveEvent, at: datetime) -> None:
    block = event.move
    match event:
        case e.BlockRequested(way=way) if way.sender:
            ends = (way.origin or way.target, way.target)
            tracks = {places.track_of(place) or way.track for place in ends}
            marks = {"reverse": way.reverse, "crossover": tracks != {way.track}}
            both = {
                "block": block,
                "train": event.train,
                "track": way.track,
                "requested_at": at,
                "remarks": [{"kind": kind} for kind, holds in marks.items() if holds],
            }
            sent = {"neighbour": way.receiver, "confirmed_clear": True}
            book.add(way.sender, "sending", f"{block}-out", **sent, **both)
            book.add(way.receiver, "receiving", f"{block}-in", neighbour=way.sender, **both)
        case e.MoveAuthorised(way=way):
            into_closure = event.kind in ("rescue", "works")
            book.add(
                way.receiver,
                "sending" if into_closure else "receiving",
                f"{block}-out" if into_closure else f"{block}-in",
                block=block,
                train=event.train,
                track=way.track,
                confirmed_clear=not into_closure,
                route_ready=True,
                approved_at=at,
                remarks=[{"kind": event.kind, "place": way.target}],
            )
        case e.BlockApproved():
            book.rows(block, "receiving").update(
                confirmed_clear=True,
                route_ready=True,
                record_number=event.record_number,
                approved_at=at,
            )
        case e.RecordNumberReadBack():
            # As on paper, the sender writes the number down when it has heard it.
            approved_at = book.state.picture.moves[event.train_id].approved_at
            book.rows(block, "sending").update(
                record_number=event.record_number, approved_at=approved_at
            )
        case e.TicketIssued():
            book.rows(block, "sending").update(route_ready=True, ticket_written=True)
        case e.TrainDeparted():
            book.rows(block).update(departed_at=event.observed_at or at)
        case e.TrainArrived():
            book.rows(block).update(
                arrived_at=event.observed_at or at, arrival_record_number=event.record_number or ""
            )
            book.rows(block, "receiving").update(platform_told=True)
            if event.ticket_fault:
                book.remark(block, f"{event.ticket_fault}_ticket")
            if event.still_held:
                book.remark(block, "doubtful_arrival")
    if isinstance(event, e.TrainDeparted | e.TrainArrived) and event.observed_at:
        book.remark(block, "reported_later", time=at.astimezone(UTC).isoformat())


def _irregularities(book: _Book, event: e.MoveEvent) -> None:
    block = event.move
    match event:
        case e.BlockRefused():
            book.remark(block, "refused", reason=event.reason)
        case e.BlockCancelled(record_number=None):
            book.remark(block, "request_cancelled", reason=event.reason)
        case e.BlockCancelled():
            agreed = Block.objects.get(line_id=book.state.line_id, number=block)
            book.rows(block, "sending", record_number="").update(
                record_number=agreed.record_number, approved_at=agreed.approved_at
            )
            book.remark(block, "cancelled", reason=event.reason, number=event.record_number)
        case e.TicketVoided():
            book.remark(block, "voided", ticket=event.ticket, reason=event.reason)
        case e.TicketCopyAsked(supersedes=True):
            copy = {"copy_number": event.copy_number, "medium": event.medium}
            book.remark(block, e.type_of(event), ticket=event.ticket, **copy)
        case e.DoubtfulArrivalSettled(cause="confirmed"):
            book.remark(block, "arrival_confirmed")
        case e.CouplingReported():
            book.note(_beside(event.places), "coupled", failed_train=event.failed_train)
        case e.BlockRecalled():
            book.remark(block, "recalled")
        case e.MoveWithdrawn() if event.reason == RESTORED:
            book.remark(block, "withdrawn_restore")
        case e.MoveWithdrawn():
            book.remark(block, f"withdrawn_{event.cause}", reason=event.reason)
        case e.ReportWithdrawn():
            book.remark(block, f"{event.report}_withdrawn", reason=event.reason)


def _notes(book: _Book, event: e.Event) -> None:
    match event:
        case e.TrainReleased():
            book.add(
                places.stations_of(event.place)[0],
                "sending",
                train=event.train,
                track=places.track_of(event.place) or "",
                departed_at=book.recorded.at,
                remarks=[{"kind": "released"}],
            )
        case e.TrainRenumbered():
            book.note([event.station], "renumbered", new_train=event.new_train)
        case e.TrainsCoupled():
            book.note([book.recorded.by["station"]], "coupled", failed_train=event.failed_train)
        case e.TrainLocated() if event.reason:
            book.note(places.stations_of(event.place), "relocated", place=event.place)
        case e.IrregularMoveReported():
            book.note(places.stations_of(event.place), "irregular", place=event.place)
        case e.PlaceClosed() | e.PlaceReopened():
            book.note(places.stations_of(event.place), e.type_of(event), place=event.place)
        case e.PeopleAllowedOnTrack() | e.PeopleFoundOnTrack() | e.PeopleReportedOut():
            book.note(_beside([event.place]), e.type_of(event), place=event.place, name=event.name)
        case e.ReturnedToPreparing(after_restore=True):
            stations = book.state.picture.workings[event.working].stations
            book.note(stations, "preparing_after_restore")
        case e.ZoneStopped() | e.ZoneResumed() | e.ReturnedToPreparing():
            book.note(book.state.picture.workings[event.working].stations, e.type_of(event))
        case e.PaperNumberStated():
            book.note([event.station], "paper_number", numbers=list(event.record_numbers))
        case e.RouteSheetClosed():
            kind = "route_abandoned" if event.reason else "route_set"
            book.note([event.station], kind, sheet=event.sheet, reason=event.reason)
        case e.PanelOperated():
            points = points_name(event.points)
            book.note([event.station], "panel", points=points, operation=event.operation)
        case e.PointsInspected():
            points = points_name(event.points)
            book.note([event.station], "inspected", points=points, position=event.position)


def _protection_notes(book: _Book, event: e.Event) -> None:
    kind, picture = e.type_of(event), book.state.picture
    match event:
        case e.TrainUncoupled():
            book.note(_beside(event.places), "uncoupled", other_train=event.from_train)
        case e.TrainHeld():
            held = picture.trains.get(event.train_id) or picture.roll[event.train_id]
            book.note(_beside(held.places), kind, reason=event.reason)
        case e.HoldLifted():
            book.note(_beside(picture.trains[event.train_id].places), kind)
        case e.ReverseWithdrawn():
            stations = _beside(picture.trains[event.train_id].places)
            book.note(stations, kind, number=event.order_number)
        case e.StatedClearOfPoints():
            book.note([event.station], kind, place=event.place)
        case e.SpeedRestricted() | e.RestrictionLifted():
            for station in _beside(event.places):
                here = [place for place in event.places if station in places.stations_of(place)]
                limit = {"speed_kmh": event.speed_kmh, "number": event.order_number}
                book.note([station], kind, places=here, **limit)
        case e.PointsDoubted() | e.ClampRemoved():
            book.note([event.station], kind, points=points_name(event.points))
        case e.PictureDoubted():
            book.note(event.stations, kind, time=event.since.astimezone(UTC).isoformat())
        case e.ConfirmedUnchanged() | e.PaperWorkingReported() | e.TicketStatedOut():
            book.note([event.station], kind)
        case e.BackupRestored():
            book.note(event.stations, kind)


def _fields(row: dict[str, Any]) -> dict[str, Any]:
    return {
        name: datetime.fromisoformat(value) if name.endswith("_at") else value
        for name, value in row.items()
        if name != "remark"
    }


def _by_hand(book: _Book, event: e.LogEntryAdded | e.LogEntryCorrected) -> None:
    row = event.row or {}
    said = [{"kind": "text", "text": row["remark"]}] if "remark" in row else []
    if isinstance(event, e.LogEntryAdded):
        marks = {"passing": row["passing"], "late": event.late}
        remarks = [*({"kind": kind} for kind, holds in marks.items() if holds), *said]
        book.add(event.station, entry=event.entry, late=event.late, remarks=remarks, **_fields(row))
        return
    struck = TrainLogEntry.objects.get(line_id=book.state.line_id, entry=event.struck)
    if row:
        renewed = {"id", "line", "entry", "station", "shift", "working", "seq", "entered_at"}
        kept = {
            field.name: getattr(struck, field.name)
            for field in TrainLogEntry._meta.concrete_fields
            if field.name not in renewed
        }
        remarks = [*struck.remarks, *said, {"kind": "correction", "reason": event.reason}]
        fields: dict[str, Any] = kept | _fields(row) | {"remarks": remarks}
        book.add(event.station, entry=event.entry, **fields)
    struck.struck_at = book.recorded.at
    struck.remarks.append(
        {"kind": "struck", "reason": event.reason, "name": book.recorded.signature}
    )
    struck.save(update_fields=["struck_at", "remarks"])
