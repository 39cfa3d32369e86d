"""What these live screens share: who may look, and the alarms that must not be missed here."""

from typing import Any

from django.core.exceptions import PermissionDenied

from block.access import Caller
from block.screens import notices
from block.screens.desk import Desk
from block.screens.station import tasks
from block.words import terms

LOOKERS = ("dispatcher", "station", "platform", "reviewer")


def require_own(caller: Caller, station: str) -> None:
    if caller.person.station not in ("", station):
        raise PermissionDenied


def context(desk: Desk, heading: str) -> dict[str, Any]:
    workings, alerts = [], []
    if desk.is_console:
        workings = list(desk.picture.workings.values())
        alerts = [notices.alarm(desk, alarm) for alarm in desk.picture.alarms.values()]
    elif desk.actor.role != "reviewer" and (working := desk.picture.working_at(desk.station)):
        workings, alerts = [working], tasks.alerts(desk, working)
    return {
        "heading": heading,
        "workings": workings,
        "phase": terms.word(terms.PHASES, workings[0].phase) if workings else "",
        "alerts": alerts,
        "stop_all": desk.offer("stop_all", trial=False),
        "depends_on": "",
        "zone": desk.line.zone_info,
    }
