"""The railways that are searched in full where the ground and the record part."""

from functools import partial
from itertools import pairwise

from tests.safety import alphabets as a
from tests.safety import layouts
from tests.safety.acts import act
from tests.safety.ground.deed import AS_GIVEN
from tests.safety.ground.rails import WAITING
from tests.safety.layouts import plain
from tests.safety.world import BACKUP, World

FOUR, SINGLE = plain("ABCD"), plain("ABCD", single=("B-C",))
EACH_ITS_OWN = {
    "line": 45,
    "restricted": 25,
    "turnout": 30,
    "coupled": 20,
    "set_back": 10,
    "shunt": 15,
}
to_the_end = partial(World, ends=True)


def forwards(train, codes, **way):
    """Its blocks from each station to the next, each of which may be given up."""
    found = []
    for sender, receiver in pairwise(codes):
        found += a.run(train, sender, receiver, **way)
        found += [
            act(sender, "void_ticket", train=train, retrieved=True, **a.WHY),
            act(sender, "cancel_block", train=train, **a.WHY),
        ]
    return found


def stopped_at(train, place, **extent):
    """Reported there by anyone, or located there by two people."""
    return [
        a.irregular(train, place, **extent),
        a.relocate(train, place, **extent),
        a.relocate(train, place, retrieved=True, **extent),
    ]


def inspections(station):
    """Points under a train are clamped where they are found."""
    found = [a.inspect(station, name, at) for name in "12" for at in ("normal", "reverse")]
    return [*found, *(act(station, "remove_clamp", points=name) for name in "12")]


def ordered_in(train, codes):
    return [*a.orders(train, "order_move", codes), *a.for_each(train, codes, "report_arrival")]


def failed_in(section, *others):
    """The opening: train 1 is stranded in a closed section, and the order is given."""
    there = dict(zip(others, "23", strict=False))
    return [
        a.locate("1", section),
        *(a.locate(number, at) for at, number in there.items()),
        *(a.sees(code, there.get(f"{code} up"), there.get(f"{code} down")) for code in "ABC"),
        a.close(section),
        a.START,
        *a.read_backs("ABC"),
    ]


def preparing_again(places, seen, tickets):
    """`places` is where each train may be found, and `seen` what each station may see."""
    return [
        *(
            each
            for train, at in places.items()
            for each in a.found_again(train, at, track=at[0].split()[1])
        ),
        *(a.sees(code, *each) for code, sights in seen.items() for each in sights),
        *(a.states(code) for code in seen),
        *(a.states(code, tickets_for=train) for code, train in tickets.items()),
        a.START,
    ]


B_TO_C = ["B up", "B-C single", "C up"]
C_TO_B = ["C down", "B-C single", "B down"]
ACROSS_THE_SINGLE_TRACK = [
    *forwards("1", "BC"),
    *forwards("2", "CB"),
    *ordered_in("1", "C"),
    *ordered_in("2", "B"),
    *preparing_again(
        {"1": B_TO_C, "2": C_TO_B},
        {
            "B": [(up, down) for up in ("1", None) for down in ("2", None)],
            "C": [(up, down) for up in ("1", None) for down in ("2", None)],
        },
        {"B": "1", "C": "2"},
    ),
    *a.read_backs("BC"),
    a.dispatch("confirm_sections_clear", sections=[["B", "C"], ["C", "B"]]),
]

