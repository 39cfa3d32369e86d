"""The safety checks that several rules share. Each returns, or refuses."""

from collections.abc import Collection, Iterable

from block.rules import doubts, places, spacing
from block.rules.decide import reach
from block.rules.decide.situation import Situation
from block.rules.places import Place, Track
from block.rules.refusals import Code, Refused
from block.rules.routes import Route, find_route, points_name
from block.rules.state import PointsState, Train, Working


def require_clear(s: Situation, wanted: Iterable[Place], train: Train | None = None) -> None:
    """Nothing but `train` itself has any claim on these places."""
    wanted = list(wanted)
    require_certain(s, wanted)
    for place in wanted:
        require_unoccupied(s, place, train)
        require_unheld(s, place, train)
        require_open(s, place)
        require_no_people(s, place)


def require_certain(s: Situation, wanted: Iterable[Place]) -> None:
    """Nobody may have an authority to these places that the record lacks."""
    wanted = list(wanted)
    require_in_touch(s, wanted)
    for working in s.picture.workings.values():
        asked = working.tickets_unknown and working.paper_numbers_due
        if asked and any(set(places.stations_of(p)) & set(working.stations) for p in wanted):
            raise Refused(
                Code.PAPER_NUMBER_MISSING,
                "Drivers may have tickets that the record lacks. Each station must first state its "
                "last record number and any such ticket. Still to do so: {stations}.",
                stations=working.paper_numbers_due,
            )


def require_in_touch(s: Situation, wanted: Iterable[Place]) -> None:
    """No station beside these places, or that sends trains to them, may have gone on with paper."""
    if not (s.picture.doubts or any(each.on_paper for each in s.picture.workings.values())):
        return
    for station in dict.fromkeys(code for p in wanted for code in doubts.stations_over(s.line, p)):
        if (working := s.picture.working_at(station)) and working.on_paper:
            raise Refused(
                Code.PICTURE_IN_DOUBT,
                "Work went on with paper at {stations}, so the picture is out of date. "
                "The dispatcher must return to the preparation and locate every train.",
                stations=working.on_paper,
                next="return_to_preparing",
            )
        if station in s.picture.doubts:
            raise Refused(
                Code.PICTURE_IN_DOUBT,
                "{station} may have gone on with paper, so the picture around it is in doubt. "
                "It must first say whether any train moved or any authority was given.",
                station=station,
            )


def require_passable(s: Situation, place: Place, train: Train) -> None:
    """For a place that the train only comes close to: whatever is in it stays where it is."""
    for other in s.picture.trains_at(place):
        if other.id != train.id:
            require_located(other)
            if (move := s.picture.moves.get(other.id)) and move.under_way:
                require_unoccupied(s, place, train)
    if any(place in move.holds for move in s.picture.moves.values() if move.train_id != train.id):
        require_unheld(s, place, train)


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
    gone = reach.may_have_left_for(s.line, s.picture, place) if train else ()
    for holder in (*s.picture.holders_of(place), *spacing.owed_to(s.line, s.picture, place), *gone):
        if train and holder.id == train.id:
            continue
        if holder.doubtful:
            raise Refused(
                Code.LINE_NOT_CLEAR,
                "Train {train} was reported in sooner than it could have come, so {place} stays "
                "held for it. The dispatcher must speak to its driver and acknowledge the alarm.",
                train=holder.number,
                place=place,
            )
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


def require_no_people(s: Situation, place: Place, *, but_with_leave: bool = False) -> None:
    if people := s.picture.people_at(place, but_with_leave=but_with_leave):
        raise Refused(
            Code.LINE_NOT_CLEAR,
            "People are on the track in {place}: {people}. Wait until they are reported out.",
            place=place,
            people=people,
        )


def require_end_free(s: Situation, station: str, end: Track, train: Train | None = None) -> None:
    """No shunt or admission is under way there. It may have no section in the zone to hold."""
    for move in s.picture.moves.values():
        way = move.way
        uses = places.opposite(way.direction) if move.kind == "admission" else way.direction
        if way.section is None and (way.receiver, uses) == (station, end):
            require_unheld(s, way.target, train)


