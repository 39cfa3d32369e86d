"""The question that comes before an arrival which the rules would take as doubtful."""

from bisect import bisect_left
from datetime import timedelta

from django.utils.translation import gettext as _

from block.rules import speeds
from block.rules.state import Move, Train
from block.screens.desk import Caution, Desk
from block.words.names import clock_time

SLOWEST_S_PER_M = 4
"""Below 1 km/h, which is less than any line's top speed."""


def caution(desk: Desk, train: Train, move: Move) -> Caution | None:
    """It does not depend on the present time, so the page can let it lapse with no event."""
    distance_m = move.way.distance_m
    if move.kind != "block" or distance_m is None:
        return None

    def is_possible(seconds: int) -> bool:
        return not speeds.impossible_average_kmh(desk.line, distance_m, timedelta(seconds=seconds))

    least_s = bisect_left(range(distance_m * SLOWEST_S_PER_M), True, key=is_possible)
    if not least_s:
        return None
    left_at = move.timed_from or move.step_at
    until = left_at + timedelta(seconds=least_s)
    text = _(
        "It left at {left}, and no train could be here before {time}. Read the number on the train "
        "itself. If you report it now, the section stays held until the dispatcher has checked."
    ).format(
        left=clock_time(desk.line, left_at, seconds=True),
        time=clock_time(desk.line, until, seconds=True),
    )
    return Caution(
        until.astimezone(desk.line.zone_info),
        _("Is it really {train}?").format(train=train.number),
        text,
        _("Yes, I have read {train} on it: report it").format(train=train.number),
    )
