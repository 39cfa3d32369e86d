"""The ticket in the hands of platform staff, and a driver with a phone."""

from tests.safety import alphabets as a
from tests.safety.acts import DRIVER, act
from tests.safety.ground.rails import WAITING
from tests.safety.layouts import plain
from tests.safety.world import World

TWO, AT_A, READS_BACK = plain("AB"), ("A up",), ("driver_reads_back",)
RUN = a.run("1", "A", "B")
TO_THE_READ_BACK, (ISSUE, HAND) = RUN[:3], RUN[3:5]
PAPER = {"train": "1", "ticket": "T1-1"}
CHECK = act("A/platform", "check_ticket", from_="A", to="B", **PAPER)
FORGED = act("A/platform", "check_ticket", from_="A", to="B", train="1")
WRITTEN, HANDED = (each.but(by="A/platform") for each in (ISSUE, HAND))


def heard(train):
    return a.dispatch("record_driver_read_back", train=train, order_number="101")


WORLDS = [
    World("written_on_the_platform", TWO, AT_A, [WRITTEN, HAND], then=TO_THE_READ_BACK),
    World(
        "handed_on_the_platform",
        TWO,
        AT_A,
        [WRITTEN, CHECK, FORGED, HANDED, a.STOP, a.close("A-B up")],
        then=TO_THE_READ_BACK,
        settings=("platform_issues",),
    ),
    World(
        "briefing",
        TWO,
        (WAITING,),
        [*a.admissions("1", "A"), heard("1"), *a.blocks("1", "AB")],
        settings=READS_BACK,
        ends=True,
    ),
    World(
        "phone_on_another_train",
        TWO,
        ("A up", "B down"),
        [
            *(act("driver", "take_train", train=train) for train in "12"),
            a.dispatch("confirm_driver", train="2", driver=DRIVER),
            act("driver", "read_order_back", order_number="101"),
            ISSUE,
        ],
        then=TO_THE_READ_BACK,
        settings=READS_BACK,
        phone="2",
    ),
    World(
        "paper_in_the_hand",
        TWO,
        AT_A,
        [
            act("A", "print_ticket", train="1"),
            act("A/platform", "print_ticket", train="1", medium="tablet"),
            act("A/platform", "fetch_ticket", train="1"),
            act("B/platform", "collect_ticket", **PAPER),
            a.close("A-B up"),
            *RUN[4:],
        ],
        then=RUN[:4],
    ),
]
