"""The railways that are searched in full: each has three trains and at least four stations."""

from functools import partial

from tests.safety import alphabets as a
from tests.safety import doubt_worlds, layouts
from tests.safety.acts import act
from tests.safety.ground.deed import AS_GIVEN
from tests.safety.ground.rails import WAITING
from tests.safety.layouts import plain
from tests.safety.world import World

ALL, FOUR = "123", plain("ABCD")
PLAIN = a.blocks(ALL, "ABCDE") + a.admissions(ALL, "AB") + a.releases(ALL, "DE")
to_the_end = partial(World, ends=True)


def _located_again(train, places):
    return [a.relocate(train, at, retrieved=back) for at in places for back in (False, True)]


WORLDS = [
    *(
        to_the_end(spacing, plain("ABCDE"), ("B up", "A up", WAITING), PLAIN, spacing)
        for spacing in ("one_section", "one_station_two_sections", "two_sections")
    ),
    to_the_end(
        "reverse",
        FOUR,
        ("D up", "B up", "A up"),
        a.blocks(ALL, "ABCD") + a.orders(ALL, "authorise_reverse", "ABC") + a.releases(ALL, "D"),
        "one_station_two_sections",
    ),
    to_the_end(
        "single_track",
        plain("ABCD", single=("B-C", "C-D")),
        ("B up", "A up", "D down"),
        a.blocks(ALL, "ABCD") + a.releases(ALL, "AD"),
        "one_station_two_sections",
    ),
    to_the_end(
        "siding",
        layouts.siding("ABCD"),
        ("D up", "C up", "D down"),
        a.blocks(ALL, "CD") + a.shunts(ALL) + a.releases(ALL, "D") + a.PANEL + a.panel_for("1"),
    ),
    to_the_end(
        "crossover",
        layouts.crossover("ABCD"),
        ("D up", "C up", "B up"),
        a.blocks(ALL, "CD") + a.blocks("3", "BC") + a.crossings(ALL) + a.PANEL,
    ),
    to_the_end(
        "junction",
        layouts.junction("ABC"),
        ("B up", "A up", "C up"),
        [
            *a.blocks("12", "ABC"),
            *a.blocks("12", "BE"),
            *a.releases(ALL, "CE"),
            *a.panel("B", "1"),
            *a.panel("B", "1", train="2"),
        ],
        "two_sections",
    ),
    to_the_end(
        "by_hand",
        layouts.siding("ABCD"),
        ("D up", "C up", "B up"),
        [
            *a.blocks("2", "CD"),
            *a.shunts("12"),
            *a.for_each("1", "D", "report_arrival"),
            *(
                a.sheet("D", track, "Z", **of)
                for track in ("up", "down")
                for of in ({}, {"train": "1"})
            ),
            *a.by_hand("D", "1", "reverse"),
            *a.by_hand("D", "2", "reverse")[1:-1],
            act("D", "work_points", points="1", step="confirm", position="normal", gap_mm=1),
            act("D", "work_points", points="1", step="confirm", position="reverse", gap_mm=4),
            act("D", "abandon_route_sheet", sheet=AS_GIVEN, **a.WHY),
            *(
                a.dispatch("restore_signalling", staying=clamps)
                for clamps in (["D:1"], ["D:2"], ["D:1", "D:2"])
            ),
        ],
    ),
    to_the_end(
        "loop",
        plain("ABCD", loop=True),
        ("C up", "B up", "A up"),
        a.blocks(ALL, "ABCDA")
        + [
            a.dispatch("change_spacing", spacing=each, order_number="106")
            for each in ("one_section", "two_sections")
        ],
        "two_sections",
    ),
    to_the_end(
        "set_back",
        FOUR,
        ("C up", "B up", "A up"),
        a.blocks(ALL, "ABCD") + a.releases(ALL, "D") + a.set_backs(ALL, ["B up", "C up", "D up"]),
    ),
    to_the_end(
        "protection",
        FOUR,
        ("C up", "A up", WAITING),
        a.blocks(ALL, "ABCD")
        + a.admissions("3", "A")
        + a.releases(ALL, "D")
        + a.STOPPING
        + a.closing("B-C up")
        + a.people("B up"),
        "two_sections",
    ),
    to_the_end(
        "mistaken_reports",
        FOUR,
        ("B up", "A up", "D up"),
        [
            *a.blocks("1", "BC"),
            *a.blocks("2", "AB"),
            a.departure("1", "B").but(slip=True),
            *(a.arrival("1", code).but(slip=True) for code in "BC"),
            *(a.withdrawal("1", code, each) for code in "BC" for each in ("departure", "arrival")),
            *_located_again("1", ["B up", "B-C up", "C up"]),
            *a.closing("B-C up"),
            *a.orders("1", "order_move", "C"),
            a.set_back("1"),
            a.take_back("1"),
            *a.set_backs("2", ["B up"]),
            *a.people("C up"),
        ],
    ),
    to_the_end(
        "irregular_moves",
        FOUR,
        ("C up", "B up", "A up"),
        [
            *a.blocks(ALL, "ABCD"),
            *a.releases(ALL, "D"),
            *(a.strays("2", place) for place in ("B up", "C up")),
            *_located_again("2", ["B up", "C up"]),
            a.RESUME,
        ],
        "one_station_two_sections",
    ),
    to_the_end(
        "stranded",
        FOUR,
        ("B-C up", "B-C up", "A-B up"),
        a.preparation(ALL, "ABCD", ["A-B up", "B-C up", "A up", "B up", "C up"])
        + a.closing("B-C up")
        + a.orders_of_trains("12", "B-C up")
        + a.orders_of_trains("12", "B-C up", a.relocate)
        + a.orders_of_trains("32", "B-C up", a.relocate)
        + [a.rescue("3", "1"), a.departure("3", "B"), a.coupled("3")]
        + [a.relocate("3", "B-C up", order=[*each]) for each in ("31", "312")],
        expected=3,
    ),
    *doubt_worlds.WORLDS,
]
