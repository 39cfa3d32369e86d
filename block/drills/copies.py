"""A drill's copy of a line: its own code, log, numbers and staff, and no way into the real one."""

import secrets
from typing import Any
from urllib.parse import urlencode

from django.db import transaction
from django.http import Http404, HttpRequest
from django.utils import timezone

from block import access, demo, models, write
from block.models import Person
from block.rules.line import Line


def make_copy(
    line: Line, by: Person, *, pace: int = 1, clock: write.Clock = timezone.now
) -> models.Line:
    """Staffed, with the stations signed on. Its trains need 1/`pace` of the real running time."""
    with transaction.atomic():
        copy = Line.from_mapping(_copied(line, _unused_code(line.code), pace))
        row = write.define_line(copy, access.Caller(by).actor, clock)
        demo.staff_line(copy, clock)
    return row


def hold(request: HttpRequest, line_code: str, post: str) -> str:
    """Let this browser work a post of a copy, under its owner's name. Returns the `?as=` query."""
    number = demo.staff_number(line_code, post)
    staff = Person.objects.filter(line__code=line_code, line__mapping__has_key="drill_of")
    trainee = access.by_session(request.user, request.session, None)
    if not (trainee and number.isprintable()):
        raise Http404
    if not staff.filter(number=number).update(name=trainee.person.name):
        raise Http404
    held = request.session.get(access.HELD_POSTS, [])
    request.session[access.HELD_POSTS] = list(dict.fromkeys([*held, number]))
    return f"?{urlencode({'as': number})}"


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
    for margin in ("overspeed_margin_s", "overdue_margin_s"):
        mapping["rules"][margin] = -(-mapping["rules"][margin] // pace)
    return mapping
