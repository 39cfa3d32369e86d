"""Bringing a line's count up to the head of its log, and saying what is wrong there."""

import json
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime

from pydantic import ValidationError

from block.models import Event, LivePicture, Tally
from block.models.sql import Rows, insert
from block.supervision.counting.count import COUNT_VERSION, Count, Finding
from block.supervision.counting.records import Uncountable, count_record
from block.supervision.counting.section_check import section_checks

READ_AT_ONCE = 2000


def findings(line_id: int, now: datetime) -> list[Finding]:
    """Everything that deserves an alarm and has none in the log yet."""
    # Commands land meanwhile. Read in this order, the count is never ahead of the picture; and the
    # picture comes with its own seq, beyond which nothing is counted.
    seq, count = _saved(line_id)
    head, picture = _head(line_id)
    if seq > head:
        seq, count = 0, Count()
    behind = seq < head
    for logged, body in _log(line_id, after=seq):
        if logged > head:
            if logged > _head(line_id)[0]:
                raise Uncountable(f"The log has passed {head}, but the live picture has not.")
            break
        count_record(count, json.loads(body))
        seq += 1
    if seq != head:
        raise Uncountable(f"The log lacks {head - seq} of its records up to {head}.")
    if behind:
        _save(line_id, seq, count)
    return [*count.too_fast.values(), *_missed(count, now), *section_checks(count, picture, seq)]


def deadlines(line_id: int) -> set[datetime]:
    """Those that were open when the line was last checked."""
    authorities = (train.authority for train in _saved(line_id)[1].trains.values())
    return {each.deadline.at for each in authorities if each and each.deadline}


def _head(line_id: int) -> tuple[int, str]:
    ((seq, picture),) = Rows(LivePicture, line_id=line_id).values("seq", "picture")
    return seq, picture


def _log(line_id: int, after: int) -> Iterator[tuple[int, str]]:
    while True:
        rows = Rows(Event, line_id=line_id, seq__gt=after)
        page = rows.values("seq", "body", order=("seq",), limit=READ_AT_ONCE)
        yield from page
        if len(page) < READ_AT_ONCE:
            return
        after = page[-1][0]


def _missed(count: Count, now: datetime) -> list[Finding]:
    missed = []
    for train_id, train in count.trains.items():
        authority = train.authority
        deadline = authority.deadline if authority else None
        place = authority and (authority.section or authority.target)
        if place and deadline and deadline.passed(now):
            finding = Finding(
                kind=deadline.kind,
                key=deadline.key,
                working=train.working,
                places=[place],
                train=train.number,
                train_id=train_id,
            )
            missed.append((deadline.at, train_id, finding))
    return [finding for _, _, finding in sorted(missed)]


def _saved(line_id: int) -> tuple[int, Count]:
    for seq, saved in Rows(Tally, line_id=line_id).values("seq", "count"):
        if isinstance(saved, dict) and saved.get("version") == COUNT_VERSION:
            with suppress(ValidationError):
                return seq, Count.model_validate(saved)
    return 0, Count()


def _save(line_id: int, seq: int, count: Count) -> None:
    # Should a slower worker save an older count over this one, it is only caught up again.
    tally = Tally(line_id=line_id, seq=seq, count=count.model_dump(mode="json"))
    insert(tally, replacing=("line",))
