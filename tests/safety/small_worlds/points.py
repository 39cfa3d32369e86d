"""Points, from the panel and by hand, and the shunts and trains that run over them."""

from tests.safety import alphabets as a
from tests.safety.acts import act
from tests.safety.ground.rails import WAITING
from tests.safety.ground.state import officer_of
from tests.safety.layouts import crossover, junction, siding, siding_off_a_single_track, two_sidings
from tests.safety.world import World

SIDING, CROSSOVER, JUNCTION = siding("CD"), crossover("CD"), junction("ABC")
AT_D, SHUNT, FOR_Z = ("D up",), a.shunt("1"), a.reverse_points("D", "1")
SHEET, BY_HAND = a.sheet("D", "up", "Z"), a.by_hand("D", "1", "reverse")
GIVE_UP = act("D", "abandon_route_sheet", **a.WHY)
ON_POINTS = {
    "layout": CROSSOVER,
    "trains": ("C-D up",),
    "extents": {"1": {"over": ("1",)}},
    "expected": 1,
}
FOUND_ON_POINTS = [a.locate("1", "C-D up", on_points=["1"]), a.sees("C"), a.sees("D")]
OFF_POINTS = a.orders("1", "order_move", "C")


def work(station, points, step, **seen):
    return act(station, "work_points", points=points, step=step, **seen)


def inspection(checked_with="李四"):
    return act("D", "inspect_points", points="1", position="normal", checked_with=checked_with)


def at_the_siding(name, commands, then=(), layout=SIDING, **more):
    """Train 1 stands at D, with the points locked for Z."""
    return World(name, layout, more.pop("trains", AT_D), commands, then=[*FOR_Z, *then], **more)


