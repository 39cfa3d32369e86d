"""What each feeder's lists add up to. It is kept outside the log, and no replay needs it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Literal

from django.db import transaction
from pydantic import TypeAdapter

from block.models import Feeder
from block.rules.commands.known_trains import OLDEST_S, KnownTrain, ReportKnownTrains

KEPT = timedelta(minutes=30)
"""How long a train is remembered after lists have begun to leave it out."""
MOST_KEPT = 1000


@dataclass(frozen=True)
class Seen:
    """All times are by the server's clock."""

    train: str
    place: str | None
    at: datetime
    came_at: datetime
    missed_at: datetime | None = None


@dataclass(frozen=True)
class Known:
    version: Literal[1] = 1
    trains: tuple[Seen, ...] = ()


_ADAPTER = TypeAdapter(Known)


def trains_of(feeder: Feeder) -> tuple[Seen, ...]:
    return _ADAPTER.validate_json(feeder.known).trains


def merged(
    old: Sequence[Seen], new: Sequence[Seen], gone: Collection[str], now: datetime
) -> tuple[Seen, ...]:
    """A list that is empty, short or late wipes nothing: the source may have been blinded."""
    came = {(each.train, each.place): each.came_at for each in old}
    # A time that is still to come dates from before the server's clock was set back.
    last = {each.train: each.at for each in old if each.at <= now}
    fresh = {
        (each.train, each.place): replace(
            each, came_at=min(each.at, came.get((each.train, each.place), each.at))
        )
        for each in new
        if each.at >= last.get(each.train, each.at)
    }
    named, replaced = {each.train for each in new}, {train for train, _ in fresh}
    kept = []
    for each in old:
        if each.train in named:
            kept += [] if each.train in replaced else [replace(each, missed_at=None)]
        elif each.train not in gone:
            missed_at = each.missed_at or now
            if not new or now - missed_at <= KEPT:
                kept.append(replace(each, missed_at=missed_at))
    return (*fresh.values(), *kept)[:MOST_KEPT]


@transaction.atomic
def store(
    feeder_id: int, new: Sequence[Seen], gone: Collection[str], faults: int, now: datetime
) -> tuple[Seen, ...]:
    """Locks the feeder's row, and not the line. Raises DoesNotExist if it has been revoked."""
    feeder = Feeder.objects.select_for_update().get(pk=feeder_id)
    trains = merged(trains_of(feeder), new, gone, now)
    feeder.known = _ADAPTER.dump_json(Known(trains=trains)).decode()
    feeder.heard_at, feeder.faults = now, faults
    feeder.save(update_fields=["known", "heard_at", "faults"])
    return trains


def _seconds(span: timedelta) -> float:
    return min(max(span.total_seconds(), 0), OLDEST_S)


def report(line_id: int, now: datetime) -> ReportKnownTrains | None:
    """All that the line's feeders know. A drill's copy is another line, and so has none."""
    feeders = Feeder.objects.filter(line_id=line_id, heard_at__isnull=False).order_by("pk")
    # Each field was checked when it was posted. Nothing stored may stop a declaration.
    trains = tuple(
        KnownTrain.model_construct(
            train=each.train,
            source=feeder.name,
            place=each.place,
            age_s=_seconds(now - each.at),
            there_s=_seconds(each.at - each.came_at),
            missing=each.missed_at is not None,
        )
        for feeder in feeders
        for each in trains_of(feeder)
    )
    if not feeders:
        return None
    return ReportKnownTrains(do="report_known_trains", working=None, trains=trains)
