"""Trains that the failure left in a section: found, ordered to a platform, or rescued."""

from tests.safety import alphabets as a
from tests.safety.acts import act
from tests.safety.layouts import plain
from tests.safety.world import World

TWO, THREE, SECTION = plain("AB"), plain("ABC"), "A-B up"
TO_A, TO_B = a.orders("1", "order_move", "AB")
CLOSE, RESCUE = a.close(SECTION), a.rescue("2", "1")
IN_FORCE = [a.START, *a.read_backs("AB")]
ENDING_CLOSED = [a.END, a.dispatch("restore_signalling", staying=[a.name_of(SECTION)])]


def found(name, trains, commands, then=(), layout=TWO, missed="", **more):
    """Every train but those `missed` is located, and every station has reported."""
    there = {at: str(number) for number, at in enumerate(trains, start=1)}
    located = [(str(n), at) for n, at in enumerate(trains, start=1) if str(n) not in missed]
    opening = [a.locate(*each) for each in located]
    for code in layout.rails.stations:
        opening.append(a.sees(code, there.get(f"{code} up"), there.get(f"{code} down")))
    more.setdefault("expected", len(trains))
    return World(name, layout, trains, commands, then=[*opening, *then], **more)


WORLDS = [
    World(
        "one_stranded",
        TWO,
        ("A up", SECTION),
        a.preparation("12", "AB", ["A up", SECTION, "B up"]),
        expected=2,
        ends=True,
    ),
    World(
        "two_stranded",
        TWO,
        (SECTION, SECTION),
        a.preparation("12", "AB", [SECTION]) + a.orders_of_trains("12", SECTION),
        expected=2,
        ends=True,
    ),
    World(
        "miscounted",
        TWO,
        ("A up", "B up"),
        [
            *a.preparation("12", "AB", ["A up", "B up"]),
            a.dispatch("correct_count", trains_expected=2, **a.WHY),
        ],
        expected=1,
        ends=True,
    ),
    World(
        "counted_outside_the_zone",
        THREE,
        ("C up", SECTION),
        [a.locate("1", "C up"), a.START],
        zone="AB",
        expected=1,
        then=[a.sees("A"), a.sees("B")],
    ),
    found("stranded_alone", (SECTION,), [TO_A, TO_B, a.START, a.ABANDON, a.leave_for(SECTION)]),
    found("ordered_while_held", (SECTION,), [TO_B, *a.holding("1")]),
    found("ordered_too_far", ("B-C up",), [TO_A], layout=THREE),
    found("ordered_to_an_uncounted_train", (SECTION, "B up"), [TO_B], missed="2", expected=1),
    found("ordered_before_all_are_found", (SECTION, SECTION), [TO_B], missed="2"),
    found(
        "ordered_and_mistaken",
        (SECTION,),
        [a.locate("1", "A up").but(slip=True), a.remove("1"), a.leave_for("B up")],
        [TO_B],
    ),
    found(
        "queue_misheard",
        (SECTION, SECTION),
        [a.locate("2", SECTION, order=[*"212"]).but(slip=True), *a.orders("2", "order_move", "A")],
    ),
    World(
        "found_in_the_way",
        TWO,
        (SECTION, "B up"),
        [a.reopen("B up")],
        expected=1,
        then=[
            a.locate("1", SECTION),
            a.sees("B").but(slip=True),
            TO_B,
            a.close("B up"),
            a.locate("2", "B up"),
        ],
    ),
    World("ordered_on", TWO, ("A up",), [TO_B], then=[*a.under_way("1", "A", "B"), a.STOP]),
    found(
        "failed",
        (SECTION,),
        [
            a.reopen(SECTION),
            a.dispatch("confirm_clear", from_="A", to="B"),
            act("A", "renumber_train", train="1", new_train="7"),
            *ENDING_CLOSED,
        ],
        [CLOSE, *IN_FORCE],
    ),
    found(
        "taken_for_the_train_at_the_platform",
        (SECTION, "B up"),
        [a.relocate("1", "B up").but(slip=True), *ENDING_CLOSED],
        [CLOSE, *IN_FORCE],
    ),
    found("rescue", (SECTION, "A up"), [CLOSE, RESCUE, TO_B]),
    found(
        "rescue_among_people",
        (SECTION, "A up"),
        [RESCUE, *map(a.leave_for, (SECTION, "A up"))],
        [CLOSE],
    ),
    found(
        "rescue_from_both_ends", (SECTION, "A up", "B up"), [RESCUE, a.rescue("3", "1")], [CLOSE]
    ),
    found("rescue_on_the_other_track", (SECTION, "A down"), [RESCUE], [CLOSE]),
    found(
        "rescue_past_another",
        (SECTION, SECTION, "B up"),
        [a.rescue("3", "1")],
        [a.locate("1", SECTION, order=[*"12"]), CLOSE],
    ),
    found(
        "rescue_before_all_are_found",
        (SECTION, SECTION, "B up"),
        [a.rescue("3", "1")],
        [CLOSE],
        missed="2",
    ),
    found(
        "rescue_in_doubt", (SECTION, "A up"), [RESCUE], [CLOSE, *IN_FORCE, a.strays("2", "A up")]
    ),
    found(
        "rescue_with_a_ticket",
        (SECTION, "B up"),
        [RESCUE, a.leave_for("C up")],
        [
            CLOSE,
            a.START,
            *a.read_backs("BC"),
            a.dispatch("confirm_clear", from_="B", to="C"),
            *a.ticket("2", "B", "C"),
        ],
        THREE,
    ),
    found(
        "rescue_mistaken",
        (SECTION, "A up"),
        [a.relocate("1", "B up").but(slip=True), *a.releases("1", "B")],
        [CLOSE, *IN_FORCE, RESCUE],
    ),
    found("rescue_struck_out", (SECTION, "A up"), [a.remove("1")], [CLOSE, RESCUE]),
]
