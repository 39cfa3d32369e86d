"""The times in which nobody was supervising, or a post had no screen connected."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from datetime import datetime

from block.log.chain import Recorded
from block.models import Presence
from block.review.analysis.findings import Finding, Kind
from block.review.case import Case, Spell
from block.rules import events as e


def _uncovered(
    spells: Iterable[Spell], start: datetime, end: datetime
) -> Iterator[tuple[datetime, datetime]]:
    covered = start
    for spell in sorted(spells, key=lambda spell: spell.since):
        yield covered, spell.since
        covered = max(covered, spell.until)
    yield covered, end


class Watch:
    def __init__(self) -> None:
        self._needed_from: dict[str, datetime] = {}
        self._times: list[datetime] = []
        self._seqs: list[int] = []

    def take(self, recorded: Recorded) -> None:
        self._times.append(recorded.at)
        self._seqs.append(recorded.seq)
        if isinstance(recorded.event, e.FailureDeclared | e.ZoneExtended):
            for post in (Presence.SUPERVISOR, "dispatcher", *recorded.event.stations):
                self._needed_from.setdefault(post, recorded.at)

    def gaps(self, case: Case) -> tuple[list[Finding], list[str]]:
        """Also the posts with no spell at all: silence in the record is no proof of absence."""
        end = case.summary.last_at
        by_post: dict[str, list[Spell]] = {post: [] for post in self._needed_from}
        for spell in case.spells():
            start = self._needed_from.get(spell.post)
            if start and spell.until >= start and spell.since <= end:
                by_post[spell.post].append(spell)
        gaps = [
            self._gap(post, since, until)
            for post, spells in by_post.items()
            if spells
            for since, until in _uncovered(spells, self._needed_from[post], end)
            if until - since > Presence.FRESH
        ]
        return gaps, [post for post, spells in by_post.items() if not spells]

    def _gap(self, post: str, since: datetime, until: datetime) -> Finding:
        kind: Kind = "supervision_gap" if post == Presence.SUPERVISOR else "connection_gap"
        seqs = (self._seqs[max(bisect_right(self._times, at) - 1, 0)] for at in (since, until))
        seconds = (until - since).total_seconds()
        return Finding(kind, since, tuple(dict.fromkeys(seqs)), seconds=seconds, post=post)
