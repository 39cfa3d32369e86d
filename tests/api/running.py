"""Steps that the tests against a running stack share."""

from itertools import pairwise


def start_working(stack, trains):
    """Put the whole line in force. `trains` maps a number to its station, on the up track."""
    codes = [post for post in stack.tokens if post != "dispatcher"]
    zone = {"from_": codes[0], "to": codes[-1], "trains_expected": len(trains)}
    stack.ok("dispatcher", "declare_failure", **zone)
    for train, station in trains.items():
        stack.ok("dispatcher", "locate_train", train=train, station=station, track="up")
    at = {station: train for train, station in trains.items()}
    for code in codes:
        stack.ok(code, "report_platforms", up=at.get(code), down=None)
    stack.ok("dispatcher", "start_block", order_number="101")
    for code in codes:
        stack.ok(code, "acknowledge_order", order_number="101")
    sections = list(pairwise(codes))
    stack.ok("dispatcher", "confirm_sections_clear", sections=sections)


def events_of(stack, post="dispatcher"):
    log = []
    while page := stack.get(f"{stack.api}/events?after={len(log)}", post).json()["events"]:
        log += page
    return log
