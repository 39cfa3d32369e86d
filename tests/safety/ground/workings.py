"""Zones and their orders: finding the trains, starting, extending and ending."""

from tests.safety.ground.deed import by_dispatcher, by_officer
from tests.safety.ground.rails import ends_of, in_section
from tests.safety.ground.state import Zone


def meant(d, phase, working=None):
    """A dispatcher who names no working means the latest that the order fits."""
    zones = [zone for zone in d.ground.zones if working in (None, zone.id)]
    return ([zone for zone in zones if zone.phase == phase] or zones)[-1]


def with_zone(ground, zone, *gone):
    others = [each for each in ground.zones if each.id != zone.id and each not in gone]
    return ground._replace(zones=tuple(sorted([*others, zone], key=lambda each: each.id)))


def _stretch(d, *ends):
    codes = d.rails.stations
    return frozenset(codes[min(map(codes.index, ends)) : max(map(codes.index, ends)) + 1])


def _open(d, zone):
    near = zone.stations.union(*(link for link in d.rails.links if zone.stations & set(link)))
    for other in d.ground.zones:
        if other.id not in (zone.id, zone.extends) and (both := near & other.stations):
            d.danger("two_zones", f"trains at {min(both)} are sent by two workings, each unaware")
    return with_zone(d.ground, zone)


@by_dispatcher
def declare_failure(d, to, also=(), **fields):
    return _open(d, Zone(d.answer["working"], _stretch(d, fields["from"], to).union(also)))


@by_dispatcher
def extend_working(d, to, working=None, **_):
    zone = meant(d, "in force", working)
    whole = _stretch(d, to, *zone.stations) if to in d.rails.stations else zone.stations | {to}
    if zone.phase == "preparing":
        return _open(d, zone._replace(stations=whole))
    return _open(d, Zone(d.answer["working"], whole - zone.stations, extends=zone.id))


def _said_to_stand(d, train, order=None, on_points=(), also=(), **where):
    body = d.body(also, **where)
    d.index = d.find(train, body[0])
    in_order = not order or [*map(d.find, order)] == d.ground.in_order(body[0])
    if not (in_order and d.stands(body, on_points)):
        return False
    d.answer_to(train)
    return True


@by_dispatcher
def locate_train(d, retrieved=False, **where):
    """The driver's word to the dispatcher alone. What is in hand stands, unless it is asked for."""
    if not _said_to_stand(d, **where):
        return None
    train = d.train
    if where.get("coupled") and train.runs:
        d.danger("too_fast", f"{train.name} keeps an order that did not allow for what it hauls")
    runs = tuple(r for r in train.runs if not (retrieved and (r.dropped or r.kind == "ticket")))
    if runs != train.runs:
        train = train._replace(runs=runs, promised=(), spacing=()) if runs else train.at_rest()
    unrecorded = train.unrecorded if any(run.kind == "ticket" for run in runs) else None
    found = train._replace(listed=True, doubt=None, unrecorded=unrecorded)
    return d.warning(d.ground.put(d.index, found))


@by_dispatcher
def relocate_train(d, retrieved=False, **where):
    """Before two people the driver gives up any order, but a ticket only when asked for it."""
    if not _said_to_stand(d, **where):
        return None
    train = d.train
    tickets = tuple(run for run in train.runs if run.kind == "ticket" and not retrieved)
    found = train.at_rest(doubt=None, runs=tickets, left=train.left if tickets else None)
    return d.warning(d.ground.put(d.index, found))


@by_dispatcher
def remove_train(d, retrieved=False, **_):
    """Every train of a world is real, so this is a slip unless the train has left the zone."""
    train = d.train
    if train.runs and retrieved and all(run.dropped or run.kind == "ticket" for run in train.runs):
        return d.ground.put(d.index, train.at_rest(listed=False, unrecorded=None))
    if train.runs:
        d.danger("forgotten", f"{train.name} is struck out while its driver has an order")
    for other in d.ground.trains:
        if other.rescues == d.index:
            d.danger("forgotten", f"{train.name} is struck out while {other.name} runs up to it")
    return d.change(listed=False)


@by_officer
def report_platforms(d, up, down, sidings=None):
    seen = {d.rails.platform(d.by, "down"): down} | {d.rails.platform(d.by, "up"): up}
    seen |= {f"{d.by} {code}": (sidings or {}).get(code) for code in "YZ"}
    for place, number in seen.items():
        there = [train.number for train in d.ground.trains if place in train.body]
        if number not in (there or [None]):
            return None
    return d.ground


