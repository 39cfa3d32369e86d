"""False reports, irregular moves, and the exceptions that put them right."""

from tests.safety import alphabets as a
from tests.safety.acts import act
from tests.safety.ground.rails import WAITING
from tests.safety.layouts import plain
from tests.safety.world import World

TWO, THREE, AT_A = plain("AB"), plain("ABC"), ("A up",)
TICKET, UNDER_WAY = a.ticket("1", "A", "B"), a.under_way("1", "A", "B")
NOT_LEFT, NOT_IN = a.departure("1", "A").but(slip=True), a.arrival("1", "B").but(slip=True)
ROLLS = a.strays("1", "B up")
SIGN = act("dispatcher/2", "countersign")
AT_THE_PLATFORM = [a.leave_for("B up")]


def asked(what):
    return what.but(unsigned=True)


def located_again(place):
    return [a.relocate("1", place), a.relocate("1", place, retrieved=True)]


WORLDS = [
    World(
        "recalling",
        THREE,
        ("B up", "A up"),
        a.blocks("1", "BC") + a.blocks("2", "AB") + a.set_backs("1", ["C up"]),
        ends=True,
    ),
    World(
        "set_back_taken_back",
        TWO,
        AT_A,
        [a.take_back("1"), *AT_THE_PLATFORM],
        then=[*UNDER_WAY, a.set_back("1")],
    ),
    World(
        "departure_withdrawn",
        TWO,
        AT_A,
        located_again("A up") + AT_THE_PLATFORM,
        then=[*TICKET, NOT_LEFT, a.withdrawal("1", "A", "departure")],
    ),
    World(
        "set_back_never_arrived",
        TWO,
        AT_A,
        located_again("A-B up") + AT_THE_PLATFORM,
        then=[
            *UNDER_WAY,
            a.set_back("1"),
            a.arrival("1", "A").but(slip=True),
            a.withdrawal("1", "A", "arrival"),
        ],
    ),
    World(
        "arrival_withdrawn",
        TWO,
        AT_A,
        [a.remove("1"), *located_again("A-B up"), *AT_THE_PLATFORM],
        then=[*UNDER_WAY, NOT_IN, a.withdrawal("1", "B", "arrival")],
    ),
    World(
        "two_false_reports",
        TWO,
        ("A up", WAITING),
        [a.withdrawal("1", "A", "departure"), a.irregular("1", "A up"), a.admit("2", "A")],
        then=[*TICKET, NOT_LEFT, NOT_IN],
    ),
    World(
        "set_back_in_doubt",
        TWO,
        AT_A,
        [a.set_back("1")],
        then=[*UNDER_WAY, a.withdrawal("1", "A", "departure")],
    ),
    World(
        "rolling",
        TWO,
        ("B up", WAITING),
        [
            a.relocate("1", "B up"),
            a.RESUME,
            a.admit("2", "A"),
            *a.releases("1", "B"),
            *AT_THE_PLATFORM,
        ],
        then=[ROLLS],
    ),
    World(
        "in_doubt_at_the_end",
        TWO,
        (WAITING,),
        a.ENDING,
        then=[
            a.admit("1", "A"),
            "train 1 runs to A up",
            a.arrival("1", "A"),
            a.withdrawal("1", "A", "arrival"),
        ],
    ),
    World("held_at_the_end", TWO, AT_A, a.holding("1"), ends=True),
    World(
        "wrong_train_withdrawn",
        TWO,
        AT_A,
        [a.dispatch("confirm_clear", from_="A", to="B")],
        then=[*UNDER_WAY, a.wrong_train("1", "B"), a.withdrawal("1", "B", "arrival")],
    ),
    World(
        "rolling_where_closed", TWO, ("B up",), [a.reopen("B up")], then=[ROLLS, a.close("B up")]
    ),
    World(
        "reversing_in_doubt",
        TWO,
        ("B up",),
        a.orders("1", "authorise_reverse", "A") + a.ticket("1", "B", "A"),
        then=[ROLLS],
    ),
    World(
        "rolling_beyond_the_count",
        THREE,
        ("C up", "A-B up"),
        a.orders("2", "order_move", "B"),
        expected=1,
        then=[a.locate("2", "A-B up"), a.sees("B"), a.strays("1", "C up")],
    ),
    World(
        "misplaced",
        THREE,
        ("B up", "A up"),
        [a.relocate("1", "C up").but(slip=True), *a.ticket("2", "A", "B")],
    ),
    World("struck_out", TWO, ("B up", "A up"), [a.remove("1"), *a.ticket("2", "A", "B")]),
    World(
        "signing",
        THREE,
        AT_A,
        [SIGN, a.dispatch("countersign"), act("B", "countersign"), act("C", "countersign")],
        zone="AB",
        then=[a.close("B up"), asked(a.reopen("B up"))],
    ),
    World(
        "signing_one_of_two",
        TWO,
        AT_A,
        [SIGN, *TICKET],
        then=[
            a.close("B up"),
            a.close("B down"),
            asked(a.reopen("B up")),
            asked(a.reopen("B down")),
        ],
    ),
    World(
        "signing_late",
        THREE,
        ("C up", "A up"),
        [SIGN, a.RESUME, *a.ticket("2", "A", "B")],
        then=[a.strays("1", "C up"), asked(a.relocate("1", "C up")), ROLLS],
    ),
    World(
        "people_before_a_false_arrival",
        TWO,
        AT_A,
        [a.withdrawal("1", "B", "arrival"), *a.people("B up"), a.close("B up")],
        then=[*UNDER_WAY, NOT_IN],
    ),
]
