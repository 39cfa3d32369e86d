"""Supervision's Celery tasks. Either may run twice, or not at all."""

import logging
from collections.abc import Iterable
from contextlib import suppress
from datetime import timedelta

from celery import shared_task
from django.db import transaction
from django.utils import timezone
from kombu.exceptions import OperationalError

from block.lines.in_use import lines_in_use
from block.models import Line, Presence
from block.supervision import enforcement, out_of_touch
from block.supervision.counting.checks import deadlines

logger = logging.getLogger(__name__)

BEFORE_NEXT_SWEEP = timedelta(seconds=2.5)
JUST_AFTER_S = 0.02


@shared_task(name="block.supervise")
def supervise(*line_ids: int) -> None:
    _supervised(line_ids, just_written=True)


@shared_task(name="block.sweep")
def sweep() -> None:
    """Check every line. Only this is the heartbeat, for without it no deadline is watched."""
    supervised = _supervised(lines_in_use(timezone.now()).values_list("pk", flat=True))
    out_of_touch.notice()
    with transaction.atomic():
        marks = {watched: [Presence.SUPERVISOR] for watched in (None, *supervised)}
        Presence.mark_lines(marks, timezone.now())
    for line_id in supervised:
        _wake_for_deadlines(line_id)


def _supervised(line_ids: Iterable[int], *, just_written: bool = False) -> list[int]:
    """One line's failure stops no other's check."""
    supervised = []
    for line_id in line_ids:
        try:
            enforcement.supervise(line_id, just_written=just_written)
        except Exception:
            logger.exception("Line %s is not supervised", Line.objects.filter(pk=line_id).first())
        else:
            supervised.append(line_id)
    return supervised


def _wake_for_deadlines(line_id: int) -> None:
    """A deadline that falls between two sweeps is checked as it falls."""
    now = timezone.now()
    for at in deadlines(line_id):
        if now < at <= now + BEFORE_NEXT_SWEEP:
            with suppress(OperationalError):
                wait_s = (at - now).total_seconds() + JUST_AFTER_S
                supervise.apply_async([line_id], countdown=wait_s, expires=wait_s + 2)
