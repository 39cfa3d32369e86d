"""In and beside closed places: rescues, works trains, trains on points, and moves that pass by."""

from tests.safety import alphabets as a
from tests.safety.acts import act
from tests.safety.ground.rails import GONE, USUAL_KMH
from tests.safety.layouts import crossover, plain, siding, two_sidings
from tests.safety.small_worlds.stranded import CLOSE, IN_FORCE, RESCUE, SECTION, TO_B, found
from tests.safety.world import World

TWO, THREE, SIDING, CROSSOVER = plain("AB"), plain("ABC"), siding("CDE"), crossover("CD")
WORKS, IN_THE_SECTION = a.works("1", "B"), ["train 2 runs to A-B up", a.departure("2", "A")]
COUPLED = [CLOSE, RESCUE, *IN_THE_SECTION, a.coupled("2")]
SHUNT, FOR_Z, BEYOND = a.shunt("1"), a.reverse_points("D", "1"), "D-E down"
STATED = a.clear_of_points(BEYOND, "D")
CROSSED = [*a.reverse_points("D", "1"), *a.reverse_points("D", "2")]
OVER_THE_CROSSOVER = a.ticket("1", "C", "D", platform="down")
LOCKED_FOR_Z = [
    *a.panel("D", "1", ["set_reverse", "lock"]),
    *a.panel("D", "2", ["set_normal", "lock"]),
]
LOCKED_ACROSS = [each for name in "12" for each in a.panel("D", name, ["set_reverse", "lock"])]


def beside_a_failed_train(name, commands, then=(), **more):
    """Train 1 could be shunted to Z, across the closed section that train 2 stands in."""
    located = a.locate("2", BEYOND, on_points=["2"] if more else [])
    opening = [*LOCKED_FOR_Z, located, a.close(BEYOND), a.START, *a.read_backs("CDE"), *then]
    return found(name, ("D up", BEYOND), commands, opening, SIDING, missed="2", **more)


def on_the_crossover(name, others, commands, then=()):
    """Train 1 has stopped on it, on its way to D's down platform."""
    opening = [*LOCKED_ACROSS, a.locate("1", "C-D up", on_points=["1"]), *then]
    stands = {"extents": {"1": {"over": ("1", "2")}}, "missed": "1"}
    return found(name, ("C-D up", *others), commands, opening, CROSSOVER, **stands)


def in_two_sidings(name, trains, commands, then, extents):
    located = [
        a.locate(n, trains[int(n) - 1], on_points=[*each["over"]]) for n, each in extents.items()
    ]
    seen = {at[2:]: str(n) for n, at in enumerate(trains, start=1)}
    sees = act("D", "report_platforms", up=seen.pop("up", None), down=None, sidings=seen)
    opening = [*LOCKED_ACROSS, *located, sees, a.sees("C"), *then]
    return World(
        name,
        two_sidings("CD"),
        trains,
        commands,
        then=opening,
        expected=len(trains),
        extents=extents,
    )


def too_long(*then):
    """Train 1 reaches from the points before D's platform into the section beyond it."""
    located = a.locate("1", "D-E up", on_points=["1"], **a.across("D up"))
    extents = {"1": {"over": ("1",), "tail": ("D up",)}}
    return {"expected": 2, "extents": extents, "then": [located, *then]}


ON_THE_OTHER_SET = a.locate("2", "C-D down", on_points=["2"])
ON_2 = {"2": {"over": ("2",)}}
TO_WORK = [a.close("D Y"), a.START, *a.read_backs("CD")]

