"""What these live screens share: who may look, and the alarms that must not be missed here."""

from typing import Any

from django.core.exceptions import PermissionDenied

from block.access import Caller
from block.screens import away
from block.screens.desk import Desk

LOOKERS = ("dispatcher", "station", "platform", "reviewer")


def require_own(caller: Caller, station: str) -> None:
    if caller.person.station not in ("", station):
        raise PermissionDenied


def context(desk: Desk, heading: str) -> dict[str, Any]:
    return {**away.context(desk), "heading": heading, "zone": desk.line.zone_info}
