"""The demo's first page, its one-click posts and its side-by-side view. Loopback only."""

from base64 import b64encode
from collections.abc import Callable, Iterable
from functools import wraps
from urllib.parse import urlencode

from django.contrib import auth
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from block.identity import access, demo_staff
from block.lines.in_use import real_lines
from block.log import live
from block.models import Person
from block.printing.printers import SIMULATED
from block.rules.line import Line
from block.screens.sign_in import address_of
from block.training.demo import incident as demo_incident
from block.training.demo.printer import Tray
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
                "printers": _simulated(line, line.stations),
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


@require_POST
@demo_only
def known_trains(request: HttpRequest, code: str) -> HttpResponse:
    console = take(request, demo_staff.staff_number(code, "dispatcher"))
    demo_incident.declare_with_a_list(_state_of(code).line_id)
    return redirect(console)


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
    shown = {"console": console, "stations": stations, "code": code}
    shown["printers"] = _simulated(state.line, demo_incident.pair(state))
    return render(request, "training/demo/side_by_side.html", shown)


def _simulated(line: Line, stations: Iterable[str]) -> list[tuple[str, str]]:
    equipped = (code for code in stations if line.stations[code].printer == SIMULATED)
    return [(code, station_name(line, code)) for code in equipped]


def _state_of(code: str) -> live.Live:
    if (line_id := access.line_id_of(code)) is None:
        raise Http404
    return live.load(line_id)


@require_safe
@demo_only
def printers(request: HttpRequest, code: str) -> HttpResponse:
    line = _state_of(code).line
    shown = {"code": code, "printers": _simulated(line, line.stations)}
    return render(request, "training/demo/printers.html", shown)


@require_safe
@demo_only
def paper(request: HttpRequest, code: str) -> HttpResponse:
    """Each station's last slip, if it was cut later than `after`. The oldest comes first."""
    state, after = _state_of(code), request.GET.get("after", "")
    slips = [
        {
            "cut": file.stem,
            "station": station,
            "src": f"data:image/png;base64,{b64encode(file.read_bytes()).decode()}",
        }
        for station in state.line.stations
        for file in Tray(state.line_id, station).slips()[-1:]
        if file.stem > after
    ]
    return JsonResponse({"slips": sorted(slips, key=lambda slip: slip["cut"])})
