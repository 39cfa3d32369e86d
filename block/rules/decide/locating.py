"""Finding the trains: the drivers' word, the stations' reports, and where the two differ."""

from block.rules import events as e
from block.rules import places
from block.rules.commands import protection
from block.rules.commands import working as c
from block.rules.decide import effects, guards, reach
from block.rules.decide.situation import (
    ANY_PHASE,
    STARTED,
    Decision,
    Situation,
    about_train,
    require_phase,
    rule,
)
from block.rules.places import Place, Track
from block.rules.refusals import Code, Refused
from block.rules.routes import places_of_points, points_key
from block.rules.state import Picture, Train, Working


def trains_ahead(picture: Picture, train: Train, section: Place, direction: Track) -> list[Train]:
    """The trains between this one and that end of its section: all, if no order was stated."""
    others = [other for other in picture.trains_at(section) if other.id != train.id]
    queue = picture.queues.get(section, ())
    if any(each.id not in queue for each in (train, *others)):
        return others
    index = queue.index(train.id)
    ahead = queue[index + 1 :] if direction == "up" else queue[:index]
    return [other for other in others if other.id in ahead]


def _queue(
    command: c.Whereabouts, s: Situation, place: Place, train_id: int
) -> tuple[int, ...] | None:
    if command.order is None or not places.is_section(place):
        return None
    there = {t.number: t.id for t in s.picture.trains_at(place)} | {command.train: train_id}
    if sorted(command.order) != sorted(there):
        raise Refused(
            Code.TRAINS_UNACCOUNTED,
            "The order must name each train in {place} once: {trains}.",
            place=place,
            trains=list(there),
        )
    queue = tuple(there[number] for number in command.order)
    downwards = command.between and command.between[0] != places.stations_of(place)[0]
    return queue[::-1] if downwards else queue


def _points_under(command: c.Whereabouts, s: Situation, place: Place) -> tuple[str, ...]:
    here = {
        key: points.name
        for station in places.stations_of(place)
        for points in s.line.stations[station].points
        if place in places_of_points(s.line, key := points_key(station, points.name))
    }
    for name in command.on_points:
        if name not in here.values():
            raise Refused(
                Code.UNKNOWN_PLACE, "No points {name} lie in {place}.", name=name, place=place
            )
    return tuple(key for key, name in here.items() if name in command.on_points)


def _require_not_being_rescued(s: Situation, train: Train) -> None:
    for move in s.picture.moves.values():
        if move.rescues == train.id:
            guards.require_no_move(s, s.picture.trains[move.train_id])


def _locate(
    command: c.Whereabouts, s: Situation, place: Place, working: Working, reason: str | None
) -> Decision:
    known = s.picture.train_numbered(command.train)
    # A train in doubt is no obstacle, or two that may each be at the other's platform could never
    # be located. It goes on occupying the platform until its own position is settled.
    rivals = [other for other in s.picture.trains_at(place) if not other.unlocated]
    if not places.is_section(place) and any(other != known for other in rivals):
        guards.require_unoccupied(s, place, known)
    if known:
        _require_not_being_rescued(s, known)
    train_id = known.id if known else s.next_id("train_id")
    located = e.TrainLocated(
        working=working.id,
        train=command.train,
        train_id=train_id,
        place=place,
        track=places.track_of(place) or command.track or (known.track if known else "up"),
        on_points=_points_under(command, s, place),
        queue=_queue(command, s, place, train_id),
        reason=reason,
    )
    # Only with a second person, or by reaching its end, does a train give up an authority.
    keeps_move = known and isinstance(command, c.LocateTrain) and place in known.places
    events = effects.withdraw_move(s, known, "located", reason) if known and not keeps_move else []
    events += [located, *effects.recalls(s, [place], but=known)]
    return Decision([*events, *effects.warnings(s, command.train, train_id, place, located.queue)])


