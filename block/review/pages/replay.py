"""The replay: the whole page, or with `X-Moment` only what changes from moment to moment."""

import re
from datetime import datetime, time, timedelta
from math import ceil
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity import access
from block.identity.access import Caller
from block.log.replay import Unreplayable
from block.review import cases
from block.review.case import Case
from block.review.pages import frame, viewpoints
from block.review.pages.window import graph_around
from block.screens import inputs
from block.web import pages
from block.web.diagram.track import legend
from block.words.names import clock_time

EVENTS_AROUND = 20
SPEEDS = (1, 5, 15, 60, 300)
USUAL_SPEED = 15


class NoSuchMoment(Exception):
    """Its argument says why, in the user's language."""


def _time_from(case: Case, written: str) -> datetime:
    """With no offset it is the line's time, and with no date the first such time in the working."""
    began = case.summary.declared_at.astimezone(case.line.zone_info)
    if re.fullmatch(r"\d\d:\d\d(:\d\d)?", written):
        moment = datetime.combine(began.date(), time.fromisoformat(written), began.tzinfo)
        next_day = moment + timedelta(days=1)
        return next_day if moment < began and next_day <= case.summary.last_at else moment
    # An offset's plus sign that was typed into an address arrives as a space.
    moment = datetime.fromisoformat(re.sub(r"(:[\d.]+) (\d\d:?\d\d)$", r"\1+\2", written))
    return moment if moment.tzinfo else moment.replace(tzinfo=began.tzinfo)


def _asked_for(case: Case, query: QueryDict) -> tuple[int, datetime | None]:
    summary = case.summary
    if written := query.get("seq"):
        seq = int(written) if re.fullmatch(r"[0-9]{1,18}", written) else 0
        if not summary.first_seq <= seq <= summary.last_seq:
            text = _("The events of this working are numbered from {first} to {last}.")
            raise NoSuchMoment(text.format(first=summary.first_seq, last=summary.last_seq))
        return seq, None
    if written := query.get("at"):
        try:
            moment = min(max(_time_from(case, written), summary.declared_at), summary.last_at)
        except (ValueError, OverflowError):
            raise NoSuchMoment(_("Write the time as 14:20 or 2026-03-02T14:20:00.")) from None
        return case.seq_at(moment), moment
    return summary.first_seq, None


def _moment(request: HttpRequest, case: Case, station: str) -> dict[str, Any]:
    summary, (seq, asked) = case.summary, _asked_for(case, request.GET)
    near = {r["seq"]: r for r in case.records(seq - EVENTS_AROUND - 1, seq + EVENTS_AROUND)}
    moment = asked or datetime.fromisoformat(near[seq]["at"])
    shown = [record for record in near.values() if case.concerns(record)]
    earlier = [record["seq"] for record in shown if record["seq"] < seq]
    later = [record["seq"] for record in shown if record["seq"] > seq]
    picture = case.picture_at(seq)
    view = (
        viewpoints.of_station(case, picture, moment, station)
        if station
        else viewpoints.of_dispatcher(case, picture, moment)
    )
    here = {"at": asked.astimezone(case.line.zone_info).isoformat()} if asked else {"seq": seq}

    def to(**query: object) -> str:
        return frame.address(request, "review_replay", case, **query, station=station)

    return {
        **view,
        "seq": seq,
        "current": seq if case.concerns(near[seq]) else max(earlier, default=0),
        "at": moment.isoformat(),
        "next_at": near[seq + 1]["at"] if seq < summary.last_seq else "",
        "day": frame.day_of(case, moment),
        "time": clock_time(case.line, moment, seconds=True),
        "offset_s": round((moment - summary.declared_at).total_seconds()),
        "link": to(**here),
        "previous": to(seq=max(earlier, default=min(near))),
        "next": to(seq=min(later, default=max(near))),
        "events": [frame.event_row(request, case, record, station) for record in shown],
        "graph": graph_around(case, seq, moment, picture),
        "posts": viewpoints.posts(case, moment),
    }


@require_safe
@access.for_roles(*cases.ROLES)
def replay_page(request: HttpRequest, caller: Caller, reference: str) -> HttpResponse:
    case, station = cases.open_case(reference, caller), request.GET.get("station", "")
    if station and station not in case.summary.stations:
        return pages.message(request, 404, _("That station took no part in this working."))
    try:
        context = _moment(request, case, station)
    except NoSuchMoment as error:
        return pages.message(request, 400, str(error))
    except Unreplayable as error:
        text = _("Event {seq} contradicts the events before it, so this moment has no picture.")
        return pages.message(request, 409, text.format(seq=error.seq))
    if "X-Moment" in request.headers:
        return render(request, "review/moment.html", context)
    context |= {
        **frame.heading(case),
        "station": station,
        "stations": inputs.station_pairs(case.line, case.summary.stations),
        "length_s": max(ceil((case.summary.last_at - case.summary.declared_at).total_seconds()), 1),
        "speeds": SPEEDS,
        "usual_speed": USUAL_SPEED,
        "legend": legend(),
    }
    return render(request, "review/replay.html", context)
