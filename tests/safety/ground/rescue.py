"""Going into a closed place: up to a failed train, to couple or not, or to work there."""

from tests.safety.ground.deed import by_anyone, by_dispatcher
from tests.safety.ground.hazards import fouled_by
from tests.safety.ground.rails import GONE, ends_of, in_section, is_platform


@by_dispatcher
def order_rescue(d, failed_train, **_):
    failed = d.find(failed_train)
    start, body = d.train.at, d.ground.trains[failed].body
    if not (ends_of(start) and ends_of(body[0])):
        return None
    ways = [way for place in body if (way := d.rails.way(start, place))]
    way = min(ways, key=len, default=(start, body[0]))
    run = d.rails.run("rescue", *way, *way[: len(way) == 1])
    if d.ground.trains[failed].doubt:
        d.danger("in_doubt", f"{d.train.name} is sent up to a train that nobody has located")
    stated = {place for place, _ in d.ground.clear_of} | fouled_by(d.rails, d.ground.trains[failed])
    lying = dict(d.ground.points)
    run = run._replace(
        points=(*run.points, *((name, lying[name][0]) for name in d.train.over)),
        leave=(*way, *stated.intersection(run.fouls)),
    )
    return d.send_off(run, exempt=True, rescues=failed)


@by_dispatcher
def order_works_train(d, to, **_):
    if not is_platform(d.train.at):
        return None
    section = d.rails.section(d.train.at[0], to, d.track)
    if section not in d.ground.closed:
        d.danger("no_consent", f"{d.train.name} is sent to work in {section}, which is open")
    return d.send_off(d.rails.run("works", d.train.at, section)._replace(leave=(section,)))


@by_dispatcher
def report_coupled(d, **_):
    """Nothing else couples two trains, so a coupling fails wherever this is never said."""
    train, ground = d.train, d.ground
    if train.rescues is None or not in_section(train.at):
        return None
    failed = ground.trains[train.rescues]
    if train.at == failed.at:
        from_below = ground.queue.index(d.index) < ground.queue.index(train.rescues)
    elif train.runs[-1].ahead == (failed.at,):
        from_below = train.at[2] == failed.at[0]
    else:
        return None
    own, its = ground.units_of(d.index), ground.units_of(train.rescues)
    pair = train.at_rest(
        units=own + its if from_below else its + own,
        tail=tuple(dict.fromkeys(p for p in (*train.tail, *failed.body) if p != train.at)),
        over=tuple(dict.fromkeys((*train.over, *failed.over))),
    )
    if failed.at != train.at:
        pair = pair._replace(over=tuple(dict(d.rails.lying(train.at, failed.at))))
    ground = ground.put(d.index, pair).put(train.rescues, failed.standing(GONE, units=()))
    return ground.leaving_queue(train.rescues)


@by_anyone
def report_uncoupled(d, **_):
    """Of a pair that is across two places, the unit at that end is the one at the platform."""
    train, ground = d.train, d.ground
    if not train.units or train.runs or not (d.by == "dispatcher" or d.by in ends_of(train.at)):
        return None
    for unit in train.units:
        alone = ground.trains[unit].standing(train.at, units=(), track=train.track)
        ground = ground.put(unit, alone._replace(doubt=train.doubt, nose=train.tail))
    ground = ground.change(d.index, left=train.left, strayed=train.strayed)
    if train.tail or train.over:
        station = train.tail[0][0] if train.tail else d.rails.station_with(train.over[0])
        unit = train.units[0 if station == train.at[0] else -1]
        place = {"at": train.tail[0]} if train.tail else {"over": train.over}
        ground = ground.change(unit, **place)
    queue = ground.queue if d.index in ground.queue else (*ground.queue, d.index)
    return ground.with_queue([u for i in queue for u in (train.units if i == d.index else [i])])
