"""What one station does alone: admitting, releasing, renumbering and shunting a train."""

from block.rules import events as e
from block.rules import places, spacing, speeds
from block.rules.commands import block as c
from block.rules.decide import effects, guards, orders, reach
from block.rules.decide.situation import STARTED, Decision, Situation, about, about_train, rule
from block.rules.decide.steps import at_step, out_of_turn
from block.rules.line import Line
from block.rules.places import TRACKS, Place, Track
from block.rules.refusals import Code, Refused
from block.rules.routes import Route, crossed_by, find_route
from block.rules.state import Train, Working
from block.rules.values import Way


def ways_out(line: Line, working: Working, station: str, end: Track) -> list[str | None]:
    """The neighbours outside the zone at that end. None is the end of the line as it is known.

    Where sidings are known beyond a terminus, a train there is still in the zone.
    """
    neighbours = line.neighbours(station, end)
    if neighbours or any(siding.end == end for siding in line.stations[station].sidings):
        return [code for code in neighbours if code not in working.stations]
    return [None]


@rule.register
def admit_train(command: c.AdmitTrain, s: Situation) -> Decision:
    working, track = s.own_working("in_force"), command.track
    entries = ways_out(s.line, working, s.station, places.opposite(track))
    entries = [code for code in entries if command.first in (None, code)]
    if not entries:
        raise Refused(
            Code.NOT_YOURS,
            "A train is admitted where its track enters the zone, and {place} is not such a place.",
            place=s.line.platform(s.station, track),
        )
    if len(entries) > 1:
        raise Refused(
            Code.NO_ROUTE,
            "The train may come from {stations}. Say which, in the field from.",
            stations=entries,
        )
    guards.require_acknowledged(s, working)
    guards.require_not_stopped(working)
    guards.require_new_number(s, command.train)
    source = entries[0]
    if source and s.picture.working_at(source):
        raise Refused(
            Code.NOT_IN_FORCE,
            "The zone is being extended over {station}. No train comes from there until the "
            "dispatcher gives that order.",
            station=source,
        )
    target, approaches = (
        s.line.platform(s.station, track),
        reach.approaches(s.line, s.station, track),
    )
    overlap = spacing.with_new_part(s.line, s.picture, working, s.station, track, track)
    way_in = find_route(s.line, s.station, track, source, track) if source else None
    crossed = crossed_by(s.line, way_in) if way_in else []
    holds = tuple(dict.fromkeys([target, *overlap.places, *crossed]))
    guards.require_clear(s, holds)
    guards.require_prepared(s, overlap.places)
    guards.require_end_free(s, s.station, places.opposite(track))
    guards.require_none_backing_out(s, approaches)
    for place in approaches:
        guards.require_no_people(s, place)
        if source in places.stations_of(place):
            guards.require_unoccupied(s, place)
            guards.require_unheld(s, place)
            guards.require_open(s, place)
    points = guards.require_route(s, s.station, track, source, track) if source else ()
    event = e.MoveAuthorised(
        working=working.id,
        train=command.train,
        train_id=s.next_id("train_id"),
        move=s.next_id("move"),
        kind="admission",
        way=Way(None, s.station, track, track, None, None, target),
        holds=holds,
        relies_on=points + overlap.relies_on,
        coupled=guards.new_units(s, command.train, command.coupled),
    )
    return Decision([event, *orders.briefing(s, working, command.train)], {"block": event.move})


@rule.register
def cancel_admission(command: c.CancelAdmission, s: Situation) -> Decision:
    train, _ = s.train(command.train, *STARTED)
    move = at_step(s, command, train, "receiver", "running", any_kind=True)
    if move.kind != "admission":
        raise out_of_turn(train, move)
    if train.hold:
        guards.require_not_held(s, train)
    return Decision(effects.withdraw_move(s, train, "cancelled", command.reason))


def _require_way_out_set(s: Situation, train: Train, exits: list[str]) -> None:
    """Where another way stays in the zone, only the points show that the train did not take it."""
    track = (train.reverse and train.reverse.to in exits and train.reverse.track) or train.track
    routes = [find_route(s.line, s.station, train.track, to, track) for to in exits]
    if not any(route and s.picture.is_secured(route.positions) for route in routes):
        guards.require_route(s, s.station, train.track, exits[0], track)


def _way_ahead(s: Situation, train: Train, exits: list[str | None]) -> list[Place]:
    return [
        place
        for to in filter(None, exits)
        if (section := s.line.section(s.station, to))
        for place in (section.place(train.track), s.line.platform(to, train.track))
    ]


