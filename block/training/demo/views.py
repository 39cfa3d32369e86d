"""The demo's first page, its one-click posts and its side-by-side view. Loopback only."""

from collections.abc import Callable
from functools import wraps
from urllib.parse import urlencode

from django.contrib import auth
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from block.identity import access, demo_staff
from block.lines.in_use import real_lines
from block.log import live
from block.models import Person
from block.screens.sign_in import address_of
from block.training.demo import incident as demo_incident
from block.words.names import line_name, local, station_name


def _is_demo(request: HttpRequest) -> bool:
    # A proxy on this machine would make every caller look local.
    proxied = {"Forwarded", "X-Forwarded-For"} & set(request.headers)
    return access.is_demo_client(request.META.get("REMOTE_ADDR")) and not proxied


def demo_only(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(view)
    def guarded(request: HttpRequest, **kwargs: str) -> HttpResponse:
        if not _is_demo(request):
            raise Http404
        return view(request, **kwargs)

    return never_cache(guarded)


def take(request: HttpRequest, number: str) -> str:
    """Let this browser hold a post, beside any others. Returns the address of the post's page."""
    if not number.isprintable():
        raise Http404
    person = get_object_or_404(Person, number=number, is_active=True)
    held = request.session.get(access.HELD_POSTS, [])
    if not request.user.is_authenticated:
        auth.login(request, person)
    request.session[access.HELD_POSTS] = list(dict.fromkeys([*held, number]))
    return f"{address_of(person)}?{urlencode({'as': number})}"


@require_safe
@never_cache
def first_page(request: HttpRequest) -> HttpResponse:
    if not _is_demo(request):
        return redirect("own_post")
    lines = []
    for row in real_lines().filter(staff__number__endswith="/dispatcher"):
        line = live.topology(row.mapping)
        lines.append(
            {
                "code": line.code,
                "name": line_name(line),
                "working": row.workings.filter(last_seq=None).exists(),
                "note": local(line.spec.note or "", line.spec.note_en),
                "stations": [(code, station_name(line, code)) for code in line.stations],
            }
        )
    administrator = Person.objects.filter(
        role="admin", is_active=True, number__endswith="/admin"
    ).first()
    return render(
        request, "training/demo/demo.html", {"lines": lines, "administrator": administrator}
    )


@require_POST
@demo_only
def take_post(request: HttpRequest) -> HttpResponse:
    return redirect(take(request, request.POST.get("post", "")))


@require_POST
@demo_only
def instrument(request: HttpRequest, code: str) -> HttpResponse:
    """The exercises are for those who are signed in."""
    take(request, demo_staff.staff_number(code, "dispatcher"))
    return redirect("instrument_exercises")


@demo_only
def side_by_side(request: HttpRequest, code: str) -> HttpResponse:
    line_id = access.line_id_of(code)
    if line_id is None:
        raise Http404
    if request.method == "POST":
        demo_incident.prepare(line_id)
        for post in ("dispatcher", *demo_incident.pair(live.load(line_id))):
            take(request, demo_staff.staff_number(code, post))
        return redirect(reverse("side_by_side", args=[code]))
    if not request.user.is_authenticated:
        return redirect("/")
    state = live.load(line_id)
    stations = [
        (station_name(state.line, post), take(request, demo_staff.staff_number(code, post)))
        for post in demo_incident.pair(state)
    ]
    console = take(request, demo_staff.staff_number(code, "dispatcher"))
    return render(
        request, "training/demo/side_by_side.html", {"console": console, "stations": stations}
    )
