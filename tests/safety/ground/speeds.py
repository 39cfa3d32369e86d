"""The limit that a run ought to carry, and what a running time shows."""

from tests.safety.ground.deed import by_dispatcher
from tests.safety.ground.rails import SECTION_M, TRAIN_M

TOP_KMH, MARGIN_S = 80, 5


def average_kmh(running_s):
    """A departure is reported when the whole train has left."""
    return (SECTION_M - TRAIN_M) / running_s * 3.6


def is_impossible(running_s):
    return running_s is not None and average_kmh(running_s + MARGIN_S) > TOP_KMH


def ran_too_fast(d):
    """Judges a true arrival by its time. A driver who kept the limit must not be accused."""
    running_s, train, limit_kmh = d.act.running_s, d.train, d.train.ran_kmh
    if not (running_s and limit_kmh) or is_impossible(running_s):
        return False
    lawful = d.ground.proven is not None and average_kmh(running_s) <= limit_kmh
    if lawful and d.named_in("overspeed", train):
        d.danger("false_alarm", f"{train.name} kept to {limit_kmh} km/h, and is held for overspeed")
    return average_kmh(running_s + MARGIN_S) > limit_kmh


@by_dispatcher
def restrict_speed(d, to, speed_kmh, track=None, **fields):
    tracks = [track] if track else ["up", "down"]
    sections = frozenset(d.rails.section(fields["from"], to, each) for each in tracks)
    if (sections, speed_kmh) in d.ground.restrictions:
        return None
    ground = d.ground._replace(restrictions=(*d.ground.restrictions, (sections, speed_kmh)))
    for index, train in enumerate(ground.trains):
        if train.runs and sections & train.sweeps and train.runs[-1].kmh > speed_kmh:
            if not d.named_in("speed_not_told", train):
                d.danger("too_fast", f"nobody tells {train.name} of the limit of {speed_kmh} km/h")
            runs = tuple(run._replace(kmh=speed_kmh) for run in train.runs)
            ground = ground.change(index, runs=runs)
    return ground


@by_dispatcher
def lift_restriction(d, **_):
    """The latest."""
    return d.ground._replace(restrictions=d.ground.restrictions[:-1])
