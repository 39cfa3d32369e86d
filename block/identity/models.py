"""Enrolled devices, the record of changes, and what signing in has to remember."""

from typing import NamedTuple

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from block.models import Line, Person

IN_SERVICE = {"enrolled_at__isnull": False, "revoked_at__isnull": True}


class Post(NamedTuple):
    line_id: int | None
    role: str
    station: str

    @staticmethod
    def of(holder: "Device | Person") -> "Post":
        return Post(holder.line_id, holder.role, holder.station)


class DeviceQuerySet(models.QuerySet["Device"]):
    def in_service(self) -> "DeviceQuerySet":
        return self.filter(**IN_SERVICE)


class Device(models.Model):
    """One browser at one post. Of its enrolment code and its cookie only digests are kept."""

    class Role(models.TextChoices):
        STATION = "station", _("Station tablet")
        DISPATCHER = "dispatcher", _("Dispatcher's console")
        PLATFORM = "platform", _("Platform phone")
        DRIVER = "driver", _("Driver's phone")

    line = models.ForeignKey(Line, models.PROTECT, related_name="devices")
    role = models.CharField(max_length=16, choices=Role.choices)
    station = models.CharField(max_length=32, blank=True)
    name = models.CharField(max_length=100)
    code_digest = models.CharField(max_length=64, db_index=True)
    code_expires_at = models.DateTimeField(default=timezone.now)
    cookie_digest = models.CharField(max_length=64, blank=True, db_index=True)
    enrolled_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)
    last_seen_at = models.DateTimeField(null=True)

    objects = DeviceQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def is_post_of(self, person: Person) -> bool:
        return Post.of(self) == Post.of(person)


class Change(models.Model):
    """Append-only. Names are copied, so that a row still reads true when its subject has gone."""

    version = models.PositiveSmallIntegerField(default=1)
    at = models.DateTimeField(default=timezone.now)
    by_number = models.CharField(max_length=80, blank=True)
    by_name = models.CharField(max_length=100, blank=True)
    action = models.TextField()
    subject = models.TextField()
    changes = models.JSONField()
    line = models.ForeignKey(
        Line, models.DO_NOTHING, null=True, db_constraint=False, related_name="+"
    )

    def __str__(self) -> str:
        return f"{self.action}: {self.subject}"


class Guesses(models.Model):
    """How often something has been tried in vain, and when it may be tried next."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    not_before = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key[:8]


class Invitation(models.Model):
    """The digest of a link that creates the first administrator."""

    digest = models.CharField(max_length=64, primary_key=True)

    def __str__(self) -> str:
        return self.digest[:8]
