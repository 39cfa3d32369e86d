"""One working under review, whether from this installation's log or from an evidence bundle."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from block.rules.decide.restrictions import NO_WORKING
from block.rules.line import Line
from block.rules.state import Picture

Record = dict[str, Any]
"""A record as `chain` describes it, with its `hash`. `chain.read` gives its typed form."""

OF_THE_LINE = ("speed_restricted", "restriction_lifted", "backup_restored", "screen_found_ahead")
"""These name one working, but bear on every one that is live."""


@dataclass(frozen=True)
class Spell:
    """A time for which a post was connected, or supervision was running."""

    post: str
    since: datetime
    until: datetime


@dataclass(frozen=True)
class Summary:
    working: int
    parts: tuple[int, ...]
    """The working's own number, and those of the extensions that were prepared for it."""
    stations: tuple[str, ...]
    phase: str
    reason: str
    first_seq: int
    last_seq: int
    """The last record of the working so far. Other workings' records may lie in between."""
    head_hash: str
    """The hash of record `last_seq`."""
    declared_at: datetime
    last_at: datetime


class Case(ABC):
    """`line` is the line as it was. `reference` names the case to `cases.open_case`."""

    reference: str
    line: Line
    summary: Summary

    @abstractmethod
    def records(self, after: int = 0, upto: int | None = None) -> Iterator[Record]:
        """Each record in that range and in the summary's, in order, in bounded memory."""

    @abstractmethod
    def picture_at(self, seq: int) -> Picture:
        """The line's picture after that record. Its cost does not grow with the working.

        Raises `replay.Unreplayable` where a stored log holds an event that cannot be applied.
        """

    @abstractmethod
    def seq_at(self, moment: datetime) -> int:
        """The last record at or before that moment, or else the first."""

    @abstractmethod
    def spells(self) -> list[Spell]:
        """Empty where nothing was recorded, as for a working played from a scenario."""

    def concerns(self, record: Record) -> bool:
        """Whether a record in the range belongs to this working, to none, or to the line."""
        own = record["data"].get("working") in (*self.summary.parts, None, NO_WORKING)
        return own or record["type"] in OF_THE_LINE

    def within(self, after: int, upto: int | None) -> tuple[int, int]:
        """That range, cut down to the summary's."""
        return self.nearest(after), self.summary.last_seq if upto is None else self.nearest(upto)

    def nearest(self, seq: int) -> int:
        """A case has pictures from just before its first record to its last."""
        return min(max(seq, self.summary.first_seq - 1), self.summary.last_seq)
