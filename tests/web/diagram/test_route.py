import re
from itertools import pairwise

import pytest

from block.rules.line import Line
from block.rules.routes import routes_at
from block.web.diagram.layout import Layout
from block.web.diagram.route import route_diagram
from tests.railway import line_mapping


def throat(end, **station):
    """B has a crossover and a siding, both at one end."""
    mapping = line_mapping("ABC")
    leading = [(to, track) for to in ("crossover", "Z1") for track in ("up", "down")]
    mapping["stations"][1] |= station | {
        "sidings": [{"code": "Z1", "end": end}],
        "points": [
            {"name": f"W{number}", "track": track, "end": end, "leads_to": to}
            for number, (to, track) in enumerate(leading, 1)
        ],
    }
    return Line.from_mapping(mapping)


@pytest.mark.parametrize("end", ["up", "down"])
@pytest.mark.parametrize("single_platform", [False, True])
def test_a_route_runs_one_way_and_turns_off_at_just_the_points_that_lie_reverse(
    end, single_platform
):
    line = throat(end, single_platform=single_platform)
    routes = routes_at(line, "B")
    assert {route.to for route in routes} == {"Z1", "C" if end == "up" else "A"}
    for route in routes:
        leaning = [("B", end)] if route.platform == "down" else []
        layout = Layout(line, ["B"], 2, ends=[end], leaning_down=leaning)
        course = layout.course(route)
        along = [x for x, _y in course]
        assert along == sorted(along, reverse=end == "down")
        turns = {each for a, b in pairwise(course) if a[1] != b[1] for each in (a, b)}
        turned_at = {key for key, toe in layout.toes.items() if toe.at in turns}
        assert turned_at == {key for key, lie in route.positions.items() if lie == "reverse"}
        drawing = route_diagram(line, "B", route.platform, route.to, route.track)
        assert (
            dict(re.findall(r'data-points="([^"]*)" data-lie="(\w+)"', drawing)) == route.positions
        )