@by_dispatcher
def start_block(d, order_number, working=None):
    ground = d.ground
    zone = part = meant(d, "preparing", working)
    for train in ground.trains:
        if in_section(train.at) and ground.inside(part, train.at) and train.at not in ground.closed:
            d.danger("stranded", f"working starts with {train.name} unprotected in {train.at}")
    if stations := ground.papered & part.stations:
        d.danger("in_doubt", f"working starts while {min(stations)} works on paper")
    for old in ground.zones:
        if old.id == part.extends:
            zone = old._replace(stations=old.stations | part.stations)
    ground = with_zone(
        ground, zone._replace(phase="in force", order=order_number, started=True), part
    )
    return ground._replace(informed=ground.informed - zone.stations)


@by_officer
def acknowledge_order(d, order_number):
    zone = d.ground.zone_of(d.by)
    heard = zone and zone.order == order_number
    return d.ground._replace(informed=d.ground.informed | {d.by}) if heard else d.ground


@by_dispatcher
def confirm_sections_clear(d, sections):
    for one, other in sections:
        place = d.rails.section(one, other, d.rails.direction(one, other))
        for train in d.ground.trains:
            if train.at == place and train.mistaken:
                # The dispatcher asks the driver first.
                return None
            if train.at == place:
                d.danger("called_clear", f"{place} is confirmed clear over {train.name}")
    return d.ground._replace(confirmed=d.ground.confirmed | set(map(tuple, sections)))


@by_dispatcher
def confirm_clear(d, to, **fields):
    return confirm_sections_clear(d, [(fields["from"], to)])


@by_dispatcher
def change_spacing(d, spacing, **_):
    """On an open line with two ends every train can go on, so each is still owed its spacing."""
    may_jam = d.rails.loop or d.ground.closed
    return d.ground._replace(spacing=spacing) if may_jam else d.ground


@by_dispatcher
def end_block(d, working=None, **_):
    return with_zone(d.ground, meant(d, "in force", working)._replace(phase="ending"))


def forget_trains(ground, zone):
    for index, train in enumerate(ground.trains):
        ground = ground.change(index, listed=False) if ground.inside(zone, train.at) else ground
    return ground


def _give_back(d, zone, how):
    """From here on only the signals keep trains apart."""
    ground = d.ground
    for train in ground.trains:
        if any(ground.inside(zone, place) for place in (train.at, *train.may_reach)):
            if train.runs or train.written:
                d.danger("restored", f"{how} while a ticket or order for {train.name} is out")
            if train.doubt:
                d.danger("restored", f"{how} while nobody is sure where {train.name} is")
            if train.kept:
                d.danger("restored", f"{how} over the hold on {train.name}")
        if zone.started and (in_section(train.at) or train.over) and ground.inside(zone, train.at):
            d.danger("restored", f"{how} while {train.name} is in {train.at}")
    if zone.started and zone.stations & ground.stopped:
        d.danger("restored", f"{how} during a stop")
    working_there = any(gang.station in zone.stations for gang in ground.gangs)
    if working_there or any(zone.stations & set(ends_of(place)) for place in ground.people):
        d.danger("restored", f"{how} while people are on the track")
    if zone.stations & (ground.away | ground.papered):
        d.danger("restored", f"{how} while a station may be working on paper")
    if any(other.extends == zone.id for other in ground.zones):
        d.danger("restored", f"{how} up to a stretch where the trains have not been found")
    zones = tuple(each for each in ground.zones if each != zone)
    return forget_trains(ground, zone)._replace(zones=zones)


def _left_behind(d, zone, staying):
    """What the signals know nothing of."""
    ground, rails = d.ground, d.rails
    for place in sorted(ground.closed - {rails.named(name) for name in staying}):
        if ground.inside(zone, place):
            yield f"the closure of {place}"
    for points in sorted(ground.clamps):
        if f"{rails.station_with(points)}:{points}" not in staying:
            yield f"the clamp on points {points}"


@by_dispatcher
def restore_signalling(d, working=None, stations=None, staying=()):
    zone, how = meant(d, "ending", working), "signalling is restored"
    for what in _left_behind(d, zone, staying):
        d.danger("restored", f"{how} over {what}")
    told = set(stations or zone.stations) if zone.phase == "ending" else set()
    if untold := zone.stations - told:
        d.danger("restored", f"{how} while {min(untold)} still works by telephone")
    return _give_back(d, zone, how)


@by_dispatcher
def abandon_working(d, working=None, **_):
    return _give_back(d, meant(d, "preparing", working), "the working is given up")
