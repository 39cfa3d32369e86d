"""The edge of a zone: a train that backs out over it, and a zone that grows."""

from tests.safety import alphabets as a
from tests.safety.ground.rails import WAITING
from tests.safety.layouts import crossover, junction, plain, siding
from tests.safety.world import World

THREE, SIDING, JUNCTION = plain("ABC"), siding("CDE"), junction("ABC")
BACK_OUT, TICKET = a.orders("1", "authorise_reverse", "A"), a.ticket("1", "A", "B")
OUT_TO_E, FOR_Z = a.orders("1", "authorise_reverse", "E"), a.reverse_points("D", "1")
FLAT_JUNCTION, TO_THE_BRANCH = junction("ABC", flyover=False), a.ticket("1", "B", "E")


def at_the_edge(name, commands, then=(), trains=("B up",), **more):
    return World(name, THREE, trains, commands, zone="BC", then=[*then], **more)


def after_a_closure(name, layout, train, closed, zone, commands):
    """An earlier working, over the whole line, has left a section closed."""
    inside = {} if train == WAITING else {train[0]: "1"}
    earlier = [
        a.declare(layout.rails.stations[0], layout.rails.stations[-1], len(inside)),
        *(a.locate("1", train) for _ in inside),
        *(a.sees(code, inside.get(code)) for code in layout.rails.stations),
        *(a.START, a.close(closed), a.END),
        a.dispatch("restore_signalling", staying=[a.name_of(closed)]),
    ]
    return World(name, layout, (train,), commands, before=earlier, zone=zone)


WORLDS = [
    at_the_edge(
        "backing_out",
        [*BACK_OUT, *a.people("B up"), *a.STOPPING, a.take_back("1"), *a.releases("1", "B")],
        ends=True,
    ),
    at_the_edge("backing_at_an_admission", [a.admit("2", "B")], BACK_OUT, ("B up", WAITING)),
    at_the_edge("backing_while_extending", [a.extend("A"), a.leave_for("A-B up")], BACK_OUT),
    at_the_edge("backing_into_the_new_part", BACK_OUT, [a.extend("A")], ("B up", "A-B up")),
    at_the_edge(
        "backing_from_a_rescue",
        [a.rescue("2", "1")],
        [*BACK_OUT, a.close("B up")],
        ("B up", "C up"),
    ),
    at_the_edge(
        "astray_in_the_approach",
        [a.RESUME, a.admit("2", "B")],
        [a.strays("1", "A-B up")],
        ("A up", WAITING),
    ),
    at_the_edge("backing_during_a_stop", BACK_OUT, [a.act("B", "stop_all")]),
    World(
        "backing_over_the_crossover",
        crossover("CDE"),
        ("D down",),
        [a.dispatch("authorise_reverse", train="1", to="C", track="up", order_number="103")],
        zone="DE",
        then=[*a.reverse_points("D", "1"), *a.reverse_points("D", "2"), a.trespass("C-D down")],
    ),
    after_a_closure(
        "entering_through_a_closure", THREE, WAITING, "A-B up", "BC", [a.admit("1", "B")]
    ),
    after_a_closure(
        "shunting_across_a_closure", SIDING, "D up", "D-E down", "CD", [*FOR_Z, a.shunt("1")]
    ),
    at_the_edge("people_in_the_approach", a.ENDING, [a.trespass("A-B up")]),
    World(
        "backing_across_a_shunt",
        SIDING,
        ("D down", "D up"),
        [*OUT_TO_E, a.shunt("2"), *a.panel("D", "2", ["unlock"])],
        zone="CD",
        then=FOR_Z,
    ),
    World(
        "backing_both_ways",
        JUNCTION,
        ("B down",),
        [*a.orders("1", "authorise_reverse", "C"), a.leave_for("B down")],
        zone="ABC",
        then=[*a.reverse_points("B", "2"), *OUT_TO_E],
    ),
    World(
        "extending_over_a_shunt",
        SIDING,
        ("D up", "E down"),
        [
            a.extend("E", 1),
            *(a.locate("2", "E down"), a.sees("E", None, "2")),
            *a.starting_again("DE", "ED"),
            *a.ticket("2", "E", "D"),
        ],
        zone="CD",
        then=[*FOR_Z, a.shunt("1")],
    ),
    World(
        "spacing_in_the_new_part",
        THREE,
        ("A up", "C up"),
        [*TICKET, a.locate("2", "C up"), a.sees("C", "2"), a.START, *a.read_backs("A")],
        "two_sections",
        zone="AB",
        then=[*TICKET[:3], a.extend("C", 1)],
    ),
    World(
        "spacing_found_taken",
        THREE,
        ("A up", "C up"),
        TICKET,
        "two_sections",
        zone="AB",
        then=[
            *(*TICKET[:3], a.extend("C", 1), a.locate("2", "C up"), a.sees("C", "2")),
            *(a.START, *a.read_backs("A")),
        ],
    ),
    World(
        "entering_towards_the_new_part",
        JUNCTION,
        (WAITING, "E up"),
        [a.admit("1", "B")],
        "two_sections",
        zone="BC",
        then=[*a.reverse_points("B", "1"), a.extend("E", 1)],
    ),
    World(
        "backing_out_side_by_side",
        plain("ABC", single=("A-B",)),
        ("B up", "B down"),
        [a.dispatch("authorise_reverse", train="2", to="A", track="up", order_number="103")],
        zone="BC",
        then=BACK_OUT,
    ),
    World(
        "shunting_across_the_new_part",
        SIDING,
        ("D up", "D-E down"),
        [a.shunt("1")],
        zone="CD",
        then=[*FOR_Z, a.extend("E", 1)],
    ),
    World(
        "entering_at_a_flat_junction",
        FLAT_JUNCTION,
        ("B up", WAITING),
        [*TO_THE_BRANCH, a.admit("2", "B", "down", from_="C")],
        zone="ABE",
        then=a.reverse_points("B", "1"),
    ),
    World(
        "backing_over_a_flat_junction",
        FLAT_JUNCTION,
        ("B up", "B down"),
        TO_THE_BRANCH,
        zone="ABE",
        then=[*a.reverse_points("B", "1"), *a.orders("2", "authorise_reverse", "C")],
    ),
    World(
        "abandoned_across_the_edge",
        THREE,
        ("C up", "A up"),
        [a.ABANDON, *a.ticket("2", "A", "B")],
        zone="AB",
        then=[
            *(a.extend("C", 1), a.locate("1", "C up")),
            a.strays("1", "B-C up", **a.across("B up")),
            a.relocate("1", "B-C up", **a.across("B up")),
            a.dispatch("resume_working", working=1),
        ],
    ),
    at_the_edge(
        "held_at_the_gate",
        [*a.admissions("1", "B"), *a.holding("1")],
        trains=(WAITING,),
    ),
]
