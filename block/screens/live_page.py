"""Answering for a live screen: the whole page, only its live part, or one of its dialogs."""

from collections.abc import Callable, Mapping
from typing import Any
from urllib.parse import unquote

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _

from block.identity.access import Caller
from block.log import contact
from block.screens import pwa, whereabouts
from block.screens.desk import Action, Desk, Dialog
from block.screens.sign_in import address_of
from block.supervision import lost_log, out_of_touch
from block.words.names import line_name

DialogMaker = Callable[[Desk, QueryDict], Dialog | Action]
"""An action alone is shown under its own label."""

EVERY_STATION = "*"
"""A page's `depends_on` names the stations at which the steps of a block can change it."""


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


def respond(
    request: HttpRequest,
    caller: Caller,
    line_id: int,
    template: str,
    build: Callable[[Desk], dict[str, Any]],
    dialogs: Mapping[str, DialogMaker],
    station: str = "",
) -> HttpResponse:
    seen = filter(None, map(lost_log.Seen.read, request.headers.get("X-Seen", "").split()[:4]))
    state = out_of_touch.current(line_id)
    if ahead := lost_log.report_if_ahead(line_id, caller, seen):
        state = out_of_touch.current(line_id)
    if station and station not in state.line.stations:
        raise Http404
    desk = Desk(state.line, line_id, state.picture, caller.actor, timezone.now(), station)
    if name := request.GET.get("dialog"):
        try:
            dialog = dialogs[name](desk, request.GET) if name in dialogs else None
        except Gone:
            dialog = None
        if isinstance(dialog, Action):
            dialog = Dialog(dialog.label, [dialog])
        dialog = dialog or Dialog(_("This has changed. Look at the picture again."), [])
        return render(request, "screens/parts/dialog.html", {"dialog": dialog})
    part_only = "X-Live" in request.headers
    is_post = not part_only and request.path == unquote(address_of(caller.person))
    context = {
        "frame": "screens/live_part.html" if part_only else "screens/live.html",
        "desk": desk,
        "is_post": is_post,
        "line_name": line_name(desk.line),
        "seq": state.seq,
        "hash": state.row.head_hash,
        "log_name": "" if part_only else lost_log.name_of(state.line),
        "out_of_touch_s": contact.limit_s(state.line),
        "depends_on": EVERY_STATION,
        "release": pwa.release(),
        "csrf_cookie": settings.CSRF_COOKIE_NAME,
        **build(desk),
    }
    response = render(request, template, context)
    if ahead:
        response["X-Ahead"] = str(ahead.seq)
    return response
