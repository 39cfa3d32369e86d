"""What the dispatcher or one station had before them at a moment, made from its picture alone."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from block.models import Presence
from block.review.case import Case
from block.rules.state import Picture
from block.rules.values import Actor
from block.screens import notices
from block.screens.desk import Desk
from block.screens.station import cards, tasks
from block.screens.station.cards import Card
from block.web.diagram.track import track_diagram
from block.words.names import station_name

NO_LINE = 0
"""A desk for review stands on no line of this database: its tables hold what came later."""
COLUMNS = {"wide": 7, "narrow": 3}


@dataclass(frozen=True)
class Post:
    name: str
    connected: bool | None
    """None where the case has no record of this post at all."""


def posts(case: Case, moment: datetime) -> list[Post]:
    """Empty if no connection was recorded. A post lapses as it does on the live screens."""
    spells = case.spells()
    recorded = {spell.post for spell in spells}
    present = {each.post for each in spells if each.since <= moment <= each.until + Presence.FRESH}
    names = {
        Presence.SUPERVISOR: _("Supervision"),
        "dispatcher": _("Dispatcher"),
        **{code: station_name(case.line, code) for code in case.summary.stations},
    }
    found = [Post(names[post], post in present if post in recorded else None) for post in names]
    return found if spells else []


def of_dispatcher(case: Case, picture: Picture, moment: datetime) -> dict[str, Any]:
    desk = Desk(case.line, NO_LINE, picture, Actor("reviewer", "", ""), moment)
    parts, stations = case.summary.parts, case.summary.stations
    workings = [each for each in picture.workings.values() if each.id in parts]
    alarms = [alarm for alarm in picture.alarms.values() if alarm.working in parts]
    return {
        "diagrams": {
            width: track_diagram(case.line, picture, stations, columns=columns)
            for width, columns in COLUMNS.items()
        },
        "notices": [
            *notices.standstills(desk, workings),
            *(notices.alarm(desk, alarm) for alarm in alarms),
        ],
    }


def of_station(case: Case, picture: Picture, moment: datetime, station: str) -> dict[str, Any]:
    line, duty = case.line, picture.duty.get(station)
    actor = Actor("station", duty.number or "" if duty else "", duty.name if duty else "", station)
    if duty and duty.by_telephone:
        actor = Actor("dispatcher", "", "")
    desk = Desk(line, NO_LINE, picture, actor, moment, station)
    working, shown = picture.working_at(station), [station, *line.neighbours(station)]
    return {
        "station_name": station_name(line, station),
        "duty": duty,
        "diagrams": {"near": track_diagram(line, desk.seen, shown, focus=station)},
        "notices": [*tasks.alerts(desk, working), *tasks.tasks(desk, working)],
        "cards": [_without_stored_ticket(card, picture) for card in cards.cards(desk)],
    }


def _without_stored_ticket(card: Card, picture: Picture) -> Card:
    """The stored ticket may since have been voided, or be another installation's namesake."""
    unhanded = card.ticket_id and picture.moves[card.train.id].step == "ticketed"
    return replace(card, ticket=None, calls=[] if unhanded else card.calls)
