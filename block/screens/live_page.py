"""Answering for a live screen: the whole page, only its live part, a dialog, or a view to push."""

from collections.abc import Callable, Mapping
from typing import Any
from urllib.parse import unquote

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext as _

from block.identity.access import Caller
from block.log import contact
from block.log.changes import Step
from block.log.live import Live
from block.screens import pwa, whereabouts
from block.screens.desk import Action, Desk, Dialog
from block.screens.sign_in import address_of
from block.supervision import lost_log, out_of_touch
from block.web.sockets import views
from block.words.names import line_name

DialogMaker = Callable[[Desk, QueryDict], Dialog | Action]
"""An action alone is shown under its own label."""

EVERY_STATION = "*"
"""Tells a page from before an upgrade to fetch at every event, wherever that happened."""


class Gone(Exception):
    """What a dialog was to be about is no longer in the picture."""


def named(table: Mapping[int, Any], query: QueryDict, name: str) -> Any:
    for key, value in table.items():
        if str(key) == query.get(name):
            return value
    raise Gone


def decline(desk: Desk, query: QueryDict) -> Dialog:
    proposal = named(desk.picture.proposals, query, "proposal")
    return Dialog(_("Decline"), [desk.offer("withdraw_proposal", proposal=proposal.id)])


def irregular_move(desk: Desk, query: QueryDict) -> Dialog:
    action = desk.offer(
        "report_irregular_move",
        inputs=[
            "train",
            *whereabouts.asked(desk.line, desk.line.places, desk.station),
            "reason",
        ],
        hint=_("The place counts as occupied, tickets that conflict are recalled, and all stop."),
        tone="danger",
    )
    return Dialog(action.label, [action])


SHARED_DIALOGS: dict[str, DialogMaker] = {"decline": decline, "irregular": irregular_move}


def _context(state: Live, desk: Desk, build: Callable[[Desk], dict[str, Any]]) -> dict[str, Any]:
    return {
        "frame": "screens/live_part.html",
        "desk": desk,
        "line_name": line_name(desk.line),
        "seq": state.seq,
        "hash": state.row.head_hash,
        "out_of_touch_s": contact.limit_s(state.line),
        "depends_on": EVERY_STATION,
        "release": pwa.release(),
        **build(desk),
    }


def respond(
    request: HttpRequest,
    caller: Caller,
    line_id: int,
    template: str,
    build: Callable[[Desk], dict[str, Any]],
    dialogs: Mapping[str, DialogMaker],
    station: str = "",
    concerns: Callable[[Desk, Step], bool] = lambda desk, step: True,
) -> HttpResponse:
    """`concerns` says which steps of blocks can change the page: see `screens/concerns.py`."""
    actor = caller.actor

    def desk_at(state: Live) -> Desk:
        if station and station not in state.line.stations:
            raise Http404
        return Desk(state.line, line_id, state.picture, actor, timezone.now(), station)

    def live_part(state: Live) -> str:
        return render_to_string(template, _context(state, desk_at(state), build), request)

    if isinstance(request, views.Subscription):
        request.view = views.View(
            line_id,
            actor.number,
            station,
            live_part,
            lambda state, step: concerns(desk_at(state), step),
            is_a_phone=actor.role in ("platform", "driver"),
        )
        return HttpResponse()
    seen = filter(None, map(lost_log.Seen.read, request.headers.get("X-Seen", "").split()[:4]))
    state = out_of_touch.current(line_id)
    if ahead := lost_log.report_if_ahead(line_id, caller, seen):
        state = out_of_touch.current(line_id)
    desk = desk_at(state)
    if name := request.GET.get("dialog"):
        try:
            dialog = dialogs[name](desk, request.GET) if name in dialogs else None
        except Gone:
            dialog = None
        if isinstance(dialog, Action):
            dialog = Dialog(dialog.label, [dialog])
        dialog = dialog or Dialog(_("This has changed. Look at the picture again."), [])
        return render(request, "screens/parts/dialog.html", {"dialog": dialog})
    if "X-Live" in request.headers:
        response = HttpResponse(live_part(state))
    else:
        whole_page = {
            "frame": "screens/live.html",
            "is_post": request.path == unquote(address_of(caller.person)),
            "log_name": lost_log.name_of(state.line),
            "view_name": views.name_of(request),
            "csrf_cookie": settings.CSRF_COOKIE_NAME,
        }
        response = render(request, template, _context(state, desk, build) | whole_page)
    if ahead:
        response["X-Ahead"] = str(ahead.seq)
    return response
