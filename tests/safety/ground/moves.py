"""Moves with no ticket: into and out of the zone, shunts, orders, and a starting signal."""

from tests.safety.ground.deed import by_anyone, by_dispatcher, by_officer
from tests.safety.ground.rails import GONE, OTHER, WAITING, Run, in_section, station_of


@by_officer
def admit_train(d, train, track, **_):
    """Where it could come two ways, it comes by the last."""
    d.index, platform = d.find(train, WAITING), f"{d.by} {track}"
    if d.train.at != WAITING:
        return None
    d.under_the_order("lets a train in")
    d.answer_to(train)
    run = d.rails.run("admission", WAITING, platform)
    if sources := d.rails.onward(d.by, OTHER[track]):
        approach = d.rails.section(d.act.fields.get("from", sources[-1]), d.by, track)
        run = Run("admission", WAITING, (platform,), d.rails.lying(approach, platform), (approach,))
    spacing = d.rails.beyond(d.by, track, track, d.ground.spacing, d.zone)
    return d.send_off(run, spacing=spacing, listed=True)


@by_officer
def cancel_admission(d, **_):
    """This keeps a train out. It takes nothing from a driver who is in the zone."""
    if d.train.at == WAITING:
        return d.change(runs=(), spacing=(), listed=False)
    return d.ground if d.train.runs else None


def _stays_inside(d):
    """Where the train is after driving on, if that is in the zone. The points choose its way."""
    train = d.train
    if not d.is_here or d.track not in OTHER:
        return train.at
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
    elif train.runs or train.written:
        d.danger("forgotten", f"{train.name} is taken to have left, with a ticket into the zone")
    d.let_go()
    return d.ground.put(d.index, train.standing(GONE, listed=False))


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
def authorise_reverse(d, to, **_):
    return d.change(reverse_to=to)


@by_officer
def shunt_train(d, to, **_):
    d.under_the_order("shunts a train")
    start = d.train.at if d.is_here else f"{d.by} {d.track}"
    return d.send_off(d.rails.run("shunt", start, f"{d.by} {to}"))


@by_anyone
def cancel_move(d, **_):
    """The dispatcher reaches any driver, and a station one in its yard. No ticket comes back."""
    if not d.train.runs:
        return None
    *earlier, last = d.train.runs
    if last.kind == "ticket" or not (d.by == "dispatcher" or d.is_here):
        return d.ground
    return d.change(runs=tuple(earlier), rescues=None, waits=False)


def _order_to(d, station, *, exempt):
    train = d.train
    if not (station and in_section(train.at)):
        return None
    run = d.rails.run("order", train.at, f"{station} {d.track}")
    run = run._replace(points=(*run.points, *((points, "normal") for points in train.over)))
    if any(each.kind == "order" and each.ahead != run.ahead for each in train.runs):
        d.danger("two_ways", f"the driver of {train.name} has orders to both ends of {train.at}")
    return d.send_off(run, exempt=exempt)


@by_dispatcher
def order_move(d, to, **_):
    zone = d.ground.zone_of(to)
    clears_the_line = d.train.at in d.ground.closed or (zone and zone.phase == "preparing")
    return _order_to(d, to, exempt=bool(clears_the_line))


@by_dispatcher
def order_set_back(d, **_):
    return _order_to(d, d.train.left, exempt=True)


@by_dispatcher
def order_rescue(d, failed_train, **_):
    failed = d.find(failed_train)
    start, section = d.train.at, d.ground.trains[failed].at
    if not (station_of(start) and in_section(section)):
        return None
    return d.send_off(d.rails.run("order", start, section), exempt=True, rescues=failed)


@by_officer
def clear_signal(d, toward):
    track = d.rails.direction(d.by, toward)
    way = (f"{d.by} {track}", d.rails.section(d.by, toward, track), f"{toward} {track}")
    for index, train in enumerate(d.ground.trains):
        if train.at == way[0] and not train.runs:
            return d.ground.change(index, runs=(d.rails.run("signal", *way),))
    return d.ground
