"""Agreeing a block: request, approval, read-back, refusal and cancellation."""

from block.rules import events as e
from block.rules import numbers, places, spacing, speeds
from block.rules.commands import block as c
from block.rules.decide import guards, orders
from block.rules.decide.situation import STARTED, Decision, Situation, about, not_neighbours, rule
from block.rules.decide.steps import at_step
from block.rules.places import Place, Track
from block.rules.refusals import Code, Refused
from block.rules.routes import crossed_by
from block.rules.state import Move, Train, Working
from block.rules.values import Way, confirmation_key


def platform_track(place: Place | None, single: Track | None = None) -> Track:
    """`single` is the track to take for a platform that both tracks share."""
    track = (places.track_of(place) or single) if place else None
    if track is None:
        raise RuntimeError(f"{place} is no platform")
    return track


def places_passed(s: Situation, way: Way) -> list[Place]:
    """The sections that it runs across, and that are closed for a cause clear of the points."""
    crossed_at: dict[Place, set[str]] = {}
    for route in speeds.routes_of(s.line, way):
        for place in crossed_by(s.line, route):
            crossed_at.setdefault(place, set()).add(route.station)
    return [
        place
        for place, stations in crossed_at.items()
        if place != way.section and stations <= set(s.picture.clear_of_points.get(place, ()))
    ]


def places_run_over(s: Situation, way: Way) -> list[Place]:
    """The section and the receiving platform. Also any section that it runs across."""
    if way.section is None:
        raise RuntimeError("a block runs through a section")
    touched = dict.fromkeys([way.section, *speeds.sections_touched(s.line, way), way.target])
    passed = places_passed(s, way) if s.picture.clear_of_points else ()
    return [place for place in touched if place not in passed]


def places_to_hold(
    s: Situation, working: Working, way: Way
) -> tuple[tuple[Place, ...], spacing.Overlap]:
    """All that an approval holds, and the part of it that is spacing."""
    platform = platform_track(way.target, way.track)
    overlap = spacing.beyond(s.line, s.picture, working, way.receiver, platform, way.direction)
    return tuple(dict.fromkeys([*places_run_over(s, way), *overlap.places])), overlap


def _require_direction_allowed(train: Train, working: Working, way: Way, section: Place) -> None:
    if way.reverse:
        order = train.reverse
        if order is None or (order.to, order.track or train.track) != (way.receiver, way.track):
            raise Refused(
                Code.REVERSE_UNAUTHORISED,
                "To {station}, train {train} would run against the track's direction. "
                "That needs the dispatcher's order.",
                train=train.number,
                station=way.receiver,
            )
    elif confirmation_key(section, way.direction) not in working.confirmed:
        raise Refused(
            Code.FIRST_TRAIN_UNCONFIRMED,
            "Before the first train, the dispatcher must confirm {place} clear. "
            "Ask the dispatcher.",
            place=section,
        )


@rule.register
def request_block(command: c.RequestBlock, s: Situation) -> Decision:
    train, working = s.train(command.train, "in_force")
    guards.require_standing(train, s.station)
    guards.require_acknowledged(s, working)
    guards.require_may_go(s, train, working)
    guards.require_no_move(s, train)
    section = s.line.section(s.station, s.known_station(command.to))
    if section is None or command.to not in working.stations:
        raise not_neighbours(s.station, command.to)
    ordered = train.reverse.track if train.reverse and train.reverse.to == command.to else None
    track = command.track or ordered or train.track
    platform = command.platform or track
    guards.existing_route(s, s.station, train.track, command.to, track)
    guards.existing_route(s, command.to, platform, s.station, track)
    way = Way(
        sender=s.station,
        receiver=command.to,
        track=track,
        direction=section.direction_from(s.station),
        origin=train.places[0],
        section=section.place(track),
        target=s.line.platform(command.to, platform),
        distance_m=section.distance_m,
    )
    _require_direction_allowed(train, working, way, section.place(track))
    guards.require_clear(s, places_run_over(s, way), train)
    event = e.BlockRequested(**about(train, s.next_id("move")), way=way)
    return Decision([event, *orders.briefing(s, working, train.number)], {"block": event.move})


@rule.register
def approve_block(command: c.ApproveBlock, s: Situation) -> Decision:
    train, working = s.train(command.train, "in_force")
    move = at_step(s, command, train, "receiver", "requested")
    guards.require_acknowledged(s, working)
    guards.require_may_go(s, train, working)
    way, platform = move.way, platform_track(move.way.target, move.way.track)
    holds, overlap = places_to_hold(s, working, way)
    guards.require_clear(s, holds, train)
    for route in speeds.routes_of(s.line, way):
        if crossed := crossed_by(s.line, route):
            # A section beyond the zone's edge is held for none of those who use it.
            guards.require_end_free(s, route.station, route.end)
            guards.require_none_backing_out(s, crossed)
    passes = tuple(places_passed(s, way))
    for place in passes:
        guards.require_passable(s, place, train)
    points = guards.require_route(s, s.station, platform, sender_of(move), way.track)
    number, series = numbers.draw(s.line, s.picture, s.station, way.track, s.now)
    event = e.BlockApproved(
        **about(train, move.id),
        record_number=number,
        series=series,
        date=s.now.astimezone(s.line.zone_info).date(),
        holds=holds,
        relies_on=points + overlap.relies_on,
        passes=passes,
    )
    return Decision([event], {"record_number": number})


def sender_of(move: Move) -> str:
    if move.way.sender is None:
        raise RuntimeError("a block has a sender")
    return move.way.sender


@rule.register
def refuse_block(command: c.RefuseBlock, s: Situation) -> Decision:
    train, _ = s.train(command.train, *STARTED)
    move = at_step(s, command, train, "receiver", "requested")
    return Decision([e.BlockRefused(**about(train, move.id), reason=command.reason)])


@rule.register
def read_back(command: c.ReadBack, s: Situation) -> Decision:
    train, _ = s.train(command.train, *STARTED)
    move = at_step(s, command, train, "sender", "approved")
    if command.record_number != move.record_number:
        raise Refused(
            Code.READ_BACK_MISMATCH,
            "{number} is not the record number that {station} gave for train {train}. "
            "Ask them to say it again.",
            number=command.record_number,
            station=move.way.receiver,
            train=train.number,
        )
    event = e.RecordNumberReadBack(**about(train, move.id), record_number=command.record_number)
    return Decision([event])


@rule.register
def cancel_block(command: c.CancelBlock, s: Situation) -> Decision:
    train, _ = s.train(command.train, *STARTED)
    move = at_step(
        s, command, train, "sender", "requested", "approved", "read_back", "ticketed", "handed"
    )
    if move.ticket:
        raise Refused(
            Code.TICKET_OUTSTANDING,
            "Ticket {ticket} of train {train} is still live. Void it first.",
            ticket=move.ticket,
            train=train.number,
            next="void_ticket",
        )
    number, series = None, None
    if move.step != "requested":
        number, series = s.closing_number(move.way.track)
    event = e.BlockCancelled(
        **about(train, move.id), reason=command.reason, record_number=number, series=series
    )
    return Decision([event], {"record_number": number} if number else {})
