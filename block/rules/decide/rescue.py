"""Going into a closed place: a rescue with its coupling and uncoupling, and a works train."""

from dataclasses import replace

from block.rules import events as e
from block.rules import places, speeds
from block.rules.commands import block as c
from block.rules.decide import courses, effects, extent, guards, locating
from block.rules.decide.ordered_moves import (
    ordered_result,
    require_closed,
    require_crossing_open,
    require_nothing_ahead,
)
from block.rules.decide.situation import ANY_PHASE, Decision, Situation, about, not_neighbours, rule
from block.rules.decide.steps import out_of_turn
from block.rules.line import Section
from block.rules.places import Place, Track
from block.rules.refusals import Code, Refused
from block.rules.routes import Route, find_route
from block.rules.state import Train, Working
from block.rules.values import MoveKind, Way

ITSELF = ("",)


def _from_platform(train: Train, station: str, section: Section, track: Track, to: Place) -> Way:
    direction, place = section.direction_from(station), section.place(track)
    return Way(station, station, track, direction, train.places[0], place, to)


def _leads_into(s: Situation, section: Section, track: Track, station: str, place: Place) -> bool:
    """Whether rails lead from that track of the section into a platform of `station`."""
    far = section.lower if station == section.upper else section.upper
    platform = places.track_of(place) or track
    return place in s.line.platforms_at(station) and bool(
        find_route(s.line, station, platform, far, track)
    )


def _ways_from_platform(s: Situation, train: Train, station: str, failed_at: Place) -> list[Way]:
    """On the train's own track first, and then over a crossover."""
    return [
        _from_platform(train, station, section, track, failed_at)
        for other in s.line.neighbours(station)
        if (section := s.line.section(station, other))
        for track in (train.track, places.opposite(train.track))
        if failed_at == section.place(track) or _leads_into(s, section, track, other, failed_at)
        if find_route(s.line, station, train.track, other, track)
    ]


def _ways_in_section(s: Situation, train: Train, failed: Train, failed_at: Place) -> list[Way]:
    found = []
    for place in train.sections:
        section = s.line.section_at(place)
        track, queue = places.track_of(place) or train.track, s.picture.queues.get(place, ())
        ends: dict[Track, str] = {"up": section.upper, "down": section.lower}
        for direction, station in ends.items():
            ahead = failed in locating.trains_ahead(s.picture, train, place, direction)
            there = ahead and {train.id, failed.id} <= set(queue) and failed_at == place
            if there or _leads_into(s, section, track, station, failed_at):
                found.append(Way(None, station, track, direction, None, place, failed_at))
    return found


def _way_up_to(s: Situation, train: Train, failed: Train) -> Way:
    """The way to the nearest closed place that the failed train stands in."""
    station = train.station if train.places and places.is_platform(train.places[0]) else None
    for failed_at in sorted(failed.stands_in, key=places.is_platform):
        if station:
            ways = _ways_from_platform(s, train, station, failed_at)
        else:
            ways = _ways_in_section(s, train, failed, failed_at)
        if ways and failed.working == train.working and failed != train:
            require_closed(s, [failed_at])
            return ways[0]
    raise Refused(
        Code.TRAIN_NOT_HERE,
        "A rescue train starts in the same working, from the next platform or section on the "
        "track of {place}. Bring train {train} there first. If both trains are in one section, "
        "locate them again and state their order.",
        place=failed.places[0],
        train=train.number,
    )


def _require_way_open(s: Situation, train: Train, failed: Train, way: Way, section: Place) -> None:
    """No third train lies between the two."""
    if way.target != section:
        require_nothing_ahead(s, failed, way.target, places.opposite(way.direction), but=train)
    if section not in failed.stands_in and way.origin:
        guards.require_unoccupied(s, section, failed)
    elif section not in failed.stands_in:
        require_nothing_ahead(s, train, section, way.direction, but=failed)
    elif way.origin:
        require_nothing_ahead(s, failed, section, places.opposite(way.direction))
    else:
        behind = locating.trains_ahead(s.picture, failed, section, places.opposite(way.direction))
        for other in locating.trains_ahead(s.picture, train, section, way.direction):
            if other in behind:
                require_nothing_ahead(s, train, section, way.direction, but=failed)


