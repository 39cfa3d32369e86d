"""What a working remembers of other systems' lists, so that a settled doubt stays settled."""

from dataclasses import replace
from datetime import datetime, timedelta

from block.rules import events as e
from block.rules.apply.tables import change, drop, fold
from block.rules.state import Picture
from block.rules.values import Dismissal, Listing

LAG = timedelta(minutes=2)
"""How long after a train has left a list may still show it moving in the zone."""


def _remember(picture: Picture, working: int, new: Dismissal) -> None:
    """A working that has met no list remembers nothing, so an older log gives the same picture."""
    if listing := picture.listings.get(working):
        same = (new.train, new.only_told)
        rest = (each for each in listing.dismissed if (each.train, each.only_told) != same)
        change(picture.listings, working, dismissed=(*rest, new))


def dismiss(
    picture: Picture, event: e.TrainRemoved | e.TrainReleased | e.TrainRenumbered, at: datetime
) -> None:
    """Call it while the train is still on the roll or in the picture."""
    if event.working not in picture.listings:
        return
    zone, entry = picture.workings[event.working], picture.roll.get(event.train_id)
    until: datetime | None = at + LAG
    if isinstance(event, e.TrainRenumbered):
        until = None
    elif entry and entry.sighting:
        # Listed inside, it was the list's mistake. Listed outside, it may yet run in.
        until = None if entry.sighting.place in zone.places else entry.sighting.seen_at
    _remember(picture, zone.id, Dismissal(event.train, zone.stations, until))


def absorb(picture: Picture, whole: int, part: int) -> None:
    if new := picture.listings.pop(part, None):
        old = picture.listings.get(whole, replace(new, dismissed=()))
        picture.listings[whole] = replace(old, dismissed=old.dismissed + new.dismissed)


def begin_again(picture: Picture, working: int) -> None:
    """A train that the dispatcher was only told of must now be accounted for."""
    if listing := picture.listings.get(working):
        settled = tuple(each for each in listing.dismissed if not each.only_told)
        change(picture.listings, working, stations=(), dismissed=settled)


@fold.register
def _consulted(event: e.ListConsulted, picture: Picture, at: datetime) -> None:
    listing = picture.listings.get(event.working, Listing(at))
    picture.listings[event.working] = replace(listing, consulted_at=at, stations=event.stations)


@fold.register
def _told(event: e.UnknownTrainsListed, picture: Picture, at: datetime) -> None:
    stations = picture.workings[event.working].stations
    for train in event.trains:
        _remember(picture, event.working, Dismissal(train, stations, only_told=True))


@fold.register
def _set_aside(event: e.ListSetAside, picture: Picture, at: datetime) -> None:
    parts = [each.id for each in picture.with_new_part(picture.workings[event.working])]
    picture.listings |= dict.fromkeys(parts, Listing(at, set_aside=True))
    drop(
        picture.roll,
        lambda key, entry: (
            entry.working in parts and entry.only_listed and key not in picture.trains
        ),
    )
