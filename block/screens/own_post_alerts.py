"""A live screen that is not the person's own post still shows what they must not miss there."""

from typing import Any

from block.screens import notices
from block.screens.desk import Desk
from block.screens.notices import Notice
from block.screens.station import cards, tasks
from block.words import terms


def _calls(desk: Desk) -> list[Notice]:
    """What rings in the control room. It is answered there, with the picture in sight."""
    working = desk.picture.working_at(desk.station)
    due = [
        Notice(each.key, each.title, "", "warn", bell=each.bell, rings_on=each.rings_on, away=True)
        for each in tasks.tasks(desk, working)
        if each.bell
    ]
    return due + [
        Notice(
            card.bell_key,
            card.train.number,
            card.status,
            "warn",
            bell=card.bell,
            rings_on=card.colour == "requested",
            away=True,
        )
        for card in cards.cards(desk)
        if card.bell
    ]


def context(desk: Desk) -> dict[str, Any]:
    workings, alerts, at_the_desk = [], [], desk.actor.role == "station"
    if desk.is_console:
        workings = list(desk.picture.workings.values())
        alerts = [notices.alarm(desk, alarm) for alarm in desk.picture.alarms.values()]
        alerts += notices.trespassers(desk)
    elif desk.actor.role != "reviewer" and (working := desk.picture.working_at(desk.station)):
        workings = [working]
        alerts = [*tasks.alerts(desk, working), *(_calls(desk) if at_the_desk else ())]
    return {
        "workings": workings,
        "phase": terms.word(terms.PHASES, workings[0].phase) if workings else "",
        "alerts": alerts,
    }
