"""Where a train that stands at this station could go next, the likeliest way first."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from django.utils.translation import gettext as _

from block.rules import places
from block.rules.decide.at_station import ways_out
from block.rules.places import TRACKS, Track
from block.rules.routes import find_route
from block.rules.state import Train, Working
from block.screens import fitting
from block.screens.desk import Action, Desk
from block.words import terms
from block.words.names import siding_name, station_name

ORDERED, PREPARED, STRAIGHT, RELEASE, SIDE_WAY, CROSSING, OFF_THE_END, SHUNT = range(8)

Candidate = tuple[int, Callable[[], Action]]
"""A rank, and how to make the offer. A card shows only the first that fits."""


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


def _blocks(desk: Desk, train: Train) -> Iterator[Candidate]:
    line, here = desk.line, desk.station
    for to, track, platform in product(line.neighbours(here), TRACKS, TRACKS):
        # A single platform serves both tracks, so no crossover is taken at that end.
        if line.stations[to].single_platform and platform != track:
            continue
        leaving = find_route(line, here, train.track, to, track)
        if leaving is None:
            continue
        straight = track == platform and (
            track == train.track or line.stations[here].single_platform
        )
        set_for_it = desk.picture.is_secured(leaving.positions)
        diverges = "reverse" in leaving.positions.values()
        rank = STRAIGHT if set_for_it or not diverges else SIDE_WAY
        if leaving.positions and set_for_it:
            rank = PREPARED
        rank = rank if track == train.track else SIDE_WAY
        rank = rank if straight else CROSSING
        rank = ORDERED if leaving.end != track and track == platform else rank
        yield rank, partial(_request, desk, train, to, track, platform)


def _shunt(desk: Desk, train: Train, to: str, name: str) -> Action:
    label = _("Shunt {train} to {place}").format(train=train.number, place=name)
    vouches = _("Way clear, route ready")
    return desk.offer("shunt_train", label, train=train.number, to=to, vouches=vouches)


def _release(desk: Desk, train: Train) -> Action:
    label = _("Report {train} gone from the zone").format(train=train.number)
    vouches = _("The whole train has left")
    return desk.offer("release_train", label, train=train.number, vouches=vouches)


def likeliest_first(desk: Desk, train: Train, working: Working) -> Iterator[Action]:
    line, here = desk.line, desk.station
    rank = RELEASE if any(ways_out(line, working, here, train.track)) else OFF_THE_END
    if train.reverse and train.reverse.to not in working.stations:
        rank = ORDERED
    berths = {
        track: _("the {track} platform").format(track=_(terms.TRACKS[track]))
        for track in (places.opposite(train.track), train.track)
    } | {each.code: siding_name(line, here, each.code) for each in line.stations[here].sidings}
    found: list[Candidate] = [*_blocks(desk, train), (rank, partial(_release, desk, train))]
    found += [(SHUNT, partial(_shunt, desk, train, to, name)) for to, name in berths.items()]
    found.sort(key=lambda each: each[0])
    return fitting.among(desk, train, (offer() for _rank, offer in found))


def onward(desk: Desk, train: Train, working: Working) -> list[Action]:
    return list(likeliest_first(desk, train, working))
