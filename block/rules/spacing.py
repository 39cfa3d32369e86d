"""The places that a train must have to itself beyond the platform that it is bound for."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from block.rules import places
from block.rules.line import Line
from block.rules.line_format import Spacing
from block.rules.places import Place, Track
from block.rules.routes import find_route
from block.rules.state import Move, Picture, Train, Working

PLACES_BEYOND: dict[Spacing, int] = {
    "one_section": 0,
    "one_station_two_sections": 1,
    "two_sections": 2,
}


@dataclass(frozen=True)
class Overlap:
    places: tuple[Place, ...]
    relies_on: tuple[str, ...]


def beyond(
    line: Line, picture: Picture, working: Working, station: str, track: Track, direction: Track
) -> Overlap:
    """At a junction this covers the way that is set, and every way while none is secured."""
    count = PLACES_BEYOND[working.spacing]
    if not count:
        return Overlap((), ())
    ways = line.sections_at(station, direction)
    relies_on: tuple[str, ...] = ()
    if len(ways) > 1:
        routes = [
            find_route(line, station, track, to, track)
            for to in line.neighbours(station, direction)
        ]
        secured = [r for r in routes if r and r.positions and picture.is_secured(r.positions)]
        if len(secured) == 1:
            ways = [way for way in ways if secured[0].to in (way.lower, way.upper)]
            relies_on = tuple(secured[0].positions)
    found: list[Place] = []
    for section in ways:
        far = section.upper if direction == "up" else section.lower
        if far in working.stations:
            found += [section.place(track), line.platform(far, track)][:count]
    return Overlap(tuple(found), relies_on)


def with_new_part(
    line: Line, picture: Picture, working: Working, station: str, track: Track, direction: Track
) -> Overlap:
    """The spacing as it will be once a part of the zone that is being prepared has joined it."""
    stations = tuple(code for each in picture.with_new_part(working) for code in each.stations)
    return beyond(line, picture, replace(working, stations=stations), station, track, direction)


def still_due(line: Line, picture: Picture, move: Move) -> Overlap:
    """What a block or an admission lacks of its spacing, because the zone or the spacing grew."""
    if move.kind not in ("block", "admission"):
        return Overlap((), ())
    way, working = move.way, picture.workings[picture.trains[move.train_id].working]
    track = places.track_of(way.target) or way.track
    needed = with_new_part(line, picture, working, way.receiver, track, way.direction)
    due = tuple(place for place in needed.places if place not in (*move.holds, *move.passes))
    return Overlap(due, tuple(k for k in needed.relies_on if due and k not in move.relies_on))


def owed_to(line: Line, picture: Picture, place: Place) -> list[Train]:
    """The moving trains whose spacing reaches this place, in a part that has yet to join."""
    new_part = picture.working_over(place)
    if new_part is None or new_part.extends is None:
        return []
    moves = (move for move in picture.moves.values() if move.under_way)
    return [
        picture.trains[m.train_id] for m in moves if place in still_due(line, picture, m).places
    ]


def _onward_ways(line: Line, picture: Picture, working: Working, train: Train) -> list[list[Place]]:
    """What the train would need for each block that it could ask for. Empty if it needs none."""
    if train.station is None or places.is_siding(train.places[0]) or train.id in picture.moves:
        return []
    onward = line.neighbours(train.station, train.track)
    if not onward or any(to not in working.stations for to in onward):
        return []
    return [
        [
            section.place(train.track),
            line.platform(to, train.track),
            *beyond(line, picture, working, to, train.track, train.track).places,
        ]
        for to, section in zip(onward, line.sections_at(train.station, train.track), strict=True)
    ]


def _stuck(line: Line, picture: Picture, working: Working, closed: Collection[Place]) -> set[int]:
    """The standing trains that wait only for each other, or for one of the `closed` places."""
    standing = picture.copy()
    standing.moves = {key: move for key, move in picture.moves.items() if move.holds}
    stuck = {
        train.id: [way for way in ways if not any(place in closed for place in way)]
        for train in picture.trains_of(working.id)
        if (ways := _onward_ways(line, standing, working, train))
    }
    while True:
        taken = {picture.trains[each].places[0]: each for each in stuck}
        free = [
            each
            for each, ways in stuck.items()
            if any(all(taken.get(place, each) == each for place in way) for way in ways)
        ]
        if not free:
            return set(stuck)
        for each in free:
            del stuck[each]


def gridlocked(line: Line, picture: Picture, working: Working) -> list[Train]:
    """The standing trains that would wait for ever.

    They wait for each other, or the spacing alone keeps them back from a closed place.
    """
    stuck = _stuck(line, picture, working, ())
    if picture.closed:
        at_the_least = _stuck(
            line, picture, replace(working, spacing="one_section"), picture.closed
        )
        stuck |= _stuck(line, picture, working, picture.closed) - at_the_least
    return [train for train in picture.trains.values() if train.id in stuck]


def may_be_reduced(line: Line, picture: Picture, working: Working) -> bool:
    """A train in a closed section counts: the spacing keeps every rescue train away from it."""
    return bool(gridlocked(line, picture, working)) or any(
        places.is_section(place) and place in picture.closed
        for train in picture.trains_of(working.id)
        for place in train.places
    )
