"""Routes through a station's points, derived from the line. One route serves both directions."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from block.rules import places
from block.rules.line import Line
from block.rules.line_format import CROSSOVER, Points
from block.rules.places import Place, Track

Position = Literal["normal", "reverse"]


@dataclass(frozen=True)
class Route:
    """From a station's `platform` to a neighbour's section on `track`, or to a siding."""

    station: str
    end: Track
    platform: Track
    to: str
    track: Track
    positions: dict[str, Position]


def points_key(station: str, name: str) -> str:
    return f"{station}:{name}"


def points_name(key: str) -> str:
    return key.partition(":")[2]


def find_points(line: Line, key: str) -> Points | None:
    station, _, name = key.partition(":")
    return next((points for points in line.stations[station].points if points.name == name), None)


def places_of_points(line: Line, key: str) -> list[Place]:
    """The places that points lie in, or open into."""
    station, points = key.partition(":")[0], find_points(line, key)
    if points is None:
        raise KeyError(key)
    found = [section.place(points.track) for section in line.sections_at(station, points.end)]
    siding = places.siding(station, points.leads_to)
    return [*found, siding] if siding in line.places else found


def fouled_points(line: Line, stood_on: Iterable[str]) -> list[str]:
    """The points that a train stands on, and with one set of a crossover the other."""
    found = list(stood_on)
    for key in tuple(found):
        station, points = key.partition(":")[0], find_points(line, key)
        if points and points.leads_to == CROSSOVER:
            found += [
                points_key(station, each.name)
                for each in line.stations[station].points
                if (each.end, each.leads_to) == (points.end, CROSSOVER)
            ]
    return list(dict.fromkeys(found))


def crosses_over(line: Line, route: Route) -> bool:
    return any(
        position == "reverse"
        and (points := find_points(line, key))
        and points.leads_to == CROSSOVER
        for key, position in route.positions.items()
    )


def crossed_at(line: Line, key: str) -> list[Place]:
    """At a flat junction, the other track's section that the way over these points may cross."""
    station, points = key.partition(":")[0], find_points(line, key)
    spec = line.stations[station]
    if points is None or spec.flyover or not line.section(station, points.leads_to):
        return []
    other = places.opposite(points.track)
    if not any((each.track, each.leads_to) == (other, points.leads_to) for each in spec.points):
        return []
    past_it = line.sections_at(station, points.end)
    return [way.place(other) for way in past_it if points.leads_to not in (way.lower, way.upper)]


def crossed_by(line: Line, route: Route) -> list[Place]:
    """The sections that a route runs across: over a crossover, or to a branch on the level."""
    section = line.section(route.station, route.to)
    both_tracks = section.places if section and crosses_over(line, route) else ()
    diverging = (key for key, position in route.positions.items() if position == "reverse")
    return [*both_tracks, *(place for key in diverging for place in crossed_at(line, key))]


def find_route(line: Line, station: str, platform: Track, to: str, track: Track) -> Route | None:
    """None where no rails make that connection.

    Every set of points at that end of the tracks used is listed, also those beyond the divergence.
    That is stricter than need be, and spares the operator a table of routes.
    """
    spec = line.stations[station]
    section = line.section(station, to)
    siding = next((siding for siding in spec.sidings if siding.code == to), None)
    if section:
        end = section.direction_from(station)
    elif siding:
        end, track = siding.end, platform
    else:
        return None
    single = section is not None and section.single_track
    at_end = [points for points in spec.points if points.end == end]
    crossover = [points for points in at_end if points.leads_to == CROSSOVER]
    diverging = [points for points in at_end if points.leads_to == to]
    one_road = spec.single_platform and (single or section is None)
    if one_road:
        platform = track = diverging[0].track if diverging else track
    elif spec.single_platform:
        # Beside a crossover the one platform lies on the up track. With none, both tracks meet it.
        platform = "up" if crossover else track
    crosses = platform != track and not single
    if crosses and {points.track for points in crossover} != set(places.TRACKS):
        return None
    used = set(places.TRACKS) if one_road else {platform} if single else {platform, track}
    reached = any(points.track == (platform if single else track) for points in diverging)
    if (siding or diverging) and not reached:
        return None

    positions: dict[str, Position] = {}
    for points in at_end:
        if single and points in crossover:
            reverse = points.track != platform
        elif points.track not in used:
            continue
        elif points in crossover:
            reverse = crosses
        else:
            reverse = points in diverging and (single or points.track == track)
        positions[points_key(station, points.name)] = "reverse" if reverse else "normal"
    return Route(station, end, platform, to, track, positions)


def routes_at(line: Line, station: str) -> list[Route]:
    """Every route of a station that passes over points."""
    targets = [*line.neighbours(station), *(s.code for s in line.stations[station].sidings)]
    found: list[Route] = []
    for platform in places.TRACKS:
        for to in targets:
            for track in (platform, places.opposite(platform)):
                route = find_route(line, station, platform, to, track)
                if route and route.positions and route not in found:
                    found.append(route)
    return found
