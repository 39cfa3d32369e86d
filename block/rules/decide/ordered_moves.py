"""Moves that need the dispatcher's order: stranded trains, reverse runs, setting back, rescue."""

from block.rules import events as e
from block.rules import places
from block.rules.commands import block as c
from block.rules.decide import effects, guards, locating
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
from block.rules.routes import points_name
from block.rules.state import Move, Train, Working
from block.rules.values import MoveKind, Way

ON_POINTS_KMH = 5


def _section_of(train: Train) -> Place:
    guards.require_located(train)
    if not (train.places and places.is_section(train.places[0])):
        raise Refused(
            Code.OUT_OF_ORDER,
            "This order is for a train in a section, and train {train} is not in one.",
            train=train.number,
        )
    return train.places[0]


def _require_closed(s: Situation, section: Place) -> None:
    if section not in s.picture.closed:
        raise Refused(
            Code.OUT_OF_ORDER,
            "This order is given only in a closed section. Close {place} first.",
            place=section,
            next="close_place",
        )


def _require_nothing_ahead(s: Situation, train: Train, section: Place, direction: Track) -> None:
    for other in locating.trains_ahead(s.picture, train, section, direction):
        raise Refused(
            Code.LINE_NOT_CLEAR,
            "No train moves past another: train {train} is, or may be, in the way in {place}. "
            "Move it first, or locate the trains again and state their order.",
            train=other.number,
            place=section,
        )


def _way_to(s: Situation, train: Train, section: Place, to: str, platform: Track) -> Way:
    spec = s.line.section_at(section)
    direction: Track = "up" if to == spec.upper else "down"
    target = places.platform(to, platform)
    return Way(None, to, train.track, direction, None, section, target, spec.distance_m)


def _require_points_underneath(s: Situation, train: Train, section: Place) -> None:
    """Points that the train stands on must have been seen to lie right for where it is."""
    ends = places.stations_of(section)
    for station, other in (ends, ends[::-1]):
        if not any(key.startswith(f"{station}:") for key in train.on_points):
            continue
        route = guards.existing_route(s, station, train.track, other, train.track)
        under = {key: at for key, at in route.positions.items() if key in train.on_points}
        if unsecured := s.picture.unsecured(under):
            raise Refused(
                Code.ROUTE_NOT_READY,
                "Train {train} stands on points {points}. {station} must inspect them and find "
                "them lying right before it moves.",
                train=train.number,
                points=[points_name(key) for key in unsecured],
                station=station,
            )


def _run_to_platform(
    s: Situation, train: Train, way: Way, section: Place, kind: MoveKind, replaced: Move | None
) -> e.MoveAuthorised:
    _require_nothing_ahead(s, train, section, way.direction)
    guards.require_unheld(s, section, train)
    guards.require_no_people(s, section)
    guards.require_clear(s, [way.target], train)
    _require_points_underneath(s, train, section)
    far = next(code for code in places.stations_of(section) if code != way.receiver)
    platform = places.track_of(way.target) or train.track
    points = guards.require_route(s, way.receiver, platform, far, train.track)
    # Until it arrives, the train might still act on its old authority: those places stay held.
    holds, relies_on = (replaced.holds, replaced.relies_on) if replaced else ((), ())
    return e.MoveAuthorised(
        **about(train, s.next_id("move")),
        kind=kind,
        way=way,
        holds=tuple(dict.fromkeys([way.target, *holds])),
        relies_on=tuple(dict.fromkeys([*points, *relies_on, *train.on_points])),
        speed_kmh=s.line.settings.restricted_kmh,
    )


def _require_reported_empty(s: Situation, station: str, platform: Place) -> None:
    report = s.picture.reports.get(station)
    if report is None or report[platform] is not None:
        raise Refused(
            Code.STATIONS_DISAGREE,
            "{station} has not reported {place} empty. Ask it to look, and to report.",
            station=station,
            place=platform,
        )


@rule.register
def order_move(command: c.OrderMove, s: Situation) -> Decision:
    train, working = s.train(command.train, *ANY_PHASE)
    section, move = _section_of(train), s.picture.moves.get(train.id)
    if working.phase == "preparing":
        locating.require_accounted(s, working)
    else:
        _require_closed(s, section)
    if move and move.kind != "block":
        guards.require_no_move(s, train)
    if s.known_station(command.to) not in set(places.stations_of(section)) & set(working.stations):
        raise Refused(
            Code.NOT_NEIGHBOUR,
            "{station} is not an end of {place} inside this working's zone.",
            station=command.to,
            place=section,
        )
    way = _way_to(s, train, section, command.to, train.track)
    event = _run_to_platform(s, train, way, section, "ordered", move)
    if working.phase == "preparing":
        _require_reported_empty(s, command.to, way.target)
    limit_kmh = s.line.settings.restricted_kmh
    speed_kmh = min(ON_POINTS_KMH, limit_kmh) if train.on_points else limit_kmh
    order = effects.order(
        s,
        working,
        command.order_number,
        "move_off_points" if train.on_points else "order_move",
        [command.to],
        [train.number],
        train=train.number,
        place=way.target,
        speed_kmh=limit_kmh,
        points_kmh=speed_kmh,
    )
    events = [*effects.withdraw_move(s, train, "ordered"), event, order]
    return Decision(events, {"speed_kmh": speed_kmh, "block": event.move})


