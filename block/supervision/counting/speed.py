"""What a running time proves about speed."""

import math
from datetime import timedelta
from fractions import Fraction

# An observed time is given in whole seconds, so it may lie just before the step that it follows.
ROUNDING = timedelta(seconds=1)


def excess_average_kmh(
    distance_m: int, running: timedelta, margin_s: int, limit_kmh: int
) -> float | None:
    """The average if it is above the limit, rounded up so that it never reads as the limit."""
    if running < -ROUNDING:
        # The clock was set back during the run, which therefore has no running time.
        return None
    taken = max(running + timedelta(seconds=margin_s), ROUNDING)
    average_kmh = Fraction(distance_m * 3_600_000, taken // timedelta(microseconds=1))
    return math.ceil(average_kmh * 10) / 10 if average_kmh > limit_kmh else None
