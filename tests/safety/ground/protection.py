"""Stops, closures, people on the track, and trains that are not where they should be."""

from tests.safety.ground.deed import by_anyone, by_dispatcher, void_consents
from tests.safety.ground.rails import GONE, ends_of, in_section


def _stop(ground, *places):
    zones = [zone for zone in ground.zones if any(ground.inside(zone, each) for each in places)]
    return ground._replace(stopped=ground.stopped.union(*(zone.stations for zone in zones)))


@by_anyone
def stop_all(d, **_):
    return _stop(d.ground, f"{d.by} up")


@by_dispatcher
def resume_working(d, working=None):
    """A dispatcher who names no working means the latest that is stopped."""
    stopped = [zone for zone in d.ground.zones if zone.stations & d.ground.stopped]
    meant = [zone.stations for zone in stopped if working in (None, zone.id)]
    return d.ground._replace(stopped=d.ground.stopped.difference(*meant[-1:]))


def _harmless_to_stray_into(d, place):
    """No rule can help once a train without authority has met people or a moving train."""
    ground = d.ground
    if d.train.runs or d.train.at == GONE or place in ground.people:
        return False
    others = [each for index, each in enumerate(ground.trains) if index != d.index]
    taken = {each.at for each in others}.union(*(gang.places for gang in ground.gangs))
    for other in others:
        taken |= {*other.needs, *(kept for kept, _ in other.spacing)} if other.runs else set()
    return place not in taken


@by_anyone
def report_irregular_move(d, **where):
    place, train, ground = d.rails.place(**where), d.train, d.ground
    if d.act.strays and _harmless_to_stray_into(d, place):
        ground = ground.leaving_queue(d.index) if place != train.at else ground
    elif not (place == train.at and (train.strayed or train.untrue)):
        return None
    found = {"at": place, "listed": True, "doubt": "astray", "untrue": frozenset()}
    ground = ground.change(d.index, strayed=False, left=train.left if train.runs else None, **found)
    return _stop(void_consents(ground, d.index), place, train.at)


@by_dispatcher
def acknowledge_alarm(d, **_):
    return d.change(held=False)


def _tell_drivers(ground, place, waits):
    """A driver who is bound for a place where a train stands is told to wait while it is closed."""
    for index, train in enumerate(ground.trains):
        bound = any(place in run.ahead for run in train.runs) and train.rescues is None
        if bound and any(other.at == place for other in ground.trains):
            ground = ground.change(index, waits=waits)
    return ground


@by_dispatcher
def close_place(d, **where):
    place = d.rails.place(**where)
    return _tell_drivers(d.ground._replace(closed=d.ground.closed | {place}), place, True)


@by_dispatcher
def reopen_place(d, **where):
    place = d.rails.place(**where)
    for train in d.ground.trains:
        stranded = in_section(place) and train.listed and not train.runs
        if train.at == place and (stranded or train.doubt):
            d.danger("called_clear", f"{place} is declared fit for traffic over {train.name}")
    return _tell_drivers(d.ground._replace(closed=d.ground.closed - {place}), place, False)


@by_dispatcher
def allow_on_track(d, **where):
    place = d.rails.place(**where)
    for train in d.ground.trains:
        if train.at == place and train.doubt:
            d.danger("people", f"people go into {place}, where {train.name} may be moving")
    return None if d.ground.people else d.ground._replace(people=frozenset([place]))


@by_anyone
def report_off_track(d, **_):
    """A station further away cannot have seen them come off."""
    seen = {place for place in d.ground.people if d.by == "dispatcher" or d.by in ends_of(place)}
    return d.ground._replace(people=d.ground.people - seen)
