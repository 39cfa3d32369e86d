"""Moves with no ticket: into and out of the zone, shunts, orders, and a starting signal."""

from tests.safety.ground.deed import by_anyone, by_dispatcher, by_officer
from tests.safety.ground.rails import GONE, OTHER, WAITING, in_section, is_platform


@by_officer
def admit_train(d, train, track, coupled=(), **_):
    """Where it could come two ways, it comes by the last."""
    d.index, platform = d.find(train, WAITING), d.rails.platform(d.by, track)
    if d.train.at != WAITING:
        return None
    d.under_the_order("lets a train in")
    for number in (train, *coupled):
        d.answer_to(number)
    run = d.rails.run("admission", WAITING, platform)
    if sources := d.rails.onward(d.by, OTHER[track]):
        approach = d.rails.section(d.act.fields.get("from", sources[-1]), d.by, track)
        way_in = d.rails.run("admission", approach, platform)
        run = way_in._replace(start=WAITING, fouls=(approach, *way_in.fouls))
    spacing = d.rails.beyond(d.by, track, track, d.ground.spacing, d.stretch)
    return d.send_off(run, spacing=spacing, listed=True, track=track)


@by_officer
def cancel_admission(d, **_):
    """This keeps a train out. It takes nothing from a driver who is in the zone."""
    if d.train.at == WAITING:
        return d.change(runs=(), spacing=(), listed=False)
    return d.ground if d.train.runs else None


def _stays_inside(d):
    """Where the train is after driving on, if that is in the zone. The points choose its way."""
    train = d.train
    if not (d.is_here and is_platform(train.at)):
        return train.at
    if train.reverse_to and train.reverse_to[0] not in d.zone:
        return None
    for far in d.rails.onward(d.by, d.track):
        section = d.rails.section(d.by, far, d.track)
        if far in d.zone and not d.ground.turned_away(d.rails.lying(train.at, section)):
            return section
    siding = f"{d.by} Z"
    ends_here = not d.rails.onward(d.by, d.track) and d.rails.lying(train.at, siding)
    return siding if ends_here else None


@by_officer
def release_train(d, **_):
    train = d.train
    if train.untrue:
        return None
    if place := _stays_inside(d):
        d.danger("forgotten", f"{train.name} is taken to have left the zone, and is in {place}")
    elif train.written or any(run.kind != "back_out" for run in train.runs):
        d.danger("forgotten", f"{train.name} is taken to have left, with a ticket into the zone")
    d.let_go()
    return d.ground.put(d.index, train.standing(GONE, listed=False)).leaving_queue(d.index)


@by_officer
def renumber_train(d, new_train, **_):
    train = d.train
    if not d.is_here:
        d.danger("misnamed", f"{train.name} gets a new number, and its driver is not there to hear")
    if train.runs or train.written or train.consent:
        d.danger("misnamed", f"train {new_train} has a consent or ticket made out for {train.name}")
    d.answer_to(new_train)
    return d.change(number=new_train)


@by_dispatcher
def authorise_reverse(d, to, track=None, **_):
    """Out of the zone no ticket follows, and the driver goes on this order alone."""
    train, track = d.train, track or d.track
    zone = d.ground.zone_of(train.at[0])
    if not (zone and is_platform(train.at)) or to in zone.stations:
        return d.change(reverse_to=(to, track))
    run = d.rails.run("back_out", train.at, d.rails.section(train.at[0], to, track))
    return d.send_off(run, reverse_to=(to, track))


@by_officer
def shunt_train(d, to, **_):
    d.under_the_order("shunts a train")
    start = d.train.at if d.is_here else f"{d.by} {d.track}"
    run = d.rails.run("shunt", start, f"{d.by} {to}")
    beside = tuple(place for place in run.fouls if (place, d.by) in d.ground.clear_of)
    return d.send_off(run._replace(leave=beside))


@by_anyone
def cancel_move(d, **_):
    """The dispatcher reaches any driver, and a station one in its yard. No ticket comes back.

    It says that the train is where it was last reported.
    """
    if not d.train.runs:
        return d.change(reverse_to=None) if d.train.reverse_to else None
    *earlier, last = d.train.runs
    if last.begun:
        return None
    if last.kind == "ticket" or not (d.by == "dispatcher" or d.is_here):
        return d.ground
    return d.change(runs=tuple(earlier), rescues=None, reverse_to=None)


def _where_the_points_lead(d, to):
    train, lying = d.train, dict(d.ground.points)
    if to not in d.rails.stations + "".join(d.rails.branches):
        return f"{train.at[0]} {to}"
    platforms = [d.rails.platform(to, track) for track in (train.track, OTHER[train.track])]
    for platform in sorted(platforms, key=lambda each: each not in train.tail):
        under = [(name, at) for name, at in d.rails.lying(train.at, platform) if name in train.over]
        if d.rails.meet(train.at, platform) and all(lying[name][0] == at for name, at in under):
            return platform
    return platforms[0]


def _order(d, kind, target, *, exempt):
    """It takes the place of a rescue's or a works train's. A ticket stays in the cab."""
    train, lying = d.train, dict(d.ground.points)
    if not (in_section(train.at) or train.tail or train.over):
        return None
    run = d.rails.run(kind, train.at, target)
    under = [(name, lying[name][0]) for name in train.over if name not in dict(run.points)]
    beside = run.fouls if train.over else ()
    run = run._replace(points=(*run.points, *under), leave=(*train.body, *train.nose, *beside))
    ways = [at for pair, at in d.rails.points.items() if set(train.body) & set(pair)]
    known = {each for at in ways for each in at.items()}
    for name, position in sorted(set(under) - known):
        d.danger("points", f"{train.name} is moved on points {name}, which are {position}")
    if any(each.kind in ("order", "set_back") and each.ahead != run.ahead for each in train.runs):
        d.danger("two_ways", f"the driver of {train.name} has orders to both ends of {train.at}")
    d.ground = d.change(runs=tuple(r for r in train.runs if r.kind not in ("rescue", "works")))
    return d.send_off(run, exempt=exempt, rescues=None)


@by_dispatcher
def order_move(d, to, **_):
    train, target = d.train, _where_the_points_lead(d, to)
    zone = d.ground.zone_of(target[0])
    stuck = d.ground.closed.intersection(train.body) or train.tail or train.over
    return _order(d, "order", target, exempt=bool(stuck or (zone and zone.phase == "preparing")))


@by_dispatcher
def order_set_back(d, **_):
    train = d.train
    if not train.left:
        return None
    origins = [run.start for run in train.runs if run.kind == "ticket"]
    return _order(d, "set_back", (origins or [f"{train.left} {d.track}"])[0], exempt=True)


@by_dispatcher
def hold_train(d, **_):
    if d.train.runs and not d.named_in("held_while_moving", d.train):
        d.danger("unwarned", f"{d.train.name} is held while it may be moving, and no alarm says so")
    return d.change(kept=True)


@by_dispatcher
def lift_hold(d, **_):
    ground = d.ground
    for unit in ground.units_of(d.index):
        ground = ground.change(unit, kept=False)
    return ground


@by_officer
def clear_signal(d, toward):
    track = d.rails.direction(d.by, toward)
    way = (f"{d.by} {track}", d.rails.section(d.by, toward, track), f"{toward} {track}")
    for index, train in enumerate(d.ground.trains):
        if train.at == way[0] and not train.runs:
            return d.ground.change(index, runs=(d.rails.run("signal", *way),))
    return d.ground
