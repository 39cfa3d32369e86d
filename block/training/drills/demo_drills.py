"""The demo's two ready-made drills: watching a working, and taking one station."""

from uuid import uuid4

from django.contrib import auth
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.views.decorators.http import require_POST

from block.identity import access, demo_staff
from block.lines.in_use import real_lines
from block.log import live, write
from block.models import Person
from block.rules import commands
from block.training.demo.views import demo_only
from block.training.drills import copies, running
from block.training.drills.models import Drill
from block.training.drills.plan_form import usual_plan
from block.training.drills.running import NotNow, Plan
from block.training.drills.views import screen_of
from block.web import pages

REASON = "开始演练"


@require_POST
@demo_only
def start(request: HttpRequest, code: str) -> HttpResponse:
    real = get_object_or_404(real_lines(), pk=access.line_id_of(code))
    line, watching = live.topology(real.mapping), "watch" in request.POST
    plan = usual_plan(line, "")
    zone = running.zone_of(line, plan.first, plan.last)
    post = zone[len(zone) // 2]
    if watching:
        main = line.main_line
        last, trains = main[0 if line.spec.loop else -1], min(8, (len(main) + 1) // 2)
        plan, post = Plan(main[0], last, trains, pace=8, minutes=10), copies.DEPUTY
    host = get_object_or_404(
        Person, number=demo_staff.staff_number(code, "dispatcher" if watching else post)
    )
    person = copies.own_person(request)
    if person is None or person.line_id not in (None, real.pk):
        auth.login(request, person := host)
    try:
        with transaction.atomic():
            _close_workings(real.pk)
            for earlier in Drill.objects.filter(instructor=person, state__in=Drill.LIVE):
                running.end(earlier, Drill.State.STOPPED, timezone.now())
            drill = running.make(real, person, plan)
            if not watching:
                running.seat(drill, post, person)
            running.begin(drill)
    except NotNow as refusal:
        return pages.message(request, 409, str(refusal))
    return redirect(screen_of(request, drill, post))


def _close_workings(line_id: int) -> None:
    """No drill starts during a working, so the demo's dispatchers first give theirs up."""
    state = live.load(line_id)

    def give(post: str, do: str, **fields: object) -> write.Answer:
        person = Person.objects.get(number=demo_staff.staff_number(state.line.code, post))
        command = commands.parse({"do": do, **fields})
        answer = write.submit(line_id, access.Caller(person).actor, command, uuid4())
        if not answer.ok:
            raise NotNow(answer.message(state.line))
        return answer

    def give_together(do: str, **fields: object) -> None:
        asked = give("dispatcher", do, reason=REASON, **fields)
        give("dispatcher/2", "countersign", proposal=asked.result["proposal"])

    zones = [each.id for each in state.picture.workings.values() if each.extends is None]
    for zone in zones:
        # This ends every authority and every doubt, and takes in any new part of the zone.
        give("dispatcher", "return_to_preparing", working=zone, trains_expected=0, reason=REASON)
    picture = live.load(line_id).picture
    for party in picture.parties.values():
        give("dispatcher", "report_off_track", party=party.id)
    for sheet in picture.sheets.values():
        give(f"{sheet.station}/platform", "abandon_route_sheet", sheet=sheet.id, reason=REASON)
    # Striking a train off puts any that it towed on the roll.
    while entry := next(iter(live.load(line_id).picture.roll.values()), None):
        give_together("remove_train", train=entry.number, retrieved=entry.ticket_out)
    for zone in zones:
        give_together("abandon_working", working=zone)
