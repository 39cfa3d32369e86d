"""The safety checks that several rules share. Each returns, or refuses."""

from collections.abc import Iterable

from block.rules import places
from block.rules.decide.situation import Situation
from block.rules.places import Place, Track
from block.rules.refusals import Code, Refused
from block.rules.routes import Route, find_route, points_name
from block.rules.state import Train, Working


def require_clear(s: Situation, wanted: Iterable[Place], train: Train | None = None) -> None:
    """Nothing but `train` itself has any claim on these places."""
    for place in wanted:
        require_unoccupied(s, place, train)
        require_unheld(s, place, train)
        require_open(s, place)
        require_no_people(s, place)


def require_unoccupied(s: Situation, place: Place, train: Train | None = None) -> None:
    for other in s.picture.trains_at(place):
        if train is None or other.id != train.id:
            raise Refused(
                Code.LINE_NOT_CLEAR,
                "One train to a place: train {train} occupies {place}. "
                "Wait until it is reported out of there.",
                train=other.number,
                place=place,
            )


def require_unheld(s: Situation, place: Place, train: Train | None = None) -> None:
    holder = s.picture.holder_of(place)
    if holder and (train is None or holder.id != train.id):
        raise Refused(
            Code.LINE_NOT_CLEAR,
            "One train to a place: {place} is held for train {train}. "
            "Wait until it has arrived, or its move is cancelled.",
            train=holder.number,
            place=place,
        )


def require_open(s: Situation, place: Place) -> None:
    if place in s.picture.closed:
        raise Refused(
            Code.LINE_NOT_CLEAR,
            "A closed place is never clear: {place} is closed. "
            "The dispatcher and a second person can reopen it.",
            place=place,
        )


def require_no_people(s: Situation, place: Place) -> None:
    if people := s.picture.people_at(place):
        raise Refused(
            Code.LINE_NOT_CLEAR,
            "People are on the track in {place}: {people}. Wait until they are reported out.",
            place=place,
            people=people,
        )


def require_acknowledged(s: Situation, working: Working) -> None:
    if s.station in working.unacknowledged:
        raise Refused(
            Code.ORDER_UNACKNOWLEDGED,
            "{station} has not read the dispatcher's order back. Do that first.",
            station=s.station,
            next="acknowledge_order",
        )


def require_not_stopped(working: Working) -> None:
    if working.stopped:
        raise Refused(
            Code.STOPPED,
            "The zone is stopped: no train gets an authority until the dispatcher resumes. "
            "Reports are still taken.",
        )


def require_not_held(s: Situation, train: Train) -> None:
    if s.picture.is_held(train):
        raise Refused(
            Code.TRAIN_HELD,
            "Train {train} ran too fast and is held. "
            "The dispatcher must speak to the driver and acknowledge the alarm.",
            train=train.number,
        )


def require_located(train: Train) -> None:
    if train.unlocated:
        raise Refused(
            Code.POSITION_UNKNOWN,
            "Nobody is sure where train {train} is, so it counts as in {places}. "
            "The dispatcher must locate it again.",
            train=train.number,
            places=train.places,
        )


def require_may_go(s: Situation, train: Train, working: Working) -> None:
    require_not_stopped(working)
    require_not_held(s, train)
    require_located(train)


def require_standing(train: Train, station: str | None, *, at_platform: bool = True) -> str:
    """The train stands at `station`, or with None at any. Returns where."""
    here = train.station
    if here and station in (None, here) and not (at_platform and places.is_siding(train.places[0])):
        return here
    if not train.places:
        raise Refused(
            Code.TRAIN_NOT_HERE,
            "Train {train} has been admitted but has not arrived. Its arrival is reported first.",
            train=train.number,
        )
    raise Refused(
        Code.TRAIN_NOT_HERE,
        "This needs a train that stands at the station's platform, and train {train} is in "
        "{places}. Check the number, or wait for its arrival.",
        train=train.number,
        places=train.places,
    )


def require_no_move(s: Situation, train: Train) -> None:
    if move := s.picture.moves.get(train.id):
        raise Refused(
            Code.OUT_OF_ORDER,
            "A train has one block or move at a time, and train {train} has one to {place}. "
            "Finish or cancel that first.",
            train=train.number,
            place=move.way.target,
        )


def require_new_number(s: Situation, number: str) -> None:
    if any(number in (train.number, *train.coupled) for train in s.picture.trains.values()):
        raise Refused(
            Code.DUPLICATE_TRAIN,
            "A train {train} is already in the picture, and two cannot share a number. "
            "Check the number with the dispatcher.",
            train=number,
        )


def existing_route(s: Situation, station: str, platform: Track, to: str, track: Track) -> Route:
    route = find_route(s.line, station, platform, to, track)
    if route is None:
        raise Refused(
            Code.NO_ROUTE,
            "No points connect {place} with that way. Check the track and the destination.",
            place=places.platform(station, platform),
        )
    return route


def require_route(
    s: Situation, station: str, platform: Track, to: str, track: Track
) -> tuple[str, ...]:
    """The route is secured. Returns its points, on which the caller's authority then relies."""
    route = existing_route(s, station, platform, to, track)
    if unsecured := s.picture.unsecured(route.positions):
        raise Refused(
            Code.ROUTE_NOT_READY,
            "The route at {station} is not ready: points {points} are not secured in the right "
            "position. Set the route first.",
            station=station,
            points=[points_name(key) for key in unsecured],
            route={"platform": platform, "to": to, "track": route.track},
            next="open_route_sheet",
        )
    return tuple(route.positions)
