"""Opening a working over a zone, extending it, and giving it up."""

from collections.abc import Collection
from datetime import date

from block.rules import events as e
from block.rules import numbers
from block.rules.commands import working as c
from block.rules.decide import effects, guards, locating
from block.rules.decide.situation import Decision, Situation, rule
from block.rules.places import Place
from block.rules.refusals import Code, Refused
from block.rules.state import Picture, Working


def _require_apart(s: Situation, stations: Collection[str], own: Working | None = None) -> None:
    for station in stations:
        for near in (station, *s.line.neighbours(station)):
            other = s.picture.working_at(near)
            if other and other != own:
                raise Refused(
                    Code.ZONE_OVERLAP,
                    "Zones neither overlap nor touch, and {station} belongs to working {working}. "
                    "Extend that working instead.",
                    station=near,
                    working=other.id,
                )


def require_no_extension(s: Situation, working: Working) -> None:
    if any(other.extends == working.id for other in s.picture.workings.values()):
        raise Refused(
            Code.OUT_OF_ORDER,
            "An extension of this zone is being prepared. Start or abandon it first.",
        )


def require_nobody_on_track(s: Situation, working: Working) -> None:
    """Route-setters at the zone's edge count too, though their points lie outside it."""
    for place in working.places:
        guards.require_no_people(s, place)
    for party in s.picture.parties.values():
        if party.working == working.id:
            guards.require_no_people(s, party.place)
    for sheet in s.picture.sheets.values():
        if sheet.working == working.id:
            raise Refused(
                Code.LINE_NOT_CLEAR,
                "People are on the track at {station}: {people}. Wait until they are reported out.",
                station=sheet.station,
                people=sheet.people,
            )


def require_no_stray_train(s: Situation, working: Working) -> None:
    """A train that was reported in two zones at once must not be forgotten along with one."""
    for train in s.picture.trains.values():
        inside = [place in working.places for place in train.places]
        if not all(inside) if train.working == working.id else any(inside):
            guards.require_located(train)
    for train in s.picture.trains_of(working.id):
        for place in train.places:
            if s.picture.working_over(place) not in (None, working):
                guards.require_unoccupied(s, place)


Protections = tuple[tuple[Place, ...], tuple[str, ...]]


def closures_and_clamps(picture: Picture, working: Working) -> Protections:
    closed = tuple(place for place in working.places if place in picture.closed)
    return closed, tuple(picture.clamps_at(working.stations))


@rule.register
def declare_failure(command: c.DeclareFailure, s: Situation) -> Decision:
    zone = set(s.line.path(s.known_station(command.first), s.known_station(command.to)))
    if len(zone) < 2:
        raise Refused(Code.INVALID_ZONE, "A zone needs at least two stations.")
    for station in command.also:
        way = s.line.path(s.known_station(station), command.first)
        zone.update(way[: next(index for index, code in enumerate(way) if code in zone)])
    _require_apart(s, zone)
    return _declare(s, zone, command.trains_expected, command.reason, extends=None)


def _numbers_due(s: Situation, stations: Collection[str]) -> tuple[str, ...]:
    today = numbers.operating_day(s.line, s.now)
    return tuple(code for code in stations if s.picture.numbers_lost.get(code, date.min) >= today)


def _declare(
    s: Situation, zone: Collection[str], expected: int, reason: str | None, extends: Working | None
) -> Decision:
    stations = s.line.in_order(zone)
    event = e.FailureDeclared(
        working=s.next_id("working"),
        stations=stations,
        places=tuple(s.line.places_in(stations, extends.stations if extends else ())),
        trains_expected=expected,
        spacing=s.line.settings.spacing,
        reason=reason,
        line=s.line.to_mapping(),
        extends=extends.id if extends else None,
        numbers_due=_numbers_due(s, stations),
    )
    return Decision([event], {"working": event.working})


@rule.register
def extend_working(command: c.ExtendWorking, s: Situation) -> Decision:
    working = s.working("preparing", "in_force")
    require_no_extension(s, working)
    if s.known_station(command.to) in working.stations or working.extends:
        raise Refused(
            Code.INVALID_ZONE,
            "Extend a working itself, not its new part, and to a station outside its zone.",
        )
    ways = [s.line.path(station, command.to) for station in working.stations]
    ways += [s.line.path(command.to, station) for station in working.stations]
    new = [code for code in min(ways, key=len) if code not in working.stations]
    _require_apart(s, new, working)
    if working.phase == "preparing":
        stations = s.line.in_order({*working.stations, *new})
        event = e.ZoneExtended(
            working=working.id,
            stations=stations,
            places=tuple(s.line.places_in(stations)),
            trains_expected=working.trains_expected + command.trains_expected,
            numbers_due=_numbers_due(s, new),
        )
        return Decision([event], {"working": working.id})
    for move in s.picture.moves.values():
        at_edge = any(code in new for code in s.line.neighbours(move.way.receiver))
        if at_edge and move.kind in ("admission", "shunt"):
            guards.require_no_move(s, s.picture.trains[move.train_id])
    for train in s.picture.trains_of(working.id):
        guards.require_not_backing_out(s, train)
    declared = _declare(s, new, command.trains_expected, command.reason, extends=working)
    edge = [code for code in working.stations if set(s.line.neighbours(code)) & set(new)]
    drivers = [train.number for train in s.picture.trains_of(working.id) if train.station in edge]
    order = effects.order(s, working, None, "wait_at_edge", edge, drivers, new_stations=new)
    return Decision([*declared.events, order], declared.result)


@rule.register
def correct_count(command: c.CorrectCount, s: Situation) -> Decision:
    working = s.working("preparing")
    event = e.CountCorrected(
        working=working.id, trains_expected=command.trains_expected, reason=command.reason
    )
    return Decision([event])


@rule.register
def abandon_working(command: c.AbandonWorking, s: Situation) -> Decision:
    working = s.working("preparing")
    require_no_stray_train(s, working)
    require_nobody_on_track(s, working)
    for train in s.picture.trains_of(working.id):
        guards.require_no_move(s, train)
    for train in s.picture.trains_of(working.id):
        if train.hold:
            guards.require_not_held(s, train)
        for place in train.sections if working.was_in_force else ():
            guards.require_unoccupied(s, place)
    locating.require_roll_settled(s, working)
    if working.was_in_force:
        guards.require_not_stopped(working)
    guards.require_in_touch(s, working.places)
    shut, clamps = closures_and_clamps(s.picture, working)
    closed = e.WorkingClosed(
        working=working.id,
        how="abandoned",
        reason=command.reason,
        closures_staying=shut,
        clamps_staying=clamps,
    )
    return Decision([closed])