def require_points_unfouled(
    s: Situation, route: Route, train: Train, but: Train | None = None
) -> None:
    """No other train stands on the route's points. It may foul no place that the move holds."""
    for key in route.positions:
        for other in s.picture.trains.values():
            if (
                key in other.on_points
                and other not in (train, but)
                and other.id not in train.beside
            ):
                raise Refused(
                    Code.LINE_NOT_CLEAR,
                    "Train {train} stands on points {points} at {station}. "
                    "Wait until it is reported off them.",
                    train=other.number,
                    points=points_name(key),
                    station=route.station,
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
    if working.on_paper:
        raise Refused(
            Code.STOPPED,
            "The zone is stopped, because work went on with paper at {stations}. "
            "The dispatcher must return to the preparation and locate every train.",
            stations=working.on_paper,
            next="return_to_preparing",
        )
    if working.stopped:
        raise Refused(
            Code.STOPPED,
            "The zone is stopped: no train gets an authority until the dispatcher resumes. "
            "Reports are still taken.",
        )


def require_not_held(s: Situation, train: Train) -> None:
    if train.hold:
        raise Refused(
            Code.TRAIN_HELD,
            "The dispatcher holds train {train}, and it gets no authority until the hold is "
            "lifted. Reason: {reason}",
            train=train.number,
            reason=train.hold,
        )
    if train.doubtful:
        raise Refused(
            Code.TRAIN_HELD,
            "Train {train} was reported in sooner than it could have come, and is held. "
            "The dispatcher must speak to the driver and acknowledge the alarm.",
            train=train.number,
        )
    if s.picture.ran_too_fast(train):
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
    require_may_be_ordered(s, train)


def require_may_be_ordered(s: Situation, train: Train) -> None:
    """A stop does not bar the dispatcher's own orders, which may be what ends its cause."""
    require_not_held(s, train)
    require_located(train)
    require_not_being_rescued(s, train)
    require_not_backing_out(s, train)
    for other in (each for place in train.places for each in s.picture.trains_at(place)):
        # Of trains that were uncoupled in one place, one leaves at a time.
        move = s.picture.moves.get(other.id)
        if other.id in train.beside and move and move.holds and move.rescues is None:
            require_no_move(s, other)
        if other.id in train.beside:
            require_not_backing_out(s, other)


def require_not_being_rescued(s: Situation, train: Train) -> None:
    for move in s.picture.moves.values():
        if move.rescues == train.id:
            raise Refused(
                Code.OUT_OF_ORDER,
                "Train {other} has an order to run up to train {train}, which stays as it is "
                "until they are coupled or that order has ended.",
                other=s.picture.trains[move.train_id].number,
                train=train.number,
            )


def require_not_backing_out(s: Situation, train: Train) -> None:
    """Such an order needs no ticket, so its driver may be moving."""
    if train.reverse and train.reverse.to not in s.picture.workings[train.working].stations:
        raise Refused(
            Code.OUT_OF_ORDER,
            "Train {train} has an order to back out of the zone to {station}. "
            "Wait until it is reported gone, or that order is taken back.",
            train=train.number,
            station=train.reverse.to,
        )


def require_none_backing_out(s: Situation, used: Collection[Place]) -> None:
    """The section beyond the edge is held for nobody, so such an order is looked for instead."""
    for train in s.picture.trains.values():
        if any(place in used for place in reach.backing_out_over(s.line, s.picture, train)):
            require_not_backing_out(s, train)


def require_off_the_roll(s: Situation, wanted: Iterable[Place]) -> None:
    """No train that is still unaccounted for may be in these places, or have a ticket to them."""
    for place in wanted:
        for entry in s.picture.roll.values():
            zone = s.picture.workings[entry.working]
            if place in entry.reach or (zone.tickets_unknown and place in zone.places):
                raise Refused(
                    Code.LINE_NOT_CLEAR,
                    "Train {train} may be in {place}, or on its way there. "
                    "The dispatcher must first locate it, with any ticket collected.",
                    train=entry.number,
                    place=place,
                )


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


def new_units(s: Situation, train: str, numbers: Iterable[str]) -> tuple[str, ...]:
    """The numbers of failed trains that are said to be coupled to this one."""
    units = tuple(number for number in dict.fromkeys(numbers) if number != train)
    for number in units:
        require_new_number(s, number)
    return units


def existing_route(s: Situation, station: str, platform: Track, to: str, track: Track) -> Route:
    route = find_route(s.line, station, platform, to, track)
    if route is None:
        raise Refused(
            Code.NO_ROUTE,
            "No points connect {place} with that way. Check the track and the destination.",
            place=s.line.platform(station, platform),
        )
    return route


def require_route(
    s: Situation, station: str, platform: Track, to: str, track: Track
) -> tuple[str, ...]:
    """The route is secured. Returns its points, on which the caller's authority then relies."""
    return require_set(s, existing_route(s, station, platform, to, track))


def require_set(s: Situation, route: Route) -> tuple[str, ...]:
    if unsecured := s.picture.unsecured(route.positions):
        raise Refused(
            Code.ROUTE_NOT_READY,
            "The route at {station} is not ready: points {points} are not secured in the right "
            "position. Set the route first.",
            station=route.station,
            points=[points_name(key) for key in unsecured],
            route={"platform": route.platform, "to": route.to, "track": route.track},
            next="open_route_sheet",
        )
    return tuple(route.positions)


def require_secured(s: Situation, relied_on: Iterable[str]) -> None:
    for key in relied_on:
        if s.picture.points.get(key, PointsState()).secured_by is None:
            raise Refused(
                Code.ROUTE_NOT_READY,
                "Points {points} at {station} are no longer secured. "
                "Take back and void any ticket, cancel the block, and set the route again.",
                points=points_name(key),
                station=key.partition(":")[0],
            )


def require_prepared(s: Situation, wanted: Iterable[Place]) -> None:
    for place in wanted:
        if (working := s.picture.working_over(place)) and working.phase == "preparing":
            raise Refused(
                Code.LINE_NOT_CLEAR,
                "The spacing reaches {place}, which is unknown while the zone's new part is being "
                "prepared. Wait for the dispatcher's order.",
                place=place,
            )
