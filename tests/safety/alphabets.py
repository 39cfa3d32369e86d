"""The commands that worlds are made of, singly and in sets."""

from functools import partial
from itertools import pairwise

from block.rules.values import POINTS_STEPS
from tests.safety.acts import act
from tests.safety.ground.deed import AS_GIVEN

dispatch = partial(act, "dispatcher")

WHY = {"reason": "演练"}
START = dispatch("start_block", order_number="101")
END, RESTORE = dispatch("end_block", order_number="102"), dispatch("restore_signalling")
ENDING = [END, RESTORE]
STOP, RESUME = act("A", "stop_all"), dispatch("resume_working")
STOPPING = [STOP, RESUME]
ABANDON = dispatch("abandon_working", **WHY)
PAIR = {"leader": "张三", "leader_grade": "duty_officer", "second": "李四"}


def where(place):
    ends, track = place.split()
    if "-" in ends:
        return {"between": ends.split("-"), "track": "up" if track == "single" else track}
    if track == "single":
        return {"station": ends, "track": "up"}
    return {"station": ends, "track" if track in ("up", "down") else "siding": track}


def name_of(place):
    ends, last = place.split()
    kind = "section" if "-" in ends else "siding" if last in "YZ" else "platform"
    return ":".join([kind, *ends.split("-"), last])


def both_ways(codes):
    return [way for pair in pairwise(codes) for way in (pair, pair[::-1])]


def for_each(trains, posts, do, **fields):
    posts = [posts] if posts == "dispatcher" else dict.fromkeys(posts)
    return [act(post, do, train=train, **fields) for train in trains for post in posts]


def declare(first, last, expected, **more):
    return dispatch("declare_failure", from_=first, to=last, trains_expected=expected, **more)


def extend(to, expected=0, **more):
    return dispatch("extend_working", to=to, trains_expected=expected, **more)


def locate(train, place, **more):
    return dispatch("locate_train", train=train, **where(place) | more)


def relocate(train, place, **more):
    return dispatch("relocate_train", train=train, **where(place), **WHY, **more)


def remove(train):
    return dispatch("remove_train", train=train, **WHY)


def sees(station, up=None, down=None):
    return act(station, "report_platforms", up=up, down=down)


def read_backs(codes, number="101"):
    return [act(code, "acknowledge_order", order_number=number) for code in codes]


def ticket(train, sender, receiver, **way):
    """The five steps from the request to the hand-over."""
    return [
        act(sender, "request_block", train=train, to=receiver, **way),
        act(receiver, "approve_block", train=train),
        act(sender, "read_back", train=train, record_number=AS_GIVEN),
        act(sender, "issue_ticket", train=train),
        act(sender, "hand_ticket", train=train),
    ]


def departure(train, station):
    return act(station, "report_departure", train=train)


def arrival(train, station, **more):
    return act(station, "report_arrival", train=train, **more)


def under_way(train, sender, receiver):
    """For an opening: the train is sent up, and is in the section."""
    left = f"train {train} runs to {sender}-{receiver} up"
    return [*ticket(train, sender, receiver), left, departure(train, sender)]


def blocks(trains, codes):
    """Requests both ways between these stations, and every later step from each of them."""
    found = [
        each
        for one, other in both_ways(codes)
        for each in for_each(trains, one, "request_block", to=other)
    ]
    for do, fields in [
        ("approve_block", {}),
        ("refuse_block", WHY),
        ("read_back", {"record_number": AS_GIVEN}),
        ("read_back", {"record_number": "9999"}),
        ("issue_ticket", {}),
        ("hand_ticket", {}),
        ("void_ticket", WHY),
        ("void_ticket", WHY | {"retrieved": True}),
        ("cancel_block", WHY),
        ("report_departure", {}),
        ("report_arrival", {}),
    ]:
        found += for_each(trains, codes, do, **fields)
    return found


def admit(train, station, track="up", **more):
    return act(station, "admit_train", train=train, track=track, **more)


def admissions(trains, codes):
    return [
        *for_each(trains, codes, "admit_train", track="up"),
        *for_each(trains, codes, "cancel_admission", **WHY),
    ]


def releases(trains, codes):
    return for_each(trains, codes, "release_train")


def orders(trains, do, codes):
    return [
        each
        for to in codes
        for each in for_each(trains, "dispatcher", do, to=to, order_number="103")
    ]


def rescue(train, failed):
    return dispatch("order_rescue", train=train, failed_train=failed, order_number="107")


def take_back(train, by="dispatcher"):
    return act(by, "cancel_move", train=train, **WHY)


def panel(station, name, operations=("unlock", "set_normal", "set_reverse", "lock"), **fields):
    named = {"points": name, "confirm": name, **fields}
    return [act(station, "operate_points", operation=each, **named) for each in operations]


def reverse_points(station, name):
    return panel(station, name, ["unlock", "set_reverse", "lock"])


def inspect(station, points, position):
    return act(station, "inspect_points", points=points, position=position, checked_with="李四")


def sheet(station, platform, to, **more):
    return act(station, "open_route_sheet", platform=platform, to=to, **PAIR | more)


def by_hand(station, name, position):
    """From the red lamp to the report that people and tools are clear: eight steps."""
    seen = {"confirm": {"position": position, "gap_mm": 1}}
    return [
        act(station, "place_red_lamp"),
        *(
            act(station, "work_points", points=name, step=step, **seen.get(step, {}))
            for step in POINTS_STEPS
        ),
        act(station, "close_route_sheet"),
    ]


