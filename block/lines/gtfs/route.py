"""One route of a GTFS feed as a line: its stations are those of its fullest trip."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import groupby, islice

from django.utils.translation import gettext as _

from block.lines.gtfs.distances import distances_m, number, point
from block.lines.gtfs.feed import Feed, too_large
from block.lines.gtfs.geometry import Point
from block.lines.reading import Notes, Options, Reading, key, listed, tidy, which_line
from block.lines.survey import Gap, Stop, Survey, reading_of, require_count
from block.lines.yaml_file import UnreadableFile

MAX_ROUTES = 100_000
MAX_TRIPS = 200_000
MAX_CALLS = 5_000_000
MAX_DIFFERENT_CALLS = 200_000

Call = tuple[float, str, float | None]
"""stop_sequence, stop_id and shape_dist_traveled."""


@dataclass(frozen=True)
class _Route:
    id: str
    short_name: str
    long_name: str
    type: str

    @property
    def is_bus(self) -> bool:
        kind = number(self.type) or 0
        return kind in (3, 11) or 200 <= kind < 300 or 700 <= kind < 900


@dataclass(frozen=True)
class _Platform:
    name: str
    place: Point | None
    parent: str


def _route(feed: Feed, wanted: str | None) -> _Route:
    rows = feed.rows(
        "routes.txt", ("route_id",), ("route_short_name", "route_long_name", "route_type")
    )
    routes = list(dict.fromkeys(_Route(*row) for row in islice(rows, MAX_ROUTES + 1)))
    if next(rows, None) or len(routes) > MAX_ROUTES:
        raise too_large("routes.txt")
    if not routes:
        raise UnreadableFile(_("routes.txt lists no route."))
    matches = routes
    if wanted:
        matches = (
            [route for route in routes if route.id == wanted]
            or [route for route in routes if key(wanted) in (key(route.id), key(route.short_name))]
            or [route for route in routes if key(route.long_name) == key(wanted)]
        )
    if len(matches) == 1:
        return matches[0]
    ids = {key(route.id) for route in routes}
    names = Counter(key(route.short_name or route.long_name) for route in routes)
    choices = []
    for route in sorted(matches or routes, key=lambda route: route.is_bus):
        name = route.short_name or route.long_name
        choices.append(
            name if name and names[key(name)] == 1 and key(name) not in ids else route.id
        )
    raise which_line(wanted, choices)


def _patterns(feed: Feed, route: _Route) -> Counter[tuple[str, str, tuple[Call, ...]]]:
    """How many trips have each direction, shape and list of calls."""
    trips = {}
    for _route_id, trip, direction, shape in feed.rows(
        "trips.txt", ("route_id", "trip_id"), ("direction_id", "shape_id"), only={route.id}
    ):
        trips[trip] = (direction, shape)
        if len(trips) > MAX_TRIPS:
            raise too_large("trips.txt")
    calls: dict[str, list[Call]] = defaultdict(list)
    # Trips repeat one another, so each different call is held once.
    shared: dict[Call, Call] = {}
    rows = feed.rows(
        "stop_times.txt", ("trip_id", "stop_sequence", "stop_id"), ("shape_dist_traveled",), trips
    )
    for count, (trip, sequence, stop, travelled) in enumerate(rows):
        if (order := number(sequence)) is None:
            raise UnreadableFile(
                _("In stop_times.txt, trip {trip} has a stop_sequence that is no number.").format(
                    trip=trip
                )
            )
        call = (order, stop, number(travelled) if travelled else None)
        calls[trip].append(shared.setdefault(call, call))
        if count > MAX_CALLS or len(shared) > MAX_DIFFERENT_CALLS:
            raise too_large("stop_times.txt")
    if not calls:
        raise UnreadableFile(_("Route {name} has no trip with stops.").format(name=route.id))
    return Counter(
        (*trips[trip], tuple(sorted(each, key=lambda call: call[0])))
        for trip, each in calls.items()
    )


def _platforms(feed: Feed, ids: set[str]) -> dict[str, _Platform]:
    rows = feed.rows(
        "stops.txt", ("stop_id", "stop_name"), ("stop_lat", "stop_lon", "parent_station"), ids
    )
    return {
        stop: _Platform(tidy(name) or stop, point(latitude, longitude), parent)
        for stop, name, latitude, longitude, parent in rows
    }


def read(feed: Feed, options: Options) -> Reading:
    route = _route(feed, options.line)
    patterns = _patterns(feed, route)
    called = {call[1] for *_trip, calls in patterns for call in calls}
    platforms = _platforms(feed, called)
    if missing := called - platforms.keys():
        raise UnreadableFile(_("stops.txt lacks {stops}.").format(stops=listed(sorted(missing))))
    parents = _platforms(feed, {each.parent for each in platforms.values() if each.parent})
    stations = {stop: parents.get(each.parent, each) for stop, each in platforms.items()}

    def merit(pattern: tuple[str, str, tuple[Call, ...]]) -> tuple[object, ...]:
        direction, shape, calls = pattern
        names = [stations[call[1]].name for call in calls]
        closed = names[0] == names[-1]
        return len(set(names)), closed, direction != "1", bool(shape), patterns[pattern], names

    _direction, shape, every = max(patterns, key=merit)
    calls = [next(run) for _name, run in groupby(every, lambda call: stations[call[1]].name)]
    names = [stations[call[1]].name for call in calls]
    require_count(len(names))
    stops = names[:-1] if names[0] == names[-1] and len(names) > 3 else names
    if again := [name for name, times in Counter(stops).items() if times > 1]:
        raise UnreadableFile(
            _("The route calls twice at {names}, so it is neither a line nor a loop.").format(
                names=listed(again)
            )
        )
    notes = Notes()
    notes.explanation.append(
        _("GTFS route {name}: the stations are those of its fullest trip.").format(name=route.id)
    )
    if route.is_bus:
        notes.warnings.append(
            _("Route {name} is a bus route, not a railway.").format(name=route.id)
        )
    if others := sorted({each.name for each in stations.values()} - set(names)):
        notes.warnings.append(
            _("Other trips also call at {names}. Add any branch to the line's YAML file.").format(
                names=listed(others)
            )
        )
    places = [platforms[call[1]].place or stations[call[1]].place for call in calls]
    metres = distances_m(feed, shape, names, places, [c[2] for c in calls], options.unit, notes)
    survey = Survey([Stop(name) for name in stops], [Gap(float(m)) for m in metres], notes)
    return reading_of(survey, tidy(route.short_name or route.long_name or route.id), options)
