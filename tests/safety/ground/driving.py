"""What can happen with no command: a driver goes on or stalls, and stations use paper."""

from tests.safety.ground.hazards import fouled_by, lapsed
from tests.safety.ground.paper import paper_tickets
from tests.safety.ground.rails import GONE, WAITING, in_section, is_platform, station_of

LASTING = ("rescue", "works")


def _stops_short(rails, ground, train, to):
    """A driver who has been warned goes on only as far as is safe."""
    crossed = {*train.over, *dict(rails.lying(train.at, to))}
    for kind, what in train.warned:
        if kind == "train":
            other = ground.trains[what]
            taken = {*other.body, *other.may_reach, *fouled_by(rails, other)}
            near = not taken.isdisjoint((train.at, to))
        else:
            near = what in {"points": crossed, "people": (train.at, to), "closed": (to,)}[kind]
        if near:
            return True
    return False


def _entering(ground, index, run):
    """A rescue or works train keeps its authority inside the section."""
    train, to = ground.trains[index], run.ahead[0]
    runs = (run._replace(ahead=run.ahead[1:] or run.ahead, begun=True),)
    moved = train._replace(at=to, left=station_of(train.at), runs=runs, untrue=frozenset())
    there, after = ground.in_order(to), ground.put(index, moved).leaving_queue(index)
    if train.rescues not in there:
        return after
    order = [index, *there] if train.at[0] == to[0] else [*there, index]
    return after.with_queue([*(each for each in after.queue if each not in there), *order])


def _one_place_further(rails, ground, index, run):
    train, to, rest = ground.trains[index], run.ahead[0], run.ahead[1:]
    left = station_of(train.at) or train.left
    if rest:
        runs, untrue = (run._replace(ahead=rest),), train.untrue - {"departure"}
        track = train.standing(to).track
        moved = train._replace(at=to, track=track, left=left, runs=runs, untrue=untrue)
    else:
        # A false arrival comes true only at the platform that it was reported for.
        untrue = train.untrue if to != train.runs[-1].ahead[-1] else frozenset()
        strayed = run != train.runs[-1]
        ran_kmh = (run.kmh or rails.kmh["line"]) if run.kind == "ticket" and not strayed else None
        moved = train.standing(to, left=left, strayed=strayed, untrue=untrue, ran_kmh=ran_kmh)
        if ground.proven is not None and run.kind == "ticket":
            ground = ground._replace(proven=ground.proven | {(train.at, station_of(to))})
    return ground.put(index, moved).leaving_queue(index)


def _stalls(rails, ground, index, run):
    """It stops across a platform and the section or siding beside it, or just on the points."""
    train, to = ground.trains[index], run.ahead[0]
    if train.tail or train.over or to == train.at or {train.at, to} & {WAITING, GONE}:
        return
    platform, beside = (train.at, to) if is_platform(train.at) else (to, train.at)
    over = tuple(dict(rails.lying(platform, beside)))
    if run.ahead[1:]:
        ground = _one_place_further(rails, ground, index, run)
    runs = tuple(each._replace(begun=True) for each in ground.trains[index].runs)
    ground = ground.change(index, at=beside, over=over, runs=runs)
    yield (
        f"{train.name} stops across {platform} and {beside}",
        ground.change(index, tail=(platform,)),
    )
    if over and in_section(beside):
        yield f"{train.name} stops on the points in {beside}", ground


def _driving(rails, ground):
    for index, train in enumerate(ground.trains):
        for run in train.runs:
            to = run.ahead[0]
            if train.warned and _stops_short(rails, ground, train, to):
                continue
            if run.kind == "back_out":
                # It leaves the zone as it is released.
                continue
            if run.kind not in LASTING:
                yield f"{train.name} runs to {to}", _one_place_further(rails, ground, index, run)
                yield from _stalls(rails, ground, index, run) if ground.stalls else ()
            elif in_section(to) and to != train.at:
                yield f"{train.name} runs to {to}", _entering(ground, index, run)


def movements(rails, ground):
    """Each thing that can happen next, in words, with the ground after it."""
    for words, after in _driving(rails, ground):
        yield words, lapsed(rails, after)
    if ground.away:
        yield from paper_tickets(rails, ground)
