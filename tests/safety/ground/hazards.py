"""What is dangerous in a state of the ground, however it came about."""

from tests.safety.ground.rails import GONE, WAITING
from tests.safety.ground.state import Hazard


def hazards(rails, ground):
    needs = [train.needs for train in ground.trains]
    room = [
        [place for place, lying in train.spacing if not (lying and ground.turned_away(lying))]
        for train in ground.trains
    ]
    for index, train in enumerate(ground.trains):
        if train.runs:
            yield from _points(rails, ground, train)
        if ground.people or ground.gangs:
            yield from _people(ground, train, room[index])
        for rival in range(len(ground.trains)):
            if rival != index:
                yield from _between(ground, needs, room, index, rival)


def _points(rails, ground, train):
    lying = dict(ground.points)
    for run in train.runs:
        for points, position in run.points:
            firm = ("locked",) if points in rails.fast_points else ("locked", "loosely clamped")
            if lying[points][0] != position or lying[points][1] not in firm:
                found = " and ".join(lying[points])
                yield Hazard("points", f"{train.name} needs points {points} {position}: {found}")


def _people(ground, train, room):
    unwarned = [gang.places for gang in ground.gangs if gang.train != train.number]
    everyone = ground.people.union(*(gang.places for gang in ground.gangs))
    for place in sorted(everyone & train.sweeps):
        yield Hazard("people", f"{train.name} may move in {place}, where people are")
    for place in sorted(ground.people.union(*unwarned) & {*train.promised, *room}):
        yield Hazard("people", f"{place} is kept for {train.name}, and people are there")


def _may_meet(ground, train, rival):
    """A rescue train runs up to the failed one: the nearest, at rest, in a closed section."""
    section = ground.trains[rival].at
    if train.rescues is None or ground.trains[train.rescues].runs or section not in ground.closed:
        return False
    nearest = ground.queue[0 if train.at[0] == section[0] else -1] if ground.queue else rival
    return nearest == train.rescues


def _between(ground, needs, room, index, rival):
    train, other = ground.trains[index], ground.trains[rival]
    one, two = train.name, other.name
    if index in ground.queue and rival in ground.queue:
        further_up = ground.queue.index(rival) > ground.queue.index(index)
        if any((run.ahead[0][0] == train.at[2]) == further_up for run in train.runs):
            yield Hazard("occupied", f"{one} has an order to run through {two}")
    elif train.at == other.at and train.at not in (WAITING, GONE):
        yield Hazard("collision", f"{one} and {two} are both in {train.at}")
    if other.at in needs[index] and not _may_meet(ground, train, rival):
        yield Hazard("occupied", f"{one} has an authority to {other.at}, where {two} is")
    for place in sorted(needs[index] & needs[rival]):
        yield Hazard("two_authorities", f"{one} and {two} both have an authority to {place}")
    for place in room[index]:
        if place == other.at or place in needs[rival] or place in room[rival]:
            yield Hazard("spacing", f"{two} has {place}, within the spacing of {one}")
