"""Choosing an exercise, taking its posts and printing its table."""

from typing import get_args

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from block.identity import access, demo_staff
from block.identity.access import Caller
from block.log import live
from block.printing import delivery
from block.rules.instrument.sections import instruments_at
from block.rules.values import Role
from block.training.drills import copies
from block.training.semiauto.exercises import EXERCISES, STATIONS, Exercise, exercise_of
from block.training.semiauto.table import observation_table
from block.web import pages
from block.words.names import station_name

signed_in = access.for_roles(*get_args(Role))


def _exercise(copy: str) -> tuple[live.Live, Exercise]:
    line_id = access.line_id_of(copy)
    state = live.load(line_id) if line_id else None
    if state and (exercise := exercise_of(state.line)):
        return state, exercise
    raise Http404


def _panel_address(copy: str, station: str) -> str:
    return reverse("instrument", args=[copy, station, STATIONS[1 - STATIONS.index(station)]])


def _own_panels(caller: Caller) -> list[tuple[str, str]]:
    person = caller.person
    if person.role != "station" or person.line_id is None:
        return []
    state = live.load(person.line_id)
    return [
        (
            station_name(state.line, each.toward),
            reverse("instrument", args=[state.line.code, each.station, each.toward]),
        )
        for each in instruments_at(state.line, state.picture, person.station)
    ]


def _side_by_side(request: HttpRequest, copy: str) -> HttpResponse:
    for station in STATIONS:
        copies.hold(request, copy, station)
    return redirect("instrument_exercise", copy)


@require_http_methods(["GET", "HEAD", "POST"])
@signed_in
def exercises_page(request: HttpRequest, caller: Caller) -> HttpResponse:
    if request.method != "POST":
        context = {"exercises": EXERCISES.values(), "panels": _own_panels(caller)}
        return render(request, "training/semiauto/exercises.html", context)
    exercise = EXERCISES.get(request.POST.get("exercise", ""))
    if exercise is None:
        return pages.message(request, 400, _("Choose an exercise from the list."))
    own_line, now = copies.own_line(request), timezone.now()
    if own_line and copies.failure_on(own_line, since=now):
        text = _("A real failure is being worked on this line. No drill starts during one.")
        return pages.message(request, 409, text)
    copy = copies.make_copy(exercise.line, caller.person)
    copies.retire_old_exercises(now)
    return _side_by_side(request, copy.code)


@require_http_methods(["GET", "HEAD", "POST"])
@signed_in
def exercise_page(request: HttpRequest, caller: Caller, copy: str) -> HttpResponse:
    state, exercise = _exercise(copy)
    if request.method == "POST":
        post = request.POST.get("post", "")
        if post in STATIONS:
            return redirect(_panel_address(copy, post) + copies.hold(request, copy, post))
        if post == "dispatcher":
            return redirect(reverse("console", args=[copy]) + copies.hold(request, copy, post))
        if post == "both":
            return _side_by_side(request, copy)
        return pages.message(request, 400, _("Choose one of the exercise's posts."))
    held = request.session.get(access.HELD_POSTS, ())
    posts = [
        (code, station_name(state.line, code), _panel_address(copy, code), number)
        for code in STATIONS
        for number in [demo_staff.staff_number(copy, code)]
    ]
    context = {
        "exercise": exercise,
        "copy": copy,
        "posts": posts,
        "holds_both": all(post[-1] in held for post in posts),
        "address": request.build_absolute_uri(request.path),
    }
    return render(request, "training/semiauto/exercise.html", context)


@require_safe
@signed_in
def table_pdf(request: HttpRequest, caller: Caller, copy: str) -> HttpResponse:
    state, exercise = _exercise(copy)
    arguments = {"line_id": state.line_id, "name": exercise.name}
    return delivery.deliver(request, caller, observation_table, arguments)
