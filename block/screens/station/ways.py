"""Where a train that stands at this station could go next, the likeliest way first."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from django.utils.translation import gettext as _

from block.rules import places
from block.rules.decide.at_station import ways_out
from block.rules.places import TRACKS, Track
from block.rules.routes import Route, find_route
from block.rules.state import Train, Working
from block.rules.values import Way, proof_key
from block.screens import fitting
from block.screens.desk import Action, Desk
from block.words import terms
from block.words.names import siding_name, station_name

ORDERED, PREPARED, STRAIGHT, RELEASE, SIDE_WAY, CROSSING, OFF_THE_END, SHUNT, BACK = range(9)

Candidate = tuple[int, Callable[[], Action]]
"""A rank, and how to make the offer. A card shows only the first that fits, and none from BACK."""


def heading(desk: Desk, train: Train) -> Track:
    """The way that it was going, which over a crossover is not that of its platform's track."""
    last = train.last_report
    if not (last and last.report == "arrival" and last.left and places.is_section(last.left)):
        return train.track
    came = places.opposite(desk.line.section_at(last.left).direction_from(last.station))
    track = places.track_of(last.left)
    # A train that was set back still faces the way that it did. One that ran a block does not.
    run = proof_key(Way(None, last.station, track or came, came, None, last.left, last.left))
    by_block = run in desk.picture.workings[train.working].proven
    return came if track == came or by_block else train.track


def _backward(action: Action, words: str) -> Action:
    action.label, action.tone = words.format(action=action.label), "back"
    return action


def request(desk: Desk, train: Train, leaving: Route, track: Track, platform: Track) -> Action:
    crossing = {track, platform} != {train.track}
    turns = track == platform and desk.line.stations[desk.station].single_platform
    hint = _("Over the crossover: {track} track, then the {platform} platform.").format(
        track=terms.word(terms.TRACKS, track), platform=terms.word(terms.TRACKS, platform)
    )
    action = desk.offer(
        "request_block",
        _("Request block for {train} to {station}").format(
            train=train.number, station=station_name(desk.line, leaving.to)
        ),
        train=train.number,
        to=leaving.to,
        track=track if crossing else None,
        platform=platform if crossing else None,
        vouches=_("Section clear"),
        hint=hint if crossing and not turns else "",
    )
    if leaving.end != track:
        return _backward(action, _("Reverse running: {action}"))
    if leaving.end != heading(desk, train):
        return _backward(action, _("Turn-back: {action}"))
    return action


def _blocks(desk: Desk, train: Train) -> Iterator[Candidate]:
    line, here, ahead = desk.line, desk.station, heading(desk, train)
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
        rank = rank if leaving.end == ahead else BACK
        rank = ORDERED if leaving.end != track and track == platform else rank
        yield rank, partial(request, desk, train, leaving, track, platform)


def shunt(desk: Desk, train: Train, to: str) -> Action:
    name = (
        _("the {track} platform").format(track=terms.word(terms.TRACKS, to))
        if to in TRACKS
        else siding_name(desk.line, desk.station, to)
    )
    label = _("Shunt {train} to {place}").format(train=train.number, place=name)
    vouches = _("Way clear, route ready")
    return desk.offer("shunt_train", label, train=train.number, to=to, vouches=vouches)


def _shunt_back(desk: Desk, train: Train, to: str) -> Action:
    return _backward(shunt(desk, train, to), _("Backwards: {action}"))


def _shunts(desk: Desk, train: Train) -> Iterator[Candidate]:
    """The way out of a siding is backwards for a train that was seen to go in."""
    berths: dict[str, bool] = dict.fromkeys(
        (places.opposite(train.track), train.track), train.last_report is not None
    )
    for siding in desk.line.stations[desk.station].sidings:
        berths[siding.code] = siding.end != heading(desk, train)
    for to, is_back in berths.items():
        rank, offer = (BACK, _shunt_back) if is_back else (SHUNT, shunt)
        yield rank, partial(offer, desk, train, to)


def _release(desk: Desk, train: Train, *, backs_out: bool) -> Action:
    label = _("Report {train} gone from the zone").format(train=train.number)
    vouches = _("The whole train has left")
    action = desk.offer("release_train", label, train=train.number, vouches=vouches)
    return _backward(action, _("Reverse running: {action}")) if backs_out else action


def _ranked(desk: Desk, train: Train, working: Working, below: int) -> Iterator[tuple[int, Action]]:
    rank = RELEASE if any(ways_out(desk.line, working, desk.station, train.track)) else OFF_THE_END
    if train.reverse and train.reverse.to not in working.stations:
        rank = ORDERED
    release = partial(_release, desk, train, backs_out=rank == ORDERED)
    found: list[Candidate] = [*_blocks(desk, train), (rank, release), *_shunts(desk, train)]
    for rank, offer in sorted(found, key=lambda each: each[0]):
        if rank < below:
            yield from ((rank, action) for action in fitting.among(desk, train, [offer()]))


def first_ahead(desk: Desk, train: Train) -> tuple[int, Action | None]:
    """The likeliest way on, with its rank. It leads backwards only by the dispatcher's order."""
    return next(_ranked(desk, train, desk.picture.workings[train.working], BACK), (BACK, None))


def onward(desk: Desk, train: Train, working: Working) -> list[Action]:
    return [action for _rank, action in _ranked(desk, train, working, BACK + 1)]
