"""Temporary speed restrictions. They belong to the line, and need no working."""

from collections.abc import Sequence
from itertools import pairwise

from block.rules import events as e
from block.rules import places, speeds
from block.rules.commands import protection as c
from block.rules.decide import effects, reach
from block.rules.decide.situation import Decision, Situation, rule
from block.rules.places import Place
from block.rules.refusals import Code, Refused
from block.rules.state import Train

NO_WORKING = 0
"""Stands for the working of an order that is given outside any."""


def _sections(command: c.RestrictSpeed, s: Situation) -> tuple[Place, ...]:
    """Round a loop they run up from one station to the other, or down if that track is named."""
    ends = [s.known_station(command.first), s.known_station(command.to)]
    if not s.line.section(*ends):
        whole_loop = s.line.spec.loop and ends[0] == ends[1] and ends[0] in s.line.main_line
        path = s.line.path(*(ends[::-1] if command.track == "down" else ends))
        ends = path + path[:1] if whole_loop else path
    sections = [section for pair in pairwise(ends) if (section := s.line.section(*pair))]
    if not sections:
        raise Refused(Code.INVALID_ZONE, "A restriction lies between two different stations.")
    tracks = [command.track] if command.track else places.TRACKS
    return tuple(dict.fromkeys(section.place(track) for section in sections for track in tracks))


def _limits_over(s: Situation, covered: Sequence[Place]) -> list[tuple[Train, int, Place]]:
    """Each train with an authority over one of these sections, its limit, and that section."""
    found = []
    for train in s.picture.trains.values():
        move, over = s.picture.moves.get(train.id), reach.backing_out_over(s.line, s.picture, train)
        speed_kmh = move.speed_kmh if move else train.reverse.speed_kmh if train.reverse else None
        if move:
            over = (*speeds.sections_touched(s.line, move.way), *train.sections)
        if speed_kmh and (place := next((each for each in over if each in covered), None)):
            found.append((train, speed_kmh, place))
    return found


def _order(
    s: Situation, number: str, template: str, covered: Sequence[Place], **details: object
) -> e.OrderGiven:
    """To the stations beside those sections that are in a zone, and the drivers concerned."""
    beside = dict.fromkeys(code for place in covered for code in places.stations_of(place))
    zones = {code: working for code in beside if (working := s.picture.working_at(code))}
    order = s.next_id("order")
    return e.OrderGiven(
        working=next((working.id for working in zones.values()), NO_WORKING),
        order=order,
        order_number=number,
        template=template,
        details={"places": covered, **details},
        stations=tuple(zones),
        drivers=tuple(train.number for train, _, _ in _limits_over(s, covered)),
    )


@rule.register
def restrict_speed(command: c.RestrictSpeed, s: Situation) -> Decision:
    covered, speed_kmh = _sections(command, s), command.speed_kmh
    order = _order(
        s,
        command.order_number,
        "restrict_speed",
        covered,
        speed_kmh=speed_kmh,
        reason=command.reason,
    )
    restricted = e.SpeedRestricted(
        working=order.working or None,
        restriction=s.next_id("restriction"),
        places=covered,
        speed_kmh=speed_kmh,
        order_number=command.order_number,
        reason=command.reason,
    )
    events: list[e.Event] = [restricted, order]
    for train, limit_kmh, place in _limits_over(s, covered):
        move = s.picture.moves.get(train.id)
        if limit_kmh > speed_kmh and (move is None or move.under_way):
            facts = {"limit_kmh": limit_kmh, "speed_kmh": speed_kmh}
            events.append(
                effects.alarm(s, train.working, "speed_not_told", train.number, [place], **facts)
            )
    return Decision(events, {"restriction": restricted.restriction, "places": list(covered)})


@rule.register
def lift_restriction(command: c.LiftRestriction, s: Situation) -> Decision:
    lifted = s.picture.restrictions.get(command.restriction)
    if lifted is None:
        raise Refused(
            Code.OUT_OF_ORDER,
            "No restriction {restriction} is in force.",
            restriction=command.restriction,
        )
    order = _order(
        s, command.order_number, "lift_restriction", lifted.places, speed_kmh=lifted.speed_kmh
    )
    event = e.RestrictionLifted(
        working=order.working or None,
        restriction=lifted.id,
        places=lifted.places,
        speed_kmh=lifted.speed_kmh,
        order_number=command.order_number,
    )
    return Decision([event, order])
