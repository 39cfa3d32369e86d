"""An authority to move, from its first step to the report that ends it."""

from tests.safety.simulation.rails import is_section
from tests.safety.simulation.trains import Block, Train
from tests.safety.simulation.violation import require

COUPLES = 0.6


def accepted(world, post, command, result):
    do = command["do"]
    if do == "admit_train":
        world.trains[command["train"]] = Train(command["train"], command["track"], None)
    train = world.trains[command["train"]]
    if do in BEGINNINGS:
        replaces = do == "order_move"
        require(replaces or not train.block, f"Train {train.number} has two authorities")
        train.plan = None
        BEGINNINGS[do](world, train, post, command, result)
        return
    block = train.block
    require(block, f"{do} was accepted for train {train.number}, which has no block")
    receives = do in ("approve_block", "refuse_block", "report_arrival")
    require(post == (block.receiver if receives else block.sender), f"{post} could {do}")
    STEPS[do](world, train, post, command, result)
    block.done = do


def _require_fit(world, train, routes, may_enter=()):
    """What holds for every step that brings a driver nearer to moving."""
    number = train.number
    require(
        not (train.in_doubt or train.slip), f"Train {number} is sent off from nobody knows where"
    )
    closed = (world.closed & set(train.holds)) - {*may_enter}
    require(not closed, f"Train {number} is given the closed {closed}")
    for key in world.points.unready(routes):
        require(False, f"Train {number} is sent over points {key}, which are not secured for it")
    ends = {train.block.sender, train.block.receiver}
    doubted = ends & world.doubted or world.paper_reported
    require(not doubted, f"Train {number} is given an authority on a doubted picture")


def _require_limit(world, train):
    given, limit = train.block.speed_kmh, world.limit_kmh(train, train.block)
    require(given <= limit, f"Train {train.number} is allowed {given} km/h, and not {limit}")


def _order(world, train, result, places, may_enter=()):
    """With no ticket to follow, the driver may move at once."""
    block = train.block
    _require_fit(world, train, block.routes, may_enter)
    block.speed_kmh = result.get("speed_kmh", 0)
    _require_limit(world, train)
    train.may_run(places, block.routes)


def _begin(train, command, result, sender, receiver, track, target, **fields):
    do = command["do"]
    train.block = Block(result["block"], do, sender, receiver, track, do, target, **fields)


def _admit(world, train, post, command, result):
    track = train.track
    require(post == world.along(track)[0], f"{post} admitted a train in mid-zone")
    target, train.located = ("platform", post, track), True
    _begin(
        train, command, result, None, post, track, target, routes=world.rails.way_in(post, track)
    )
    train.holds = (target, *world.overlap(post, track, track))
    _order(world, train, result, [target])


def _request(world, train, post, command, result):
    rails, to, track = world.rails, command["to"], command.get("track", train.track)
    platform = command.get("platform", track)
    require(train.place == ("platform", post, train.track), f"{post} asked for a train it lacks")
    routes = (rails.route(post, train.track, to, track), rails.route(to, platform, post, track))
    way = {"section": rails.section(post, to, track), "routes": routes}
    _begin(train, command, result, post, to, track, ("platform", to, platform), **way)


def _shunt(world, train, post, command, result):
    rails, to = world.rails, command["to"]
    require(train.station == post, f"{post} shunted a train that it lacks")
    kind, platform, siding = (
        ("platform", to, train.place[2])
        if train.place[0] == "siding"
        else ("siding", train.track, to)
    )
    target, route = (kind, post, to), rails.route(post, platform, siding, platform)
    _begin(train, command, result, None, post, platform, target, routes=[route])
    beyond = rails.neighbour(post, rails.sidings(post)[siding])
    train.holds = (target, *(rails.both_tracks(post, beyond) if beyond in world.zone else ()))
    _order(world, train, result, [target])


def _require_none_passed(world, train, section, upwards, start, end):
    """`start` and `end` are positions in the order of the section's trains."""
    for other in world.trains_in(section):
        between = start < other.order < end if upwards else end < other.order < start
        require(other is train or not between, f"Train {train.number} passes train {other.number}")


def _order_move(world, train, post, command, result):
    to, old = command["to"], train.block
    section, track = (old and old.section) or train.section, old.track if old else train.track
    target = train.also if train.also and train.also[1] == to else ("platform", to, track)
    upwards = to == section[2]
    if train.place == section:
        _require_none_passed(world, train, section, upwards, train.order, 99 if upwards else -99)
    route = world.rails.way_out_of(section, to, track, target[2])
    _begin(train, command, result, None, to, track, target, section=section, routes=[route])
    had, train.holds = train.holds, (*train.holds, target)
    _order(world, train, result, [target], may_enter=(*had, train.also))
    world.counts["rescue trains ordered out alone"] += bool(old and old.rescues)


