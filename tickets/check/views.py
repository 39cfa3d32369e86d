"""Checking a ticket at hand-over: first the question, then the verdict."""

from datetime import datetime
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from block import models
from block.identity import access
from block.identity.access import Caller
from block.log.live import Live
from block.rules.line import Line
from block.rules.text import normalise_number
from block.supervision import out_of_touch
from block.words import names
from tickets.card import card_of
from tickets.check import codes, guesses, verdicts
from tickets.check.verdicts import Seen
from tickets.models import RouteTicket

FRESH_S = 60
MAX_TYPED = 64


def _faults(line: Line, seen: Seen, has_proof: bool) -> list[str]:
    faults = []
    if not (seen.train and seen.train.isprintable()):
        faults.append(_("Type the number of the train in front of you."))
    if seen.station not in line.stations or seen.to not in line.neighbours(seen.station):
        faults.append(_("Choose the station where it stands, and one next to that."))
    if not has_proof:
        faults.append(_("A check code is nine digits or more, such as 12-3456-7890."))
    return faults


def _question(
    request: HttpRequest, line: Line, context: dict[str, Any], status: int = 200
) -> HttpResponse:
    stations = [
        (code, names.station_name(line, code), " ".join(line.neighbours(code)))
        for code in line.stations
    ]
    return render(
        request, "tickets/question.html", {**context, "stations": stations}, status=status
    )


def _answer(
    state: Live, ticket: RouteTicket | None, seen: Seen, caller: Caller, now: datetime
) -> dict[str, Any]:
    verdict, card, differs = verdicts.UNKNOWN, None, {}
    if ticket:
        ticket.refresh_from_db()
        verdict, card = verdicts.judge(state, ticket, seen, caller.actor, now), card_of(ticket)
        differs = {
            "train": seen.train != ticket.train,
            "way": (seen.station, seen.to) != (ticket.from_station, ticket.to_station),
        }
    return {
        "verdict": verdict,
        "card": card,
        "differs": differs,
        "sender": names.spoken_station(state.line, seen.station),
        "receiver": names.spoken_station(state.line, seen.to),
        "checked_at": names.clock_time(state.line, now, seconds=True),
        "fresh_s": FRESH_S,
    }


@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest, code: str) -> HttpResponseBase:
    """A drill's QR code names its copy, but not the post at which this browser works there."""
    caller, token = access.identify(request), request.GET.get("t")
    own = caller.person.line if caller else None
    copies = models.Line.objects.filter(mapping__has_key="drill_of")
    if (
        token
        and own
        and own.code != code
        and copies.filter(pk=access.line_id_of(code) or 0).exists()
    ):
        held = [n for n in request.session.get(access.HELD_POSTS, ()) if n.startswith(f"{code}/")]
        # Anyone else checks it on their own line, where it is unknown.
        line, post = (code, {"as": held[-1]}) if held else (own.code, {})
        return redirect(reverse("check", args=[line], query={"t": token, **post}))
    return _check(request, code=code)


@access.for_roles(*access.POSTS)
def _check(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    """A GET looks nothing up, so it cannot give away what the person is about to be asked."""
    state, token = out_of_touch.current(line_id), request.GET.get("t", "")
    line = state.line
    context: dict[str, Any] = {"line_code": line.code, "scanned": bool(token)}
    if request.method != "POST":
        return _question(request, line, {**context, "seen": Seen("", caller.person.station, "")})

    train, station, to, code = (
        request.POST.get(name, "")[:MAX_TYPED] for name in ("train", "station", "to", "code")
    )
    seen, digits, now = (
        Seen(normalise_number(train), station, to),
        codes.digits_of(code),
        timezone.now(),
    )
    context |= {"seen": seen, "code": code}
    if faults := _faults(line, seen, bool(token or digits)):
        return _question(request, line, {**context, "faults": faults}, 422)
    try:
        if digits and not token:
            ticket = guesses.look_up(caller.person.pk, line.code, digits, now)
        else:
            ticket = codes.by_token(line.code, token)
    except guesses.TooManyMisses as limit:
        fault = _(
            "Not checked: too many wrong codes. Scan the QR code, ask a colleague to check, "
            "or type it again after {time}."
        ).format(time=names.clock_time(line, limit.until, seconds=True))
        return _question(request, line, {**context, "faults": [fault]}, 429)
    context |= _answer(state, ticket, seen, caller, now)
    return render(request, "tickets/verdict.html", context)
