"""Comparing a ticket with its train, and what the drivers have read back."""

from tests.safety.ground.deed import by_anyone, by_dispatcher


def _briefed(d, number, order_number):
    heard = any(zone.order == order_number for zone in d.ground.zones)
    if d.ground.briefed is None or not heard:
        return d.ground
    return d.ground._replace(briefed=d.ground.briefed | {number})


@by_anyone
def check_ticket(d, ticket=None, **_):
    """A paper with a false code is compared too, but it is not the ticket."""
    if not (ticket and d.train.written):
        return d.ground
    return d.ground._replace(compared=d.ground.compared | {(d.act.by, d.train.number)})


@by_dispatcher
def confirm_driver(d, train, **_):
    return d.ground if train == d.ground.phone else None


@by_anyone
def read_order_back(d, order_number, **_):
    """Whichever train the phone shows, its owner drives the one that they sit in."""
    return _briefed(d, d.ground.phone, order_number)


@by_dispatcher
def record_driver_read_back(d, train, order_number, **_):
    return _briefed(d, train, order_number)
