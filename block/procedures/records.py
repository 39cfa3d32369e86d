"""Finding checklists and register entries in the log, through its index by type.

No query here passes over the records of blocks and trains, however many the line has.
"""

import json
from collections.abc import Iterable

from django.db.models import QuerySet

from block import models
from block.log import chain
from block.log.chain import Recorded


def of_type(line_id: int, kind: str, **fields: object) -> QuerySet[models.Event]:
    """A body is canonical JSON, in which a key with its quotes cannot be part of a text."""
    rows = models.Event.objects.filter(line_id=line_id, type=kind)
    for name, value in fields.items():
        # SQLite's LIKE ignores case, so a caller compares a text again after reading.
        rows = rows.filter(body__contains=f'"{name}":{chain.canonical(value)},')
    return rows.order_by("seq")


def read(rows: QuerySet[models.Event]) -> list[Recorded]:
    return [chain.read(json.loads(body)) for body in rows.values_list("body", flat=True)]


def between(
    line_id: int, kinds: Iterable[str], after: int, upto: int | None, **fields: object
) -> list[Recorded]:
    """One query a type: given several at once, SQLite walks the whole range of the log."""
    bounds = {"seq__gt": after} | ({"seq__lte": upto} if upto else {})
    found = (read(of_type(line_id, kind, **fields).filter(**bounds)) for kind in kinds)
    return sorted((each for some in found for each in some), key=lambda each: each.seq)
