"""How points come to lie, from the panel or by hand, and who is at them."""

from tests.safety.ground.deed import by_anyone, by_officer
from tests.safety.ground.hazards import fouled_by
from tests.safety.ground.state import Gang, officer_of

CLOSED_WITHIN_MM = 2


def _unclamped(ground, points):
    return ground.with_points(points, lock="free")._replace(clamps=ground.clamps - {points})


def _move_blades(d, points):
    for train in d.ground.trains:
        if points in train.over or train.sweeps.intersection(d.rails.lie_in[points]):
            d.danger("points", f"points {points} are moved, and {train.name} may be on them")


@by_officer
def operate_points(d, points, operation, confirm=None, **_):
    """The points named the second time are the ones under the operator's finger."""
    if any(points in gang.points for gang in d.ground.gangs):
        d.danger("people", f"the panel works points {points} while people have their hands in them")
    if operation == "unlock":
        return d.ground.with_points(confirm or points, lock="free")
    if operation == "lock":
        return d.ground.with_points(points, lock="locked")
    # The operator sees a lock that the record has lost, and takes it off, but no clamp.
    if points in d.ground.clamps or (d.act.slip and dict(d.ground.points)[points][1] != "free"):
        return d.ground
    position = operation.removeprefix("set_")
    _move_blades(d, points)
    return d.ground.with_points(points, position, "free")


@by_officer
def open_route_sheet(d, platform, to, leader, second, leader_grade, track=None, train=None, **more):
    if leader == second:
        d.danger("alone", f"{leader} goes to crank points alone")
    if {leader_grade, more.get("second_grade", "attendant")} == {"attendant"}:
        d.danger("alone", "two attendants go to crank points, with no officer to check them")
    beside = to in d.rails.onward(d.by, "up") + d.rails.onward(d.by, "down")
    far = d.rails.section(d.by, to, track or platform) if beside else f"{d.by} {to}"
    lying, ground = dict(d.ground.points), d.ground
    route = d.rails.lying(f"{d.by} {platform}", far)
    to_work = tuple(name for name, at in route if lying[name][0] != at or lying[name][1] == "free")
    for name in to_work:
        ground = _unclamped(ground, name)
    # Two who are sent out with nothing to crank still walk the route.
    visited = to_work or [name for name, _ in route]
    places = frozenset(place for name in visited for place in d.rails.lie_in[name])
    return ground._replace(gangs=(*ground.gangs, Gang(d.by, to_work, places, train)))


@by_anyone
def place_red_lamp(d):
    """Here and below, of two gangs it is the one that went out last that speaks."""
    *others, gang = d.ground.gangs
    return d.ground._replace(gangs=(*others, gang._replace(lamp=True)))


@by_anyone
def work_points(d, points, step, position=None, gap_mm=0, locked=True):
    if not d.ground.gangs[-1].lamp:
        d.danger("people", f"people work at points {points} with no red lamp to protect them")
    if step == "crank":
        _move_blades(d, points)
        return d.ground.with_points(points, "unproved", "free")
    if step == "confirm":
        return d.ground.with_points(points, position if gap_mm <= CLOSED_WITHIN_MM else "gaping")
    if step == "clamp":
        ground = d.ground.with_points(points, lock="locked" if locked else "loosely clamped")
        return ground._replace(clamps=ground.clamps | {points})
    return d.ground


@by_anyone
def close_route_sheet(d):
    return d.ground._replace(gangs=d.ground.gangs[:-1])


@by_anyone
def abandon_route_sheet(d, **_):
    """They bring their clamps back with their other tools."""
    ground = d.ground
    for points in ground.gangs[-1].points if ground.gangs else ():
        ground = _unclamped(ground, points)
    return ground._replace(gangs=ground.gangs[:-1])


@by_officer
def remove_clamp(d, points, **_):
    return _unclamped(d.ground, points) if points in d.ground.clamps else d.ground


@by_anyone
def report_points_doubtful(d, points, **_):
    """They have just been disturbed."""
    return d.warning(d.ground.with_points(points, "disturbed", "free"))


@by_officer
def inspect_points(d, points, position, checked_with):
    if dict(d.ground.points)[points][0] not in (position, "disturbed"):
        return None
    if checked_with == officer_of(d.by):
        d.danger("alone", f"one person alone vouches for points {points} under a train")
    lie_in = set(d.rails.lie_in[points])
    on_them = [train for train in d.ground.trains if fouled_by(d.rails, train) & lie_in]
    if not on_them:
        d.danger("people", f"people go to points {points} with no lamp or standing train as cover")
    for train in on_them:
        if train.runs or train.doubt:
            d.danger("people", f"people are at points {points}, under {train.name}, which may move")
    ground = d.ground.with_points(points, position, "locked")
    return ground._replace(clamps=ground.clamps | {points})
