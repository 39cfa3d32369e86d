"""Moves that need the dispatcher's order: stranded trains, reverse runs, setting back."""

from collections.abc import Collection, Sequence

from block.rules import events as e
from block.rules import places, speeds
from block.rules.commands import block as c
from block.rules.decide import blocks, courses, effects, guards, locating
from block.rules.decide.courses import Course
from block.rules.decide.situation import (
    ANY_PHASE,
    STARTED,
    Decision,
    Situation,
    about,
    about_train,
    not_neighbours,
    rule,
)
from block.rules.decide.steps import out_of_turn
from block.rules.places import Place, Track
from block.rules.refusals import Code, Refused
from block.rules.state import Move, Train, Working
from block.rules.values import MoveKind, Way

ON_POINTS_KMH = speeds.ON_POINTS_KMH


def require_closed(s: Situation, among: Sequence[Place]) -> None:
    if not any(place in s.picture.closed for place in among):
        raise Refused(
            Code.OUT_OF_ORDER,
            "This order is given only in a closed place. Close {place} first.",
            place=among[0],
            next="close_place",
        )


def require_nothing_ahead(
    s: Situation, train: Train, section: Place, direction: Track, but: Train | None = None
) -> None:
    for other in locating.trains_ahead(s.picture, train, section, direction):
        if other != but:
            raise Refused(
                Code.LINE_NOT_CLEAR,
                "No train moves past another: train {train} is, or may be, in the way in {place}. "
                "Move it first, or locate the trains again and state their order.",
                train=other.number,
                place=section,
            )


def require_crossing_open(s: Situation, way: Way, but: Collection[Place]) -> None:
    """Over a crossover a train runs on the other track too, whose closure is for another cause."""
    stated_clear = blocks.places_passed(s, way) if way.section else ()
    for place in speeds.sections_touched(s.line, way) if way.section else ():
        if place not in (*but, *stated_clear):
            guards.require_open(s, place)


def _require_stranded(train: Train) -> None:
    if not (train.sections or train.on_points):
        raise Refused(
            Code.OUT_OF_ORDER,
            "This order is for a train in a section, and train {train} is not in one.",
            train=train.number,
        )


def _run_to(
    s: Situation, train: Train, course: Course, kind: MoveKind, replaced: Move | None
) -> e.MoveAuthorised:
    way, route = course.way, course.route
    guards.require_certain(s, [*train.places, way.target])
    for section in train.sections:
        require_nothing_ahead(s, train, section, way.direction)
    for place in train.stands_in:
        guards.require_unheld(s, place, train)
        guards.require_no_people(s, place)
    if way.target in train.stands_in:
        # It only draws fully in, which a closure there does not bar.
        guards.require_unoccupied(s, way.target, train)
    else:
        guards.require_clear(s, [way.target], train)
    beside = (*train.fouls, *speeds.sections_touched(s.line, way))
    passes = tuple(p for p in dict.fromkeys(beside) if p not in (*train.stands_in, way.target))
    for place in passes:
        guards.require_passable(s, place, train)
        guards.require_no_people(s, place)
    require_crossing_open(s, way, train.places)
    courses.require_points_seen(s, train)
    guards.require_end_free(s, route.station, route.end, train)
    guards.require_points_unfouled(s, route, train)
    points = guards.require_set(s, route)
    limit = speeds.lowest(s.line, s.picture, train, kind, way, other_routes=course.routes)
    # Until it arrives, the train might still act on its old authority: those places stay held.
    old = replaced or Move(0, kind, train.id, way, "running", s.now)
    return e.MoveAuthorised(
        **about(train, s.next_id("move")),
        kind=kind,
        way=way,
        holds=tuple(dict.fromkeys([way.target, *old.holds])),
        passes=tuple(dict.fromkeys([*passes, *old.passes])),
        relies_on=tuple(dict.fromkeys([*points, *old.relies_on, *train.on_points])),
        speed_kmh=limit.speed_kmh,
        speed_reasons=limit.reasons,
        over_ticket=old.kind == "block",
    )


def _require_reported_empty(s: Situation, train: Train, way: Way) -> None:
    report = s.picture.reports.get(way.receiver)
    partly_in = train.number if way.target in train.stands_in else None
    if report is None or report[way.target] not in (None, partly_in):
        raise Refused(
            Code.STATIONS_DISAGREE,
            "{station} has not reported {place} empty. Ask it to look, and to report.",
            station=way.receiver,
            place=way.target,
        )


def ordered_result(train: Train, event: e.MoveAuthorised) -> dict[str, object]:
    """The speed to start at. The event has the limit for the rest of the run."""
    limit = speeds.Limit(event.speed_kmh or ON_POINTS_KMH, event.speed_reasons)
    if train.on_points and limit.speed_kmh > ON_POINTS_KMH:
        limit = speeds.Limit(ON_POINTS_KMH, ("on_points",))
    return {**limit.result, "block": event.move}