@rule.register
def locate_train(command: c.LocateTrain, s: Situation) -> Decision:
    s.workings()
    place = s.place(command)
    working = s.working_over(place, "preparing")
    known = s.picture.train_numbered(command.train)
    if known is None or known.working != working.id:
        guards.require_new_number(s, command.train)
    move = s.picture.moves.get(known.id) if known else None
    if known and move and place not in (*known.places, move.way.target):
        guards.require_no_move(s, known)
    return _locate(command, s, place, working, None)


@rule.register
def relocate_train(command: protection.RelocateTrain, s: Situation) -> Decision:
    train, _ = s.train(command.train, *ANY_PHASE)
    place = s.place(command)
    working = s.working_over(place, *ANY_PHASE)
    stalled = any(places.is_section(each) and each in s.picture.closed for each in train.places)
    if not (train.unlocated or stalled):
        raise Refused(
            Code.OUT_OF_ORDER,
            "The position of train {train} is not in doubt. If it has stalled, close its section "
            "first; if it is somewhere else, report an irregular move.",
            train=train.number,
        )
    move = s.picture.moves.get(train.id)
    if move and move.ticket and not command.retrieved:
        raise Refused(
            Code.TICKET_OUTSTANDING,
            "The driver of train {train} may still act on ticket {ticket}. "
            "Withdraw it from the driver, then confirm that it is retrieved.",
            train=train.number,
            ticket=move.ticket,
        )
    # An order or a false arrival ends a ticket in the record, but does not take it from the cab.
    never_arrived = reach.arrival_belied(train, place) or train.doubted_arrival not in (None, place)
    if (never_arrived or (move and move.replaces_ticket)) and not command.retrieved:
        raise Refused(
            Code.TICKET_OUTSTANDING,
            "The driver of train {train} may still have a ticket. "
            "Withdraw any from the driver, then confirm that it is retrieved.",
            train=train.number,
        )
    return _locate(command, s, place, working, command.reason)


@rule.register
def remove_train(command: c.RemoveTrain, s: Situation) -> Decision:
    train, working = s.train(command.train, *ANY_PHASE)
    # Once the order is given, only a train that someone has cast doubt on can be a mistyped one.
    if not (train.unlocated and working.phase in STARTED):
        require_phase(working, "preparing")
    elif not train.only_rumoured and all(map(s.picture.working_over, train.places)):
        raise Refused(
            Code.POSITION_UNKNOWN,
            "Train {train} has been seen in the zone, so it is no mistyped one. Locate it again. "
            "If it has left the zone, report that as an irregular move first.",
            train=train.number,
        )
    guards.require_no_move(s, train)
    _require_not_being_rescued(s, train)
    return Decision([e.TrainRemoved(**about_train(train), reason=command.reason)])


@rule.register
def report_platforms(command: c.ReportPlatforms, s: Situation) -> Decision:
    working = s.own_working("preparing")
    seen: dict[Place, str | None] = dict.fromkeys(s.line.places_at(s.station))
    seen[places.platform(s.station, "up")] = command.up
    seen[places.platform(s.station, "down")] = command.down
    for code, train in command.sidings.items():
        if places.siding(s.station, code) not in seen:
            raise Refused(Code.UNKNOWN_PLACE, "This line has no place {code}.", code=code)
        seen[places.siding(s.station, code)] = train
    return Decision([e.PlatformsReported(working=working.id, station=s.station, seen=seen)])


def disagreements(picture: Picture, station: str) -> list[tuple[Place, str | None, str | None]]:
    """Each place where a station's report differs: the place, the located train, the seen one."""
    found = []
    for place, seen in picture.reports.get(station, {}).items():
        located = ", ".join(train.number for train in picture.trains_at(place)) or None
        if located != seen:
            found.append((place, located, seen))
    return found


def require_accounted(s: Situation, working: Working) -> None:
    located = [train for train in s.picture.trains_of(working.id) if not train.unlocated]
    if len(located) != working.trains_expected:
        raise Refused(
            Code.TRAINS_UNACCOUNTED,
            "Every train must be accounted for: {expected} expected, {located} located. "
            "Call each driver, or correct the count with a reason.",
            expected=working.trains_expected,
            located=len(located),
        )
    for train in s.picture.trains.values():
        if any(place in working.places for place in train.places):
            guards.require_located(train)
