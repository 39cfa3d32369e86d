"""What one station does alone: admitting, releasing, renumbering and shunting a train."""

from block.rules import events as e
from block.rules import places, spacing
from block.rules.commands import block as c
from block.rules.decide import effects, guards, reach
from block.rules.decide.situation import STARTED, Decision, Situation, about, about_train, rule
from block.rules.decide.steps import at_step, out_of_turn
from block.rules.line import Line
from block.rules.places import TRACKS, Track
from block.rules.refusals import Code, Refused
from block.rules.routes import Route, find_route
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


def _require_end_free(s: Situation, end: Track) -> None:
    """No shunt or admission is under way there. It may have no section in the zone to hold."""
    for move in s.picture.moves.values():
        uses = {"shunt": move.way.direction, "admission": places.opposite(move.way.direction)}
        if move.way.receiver == s.station and uses.get(move.kind) == end:
            guards.require_unheld(s, move.way.target)


@rule.register
def admit_train(command: c.AdmitTrain, s: Situation) -> Decision:
    working, track = s.own_working("in_force"), command.track
    entries = ways_out(s.line, working, s.station, places.opposite(track))
    entries = [code for code in entries if command.first in (None, code)]
    if not entries:
        raise Refused(
            Code.NOT_YOURS,
            "A train is admitted where its track enters the zone, and {place} is not such a place.",
            place=places.platform(s.station, track),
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
    target = places.platform(s.station, track)
    overlap = spacing.beyond(s.line, s.picture, working, s.station, track, track)
    guards.require_clear(s, [target, *overlap.places])
    _require_end_free(s, places.opposite(track))
    for place in reach.approaches(s.line, s.station, track):
        guards.require_no_people(s, place)
    points = guards.require_route(s, s.station, track, source, track) if source else ()
    event = e.MoveAuthorised(
        working=working.id,
        train=command.train,
        train_id=s.next_id("train_id"),
        move=s.next_id("move"),
        kind="admission",
        way=Way(None, s.station, track, track, None, None, target),
        holds=(target, *overlap.places),
        relies_on=points + overlap.relies_on,
    )
    return Decision([event], {"block": event.move})


@rule.register
def cancel_admission(command: c.CancelAdmission, s: Situation) -> Decision:
    train, _ = s.train(command.train, *STARTED)
    move = at_step(s, command, train, "receiver", "running", any_kind=True)
    if move.kind != "admission":
        raise out_of_turn(train, move)
    return Decision(effects.withdraw_move(s, train, "cancelled", command.reason))


def _require_way_out_set(s: Situation, train: Train, exits: list[str]) -> None:
    """Where another way stays in the zone, only the points show that the train did not take it."""
    routes = [find_route(s.line, s.station, train.track, to, train.track) for to in exits]
    if not any(route and s.picture.is_secured(route.positions) for route in routes):
        guards.require_route(s, s.station, train.track, exits[0], train.track)


@rule.register
def release_train(command: c.ReleaseTrain, s: Situation) -> Decision:
    train, working = s.train(command.train, *STARTED)
    exits = ways_out(s.line, working, s.station, train.track)
    if not exits or s.station not in working.stations:
        raise Refused(
            Code.NOT_YOURS,
            "A train is released where its track leaves the zone, and {place} is not such a place. "
            "Ask for a block, or turn it back.",
            place=places.platform(s.station, train.track),
        )
    guards.require_standing(train, s.station)
    guards.require_no_move(s, train)
    guards.require_not_held(s, train)
    guards.require_located(train)
    if len(exits) < len(s.line.neighbours(s.station, train.track)):
        _require_way_out_set(s, train, [code for code in exits if code])
    events: list[e.Event] = [e.TrainReleased(**about_train(train), place=train.places[0])]
    for new_part in s.picture.workings.values():
        if any(code in new_part.stations for code in exits):
            # It has run into the part that is being prepared, and must be found there.
            events.append(effects.recount(new_part, +1, command.do, train))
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
    event = e.TrainRenumbered(**about_train(train), new_train=command.new_train, station=s.station)
    return Decision([event])


def _shunt_route(s: Situation, train: Train, to: str) -> tuple[Route, str]:
    origin = train.places[0]
    platform = next((track for track in TRACKS if track == to), None)
    if places.is_siding(origin) and platform:
        siding, target = origin.rpartition(":")[2], places.platform(s.station, platform)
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
    holds = (target, *(place for place in sections if s.picture.working_over(place)))
    guards.require_clear(s, holds, train)
    guards.require_no_people(s, train.places[0])
    _require_end_free(s, route.end)
    for place in reach.throat(s.line, s.station, route.end):
        guards.require_no_people(s, place)
    event = e.MoveAuthorised(
        **about(train, s.next_id("move")),
        kind="shunt",
        way=Way(s.station, s.station, route.platform, route.end, train.places[0], None, target),
        holds=holds,
        relies_on=guards.require_route(s, s.station, route.platform, route.to, route.platform),
    )
    return Decision([event], {"block": event.move})
