"""Making a line's projections again from its log, and saying where they differed."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.core.exceptions import ObjectDoesNotExist
from django.db import IntegrityError, transaction
from django.db.models import Model, QuerySet

from block import models
from block.log import chain, live, projections, replay
from block.log.live import Live
from block.rules import events
from block.rules.state import Picture
from tickets.models import RouteTicket

Rows = dict[str, dict[str, Any]]


class UnsoundLog(Exception):
    """Nothing can be rebuilt from a log that is itself in doubt."""


@dataclass(frozen=True)
class Outcome:
    seq: int
    head_hash: str
    differences: list[str]


@dataclass(frozen=True)
class Table:
    """`key` names a row by what the log says of it, since a rebuild gives out other ids."""

    model: type[Model]
    key: tuple[str, ...]
    line: str = "line_id"

    def of(self, line_id: int) -> QuerySet[Any]:
        return self.model._default_manager.filter(**{self.line: line_id})


KEPT = (Table(models.Line, ("code",), "pk"), Table(models.LivePicture, ("line__code",)))
REMADE = (
    Table(models.Section, ("lower__code", "upper__code")),
    Table(models.Station, ("code",)),
    Table(models.Working, ("number",)),
    Table(models.Block, ("number",)),
    Table(models.Hold, ("place",)),
    Table(models.RecordSeries, ("key",)),
    Table(models.Shift, ("number",)),
    Table(models.TrainLogEntry, ("entry",)),
    Table(models.Addressee, ("order__serial", "station", "driver"), "order__line_id"),
    Table(models.DispatchOrder, ("serial",)),
    Table(models.RouteSheet, ("number",)),
    Table(RouteTicket, ("id",)),
    Table(models.Checkpoint, ("seq",)),
)


def rebuild(line_id: int, *, check: bool = False) -> Outcome:
    """With `check` the same work is done, and rolled back. Raises UnsoundLog."""
    with transaction.atomic():
        head, _ = models.LivePicture.objects.select_for_update().get_or_create(line_id=line_id)
        before = {table: _rows(table, line_id) for table in (*KEPT, *REMADE)}
        for table in REMADE:
            table.of(line_id).delete()
        _project(head)
        differences = [
            difference
            for table, rows in before.items()
            for difference in _differences(table, rows, _rows(table, line_id))
        ]
        # Supervision counts again by itself, with its own code.
        models.Tally.objects.filter(line_id=line_id).delete()
        transaction.set_rollback(check)
    return Outcome(head.seq, head.head_hash, differences)


def _project(head: models.LivePicture) -> None:
    reached, picture, state = head.seq, Picture(), None
    head.seq = 0
    for record, own_hash in _verified(head.line_id):
        try:
            recorded = replay.step(picture, record)
            if isinstance(recorded.event, events.LineDefined):
                state = Live(head, live.topology(recorded.event.line), picture)
                head.line_digest = live.digest_of(recorded.event.line)
            if state is None:
                raise replay.Unreplayable(recorded.seq)
            head.seq, head.head_hash = recorded.seq, own_hash
            projections.project(state, recorded)
        except (replay.Unreplayable, IntegrityError, LookupError, ObjectDoesNotExist) as error:
            cause = error.__cause__ or error
            raise UnsoundLog(f"Event {record['seq']} cannot be replayed: {cause!r}.") from error
        if replay.checkpoint_due(recorded.seq, record["type"]):
            replay.keep_checkpoint(head.line_id, recorded.seq, picture)
    if head.seq < reached:
        # Mending this would wipe out the only sign that events are gone.
        raise UnsoundLog(f"The log ends at event {head.seq}, but the line had reached {reached}.")
    head.picture = picture.to_json()
    head.save()


def _verified(line_id: int) -> Iterator[tuple[dict[str, Any], str]]:
    log = models.Event.objects.filter(line_id=line_id).order_by("seq")
    seq, previous = 0, chain.GENESIS
    while page := list(log.filter(seq__gt=seq)[: replay.PAGE]):
        for row in page:
            seq += 1
            if row.seq != seq:
                raise UnsoundLog(f"Event {seq} is missing from the log.")
            if chain.digest(row.body) != row.hash:
                raise UnsoundLog(f"Event {seq} was changed: it does not have its hash.")
            try:
                record = json.loads(row.body)
                at = datetime.fromisoformat(record["at"])
                said = (record["seq"], at, record["type"], record["data"]["working"])
            except (ValueError, LookupError, TypeError):
                raise UnsoundLog(f"Event {seq} is not a record.") from None
            if said != (row.seq, row.at, row.type, row.working):
                raise UnsoundLog(f"Event {seq} was moved or changed: its columns disagree with it.")
            if record.get("prev") != previous:
                raise UnsoundLog(f"The chain breaks between events {seq - 1} and {seq}.")
            previous = row.hash
            yield record, row.hash


def _is_sealed(checkpoint: dict[str, Any]) -> bool:
    return bool(checkpoint["seal"] == replay.seal(checkpoint["seq"], checkpoint["picture"]))


def _rows(table: Table, line_id: int) -> Rows:
    fields = table.model._meta.concrete_fields
    names = [field.name for field in fields if not (field.primary_key or field.is_relation)]
    rows: Rows = {}
    for row in table.of(line_id).values(*{*table.key, *names}).order_by("pk").iterator():
        key = " ".join(str(row[name]) for name in table.key if row[name] != "")
        while key in rows:
            key += " again"
        if table.model is models.Checkpoint and _is_sealed(row):
            # A seal is over the picture's text, and a later release writes more fields into that.
            row["seal"] = "sound"
        rows[key] = {name: row[name] for name in names}
    return rows


def _differences(table: Table, before: Rows, after: Rows) -> Iterator[str]:
    for key in before | after:
        row = f"{table.model._meta.verbose_name} {key}"
        if key not in after:
            yield f"{row}: is not in the log: {before[key]}"
        elif key not in before:
            yield f"{row}: was missing"
        elif before[key] != after[key]:
            for name, was, should_be in _changes(before[key], after[key]):
                yield f"{row}: {name} was {was!r}; the log gives {should_be!r}"


def _changes(before: dict[str, Any], after: dict[str, Any]) -> Iterator[tuple[str, Any, Any]]:
    for name, should_be in after.items():
        was = before[name]
        if name == "picture" and was != should_be:
            try:
                old, new = Picture.from_json(was), Picture.from_json(should_be)
            except ValueError:
                yield name, was[:200], "a readable one"
            else:
                for part, had, has in _changes(vars(old), vars(new)):
                    yield f"picture.{part}", had, has
        elif was != should_be:
            yield name, was, should_be