def _entry(
    s: Situation, train: Train, kind: MoveKind, way: Way, failed: Train | None = None
) -> e.MoveAuthorised:
    """An authority like any other, but that it may enter what is closed."""
    section = way.section or way.target
    holds = tuple(dict.fromkeys([section, way.target]))
    guards.require_certain(s, [*train.places, *holds])
    for place in dict.fromkeys([*holds, *train.stands_in]):
        guards.require_unheld(s, place)
        guards.require_no_people(s, place)
    # Coupled at a platform, the rescue train stands on the points before it.
    fouled = extent.of(s.line, holds).fouls
    beside = dict.fromkeys([*speeds.sections_touched(s.line, way), *train.fouls, *fouled])
    passes = tuple(place for place in beside if place not in holds)
    for place in passes:
        guards.require_passable(s, place, train)
        guards.require_no_people(s, place)
    require_crossing_open(s, way, (*holds, *train.places, *(failed.fouls if failed else ())))
    courses.require_points_seen(s, train)
    behind: tuple[Route, ...] = courses.routes_behind(s, train, section, way.direction)
    points = [*train.on_points]
    for route in speeds.routes_of(s.line, way):
        guards.require_end_free(s, route.station, route.end)
        guards.require_points_unfouled(s, route, train, failed)
        points += guards.require_route(s, route.station, route.platform, route.to, route.track)
    limit = speeds.lowest(s.line, s.picture, train, kind, way, other_routes=behind)
    return e.MoveAuthorised(
        **about(train, s.next_id("move")),
        kind=kind,
        way=way,
        holds=holds,
        passes=passes,
        relies_on=tuple(dict.fromkeys(points)),
        speed_kmh=limit.speed_kmh,
        speed_reasons=limit.reasons,
        rescues=failed.id if failed else None,
        over_ticket=False,
    )


def _ordered_in(
    s: Situation, train: Train, number: str, event: e.MoveAuthorised, **details: object
) -> Decision:
    way, result = event.way, ordered_result(train, event)
    order = effects.move_order(
        s,
        s.picture.workings[train.working],
        number,
        event.kind,
        train,
        way.section or way.target,
        place=way.target,
        speed_kmh=result["speed_kmh"],
        speed_reasons=result["speed_reasons"],
        closed_for=[s.picture.closed[place] for place in event.holds if place in s.picture.closed],
        **details,
    )
    return Decision([event, order], result)


def _ready_for_order(s: Situation, train: Train, working: Working) -> None:
    if working.phase == "preparing":
        locating.require_accounted(s, working)
    guards.require_may_be_ordered(s, train)
    guards.require_no_move(s, train)


@rule.register
def order_rescue(command: c.OrderRescue, s: Situation) -> Decision:
    train, working = s.train(command.train, *ANY_PHASE)
    failed, _ = s.train(command.failed_train, *ANY_PHASE)
    guards.require_located(failed)
    if failed.places:
        require_closed(s, failed.stands_in)
    if failed.id in s.picture.moves:
        raise Refused(
            Code.OUT_OF_ORDER,
            "Train {train} still has an authority to move. Locate it again as stopped, with a "
            "second person, before a rescue train goes in.",
            train=failed.number,
            next="relocate_train",
        )
    _ready_for_order(s, train, working)
    guards.require_not_backing_out(s, failed)
    way = _way_up_to(s, train, failed)
    _require_way_open(s, train, failed, way, way.section or way.target)
    if failed.doubtful:
        guards.require_not_held(s, failed)
    event = _entry(s, train, "rescue", way, failed)
    guards.require_not_being_rescued(s, failed)
    return _ordered_in(s, train, command.order_number, event, failed_train=failed.number)


@rule.register
def order_works_train(command: c.OrderWorksTrain, s: Situation) -> Decision:
    train, working = s.train(command.train, *ANY_PHASE)
    station = guards.require_standing(train, None)
    _ready_for_order(s, train, working)
    section = s.line.section(station, s.known_station(command.to))
    if section is None or section.place(train.track) not in working.places:
        raise not_neighbours(station, command.to)
    place = section.place(train.track)
    require_closed(s, [place])
    guards.require_unoccupied(s, place)
    guards.existing_route(s, station, train.track, command.to, train.track)
    way = _from_platform(train, station, section, train.track, place)
    return _ordered_in(s, train, command.order_number, _entry(s, train, "works", way))


