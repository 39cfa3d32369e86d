"""The steps of a block, as two stations and a driver live them."""

from tests.safety.ground.deed import (
    AS_GIVEN,
    EARLIER,
    by_officer,
    by_officer_or_platform,
    void_consents,
)
from tests.safety.ground.rails import OTHER, in_section
from tests.safety.ground.speeds import is_impossible, ran_too_fast

NO_BLOCK = {"asked": None, "consent": None, "promised": (), "spacing": (), "recalled": False}


def _way(d):
    sender, receiver, origin, track, platform = d.train.asked
    section = d.rails.section(sender, receiver, track)
    return d.rails.platform(sender, origin), section, d.rails.platform(receiver, platform)


def _beside(d):
    """The other track's section, if the way crosses it, and whether it is known to be passable."""
    sender, receiver, origin, track, platform = d.train.asked
    other = d.rails.section(sender, receiver, OTHER[track])
    crossings = [code for code, at in ((sender, origin), (receiver, platform)) if at != track]
    passable = all((other, code) in d.ground.clear_of for code in crossings)
    return () if passable or other.endswith("single") else (other,)


def _spacing(d, zone):
    sender, receiver, *_, platform = d.train.asked
    direction = d.rails.direction(sender, receiver)
    return d.rails.beyond(receiver, platform, direction, d.ground.spacing, zone)


@by_officer
def request_block(d, to, track=None, platform=None, **_):
    if d.train.untrue:
        return None
    asked = (d.by, to, d.track, track or d.track, platform or track or d.track)
    return d.change(asked=asked, consent=None)


@by_officer
def approve_block(d, block=None, **_):
    if not d.train.asked or d.by != d.train.asked[1] or block == EARLIER:
        return d.ground
    if d.zone:
        d.under_the_order("accepts a train")
    sender, receiver, *_ = d.train.asked
    onward = d.rails.onward(receiver, d.rails.direction(sender, receiver))
    ground = d.change(
        consent="given",
        promised=(*_way(d)[1:], *_beside(d)),
        spacing=_spacing(d, d.zone),
        to_the_edge=not d.zone.issuperset(onward),
    )
    for index, train in enumerate(ground.trains):
        ground = void_consents(ground, index) if train.untrue else ground
    return ground


@by_officer
def refuse_block(d, **_):
    return d.change(**NO_BLOCK)


@by_officer
def cancel_block(d, **_):
    return d.change(**NO_BLOCK)


@by_officer
def read_back(d, record_number, **_):
    heard = record_number == AS_GIVEN and d.train.consent
    return d.change(consent="read back") if heard else d.ground


@by_officer_or_platform
def issue_ticket(d, **_):
    d.under_the_order("writes a ticket")
    if d.on_the_platform and not d.ground.platform_writes:
        d.danger("unchecked", f"platform staff at {d.by} write a ticket, against the line's rule")
    if d.ground.briefed is not None and d.train.number not in d.ground.briefed:
        d.danger("no_order", f"{d.train.name} gets a ticket, and its driver has not had the order")
    if not d.train.asked:
        return None
    return d.change(written=d.at_the_speed_given(d.rails.run("ticket", *_way(d))))


@by_officer_or_platform
def hand_ticket(d, ticket=None, **_):
    train = d.train
    if not train.written:
        return None
    if d.on_the_platform and (d.act.by, train.number) not in d.ground.compared:
        d.danger("unchecked", f"{train.name} is handed a ticket by someone who has not checked it")
    if ticket == EARLIER:
        d.danger("void_ticket", f"{train.name} is handed a ticket that has been voided")
    if train.consent != "read back":
        d.danger("no_consent", f"{train.name} has a ticket, with no consent read back")
    if train.asked:
        sender, receiver, _origin, track, _platform = train.asked
        if d.rails.direction(sender, receiver) != track:
            if train.reverse_to != (receiver, track):
                d.danger("reverse", f"{train.name} is sent against its track with no order")
        elif (sender, receiver) not in d.ground.confirmed:
            d.danger("unconfirmed", f"{train.name} is sent where nobody has vouched for the line")
    spacing = train.spacing
    if train.to_the_edge and train.asked:
        spacing = _spacing(d, d.stretch)
    stated = {place for place, _ in d.ground.clear_of}
    ticket = train.written._replace(leave=tuple(stated.intersection(train.written.fouls)))
    return d.send_off(ticket, written=None, spacing=spacing)


@by_officer
def void_ticket(d, retrieved=False, **_):
    if not retrieved:
        return d.change(written=None)
    return d.change(written=None, runs=()) if d.is_here and not d.train.tail else None


@by_officer
def report_departure(d, **_):
    """A recall reaches only the station. Once the train has left, an alarm must name it."""
    train = d.train
    if train.left != d.by or any(place[:2] == f"{d.by} " for place in train.body):
        return d.change(untrue=train.untrue | {"departure"}) if d.act.slip else None
    if train.recalled and train.warned and not d.named_in("train_in_way", train):
        d.danger("unwarned", f"{train.name} has left on a recalled ticket, and no alarm names it")
    runs = tuple(run._replace(begun=run.begun and run.kind == "ticket") for run in train.runs)
    return d.warning(d.change(recalled=False, runs=runs))


@by_officer
def report_arrival(d, **_):
    train = d.train
    if d.is_here and not (train.runs or train.tail):
        return d.change(left=None, ran_kmh=None, held=ran_too_fast(d) or train.held)
    if train.runs and train.runs[-1].kind in ("rescue", "works") and in_section(train.at):
        # It has got to where it was sent, and may still move there.
        return d.ground
    if is_impossible(d.act.running_s):
        # Only a ticket is for a known distance.
        return d.change(mistaken=True) if [run.kind for run in train.runs] == ["ticket"] else None
    if not d.act.slip:
        return None
    return d.change(untrue=train.untrue | {"arrival"})


@by_officer
def withdraw_report(d, report, **_):
    """A departure that never was takes the arrival after it along."""
    untrue = frozenset() if report == "departure" else d.train.untrue - {report}
    doubt = d.train.doubt or "misreported"
    return d.warning(d.change(untrue=untrue, mistaken=False, doubt=doubt))
