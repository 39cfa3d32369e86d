"""The steps of a block, as two stations and a driver live them."""

from tests.safety.ground.deed import AS_GIVEN, EARLIER, by_officer, void_consents
from tests.safety.ground.rails import OTHER

NO_BLOCK = {"asked": None, "consent": None, "promised": (), "spacing": ()}


def _way(d):
    sender, receiver, origin, track, platform = d.train.asked
    return f"{sender} {origin}", d.rails.section(sender, receiver, track), f"{receiver} {platform}"


@by_officer
def request_block(d, to, track=None, platform=None, **_):
    if d.train.untrue:
        return None
    origin = d.track if d.track in OTHER else "up"
    asked = (d.by, to, origin, track or origin, platform or track or origin)
    return d.change(asked=asked, consent=None)


@by_officer
def approve_block(d, block=None, **_):
    if not d.train.asked or d.by != d.train.asked[1] or block == EARLIER:
        return d.ground
    if d.zone:
        d.under_the_order("accepts a train")
    sender, receiver, origin, track, platform = d.train.asked
    promised = _way(d)[1:]
    if not origin == track == platform:
        promised += (d.rails.section(sender, receiver, OTHER[track]),)
    direction = d.rails.direction(sender, receiver)
    spacing = d.rails.beyond(receiver, platform, direction, d.ground.spacing, d.zone)
    ground = d.change(consent="given", promised=promised, spacing=spacing)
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


@by_officer
def issue_ticket(d, **_):
    d.under_the_order("writes a ticket")
    return d.train.asked and d.change(written=d.rails.run("ticket", *_way(d)))


@by_officer
def hand_ticket(d, ticket=None, **_):
    train = d.train
    if not train.written:
        return None
    if ticket == EARLIER:
        d.danger("void_ticket", f"{train.name} is handed a ticket that has been voided")
    if train.consent != "read back":
        d.danger("no_consent", f"{train.name} has a ticket, with no consent read back")
    if train.asked:
        sender, receiver, _origin, track, _platform = train.asked
        if d.rails.direction(sender, receiver) != track:
            if train.reverse_to != receiver:
                d.danger("reverse", f"{train.name} is sent against its track with no order")
        elif (sender, receiver) not in d.ground.confirmed:
            d.danger("unconfirmed", f"{train.name} is sent where nobody has vouched for the line")
    return d.send_off(train.written, written=None)


@by_officer
def void_ticket(d, retrieved=False, **_):
    if not retrieved:
        return d.change(written=None)
    return d.change(written=None, runs=()) if d.is_here else None


@by_officer
def report_departure(d, **_):
    if d.train.left == d.by and not d.is_here:
        return d.ground
    return d.change(untrue=d.train.untrue | {"departure"}) if d.act.slip else None


@by_officer
def report_arrival(d, **_):
    if d.is_here and not d.train.runs:
        return d.change(left=None, held=d.train.held or d.act.hurried)
    if d.act.slip:
        return d.change(untrue=d.train.untrue | {"arrival"}, spacing=())
    return None


@by_officer
def withdraw_report(d, report, **_):
    """A departure that never was takes the arrival after it along."""
    untrue = frozenset() if report == "departure" else d.train.untrue - {report}
    return d.change(untrue=untrue, doubt=d.train.doubt or "misreported")