def shunt(train, to="Z"):
    return act("D", "shunt_train", train=train, to=to)


def shunts(trains):
    moves = [shunt(train, to) for to in ("Z", "up", "down") for train in trains]
    return [*map(take_back, trains), *moves]


def irregular(train, place, **more):
    return dispatch("report_irregular_move", train=train, **where(place), **more)


def strays(train, place, **more):
    return irregular(train, place, **more).but(strays=True, happens=True)


def withdrawal(train, station, report):
    return act(station, "withdraw_report", train=train, report=report, **WHY)


def set_back(train):
    return dispatch("order_set_back", train=train, order_number="104")


def set_backs(trains, platforms):
    """A driver who goes on with the old ticket after all is reported, and located again."""
    found = [*map(set_back, trains), RESUME]
    for place in platforms:
        found += [irregular(train, place) for train in trains]
        found += [relocate(train, place, retrieved=True) for train in trains]
    return found


def close(place):
    return dispatch("close_place", **where(place), order_number="105", **WHY)


def reopen(place):
    return dispatch("reopen_place", **where(place), **WHY)


def closing(place):
    return [close(place), reopen(place)]


def leave_for(place):
    return dispatch("allow_on_track", **where(place), name="王五", **WHY)


def people(place):
    return [leave_for(place), dispatch("report_off_track", party=AS_GIVEN)]


def preparation(trains, codes, places):
    """Trains are located and moved, stations report; then the last two may work one block."""
    return [
        START,
        dispatch("confirm_clear", from_=codes[-2], to=codes[-1]),
        *read_backs(codes[-2:]),
        *orders(trains, "order_move", codes),
        *for_each(trains, codes, "report_arrival"),
        *map(take_back, trains),
        *blocks(trains, codes[-2:]),
        *(locate(train, place) for place in places for train in trains),
        *(sees(code, seen) for code in codes for seen in (None, *trains)),
    ]


def orders_of_trains(pair, section, say=locate):
    return [say(train, section, order=[*order]) for order in (pair, pair[::-1]) for train in pair]


PANEL = panel("D", "1") + panel("D", "2")


def panel_for(trains, station="D"):
    return [each for train in trains for name in "12" for each in panel(station, name, train=train)]


def crossings(trains):
    """Into D's other platform or out onto the other track, and points changed for a train."""
    return [
        *for_each(trains, "C", "request_block", to="D", platform="down"),
        *for_each(trains, "D", "request_block", to="C", track="down"),
        *panel_for(trains),
    ]


def run(train, sender, receiver, **way):
    """Every step of one block, in order."""
    steps = ticket(train, sender, receiver, **way)
    return [*steps, departure(train, sender), arrival(train, receiver)]


def across(platform):
    """The field for a train that is partly in this platform."""
    return {"also": [name_of(platform)]}


def coupled(train):
    return dispatch("report_coupled", train=train)


def uncoupled(train):
    return dispatch("report_uncoupled", train=train)


def works(train, to):
    return dispatch("order_works_train", train=train, to=to, order_number="108")


def clear_of_points(place, station):
    return dispatch("state_clear_of_points", **where(place), at=station, **WHY)


def hold(train):
    return dispatch("hold_train", train=train, **WHY)


def holding(train):
    return [hold(train), dispatch("lift_hold", train=train)]


def spoken_to(train):
    return dispatch("acknowledge_alarm", train=train)


def trespass(place):
    return dispatch("report_on_track", **where(place), **WHY).but(happens=True)


OFF_TRACK = dispatch("report_off_track", party=AS_GIVEN)


def disturbed(station, points):
    return act(station, "report_points_doubtful", points=points, **WHY).but(happens=True)


def restrict(first, to, speed_kmh):
    fields = {"from_": first, "to": to, "speed_kmh": speed_kmh, "order_number": "109"}
    return dispatch("restrict_speed", **fields, **WHY).but(happens=True)


LIFT = dispatch("lift_restriction", restriction=AS_GIVEN, order_number="110")


def wrong_train(train, station):
    """It is reported in three seconds after it left, whether or not it has come."""
    return arrival(train, station).but(running_s=3)


SINCE = "2026-03-02T13:58:00+08:00"


def outage(stations=""):
    """Of these stations' tablets, or with none of the server."""
    cause = "tablet" if stations else "server"
    doubt = act("supervisor", "doubt_picture", cause=cause, stations=[*stations], since=SINCE)
    return doubt.but(happens=True)


def answers(codes):
    return [act(code, do) for code in codes for do in ("confirm_unchanged", "report_paper_working")]


def restore(backup=0):
    record = act("supervisor", "record_restore", made_at=SINCE, tickets_after=1000)
    return record.but(happens=True, backup=backup)


def screen_ahead(backup=0):
    report = act("supervisor", "report_screen_ahead", post="A", seen_seq=999, tickets_after=1000)
    return report.but(happens=True, backup=backup)


def back_to_preparing(expected, **more):
    return dispatch("return_to_preparing", trains_expected=expected, **WHY, **more)


def states(station, *numbers, tickets_for=""):
    more = {"tickets_for": [*tickets_for]} if tickets_for else {}
    return act(station, "state_paper_number", record_numbers=numbers, **more)


def found_again(train, places, **said):
    """Located after the return, with or without a word about its ticket."""
    return [
        locate(train, at, **said, **more) for at in places for more in ({}, {"retrieved": True})
    ]


def starting_again(codes, *ways):
    return [
        START,
        *read_backs(codes),
        dispatch("confirm_sections_clear", sections=[*map(list, ways)]),
    ]
