"""Where a train that stands at this station could go next, the likeliest way first."""

from itertools import product

from django.utils.translation import gettext as _

from block.rules import places
from block.rules.decide.at_station import ways_out
from block.rules.places import TRACKS, Track
from block.rules.routes import find_route
from block.rules.state import Train, Working
from block.screens.desk import Action, Desk
from block.words import terms
from block.words.names import siding_name, station_name

ORDERED, PREPARED, STRAIGHT, RELEASE, SIDE_WAY, CROSSING, OFF_THE_END, SHUNT = range(8)


def _request(desk: Desk, train: Train, to: str, track: Track, platform: Track) -> Action:
    crossing = {track, platform} != {train.track}
    turns = track == platform and desk.line.stations[desk.station].single_platform
    hint = _("Over the crossover: {track} track, then the {platform} platform.").format(
        track=terms.word(terms.TRACKS, track), platform=terms.word(terms.TRACKS, platform)
    )
    return desk.offer(
        "request_block",
        _("Request block for {train} to {station}").format(
            train=train.number, station=station_name(desk.line, to)
        ),
        train=train.number,
        to=to,
        track=track if crossing else None,
        platform=platform if crossing else None,
        vouches=_("Section clear"),
        hint=hint if crossing and not turns else "",
    )


def _blocks(desk: Desk, train: Train, working: Working) -> list[tuple[int, Action]]:
    line, here, found = desk.line, desk.station, []
    for to, track, platform in product(line.neighbours(here), TRACKS, TRACKS):
        section = line.section(here, to)
        leaving = find_route(line, here, train.track, to, track)
        if not (section and leaving and find_route(line, to, platform, here, track)):
            continue
        # A single platform serves both tracks, so no crossover is taken at that end.
        if line.stations[to].single_platform and platform != track:
            continue
        straight = track == platform and (
            track == train.track or line.stations[here].single_platform
        )
        reverse = section.direction_from(here) != track
        order = train.reverse
        allowed = order and (order.to, order.track or train.track) == (to, track)
        if to not in working.stations or (reverse and not allowed):
            continue
        set_for_it = desk.picture.is_secured(leaving.positions)
        diverges = "reverse" in leaving.positions.values()
        rank = STRAIGHT if set_for_it or not diverges else SIDE_WAY
        if leaving.positions and set_for_it:
            rank = PREPARED
        rank = rank if track == train.track else SIDE_WAY
        rank = rank if straight else CROSSING
        rank = ORDERED if reverse and track == platform else rank
        found.append((rank, _request(desk, train, to, track, platform)))
    return found


def _shunt(desk: Desk, train: Train, to: str, name: str) -> Action:
    label = _("Shunt {train} to {place}").format(train=train.number, place=name)
    vouches = _("Way clear, route ready")
    return desk.offer("shunt_train", label, train=train.number, to=to, vouches=vouches)


def onward(desk: Desk, train: Train, working: Working) -> list[Action]:
    line, here = desk.line, desk.station
    if places.is_siding(train.places[0]):
        siding = train.places[0].rpartition(":")[2]
        return [
            _shunt(desk, train, to, _("the {track} platform").format(track=_(terms.TRACKS[to])))
            for to in (places.opposite(train.track), train.track)
            if find_route(line, here, to, siding, to)
        ]
    found = _blocks(desk, train, working)
    backs_out = train.reverse and train.reverse.to not in working.stations
    exits = ways_out(line, working, here, train.track)
    if exits or backs_out:
        label = _("Report {train} gone from the zone").format(train=train.number)
        vouches = _("The whole train has left")
        release = desk.offer("release_train", label, train=train.number, vouches=vouches)
        found.append((ORDERED if backs_out else RELEASE if any(exits) else OFF_THE_END, release))
    found += [
        (SHUNT, _shunt(desk, train, each.code, siding_name(line, here, each.code)))
        for each in line.stations[here].sidings
        if find_route(line, here, train.track, each.code, train.track)
    ]
    return [action for _rank, action in sorted(found, key=lambda each: each[0])]
