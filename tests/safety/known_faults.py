"""Worlds in which the first release's rules lead into danger, each with the hazard that it reaches.

Today's rules must pass the same worlds. `released.py` searches them under the old ones.
"""

from tests.safety import alphabets as a
from tests.safety.ground.rails import WAITING
from tests.safety.layouts import crossover, plain
from tests.safety.world import BACKUP, World

TWO, SINGLE, CROSSOVER = plain("AB"), plain("AB", single=("A-B",)), crossover("CD")
FACING, SECTION = ("A up", "B down"), "A-B up"
TICKET, OPPOSING = a.ticket("1", "A", "B"), a.ticket("2", "B", "A")
UNDER_WAY = a.under_way("1", "A", "B")
ON_THE_SINGLE_TRACK = [*TICKET, "train 1 runs to A-B single", a.departure("1", "A")]
VOID = a.act("A", "void_ticket", train="1", retrieved=True, **a.WHY)
PREPARING_AGAIN = [
    *a.found_again("1", ["A up"]),
    a.locate("2", "B down"),
    a.sees("A", "1"),
    a.sees("A"),
    a.sees("B", None, "2"),
    a.states("A"),
    a.states("A", tickets_for="1"),
    a.states("B"),
    *a.starting_again("AB", "BA"),
]
ON_THE_CROSSOVER = [
    *a.reverse_points("D", "1"),
    *a.reverse_points("D", "2"),
    *a.ticket("1", "C", "D", platform="down"),
    "train 1 runs to C-D up",
    a.departure("1", "C"),
    "train 1 stops on the points in C-D up",
    a.close("C-D up"),
    a.relocate("1", "C-D up", on_points=["1"], retrieved=True),
]
FIRST_TRAIN_THROUGH = [
    *UNDER_WAY,
    "train 1 runs to B up",
    a.arrival("1", "B"),
    *a.releases("1", "B"),
    a.admit("2", "A"),
    "train 2 runs to A up",
    a.arrival("2", "A"),
]

FAULTS = [
    (
        "occupied",
        World(
            "restored_behind_a_train",
            SINGLE,
            FACING,
            [a.restore(), *OPPOSING, *PREPARING_AGAIN],
            then=[BACKUP, *ON_THE_SINGLE_TRACK],
        ),
    ),
    (
        "number_twice",
        World(
            "restored_behind_a_number",
            TWO,
            ("A up",),
            [
                *TICKET[:2],
                *a.found_again("1", ["A up"]),
                *(a.sees("A", "1"), a.sees("B")),
                *(a.states("A"), a.states("B"), a.states("B", "201")),
                *a.starting_again("AB", "AB"),
            ],
            then=[BACKUP, *TICKET[:2], a.restore()],
            given_on_paper=(),
        ),
    ),
    (
        "number_twice",
        World(
            "restored_behind_a_ticket",
            TWO,
            ("A up",),
            [
                *TICKET,
                *a.found_again("1", ["A up"]),
                *(a.sees("A", "1"), a.sees("B"), a.states("A"), a.states("B", "201")),
                *a.starting_again("AB", "AB"),
            ],
            then=[*TICKET[:3], BACKUP, TICKET[3], VOID, a.restore()],
            given_on_paper=(),
        ),
    ),
    (
        "two_authorities",
        World("out_of_touch", SINGLE, FACING, [a.outage("A"), *a.answers("A"), *OPPOSING]),
    ),
    (
        "two_authorities",
        World(
            "ticket_in_the_cab",
            SINGLE,
            FACING,
            [*PREPARING_AGAIN, *OPPOSING],
            then=[*TICKET, a.back_to_preparing(2)],
        ),
    ),
    (
        "occupied",
        World(
            "forgotten_on_return",
            SINGLE,
            FACING,
            [*PREPARING_AGAIN, *OPPOSING],
            then=[*ON_THE_SINGLE_TRACK, a.back_to_preparing(1)],
        ),
    ),
    (
        "occupied",
        World(
            "coupling_fails",
            TWO,
            (SECTION, "A up"),
            [
                a.departure("2", "A"),
                a.coupled("2"),
                *a.orders("2", "order_move", "A"),
                a.arrival("2", "A"),
                a.reopen(SECTION),
                a.dispatch("confirm_clear", from_="A", to="B"),
                *a.ticket("2", "A", "B"),
            ],
            expected=2,
            then=[
                *(a.locate("1", SECTION), a.locate("2", "A up"), a.sees("A", "2"), a.sees("B")),
                *(a.close(SECTION), a.START, *a.read_backs("AB"), a.rescue("2", "1")),
            ],
        ),
    ),
    (
        "occupied",
        World(
            "stalled_on_a_crossover",
            CROSSOVER,
            ("C up", WAITING),
            [
                a.admit("2", "D", "down"),
                a.arrival("2", "D"),
                *a.panel("D", "2"),
                *a.ticket("2", "D", "C"),
            ],
            stalls=True,
            then=ON_THE_CROSSOVER,
        ),
    ),
    (
        "points",
        World(
            "run_through",
            CROSSOVER,
            ("C up",),
            [
                a.relocate("1", "D down"),
                a.RESUME,
                *a.panel("D", "2"),
                *a.ticket("1", "D", "C"),
            ],
            then=[a.strays("1", "D down")],
        ),
    ),
    (
        "occupied",
        World(
            "impossible_arrival",
            SINGLE,
            FACING,
            [a.wrong_train("1", "B"), a.spoken_to("1"), *OPPOSING],
            then=ON_THE_SINGLE_TRACK,
        ),
    ),
    (
        "too_fast",
        World(
            "restricted",
            TWO,
            ("A up", WAITING),
            a.ticket("2", "A", "B"),
            then=[*FIRST_TRAIN_THROUGH, a.restrict("A", "B", 15)],
            speeds=True,
        ),
    ),
    (
        "false_alarm",
        World(
            "lawful_first_train",
            TWO,
            ("A up",),
            [*TICKET, a.departure("1", "A"), a.arrival("1", "B").but(running_s=127)],
            speeds=True,
        ),
    ),
]
