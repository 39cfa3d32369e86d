"""The console's page."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block import access
from block.access import Caller
from block.diagram.graph import time_distance
from block.diagram.runs import runs_of
from block.diagram.track import legend, track_diagram
from block.rules import spacing
from block.rules.state import Working
from block.screens import inputs, live_page, notices
from block.screens.console import checklist, dialogs, orders, trains
from block.screens.desk import Desk, Opener
from block.screens.notices import Notice
from block.words import terms
from block.words.names import listed, place_name
from block.words.orders import zone_name

GRAPH_SPAN = timedelta(hours=1)
GRAPH_AHEAD = timedelta(minutes=5)


@dataclass(frozen=True)
class Panel:
    working: Working
    zone: str
    phase: str
    spacing: str
    checklist: list[checklist.Item]
    trains: list[trains.Row]
    tools: list[Opener]
    end: Opener | None
    graph: SafeString | None


def _graph(desk: Desk, working: Working) -> SafeString | None:
    if working.phase == "preparing":
        return None
    now = desk.now.replace(second=0, microsecond=0)
    start = max(working.declared_at.replace(second=0, microsecond=0), now - GRAPH_SPAN)
    end = max(now + GRAPH_AHEAD, start + GRAPH_SPAN / 3)
    runs = runs_of(desk.line_id, working.id, start)
    return time_distance(desk.line, working.stations, runs, start, end, cursor=desk.now)


def _panel(desk: Desk, working: Working) -> Panel:
    of = {"working": working.id}
    return Panel(
        working,
        zone_name(desk.line, working.stations),
        terms.word(terms.PHASES, working.phase),
        terms.word(terms.SPACINGS, working.spacing),
        checklist.items(desk, working),
        trains.rows(desk, working),
        [
            Opener(_("Give an order"), "order", of),
            Opener(_("Closures and people on the track"), "places", of),
            Opener(_("Change the working"), "zone", of),
        ],
        Opener(_("End telephone block"), "end", of) if working.phase == "in_force" else None,
        _graph(desk, working),
    )


def _warnings(desk: Desk, working: Working) -> list[Notice]:
    found, of = notices.like_numbers(desk, working), {"working": working.id}
    stuck = spacing.gridlocked(desk.line, desk.picture, working)
    if stuck and working.phase == "in_force":
        text = _("Trains {trains} wait only for each other. An order can reduce the spacing.")
        found.append(
            Notice(
                f"gridlock-{working.id}",
                _("The spacing leaves these trains unable to move"),
                text.format(trains=listed(train.number for train in stuck)),
                "warn",
                openers=[Opener(_("Change the spacing"), "zone", of)],
            )
        )
    if closed := [place for place in working.places if place in desk.picture.closed]:
        text = listed(place_name(desk.line, place) for place in closed)
        reopen = Opener(_("Reopen the place"), "places", of)
        found.append(Notice(f"closed-{working.id}", _("Closed"), text, "warn", openers=[reopen]))
    return found


def _diagrams(desk: Desk) -> dict[str, SafeString]:
    """The zones with their neighbours, or on a quiet day the whole line."""
    zone = {code for working in desk.picture.workings.values() for code in working.stations}
    shown = zone | {near for code in zone for near in desk.line.neighbours(code)} or None
    return {
        name: track_diagram(desk.line, desk.picture, shown, columns=columns)
        for name, columns in (("wide", 12), ("medium", 7), ("narrow", 4))
    }


def _console(desk: Desk) -> dict[str, Any]:
    picture = desk.picture
    workings = list(picture.workings.values())
    zone = [code for working in workings for code in working.stations]
    alarms = sorted(picture.alarms.values(), key=lambda a: (a.kind in notices.REMINDERS, -a.id))
    tools = [
        Opener(_("Report an irregular move"), "irregular"),
        Opener(_("Declare another failure"), "declare"),
    ]
    return {
        "heading": _("Dispatcher"),
        "workings": workings,
        "phase": listed(terms.word(terms.PHASES, w.phase) for w in workings) if workings else "",
        "stop_all": desk.offer("stop_all", trial=False),
        "alerts": [notices.stopped(desk, working) for working in workings if working.stopped],
        "diagrams": _diagrams(desk),
        "legend": legend(),
        "declare": None if workings else dialogs.declare(desk),
        "panels": [_panel(desk, working) for working in workings],
        "alarms": [notices.alarm(desk, alarm) for alarm in alarms],
        "tasks": [
            *notices.proposals(desk, picture.workings),
            *notices.parties(desk),
            *(notice for working in workings for notice in _warnings(desk, working)),
        ],
        "orders": orders.unread(desk),
        "stations": [
            (code, name, code in picture.duty and picture.duty[code].by_telephone)
            for code, name in inputs.station_pairs(desk.line, zone or desk.line.stations)
        ],
        "tools": tools if workings else [],
    }


@require_safe
@access.for_roles("dispatcher")
def console_page(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    template = "screens/console/console.html"
    return live_page.respond(request, caller, line_id, template, _console, dialogs.DIALOGS)
