"""Which way a stranded train can go: along its section, and off points the way that they lie."""

from dataclasses import dataclass

from block.rules import places, throats
from block.rules.decide import guards
from block.rules.decide.situation import Situation
from block.rules.places import Place, Track
from block.rules.refusals import Code, Refused
from block.rules.routes import Position, Route, points_name, routes_at
from block.rules.state import PointsState, Train, Working
from block.rules.values import Way


@dataclass(frozen=True)
class Course:
    way: Way
    route: Route
    """Into the platform or siding."""
    behind: tuple[Route, ...] = ()
    """The routes whose points the train stands on, and draws away from."""

    @property
    def routes(self) -> tuple[Route, ...]:
        return (self.route, *self.behind)


def _lie_under(s: Situation, train: Train, throat: throats.Throat) -> dict[str, Position]:
    """How the points under the train lie at one end of a station. Someone must have seen it."""
    lie: dict[str, Position] = {}
    for key in throats.points_in(s.line, [throat], s.line.places_at(throat[0])):
        state = s.picture.points.get(key, PointsState())
        if key not in train.on_points:
            continue
        if not (state.position and state.secured_by):
            raise Refused(
                Code.ROUTE_NOT_READY,
                "Train {train} stands on points {points}. {station} must inspect them and find "
                "them lying right before it moves.",
                train=train.number,
                points=points_name(key),
                station=throat[0],
            )
        lie[key] = state.position
    return lie


def require_points_seen(s: Situation, train: Train) -> None:
    for place in train.stands_in:
        for throat in throats.around(s.line, place):
            _lie_under(s, train, throat)


def _route_lying(
    s: Situation, train: Train, throat: throats.Throat, to: str | None, *, only: bool
) -> Route | None:
    """The route that the points under the train lie for, or None if it stands on none there.

    A route between a platform and `to` comes first, and with `only` no other will do.
    """
    lie = _lie_under(s, train, throat)
    if not lie:
        return None
    platforms = {places.track_of(p) for p in train.stands_in if places.is_platform(p)} - {None}
    tracks = {places.track_of(place) for place in train.sections} - {None}
    fitting = [
        route
        for route in routes_at(s.line, throat[0])
        if any(key in route.positions for key in lie)
        and all(route.positions.get(key, position) == position for key, position in lie.items())
        and (not platforms or route.platform in platforms)
        and (not tracks or route.track in tracks)
        and (route.to == to or not only)
    ]
    if not fitting and platforms and to == throat[0]:
        # Beyond a terminus the points lie for no route, but the train can always draw back.
        platform: Track = "up" if "up" in platforms else "down"
        return Route(throat[0], throat[1], platform, to, platform, lie)
    if not fitting:
        raise Refused(
            Code.NO_ROUTE,
            "Points {points} under train {train} do not lie for that way. "
            "Order it off them the way that they lie.",
            points=[points_name(key) for key in lie],
            train=train.number,
        )
    return min(fitting, key=lambda route: (route.to != to, route.platform != train.track))


def routes_behind(
    s: Situation, train: Train, section: Place, direction: Track
) -> tuple[Route, ...]:
    """Points at the end that the train leaves must lie for its section."""
    behind, ahead = places.stations_of(section)[:: 1 if direction == "up" else -1]
    route = _route_lying(s, train, (behind, direction), ahead, only=True)
    return (route,) if route else ()


def _along_section(
    s: Situation, train: Train, section: Place, to: str, platform: Track | None
) -> Course:
    spec = s.line.section_at(section)
    far = spec.lower if to == spec.upper else spec.upper
    direction = spec.direction_from(far)
    behind = routes_behind(s, train, section, direction)
    track = places.track_of(section) or train.track
    partly_in = [t for t in places.TRACKS if places.platform(to, t) in train.stands_in]
    route = _route_lying(s, train, (to, places.opposite(direction)), far, only=False)
    route = route or guards.existing_route(s, to, [*partly_in, platform or track][0], far, track)
    target = s.line.platform(to, route.platform)
    way = Way(None, to, track, direction, None, section, target, spec.distance_m)
    return Course(way, route, behind)


def _inside_station(s: Situation, train: Train, throat: throats.Throat, to: str) -> Course | None:
    station, end = throat
    siding = places.siding(station, to)
    to_siding = siding in throats.beyond(s.line, station, end)
    if not (to_siding or to == station):
        return None
    route = _route_lying(s, train, throat, to, only=to_siding)
    if route is None:
        return None
    target = siding if to_siding else s.line.platform(station, route.platform)
    return Course(Way(None, station, route.platform, end, train.places[0], None, target), route)


def out_to(
    s: Situation, train: Train, working: Working, to: str, platform: Track | None = None
) -> Course:
    """`to` is a station, or the code of a siding that points under the train lead to."""
    for section in train.sections:
        if to in places.stations_of(section) and to in working.stations:
            return _along_section(s, train, section, to, platform)
    ends = (end for place in train.stands_in for end in throats.around(s.line, place))
    for throat in dict.fromkeys(ends):
        if throat[0] in working.stations and (course := _inside_station(s, train, throat, to)):
            return course
    raise Refused(
        Code.NOT_NEIGHBOUR,
        "{station} is not an end of {place} inside this working's zone.",
        station=s.known_station(to),
        place=train.places[0],
    )
