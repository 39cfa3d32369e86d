"""Outages, the roll, and restored backups."""

from tests.safety import alphabets as a
from tests.safety.acts import act
from tests.safety.known_faults import FAULTS
from tests.safety.layouts import crossover, plain
from tests.safety.small_worlds.stranded import CLOSE, IN_FORCE, RESCUE, SECTION, TO_B, found
from tests.safety.world import BACKUP, World

TWO, THREE, CROSSOVER, AT_A = plain("AB"), plain("ABC"), crossover("CD"), ("A up",)
IN_THE_CAB = [*a.ticket("1", "A", "B"), a.back_to_preparing(1)]
ON_PAPER = act("A", "report_paper_working")
NAMED_LATE = a.states("A", tickets_for="1").but(slip=True)
STRUCK_OFF = [a.dispatch("remove_train", train="1", retrieved=True, **a.WHY)]

WORLDS = [
    *(world for _, world in FAULTS),
    World(
        "leave_while_out_of_touch",
        TWO,
        AT_A,
        [a.outage("A"), *a.answers("A"), a.leave_for("B up"), a.leave_for(SECTION)],
    ),
    World("points_while_out_of_touch", CROSSOVER, ("C up",), a.panel("D", "1"), then=[a.outage()]),
    World("ending_while_out_of_touch", TWO, (), a.ENDING, then=[a.outage("A")]),
    found(
        "ordered_while_out_of_touch",
        ("B-C up", "A up"),
        a.orders("1", "order_move", "B"),
        [a.close("B-C up"), *IN_FORCE, a.outage("B")],
        THREE,
    ),
    found(
        "rescue_while_out_of_touch",
        (SECTION, "B up"),
        [RESCUE],
        [CLOSE, *IN_FORCE, a.outage("B")],
        THREE,
    ),
    found("paper_while_preparing", (), [a.START, a.ABANDON, a.RESUME], [ON_PAPER]),
    World(
        "on_the_roll",
        TWO,
        AT_A,
        [a.leave_for("B up"), a.remove("1"), a.ABANDON],
        then=[*IN_THE_CAB, a.states("A"), a.states("B")],
    ),
    World(
        "points_before_the_roll",
        CROSSOVER,
        ("C up",),
        [a.sheet("D", "up", "C")],
        then=[*a.ticket("1", "C", "D"), a.back_to_preparing(1), a.states("C"), a.states("D")],
    ),
    found("struck_off_while_ordered", (SECTION,), STRUCK_OFF, [TO_B, NAMED_LATE]),
    found("struck_off_while_rescued", (SECTION, "A up"), STRUCK_OFF, [CLOSE, RESCUE, NAMED_LATE]),
    found("given_up_while_held", AT_A, [a.ABANDON], [a.hold("1")]),
    World("given_up_during_a_stop", TWO, (), [a.ABANDON], then=[a.STOP, a.back_to_preparing(0)]),
    found(
        "given_up_over_a_train",
        (SECTION,),
        [a.ABANDON],
        [CLOSE, *IN_FORCE, a.back_to_preparing(1), a.locate("1", SECTION)],
    ),
    World(
        "ordered_before_the_tickets_are_named",
        THREE,
        ("B up", "A up"),
        [*a.orders("1", "order_move", "B"), a.states("A", tickets_for="2"), a.leave_for("B up")],
        then=[
            *(BACKUP, *a.under_way("1", "B", "C"), *a.ticket("2", "A", "B"), a.restore()),
            *(a.locate("1", "B-C up", retrieved=True), a.locate("2", "A up"), a.sees("B")),
            *(a.states("B"), a.states("C")),
        ],
    ),
]
