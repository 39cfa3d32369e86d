"""What supervision remembers of a line. Its size follows the traffic, not the history."""

from datetime import datetime, timedelta
from typing import Literal

from pydantic import BaseModel

# Raise this whenever the count's form or meaning changes: every line is then counted afresh.
COUNT_VERSION = 2

Kind = Literal["overspeed", "overdue", "section_check", "unanswered", "not_departed"]


class Finding(BaseModel):
    """`key` comes out the same however often, and from wherever, the log is counted."""

    kind: Kind
    key: str
    working: int
    places: list[str]
    train: str | None = None
    train_id: int | None = None
    facts: dict[str, float | int] = {}
    picture_differs: bool = False

    @property
    def stations(self) -> list[str]:
        ends = (code for place in self.places for code in place.split(":")[1:-1])
        return list(dict.fromkeys(ends))


class Timings(BaseModel):
    overspeed_margin_s: int
    overdue_factor: float
    overdue_margin_s: int
    unanswered_s: int
    not_departed_s: int
    # A working that an earlier release declared has none of these in its record.
    train_length_m: int = 120
    admission_overdue_s: int = 600
    shunt_overdue_s: int = 300

    def allowed_in_section(self, distance_m: int, limit_kmh: int) -> timedelta:
        at_the_limit_s = distance_m * 18 / (limit_kmh * 5)
        return timedelta(seconds=self.overdue_factor * at_the_limit_s + self.overdue_margin_s)


class Zone(BaseModel):
    """A live working. `distances_m` is by the two ends of a section, as in "A:B"."""

    places: list[str]
    timings: Timings
    distances_m: dict[str, int]
    preparing: bool = True

    def length_m(self, section: str) -> int:
        return self.distances_m[":".join(section.split(":")[1:-1])]


class Deadline(BaseModel):
    kind: Kind
    key: str
    at: datetime

    def passed(self, now: datetime) -> bool:
        # A reminder comes when its time is up; a train is overdue only when it takes longer.
        return now > self.at if self.kind == "overdue" else now >= self.at


class Authority(BaseModel):
    """A train's request, block or order, for as long as it lasts."""

    move: int
    section: str | None = None
    target: str | None = None
    receiver: str | None = None
    holds: list[str] = []
    handed_at: datetime | None = None
    arrival_tried: bool = False
    limit_kmh: int | None = None
    departed_at: datetime | None = None
    deadline: Deadline | None = None


class Train(BaseModel):
    number: str
    working: int
    occupies: list[str] = []
    fouls: list[str] = []
    """Those of its places that it only blocks, by standing on points."""
    authority: Authority | None = None
    still_holds: list[str] = []
    """After an arrival that came too early to be its own."""

    @property
    def holds(self) -> list[str]:
        return [*(self.authority.holds if self.authority else []), *self.still_holds]

    def shift(self, out_of: str | None, into: str | None) -> None:
        self.occupies = sorted({*self.occupies} - {out_of} | ({into} if into else set()))


class Count(BaseModel):
    version: int = COUNT_VERSION
    latest_working: int = 1
    zones: dict[int, Zone] = {}
    trains: dict[int, Train] = {}
    closed: list[str] = []
    uncoupled: list[list[int]] = []
    """Each group of trains parted or found in one place, less those that have moved since."""
    too_fast: dict[int, Finding] = {}
    """By move: each overspeed that the log proves and has no alarm for yet."""
    reported: dict[str, list[int]] = {}
    """The trains that had each place when a section check last named it."""

    def claimants(self, place: str) -> list[int]:
        return sorted(
            train_id
            for train_id, train in self.trains.items()
            if place in train.occupies or place in train.holds
        )

    def working_over(self, place: str) -> int | None:
        return next((key for key, zone in self.zones.items() if place in zone.places), None)
