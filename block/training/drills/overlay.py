"""What lies over every screen of a copy: the telephone, and whatever halts the drill."""

from datetime import timedelta
from typing import Any

from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from block import models
from block.identity import access
from block.identity.access import Caller
from block.lines.in_use import real_lines
from block.training.drills import copies, running, telephone
from block.training.drills.models import Drill

STANDSTILL = timedelta(seconds=10)


@require_safe
@access.for_roles(*models.Person.Role.values)
def overlay(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    """It reads the real line itself, so an interruption waits for no worker."""
    rows = models.Line.objects.filter(pk=line_id, mapping__has_key="drill_of")
    code, real_code = rows.values_list("code", "mapping__drill_of").first() or ("", "")
    if not code:
        raise Http404
    drill, now = Drill.objects.filter(pk=line_id).first(), timezone.now()
    at_work = "working" in request.GET
    own_line = copies.own_line(request)
    concerned = real_lines().filter(Q(code=str(real_code)) | Q(pk=own_line))
    context: dict[str, Any] = {"code": code, "drill": drill}
    if any(copies.failure_on(pk, since=now) for pk in concerned.values_list("pk", flat=True)):
        context["halt"] = "failure"
    elif drill and drill.is_live:
        running.note_seen(drill, now)
        scene, post = running.scene_of(drill, now), caller.person.number.removeprefix(f"{code}/")
        context |= {
            "halt": "dead" if scene.is_dead(post) else "",
            "seated": post in drill.seats,
            "watching": post == copies.DEPUTY,
            "relieved": post in scene.zone and scene.is_by_telephone(post),
            "standstill": now - drill.stepped_at > STANDSTILL,
            "remarks": telephone.heard_by(scene, post) if post in drill.seats else [],
        }
    elif drill and at_work:
        context["halt"] = "over"
    return render(request, "training/drills/overlay.html", context)