@rule.register
def release_train(command: c.ReleaseTrain, s: Situation) -> Decision:
    train, working = s.train(command.train, *STARTED)
    end, exits = train.track, ways_out(s.line, working, s.station, train.track)
    if train.reverse and train.reverse.to not in working.stations and train.station == s.station:
        exits = [train.reverse.to]
        end = "up" if exits[0] in s.line.neighbours(s.station, "up") else "down"
    if not exits or s.station not in working.stations:
        raise Refused(
            Code.NOT_YOURS,
            "A train is released where its track leaves the zone, and {place} is not such a place. "
            "Ask for a block, or turn it back.",
            place=s.line.platform(s.station, train.track),
        )
    guards.require_standing(train, s.station)
    guards.require_no_move(s, train)
    guards.require_not_held(s, train)
    guards.require_located(train)
    guards.require_not_being_rescued(s, train)
    if len(exits) < len(s.line.neighbours(s.station, end)):
        _require_way_out_set(s, train, [code for code in exits if code])
    events: list[e.Event] = [e.TrainReleased(**about_train(train), place=train.places[0])]
    for new_part in s.picture.workings.values():
        if any(code in new_part.stations for code in exits):
            # It has run into the part that is being prepared, and must be found there.
            ahead = _way_ahead(s, train, exits)
            entry = effects.rolled(train, new_part.id, ahead)
            events += [effects.recount(new_part, +1, command.do, train), effects.put_on_roll(entry)]
            events += effects.warnings(s, train.number, train.id, ahead)
    for to in filter(None, exits):
        route = find_route(s.line, s.station, train.track, to, train.track)
        if (
            route
            and s.picture.is_secured(route.positions)
            and (crossed := crossed_by(s.line, route))
        ):
            events += effects.warnings(s, train.number, train.id, crossed)
    return Decision(events)


@rule.register
def renumber_train(command: c.RenumberTrain, s: Situation) -> Decision:
    train, _ = s.train(command.train, *STARTED)
    if train.station not in (None, s.station):
        raise Refused(
            Code.NOT_YOURS,
            "For train {train} this step belongs to {station}.",
            train=train.number,
            station=train.station,
        )
    guards.require_no_move(s, train)
    guards.require_standing(train, s.station, at_platform=False)
    guards.require_new_number(s, command.new_train)
    unread = (each.id for each in s.picture.orders.values() if train.number in each.drivers_waiting)
    event = e.TrainRenumbered(
        **about_train(train), new_train=command.new_train, station=s.station, orders=tuple(unread)
    )
    return Decision([event])


def _shunt_route(s: Situation, train: Train, to: str) -> tuple[Route, str]:
    origin = train.places[0]
    platform = next((track for track in TRACKS if track == to), None)
    if places.is_siding(origin) and platform:
        siding, target = origin.rpartition(":")[2], s.line.platform(s.station, platform)
    elif not places.is_siding(origin) and places.siding(s.station, to) in s.line.places:
        siding, platform, target = to, train.track, places.siding(s.station, to)
    else:
        raise Refused(
            Code.NO_ROUTE,
            "A shunt goes from a platform to one of the station's sidings, or back to the up or "
            "down platform. From {place}, {code} is neither.",
            place=origin,
            code=to,
        )
    return guards.existing_route(s, s.station, platform, siding, platform), target


@rule.register
def shunt_train(command: c.ShuntTrain, s: Situation) -> Decision:
    train, working = s.train(command.train, "in_force")
    guards.require_standing(train, s.station, at_platform=False)
    guards.require_acknowledged(s, working)
    guards.require_may_go(s, train, working)
    guards.require_no_move(s, train)
    route, target = _shunt_route(s, train, command.to)
    # The line file does not say where the rails cross, so one shunt has that whole end to itself.
    sections = [place for way in s.line.sections_at(s.station, route.end) for place in way.places]
    passes = tuple(p for p in sections if s.station in s.picture.clear_of_points.get(p, ()))
    holds = (target, *(p for p in sections if s.picture.working_over(p) and p not in passes))
    guards.require_clear(s, holds, train)
    guards.require_prepared(s, holds)
    for place in sections:
        if place not in passes:
            guards.require_open(s, place)
    for place in passes:
        guards.require_passable(s, place, train)
    guards.require_no_people(s, train.places[0])
    guards.require_end_free(s, s.station, route.end)
    throat = reach.throat(s.line, s.station, route.end)
    guards.require_none_backing_out(s, throat)
    for place in throat:
        guards.require_no_people(s, place, but_with_leave=place in passes)
    guards.require_points_unfouled(s, route, train)
    points = guards.require_route(s, s.station, route.platform, route.to, route.platform)
    way = Way(s.station, s.station, route.platform, route.end, train.places[0], None, target)
    limit = speeds.lowest(s.line, s.picture, train, "shunt", way, other_routes=[route])
    event = e.MoveAuthorised(
        **about(train, s.next_id("move")),
        kind="shunt",
        way=way,
        holds=holds,
        passes=passes,
        relies_on=points,
        speed_kmh=limit.speed_kmh,
        speed_reasons=limit.reasons,
    )
    return Decision([event], {"block": event.move, **limit.result})
