"""Who was watching: connected screens, supervision's heartbeat, and its own count."""

from collections.abc import Collection, Mapping
from datetime import datetime, timedelta
from typing import Any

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
    def _fresh(cls, line_ids: Collection[int | None], now: datetime) -> list[tuple[Any, ...]]:
        """The id, line and post of each spell that is still going on."""
        # The upper bound keeps a clock that steps back from making a dead post look alive.
        lately = Presence.objects.filter(until__range=(now - cls.FRESH, now + cls.FRESH))
        lines = [lately.filter(line__in=line_ids)]
        lines += [lately.filter(line=None)] if None in line_ids else []
        return [spell for rows in lines for spell in rows.values_list("pk", "line", "post")]

    @classmethod
    def present(cls, line_id: int | None, now: datetime) -> set[str]:
        return {post for _, _, post in cls._fresh([line_id], now)}

    @classmethod
    def mark(cls, line_id: int | None, posts: Collection[str], now: datetime) -> None:
        cls.mark_lines({line_id: posts}, now)

    @classmethod
    def mark_lines(
        cls, posts: Mapping[int | None, Collection[str]], now: datetime
    ) -> dict[int | None, set[str]]:
        """`posts` is by line. Returns all who are then present on each."""
        present: dict[int | None, set[str]] = {line_id: set() for line_id in posts}
        going_on = []
        for spell, line_id, post in cls._fresh(posts.keys(), now):
            present[line_id].add(post)
            if post in posts[line_id]:
                going_on.append(spell)
        Presence.objects.filter(pk__in=going_on).update(until=now)
        Presence.objects.bulk_create(
            Presence(line_id=line_id, post=post, since=now, until=now)
            for line_id in posts
            for post in set(posts[line_id]) - present[line_id]
        )
        return {line_id: present[line_id].union(posts[line_id]) for line_id in posts}


class Contact(models.Model):
    """The moment from which a station's tablets, or with no station the server, count as away.

    Two clocks keep it: see `block.log.contact`. `heard_s` is when they were really last heard.
    """

    SERVER = ""

    line = models.ForeignKey(Line, models.PROTECT, related_name="+", db_index=False)
    station = models.CharField(max_length=32, blank=True)
    wall_s = models.FloatField()
    boot = models.CharField(max_length=36, blank=True)
    uptime_s = models.FloatField()
    heard_s = models.FloatField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["line", "station"], name="one_contact_a_station")
        ]

    def __str__(self) -> str:
        return self.station or "server"


class Tally(models.Model):
    """Supervision's own count of the log up to `seq`, with its deadlines. Safe to delete."""

    line = models.OneToOneField(Line, models.PROTECT, primary_key=True, related_name="+")
    seq = models.BigIntegerField(default=0)
    count = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"{self.line_id} at {self.seq}"
