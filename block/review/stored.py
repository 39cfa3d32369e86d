"""A working as this installation's own log has it."""

from bisect import bisect_right
from collections.abc import Iterator
from datetime import datetime

from django.db.models import Max
from django.http import Http404

from block import models
from block.log import live, replay
from block.review.case import Case, Record, Spell, Summary
from block.rules.state import Picture


class StoredCase(Case):
    """A live working is taken as far as it had got when this was made."""

    def __init__(self, line_id: int, working: int) -> None:
        """The number of an extension gives the working that it was prepared for."""
        self.line_id = line_id
        self._log = models.Event.objects.filter(line_id=line_id)
        workings = models.Working.objects.filter(line_id=line_id)
        row = workings.filter(number=working).first()
        while row and row.extends:
            row = workings.filter(number=row.extends).first()
        if row is None:
            raise Http404
        extensions = workings.filter(extends=row.number).order_by("number")
        parts = (row.number, *extensions.values_list("number", flat=True))
        last = self._log.get(seq=self._last_seq(row, parts))
        self.mapping = row.mapping
        self.line = live.topology(row.mapping)
        self.reference = f"w-{self.line.code}-{row.number}"
        self.summary = Summary(
            working=row.number,
            parts=parts,
            stations=tuple(row.stations),
            phase=row.phase,
            reason=row.reason,
            first_seq=row.first_seq,
            last_seq=last.seq,
            head_hash=last.hash,
            declared_at=row.declared_at,
            last_at=last.at,
        )

    def _last_seq(self, row: models.Working, parts: tuple[int, ...]) -> int:
        if row.last_seq is None:
            return int(self._log.aggregate(last=Max("seq"))["last"])
        # An alarm can be raised or acknowledged after the working has closed.
        ends = (self._log.filter(working=part).aggregate(last=Max("seq")) for part in parts)
        return max(int(end["last"]) for end in ends)

    def records(self, after: int = 0, upto: int | None = None) -> Iterator[Record]:
        return replay.records(self.line_id, *self.within(after, upto))

    def picture_at(self, seq: int) -> Picture:
        try:
            return replay.picture_at(self.line_id, self.nearest(seq))
        except replay.Unreplayable:
            if seq >= self.summary.first_seq:
                raise
        # The fault lies in an earlier working. This one's declaration has its own checkpoint.
        picture = replay.picture_at(self.line_id, self.summary.first_seq)
        del picture.workings[self.summary.working]
        return picture

    def seq_at(self, moment: datetime) -> int:
        times = self._log.values_list("at", flat=True)
        seqs = range(self.summary.first_seq, self.summary.last_seq + 1)
        return seqs[max(bisect_right(seqs, moment, key=lambda seq: times.get(seq=seq)) - 1, 0)]

    def spells(self) -> list[Spell]:
        overlapping = models.Presence.objects.filter(
            line_id=self.line_id,
            until__gte=self.summary.declared_at - models.Presence.FRESH,
            since__lte=self.summary.last_at,
        )
        found = overlapping.order_by("since", "post").values_list("post", "since", "until")
        return [Spell(*each) for each in found]