def _order_rescue(world, train, post, command, result):
    rails, failed, station = world.rails, world.trains[command["failed_train"]], train.station
    require(not failed.ahead, f"Train {failed.number} may move towards its rescue train")
    track = train.track if failed.place[-1] == "single" else failed.place[-1]
    if station:
        far = next(code for code in failed.place[1:-1] if code != station)
        section, upwards = rails.section(station, far, track), rails.direction(station, far) == "up"
        routes = [rails.route(station, train.track, far, track)]
    else:
        section, routes = train.place, []
        upwards = failed.station == section[2] if failed.station else failed.order > train.order
    if failed.station:
        routes.append(rails.way_out_of(section, failed.station, track, track))
    step = 1 if upwards else -1
    goal = 99 * step if failed.station else failed.order
    _require_none_passed(
        world, train, section, upwards, -99 * step if station else train.order, goal
    )
    if station:
        train.order = 0 if failed.station else failed.order - step
    rescue = {"rescues": failed.number, "will_couple": world.random.random() < COUPLES}
    way = {"section": section, "routes": routes}
    _begin(train, command, result, station, station, track, failed.place, **way, **rescue)
    train.holds = (section, failed.place)
    for place in train.holds:
        world.let_share(place, {train.number, *(each.number for each in world.trains_in(place))})
    _order(world, train, result, [section] if station else [], may_enter=train.holds)


def _drawn(world, train, station, result):
    live, given = world.live_numbers(station), result.get("record_number")
    return world.numbers.check(station, train.block.track, live, given)


def _approve(world, train, post, command, result):
    block, rails = train.block, world.rails
    direction = rails.direction(block.sender, post)
    require(direction == block.track or train.reverse_to == post, "Reversed with no order")
    crosses = any(route.platform != route.track for route in block.routes)
    sections = rails.both_tracks(block.sender, post) if crosses else [block.section]
    block.number = _drawn(world, train, post, result)
    train.holds = (*sections, block.target, *world.overlap(post, direction, block.target[2]))
    _require_fit(world, train, block.routes[1:])
    world.counts["blocks over a crossover"] += crosses


def _read_back(world, train, post, command, result):
    require(command["record_number"] == train.block.number, "A wrong read-back was accepted")


def _issue(world, train, post, command, result):
    block = train.block
    require(block.done in ("read_back", "void_ticket"), f"A ticket after {block.done}")
    require(result["record_number"] == block.number, "A ticket has another's number")
    block.ticket, block.speed_kmh = (
        world.numbers.check_ticket(result["ticket"]),
        result["speed_kmh"],
    )
    _require_fit(world, train, block.routes)
    _require_limit(world, train)
    world.counts["tickets under a restriction"] += "temporary" in result["speed_reasons"]


def _hand(world, train, post, command, result):
    block = train.block
    require(block.done == "issue_ticket", f"A hand-over after {block.done}")
    _require_fit(world, train, block.routes)
    _require_limit(world, train)
    train.may_run([block.section, block.target], block.routes)
    train.ticket_from = post


def _void(world, train, post, command, result):
    require(not train.ahead, f"Train {train.number} may still move on a voided ticket")


def _depart(world, train, post, command, result):
    train.reverse_to = None


def _finish(world, train, post, command, result):
    if world.paper_reported:
        require("record_number" not in result, f"{post} drew a number that paper may have used")
    elif train.block.number:
        _drawn(world, train, post, result)
    world.counts["impossible arrivals"] += bool(result.get("doubtful"))
    train.block = None
    # A false report frees nothing on the ground.
    if not train.slip:
        require(not is_section(train.place), f"The block of train {train.number} ended on the way")
        train.holds = ()
        train.stop()
    if command["do"] == "report_arrival":
        train.reverse_to = None


BEGINNINGS = {
    "admit_train": _admit,
    "request_block": _request,
    "shunt_train": _shunt,
    "order_move": _order_move,
    "order_rescue": _order_rescue,
}
STEPS = {
    "approve_block": _approve,
    "read_back": _read_back,
    "issue_ticket": _issue,
    "hand_ticket": _hand,
    "void_ticket": _void,
    "report_departure": _depart,
    "report_arrival": _finish,
    "refuse_block": _finish,
    "cancel_block": _finish,
}
COMMANDS = {*BEGINNINGS, *STEPS}