@rule.register
def order_move(command: c.OrderMove, s: Situation) -> Decision:
    train, working = s.train(command.train, *ANY_PHASE)
    guards.require_not_held(s, train)
    guards.require_located(train)
    _require_stranded(train)
    move = s.picture.moves.get(train.id)
    if working.phase == "preparing":
        locating.require_accounted(s, working)
    elif move is None or move.ends_by_arrival:
        require_closed(s, train.sections + train.places)
    if move and move.kind != "block" and move.ends_by_arrival:
        guards.require_no_move(s, train)
    course = courses.out_to(s, train, working, command.to)
    event = _run_to(s, train, course, "ordered", move)
    if working.phase == "preparing":
        _require_reported_empty(s, train, course.way)
    result = ordered_result(train, event)
    order = effects.order(
        s,
        working,
        command.order_number,
        "move_off_points" if train.on_points else "order_move",
        [course.way.receiver],
        [train.number],
        train=train.number,
        place=course.way.target,
        speed_kmh=event.speed_kmh,
        speed_reasons=event.speed_reasons,
        points_kmh=result["speed_kmh"],
    )
    return Decision([*effects.withdraw_move(s, train, "ordered"), event, order], result)


@rule.register
def order_set_back(command: c.OrderSetBack, s: Situation) -> Decision:
    train, working = s.train(command.train, *STARTED)
    move = s.move(command, train)
    if not (move and move.kind == "block" and move.step == "running" and move.way.sender):
        raise out_of_turn(train, move)
    guards.require_may_be_ordered(s, train)
    platform = places.track_of(move.way.origin or move.way.target)
    course = courses.out_to(s, train, working, move.way.sender, platform)
    event = _run_to(s, train, course, "set_back", move)
    order = effects.move_order(
        s,
        working,
        command.order_number,
        "set_back",
        train,
        train.places[0],
        place=course.way.target,
        speed_kmh=event.speed_kmh,
        speed_reasons=event.speed_reasons,
    )
    events = [*effects.withdraw_move(s, train, "set_back"), event, order]
    return Decision(events, ordered_result(train, event))


def _backing_out(
    s: Situation, train: Train, working: Working, way: Way, station: str
) -> speeds.Limit:
    """No ticket follows, so the order is the driver's authority, with a ticket's checks."""
    touched = speeds.sections_touched(s.line, way)
    guards.require_may_go(s, train, working)
    guards.require_clear(s, touched)
    guards.require_prepared(s, touched)
    guards.require_no_people(s, train.places[0])
    guards.require_end_free(s, station, way.direction)
    guards.require_none_backing_out(s, touched)
    guards.require_route(s, station, train.track, way.receiver, way.track)
    return speeds.lowest(s.line, s.picture, train, "set_back", way)


@rule.register
def authorise_reverse(command: c.AuthoriseReverse, s: Situation) -> Decision:
    train, working = s.train(command.train, "in_force")
    guards.require_no_move(s, train)
    station = guards.require_standing(train, None)
    guards.require_located(train)
    guards.require_not_backing_out(s, train)
    section = s.line.section(station, s.known_station(command.to))
    if section is None:
        raise not_neighbours(station, command.to)
    track, end = command.track or train.track, section.direction_from(station)
    if end == track:
        raise Refused(
            Code.OUT_OF_ORDER,
            "To {station}, train {train} runs in the track's own direction and needs no order.",
            station=command.to,
            train=train.number,
        )
    guards.existing_route(s, station, train.track, command.to, track)
    place, backs_out = section.place(track), command.to not in working.stations
    guards.require_clear(s, [place])
    way = Way(station, command.to, track, end, train.places[0], place, place)
    limit = _backing_out(s, train, working, way, station) if backs_out else None
    authorised = e.ReverseAuthorised(
        **about_train(train),
        to=command.to,
        order_number=command.order_number,
        track=None if track == train.track else track,
        speed_kmh=limit.speed_kmh if limit else None,
    )
    result = limit.result if limit else {}
    template, where = (
        "back_out" if backs_out else "reverse",
        {"place": place, "station": command.to},
    )
    order = effects.move_order(
        s, working, command.order_number, template, train, place, **where, **result
    )
    return Decision([authorised, order], result)


@rule.register
def cancel_move(command: c.CancelMove, s: Situation) -> Decision:
    train, _ = s.train(command.train, *ANY_PHASE)
    move = s.move(command, train)
    if move.kind in ("block", "admission") if move else train.reverse is None:
        raise out_of_turn(train, move)
    if s.acting_for and not (move and (move.kind, move.way.receiver) == ("shunt", s.acting_for)):
        raise Refused(
            Code.NOT_YOURS,
            "A station can take back only its own shunt. Ask the dispatcher about train {train}.",
            train=train.number,
        )
    if move and move.replaces_ticket:
        raise Refused(
            Code.TICKET_OUTSTANDING,
            "Without this order, the driver of train {train} might go on with the old ticket. "
            "Close the section and locate the train again, with that ticket retrieved.",
            train=train.number,
        )
    events = effects.withdraw_move(s, train, "cancelled", command.reason)
    if move is None and train.reverse:
        number, reason = train.reverse.order_number, command.reason
        events = [e.ReverseWithdrawn(**about_train(train), order_number=number, reason=reason)]
    return Decision(events if s.acting_for else [*events, *effects.order_void(s, train)])
