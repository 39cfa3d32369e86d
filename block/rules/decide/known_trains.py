"""Other systems' lists of trains. A list puts trains on the roll or raises an alarm, no more."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from block.rules import events as e
from block.rules import places
from block.rules.commands import known_trains as c
from block.rules.decide import effects
from block.rules.decide.situation import ANY_PHASE, Decision, Situation, rule
from block.rules.state import Picture, Working
from block.rules.values import LISTED_TRAIN, OLD_LIST, Listing, RollEntry, Sighting

OLD_S = 120
"""In this time a train can run from one station to the next."""
MOST_ON_THE_ROLL = 100
"""Any more wait for room, so that a faulty list cannot make the picture grow without end."""
MOST_IN_AN_ALARM = 10

Listed = tuple[c.KnownTrain, Sighting]


def is_set_aside(picture: Picture, working: Working) -> bool:
    listing = picture.listings.get(working.extends or working.id)
    return bool(listing and listing.set_aside)


def _sighting(s: Situation, row: c.KnownTrain) -> Sighting:
    place, seen_at = s.line.place_named(row.place or ""), s.now - timedelta(seconds=row.age_s)
    unread = None if place else row.place
    return Sighting(row.source, place, unread, seen_at, round(row.age_s), row.missing)


def _came_at(row: c.KnownTrain, seen: Sighting) -> datetime:
    return seen.seen_at - timedelta(seconds=row.there_s)


def _within_reach(s: Situation, zone: Working, seen: Sighting) -> set[str]:
    """The zone's stations that the train is at, or would come to next."""
    if seen.place is None:
        return set(zone.stations)
    ends = places.stations_of(seen.place)
    if seen.place not in zone.places and not places.is_section(seen.place):
        ends = tuple(s.line.neighbours(ends[0]))
    return set(ends) & set(zone.stations)


def _is_open(s: Situation, zone: Working, listing: Listing, listed: Listed) -> bool:
    """Whether the train may be in the zone, for all that has been said since."""
    row, seen = listed
    inside, came_at = seen.place in zone.places, _came_at(row, seen)
    # A train that comes near later, and is still being followed, will be listed if it runs in.
    followed = came_at > listing.consulted_at and not row.missing and row.age_s <= OLD_S
    if not inside and (zone.phase != "preparing" or (seen.place and followed)):
        return False
    settled = {
        code
        for each in listing.dismissed
        if each.train == row.train and not (inside and each.until and came_at > each.until)
        for code in each.stations
    }
    return bool(_within_reach(s, zone, seen) - settled)


def _consulting(s: Situation, zone: Working, rows: tuple[c.KnownTrain, ...]) -> Iterator[e.Event]:
    yield e.ListConsulted(working=zone.id, stations=zone.stations, count=len(rows))
    newest = min(rows, key=lambda row: row.age_s, default=None)
    if newest and newest.age_s > OLD_S and zone.phase == "preparing":
        minutes = int(newest.age_s // 60)
        yield effects.alarm(s, zone.id, OLD_LIST, None, [], source=newest.source, minutes=minutes)


def _alarm(s: Situation, zone: Working, found: list[Listed]) -> e.AlarmRaised:
    """It names no station, so that only the dispatcher is shown it."""
    named = found[:MOST_IN_AN_ALARM]
    return e.AlarmRaised(
        working=zone.id,
        alarm=s.next_id("alarm"),
        kind=LISTED_TRAIN,
        places=tuple(dict.fromkeys(seen.place for _, seen in named if seen.place)),
        facts={
            "source": named[0][1].source,
            "trains": [row.train for row, _ in named],
            "age_s": max(seen.age_s for _, seen in named),
        },
    )


def _is_at_work(s: Situation, zone: Working) -> bool:
    moving = any(train.id in s.picture.moves for train in s.picture.trains_of(zone.id))
    return moving or any(map(s.picture.people_at, zone.places))


def _taken(s: Situation, zone: Working, found: list[Listed], rolled: set[str]) -> Iterator[e.Event]:
    """`rolled` has the numbers on every roll, and gains those that are put on this one."""
    room = MOST_ON_THE_ROLL - sum(bool(each.sighting) for each in s.picture.roll_of(zone.id))
    urgent, only_told = [], []
    for row, seen in found:
        inside = seen.place in zone.places
        if zone.phase != "preparing" or row.train in rolled:
            only_told += [(row, seen)] * inside
        elif room > 0:
            room -= 1
            rolled.add(row.train)
            urgent += [(row, seen)] * (inside and _is_at_work(s, zone))
            # It gets no place and no track from the list: other rules would rely on those.
            ids = s.next_id("train_id"), zone.id, row.train
            yield effects.put_on_roll(RollEntry(*ids, "up", reach=zone.places, sighting=seen))
    if any((a.kind, a.working) == (LISTED_TRAIN, zone.id) for a in s.picture.alarms.values()):
        return
    if only_told := only_told[:MOST_IN_AN_ALARM]:
        trains = tuple(row.train for row, _ in only_told)
        yield e.UnknownTrainsListed(working=zone.id, trains=trains)
    if only_told or urgent:
        yield _alarm(s, zone, only_told + urgent)


@rule.register
def report_known_trains(command: c.ReportKnownTrains, s: Situation) -> Decision:
    """It is never refused, and a list with nothing new leaves no record."""
    picture, events = s.picture, list[e.Event]()
    known = {number for each in picture.trains.values() for number in (each.number, *each.coupled)}
    known |= {number for entry in picture.roll.values() for number in entry.coupled}
    rolled = {entry.number for entry in picture.roll.values()}
    unknown = [(row, _sighting(s, row)) for row in command.trains if row.train not in known]
    for zone in picture.workings.values():
        if is_set_aside(picture, zone):
            continue
        listing = picture.listings.get(zone.id)
        if listing is None or (zone.phase == "preparing" and listing.stations != zone.stations):
            events += _consulting(s, zone, command.trains)
            listing = Listing(s.now, zone.stations, listing.dismissed if listing else ())
        own = {entry.number for entry in picture.roll_of(zone.id)}
        found: dict[str, Listed] = {}
        # Of two rows for one train, the one inside the zone counts.
        for row, seen in sorted(unknown, key=lambda each: each[1].place not in zone.places):
            if row.train not in own and _is_open(s, zone, listing, (row, seen)):
                found.setdefault(row.train, (row, seen))
        events += _taken(s, zone, list(found.values()), rolled)
    return Decision(events)


@rule.register
def set_list_aside(command: c.SetListAside, s: Situation) -> Decision:
    """The event names no train, so a list that keeps growing cannot make the request stale."""
    zone = s.working(*ANY_PHASE)
    return Decision([e.ListSetAside(working=zone.id, reason=command.reason)])