@rule.register
def report_coupled(command: c.ReportCoupled, s: Situation) -> Decision:
    train, working = s.train(command.train, *ANY_PHASE)
    move = s.move(command, train)
    if move is None or move.rescues is None:
        raise Refused(
            Code.OUT_OF_ORDER,
            "Train {train} has no order to rescue another. Name the rescue train.",
            train=train.number,
        )
    still_in = tuple(map(s.known_place, command.also))
    if move.step != "running" and move.way.origin not in still_in:
        raise out_of_turn(train, move)
    failed = s.picture.trains[move.rescues]
    stood_in = (move.way.section or move.way.target, *train.stands_in, *failed.stands_in, *still_in)
    both = extent.of(s.line, stood_in, train.on_points + failed.on_points)
    own = train.formation or (*ITSELF, *train.coupled)
    taken_on = tuple(
        unit or failed.number for unit in failed.formation or (*ITSELF, *failed.coupled)
    )
    order_known = all(each.formation or not each.coupled for each in (train, failed))
    formation = own + taken_on if move.way.direction == "up" else taken_on + own
    events: list[e.Event] = [
        e.CouplingReported(
            **about(train, move.id),
            failed_train=failed.number,
            failed_train_id=failed.id,
            places=both.places,
            fouls=both.fouls,
            on_points=both.on_points,
            formation=formation if order_known else (),
        )
    ]
    known = (*train.places, *failed.places, *move.holds, *move.passes)
    further = [place for place in both.places if place not in known]
    events += effects.recalls(s, further) + effects.warnings(s, train.number, train.id, further)
    if working.phase == "preparing":
        events.append(effects.recount(working, -1, command.do, train))
    return Decision(events)


def _queue_once_parted(s: Situation, train: Train, ids: dict[str, int]) -> tuple[int, ...] | None:
    if not train.formation:
        return None
    place = (*train.sections, *train.places)[0]
    there = [each.id for each in s.picture.trains.values() if place in each.stands_in]
    queue = s.picture.queues.get(place, (train.id,))
    if sorted(queue) != sorted(there):
        return None
    units = tuple(ids.get(unit, train.id) for unit in train.formation)
    return tuple(unit for each in queue for unit in (units if each == train.id else (each,)))


@rule.register
def report_uncoupled(command: c.ReportUncoupled, s: Situation) -> Decision:
    train, working = s.train(s.picture.carrier_of(command.train), *ANY_PHASE)
    if not train.coupled:
        raise Refused(
            Code.OUT_OF_ORDER, "Train {train} is coupled to no other.", train=train.number
        )
    if s.acting_for and all(s.acting_for not in places.stations_of(p) for p in train.places):
        raise Refused(
            Code.NOT_YOURS,
            "Train {train} is in {places}. The dispatcher or a station there reports this. If a "
            "failed train has been left somewhere else, report it there as an irregular move.",
            train=train.number,
            places=train.places,
        )
    guards.require_not_being_rescued(s, train)
    move = s.picture.moves.get(train.id)
    moving = move is not None and move.under_way
    # Parted on the way, a failed train may be anywhere that the two could have got to.
    on_the_way = (move.way.origin, move.way.section, move.way.target) if move and moving else ()
    where = tuple(dict.fromkeys([*train.places, *filter(None, on_the_way)]))
    known = {number: s.picture.train_numbered(number) for number in train.coupled}
    ids = {number: each.id if each else s.next_id("train_id") for number, each in known.items()}
    parted = [
        e.TrainUncoupled(
            working=working.id,
            train=number,
            train_id=ids[number],
            from_train=train.number,
            from_train_id=train.id,
            places=tuple(dict.fromkeys(where + (reported.places if reported else ()))),
            unlocated=moving or train.unlocated or reported is not None,
        )
        for number, reported in known.items()
    ]
    if not any(each.unlocated for each in parted):
        parted[-1] = replace(parted[-1], queue=_queue_once_parted(s, train, ids))
    events: list[e.Event] = [*parted]
    if moving:
        events += effects.recalls(s, (), also=train)
        events += effects.stops(s, [working], None)
        events += effects.warnings(s, parted[0].train, parted[0].train_id, where)
    if working.phase == "preparing":
        events.append(effects.recount(working, len(parted), command.do, train))
    return Decision(events)
