"""The administrator's list of devices, and the codes that enrol them."""

from pathlib import Path
from typing import Any

import segno
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from block.accounts.administrator import in_person, theirs
from block.accounts.labels import place_label, post_label
from block.accounts.signing_in import form_page
from block.identity import devices
from block.identity.access import Caller
from block.identity.models import Device
from block.lines.in_use import real_lines
from block.log import live
from block.models import Line
from block.web.pages import as_query
from block.words.names import line_name, station_name


def _posts(line: Line) -> dict[str, Device]:
    """Every post of a line that can have a device, by its value in the form."""
    stations = live.topology(line.mapping).stations
    posts = [
        ("dispatcher", ""),
        *(("station", code) for code in stations),
        *(("platform", code) for code in stations),
        ("driver", ""),
    ]
    return {
        f"{line.code}/{role}/{station}": Device(line=line, role=role, station=station)
        for role, station in posts
    }


def _choices(line: Line) -> tuple[str, list[tuple[str, str]]]:
    topology = live.topology(line.mapping)
    return line_name(topology), [
        (value, f"{station_name(topology, post.station)} {post.get_role_display()}".strip())
        for value, post in _posts(line).items()
    ]


def _asked_for(request: HttpRequest, lines: list[Line]) -> Device:
    posts = {value: post for line in lines for value, post in _posts(line).items()}
    device = posts.get(request.POST.get("post", ""))
    if device is None:
        raise ValidationError(_("Choose a post from the list."))
    name = " ".join(request.POST.get("name", "").split())
    if len(name) > 100 or not name.isprintable():
        raise ValidationError(_("A device's name has up to 100 printable characters."))
    device.name = name or post_label(device)[:100]
    return device


def _qr(address: str) -> str:
    return segno.make_qr(address, error="m").png_data_uri(scale=8, border=4)


def _authority() -> dict[str, str] | None:
    file: Path | None = settings.CA_CERTIFICATE
    if file is None or not file.is_file():
        return None
    certificate = x509.load_pem_x509_certificate(file.read_bytes())
    address: str = settings.CA_URL
    return {
        "fingerprint": certificate.fingerprint(hashes.SHA256()).hex(" ").upper(),
        "file": str(file),
        "address": address,
        "qr": _qr(address) if address else "",
    }


def _code_page(request: HttpRequest, device: Device, code: str) -> HttpResponse:
    root = settings.PUBLIC_URL or request.build_absolute_uri("/")
    address = root.rstrip("/") + reverse("enrol")
    context = {
        "device": device,
        "post": post_label(device),
        "code": code,
        "enrol_address": address,
        "qr": _qr(f"{address}?code={code}"),
        "authority": _authority(),
    }
    return render(request, "accounts/enrolment_code.html", context)


def _row(device: Device) -> dict[str, Any]:
    expired = not device.enrolled_at and device.code_expires_at <= timezone.now()
    return {"device": device, "place": place_label(device), "expired": expired}


@form_page
@in_person
def device_list(request: HttpRequest, caller: Caller) -> HttpResponse:
    lines, error = list(theirs(caller, real_lines(), "pk")), ""
    if request.method == "POST":
        try:
            device = _asked_for(request, lines)
            return _code_page(request, device, devices.invite(caller.person, device))
        except ValidationError as refusal:
            error = refusal.messages[0]
    kept = theirs(caller, Device.objects.filter(revoked_at=None)).prefetch_related("line")
    context = {
        "error": error,
        "lines": [_choices(line) for line in lines],
        "rows": [_row(each) for each in kept.order_by("line", "role", "station", "pk")],
    }
    return render(request, "accounts/devices.html", context)


@require_POST
@in_person
def revoke(request: HttpRequest, caller: Caller, device_id: int) -> HttpResponse:
    device = get_object_or_404(theirs(caller, Device.objects.all()), pk=device_id)
    devices.revoke(caller.person, device)
    return redirect(reverse("devices") + as_query(request))
