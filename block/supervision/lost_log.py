"""When the log has lost its tail: a restored backup, and a screen that has seen more than it."""

import re
import secrets
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from uuid import UUID, uuid4, uuid5

from django.utils import timezone
from django.utils.crypto import salted_hmac

from block.identity import access
from block.identity.access import Caller
from block.log import contact, live, write
from block.log.live import Live
from block.models import Event
from block.models.sql import Rows
from block.rules.commands.record import RecordRestore, ReportScreenAhead
from block.rules.line import Line
from block.rules.values import SUPERVISOR

SCREENS_AHEAD = UUID("c3a1d7e4-52b6-4f08-9a3e-7d15b0c86f29")

SERIALS_BEGIN = datetime(2025, 1, 1, tzinfo=UTC)
SERIALS_A_SECOND = 10
BLIND_LEAPS = range(10**7, 10**9)

_SEEN = re.compile(r"([0-9]{1,18})(?::([0-9a-f]{64})?)?")


@dataclass(frozen=True, order=True)
class Seen:
    """A record that a screen has seen. A post that is not shown records may not know the hash."""

    seq: int
    hash: str = ""

    @staticmethod
    def read(text: str) -> "Seen | None":
        """From `SEQ` or `SEQ:HASH`."""
        shape = _SEEN.fullmatch(text)
        return Seen(int(shape[1]), shape[2] or "") if shape else None


def name_of(line: Line) -> str:
    """The same after a restore, and another for a new installation at the same address."""
    return salted_hmac("lupiao.log", line.code).hexdigest()[:12]


def tickets_after(counted: int, now: datetime, not_before: datetime | None = None) -> int:
    """A serial above any that a lost log can hold.

    Nothing that was restored can tell how far that log got, or that this backup has been restored
    before. The clock can: serials leap to a number that grows faster than tickets are issued.
    """
    by_the_clock = int((now - SERIALS_BEGIN).total_seconds() * SERIALS_A_SECOND)
    if counted <= by_the_clock and (not_before is None or not_before <= now):
        return by_the_clock
    # The clock is evidently wrong, and only chance is left to keep the ranges apart.
    return max(counted, by_the_clock) + secrets.choice(BLIND_LEAPS)


def _counted(state: Live) -> int:
    return state.picture.counters.get("ticket", 0)


def next_ticket(state: Live) -> str:
    return f"{state.line.code}-{_counted(state) + 1}"


def record_restore(line_id: int, made_at: datetime, clock: write.Clock = timezone.now) -> Live:
    """Returns the line as it then stands."""
    contact.forget_absences(line_id)
    after = tickets_after(_counted(live.load(line_id)), clock(), made_at)
    command = RecordRestore(do="record_restore", working=None, made_at=made_at, tickets_after=after)
    if not write.submit(line_id, SUPERVISOR, command, uuid4(), clock).ok:
        raise RuntimeError("a restore is always recorded")
    return live.load(line_id)


def lacking(line_id: int, seen: Iterable[Seen]) -> Seen | None:
    """The latest of these that the log lacks, if any."""
    claimed = {each for each in seen if each.seq}
    records = Rows(Event, line_id=line_id, seq__in={each.seq for each in claimed})
    had = {Seen(seq, each) for seq, own in records.values("seq", "hash") for each in (own, "")}
    return max(claimed - had, default=None)


def report_if_ahead(line_id: int, caller: Caller, seen: Iterable[Seen]) -> Seen | None:
    """The same, and the rules hear of it once from each post."""
    lost = lacking(line_id, seen)
    if lost and caller.may_use(line_id, access.POSTS):
        post = caller.actor.post
        command = ReportScreenAhead(
            do="report_screen_ahead",
            working=None,
            post=post,
            seen_seq=lost.seq,
            tickets_after=tickets_after(_counted(live.load(line_id)), timezone.now()),
        )
        once = uuid5(SCREENS_AHEAD, f"{post} {lost.seq} {lost.hash}")
        write.submit(line_id, SUPERVISOR, command, once)
    return lost
