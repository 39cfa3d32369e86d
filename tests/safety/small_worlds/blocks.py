"""Blocks between stations, and the people who work them."""

from tests.safety import alphabets as a
from tests.safety.acts import act
from tests.safety.ground.deed import EARLIER
from tests.safety.ground.rails import WAITING
from tests.safety.layouts import INSTRUMENT, plain
from tests.safety.world import World

TWO, THREE, AT_A = plain("AB"), plain("ABC"), ("A up",)
TICKET = REQUEST, APPROVE, READ_BACK, ISSUE, HAND = a.ticket("1", "A", "B")
AT_B = [*a.under_way("1", "A", "B"), "train 1 runs to B up"]
TOO_FAST = a.arrival("1", "B").but(running_s=60)
SPOKEN_TO = a.dispatch("acknowledge_alarm", train="1")
ON_TO_C, BACK_TO_A = a.ticket("1", "B", "C"), a.ticket("1", "B", "A")
REVERSE = a.orders("1", "authorise_reverse", "A")
ASK, ACCEPT = (act(one, "press_button", toward=other, button="BSA") for one, other in ("AB", "BA"))
SIGNAL = act("A", "clear_signal", toward="B")
FACING, OPPOSING = ("A up", "B down"), a.ticket("2", "B", "A")
FROM_B = [a.START, *a.read_backs("AB"), a.dispatch("confirm_clear", from_="B", to="A"), *OPPOSING]


def approved_by(name, approval, **more):
    return World(name, TWO, AT_A, [REQUEST, approval, READ_BACK, ISSUE, HAND], **more)


def renumber(station, new):
    return act(station, "renumber_train", train="1", new_train=new)


