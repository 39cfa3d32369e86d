"""Each small railway twice over: as the ground has it, and as its line file tells the rules."""

from typing import NamedTuple

from tests.safety.ground.rails import Rails


class Layout(NamedTuple):
    """`equipment` adds to a station's entry in the line file."""

    rails: Rails
    equipment: dict
    drill_of: str | None = None


def _points(end, leads_to):
    tracks = {"1": "up", "2": "down"}
    return [{"name": n, "track": t, "end": end, "leads_to": leads_to} for n, t in tracks.items()]


def plain(codes, **options):
    return Layout(Rails(codes, **options), {})


def siding(codes, **options):
    """
    up:    ──▶ D ─1─┬──▶ (E)
                    Z           The way from the up platform to Z crosses the down track.
    down:  ◀── D ─2─┴─── (E)
    """
    points = {("D up", "D Z"): {"1": "reverse"}, ("D down", "D Z"): {"2": "reverse"}}
    lie_in, fouls = {"1": ("D Z",), "2": ("D Z",)}, {}
    if "E" in codes:
        points |= {("D up", "D-E up"): {"1": "normal"}, ("D down", "D-E down"): {"2": "normal"}}
        lie_in = {"1": ("D Z", "D-E up"), "2": ("D Z", "D-E down")}
        fouls = {("D up", "D Z"): ("D-E up", "D-E down"), ("D down", "D Z"): ("D-E down",)}
    equipment = {"points": _points("up", "Z"), "sidings": [{"code": "Z", "end": "up"}]}
    rails = Rails(codes, points=points, fouls=fouls, lie_in=lie_in, **options)
    return Layout(rails, {"D": equipment})


def siding_off_a_single_track():
    """As `siding`, but beyond D the line to E is single, and only the up platform leads to Z."""
    rails = Rails(
        "CDE",
        single=("D-E",),
        points={("D up", "D Z"): {"1": "reverse"}, ("D up", "D-E single"): {"1": "normal"}},
        lie_in={"1": ("D Z", "D-E single")},
    )
    equipment = {"points": _points("up", "Z")[:1], "sidings": [{"code": "Z", "end": "up"}]}
    return Layout(rails, {"D": equipment})


def two_sidings(codes):
    """Beyond D, the way from the up platform to Z crosses the mouth of Y, off the down track."""
    rails = Rails(
        codes,
        points={("D up", "D Z"): {"1": "reverse"}, ("D down", "D Y"): {"2": "reverse"}},
        fouls={("D up", "D Z"): ("D Y",)},
        lie_in={"1": ("D Z",), "2": ("D Y",)},
    )
    points = [_points("up", "Z")[0], _points("up", "Y")[1]]
    sidings = [{"code": code, "end": "up"} for code in "ZY"]
    return Layout(rails, {"D": {"points": points, "sidings": sidings}})


def crossover(codes, **options):
    """
    up:    ──▶ C ──1──▶ D
                   ╳
    down:  ◀── C ◀─2─── D
    """
    points = {
        ("C-D up", "D up"): {"1": "normal"},
        ("C-D down", "D down"): {"2": "normal"},
        ("C-D up", "D down"): {"1": "reverse", "2": "reverse"},
        ("C-D down", "D up"): {"1": "reverse", "2": "reverse"},
    }
    lie_in = {"1": ("C-D up",), "2": ("C-D down",)}
    fouls = {("C-D up", "D down"): ("C-D down",), ("C-D down", "D up"): ("C-D up",)}
    rails = Rails(codes, points=points, fouls=fouls, lie_in=lie_in, crossover=("1", "2"), **options)
    return Layout(rails, {"D": {"points": _points("down", "crossover")}})


def junction(codes, *, flyover=True):
    """
    A ── B ─1,2─ C       Without a flyover, the way up to E crosses the way down from C, at X.
           └──── E
    """
    points = {
        (f"B {track}", f"B-{far} {track}"): {name: position}
        for name, track in (("1", "up"), ("2", "down"))
        for far, position in (("C", "normal"), ("E", "reverse"))
    }
    lie_in = {"1": ("B-C up", "B-E up"), "2": ("B-C down", "B-E down")}
    fouls = dict.fromkeys([] if flyover else [("B up", "B-E up"), ("B down", "B-C down")], ("B X",))
    rails = Rails(
        codes, branches=("BE",), points=points, fouls=fouls, lie_in=lie_in, fast_points=("1", "2")
    )
    at_b = {"points": _points("up", "E"), "flyover": flyover}
    return Layout(rails, {"B": at_b, "E": {"after": "B"}})


INSTRUMENT = Layout(Rails("AB", single=("A-B",)), {"B": {"instrument": "64d"}}, drill_of="T0")
