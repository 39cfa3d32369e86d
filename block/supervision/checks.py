"""Bringing a line's count up to the head of its log, and saying what is wrong there."""

import json
from contextlib import suppress
from datetime import datetime

from pydantic import ValidationError

from block.models import Event, LivePicture, Tally
from block.supervision.count import COUNT_VERSION, Count, Finding
from block.supervision.records import Uncountable, count_record
from block.supervision.section_check import section_checks

READ_AT_ONCE = 2000


def findings(line_id: int, now: datetime) -> list[Finding]:
    """Everything that deserves an alarm and has none in the log yet."""
    # Commands land meanwhile. Read in this order, nothing can be ahead of the picture; and the
    # picture comes with its own seq, beyond which nothing is counted.
    seq, count = _saved(line_id)
    log = Event.objects.filter(line_id=line_id).order_by("seq")
    logged = log.values_list("seq", flat=True).last() or 0
    head, picture = LivePicture.objects.values_list("seq", "picture").get(line_id=line_id)
    if logged > head:
        raise Uncountable(f"The log has reached {logged}, but the live picture only {head}.")
    if seq > head:
        seq, count = 0, Count()
    if seq < head:
        bodies = log.filter(seq__gt=seq, seq__lte=head).values_list("body", flat=True)
        # On PostgreSQL an iterator costs three more round trips.
        for body in bodies.iterator() if head - seq > READ_AT_ONCE else bodies:
            count_record(count, json.loads(body))
            seq += 1
        if seq != head:
            raise Uncountable(f"The log lacks {head - seq} of its records up to {head}.")
        _save(line_id, seq, count)
    return [*count.too_fast.values(), *_missed(count, now), *section_checks(count, picture, seq)]


def deadlines(line_id: int) -> set[datetime]:
    """Those that were open when the line was last checked."""
    authorities = (train.authority for train in _saved(line_id)[1].trains.values())
    return {each.deadline.at for each in authorities if each and each.deadline}


def _missed(count: Count, now: datetime) -> list[Finding]:
    missed = []
    for train_id, train in count.trains.items():
        authority = train.authority
        deadline = authority.deadline if authority else None
        if authority and authority.section and deadline and deadline.passed(now):
            finding = Finding(
                kind=deadline.kind,
                key=deadline.key,
                working=train.working,
                places=[authority.section],
                train=train.number,
                train_id=train_id,
            )
            missed.append((deadline.at, train_id, finding))
    return [finding for _, _, finding in sorted(missed)]


def _saved(line_id: int) -> tuple[int, Count]:
    for seq, saved in Tally.objects.filter(line_id=line_id).values_list("seq", "count"):
        if isinstance(saved, dict) and saved.get("version") == COUNT_VERSION:
            with suppress(ValidationError):
                return seq, Count.model_validate(saved)
    return 0, Count()


def _save(line_id: int, seq: int, count: Count) -> None:
    # Should a slower worker save an older count over this one, it is only caught up again.
    Tally.objects.bulk_create(
        [Tally(line_id=line_id, seq=seq, count=count.model_dump(mode="json"))],
        update_conflicts=True,
        unique_fields=["line"],
        update_fields=["seq", "count"],
    )
