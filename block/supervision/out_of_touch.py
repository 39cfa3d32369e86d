"""Hearing from tablets and web processes, and noticing their absence between commands.

The write path does not depend on any of this having run: it looks for itself, under the lock.
"""

import logging
from collections.abc import Collection
from dataclasses import asdict

from django.db import OperationalError, transaction
from django.utils import timezone

from block.identity.access import Caller
from block.log import contact, live, write
from block.log.contact import Moment
from block.log.live import Live
from block.models import Contact, Line, Working

logger = logging.getLogger(__name__)

_MOMENT = ("wall_s", "boot", "uptime_s")
CURRENT = "current"
"""A tablet's word that it has heard the server, and that the picture which it shows is current."""


def is_older_page(caller: Caller, screen: str | None) -> bool:
    """A page from before an upgrade never gives its word, so its connection has to do."""
    return screen is None and caller.session_key is not None


def current(line_id: int) -> Live:
    """The line, with any doubt that is due already in its picture."""
    state = live.load(line_id)
    if not contact.absences(state):
        return state
    with transaction.atomic():
        state = live.load(line_id, lock=True)
        write.doubt_the_absent(state, timezone.now())
    return state


def notice() -> None:
    """Record the doubts that are due on any line. One line's failure stops no other's."""
    worked = Working.objects.filter(last_seq=None, line__copy=None).values("line")
    rows = Contact.objects.filter(line__in=worked).values_list("line", *_MOMENT)
    moment = contact.now()
    for line_id in {line_id for line_id, *last in rows if _is_late(moment, Moment(*last))}:
        try:
            current(line_id)
        except Exception:
            logger.exception("Line %s was not checked for stations out of touch", line_id)


def server_heard() -> None:
    real_lines = Line.objects.filter(copy=None).values_list("pk", flat=True)
    heard([(line_id, Contact.SERVER) for line_id in real_lines])
    notice()


def heard(posts: Collection[tuple[int, str]]) -> None:
    """These are in touch now. Each is a line's id, and a station or `Contact.SERVER`."""
    moment, returning, unbroken = contact.now(), set(posts), {}
    lines, stations = {line_id for line_id, _ in posts}, {station for _, station in posts}
    rows = Contact.objects.filter(line__in=lines, station__in=stations)
    for pk, line_id, station, *last in rows.values_list("pk", "line", "station", *_MOMENT):
        if (line_id, station) in returning and not _is_late(moment, Moment(*last)):
            returning.remove((line_id, station))
            unbroken[pk] = last[0]
    if unbroken:
        # A process that was frozen since it read them must not put back what others have moved on.
        unmoved = Contact.objects.filter(pk__in=unbroken, wall_s__lte=max(unbroken.values()))
        unmoved.update(**asdict(moment), heard_s=moment.wall_s)
    for line_id in sorted({line_id for line_id, _ in returning}):
        try:
            _welcome_back(line_id, [station for on, station in returning if on == line_id])
        except ValueError:
            logger.exception("Line %s has a picture that cannot be read", line_id)
        except OperationalError as error:
            logger.warning("Line %s could not record who is back in touch: %r", line_id, error)


def _is_late(moment: Moment, last: Moment) -> bool:
    return moment.since(last) > contact.SHORTEST_LIMIT_S


def _welcome_back(line_id: int, stations: list[str]) -> None:
    """An absence is put in the log in the same step that wipes it from the table."""
    with transaction.atomic():
        write.doubt_the_absent(live.load(line_id, lock=True), timezone.now())
        moment = contact.now()
        fields = {**asdict(moment), "heard_s": moment.wall_s}
        rows = [Contact(line_id=line_id, station=station, **fields) for station in stations]
        Contact.objects.bulk_create(
            rows, update_conflicts=True, unique_fields=["line", "station"], update_fields=fields
        )
