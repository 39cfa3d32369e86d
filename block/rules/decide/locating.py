"""Finding the trains: the drivers' word, the stations' reports, and where the two differ."""

from collections.abc import Collection
from dataclasses import replace

from block.rules import events as e
from block.rules import places
from block.rules.commands import protection
from block.rules.commands import working as c
from block.rules.decide import effects, extent, guards, reach
from block.rules.decide.extent import Extent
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
from block.rules.state import Picture, Train, Working
from block.rules.values import RollEntry


def trains_ahead(picture: Picture, train: Train, section: Place, direction: Track) -> list[Train]:
    """The trains between this one and that end of its section: all, if no order was stated.

    A train that only fouls the section does so at the end where it stands on points.
    """
    end = places.stations_of(section)[-1 if direction == "up" else 0]
    others = [other for other in picture.trains_at(section) if other.id != train.id]
    fouling = [
        other
        for other in others
        if section in other.fouls
        and other.id not in train.beside
        and any(key.startswith(f"{end}:") for key in other.on_points)
    ]
    others = [other for other in others if section not in other.fouls]
    queue = picture.queues.get(section, ())
    if any(each.id not in queue for each in (train, *others)):
        return others + fouling
    index = queue.index(train.id)
    ahead = queue[index + 1 :] if direction == "up" else queue[:index]
    return [other for other in others if other.id in ahead] + fouling


def _queue(
    command: c.Whereabouts, s: Situation, where: Extent, train_id: int
) -> tuple[int, ...] | None:
    place = next(filter(places.is_section, where.stands_in), None)
    if command.order is None or place is None:
        return None
    there = {t.number: t.id for t in s.picture.trains.values() if place in t.stands_in}
    there[command.train] = train_id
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


def _require_room(s: Situation, place: Place, train_id: int, partners: Collection[int]) -> None:
    """A platform or siding takes one train, or those that are known to stand together."""
    for other in s.picture.trains.values():
        # A train in doubt is no obstacle, or two that may each be at the other's platform could
        # never be located. It goes on occupying the platform until its own position is settled.
        if place in other.stands_in and not (other.id in (train_id, *partners) or other.unlocated):
            raise Refused(
                Code.LINE_NOT_CLEAR,
                "One train to a place: train {train} occupies {place}. If both really are there, "
                "report an irregular move, close the place, and locate the train again with a "
                "second person.",
                train=other.number,
                place=place,
            )


def _carrier_on_the_roll(s: Situation, number: str) -> int | None:
    """A failed train may have been uncoupled while work went on with paper."""
    return next((e.train_id for e in s.picture.roll.values() if number in e.coupled), None)


def _order_unsound(s: Situation, train: Train, located: e.TrainLocated) -> list[e.Event]:
    """The train keeps its order, but is not placed as it was thought to be when that was given."""
    move = s.picture.moves.get(train.id)
    if move is None:
        return []
    if located.coupled:
        guards.require_no_move(s, train)
    if not set(located.on_points) <= set(move.relies_on):
        return [effects.in_the_way(s, train, "points", [located.place])]
    queue = located.queue if move.way.direction == "up" else (located.queue or ())[::-1]
    ahead = queue[queue.index(train.id) + 1 :] if queue else ()
    others = [s.picture.trains[each].number for each in ahead]
    if others and ahead[0] != move.rescues:
        return [effects.in_the_way(s, train, "train", [located.place], other=others[0])]
    return []


def _locate(command: c.Whereabouts, s: Situation, working: Working, reason: str | None) -> Decision:
    where, known = extent.reported(s, command), s.picture.train_numbered(command.train)
    place, *also = where.stands_in
    entry = next((e for e in s.picture.roll_of(working.id) if e.number == command.train), None)
    train_id = known.id if known else entry.train_id if entry else s.next_id("train_id")
    before, carrier = known or entry, _carrier_on_the_roll(s, command.train)
    berths = [each for each in where.stands_in if not places.is_section(each)]
    beside = [carrier] if carrier else []
    if isinstance(command, protection.RelocateTrain):
        # Two people may record what should not be: two trains in one place, once it is closed.
        shared = [each for each in berths if each in s.picture.closed]
        beside += [t.id for each in shared for t in s.picture.trains_at(each) if t.id != train_id]
    for each in berths:
        _require_room(s, each, train_id, (*beside, *(before.beside if before else ())))
    if known:
        guards.require_not_being_rescued(s, known)
    units = [unit for unit in command.coupled if not (before and unit in before.coupled)]
    located = e.TrainLocated(
        working=working.id,
        train=command.train,
        train_id=train_id,
        place=place,
        also=tuple(also),
        fouls=where.fouls,
        track=places.track_of(place) or command.track or (before.track if before else "up"),
        on_points=where.on_points,
        queue=_queue(command, s, where, train_id),
        reason=reason,
        retrieved=command.retrieved,
        parted_from=carrier,
        coupled=guards.new_units(s, command.train, units),
        beside=tuple(beside),
    )
    events = effects.settle_arrival(known, "located") if known else []
    # Only with a second person, or by reaching its end, does a train give up an authority.
    keeps_move = known and isinstance(command, c.LocateTrain) and place in known.stands_in
    if known and not keeps_move:
        events += effects.withdraw_move(s, known, "located", reason)
    events += [located, *effects.recalls(s, where.places, but=known)]
    if known and keeps_move:
        events += _order_unsound(s, known, located)
    elif known and reason:
        events += effects.order_void(s, known)
    events += effects.warnings(s, command.train, train_id, where.places, located.queue)
    return Decision(events)


