"""The ends of stations, where platforms meet sections and sidings, and where all points lie."""

from collections import deque
from collections.abc import Collection, Iterable

from block.rules import places
from block.rules.line import Line
from block.rules.places import TRACKS, Place, Track
from block.rules.routes import points_key

Throat = tuple[str, Track]
"""A station, and one of its ends."""


def beyond(line: Line, station: str, end: Track) -> list[Place]:
    """Every siding and section at one end of a station, inside the zone or not."""
    sidings = line.stations[station].sidings
    return [
        *(places.siding(station, siding.code) for siding in sidings if siding.end == end),
        *(place for section in line.sections_at(station, end) for place in section.places),
    ]


def around(line: Line, place: Place) -> list[Throat]:
    ends = places.stations_of(place)
    if places.is_section(place):
        return [(ends[0], "up"), (ends[1], "down")]
    return [
        (ends[0], end)
        for end in TRACKS
        if places.is_platform(place) or place in beyond(line, ends[0], end)
    ]


def points_in(line: Line, throats: Iterable[Throat], used: Iterable[Place]) -> list[str]:
    """The points there that lie on the tracks of these places."""
    tracks = {places.track_of(place) for place in used}
    return [
        points_key(station, points.name)
        for station, end in throats
        for points in line.stations[station].points
        if points.end == end and (None in tracks or points.track in tracks)
    ]


def points_spanned(line: Line, stood_in: Collection[Place]) -> list[str]:
    """The points under a train that is partly at a platform and partly beyond it."""
    return [
        key
        for platform in filter(places.is_platform, stood_in)
        for throat in around(line, platform)
        for place in beyond(line, *throat)
        if place in stood_in
        for key in points_in(
            line, [throat], [*filter(places.track_of, (platform, place))] or [place]
        )
    ]


def _steps_from(line: Line, start: Place) -> dict[Throat, int]:
    steps = dict.fromkeys(around(line, start), 0)
    waiting = deque(steps)
    while waiting:
        station, end = here = waiting.popleft()
        other_end = places.opposite(end)
        for there in (station, *line.neighbours(station, end)):
            if (there, other_end) not in steps:
                steps[there, other_end] = steps[here] + 1
                waiting.append((there, other_end))
    return steps


def points_between(line: Line, one: Place, other: Place) -> list[str]:
    """The points on every shortest way from one place to the other."""
    if one == other:
        return []
    from_one, from_other = _steps_from(line, one), _steps_from(line, other)
    lengths = {throat: steps + from_other[throat] for throat, steps in from_one.items()}
    shortest = min(lengths.values())
    on_the_way = [throat for throat, length in lengths.items() if length == shortest]
    return points_in(line, on_the_way, [one, other])