WORLDS = [
    World(
        "over_points",
        CROSSOVER,
        AT_D,
        a.blocks("1", "CD") + a.crossings("1") + a.PANEL,
        ends=True,
    ),
    World(
        "shunting",
        SIDING,
        ("D up", "D down"),
        a.shunts("12") + a.for_each("12", "D", "report_arrival") + a.PANEL,
        ends=True,
    ),
    at_the_siding("shunting_from_afar", [SHUNT], trains=("C up",)),
    at_the_siding("shunting_while_stopped", [SHUNT], [act("D", "stop_all")]),
    at_the_siding("shunting_unordered", [SHUNT], read_back_by="C"),
    at_the_siding("shunting_among_people", [SHUNT], [a.leave_for("D up")]),
    at_the_siding("shunt_taken_back", [a.take_back("1", "C"), a.leave_for("D Z")], [SHUNT]),
    at_the_siding(
        "shunting_with_a_ticket",
        [SHUNT, a.leave_for("C up")],
        a.orders("1", "authorise_reverse", "C") + a.ticket("1", "D", "C"),
    ),
    at_the_siding(
        "shunting_past_a_siding",
        [SHUNT, a.leave_for("D Y"), a.sheet("D", "down", "Y")],
        layout=two_sidings("CD"),
    ),
    at_the_siding(
        "shunting_across_an_admission",
        [SHUNT, a.admit("2", "D", "down")],
        layout=siding("CDE"),
        trains=("D up", WAITING),
        zone="CD",
    ),
    World(
        "entering_past_people",
        siding_off_a_single_track(),
        (WAITING,),
        [a.admit("1", "D", "down"), SHEET],
        zone="CD",
    ),
    at_the_siding("setting_the_way_out", [a.sheet("D", "down", "Z", train="1")], [SHUNT]),
    at_the_siding("sent_out_for_nothing", [SHEET, SHUNT]),
    World("beyond_the_terminus", SIDING, AT_D, a.releases("1", "D")),
    World("cranking", SIDING, AT_D, [*BY_HAND, SHUNT], then=[SHEET]),
    World(
        "cranked_badly",
        SIDING,
        AT_D,
        [
            work("D", "1", "confirm", position="normal", gap_mm=1),
            work("D", "1", "confirm", position="reverse", gap_mm=4),
            *BY_HAND[4:],
            SHUNT,
        ],
        then=[SHEET, *BY_HAND[:4]],
    ),
    World(
        "clamped_loosely",
        JUNCTION,
        ("B up",),
        [
            work("B", "1", "clamp", locked=False),
            *a.by_hand("B", "1", "reverse")[5:],
            *a.ticket("1", "B", "E"),
        ],
        then=[a.sheet("B", "up", "E"), *a.by_hand("B", "1", "reverse")[:5]],
    ),
    World(
        "sent_to_crank",
        SIDING,
        (),
        [
            a.sheet("D", "up", "Z", second="张三"),
            a.sheet("D", "up", "Z", leader_grade="attendant"),
        ],
    ),
    World("cranking_under_the_panel", SIDING, (), a.panel("D", "1"), then=[SHEET]),
    World(
        "cranking_in_the_overrun",
        crossover("BCD"),
        ("B up",),
        [a.sheet("D", "up", "C", **of) for of in ({}, {"train": "1"})],
        "one_station_two_sections",
        then=[*a.panel("D", "1", ["unlock"]), *a.ticket("1", "B", "C")],
    ),
    World(
        "two_gangs",
        CROSSOVER,
        (),
        [GIVE_UP, *a.panel("D", "1", ["set_normal"])],
        then=[
            *a.panel("D", "1", ["unlock"]),
            *a.panel("D", "2", ["unlock"]),
            a.sheet("D", "up", "C"),
            a.sheet("D", "down", "C"),
        ],
    ),
    World(
        "cranking_beyond_the_edge",
        crossover("CDE"),
        (),
        [GIVE_UP],
        zone="DE",
        then=[a.sheet("D", "up", "C", track="down")],
        ends=True,
    ),
    World("locked", SIDING, AT_D, [*(each.but(slip=True) for each in a.panel("D", "1")), SHUNT]),
    at_the_siding(
        "unlocking_the_wrong_points",
        [SHUNT, act("D", "operate_points", points="2", operation="unlock", confirm="1")],
    ),
    World(
        "on_points",
        commands=[*OFF_POINTS, inspection(), inspection(officer_of("D")), *a.panel("D", "1")[1:3]],
        then=FOUND_ON_POINTS,
        **ON_POINTS,
    ),
    World(
        "on_misnamed_points",
        commands=[a.locate("1", "C-D up", on_points=["7"]).but(slip=True), *OFF_POINTS],
        then=[a.sees("C")],
        **ON_POINTS,
    ),
    World(
        "on_unlocked_points",
        commands=OFF_POINTS,
        then=[*a.panel("D", "1", ["set_normal"]), *FOUND_ON_POINTS],
        **ON_POINTS,
    ),
    World(
        "on_points_run_through",
        siding("CDE"),
        ("D-E up",),
        a.orders("1", "order_move", "E"),
        extents={"1": {"over": ("1",)}},
        reversed_points="1",
        expected=1,
        then=[
            a.locate("1", "D-E up", on_points=["1"]),
            a.sees("E"),
            a.inspect("D", "1", "reverse"),
        ],
    ),
    World(
        "disturbed_before_the_ticket",
        CROSSOVER,
        ("C up",),
        a.ticket("1", "C", "D"),
        then=[*a.ticket("1", "C", "D")[:3], a.disturbed("D", "1")],
    ),
    World(
        "clamped",
        SIDING,
        AT_D,
        [SHUNT, a.arrival("1", "D"), *(act("D", "remove_clamp", points=name) for name in "12")],
        then=[SHEET, *BY_HAND],
        ends=True,
    ),
    World(
        "flat_junction",
        junction("ABC", flyover=False),
        ("B up", "C down"),
        [*a.ticket("1", "B", "E"), *a.ticket("2", "C", "B")],
        then=a.reverse_points("B", "1"),
    ),
    World(
        "found_under_the_crank",
        commands=a.by_hand("D", "1", "normal"),
        then=[a.sheet("D", "up", "C"), *FOUND_ON_POINTS],
        **ON_POINTS,
    ),
    World(
        "inspecting_under_a_stray",
        CROSSOVER,
        ("D up",),
        [inspection()],
        then=[a.strays("1", "C-D up", **a.across("D up"))],
    ),
    World("inspecting_open_track", CROSSOVER, (), [inspection()]),
    World("leaving_at_a_junction", JUNCTION, ("B up",), a.releases("1", "B"), zone="ABC"),
    World(
        "entering_at_a_junction",
        JUNCTION,
        (WAITING,),
        [a.admit("1", "B", "down", **way) for way in ({}, {"from_": "C"}, {"from_": "E"})],
        zone="AB",
    ),
]