def _move_order(
    s: Situation,
    working: Working,
    number: str,
    template: str,
    train: Train,
    section: Place,
    /,
    **details: object,
) -> e.OrderGiven:
    stations = [code for code in places.stations_of(section) if code in working.stations]
    return effects.order(
        s, working, number, template, stations, [train.number], train=train.number, **details
    )


@rule.register
def order_set_back(command: c.OrderSetBack, s: Situation) -> Decision:
    train, working = s.train(command.train, *STARTED)
    move = s.move(command, train)
    if not (move and move.kind == "block" and move.step == "running" and move.way.sender):
        raise out_of_turn(train, move)
    section = _section_of(train)
    platform = places.track_of(move.way.origin or section) or train.track
    way = _way_to(s, train, section, move.way.sender, platform)
    event = _run_to_platform(s, train, way, section, "set_back", move)
    order = _move_order(
        s,
        working,
        command.order_number,
        "set_back",
        train,
        section,
        place=way.target,
        speed_kmh=event.speed_kmh,
    )
    events = [*effects.withdraw_move(s, train, "set_back"), event, order]
    return Decision(events, {"speed_kmh": event.speed_kmh, "block": event.move})


@rule.register
def order_rescue(command: c.OrderRescue, s: Situation) -> Decision:
    train, working = s.train(command.train, *ANY_PHASE)
    failed, _ = s.train(command.failed_train, *ANY_PHASE)
    section = _section_of(failed)
    _require_closed(s, section)
    if working.phase == "preparing":
        locating.require_accounted(s, working)
    if failed.id in s.picture.moves:
        raise Refused(
            Code.OUT_OF_ORDER,
            "Train {train} still has an authority to move. Locate it again as stopped, with a "
            "second person, before a rescue train goes in.",
            train=failed.number,
            next="relocate_train",
        )
    station, spec = guards.require_standing(train, None), s.line.section_at(section)
    guards.require_located(train)
    guards.require_no_move(s, train)
    at_an_end = station in (spec.lower, spec.upper) and spec.place(train.track) == section
    if not at_an_end or failed.working != working.id:
        raise Refused(
            Code.TRAIN_NOT_HERE,
            "A rescue train starts from a platform at an end of {place}, on the same track and in "
            "the same working. Bring train {train} there first.",
            place=section,
            train=train.number,
        )
    direction = spec.direction_from(station)
    _require_nothing_ahead(s, failed, section, places.opposite(direction))
    guards.require_unheld(s, section)
    guards.require_no_people(s, section)
    guards.require_no_people(s, train.places[0])
    far = spec.upper if direction == "up" else spec.lower
    event = e.MoveAuthorised(
        **about(train, s.next_id("move")),
        kind="rescue",
        way=Way(station, station, train.track, direction, train.places[0], section, section),
        holds=(section,),
        relies_on=guards.require_route(s, station, train.track, far, train.track),
        speed_kmh=s.line.settings.restricted_kmh,
        rescues=failed.id,
    )
    order = _move_order(
        s,
        working,
        command.order_number,
        "rescue",
        train,
        section,
        failed_train=failed.number,
        place=section,
        speed_kmh=event.speed_kmh,
    )
    return Decision([event, order], {"speed_kmh": event.speed_kmh, "block": event.move})


@rule.register
def authorise_reverse(command: c.AuthoriseReverse, s: Situation) -> Decision:
    train, working = s.train(command.train, "in_force")
    guards.require_no_move(s, train)
    station = guards.require_standing(train, None)
    guards.require_located(train)
    section = s.line.section(station, s.known_station(command.to))
    if section is None or command.to not in working.stations:
        raise not_neighbours(station, command.to)
    if section.direction_from(station) == train.track:
        raise Refused(
            Code.OUT_OF_ORDER,
            "To {station}, train {train} runs in the track's own direction and needs no order.",
            station=command.to,
            train=train.number,
        )
    place = section.place(train.track)
    guards.require_clear(s, [place])
    authorised = e.ReverseAuthorised(
        **about_train(train), to=command.to, order_number=command.order_number
    )
    order = _move_order(
        s, working, command.order_number, "reverse", train, place, place=place, station=command.to
    )
    return Decision([authorised, order])


@rule.register
def cancel_move(command: c.CancelMove, s: Situation) -> Decision:
    train, _ = s.train(command.train, *ANY_PHASE)
    move = s.move(command, train)
    if move is None or move.kind in ("block", "admission"):
        raise out_of_turn(train, move)
    if s.acting_for and (move.kind, move.way.receiver) != ("shunt", s.acting_for):
        raise Refused(
            Code.NOT_YOURS,
            "A station can take back only its own shunt. Ask the dispatcher about train {train}.",
            train=train.number,
        )
    if move.replaces_ticket:
        raise Refused(
            Code.TICKET_OUTSTANDING,
            "Without this order, the driver of train {train} might go on with the old ticket. "
            "Close the section and locate the train again, with that ticket retrieved.",
            train=train.number,
        )
    return Decision(effects.withdraw_move(s, train, "cancelled", command.reason))