WORLDS = [
    World("following", THREE, ("B up", "A up"), a.blocks("12", "ABC"), ends=True),
    World("one_block", TWO, AT_A, a.blocks("1", "AB"), ends=True),
    World("spaced", THREE, ("C up", "A up"), a.blocks("2", "AB"), "two_sections", ends=True),
    World("opposing", plain("AB", single=("A-B",)), FACING, a.blocks("12", "AB"), ends=True),
    World("behind", TWO, ("A up", "B up"), TICKET),
    World(
        "entering",
        TWO,
        ("A up", WAITING),
        a.blocks("12", "AB") + a.admissions("2", "A") + a.STOPPING,
        ends=True,
    ),
    World("backwards", TWO, ("B up",), a.blocks("1", "AB"), ends=True),
    World(
        "guarded",
        TWO,
        AT_A,
        a.blocks("1", "AB") + a.STOPPING + a.closing("A-B up") + a.people("B up"),
        ends=True,
    ),
    World("stopped_before_the_request", TWO, AT_A, TICKET, then=[a.STOP]),
    World("stopped_before_the_approval", TWO, AT_A, TICKET, then=[REQUEST, a.STOP]),
    World("stopped_before_the_ticket", TWO, AT_A, TICKET, then=[*TICKET[:3], a.STOP]),
    World("closed_before_the_ticket", TWO, AT_A, TICKET, then=[*TICKET[:3], a.close("A-B up")]),
    World("people_at_the_platform", TWO, AT_A, [*TICKET, a.leave_for("A up")]),
    World(
        "reported_out_from_afar",
        THREE,
        AT_A,
        [*TICKET, act("C", "report_off_track", party=1)],
        then=[a.leave_for("A-B up")],
    ),
    World("changing_track", TWO, ("B up",), a.ticket("1", "B", "A", track="down")),
    World(
        "crowding",
        THREE,
        ("A up", "C up"),
        [*TICKET, a.dispatch("change_spacing", spacing="one_section", order_number="106")],
        "two_sections",
    ),
    World(
        "reversing_among_people", TWO, ("B up",), REVERSE + BACK_TO_A, then=[a.leave_for("A-B up")]
    ),
    World(
        "reversing_with_a_ticket",
        THREE,
        ("B up",),
        [*REVERSE, BACK_TO_A[0], a.leave_for("B-C up")],
        then=ON_TO_C,
    ),
    World("asking_beyond_the_zone", THREE, ("B up", "C up"), ON_TO_C, zone="AB"),
    World("leaving", THREE, ("B up",), a.releases("1", "ABC")),
    World("leaving_with_a_ticket", TWO, ("B up",), a.releases("1", "B"), then=REVERSE + BACK_TO_A),
    World(
        "taken_back_the_wrong_way",
        TWO,
        AT_A,
        [a.take_back("1"), act("B", "cancel_admission", train="1", **a.WHY), a.leave_for("B up")],
        then=a.under_way("1", "A", "B"),
    ),
    World(
        "let_in_midway",
        TWO,
        ("B up", WAITING),
        [a.admit("2", "B")],
        then=[*REVERSE, *BACK_TO_A, "train 1 runs to A-B up", a.departure("1", "B")],
    ),
    World(
        "limit_lowered",
        TWO,
        AT_A,
        [ISSUE, HAND, a.restrict("A", "B", 15)],
        then=TICKET[:3],
        speeds=True,
    ),
    World("too_fast", THREE, AT_A, [*ON_TO_C, SPOKEN_TO], then=[*AT_B, TOO_FAST]),
    World(
        "too_fast_at_the_edge",
        TWO,
        AT_A,
        [
            TOO_FAST,
            a.arrival("1", "B", observed_at="2026-03-02T14:05:00+08:00").but(running_s=60),
            SPOKEN_TO,
            *a.releases("1", "B"),
        ],
        then=AT_B,
    ),
    World("renumbering", TWO, FACING, [renumber("A", "2"), renumber("A", "7")]),
    World("renumbering_from_afar", TWO, AT_A, [renumber("B", "7")]),
    World("renumbering_with_a_ticket", TWO, AT_A, [renumber("A", "7")], then=TICKET),
    World("namesake_in_tow", TWO, ("B up", WAITING), [a.admit("2", "A", coupled=["1"])]),
    World("namesake_entering", TWO, ("B up", WAITING), [a.admit("1", "A")], numbers="11"),
    World("wrong_post", TWO, AT_A, [act("A", "resume_working"), *TICKET], then=[a.STOP]),
    approved_by("not_taken_over", a.dispatch("approve_block", train="1", for_station="B")),
    approved_by("off_duty", act("B/2", "approve_block", train="1")),
    approved_by(
        "stale_tap",
        act("B", "approve_block", train="1", block=EARLIER),
        then=[REQUEST, act("A", "cancel_block", train="1", **a.WHY)],
    ),
    World(
        "old_paper",
        TWO,
        AT_A,
        [ISSUE, HAND, act("A", "hand_ticket", train="1", ticket=EARLIER)],
        then=[*TICKET[:4], act("A", "void_ticket", train="1", **a.WHY)],
    ),
    World(
        "relief",
        TWO,
        AT_A,
        [act("B/2", "sign_on"), act("B/2", "sign_on", blocks=["1"])],
        then=TICKET[:2],
    ),
    World(
        "signal_left_clear",
        INSTRUMENT,
        FACING,
        FROM_B,
        before=[ASK, ACCEPT, SIGNAL],
        expected=2,
        then=[
            a.locate("1", "A up"),
            a.locate("2", "B down"),
            a.sees("A", "1"),
            a.sees("B", None, "2"),
        ],
    ),
    World(
        "left_on_the_signal",
        INSTRUMENT,
        FACING,
        FROM_B,
        before=[
            ASK,
            ACCEPT,
            SIGNAL,
            "train 1 runs to A-B single",
            act("A", "track_circuit", toward="B", occupied=True),
        ],
        expected=1,
        then=[a.locate("2", "B down"), a.sees("A"), a.sees("B", None, "2")],
    ),
    World("signal_accepted", INSTRUMENT, FACING, [SIGNAL, *OPPOSING], before=[ASK, ACCEPT]),
    World("signal_asked_for", INSTRUMENT, FACING, [ASK, ACCEPT, SIGNAL], then=OPPOSING),
    World("trespass", TWO, AT_A, [*a.run("1", "A", "B"), a.trespass("B up"), a.OFF_TRACK]),
]
