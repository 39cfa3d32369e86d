"""The speed of an authority, which is the lowest of the limits that apply to it."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import timedelta

from block.rules import places, throats
from block.rules.line import Line
from block.rules.places import Place
from block.rules.routes import Route, crossed_by, find_route
from block.rules.state import Picture, Train
from block.rules.values import MoveKind, Way

ON_POINTS_KMH = 5


@dataclass(frozen=True)
class Limit:
    speed_kmh: int
    reasons: tuple[str, ...]
    """The names of the limits that are as low as this."""

    @property
    def result(self) -> dict[str, object]:
        return {"speed_kmh": self.speed_kmh, "speed_reasons": list(self.reasons)}


def routes_of(line: Line, way: Way) -> list[Route]:
    """The departure route and the receiving route, of those that a run through a section has."""
    ends = places.stations_of(way.section) if way.section else ()
    found = [
        find_route(line, station, places.track_of(place) or way.track, other, way.track)
        for place in (way.origin, way.target)
        if place and places.is_platform(place)
        for station, other in zip(ends, ends[::-1], strict=True)
        if places.stations_of(place) == (station,)
    ]
    return [route for route in found if route]


def sections_touched(line: Line, way: Way) -> Collection[Place]:
    """Its own, and those that it runs across. A move inside a station touches all at that end."""
    if way.section is None:
        return throats.beyond(line, way.receiver, way.direction)
    crossed = (place for route in routes_of(line, way) for place in crossed_by(line, route))
    return tuple(dict.fromkeys([way.section, *crossed]))


def lowest(
    line: Line,
    picture: Picture,
    train: Train,
    kind: MoveKind,
    way: Way,
    *,
    first_train: bool = False,
    other_routes: Iterable[Route] = (),
) -> Limit:
    settings, touched = line.settings, (*sections_touched(line, way), *train.sections)
    section = line.section_at(way.section) if way.section else None
    radius_m = section.min_radius_m if section else None
    routes = [*routes_of(line, way), *other_routes]
    temporary = [
        each.speed_kmh
        for each in picture.restrictions.values()
        if any(place in touched for place in each.places)
    ]
    backwards = kind == "set_back" or (kind == "ordered" and way.reverse)
    limits = [
        ("line", settings.speed_kmh, True),
        ("first_train", settings.restricted_kmh, first_train),
        ("curve", settings.restricted_kmh, radius_m and radius_m < settings.tight_radius_m),
        ("ordered", settings.restricted_kmh, kind not in ("block", "shunt")),
        ("turnout", settings.turnout_kmh, any("reverse" in r.positions.values() for r in routes)),
        ("coupled", settings.coupled_kmh, train.coupled),
        ("set_back", settings.set_back_kmh, backwards),
        ("shunt", settings.shunt_kmh, kind == "shunt" or section is None),
        ("temporary", min(temporary, default=0), temporary),
    ]
    applying = {name: speed_kmh for name, speed_kmh, applies in limits if applies}
    least = min(applying.values())
    return Limit(least, tuple(name for name, speed_kmh in applying.items() if speed_kmh == least))


def impossible_average_kmh(line: Line, distance_m: int, running: timedelta) -> int | None:
    """The average of a run, if no train of this line could have made it."""
    settings = line.settings
    if running < timedelta(seconds=-1):
        # The clock was set back, so the run has no running time.
        return None
    taken_s = max(running.total_seconds() + settings.overspeed_margin_s, 1)
    run_m = distance_m - settings.train_length_m
    return (
        round(run_m * 3.6 / taken_s) if run_m * 18 > settings.top_speed_kmh * 5 * taken_s else None
    )