@rule.register
def locate_train(command: c.LocateTrain, s: Situation) -> Decision:
    s.workings()
    place = s.place(command)
    working = s.working_over(place, "preparing")
    known = s.picture.train_numbered(command.train)
    if known.working != working.id if known else not _carrier_on_the_roll(s, command.train):
        guards.require_new_number(s, command.train)
    move = s.picture.moves.get(known.id) if known else None
    if known and move and place not in known.stands_in:
        at_its_end = move.ends_by_arrival and place == move.way.target
        if not at_its_end:
            guards.require_no_move(s, known)
    return _locate(command, s, working, None)


@rule.register
def relocate_train(command: protection.RelocateTrain, s: Situation) -> Decision:
    train, _ = s.train(command.train, *ANY_PHASE)
    place = s.place(command)
    working = s.working_over(place, *ANY_PHASE)
    if not (train.unlocated or any(each in s.picture.closed for each in train.places)):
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
    on_the_roll = train.id in s.picture.roll and s.picture.roll[train.id].ticket_out
    in_the_cab = never_arrived or on_the_roll or (move and move.replaces_ticket)
    if (in_the_cab or (train.doubtful and place in train.doubtful.holds)) and not command.retrieved:
        raise Refused(
            Code.TICKET_OUTSTANDING,
            "The driver of train {train} may still have a ticket. "
            "Withdraw any from the driver, then confirm that it is retrieved.",
            train=train.number,
        )
    return _locate(command, s, working, command.reason)


def _strike_off(command: c.RemoveTrain, s: Situation, entry: RollEntry) -> Decision:
    if entry.ticket_out and not command.retrieved:
        raise _ticket_out(entry)
    if train := s.picture.trains.get(entry.train_id):
        guards.require_no_move(s, train)
        guards.require_not_being_rescued(s, train)
    removed = e.TrainRemoved(
        working=entry.working,
        train=entry.number,
        train_id=entry.train_id,
        reason=command.reason,
        from_roll=True,
        retrieved=command.retrieved,
    )
    # A failed train that it had with it may have been left behind, and needs a report of its own.
    bare = replace(entry, coupled=(), formation=(), ticket_out=False, by_order=False, ticket=None)
    units = (replace(bare, train_id=s.next_id("train_id"), number=unit) for unit in entry.coupled)
    return Decision([removed, *map(effects.put_on_roll, units)])


@rule.register
def remove_train(command: c.RemoveTrain, s: Situation) -> Decision:
    if entry := s.picture.on_the_roll(command.train):
        return _strike_off(command, s, entry)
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
    guards.require_not_being_rescued(s, train)
    removed = e.TrainRemoved(**about_train(train), reason=command.reason)
    return Decision([*effects.settle_arrival(train, "located"), removed])


@rule.register
def report_platforms(command: c.ReportPlatforms, s: Situation) -> Decision:
    working = s.own_working("preparing")
    seen: dict[Place, str | None] = dict.fromkeys(s.line.places_at(s.station))
    for track, train in zip(places.TRACKS, (command.up, command.down), strict=True):
        place = s.line.platform(s.station, track)
        # Two different answers for a single platform are both kept, and match no one train.
        seen[place] = ", ".join(dict.fromkeys(filter(None, (seen[place], train)))) or None
    for code, train in command.sidings.items():
        if places.siding(s.station, code) not in seen:
            raise Refused(Code.UNKNOWN_PLACE, "This line has no place {code}.", code=code)
        seen[places.siding(s.station, code)] = train
    return Decision([e.PlatformsReported(working=working.id, station=s.station, seen=seen)])


def disagreements(picture: Picture, station: str) -> list[tuple[Place, str | None, str | None]]:
    """Each place where a station's report differs: the place, the located train, the seen one."""
    found = []
    for place, seen in picture.reports.get(station, {}).items():
        there = [train for train in picture.trains.values() if place in train.stands_in]
        located = ", ".join(train.number for train in there) or None
        # A station can name only one of the trains that were uncoupled in a place.
        one_of_them = all(t.beside for t in there) and seen in [t.number for t in there]
        if located != seen and not one_of_them:
            found.append((place, located, seen))
    return found


def _ticket_out(entry: RollEntry) -> Refused:
    if entry.by_order:
        return Refused(
            Code.TICKET_OUTSTANDING,
            "The driver of train {train} may still act on an earlier order to move. "
            "Tell the driver that it is void, then confirm that it is withdrawn.",
            train=entry.number,
        )
    return Refused(
        Code.TICKET_OUTSTANDING,
        "The driver of train {train} may still have a ticket. "
        "Withdraw any from the driver, then confirm that it is retrieved.",
        train=entry.number,
    )


def require_roll_settled(s: Situation, working: Working) -> None:
    roll = s.picture.roll_of(working.id)
    if missing := [entry.number for entry in roll if entry.train_id not in s.picture.trains]:
        raise Refused(
            Code.TRAINS_UNACCOUNTED,
            "These trains were in the zone and have not been found again: {trains}. "
            "Locate each, or strike it off the roll with a second person.",
            trains=missing,
        )
    for entry in roll:
        if entry.ticket_out:
            raise _ticket_out(entry)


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
    require_roll_settled(s, working)
    for train in s.picture.trains.values():
        if any(place in working.places for place in train.places):
            guards.require_located(train)
