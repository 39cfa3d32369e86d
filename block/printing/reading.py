"""Reading the books at one moment, and putting their dates and lines into words."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime

from django.db import connection
from django.db.models import Q
from django.utils import timezone

from block import models
from block.log import live
from block.rules.line import Line
from block.words import names

# Not `atomic`: on SQLite that takes the write lock, and every command would wait for the reader.
_BEGIN = {
    "sqlite": "BEGIN DEFERRED",
    "postgresql": "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
}


def line_of(line_id: int, working: int) -> Line:
    """The line as it was in that working."""
    workings = models.Working.objects.values_list("mapping", flat=True)
    return live.topology(workings.get(line_id=line_id, number=working))


@contextmanager
def _snapshot() -> Iterator[None]:
    if connection.in_atomic_block:
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute(_BEGIN[connection.vendor])
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


@dataclass(frozen=True)
class Head:
    """The last event that a form takes in."""

    seq: int
    hash: str
    read_at: str


class Books:
    """A line's records as they stand after the event `head`."""

    def __init__(self, line_id: int) -> None:
        row = models.LivePicture.objects.select_related("line").defer("picture").get(line=line_id)
        self.line_id = line_id
        line = live.topology(row.line.mapping)
        self._lines: dict[int | None, Line] = {None: line}
        self.head = Head(row.seq, row.head_hash, date_and_time(line, timezone.now()))

    def line(self, working: int | None = None) -> Line:
        """As it was in that working, or as it is today."""
        if working and working not in self._lines:
            self._lines[working] = line_of(self.line_id, working)
        return self._lines[working or None]


@contextmanager
def open_books(line_id: int) -> Iterator[Books]:
    """Every query inside sees the same moment. Write nothing inside, and print afterwards."""
    with _snapshot():
        yield Books(line_id)


def with_extensions(line_id: int, working: int) -> list[int]:
    """An extension is prepared under a number of its own before it joins its working."""
    family = models.Working.objects.filter(Q(number=working) | Q(extends=working), line=line_id)
    return list(family.values_list("number", flat=True))


def day_of(line: Line, moment: datetime) -> date:
    return moment.astimezone(line.zone_info).date()


def date_and_time(line: Line, moment: datetime | None) -> str:
    return f"{day_of(line, moment)} {names.clock_time(line, moment)}" if moment else ""


def time_on(line: Line, moment: datetime | None, day: date) -> str:
    """With the month and day as well, unless it falls on `day`."""
    if moment is None:
        return ""
    time, its_day = names.clock_time(line, moment), day_of(line, moment)
    return time if its_day == day else f"{its_day:%m-%d} {time}"