WORLDS = [
    to_the_end(
        "stall_on_a_crossover",
        layouts.crossover("ABCD", kmh=EACH_ITS_OWN),
        ("C up", WAITING, "A up"),
        [
            *forwards("1", "CD", platform="down"),
            *forwards("2", "DC"),
            a.admit("2", "D", "down"),
            a.arrival("2", "D"),
            *a.panel("D", "2"),
            *a.closing("C-D up"),
            *stopped_at("1", "C-D up", on_points=["1"]),
            *stopped_at("1", "C-D up", **a.across("D down")),
            *inspections("D"),
            *ordered_in("1", "CD"),
            *(a.relocate("1", place, retrieved=True) for place in ("C up", "D down")),
            a.irregular("1", "D down"),
            a.RESUME,
        ],
        then=[*a.reverse_points("D", "1")],
        stalls=True,
        speeds=True,
    ),
    to_the_end(
        "stall_in_a_shunt",
        layouts.siding("ABCD", kmh=EACH_ITS_OWN),
        ("D up", "C up", "D down"),
        [
            *(a.shunt("1"), a.shunt("3"), a.take_back("1"), a.take_back("3")),
            *a.for_each("13", "D", "report_arrival"),
            *a.PANEL,
            *stopped_at("1", "D Z", **a.across("D up")),
            *stopped_at("3", "D Z", **a.across("D down")),
            *inspections("D"),
            *a.closing("D Z"),
            *a.orders("13", "order_move", "DZ"),
            *(a.relocate("1", place) for place in ("D Z", "D up")),
            *(a.relocate("3", place) for place in ("D Z", "D down")),
            a.RESUME,
        ],
        stalls=True,
        speeds=True,
    ),
    to_the_end(
        "overrun",
        FOUR,
        ("B up", "A up", "C up"),
        [
            *forwards("1", "BC"),
            *forwards("2", "AB"),
            *forwards("3", "CD"),
            a.strays("1", "B-C up", **a.across("B up")),
            *stopped_at("1", "B-C up", **a.across("B up")),
            *ordered_in("1", "BC"),
            *a.closing("B-C up"),
            *a.set_backs("2", ["B up"]),
            a.arrival("2", "A"),
        ],
        "one_station_two_sections",
    ),
    to_the_end(
        "rescue",
        plain("ABCD", kmh=EACH_ITS_OWN),
        ("B-C up", "B up", "A up"),
        [
            *(a.rescue(train, "1") for train in "23"),
            *a.for_each("23", "BC", "report_departure"),
            *(each(train) for train in "23" for each in (a.coupled, a.uncoupled, a.take_back)),
            *ordered_in("123", "BC"),
            *stopped_at("2", "B-C up")[1:],
            *a.orders_of_trains("21", "B-C up", a.relocate),
            *(a.relocate(train, f"{code} up") for train in "123" for code in "BC"),
            a.RESUME,
            *a.releases("123", "C"),
            a.reopen("B-C up"),
            *(a.dispatch("confirm_clear", from_=one, to=other) for one, other in ("AB", "BC")),
            *forwards("3", "AB"),
        ],
        zone="ABC",
        expected=3,
        speeds=True,
        then=failed_in("B-C up", "B up", "A up"),
    ),
    to_the_end(
        "rescue_at_a_platform",
        FOUR,
        ("C up", "B up", "A up"),
        [
            *a.closing("C up"),
            *a.closing("B-C up"),
            a.rescue("2", "1"),
            *(each("2") for each in (a.coupled, a.uncoupled, a.take_back)),
            *ordered_in("2", "BC"),
            *(a.relocate("1", place) for place in ("B up", "C up", "B-C up")),
            *ordered_in("1", "BC"),
            *stopped_at("2", "C up"),
            a.relocate("2", "B-C up", retrieved=True),
            *a.orders_of_trains("21", "B-C up", a.relocate)[::2],
            a.RESUME,
            *a.releases("12", "C"),
            *forwards("2", "BC"),
            *forwards("3", "AB"),
        ],
        zone="ABC",
    ),
    to_the_end(
        "works_train",
        FOUR,
        ("B up", "A up", "C up"),
        [
            *a.closing("B-C up"),
            a.works("1", "C"),
            a.works("3", "B"),
            a.departure("3", "C"),
            *map(a.take_back, "13"),
            *ordered_in("13", "BC"),
            *stopped_at("1", "B-C up")[1:],
            *stopped_at("1", "C up"),
            a.RESUME,
            *a.people("B-C up"),
            a.rescue("2", "1"),
            a.coupled("2"),
            *ordered_in("2", "B"),
            *forwards("1", "BC"),
            *forwards("2", "AB"),
            a.departure("2", "B"),
            *forwards("3", "CD"),
        ],
    ),
    to_the_end(
        "turning_short",
        layouts.siding("BCDE"),
        ("D up", "C up", "E down"),
        [
            *a.closing("D-E down"),
            a.clear_of_points("D-E down", "D"),
            *a.shunts("1"),
            a.arrival("1", "D"),
            *a.panel("D", "1"),
            *forwards("3", "ED"),
            a.relocate("3", "D-E down", retrieved=True),
            *ordered_in("3", "DE"),
            *stopped_at("3", "D down"),
            a.RESUME,
        ],
    ),
    to_the_end(
        "disturbed_points",
        layouts.crossover("ABCD"),
        ("C up", "D down", "A up"),
        [
            *forwards("1", "CD"),
            *forwards("2", "DC"),
            *(each for name in "12" for each in a.panel("D", name, ["set_normal", "lock"])),
            *(a.disturbed("D", name) for name in "12"),
            *a.closing("C-D up"),
            a.relocate("1", "C-D up", retrieved=True),
            *ordered_in("1", "D"),
        ],
    ),
    to_the_end(
        "people_without_leave",
        FOUR,
        ("B up", "A up", WAITING),
        [
            *forwards("1", "BCD"),
            *forwards("2", "AB"),
            a.admit("3", "A"),
            a.arrival("3", "A"),
            *a.set_backs("1", ["C up", "D up"]),
            a.arrival("1", "B"),
            *map(a.trespass, ("A up", "B up", "B-C up", "C up")),
            a.OFF_TRACK,
        ],
        "one_station_two_sections",
    ),
    to_the_end(
        "speeds",
        layouts.crossover("ABCD", kmh=EACH_ITS_OWN),
        ("C up", "B up", "A up"),
        [
            *forwards("1", "CD", platform="down"),
            *forwards("2", "BCD"),
            *forwards("3", "ABC"),
            *a.panel("D", "1", ["unlock", "set_normal", "lock"]),
            a.restrict("B", "C", 15),
            a.restrict("B", "C", 35),
            a.LIFT,
        ],
        then=[*a.reverse_points("D", "1"), *a.reverse_points("D", "2")],
        speeds=True,
    ),
    to_the_end(
        "wrong_train",
        SINGLE,
        ("B up", "C down", "A up"),
        [
            *forwards("1", "BC"),
            *a.ticket("1", "C", "D")[:1],
            act("C", "cancel_block", train="1", **a.WHY),
            *forwards("2", "CB"),
            a.wrong_train("1", "C"),
            a.spoken_to("1"),
            a.dispatch("confirm_clear", from_="B", to="C"),
            a.withdrawal("1", "C", "arrival"),
            *stopped_at("1", "B-C single"),
            *stopped_at("1", "C up"),
            *a.closing("B-C single"),
            *ordered_in("1", "C"),
            a.RESUME,
        ],
        "one_station_two_sections",
    ),
    to_the_end(
        "holds",
        plain("ABCD", kmh=EACH_ITS_OWN),
        ("B up", "A up", "C up"),
        [
            *forwards("1", "BCD"),
            *forwards("2", "AB"),
            *forwards("3", "CD"),
            *a.releases("13", "D"),
            *a.holding("1"),
            a.arrival("1", "C").but(running_s=60),
            a.spoken_to("1"),
            *a.set_backs("1", ["C up", "D up"]),
            a.arrival("1", "B"),
        ],
        speeds=True,
    ),
    to_the_end(
        "single_platform",
        plain("ABCD", single=("A-B", "B-C"), halts="B"),
        ("A up", "C down", "D down"),
        a.blocks("123", "ABCD") + a.releases("123", "AD"),
    ),
    World(
        "outage",
        SINGLE,
        ("B up", "C down", "A up"),
        [
            *forwards("1", "BC"),
            *forwards("2", "CB"),
            *(a.outage("B"), a.outage()),
            *(act(code, "confirm_unchanged") for code in "ABC"),
        ],
        zone="ABC",
    ),
    to_the_end(
        "paper",
        SINGLE,
        ("B up", "C down"),
        [*ACROSS_THE_SINGLE_TRACK, a.back_to_preparing(2)],
        zone="BC",
        then=[*a.ticket("1", "B", "C")[:4], a.outage("B")],
    ),
    to_the_end(
        "restore",
        SINGLE,
        ("B up", "C down"),
        [*ACROSS_THE_SINGLE_TRACK, a.restore(0), a.restore(1)],
        zone="BC",
        then=[BACKUP, *a.ticket("1", "B", "C"), BACKUP],
    ),
    World(
        "restore_behind_an_order",
        FOUR,
        ("B up", "A up", "D up"),
        [
            *ordered_in("1", "BC"),
            *a.people("B up"),
            *preparing_again(
                {"1": ["B up", "B-C up", "C up"], "2": ["A up", "A-B up", "B up"]},
                {"A": [("2",), ()], "B": [("1",), ("2",), ()], "C": [("1",), ()]},
                {"A": "2", "B": "1"},
            ),
        ],
        zone="ABC",
        then=[BACKUP, *a.under_way("1", "B", "C"), *a.ticket("2", "A", "B"), a.restore()],
    ),
    to_the_end(
        "extension",
        FOUR,
        ("A up", "C up", "D up"),
        [
            *forwards("1", "ABC"),
            *forwards("2", "CD"),
            *a.releases("123", "D"),
            a.extend("D", 2),
            a.locate("2", "C up"),
            a.locate("3", "D up"),
            a.sees("C", "2"),
            a.sees("D", "3"),
            a.START,
            *a.read_backs("ABCD"),
            a.dispatch("confirm_sections_clear", sections=[["B", "C"], ["C", "D"]]),
        ],
        "two_sections",
        zone="AB",
    ),
    World(
        "paper_beside_the_server",
        plain("ABCD", single=("A-B", "B-C", "C-D"), halts="B"),
        ("A up", "C down", "D down"),
        [
            *forwards("1", "AB"),
            *forwards("2", "CB"),
            *forwards("3", "DC"),
            a.outage("A"),
            *a.answers("A"),
        ],
    ),
    World(
        "screen_ahead",
        SINGLE,
        ("B up", "C down"),
        [*forwards("1", "BC"), *forwards("2", "CB"), a.screen_ahead()],
        zone="BC",
        then=[BACKUP],
    ),
    to_the_end(
        "flat_junction",
        layouts.junction("ABC", flyover=False),
        ("B up", "C down", "E down"),
        [
            *forwards("1", "BE"),
            *forwards("1", "BC"),
            *forwards("2", "CBA"),
            *forwards("3", "EB"),
            *a.panel("B", "1"),
            *a.panel("B", "2"),
        ],
    ),
    to_the_end(
        "late_signatures",
        FOUR,
        ("B up", "A up", "D up"),
        [
            *forwards("1", "BC"),
            *forwards("2", "AB"),
            a.close("B-C up"),
            a.reopen("B-C up").but(unsigned=True),
            a.relocate("1", "B-C up", retrieved=True),
            act("dispatcher/2", "countersign", proposal=AS_GIVEN),
            act("dispatcher/2", "withdraw_proposal", proposal=AS_GIVEN),
            *ordered_in("1", "C"),
        ],
    ),
]
