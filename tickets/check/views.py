"""Scanning a ticket, before a departure or on arrival: first the question, then the verdict."""

from typing import Any
from uuid import uuid4

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from block import models
from block.identity import access, allowance
from block.identity.access import Caller
from block.log import visibility, write
from block.log.live import Live
from block.rules import commands
from block.rules.decide.papers import move_with, ticket_due
from block.supervision import out_of_touch
from block.web.pages import as_query
from block.words import names
from tickets.calling import called_over
from tickets.card import card_of
from tickets.check import codes, guesses, verdicts
from tickets.check.question import MAX_TYPED, Answers
from tickets.check.verdicts import Seen

__all__ = ["FRESH_S", "MAX_TYPED", "page"]

FRESH_S = 60


def _shared(state: Live) -> dict[str, Any]:
    return {"line_code": state.line.code, "form": uuid4().hex}


def _question(
    request: HttpRequest,
    state: Live,
    caller: Caller,
    given: Answers,
    faults: list[str] | None = None,
    status: int = 200,
) -> HttpResponse:
    """At their own station, staff are asked only for the train and what it is doing."""
    line, own, step = state.line, caller.person.station, request.GET.get("step")
    context = {**_shared(state), "given": given, "seen": given.seen, "faults": faults}
    if own in line.stations and (step or "t" in request.GET):
        picture = visibility.picture_for(state.picture, caller.role, own)
        due = any(ticket_due(picture, train, own) for train in picture.trains.values())
        onward = () if step == "collect" else line.neighbours(own)
        context |= {
            "own": own,
            "onward": [(code, names.station_name(line, code)) for code in onward],
            "may_collect": step == "collect" or (due and not step),
        }
    else:
        context["stations"] = [
            (code, names.station_name(line, code), " ".join(line.neighbours(code)))
            for code in line.stations
        ]
    return render(request, "tickets/question.html", context, status=status)


def _of_the_ticket(state: Live, copy: codes.Copy, given: Answers) -> dict[str, Any]:
    (ticket, number), seen = copy, given.seen
    way = (ticket.from_station, ticket.to_station)
    other_way = not given.collecting and (seen.station, seen.to) != way
    return {
        "card": card_of(ticket),
        "differs": {"train": seen.train != ticket.train, "way": other_way},
        "superseded": number != ticket.copy_number,
        "sender": names.spoken_station(state.line, seen.station),
        "receiver": names.spoken_station(state.line, seen.to),
    }


def _verdict(
    request: HttpRequest,
    caller: Caller,
    line_id: int,
    given: Answers,
    copy: codes.Copy | None,
    answer: write.Answer,
) -> HttpResponse:
    """The answer may be that to an earlier sending of the form, so it is dated by the log."""
    state, now, ticket = out_of_touch.current(line_id), timezone.now(), copy[0] if copy else None
    checked_at = models.Event.objects.get(line_id=line_id, seq=answer.seq).at
    age_s = max(0, int((now - checked_at).total_seconds()))
    if ticket:
        ticket.refresh_from_db()
    found = answer.result["verdict"]
    verdict = verdicts.ON_ARRIVAL[found] if given.collecting else verdicts.worded(found, ticket)
    context = {
        **_shared(state),
        **(_of_the_ticket(state, copy, given) if copy else {}),
        "given": given,
        "seen": given.seen,
        "verdict": verdict,
        "checked_at": names.clock_time(state.line, checked_at, seconds=True),
        "age_s": age_s,
        "fresh_s": FRESH_S,
        "old": age_s >= FRESH_S and not given.collecting,
    }
    if ticket and verdict is verdicts.RIGHT:
        stands = verdicts.judge(state, ticket, given.seen, caller.actor, now) is verdicts.RIGHT
        context["old"] |= not stands or context["superseded"]
        move = move_with(state.picture, ticket.id)
        at_the_cab = (caller.role, caller.person.station) == ("platform", ticket.from_station)
        if at_the_cab and move and move.step == "ticketed" and not context["old"]:
            context["call"] = called_over(state.line, ticket)
            context["hand_label"] = _("Hand ticket to driver of {train}").format(train=ticket.train)
    return render(request, "tickets/verdict.html", context)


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


def _copy_shown(caller: Caller, line_code: str, given: Answers) -> codes.Copy | None:
    if given.digits and not given.token:
        return guesses.look_up_copy(caller.person.pk, line_code, given.digits, timezone.now())
    return codes.copy_by_token(line_code, given.token)


@access.for_roles(*access.POSTS)
def _check(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponseBase:
    """A GET looks no ticket up, so it cannot give away what the person is about to be asked."""
    state = out_of_touch.current(line_id)
    line = state.line
    if request.method != "POST":
        seen, token = Seen("", caller.person.station, ""), request.GET.get("t", "")[:MAX_TYPED]
        return _question(request, state, caller, Answers(seen, "", token, False, ""))

    given = Answers.of(request)
    if faults := given.faults(line):
        return _question(request, state, caller, given, faults, 422)
    if not allowance.commands.take(caller.person.pk):
        fault = _("Too many commands. Nothing was done: send this one again in a second.")
        return _question(request, state, caller, given, [fault], 429)
    try:
        copy = _copy_shown(caller, line.code, given)
    except guesses.TooManyMisses as limit:
        fault = _(
            "Not checked: too many wrong codes. Scan the QR code, ask a colleague to check, "
            "or type it again after {time}."
        ).format(time=names.clock_time(line, limit.until, seconds=True))
        return _question(request, state, caller, given, [fault], 429)
    handing = copy if request.POST.get("step") == "hand" else None
    command = given.command(copy)
    if handing:
        fields = {"do": "hand_ticket", "train": given.seen.train, "ticket": handing[0].id}
        command = commands.parse(fields)
    answer = write.submit(line_id, caller.actor, command, given.id_of(command))
    if not answer.ok:
        return _question(request, state, caller, given, [answer.message(line)], 409)
    if handing:
        return redirect(reverse("own_post") + as_query(request))
    return _verdict(request, caller, line_id, given, copy, answer)
