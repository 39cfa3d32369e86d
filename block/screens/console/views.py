"""The console's page."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity import access
from block.identity.access import Caller
from block.rules import spacing
from block.rules.state import Working
from block.rules.text import N_
from block.screens import (
    dangers,
    doubt,
    inputs,
    lasting,
    live_page,
    notices,
    phones,
    restored,
    signing,
)
from block.screens.console import checklist, dialogs, graph, order_numbers, orders, roll, trains
from block.screens.desk import Desk, Opener
from block.screens.notices import Notice
from block.web.diagram.track import legend, track_diagram
from block.words import terms
from block.words.names import listed
from block.words.orders import zone_name

COLUMNS = {"widest": 12, "wide": 9, "medium": 6, "narrow": 3}
KEPT_FREE = (
    N_("the section and platform ahead must be clear"),
    N_("two sections ahead and the platform between must be clear"),
    N_("two sections and two platforms ahead must be clear"),
)
"""What a spacing means, by the number of places that it holds beyond the platform."""
GRAPH_SPAN, GRAPH_AHEAD = graph.SPAN, graph.AHEAD


@dataclass(frozen=True)
class Panel:
    working: Working
    zone: str
    phase: str
    spacing: str
    checklist: list[checklist.Item]
    trains: list[trains.TrainRow]
    tools: list[Opener]
    end: Opener | None
    graph: SafeString | None
    roll: list[roll.RollRow]


def _panel(desk: Desk, working: Working) -> Panel:
    of, kept_free = {"working": working.id}, _(KEPT_FREE[spacing.PLACES_BEYOND[working.spacing]])
    return Panel(
        working,
        zone_name(desk.line, working.stations),
        terms.word(terms.PHASES, working.phase),
        f"{terms.word(terms.SPACINGS, working.spacing)} ({kept_free})",
        checklist.items(desk, working),
        trains.rows(desk, working),
        [
            Opener(_("Give an order"), "order", of),
            Opener(_("Closures and people on the track"), "places", of),
            Opener(_("Change the working"), "zone", of),
            *roll.list_tools(desk, working),
        ],
        Opener(_("End telephone block"), "end", of) if working.phase == "in_force" else None,
        graph.of(desk, working),
        roll.rows(desk, working),
    )


def _spacing(desk: Desk, working: Working) -> list[Notice]:
    if not spacing.may_be_reduced(desk.line, desk.picture, working):
        return []
    if stuck := spacing.gridlocked(desk.line, desk.picture, working):
        title = _("The spacing leaves these trains unable to move")
        text = _("Waiting will not free {trains}. An order can reduce the spacing.")
        text = text.format(trains=listed(train.number for train in stuck))
    elif spacing.PLACES_BEYOND[working.spacing]:
        title = _("A train stands in a closed section")
        text = _("If the spacing keeps the rescue train away, an order can reduce it.")
    else:
        return []
    change = Opener(_("Change the spacing"), "spacing", {"working": working.id})
    return [Notice(f"gridlock-{working.id}", title, text, "warn", openers=[change])]


def _warnings(desk: Desk, working: Working) -> list[Notice]:
    return _spacing(desk, working) if working.phase == "in_force" else []


def _diagrams(desk: Desk) -> dict[str, SafeString]:
    """The zones with their neighbours, or on a quiet day the whole line.

    Each is keyed by the widths of screen that it serves, so that none is drawn twice.
    """
    zone = {code for working in desk.picture.workings.values() for code in working.stations}
    shown = zone | {near for code in zone for near in desk.line.neighbours(code)} or None
    count = len(shown or desk.line.stations)
    widths: dict[int, list[str]] = {}
    for name, columns in COLUMNS.items():
        widths.setdefault(min(columns, count), []).append(name)
    return {
        " ".join(names): track_diagram(
            desk.line, desk.picture, shown, columns=columns, tappable=True, ghosts=True
        )
        for columns, names in widths.items()
    }


def _console(desk: Desk) -> dict[str, Any]:
    desk, picture = order_numbers.offering(desk), desk.picture
    workings = list(picture.workings.values())
    zone = [code for working in workings for code in working.stations]
    alarms = sorted(picture.alarms.values(), key=lambda a: (a.kind in notices.REMINDERS, -a.id))
    tools = [*dangers.openers(), Opener(_("Declare another failure"), "declare")]
    return {
        "heading": _("Dispatcher"),
        "workings": workings,
        "phase": " · ".join(dict.fromkeys(terms.word(terms.PHASES, w.phase) for w in workings)),
        "alerts": [
            *notices.trespassers(desk),
            *notices.standstills(desk, workings),
            *(notice for working in workings for notice in doubt.unanswered(desk, working)),
            *restored.notices(desk),
        ],
        "diagrams": _diagrams(desk),
        "legend": legend(),
        "next_order_number": desk.next_order_number,
        "main_line": inputs.encoded(list(desk.line.main_line)),
        "declare": None if workings else dialogs.declare(desk),
        "panels": [_panel(desk, working) for working in workings],
        "alarms": [notices.alarm(desk, alarm) for alarm in alarms],
        "tasks": [
            *signing.proposals(desk, picture.workings),
            *notices.parties(desk),
            *phones.requests(desk),
            *(notice for working in workings for notice in _warnings(desk, working)),
            *lasting.notices(desk),
        ],
        "orders": orders.unread(desk),
        "phones": phones.in_use(desk),
        "stations": [
            (code, name, code in picture.duty and picture.duty[code].by_telephone)
            for code, name in inputs.station_pairs(desk.line, zone or desk.line.stations)
        ],
        "tools": [*(tools if workings else ()), Opener(_("Restrict the speed"), "restrict")],
    }


@require_safe
@access.for_roles("dispatcher")
def console_page(request: HttpRequest, caller: Caller, line_id: int) -> HttpResponse:
    template = "screens/console/console.html"
    return live_page.respond(request, caller, line_id, template, _console, dialogs.DIALOGS)
