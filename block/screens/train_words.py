"""What a station's card and the console's row both say of a train."""

from django.utils.translation import gettext as _

from block.rules import speeds
from block.rules.routes import points_name
from block.rules.state import Move, Train
from block.screens import whereabouts
from block.screens.desk import Desk
from block.words import terms
from block.words.names import listed, place_name, station_name


def speed(train: Train, move: Move | None) -> str:
    if train.reverse and train.reverse.speed_kmh:
        return _("Limit {speed_kmh} km/h").format(speed_kmh=train.reverse.speed_kmh)
    if not (move and move.speed_kmh):
        return ""
    words = _("Limit {speed_kmh} km/h").format(speed_kmh=move.speed_kmh)
    if move.speed_reasons:
        words += " · " + listed(terms.word(terms.SPEED_REASONS, r) for r in move.speed_reasons)
    if train.on_points and move.speed_kmh > speeds.ON_POINTS_KMH:
        crawl = _("{speed_kmh} km/h until it is off the points")
        words += " · " + crawl.format(speed_kmh=speeds.ON_POINTS_KMH)
    return words


def errand(desk: Desk, move: Move) -> str:
    """Where a move that is no block goes, and for what."""
    place = place_name(desk.line, move.way.target)
    if failed := desk.seen.trains.get(move.rescues or 0):
        return _("To rescue {train} in {place}").format(train=failed.number, place=place)
    if move.kind == "works":
        return _("Works train for {place}").format(place=place)
    return _("Bound for {place}").format(place=place)


def _holds(desk: Desk, train: Train) -> list[str]:
    found = [_("Held by the dispatcher: {reason}").format(reason=train.hold)] if train.hold else []
    if train.doubtful:
        words = _("Held: arrival in doubt. Still kept for it: {places}")
        found.append(words.format(places=whereabouts.names(desk.line, train.doubtful.holds)))
    elif desk.seen.ran_too_fast(train):
        found.append(_("Held for overspeed"))
    return found


def _extent(desk: Desk, train: Train) -> list[str]:
    found = []
    if train.on_points:
        found.append(
            _("On points {points}").format(points=listed(map(points_name, train.on_points)))
        )
    if train.fouls:
        found.append(_("Fouls {places}").format(places=whereabouts.names(desk.line, train.fouls)))
    if train.coupled:
        found.append(_("Coupled to {failed_train}").format(failed_train=listed(train.coupled)))
    return found


def _orders(desk: Desk, train: Train, move: Move | None) -> list[str]:
    picture = desk.seen
    found = [
        _("Stays put: {train} is coming to rescue it").format(train=picture.trains[key].number)
        for key, other in picture.moves.items()
        if other.rescues == train.id
    ]
    if move and move.recalled:
        found.append(_("Recalled: take the ticket back"))
    if train.reverse and train.reverse.to not in picture.workings[train.working].stations:
        station = station_name(desk.line, train.reverse.to)
        found.append(_("Ordered to back out to {station}").format(station=station))
    elif train.reverse or (move and move.way.reverse):
        found.append(_("Reverse running"))
    return found


def warnings(desk: Desk, train: Train, move: Move | None) -> list[str]:
    found = []
    if train.unlocated:
        found.append(_("Position in doubt"))
    if desk.picture.workings[train.working].start_order and not train.briefed:
        found.append(_("Driver has not read the starting order back"))
    return [*found, *_holds(desk, train), *_orders(desk, train, move), *_extent(desk, train)]
