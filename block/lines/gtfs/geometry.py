"""Where stops lie along a shape."""

from itertools import accumulate, pairwise
from math import asin, cos, hypot, radians, sin, sqrt

Point = tuple[float, float]
"""Latitude and longitude, in degrees."""

EARTH_RADIUS_M = 6_371_008.8
_DEGREE_M = radians(EARTH_RADIUS_M)


def straight_m(one: Point, other: Point) -> float:
    lat1, lon1, lat2, lon2 = map(radians, (*one, *other))
    chord = sin((lat2 - lat1) / 2) ** 2 + cos(lat1) * cos(lat2) * sin((lon2 - lon1) / 2) ** 2
    return 2 * EARTH_RADIUS_M * asin(sqrt(min(1, abs(chord))))


def _foot(stop: Point, start: Point, end: Point) -> tuple[float, float]:
    """How far along a segment the stop's nearest point is, from 0 to 1, and how far off."""
    east = cos(radians(stop[0]))
    x, y = (start[1] - stop[1]) * east, start[0] - stop[0]
    dx, dy = (end[1] - start[1]) * east, end[0] - start[0]
    share = min(1, max(0, -(x * dx + y * dy) / (dx * dx + dy * dy or 1)))
    return share, hypot(x + share * dx, y + share * dy) * _DEGREE_M


def along(stops: list[Point], shape: list[Point]) -> list[tuple[float, float]]:
    """For each stop, its metres along the shape and its metres off it.

    The stops are placed in order with the least total offset. Taking each one's nearest point
    would go wrong on a loop, or where the shape passes a place twice.
    """
    segments = list(pairwise(shape))
    starts = [0, *accumulate(straight_m(*segment) for segment in segments)]
    costs = [0.0] * len(segments)
    choices = []
    for stop in stops:
        best, cheapest, came_from = 0, costs[0], []
        for index, segment in enumerate(segments):
            if costs[index] < cheapest:
                best, cheapest = index, costs[index]
            came_from.append(best)
            costs[index] = cheapest + _foot(stop, *segment)[1]
        choices.append(came_from)
    index, places = costs.index(min(costs)), []
    for stop, came_from in zip(stops[::-1], choices[::-1], strict=True):
        share, off = _foot(stop, *segments[index])
        places.append((starts[index] + share * (starts[index + 1] - starts[index]), off))
        index = came_from[index]
    return places[::-1]