WORLDS = [
    World(
        "works",
        TWO,
        ("A up",),
        [
            WORKS,
            a.works("1", "A"),
            *a.closing(SECTION),
            a.departure("1", "A"),
            a.arrival("1", "A").but(slip=True),
            a.leave_for(SECTION),
        ],
    ),
    found("works_at_a_failed_train", ("A up", SECTION), [WORKS], [CLOSE]),
    World(
        "reopened_under_a_works_train",
        plain("AB", single=("A-B",)),
        ("A up", "B down"),
        [a.reopen("A-B single"), *a.ticket("2", "B", "A")],
        then=[a.close("A-B single"), WORKS],
    ),
    found(
        "coupling",
        (SECTION, "A up"),
        [
            a.departure("2", "A"),
            *map(a.coupled, "12"),
            *map(a.uncoupled, "12"),
            TO_B,
            *a.orders("2", "order_move", "AB"),
        ],
        [CLOSE, RESCUE],
    ),
    found(
        "uncoupled_from_afar",
        (SECTION, "A up"),
        [act("C", "report_uncoupled", train="2").but(slip=True), *a.orders("2", "order_move", "A")],
        [*COUPLED, a.sees("A")],
        plain("ABC", kmh=USUAL_KMH | {"coupled": 20}),
        speeds=True,
    ),
    found(
        "uncoupled_while_rescued",
        (SECTION, "A up", "B up"),
        [a.uncoupled("2")],
        [*COUPLED, a.rescue("3", "2")],
    ),
    found(
        "uncoupled_across_the_platform",
        ("B up", "A up"),
        a.orders("2", "order_move", "B"),
        [a.close("B up"), *IN_FORCE, *COUPLED, a.uncoupled("2")],
    ),
    found("rescue_at_an_open_platform", ("B up", "A up"), [RESCUE]),
    found(
        "rescued_from_both_ends",
        ("B up", "A up", "C up"),
        [a.rescue("3", "1")],
        [a.close("B up"), RESCUE],
        THREE,
    ),
    found(
        "rescue_of_the_far_unit",
        ("B up", "A up", "C up"),
        [a.rescue("3", "2")],
        [
            a.close("B up"),
            *IN_FORCE,
            *COUPLED,
            *a.orders("2", "order_move", "B"),
            "train 2 runs to B up",
            a.arrival("2", "B"),
            a.uncoupled("2"),
        ],
        THREE,
    ),
    found(
        "released_while_rescued",
        ("B up", "A up"),
        a.releases("1", "B"),
        [a.close("B up"), *IN_FORCE, RESCUE],
    ),
    found("ordered_in_doubt", (SECTION,), [TO_B], [CLOSE, *IN_FORCE, a.strays("1", SECTION)]),
    found(
        "rescue_across_a_closure",
        ("C-D up", "D down"),
        [RESCUE],
        [*LOCKED_ACROSS, a.close("C-D up"), a.close("C-D down")],
        CROSSOVER,
    ),
    World(
        "set_back_across_a_closure",
        CROSSOVER,
        ("D up",),
        [a.set_back("1")],
        then=[
            *CROSSED,
            *a.ticket("1", "D", "C", track="down"),
            "train 1 runs to C-D down",
            a.departure("1", "D"),
            a.close("C-D up"),
        ],
    ),
    found("rescue_through_another", ("B up", "A up", SECTION), [RESCUE], [a.close("B up")]),
    found(
        "rescue_to_the_platform_past_another",
        ("B up", SECTION, SECTION),
        [RESCUE],
        [a.locate("2", SECTION, order=[*"23"]), a.close("B up")],
    ),
    found(
        "rescue_within_the_section",
        (SECTION, SECTION, SECTION),
        [a.rescue("1", "3")],
        [a.locate("2", SECTION, order=[*"123"]), CLOSE],
    ),
    found(
        "rescue_of_a_stray", (SECTION, "A up"), [RESCUE], [CLOSE, *IN_FORCE, a.strays("1", SECTION)]
    ),
    World(
        "rescue_of_the_wrong_train",
        THREE,
        ("A up", "C up"),
        [RESCUE],
        then=[*a.under_way("1", "A", "B"), a.wrong_train("1", "B"), a.close("B up")],
    ),
    found(
        "rescue_over_the_crossover",
        ("C-D up", "D down", "C-D down"),
        [RESCUE, *a.orders("3", "order_move", "C"), a.leave_for("C-D down")],
        [*LOCKED_ACROSS, a.close("C-D up")],
        CROSSOVER,
    ),
    World(
        "drawn_in_before_another",
        THREE,
        ("B-C up", "A up"),
        a.orders("1", "order_move", "B"),
        expected=2,
        then=[
            *(
                a.locate("1", "B-C up"),
                a.locate("2", "A up"),
                a.sees("A", "2"),
                a.sees("B"),
                a.sees("C"),
            ),
            *(a.close("B-C up"), *a.starting_again("AB", "AB"), *a.under_way("2", "A", "B")),
            a.strays("1", "B-C up", **a.across("B up")),
            a.relocate("1", "B-C up", **a.across("B up")),
        ],
    ),
    on_the_crossover(
        "off_the_crossover",
        ["C-D down"],
        [*a.orders("1", "order_move", "D"), *a.orders("2", "order_move", "C")],
    ),
    on_the_crossover(
        "off_the_crossover_among_people",
        [],
        a.orders("1", "order_move", "D"),
        [a.leave_for("C-D down")],
    ),
    in_two_sidings(
        "ending_on_points",
        ("D up", "D Y"),
        [a.END, a.dispatch("restore_signalling", staying=[a.name_of("D Y")])],
        [a.locate("1", "D up"), *TO_WORK],
        ON_2,
    ),
    World(
        "shunting_beside_a_works_train",
        SIDING,
        ("D up", "E down"),
        [SHUNT, STATED, a.clear_of_points(BEYOND, "C")],
        then=[*FOR_Z, a.close(BEYOND), a.works("2", "D")],
    ),
    beside_a_failed_train(
        "stated_clear_of_an_ordered_train", [STATED, SHUNT], a.orders("2", "order_move", "E")
    ),
    beside_a_failed_train(
        "ordered_across_a_shunt", a.orders("2", "order_move", "D"), [STATED, SHUNT]
    ),
    World(
        "works_across_a_shunt",
        SIDING,
        ("D up", "D down"),
        [a.works("2", "E")],
        then=[*FOR_Z, a.close(BEYOND), STATED, SHUNT],
    ),
    beside_a_failed_train(
        "stated_clear_of_a_stray", [STATED, a.RESUME, SHUNT], [a.strays("2", BEYOND)]
    ),
    beside_a_failed_train(
        "stated_clear_of_a_train_on_points",
        [STATED.but(slip=True), SHUNT],
        extents={"2": {"over": ("2",)}},
    ),
    World(
        "crossing_beside_a_closure",
        CROSSOVER,
        ("C up", "C down"),
        [a.clear_of_points("C-D down", "D"), *OVER_THE_CROSSOVER],
        then=[*CROSSED, a.close("C-D down"), a.works("2", "D")],
    ),
    World(
        "crossing_beside_people",
        CROSSOVER,
        ("C up",),
        [a.clear_of_points("C-D down", "D"), *OVER_THE_CROSSOVER],
        then=[*CROSSED, a.close("C-D down"), a.trespass("C-D down")],
    ),
    found(
        "shunting_at_a_train_on_points",
        ("D up", "D-E up"),
        [SHUNT],
        [
            *LOCKED_FOR_Z,
            a.locate("2", "D-E up", on_points=["1"]),
            a.close("D-E up"),
            *a.starting_again("CDE", "CD"),
        ],
        SIDING,
        missed="2",
        extents={"2": {"over": ("1",)}},
    ),
    found(
        "ordered_at_a_train_on_points",
        ("C-D up", "C-D down"),
        a.orders("1", "order_move", "D"),
        [*LOCKED_ACROSS, a.locate("1", "C-D up", on_points=["1"]), ON_THE_OTHER_SET],
        CROSSOVER,
        missed="12",
        extents={"1": {"over": ("1",)}, **ON_2},
    ),
    found(
        "rescue_at_a_train_on_points",
        ("C-D up", "C-D down", "D down"),
        [a.rescue("3", "1")],
        [*LOCKED_ACROSS, ON_THE_OTHER_SET, a.close("C-D up")],
        CROSSOVER,
        missed="2",
        extents=ON_2,
    ),
    World(
        "longer_than_the_platform",
        crossover("CDE"),
        ("D-E up", "E down"),
        [*a.orders("1", "order_move", "E")],
        **too_long(a.locate("2", "E down"), a.sees("E", None, "2")),
    ),
    World(
        "rescuer_longer_than_the_platform",
        crossover("CDE"),
        ("D-E up", "E up"),
        [a.rescue("1", "2")],
        **too_long(a.locate("2", "E up"), a.close("E up")),
    ),
    World(
        "stated_clear_while_open",
        SIDING,
        ("D up",),
        [STATED, SHUNT],
        then=[*FOR_Z, a.leave_for(BEYOND)],
    ),
    found(
        "found_to_haul_another",
        (SECTION, GONE),
        [a.locate("1", SECTION, coupled=["2"])],
        [TO_B],
        missed="2",
        expected=1,
        extents={"1": {"units": (0, 1)}},
    ),
    World(
        "two_at_a_closed_platform",
        TWO,
        (SECTION, "B up"),
        [a.reopen("B up"), a.withdrawal("1", "B", "arrival"), a.START],
        expected=1,
        then=[
            *(a.locate("1", SECTION), a.sees("B").but(slip=True), TO_B),
            *(a.close("B up"), a.locate("2", "B up"), a.arrival("1", "B").but(slip=True)),
        ],
    ),
]
