"""A drill's copy of a line: its own code, log, numbers and staff, and no way into the real one."""

import secrets
from datetime import datetime, timedelta
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.db import transaction
from django.db.models import Q
from django.http import Http404, HttpRequest
from django.utils import timezone

from block import models
from block.identity import access, demo_staff
from block.log import write
from block.models import Person, Presence
from block.rules.line import Line
from block.training.drills.models import Copy

DEPUTY = "dispatcher/deputy"
"""A copy's second dispatcher. With the demo's number for it, the database would be a demo's."""
LIFETIME = timedelta(hours=2)
SWEPT_EXERCISES = 30


def make_copy(
    line: Line, by: Person, *, pace: int = 1, clock: write.Clock = timezone.now
) -> models.Line:
    """Staffed, with the stations signed on. Its trains need 1/`pace` of the real running time."""
    with transaction.atomic():
        copy = Line.from_mapping(_copied(line, _unused_code(line.code), pace))
        row = write.define_line(copy, access.Caller(by).actor, clock)
        demo_staff.staff_line(copy, clock)
        second = Person.objects.filter(number=demo_staff.staff_number(copy.code, "dispatcher/2"))
        second.update(number=demo_staff.staff_number(copy.code, DEPUTY))
        Copy.objects.create(line=row, made_at=clock(), until=clock() + LIFETIME)
        if Presence.SUPERVISOR in Presence.present(None, clock()):
            # The next sweep takes it in. Until then its screens would warn of no supervision.
            Presence.mark(row.pk, [Presence.SUPERVISOR], clock())
    return row


def hold(request: HttpRequest, line_code: str, post: str) -> str:
    """Let this browser work a post of a copy, under its owner's name. Returns the `?as=` query."""
    number = demo_staff.staff_number(line_code, post)
    staff = Person.objects.filter(line__code=line_code, line__mapping__has_key="drill_of")
    trainee = own_person(request)
    if not (trainee and number.isprintable()):
        raise Http404
    if not staff.filter(number=number).update(name=trainee.name):
        raise Http404
    held = request.session.get(access.HELD_POSTS, [])
    request.session[access.HELD_POSTS] = list(dict.fromkeys([*held, number]))
    return f"?{urlencode({'as': number})}"


def own_person(request: HttpRequest) -> Person | None:
    """Who is signed in, whichever post of a copy the page is for."""
    for post in (request.GET.get("as"), None):
        caller = access.by_session(request.user, request.session, post)
        if caller and not (caller.person.line and caller.person.line.mapping.get("drill_of")):
            return caller.person
    return None


def own_line(request: HttpRequest) -> int | None:
    """The line that this person is needed on. In the demo, whoever signed in first is nobody."""
    return None if settings.DEMO else getattr(request.user, "line_id", None)


def retire_old_exercises(now: datetime) -> None:
    """Nobody ends an exercise, so only the newest of their copies stay under supervision."""
    swept = Copy.objects.filter(until__gt=now, line__drill=None).order_by("-made_at")
    Copy.objects.filter(pk__in=[*swept.values_list("pk", flat=True)[SWEPT_EXERCISES:]]).update(
        until=now
    )


def failure_on(real_line_id: int, *, since: datetime) -> bool:
    """Whether the real line has a live working, or has had one declared after that moment."""
    workings = models.Working.objects.filter(line=real_line_id)
    return workings.filter(Q(last_seq=None) | Q(declared_at__gt=since)).exists()


def _unused_code(real_code: str) -> str:
    while True:
        code = f"{real_code[:24]}-D{secrets.randbelow(1_000_000):06}"
        if not models.Line.objects.filter(code=code).exists():
            return code


def _copied(line: Line, code: str, pace: int) -> dict[str, Any]:
    mapping = line.to_mapping()
    mapping |= {"code": code, "drill_of": line.spec.drill_of or line.code}
    for station in mapping["stations"]:
        if "distance_m" in station:
            station["distance_m"] = max(1, round(station["distance_m"] / pace))
    # Every length and running time shrinks alike, so speeds stay as they are, the top speed too.
    mapping["rules"]["train_length_m"] = max(1, round(line.settings.train_length_m / pace))
    for margin in ("overspeed_margin_s", "overdue_margin_s"):
        mapping["rules"][margin] = -(-mapping["rules"][margin] // pace)
    return mapping
