"""Run inside a service's `manage.py shell`: lines in force, and a signed-in device at each post."""

import json
import sys

from django.conf import settings
from django.db import transaction
from django.test import Client, RequestFactory
from django.utils import timezone, translation

from block.identity import devices
from block.identity.models import Device
from block.log import live
from block.screens.sign_in import address_of
from block.web.sockets import views
from tests.bench import past_hour
from tests.bench.traffic import codes_of, opening
from tests.railway import Railway

CSRF = "b" * 32


def _headers(person):
    device = Device.objects.create(
        name=person.number,
        line_id=person.line_id,
        role=person.role,
        station=person.station,
        enrolled_at=timezone.now(),
        last_seen_at=timezone.now(),
    )
    client = Client()
    client.force_login(person)
    session = client.session
    session[devices.SESSION_KEY] = device.pk
    session["renewed_on"] = timezone.now().date().isoformat()
    session.save()
    cookies = {settings.SESSION_COOKIE_NAME: session.session_key, settings.CSRF_COOKIE_NAME: CSRF}
    return {"Cookie": "; ".join(map("=".join, cookies.items())), "X-CSRFToken": CSRF}


def _view(person):
    """The address of the person's page, and the name that it would subscribe with."""
    with translation.override(settings.LANGUAGE_CODE):
        return (path := address_of(person)), views.name_of(RequestFactory().get(path))


@transaction.atomic
def staff(line, trains, screens, aged):
    railway = Railway(line, timezone.now() - aged * past_hour.HOUR)
    for post, command in opening(line, trains):
        railway.ok(post, command.pop("do"), **command)
    if aged:
        past_hour.fill(railway.line_id, line, trains, timezone.now())
    codes = codes_of(line)
    posts = [*codes, "dispatcher", *(f"{code}/platform" for code in codes)][:screens]
    people = {post: railway.person(post) for post in posts}
    return {
        "seq": live.load(railway.line_id).seq,
        "headers": {post: _headers(person) for post, person in people.items()},
        "views": {post: _view(person) for post, person in people.items()},
    }


def main():
    asked = json.load(sys.stdin)
    print(json.dumps([staff(line, **asked) for line in asked.pop("lines")]))
