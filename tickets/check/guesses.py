"""The limit on wrong short codes. It is each person's own, and is kept in the database."""

from datetime import datetime, timedelta

from django.db import transaction

from tickets.check import codes
from tickets.models import MissedCodes, RouteTicket

MAX_MISSES = 10
WINDOW = timedelta(minutes=5)


class TooManyMisses(Exception):
    def __init__(self, until: datetime) -> None:
        self.until = until


def look_up(person_id: int, line_code: str, digits: str, now: datetime) -> RouteTicket | None:
    return found[0] if (found := look_up_copy(person_id, line_code, digits, now)) else None


def look_up_copy(person_id: int, line_code: str, digits: str, now: datetime) -> codes.Copy | None:
    """Over the limit a right code is refused too, or the guessing could simply go on."""
    with transaction.atomic():
        rows = MissedCodes.objects.select_for_update()
        row, _ = rows.get_or_create(person_id=person_id, defaults={"since": now})
        if not (row.count and row.since - WINDOW < now < row.since + WINDOW):
            row.since, row.count = now, 0
        if row.count >= MAX_MISSES:
            raise TooManyMisses(row.since + WINDOW)
        copy = codes.copy_by_code(line_code, digits)
        if copy is None:
            row.count += 1
            row.save()
        return copy
