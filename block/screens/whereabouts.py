"""Saying where a train is by picking: its place, any other that it is in, and points under it."""

from collections.abc import Collection, Iterable

from django.utils.translation import gettext as _

from block.rules import places, throats
from block.rules.line import Line
from block.rules.places import Place
from block.rules.routes import fouled_points, places_of_points, points_key
from block.rules.state import Train
from block.screens import inputs
from block.screens.inputs import Input, Option, encoded
from block.words.names import listed, place_name, station_name


def described(line: Line, train: Train) -> str:
    return names(line, train.stands_in) if train.places else _("Being admitted")


def names(line: Line, among: Iterable[Place]) -> str:
    return listed(place_name(line, place) for place in among)


def _adjoining(line: Line, place: Place) -> tuple[Place, ...]:
    """The places that one train could be in together with this one."""
    found = []
    for station, end in throats.around(line, place):
        has_points = any(points.end == end for points in line.stations[station].points)
        platforms = [] if places.is_platform(place) else line.platforms_at(station)
        for other in (*platforms, *throats.beyond(line, station, end)):
            tracks = {places.track_of(place), places.track_of(other)} - {None}
            if other != place and (has_points or len(tracks) < 2):
                found.append(other)
    return tuple(found)


def _points(line: Line, stations: Iterable[str]) -> Iterable[Option]:
    for code in stations:
        for points in line.stations[code].points:
            keys = fouled_points(line, [points_key(code, points.name)])
            led_to = [place for key in keys for place in places_of_points(line, key)]
            label = f"{points.name} · {station_name(line, code)}"
            yield Option(encoded(points.name), label, (*line.platforms_at(code), *led_to))


def asked(line: Line, among: Collection[Place], near: str = "") -> list[Input]:
    """The page shows only the ticks that lie beside the place chosen."""
    also = tuple(
        Option(encoded(place), place_name(line, place), _adjoining(line, place))
        for place in inputs.along(line, among)
    )
    stations = line.in_order({code for place in among for code in places.stations_of(place)})
    ticks = {
        "also": (_("Part of the train is also in"), also),
        "on_points": (_("Points that it stands on"), tuple(_points(line, stations))),
    }
    return [
        inputs.place(line, among, with_track=True, near=near),
        *(
            Input(name, label, "ticks", "list", required=False, options=options)
            for name, (label, options) in ticks.items()
            if options
        ),
    ]


def with_order(line: Line, among: Collection[Place]) -> list[Input]:
    order = _("Several in the section: their numbers, from its down end to its up end")
    return [*asked(line, among), Input("order", order, "text", "words", False), inputs.coupled()]
