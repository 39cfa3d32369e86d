"""Workings: their orders, their neighbours, their extensions, their end, and the way from paper."""

from tests.safety import alphabets as a
from tests.safety.acts import act
from tests.safety.ground.rails import WAITING
from tests.safety.layouts import plain
from tests.safety.world import World

TWO, THREE, FOUR, FIVE = plain("AB"), plain("ABC"), plain("ABCD"), plain("ABCDE")
AT_A, TICKET = ("A up",), a.ticket("1", "A", "B")
CONFIRM = a.dispatch("confirm_clear", from_="A", to="B")
SECOND = a.declare("D", "E", 0)
SECOND_IN_FORCE = [SECOND, a.sees("D"), a.sees("E"), a.START, *a.read_backs("DE")]
ASTRAY = a.strays("1", "D up")
AFTER_PAPER = [
    a.dispatch("return_to_preparing", trains_expected=1, **a.WHY),
    a.locate("1", "A up"),
    a.sees("A", "1"),
    a.sees("B"),
    act("A", "state_paper_number", record_numbers=[]).but(slip=True),
]
ONE_MORE_NUMBER = [a.START, *a.read_backs("AB"), CONFIRM, *TICKET[:2]]


def stated(*numbers):
    return act("B", "state_paper_number", record_numbers=numbers).but(slip=True)


def back_to_preparing(expected):
    return a.dispatch("return_to_preparing", working=1, trains_expected=expected, **a.WHY)


WORLDS = [
    World("too_early", TWO, ("A up", WAITING), [a.admit("2", "A")], expected=1),
    World("too_late", TWO, AT_A, TICKET, then=[a.END]),
    World("unannounced", TWO, (), [a.RESTORE]),
    World(
        "one_station_not_asked",
        TWO,
        (),
        [a.dispatch("restore_signalling", stations=[*codes]) for codes in ("A", "AB")],
        then=[a.END],
    ),
    World(
        "order_not_taken_ahead",
        TWO,
        ("A up", WAITING),
        [*TICKET, a.admit("2", "B", "down"), *a.read_backs("B"), *a.read_backs("B", "110")],
        read_back_by="A",
    ),
    World("order_not_taken_behind", TWO, AT_A, TICKET + a.read_backs("A"), read_back_by="B"),
    World("first_train", TWO, AT_A, [CONFIRM, *TICKET], confirmed=False),
    World("abandoned_over_people", TWO, (), [a.ABANDON, *a.people("A-B up")], expected=0),
    World(
        "a_second_failure", FOUR, (), [a.declare("B", "D", 0), a.declare("C", "D", 0)], zone="AB"
    ),
    World("extending_to_another", FIVE, (), [a.extend("C", working=1)], zone="AB", then=[SECOND]),
    World("extending_twice", FOUR, (), [a.extend("D", working=1)], zone="AB", then=[a.extend("C")]),
    World(
        "extending_the_new_part",
        FOUR,
        (),
        [a.extend("D", working=2), a.ABANDON],
        zone="AB",
        then=[a.extend("C"), a.leave_for("B-C up")],
    ),
    World(
        "entering_from_the_new_part",
        THREE,
        (WAITING, "A-B up"),
        [a.admit("1", "B")],
        zone="BC",
        then=[a.extend("A")],
    ),
    World("ending_while_extending", THREE, (), a.ENDING, zone="AB", then=[a.extend("C")]),
    World(
        "paper_while_extending",
        THREE,
        ("A up", WAITING),
        [
            back_to_preparing(1),
            a.dispatch("start_block", working=2, order_number="101"),
            *a.read_backs("A"),
            a.admit("2", "A"),
        ],
        zone="AB",
        then=[a.extend("C"), a.sees("C")],
    ),
    World(
        "namesake_in_another_zone",
        FIVE,
        ("A up", "D up"),
        [a.locate("1", "D up")],
        zone="AB",
        numbers="11",
        then=[SECOND],
    ),
    World(
        "two_zones_stopped",
        FIVE,
        (WAITING,),
        [a.RESUME, a.dispatch("resume_working", working=1), a.admit("1", "A")],
        zone="AB",
        then=[*SECOND_IN_FORCE, a.STOP, act("D", "stop_all")],
    ),
    World("astray_in_a_new_zone", FIVE, ("B up",), [a.ABANDON], zone="AB", then=[SECOND, ASTRAY]),
    World(
        "astray_in_an_ending_zone",
        FIVE,
        ("B up",),
        [a.RESTORE],
        zone="AB",
        then=[*SECOND_IN_FORCE, a.dispatch("end_block", working=2, order_number="102"), ASTRAY],
    ),
    World(
        "astray_in_another_zone",
        FIVE,
        ("B up", WAITING),
        [back_to_preparing(0), a.dispatch("resume_working", working=2), a.admit("2", "D")],
        zone="AB",
        then=[*SECOND_IN_FORCE, ASTRAY],
    ),
    World(
        "back_from_paper",
        TWO,
        AT_A,
        [stated("201"), *ONE_MORE_NUMBER],
        then=AFTER_PAPER,
        given_on_paper=("201",),
    ),
    World(
        "two_paper_numbers",
        TWO,
        AT_A,
        [stated("202"), stated("202", "201"), *ONE_MORE_NUMBER],
        then=AFTER_PAPER,
        given_on_paper=("201", "202"),
    ),
    World(
        "an_old_paper_number",
        TWO,
        AT_A,
        [stated("201"), stated("202"), *ONE_MORE_NUMBER],
        then=[*[*TICKET[:2], act("A", "cancel_block", train="1", **a.WHY)] * 2, *AFTER_PAPER],
        given_on_paper=(),
    ),
]
