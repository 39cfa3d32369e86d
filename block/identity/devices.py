"""Enrolling a browser at a post, knowing it again, and revoking it."""

import secrets
from collections.abc import Collection
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils import timezone

from block.identity import audit
from block.identity.models import IN_SERVICE, Device, DeviceQuerySet, Post
from block.models import Person, Token
from block.models.sql import Rows
from block.rules.text import N_, normalise_number

SESSION_KEY = "device"
"""In a session that was opened with a PIN, the id of the device."""

CODE_LASTS = timedelta(hours=4)
COOKIE_LASTS = timedelta(days=400)
"""The longest that browsers allow. Use renews it."""
SEEN_EVERY = timedelta(minutes=5)

# Crockford's alphabet, which leaves out the letters that look like digits.
ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
LOOK_ALIKES = str.maketrans("OIL", "011")


def cookie_name() -> str:
    return f"{settings.SESSION_COOKIE_NAME}_device"


def _digest_of_code(code: str) -> str:
    plain = "".join(filter(str.isalnum, normalise_number(code)))
    return Token.digest_of(plain.translate(LOOK_ALIKES))


def _record(by: Person | None, action: str, device: Device) -> None:
    changes = {N_("Post"): device.role, N_("Station"): device.station}
    filled = {name: value for name, value in changes.items() if value}
    audit.record(by, action, device.name, filled, device.line_id)


@transaction.atomic
def invite(by: Person, device: Device) -> str:
    """Save a device that waits to be enrolled, and return its code. 60 bits need no throttle."""
    code = "-".join("".join(secrets.choice(ALPHABET) for _ in range(4)) for _ in range(3))
    device.code_digest = _digest_of_code(code)
    device.code_expires_at = timezone.now() + CODE_LASTS
    device.save()
    _record(by, N_("Enrolment code made"), device)
    return code


def waiting_for(code: str) -> DeviceQuerySet:
    return Device.objects.filter(
        code_digest=_digest_of_code(code),
        code_expires_at__gt=timezone.now(),
        enrolled_at=None,
        revoked_at=None,
    )


@transaction.atomic
def enrol(device: Device, replacing: Device | None) -> str | None:
    """The secret for the browser's cookie, or None if another browser was quicker."""
    secret, now = secrets.token_urlsafe(32), timezone.now()
    unused = Device.objects.filter(pk=device.pk, enrolled_at=None, revoked_at=None)
    if not unused.update(cookie_digest=Token.digest_of(secret), enrolled_at=now, last_seen_at=now):
        return None
    if replacing:
        revoke(None, replacing)
    _record(None, N_("Device enrolled"), device)
    return secret


@transaction.atomic
def revoke(by: Person | None, device: Device) -> None:
    if Device.objects.filter(pk=device.pk, revoked_at=None).update(revoked_at=timezone.now()):
        _record(by, N_("Device revoked"), device)


def of(request: HttpRequest) -> Device | None:
    secret = request.COOKIES.get(cookie_name())
    if not secret:
        return None
    enrolled = Device.objects.in_service().select_related("line")
    return enrolled.filter(cookie_digest=Token.digest_of(secret)).first()


def set_cookie(request: HttpRequest, response: HttpResponseBase, secret: str) -> None:
    response.set_cookie(
        cookie_name(),
        secret,
        max_age=COOKIE_LASTS,
        secure=settings.SESSION_COOKIE_SECURE or request.is_secure(),
        httponly=True,
        samesite="Lax",
    )


def renew(request: HttpRequest, response: HttpResponseBase) -> None:
    """Once a day, put off the end of the session and of the cookie, so that neither comes."""
    today = timezone.now().date().isoformat()
    if request.session.get("renewed_on") != today:
        request.session["renewed_on"] = today
        if secret := request.COOKIES.get(cookie_name()):
            set_cookie(request, response, secret)


def seen(device_ids: Collection[int]) -> dict[int, Post]:
    """The post of each of these devices that is in service. They are noted as seen."""
    now, found, due = timezone.now(), {}, []
    rows = Rows(Device, pk__in=device_ids, **IN_SERVICE)
    for device, at, *post in rows.values("pk", "last_seen_at", "line_id", "role", "station"):
        found[device] = Post(*post)
        if not at or now - at > SEEN_EVERY:
            due.append(device)
    Rows(Device, pk__in=due).update(last_seen_at=now)
    return found
