"""Temporary speed restrictions. They belong to the line, and need no working."""

from collections.abc import Sequence
from itertools import pairwise

from block.rules import events as e
from block.rules import places, speeds
from block.rules.commands import protection as c
from block.rules.decide import effects
from block.rules.decide.situation import Decision, Situation, rule
from block.rules.places import Place
from block.rules.refusals import Code, Refused
from block.rules.state import Move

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


def _moves_over(s: Situation, covered: Sequence[Place]) -> list[Move]:
    return [
        move
        for move in s.picture.moves.values()
        if move.speed_kmh and any(p in covered for p in speeds.sections_touched(s.line, move.way))
    ]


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
        drivers=tuple(s.picture.trains[move.train_id].number for move in _moves_over(s, covered)),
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
    for move in _moves_over(s, covered):
        if move.under_way and (move.speed_kmh or 0) > speed_kmh:
            train, where = s.picture.trains[move.train_id], [move.way.section or move.way.target]
            facts = {"limit_kmh": move.speed_kmh, "speed_kmh": speed_kmh}
            events.append(
                effects.alarm(s, train.working, "speed_not_told", train.number, where, **facts)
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
