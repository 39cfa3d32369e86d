"""Worlds of a few hundred states, in which guards are taken out."""

from tests.safety import worlds as w
from tests.safety.ground import WAITING, Rails
from tests.safety.worlds import World

TWO, THREE = Rails("AB"), Rails("ABC")
AT_D = Rails("CD", points=w.OVER_CROSSOVER)

SMALL = {
    world.name: world
    for world in [
        World("following", THREE, ("B up", "A up"), w.blocks("12", "ABC"), "one_section"),
        World("spaced", THREE, ("C up", "A up"), w.blocks("2", "AB"), "two_sections"),
        World("opposing", Rails("AB", single=("A-B",)), ("A up", "B down"), w.blocks("12", "AB")),
        World(
            "entering",
            TWO,
            ("A up", WAITING),
            w.blocks("12", "AB") + w.admissions("2", "A") + w.STOPPING,
        ),
        World("backwards", TWO, ("B up",), w.blocks("1", "AB")),
        World(
            "guarded",
            TWO,
            ("A up",),
            w.blocks("1", "AB") + w.STOPPING + w.closing("A-B up") + w.people("B up"),
        ),
        World(
            "recalling",
            THREE,
            ("B up", "A up"),
            w.blocks("1", "BC") + w.blocks("2", "AB") + w.set_backs("1", ["C up"]),
        ),
        World(
            "over_points",
            AT_D,
            ("D up",),
            w.blocks("1", "CD") + w.crossings("1") + w.PANEL,
            terminus=w.CROSSOVER,
        ),
        World(
            "shunting",
            Rails("CD", points=w.TO_SIDING),
            ("D up", "D down"),
            w.shunts("12", "D") + w.for_each("12", "D", "report_arrival") + w.PANEL,
            terminus=w.SIDING,
        ),
        World(
            "one_stranded",
            TWO,
            ("A up", "A-B up"),
            w.preparation("12", "AB", ["A up", "A-B up", "B up"]),
            expected=2,
        ),
        World(
            "two_stranded",
            TWO,
            ("A-B up", "A-B up"),
            w.preparation("12", "AB", ["A-B up"]) + w.orders_of_trains("12", "A-B up"),
            expected=2,
        ),
        World(
            "miscounted",
            TWO,
            ("A up", "B up"),
            [
                *w.preparation("12", "AB", ["A up", "B up"]),
                w.act("dispatcher", "correct_count", trains_expected=2, **w.WHY),
            ],
            expected=1,
        ),
    ]
}
