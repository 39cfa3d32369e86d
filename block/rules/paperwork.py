"""What the picture knows of a ticket's paper, and of the drivers who carry a phone."""

from dataclasses import dataclass
from datetime import datetime

from block.rules.places import Place, Track
from block.rules.values import Medium, Printing, Verdict


@dataclass(frozen=True)
class Check:
    """`by` is a staff number."""

    verdict: Verdict
    by: str
    name: str
    at: datetime


@dataclass(frozen=True)
class Paper:
    """The latest copy of a live ticket. Each new copy supersedes those before it."""

    copy_number: int = 0
    """0 until one is asked for. The original is 1."""
    medium: Medium | None = None
    outcome: Printing | None = None
    """What the printer last reported of it."""
    fetched_by: str | None = None
    check: Check | None = None
    collected_by: str | None = None

    @property
    def valid_copy(self) -> int:
        return max(self.copy_number, 1)


@dataclass(frozen=True)
class Driver:
    """The train is named by its number, for it may not have been located or admitted yet."""

    name: str
    train: str
    confirmed: bool = False
    place: Place | None = None
    """Where the driver last said that the train is. It locates nothing."""
    track: Track | None = None
    said_at: datetime | None = None
