"""Who was watching: connected screens, supervision's heartbeat, and its own count."""

from collections.abc import Collection
from datetime import datetime, timedelta

from django.db import models

from block.models.line import Line


class Presence(models.Model):
    """One unbroken spell in which a post was connected, or supervision was running.

    Supervision has a spell for each line, and one with no line for the worker itself.
    """

    SUPERVISOR = "supervisor"
    FRESH = timedelta(seconds=7)

    line = models.ForeignKey(Line, models.PROTECT, null=True, related_name="+", db_index=False)
    post = models.CharField(max_length=32)
    since = models.DateTimeField()
    until = models.DateTimeField()

    class Meta:
        indexes = [models.Index(fields=["line", "until"])]

    def __str__(self) -> str:
        return self.post

    @classmethod
    def _fresh(cls, line_id: int | None, now: datetime) -> models.QuerySet["Presence"]:
        # The upper bound keeps a clock that steps back from making a dead post look alive.
        return cls.objects.filter(line=line_id, until__range=(now - cls.FRESH, now + cls.FRESH))

    @classmethod
    def present(cls, line_id: int | None, now: datetime) -> set[str]:
        return set(cls._fresh(line_id, now).values_list("post", flat=True))

    @classmethod
    def mark(cls, line_id: int | None, posts: Collection[str], now: datetime) -> set[str]:
        """Returns all who are then present."""
        present = cls.present(line_id, now)
        new = set(posts) - present
        if len(new) < len(posts):
            cls._fresh(line_id, now).filter(post__in=posts).update(until=now)
        spells = [Presence(line_id=line_id, post=post, since=now, until=now) for post in new]
        Presence.objects.bulk_create(spells)
        return present | new


class Tally(models.Model):
    """Supervision's own count of the log up to `seq`, with its deadlines. Safe to delete."""

    line = models.OneToOneField(Line, models.PROTECT, primary_key=True, related_name="+")
    seq = models.BigIntegerField(default=0)
    count = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"{self.line_id} at {self.seq}"
