"""What these live screens share: who may look, and the alarms that must not be missed here."""

from typing import Any

from django.core.exceptions import PermissionDenied

from block.identity.access import Caller
from block.screens import own_post_alerts
from block.screens.desk import Desk

LOOKERS = ("dispatcher", "station", "platform", "reviewer")


def require_own(caller: Caller, station: str) -> None:
    if caller.person.station not in ("", station):
        raise PermissionDenied


def context(desk: Desk, heading: str) -> dict[str, Any]:
    return {**own_post_alerts.context(desk), "heading": heading, "zone": desk.line.zone_info}
