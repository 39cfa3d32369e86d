"""Supervision's Celery tasks. Either may run twice, or not at all."""

import logging

from django.db import transaction
from django.utils import timezone

from block import enforcement
from block.models import Line, Presence
from config.celery import app

logger = logging.getLogger(__name__)


@app.task(name="block.supervise")
def supervise(line_id: int) -> None:
    enforcement.supervise(line_id)


@app.task(name="block.sweep")
def sweep() -> None:
    """Check every line. Only this is the heartbeat, for without it no deadline is watched."""
    supervised = []
    for line_id, code in Line.objects.values_list("pk", "code"):
        try:
            enforcement.supervise(line_id)
        except Exception:
            logger.exception("Line %s is not supervised", code)
        else:
            supervised.append(line_id)
    with transaction.atomic():
        now = timezone.now()
        for watched in (None, *supervised):
            Presence.mark(watched, [Presence.SUPERVISOR], now)
