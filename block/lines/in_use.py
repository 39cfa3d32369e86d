"""Telling real lines from the copies that drills and exercises run on."""

from datetime import datetime

from django.db.models import F, Q, QuerySet

from block import models


def real_lines() -> QuerySet[models.Line]:
    return models.Line.objects.exclude(mapping__has_key="drill_of")


def lines_in_use(now: datetime) -> QuerySet[models.Line]:
    """The real ones first, so that their alarms never wait behind a copy's check."""
    lines = models.Line.objects.filter(Q(copy=None) | Q(copy__until__gt=now))
    return lines.order_by(F("copy__made_at").asc(nulls_first=True))
