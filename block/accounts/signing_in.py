"""Signing in: with a PIN on a post's own device, or with a password anywhere."""

from datetime import timedelta
from urllib.parse import urlencode

from django.conf import settings
from django.contrib import auth
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from block.accounts.labels import post_label
from block.identity import access, audit, credentials, devices, first_admin, guessing
from block.identity.access import Caller
from block.identity.models import Device
from block.models import Person
from block.rules.text import N_

PASSWORD_SESSION_LASTS = timedelta(hours=12)

form_page = require_http_methods(["GET", "HEAD", "POST"])


def open_session(request: HttpRequest, person: Person, device: Device | None = None) -> None:
    request.session.flush()
    auth.login(request, person)
    request.session.set_expiry(
        int((devices.COOKIE_LASTS if device else PASSWORD_SESSION_LASTS).total_seconds())
    )
    if device:
        request.session[devices.SESSION_KEY] = device.pk


def _by_pin(device: Device | None, number: str, pin: str) -> Person:
    if device is None:
        raise ValidationError(_("A PIN works only on an enrolled device, and this is not one."))
    source = f"device {device.pk}"
    guessing.count_try(source, number)
    person = credentials.find_person(number)
    if not (credentials.pin_matches(person, pin) and person and device.is_post_of(person)):
        raise ValidationError(_("That staff number and PIN do not match anyone of this post."))
    guessing.forgive(source, number)
    return person


def _by_password(request: HttpRequest, number: str, password: str) -> Person:
    source = f"address {request.META.get('REMOTE_ADDR')}"
    guessing.count_try(source, number)
    guessing.wait_for_turn_to_hash()
    person = credentials.find_person(number)
    if not (credentials.password_matches(person, password) and person):
        raise ValidationError(_("That staff number and password do not match."))
    guessing.forgive(source, number)
    return person


def _too_soon(error: guessing.TooSoon) -> str:
    return _("Too many tries. Wait {seconds} s, then try again.").format(seconds=error.wait_s)


def _onward(request: HttpRequest) -> str:
    address = request.POST.get("next") or request.GET.get("next", "")
    ours = address.startswith("/") and address.isprintable() and len(address) < 200
    return address if ours and url_has_allowed_host_and_scheme(address, None) else ""


@form_page
@never_cache
def sign_in(request: HttpRequest) -> HttpResponse:
    device, onward = devices.of(request), _onward(request)
    number, error, status = request.POST.get("username", "")[:200], "", 200
    if request.method == "POST":
        try:
            if "pin" in request.POST:
                open_session(request, _by_pin(device, number, request.POST["pin"][:200]), device)
            else:
                password = request.POST.get("password", "")[:1000]
                open_session(request, _by_password(request, number, password))
            return HttpResponseRedirect(onward or reverse("own_post"))
        except ValidationError as refusal:
            error = refusal.messages[0]
        except guessing.TooSoon as early:
            error, status = _too_soon(early), 429
    context = {
        "device": device,
        "number": number,
        "error": error,
        "next": onward,
        "needs_administrator": not settings.DEMO and first_admin.is_needed(),
        "password_address": f"?{urlencode({'with': 'password', 'next': onward})}",
    }
    if device and request.GET.get("with") != "password":
        # A phone's number pad has no letters.
        lettered = device.line.staff.filter(is_active=True, number__regex="[^0-9]").exists()
        context |= {"post": post_label(device), "lettered": lettered}
        return render(request, "accounts/pin.html", context, status=status)
    return render(request, "accounts/sign_in.html", context, status=status)


def _change_own(request: HttpRequest, caller: Caller, has_pin: bool) -> None:
    person = caller.person
    old, new, again = (request.POST.get(name, "")[:1000] for name in ("old", "new", "again"))
    if new != again:
        raise ValidationError(_("The two entries differ."))
    if has_pin:
        _by_pin(devices.of(request), person.number, old)
    else:
        _by_password(request, person.number, old)
    # Hashed on a copy first, so that the write lock is not held meanwhile.
    changed = Person(number=person.number, role=person.role)
    (credentials.set_pin if has_pin else credentials.set_password)(changed, new)
    with transaction.atomic():
        person.password = changed.password
        person.save(update_fields=["password"])
        action = N_("Own PIN changed") if has_pin else N_("Own password changed")
        audit.record(person, action, f"{person.number} {person.name}", [], person.line_id)
    request.user.password = person.password  # type: ignore[union-attr]
    auth.update_session_auth_hash(request, request.user)  # type: ignore[arg-type]


@form_page
@access.for_roles(*Person.Role.values)
def own_secret(request: HttpRequest, caller: Caller) -> HttpResponse:
    if caller.token_id:
        raise PermissionDenied
    has_pin = caller.role not in credentials.PASSWORD_ROLES
    error, status = "", 200
    if request.method == "POST":
        try:
            _change_own(request, caller, has_pin)
            return HttpResponseRedirect("?changed=1")
        except ValidationError as refusal:
            error = refusal.messages[0]
        except guessing.TooSoon as early:
            error, status = _too_soon(early), 429
    context = {"has_pin": has_pin, "error": error, "changed": "changed" in request.GET}
    return render(request, "accounts/own_secret.html", context, status=status)
