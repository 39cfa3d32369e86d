"""The console's time-distance graph. A full one costs more to draw than the rest of the page."""

from datetime import datetime, timedelta

from django.utils.safestring import SafeString
from django.utils.translation import get_language

from block.rules.state import Working
from block.screens.desk import Desk
from block.web.diagram.graph import time_distance
from block.web.diagram.runs import runs_of

SPAN = timedelta(hours=1)
AHEAD = timedelta(minutes=5)
FULL_AT_RUNS = 200
KEPT_FOR = timedelta(seconds=45)
"""Its cursor stands at the time of drawing, so a kept graph claims nothing that came later."""

_full: dict[tuple[object, ...], tuple[datetime, SafeString]] = {}


def of(desk: Desk, working: Working) -> SafeString | None:
    if working.phase == "preparing":
        return None
    for each, (drawn_at, _markup) in list(_full.items()):
        if abs(desk.now - drawn_at) > KEPT_FOR:
            _full.pop(each, None)
    key = desk.line_id, working.id, working.declared_at, working.stations, get_language()
    if kept := _full.get(key):
        return kept[1]
    now = desk.now.replace(second=0, microsecond=0)
    start = max(working.declared_at.replace(second=0, microsecond=0), now - SPAN)
    end = max(now + AHEAD, start + SPAN / 3)
    runs = runs_of(desk.line_id, working.id, start)
    markup = time_distance(desk.line, working.stations, runs, start, end, cursor=desk.now)
    if len(runs) >= FULL_AT_RUNS:
        _full[key] = desk.now, markup
    return markup
