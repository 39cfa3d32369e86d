"""Folding an event into the picture. Nothing here decides, and nothing here needs the line."""

from datetime import datetime

from block.rules.apply import (  # noqa: F401 - they register
    delivery,
    known_trains,
    people,
    points,
    protection,
    record,
    trains,
    units,
    workings,
)
from block.rules.apply.tables import fold
from block.rules.events import Event
from block.rules.instrument import apply as _instrument  # noqa: F401
from block.rules.procedures import apply as _procedures  # noqa: F401
from block.rules.state import Picture

_COUNTED = (
    "working",
    "train_id",
    "move",
    "order",
    "alarm",
    "sheet",
    "party",
    "proposal",
    "shift",
    "restriction",
)


def apply(picture: Picture, event: Event, at: datetime) -> None:
    """Change the picture in place. Copy it first to keep the old one."""
    for name in _COUNTED:
        if (getattr(event, name, None) or 0) > picture.counters.get(name, 0):
            picture.counters[name] = getattr(event, name)
    fold(event, picture, at)
