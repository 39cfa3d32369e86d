from datetime import timedelta
from xml.etree.ElementTree import fromstring

import pytest
from django.utils import translation

from block.web.diagram.distance_axis import DistanceAxis
from block.web.diagram.graph import Run, time_distance
from block.web.diagram.runs import runs_of
from tests.web.diagram.samples import NOW, line_of

LINE = line_of(3)
LEVELS = dict(DistanceAxis(LINE, LINE.main_line, 34).levels)


def at(minutes):
    return NOW + timedelta(minutes=minutes)


def run(sender, receiver, departed, arrived, *, train="101", reverse=False):
    return Run(1, train, sender, receiver, reverse, at(departed), arrived and at(arrived))


def graph(runs, line=LINE, **options):
    with translation.override("en"):
        return fromstring(time_distance(line, list(line.stations), runs, at(0), at(10), **options))


def corners(root, path):
    """Each corner as minutes from the start, and its height."""
    x0, x1 = float(root.get("data-x0")), float(root.get("data-x1"))
    pairs = [pair.split() for pair in path.get("d")[1:].split("L")]
    return [(round((float(x) - x0) / (x1 - x0) * 10, 1), float(y)) for x, y in pairs]


def paths(root):
    return root.findall(".//*[@data-train]/{*}path")


def words(root):
    return [text.text for text in root.findall(".//{*}text")]


def test_a_train_is_one_line_that_lies_level_while_it_stands():
    root = graph([run("S1", "S2", 4, 7), run("S0", "S1", 1, 3)])
    (path,) = paths(root)
    top, middle, bottom = LEVELS.values()
    assert corners(root, path) == [(1, top), (3, middle), (4, middle), (7, bottom)]
    assert words(root).count("101") == 1


def test_stations_are_spaced_by_their_distance():
    top, middle, bottom = LEVELS.values()
    assert (middle - top) / (bottom - middle) == pytest.approx(1200 / 1600, abs=0.02)


def test_a_run_is_cut_at_the_edge_and_one_outside_is_left_out():
    root = graph([run("S0", "S1", -2, 2), run("S1", "S2", 11, 12, train="103")])
    assert corners(root, paths(root)[0])[0] == pytest.approx(
        (0, (LEVELS["S0"] + LEVELS["S1"]) / 2), abs=0.5
    )
    assert "103" not in words(root)


def test_a_train_still_running_is_a_dashed_stub_that_stops_short_at_the_cursor():
    root = graph([run("S0", "S1", 1, None)], cursor=at(5))
    (path,) = paths(root)
    minutes, y = corners(root, path)[-1]
    assert path.get("stroke-dasharray")
    assert minutes == 5
    assert LEVELS["S0"] < y < LEVELS["S1"]
    assert root.find(".//*[@data-cursor]").get("x1") in path.get("d")


def test_a_down_train_is_a_double_line_and_a_reverse_run_is_marked():
    root = graph([run("S1", "S0", 1, 3, reverse=True)])
    outer, inner, mark = paths(root)
    assert outer.get("d") == inner.get("d")
    assert mark.get("data-mark") == "reverse"


def test_times_are_in_the_zone_of_the_line():
    assert {"14:00", "14:10"} <= set(words(graph([])))


def test_a_loop_ends_where_it_began_and_a_branch_lies_below_from_its_junction():
    line = line_of(5, loop=True, changes={3: {"after": "S1"}})
    levels = DistanceAxis(line, list(line.stations), 0).levels
    assert [code for code, _ in levels] == ["S0", "S1", "S2", "S0", "S1", "S3", "S4"]


def test_markup_in_names_stays_text():
    line = line_of(2, changes={0: {"name_en": "<b>&</b>"}})
    root = graph([run("S0", "S1", 1, 2, train='"<i>')], line)
    assert {"<b>&</b>", '"<i>'} <= set(words(root))


def test_runs_are_read_from_the_blocks_of_trains_that_have_left(railway):
    railway.start({"101": ("A", "up"), "102": ("D", "down")})
    left = railway.now
    railway.run("101", "A", "B", seconds=180)
    railway.depart("101", "B", "C")
    railway.ticket("102", "D", "C")
    (working,) = railway.picture.workings
    train = railway.picture.train_numbered("101").id
    done = Run(train, "101", "A", "B", False, left, railway.now)
    running = Run(train, "101", "B", "C", False, railway.now, None)
    assert runs_of(railway.line_id, working, left) == [done, running]
    assert runs_of(railway.line_id, working, railway.now + timedelta(seconds=1)) == [running]
    assert runs_of(railway.line_id, working + 1, left) == []
