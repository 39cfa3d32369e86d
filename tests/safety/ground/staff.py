"""Who answers for a station, and who has checked an exception."""

from tests.safety.ground.deed import Deed, by_anyone, perform
from tests.safety.ground.rails import station_of


@by_anyone
def sign_on(d, trains=(), blocks=(), **_):
    if d.act.by == d.by:
        return d.ground
    for train in d.ground.trains:
        concerns_it = d.by in map(station_of, (train.at, *train.needs))
        if concerns_it and train.listed and train.number not in (*trains, *blocks):
            d.danger("unbriefed", f"the relief at {d.by} takes over, not knowing of {train.name}")
    reliefs = dict(d.ground.reliefs) | {d.by: d.act.by}
    return d.ground._replace(reliefs=tuple(reliefs.items()))


@by_anyone
def countersign(d, **_):
    """Of two exceptions that wait, the signer has checked the latest."""
    *others, asked = d.ground.unsigned
    if d.act.by == asked.by:
        d.danger("alone", "one person alone has made an exception")
    elif d.by != "dispatcher" and not d.zone:
        d.danger("alone", f"an exception is signed at {d.by}, from where nothing of it can be seen")
    exception = Deed(d.rails, d.ground._replace(unsigned=tuple(others)), asked, d.answer)
    ground = perform(exception)
    d.hazards += exception.hazards
    # What has become untrue since it was asked for changes nothing on the ground.
    return ground or exception.ground


@by_anyone
def withdraw_proposal(d, **_):
    return d.ground._replace(unsigned=d.ground.unsigned[:-1])
