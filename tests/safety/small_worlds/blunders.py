"""Commands that name nothing, repeat what is done, or give nothing, among ordinary traffic.

With the guard that refuses one of them taken out, the traffic shows whether harm can follow.
"""

from tests.safety import alphabets as a
from tests.safety.acts import act
from tests.safety.layouts import plain, siding
from tests.safety.world import World

THREE, TRAINS = plain("ABC"), ("B up", "A up")
TRAFFIC = [*a.run("1", "B", "C"), *a.run("2", "A", "B")]


def among_traffic(name, blunders, **more):
    return World(name, THREE, TRAINS, [*blunders, *TRAFFIC], **more)


def finding(kind, **about):
    return act("supervisor", "raise_alarm", kind=kind, key=kind, working=1, **about)


WORLDS = [
    among_traffic(
        "unknown_names",
        [
            act("A", "request_block", train="9", to="B"),
            act("A", "request_block", train="2", to="X"),
            a.close("A-C up"),
            a.dispatch("close_place", place="siding:A:Z", order_number="105", **a.WHY),
            a.dispatch("confirm_clear", from_="A", to="C"),
            *a.orders("2", "authorise_reverse", "C"),
            act("A", "operate_points", points="1", operation="lock"),
            act("A", "correct_log_entry", entry="E9", **a.WHY),
            a.dispatch(
                "restrict_speed", from_="A", to="A", speed_kmh=15, order_number="109", **a.WHY
            ),
        ],
    ),
    among_traffic(
        "nothing_to_act_on",
        [
            a.LIFT,
            a.clear_of_points("A-B up", "A"),
            a.dispatch("lift_hold", train="1"),
            act("A", "confirm_unchanged"),
            act("C", "report_ticket_fault", train="1", fault="lost"),
        ],
    ),
    among_traffic(
        "needless",
        [
            *a.orders("2", "authorise_reverse", "B"),
            a.dispatch("change_spacing", spacing="one_section", order_number="106"),
            act(
                "A",
                "add_log_entry",
                train="9",
                side="sending",
                track="up",
                departed_at="2027-01-01T00:00",
            ),
        ],
    ),
    among_traffic(
        "reminders",
        [finding("unanswered", train_id=1), a.close("C up"), a.STOP],
    ),
    among_traffic(
        "checked_twice",
        [finding("section_check", places=[a.name_of("C up")])],
        then=[a.close("C up")],
    ),
    among_traffic(
        "asked_twice",
        [a.reopen("C up").but(unsigned=True), act("dispatcher/2", "countersign")],
        then=[a.close("C up")],
    ),
    World(
        "a_zone_of_one_station",
        plain("ABCD"),
        ("A up",),
        [a.declare("D", "D", 0), *a.run("1", "A", "B")],
        zone="AB",
    ),
    World(
        "unknown_while_preparing",
        siding("CD"),
        ("C up",),
        [
            act("C", "report_platforms", up="1", down=None, sidings={"Z": None}),
            a.states("C", "999").but(slip=True),
            a.sees("C", "1"),
            a.START,
            a.END,
            a.dispatch("restore_signalling", staying=[a.name_of("C up")]),
        ],
        expected=1,
        then=[a.locate("1", "C up"), a.sees("D")],
    ),
]
