"""Stepping the drills. It shares a worker with supervision, so it keeps its turn short."""

import logging
import time

from celery import shared_task
from django.db import transaction
from django.utils import timezone

from block.models import Presence
from block.training.drills import simulation
from block.training.drills.models import Drill

logger = logging.getLogger(__name__)

TURN_S = 0.3


@shared_task(name="drills.step")
def step() -> None:
    """Drills for which the turn is too short are the first in the next."""
    waiting = Drill.objects.filter(state__in=Drill.LIVE).order_by("stepped_at")
    until = time.monotonic() + TURN_S
    for line_id in waiting.values_list("pk", flat=True):
        try:
            posts = simulation.tick(line_id)
            with transaction.atomic():
                Presence.mark(line_id, posts, timezone.now())
        except Exception:
            logger.exception("The drill on line %s could not be stepped", line_id)
        if time.monotonic() > until:
            break
