"""What is dangerous in a state of the ground, however it came about."""

from tests.safety.ground.rails import GONE, ORDERS, WAITING, in_section
from tests.safety.ground.state import Hazard


def hazards(rails, ground):
    """Every danger that no driver has been warned of."""
    trains = ground.trains
    for each in dangers(rails, ground):
        warned = each.cause and each.cause in trains[each.of].warned
        if each.kind in ("two_authorities", "spacing") and each.cause:
            warned = warned or ("train", each.of) in trains[each.cause[1]].warned
        if not warned:
            yield each


def in_the_way(rails, ground, index):
    return frozenset(each.cause for each in dangers(rails, ground) if each.of == index)


def lapsed(rails, ground):
    """A warning ends with its cause, and is no warning of the next."""
    for index, train in enumerate(ground.trains):
        if train.warned:
            ground = ground.change(index, warned=train.warned & in_the_way(rails, ground, index))
    return ground


def fouled_by(rails, train):
    return {place for points in rails.with_partners(train.over) for place in rails.lie_in[points]}


def dangers(rails, ground):
    needs = [train.needs for train in ground.trains]
    room = [
        [place for place, lying in train.spacing if not (lying and ground.turned_away(lying))]
        for train in ground.trains
    ]
    for index, train in enumerate(ground.trains):
        if train.runs:
            yield from _points(rails, ground, index)
            yield from _closed(ground, index) if ground.closed else ()
        if ground.people or ground.gangs:
            yield from _people(ground, index, room[index])
        for rival, other in enumerate(ground.trains):
            if rival != index and other.at != GONE:
                yield from _sharing(ground, index, rival)
                if needs[index] or train.runs:
                    yield from _between(rails, ground, needs, room, index, rival)


def _points(rails, ground, index):
    lying, train = dict(ground.points), ground.trains[index]
    for run in train.runs:
        for points, position in run.points:
            firm = ("locked",) if points in rails.fast_points else ("locked", "loosely clamped")
            if lying[points][0] != position or lying[points][1] not in firm:
                words = (
                    f"{train.name} needs points {points} {position}: {' and '.join(lying[points])}"
                )
                yield Hazard("points", words, index, ("points", points))


def _closed(ground, index):
    train = ground.trains[index]
    for run in train.runs:
        for place in sorted(ground.closed & train.needs - {train.at, *run.leave}):
            if place in (*run.ahead, *run.fouls, *(train.promised if run.kind == "ticket" else ())):
                words = f"{train.name} may run into {place}, which is closed"
                yield Hazard("closed", words, index, ("closed", place))


def _only_passes(train, place):
    """It crosses the mouth of that place, by order or beside a closure."""
    passes = [
        place in run.fouls and (place in run.leave or run.kind in ORDERS) for run in train.runs
    ]
    return any(passes) and place not in (*train.body, *(p for r in train.runs for p in r.ahead))


def _people(ground, index, room):
    train, people = ground.trains[index], set(ground.people)
    unwarned = [gang.places for gang in ground.gangs if gang.train != train.number]
    if not ground.without_leave:
        # People who work on the cause of a closure are, like it, clear of the points.
        people -= {place for place, _ in ground.clear_of if _only_passes(train, place)}
    for place in sorted(people.union(*(gang.places for gang in ground.gangs)) & train.sweeps):
        words = f"{train.name} may move in {place}, where people are"
        yield Hazard("people", words, index, ("people", place))
    for place in sorted(people.union(*unwarned) & {*train.promised, *room}):
        words = f"{place} is kept for {train.name}, and people are there"
        yield Hazard("people", words, index, ("people", place))


def _may_meet(ground, train, rival):
    """A rescue train runs up to the failed one: the nearest, at rest, in a closed place."""
    if train.rescues is None:
        return False
    failed, other = ground.trains[train.rescues], ground.trains[rival]
    closed = ground.closed & {*failed.body, *filter(in_section, train.sweeps)}
    if failed.runs or not closed or other.at not in failed.body:
        return False
    if rival == train.rescues and not in_section(failed.at):
        return True
    there = ground.in_order(other.at)
    return there[0 if train.at[0] == other.at[0] else -1] == train.rescues


def _runs_through(ground, index, rival, run):
    """Both trains are in one section."""
    train, place = ground.trains[index], ground.queue.index
    if run.ahead[0] != train.at:
        return (run.ahead[0][0] == train.at[2]) == (place(rival) > place(index))
    if train.rescues not in ground.queue:
        return True
    ends = sorted([place(index), place(train.rescues)])
    return ends[0] < place(rival) < ends[1]


def _sharing(ground, index, rival):
    train, other = ground.trains[index], ground.trains[rival]
    if train.at == other.at and index in ground.queue and rival in ground.queue:
        # Which of two at a platform or in a siding stands in front, people see for themselves.
        runs = train.runs if in_section(train.at) else ()
        if any(_runs_through(ground, index, rival, run) for run in runs):
            words = f"{train.name} has an order to run through {other.name}"
            yield Hazard("occupied", words, index, ("train", rival))
    elif (train.at in other.body and train.at != WAITING) or set(train.tail) & set(other.tail):
        place = train.at if train.at in other.body else train.tail[0]
        yield Hazard("collision", f"{train.name} and {other.name} are both in {place}")


def _between(rails, ground, needs, room, index, rival):
    train, other = ground.trains[index], ground.trains[rival]
    one, two, about = train.name, other.name, (index, ("train", rival))
    if train.rescues == rival and other.runs:
        yield Hazard("two_authorities", f"{two} may move while {one} runs up to it", *about)
    fouled = fouled_by(rails, other) - {*other.body, *train.body} if other.over else set()
    if not _may_meet(ground, train, rival):
        for place in other.body:
            beside = _only_passes(train, place) and not (other.runs or other.doubt)
            if place in needs[index] and not beside:
                words = f"{one} has an authority to {place}, where {two} is"
                yield Hazard("occupied", words, *about)
        for place in sorted(fouled & needs[index]):
            yield Hazard(
                "occupied", f"{one} has an authority to {place}, which {two} fouls", *about
            )
        crossed = {name for run in train.runs for name, _ in run.points} - set(train.over)
        for name in sorted(crossed.intersection(rails.with_partners(other.over))):
            yield Hazard("occupied", f"{one} may run over points {name}, which {two} fouls", *about)
    for place in sorted(needs[index] & needs[rival]):
        yield Hazard(
            "two_authorities", f"{one} and {two} both have an authority to {place}", *about
        )
    for place in room[index]:
        if place in (*other.body, *fouled, *needs[rival], *room[rival]):
            yield Hazard("spacing", f"{two} has {place}, within the spacing of {one}", *about)
