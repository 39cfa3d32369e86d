"""From what is said of a train's position to all the places and points that it takes up."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from block.rules import places, throats
from block.rules.commands import base
from block.rules.decide.situation import Situation
from block.rules.line import Line
from block.rules.places import Place
from block.rules.refusals import Code, Refused
from block.rules.routes import crossed_at, fouled_points, places_of_points, points_name


@dataclass(frozen=True)
class Extent:
    stands_in: tuple[Place, ...]
    on_points: tuple[str, ...]
    fouls: tuple[Place, ...]

    @property
    def places(self) -> tuple[Place, ...]:
        return self.stands_in + self.fouls


def of(line: Line, stands_in: Iterable[Place], on_points: Iterable[str] = ()) -> Extent:
    stood = tuple(dict.fromkeys(stands_in))
    under = tuple(dict.fromkeys([*on_points, *throats.points_spanned(line, stood)]))
    led_to = (
        place
        for key in fouled_points(line, under)
        for place in (*places_of_points(line, key), *crossed_at(line, key))
    )
    return Extent(stood, under, tuple(p for p in dict.fromkeys(led_to) if p not in stood))


def _points_named(s: Situation, names: Sequence[str], stands_in: Sequence[Place]) -> list[str]:
    """A name that stations at both ends of a section use means both sets."""
    near = [
        key
        for place in stands_in
        for key in throats.points_in(s.line, throats.around(s.line, place), [place])
        if places.is_platform(place) or place in places_of_points(s.line, key)
    ]
    named = [key for key in near if points_name(key) in names]
    found = [key for key in fouled_points(s.line, named) if points_name(key) in names]
    for name in set(names) - set(map(points_name, found)):
        raise Refused(
            Code.UNKNOWN_PLACE, "No points {name} lie in {place}.", name=name, place=stands_in[0]
        )
    return found


def reported(s: Situation, command: base.Extent) -> Extent:
    stands_in = [s.place(command), *map(s.known_place, command.also)]
    return of(s.line, stands_in, _points_named(s, command.on_points, stands_in))
