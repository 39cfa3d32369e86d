"""Starting a drill, its lobby and instructor's page, and its assessment."""

from typing import Any
from urllib.parse import urlencode

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from block import models
from block.identity import access, demo_staff
from block.identity.access import Caller
from block.lines.in_use import real_lines
from block.log import live
from block.models import Person
from block.printing import delivery
from block.screens.sign_in import address_of
from block.training.drills import copies, record, running, troubles
from block.training.drills.assessment import post_title
from block.training.drills.models import Drill
from block.training.drills.plan_form import PlanForm
from block.training.drills.running import NotNow
from block.web import pages
from block.words.names import line_name

LISTED = 20

signed_in = access.for_roles(*Person.Role.values)
form_page = require_http_methods(["GET", "HEAD", "POST"])


def _person(request: HttpRequest) -> Person:
    if person := copies.own_person(request):
        return person
    raise PermissionDenied


def _lines_of(person: Person) -> QuerySet[models.Line]:
    return real_lines().filter(**({"pk": person.line_id} if person.line_id else {}))


def _drill(person: Person, copy: str) -> Drill:
    drill = get_object_or_404(Drill.objects.select_related("line"), pk=access.line_id_of(copy))
    if person.line_id not in (None, drill.real_id):
        raise PermissionDenied
    return drill


def page_of(request: HttpRequest, drill: Drill) -> str:
    return reverse("drill", args=[drill.line.code]) + pages.as_query(request)


def screen_of(request: HttpRequest, drill: Drill, post: str) -> str:
    """Hold the post, and give the address of its screen."""
    query = copies.hold(request, drill.line.code, post)
    return (
        address_of(Person.objects.get(number=demo_staff.staff_number(drill.line.code, post)))
        + query
    )


@form_page
@signed_in
def drills_page(request: HttpRequest, caller: Caller) -> HttpResponse:
    person = _person(request)
    lines = list(_lines_of(person))
    asked = request.POST.get("line") or request.GET.get("line")
    real = next((row for row in lines if asked in (None, row.code)), None)
    if real is None:
        return pages.message(request, 404, _("There is no such line to drill on."))
    line = live.topology(real.mapping)
    form = PlanForm(line, person, request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            return redirect(_start(request, real, person, form))
        except NotNow as refusal:
            form.add_error(None, str(refusal))
    drills = Drill.objects.filter(real=real).select_related("line", "instructor")
    context = {
        "form": form,
        "real": real,
        "line_name": line_name(line),
        "lines": [(row.code, line_name(live.topology(row.mapping))) for row in lines],
        "failure": copies.failure_on(real.pk, since=timezone.now()),
        "live": [record.about(each) for each in drills.filter(state__in=Drill.LIVE)],
        "past": [
            record.about(each)
            for each in drills.exclude(state__in=Drill.LIVE).order_by("-made_at")[:LISTED]
        ],
    }
    return render(
        request, "training/drills/drills.html", context, status=422 if form.errors else 200
    )


@transaction.atomic
def _start(request: HttpRequest, real: models.Line, person: Person, form: PlanForm) -> str:
    drill, post = running.make(real, person, form.plan), form.cleaned_data["post"]
    if post:
        running.seat(drill, post, person)
    if "lobby" in request.POST:
        return page_of(request, drill)
    running.begin(drill)
    return screen_of(request, drill, post) if post else page_of(request, drill)


@form_page
@signed_in
def drill_page(request: HttpRequest, caller: Caller, copy: str) -> HttpResponse:
    person, error = _person(request), ""
    drill = _drill(person, copy)
    if request.method == "POST":
        try:
            with transaction.atomic():
                return redirect(_act(request, running.locked(drill.pk), person))
        except NotNow as refusal:
            error = str(refusal)
    running.note_seen(drill, timezone.now())
    context = record.about(drill) | _lobby(drill, person) | {"error": error}
    template = (
        "training/drills/drill_part.html"
        if "X-Live" in request.headers
        else "training/drills/drill.html"
    )
    return render(request, template, context, status=409 if error else 200)


def _lobby(drill: Drill, person: Person) -> dict[str, Any]:
    line, stations = live.topology(drill.line.mapping), drill.world["stations"]
    posts = [
        {"post": post, "title": post_title(line, post), "seat": drill.seats.get(post)}
        for post in running.posts_of(stations)
    ]
    return {
        "person": person,
        "instructs": person.pk == drill.instructor_id,
        "posts": posts[: len(stations) + 1],
        "other_posts": posts[len(stations) + 1 :],
        "kinds": [(kind, _(troubles.NAMES[kind])) for kind in troubles.possible(line, stations)],
    }


def _act(request: HttpRequest, drill: Drill, person: Person) -> str:
    """Returns where to go next."""
    asked, instructs = request.POST, person.pk == drill.instructor_id
    if post := asked.get("take"):
        running.seat(drill, post, person)
        return screen_of(request, drill, post)
    post = asked.get("leave", "")
    if drill.seats.get(post, {}).get("person") == person.pk or (post and instructs):
        running.unseat(drill, post)
    elif not instructs:
        raise NotNow(_("Only the instructor can do that."))
    elif kind := asked.get("trouble"):
        running.inject(drill, kind)
    elif "watch" in asked:
        return screen_of(request, drill, copies.DEPUTY)
    elif "begin" in asked:
        running.begin(drill)
    elif "repair" in asked:
        running.repair(drill)
    elif "stop" in asked:
        running.end(drill, Drill.State.STOPPED, timezone.now())
    return page_of(request, drill)


@require_safe
@signed_in
def assessment_page(request: HttpRequest, caller: Caller, copy: str) -> HttpResponse:
    drill = _drill(_person(request), copy)
    if drill.is_live:
        return redirect(page_of(request, drill))
    return render(request, "training/drills/assessment.html", record.assessed(drill))


@require_safe
@signed_in
def record_pdf(request: HttpRequest, caller: Caller, copy: str) -> HttpResponse:
    drill = _drill(_person(request), copy)
    if drill.is_live:
        return redirect(page_of(request, drill))
    return delivery.deliver(request, caller, record.printed, {"line_id": drill.pk})


@require_safe
@signed_in
def replay(request: HttpRequest, caller: Caller, copy: str) -> HttpResponse:
    """As the copy's second dispatcher: a reviewer could also open the imported bundles."""
    drill = _drill(_person(request), copy)
    case = None if drill.is_live else record.case_of(drill)
    if case is None:
        raise Http404
    query = copies.hold(request, copy, copies.DEPUTY)
    moment = f"&{urlencode({'seq': seq})}" if (seq := request.GET.get("seq")) else ""
    return redirect(reverse("review_replay", args=[case.reference]) + query + moment)
