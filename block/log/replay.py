"""Replaying the log, and the checkpoints that keep a replay short.

A checkpoint is replayed from the one before it, not copied from the live picture, so that a fault
in that picture does not pass into it.
"""

import json
import logging
from collections.abc import Iterable, Iterator
from typing import Any

from block import models
from block.log import chain
from block.rules.apply import apply
from block.rules.state import PICTURE_VERSION, Picture

logger = logging.getLogger(__name__)

CHECKPOINT_EVERY = 200
PAGE = 1000


class Unreplayable(Exception):
    """The event is unreadable, or concerns something that the events before it never made."""

    def __init__(self, seq: int) -> None:
        super().__init__(f"event {seq} cannot be replayed")
        self.seq = seq


def step(picture: Picture, record: dict[str, Any]) -> chain.Recorded:
    """Apply one record to the picture, in place."""
    try:
        recorded = chain.read(record)
        apply(picture, recorded.event, recorded.at)
    except (LookupError, ValueError, TypeError, AttributeError) as error:
        raise Unreplayable(record["seq"]) from error
    return recorded


def through(picture: Picture, records: Iterable[dict[str, Any]]) -> Picture:
    for record in records:
        step(picture, record)
    return picture


def rows(line_id: int, after: int, upto: int) -> Iterator[tuple[str, str]]:
    """Each record's body and hash. Read in pages, so that no cursor stays open between them."""
    log = models.Event.objects.filter(line_id=line_id).order_by("seq")
    for start in range(after, upto, PAGE):
        page = log.filter(seq__gt=start, seq__lte=min(start + PAGE, upto))
        yield from page.values_list("body", "hash")


def records(line_id: int, after: int, upto: int) -> Iterator[dict[str, Any]]:
    return (json.loads(chain.published(*row)) for row in rows(line_id, after, upto))


def from_the_start(line_id: int, seq: int) -> Picture:
    return through(Picture(), records(line_id, 0, seq))


def picture_at(line_id: int, seq: int) -> Picture:
    """The picture after that event, replayed from the latest checkpoint that is undamaged."""
    earlier = models.Checkpoint.objects.filter(line_id=line_id).order_by("-seq")
    upto = seq
    while checkpoint := earlier.filter(seq__lte=upto).first():
        if checkpoint.seal == seal(checkpoint.seq, checkpoint.picture):
            picture = Picture.from_json(checkpoint.picture)
            return through(picture, records(line_id, checkpoint.seq, seq))
        upto = checkpoint.seq - 1
    return from_the_start(line_id, seq)


def checkpoint_due(seq: int, event_type: str) -> bool:
    return seq % CHECKPOINT_EVERY == 0 or event_type == "failure_declared"


def keep_checkpoint(line_id: int, seq: int, picture: Picture) -> None:
    text = picture.to_json()
    models.Checkpoint.objects.update_or_create(
        line_id=line_id, seq=seq, defaults={"picture": text, "seal": seal(seq, text)}
    )


def add_checkpoints(appended: list[models.Event], live_picture: Picture) -> None:
    """Keep those that fall due with these events. A log that does not replay stops no command."""
    for row in appended:
        if checkpoint_due(row.seq, row.type):
            try:
                keep_checkpoint(row.line_id, row.seq, picture_at(row.line_id, row.seq))
            except (Unreplayable, ValueError):
                logger.exception("The log does not replay: its checkpoint is the live picture")
                keep_checkpoint(row.line_id, appended[-1].seq, live_picture)


def seal(seq: int, text: str) -> str:
    return chain.digest(f"{PICTURE_VERSION} {seq} {text}")
