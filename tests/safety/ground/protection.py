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


def _strays_into(d, body):
    """No rule can help once a train without authority has met people or another train."""
    ground, train = d.ground, d.train
    others = [each for index, each in enumerate(ground.trains) if index != d.index]
    taken = {*ground.people}.union(*(t.body for t in others), *(g.places for g in ground.gangs))
    if train.runs or train.at == GONE or taken.intersection(body):
        return None
    if body[0] != train.at:
        ground = ground.leaving_queue(d.index)
    way = d.rails.way(train.at, body[0]) or body
    for name, position in d.rails.run("astray", *way).points:
        if dict(ground.points)[name][0] != position:
            ground = ground.with_points(name, "run through", "free")
    over = tuple(dict(d.rails.lying(*body))) if body[1:] else ()
    track = train.standing(body[0]).track
    return ground.change(d.index, at=body[0], track=track, tail=body[1:], over=over, left=None)


@by_anyone
def report_irregular_move(d, also=(), on_points=(), **where):
    train, body = d.train, d.body(also, **where)
    if not (ground := d.act.strays and _strays_into(d, body)):
        unexpected = train.strayed or train.untrue or train.mistaken or train.tail
        if not (unexpected and d.stands(body, on_points)):
            return None
        ground = d.change(left=train.left if train.runs else None)
    put_right = {"strayed": False, "untrue": frozenset(), "mistaken": False}
    ground = ground.change(d.index, listed=True, doubt="astray", **put_right)
    return d.warning(_stop(void_consents(ground, d.index), *body, train.at))


@by_dispatcher
def acknowledge_alarm(d, **_):
    """The dispatcher has spoken to the driver, and so would have learnt of a false arrival."""
    if d.index is None:
        return d.ground
    return None if d.train.mistaken else d.change(held=False)


def _changed(ground, place, closed):
    """What was known of the old closure, and of the track before it, holds no longer."""
    proven = ground.proven and frozenset(each for each in ground.proven if each[0] != place)
    clear_of = frozenset(each for each in ground.clear_of if each[0] != place)
    return ground._replace(closed=closed, proven=proven, clear_of=clear_of)


@by_dispatcher
def close_place(d, **where):
    """A second closure has a cause of its own, which whoever asked to reopen did not know of."""
    place = d.rails.place(**where)
    ground = _changed(d.ground, place, d.ground.closed | {place})
    for index, train in enumerate(ground.trains):
        runs = [
            r._replace(leave=tuple(set(r.leave) - ({place} & set(r.fouls)))) for r in train.runs
        ]
        ground = ground.change(index, runs=tuple(runs))
    unsigned = [
        act.once_outdated
        if act.do == "reopen_place" and d.rails.place(**act.fields) == place
        else act
        for act in ground.unsigned
    ]
    return d.warning(ground._replace(unsigned=tuple(unsigned)))


@by_dispatcher
def reopen_place(d, **where):
    place = d.rails.place(**where)
    if d.act.outdated:
        d.danger("called_clear", f"{place} is reopened by people who know of only one closure")
    for train in d.ground.trains:
        stranded = in_section(place) and train.listed and not train.runs
        if place in train.body and (stranded or train.doubt):
            d.danger("called_clear", f"{place} is declared fit for traffic over {train.name}")
    return _changed(d.ground, place, d.ground.closed - {place})


@by_dispatcher
def state_clear_of_points(d, at, **where):
    place = d.rails.place(**where)
    for train in d.ground.trains:
        near = {*map(d.rails.station_with, train.over), *(each[0] for each in train.tail)}
        if train.at == place and at in near:
            return None
    if place not in d.ground.closed:
        return d.ground
    return d.ground._replace(clear_of=d.ground.clear_of | {(place, at)})


@by_dispatcher
def allow_on_track(d, **where):
    place = d.rails.place(**where)
    for train in d.ground.trains:
        if place in train.body and train.doubt:
            d.danger("people", f"people go into {place}, where {train.name} may be moving")
    return None if d.ground.people else d.ground._replace(people=(place,))


@by_anyone
def report_on_track(d, **where):
    """They have just got down, with nobody's leave."""
    if d.ground.people:
        return None
    return d.warning(d.ground._replace(people=(d.rails.place(**where),), without_leave=True))


@by_anyone
def report_off_track(d, **_):
    """A station further away cannot have seen them come off."""
    unseen = [at for at in d.ground.people if d.by != "dispatcher" and d.by not in ends_of(at)]
    return d.ground._replace(
        people=tuple(unseen), without_leave=d.ground.without_leave and bool(unseen)
    )
