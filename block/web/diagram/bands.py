"""A train's authority, drawn as one band along the rails that it will take."""

from functools import lru_cache

from block.rules import places
from block.rules.line import Section
from block.rules.places import Place, Track
from block.rules.routes import Route, crosses_over, find_route
from block.rules.state import Move, Train
from block.rules.throats import Throat
from block.rules.values import Way
from block.web.diagram import marks
from block.web.diagram.frame import Strands
from block.web.diagram.grid import straight_on
from block.web.diagram.layout import Layout
from block.web.diagram.svg import polyline

RADIUS = 10


def start_of(move: Move, train: Train) -> Place | None:
    """Where the band begins. None for a train that comes from outside the zone."""
    way = move.way
    has_left = way.section in train.places and way.origin not in train.places
    return way.section if has_left or way.origin is None else way.origin


def leaning_down(layout: Layout, way: Way, start: Place | None) -> set[Throat]:
    """The crossovers that this way takes between a down platform and the up track."""
    if way.track == "down" or not any(
        place and places.track_of(place) == "down" for place in (start, way.target)
    ):
        return set()
    return {
        (route.station, route.end)
        for route in _routes(layout, way, start)
        if route and route.platform == "down" and crosses_over(layout.line, route)
    }


@lru_cache(maxsize=4096)
def band(layout: Layout, way: Way, start: Place | None, claim: marks.Claim, short: bool) -> str:
    """With `short` it ends before its last place, where another train's number stands."""
    strands = course(layout, way, start)
    if not strands:
        return ""
    *earlier, last = strands
    end = last[-1]
    before = next(point for point in reversed(last) if point != end)
    if berth := layout.berths.get(way.target):
        heading = 1 if end[0] > before[0] else -1
        half = min(berth.room, marks.WIDEST_TAG) / 2
        end = end[0] + heading * (-half if short else half), end[1]
        before = end[0] - heading, end[1]
    head, neck = marks.band_head(before, end, claim, stops=berth is not None)
    path = "".join(polyline(strand, RADIUS) for strand in (*earlier, [*last[:-1], neck]))
    return marks.band(path, claim) + head


def course(layout: Layout, way: Way, start: Place | None) -> Strands:
    """What is in view of the way, from the middle of its first place to that of its last."""
    out, into = _routes(layout, way, start)
    ahead = _backwards(layout.outwards(into)) if into else []
    behind = layout.outwards(out) if out else []
    if behind and ahead and behind[-1][-1] == ahead[0][0]:
        return [*behind[:-1], behind[-1] + ahead[0][1:], *ahead[1:]]
    return behind + ahead


def _backwards(strands: Strands) -> Strands:
    return [strand[::-1] for strand in strands[::-1]]


def _routes(layout: Layout, way: Way, start: Place | None) -> tuple[Route | None, Route | None]:
    """Out of a platform, and into one. Either is None if the way has none, or none in view."""

    def route(platform: Place, end: Track, to: str) -> Route | None:
        station = places.stations_of(platform)[0]
        if station not in layout.frame.grid.column:
            return None
        track = places.track_of(platform) or way.track
        found = find_route(layout.line, station, track, to, way.track)
        return found or Route(station, end, track, to, way.track, {})

    if way.section:
        behind, ahead = _ends(layout.line.section_at(way.section), way)
        leaves = start if start in layout.line.platforms_at(behind) else None
        enters = places.is_platform(way.target)
        return (
            route(leaves, way.direction, ahead) if leaves else None,
            route(way.target, places.opposite(way.direction), behind) if enters else None,
        )
    if places.is_siding(way.target):
        platform = layout.line.platform(way.receiver, way.track)
        return route(platform, way.direction, way.target.rpartition(":")[2]), None
    if start and places.is_siding(start):
        return None, route(way.target, way.direction, start.rpartition(":")[2])
    # A train that draws back off points has the end that they lie at as its direction.
    end = way.direction if start else places.opposite(way.direction)
    return None, route(way.target, end, straight_on(layout.line, way.receiver, end) or "")


def _ends(section: Section, way: Way) -> tuple[str, str]:
    """The station behind the train, and the one ahead."""
    ends = section.lower, section.upper
    return ends if way.direction == "up" else (ends[1], ends[0])
