"""Events about the record itself: refusals, outages, restored backups and the stations' answers."""

from dataclasses import replace
from datetime import datetime

from block.rules import events as e
from block.rules.apply.tables import change, fold, including
from block.rules.state import Doubt, Picture
from block.rules.values import RollEntry


@fold.register
def _defined(event: e.LineDefined, picture: Picture, at: datetime) -> None:
    pass


@fold.register
def _refused(event: e.CommandRefused, picture: Picture, at: datetime) -> None:
    """The one thing that a refusal tells: a train was seen in before it was reported out."""
    train_id = event.details.get("early_arrival")
    if isinstance(train_id, int) and train_id in picture.moves:
        change(picture.moves, train_id, arrival_tried=True)


@fold.register
def _log_lost(event: e.BackupRestored | e.ScreenFoundAhead, picture: Picture, at: datetime) -> None:
    picture.counters["ticket"] = max(picture.counters.get("ticket", 0), event.tickets_after)
    picture.numbers_lost |= dict.fromkeys(event.stations, event.day)


@fold.register
def _doubted(event: e.PictureDoubted, picture: Picture, at: datetime) -> None:
    picture.doubts |= dict.fromkeys(event.stations, Doubt(event.cause, event.since))


@fold.register
def _unchanged(event: e.ConfirmedUnchanged, picture: Picture, at: datetime) -> None:
    del picture.doubts[event.station]


@fold.register
def _on_paper(event: e.PaperWorkingReported, picture: Picture, at: datetime) -> None:
    picture.doubts.pop(event.station, None)
    for working in picture.with_new_part(picture.workings[event.working]):
        change(picture.workings, working.id, on_paper=including(working.on_paper, event.station))


@fold.register
def _ticket_out(event: e.TicketStatedOut, picture: Picture, at: datetime) -> None:
    unknown = RollEntry(event.train_id, event.working, event.train, "up")
    entry = picture.roll.get(event.train_id, unknown)
    picture.roll[event.train_id] = replace(
        entry, ticket_out=True, by_order=False, reach=tuple(sorted({*entry.reach, *event.reach}))
    )
