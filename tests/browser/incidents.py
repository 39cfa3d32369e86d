"""Bringing a zone to a given state through the interface, for tests that begin in the middle."""

from itertools import pairwise


def declare(stack, codes, trains=None, order=None):
    """`trains` maps a number to its station and track. With `order`, the block is in force."""
    trains = trains or {}
    zone = {"from_": codes[0], "to": codes[-1], "trains_expected": len(trains)}
    working = stack.ok("dispatcher", "declare_failure", **zone)["working"]
    for number, (code, track) in trains.items():
        stack.ok(
            "dispatcher", "locate_train", train=number, station=code, track=track, working=working
        )
    if order:
        start(stack, working, codes, trains, order)
    return working


def start(stack, working, codes, trains, order):
    standing = {place: number for number, place in trains.items()}
    for code in codes:
        seen = {track: standing.get((code, track)) for track in ("up", "down")}
        stack.ok(code, "report_platforms", **seen)
    stack.ok("dispatcher", "start_block", order_number=order, working=working)
    for code in codes:
        stack.ok(code, "acknowledge_order", order_number=order)
    for number in trains:
        stack.ok("dispatcher", "record_driver_read_back", train=number, order_number=order)
    pairs = list(pairwise(codes))
    sections = [*pairs, *(pair[::-1] for pair in pairs)]
    stack.ok("dispatcher", "confirm_sections_clear", sections=sections)


def advance(stack, train, sender, receiver, last):
    """Work a block from its request up to and including the command `last`."""
    steps = [
        (sender, "request_block"),
        (receiver, "approve_block"),
        (sender, "read_back"),
        (sender, "issue_ticket"),
        (sender, "hand_ticket"),
        (sender, "report_departure"),
        (receiver, "report_arrival"),
    ]
    known = {}
    for post, do in steps:
        more = {
            "request_block": {"to": receiver},
            "read_back": {"record_number": known.get("record_number")},
        }
        known |= stack.ok(post, do, train=train, **more.get(do, {}))
        if do == last:
            break
    return known
