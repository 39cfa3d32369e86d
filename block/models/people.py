"""Staff, each with one line and one post, and their tokens."""

import hashlib
import secrets

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils.translation import gettext_lazy as _

from block.models.line import Line


class Person(AbstractBaseUser):
    class Role(models.TextChoices):
        DISPATCHER = "dispatcher", _("Dispatcher")
        STATION = "station", _("Duty officer")
        PLATFORM = "platform", _("Platform staff")
        DRIVER = "driver", _("Driver")
        REVIEWER = "reviewer", _("Reviewer")
        ADMIN = "admin", _("Administrator")

    class Grade(models.TextChoices):
        ATTENDANT = "attendant", _("Attendant")
        DUTY_OFFICER = "duty_officer", _("Duty officer")
        STATION_MASTER = "station_master", _("Station master")

    number = models.CharField(_("Staff number"), max_length=80, unique=True)
    name = models.CharField(_("Name"), max_length=100)
    role = models.CharField(_("Post"), max_length=16, choices=Role.choices)
    grade = models.CharField(
        _("Grade"), max_length=16, choices=Grade.choices, default=Grade.ATTENDANT
    )
    # Only a reviewer or an administrator may have no line, and then has them all.
    line = models.ForeignKey(Line, models.PROTECT, null=True, blank=True, related_name="staff")
    # A code, not a key: staff outlast a new import of their line.
    station = models.CharField(_("Station"), max_length=32, blank=True)
    is_active = models.BooleanField(_("Active"), default=True)

    objects = BaseUserManager["Person"]()

    USERNAME_FIELD = "number"
    REQUIRED_FIELDS = ["name", "role"]

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="a_post_has_a_line",
                condition=models.Q(line__isnull=False) | models.Q(role__in=["reviewer", "admin"]),
            ),
            models.CheckConstraint(
                name="only_station_staff_have_a_station",
                condition=models.Q(role__in=["station", "platform"]) ^ models.Q(station=""),
            ),
        ]

    def __str__(self) -> str:
        return self.name


class Token(models.Model):
    """A program's credential. Only its digest is kept."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="tokens")
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.digest[:8]

    @staticmethod
    def digest_of(secret: str) -> str:
        return hashlib.sha256(secret.encode(errors="replace")).hexdigest()

    @classmethod
    def issue(cls, person: Person) -> str:
        secret = secrets.token_urlsafe(32)
        cls.objects.create(person=person, digest=cls.digest_of(secret))
        return secret
