from dataclasses import replace
from itertools import pairwise, product
from random import Random
from xml.etree.ElementTree import fromstring

import pytest

from block.lines.line_file import DEMO_LINE, read_line
from block.rules.places import TRACKS
from block.rules.routes import find_route
from block.rules.state import Picture
from block.rules.values import Way
from block.web.diagram import bands
from block.web.diagram.layout import Layout
from block.web.diagram.track import track_diagram
from tests.rules.desk import Desk
from tests.rules.test_random_walk import LINES
from tests.rules.walk import Walk
from tests.web.diagram.samples import add_move, random_line, working_over

DEMO = read_line(DEMO_LINE)


def middle(layout, place):
    return layout.berths[place].x, layout.berths[place].y


def ways_of(line):
    for section, way, left, track, entered in product(line.sections, (1, -1), *[TRACKS] * 3):
        sender, receiver = (section.lower, section.upper)[::way]
        out = find_route(line, sender, left, receiver, track)
        if out and find_route(line, receiver, entered, sender, track):
            origin, target = line.platform(sender, left), line.platform(receiver, entered)
            yield Way(sender, receiver, track, out.end, origin, section.place(track), target)


@pytest.mark.parametrize("seed", range(12))
def test_a_band_runs_from_its_train_to_its_target_and_never_doubles_back(seed):
    line, columns = random_line(seed), Random(seed).randint(2, 12)
    plain = Layout(line, tuple(line.stations), columns)
    for way in ways_of(line):
        leaning = bands.leaning_down(plain, way, way.origin)
        layout = (
            Layout(line, tuple(line.stations), columns, leaning_down=leaning) if leaning else plain
        )
        strands = bands.course(layout, way, way.origin)
        assert strands[0][0] == middle(layout, way.origin)
        assert strands[-1][-1] == middle(layout, way.target)
        assert len(strands) == 1 + (line.section_at(way.section) in layout.frame.broken)
        for strand in strands:
            xs = [x for x, _ in strand]
            assert xs == sorted(xs, reverse=way.direction == "down"), way


def test_a_turn_back_is_drawn_over_both_points_of_the_crossover():
    near, terminus = stations = DEMO.main_line[-2:]
    picture = Picture(workings={1: working_over(DEMO, stations)})
    add_move(picture, DEMO, "0206", terminus, near, "down", "approved")
    way = replace(picture.moves[1].way, origin=f"platform:{terminus}:up")
    layout = Layout(DEMO, stations, 12)
    (strand,) = bands.course(layout, way, way.origin)
    toes = tuple(layout.toes[f"{terminus}:{name}"].at for name in ("W1601", "W1602"))
    assert toes in pairwise(strand)


def test_an_arrival_over_the_crossover_leans_it_the_other_way():
    near, terminus = stations = DEMO.main_line[-2:]
    picture = Picture(workings={1: working_over(DEMO, stations)})
    add_move(picture, DEMO, "0205", near, terminus, "up", "running")

    def up_points_come_first():
        root = fromstring(track_diagram(DEMO, picture, stations))
        up, down = (
            int(root.find(f".//*[@data-points='{terminus}:{name}']/{{*}}circle").get("cx"))
            for name in ("W1601", "W1602")
        )
        return up < down

    assert not up_points_come_first()
    move = picture.moves[1]
    picture.moves[1] = replace(move, way=replace(move.way, target=f"platform:{terminus}:down"))
    assert up_points_come_first()


def test_a_shunt_runs_into_its_siding_and_out_again():
    siding = DEMO.stations["XH"].sidings[0]
    layout, ends = Layout(DEMO, ["XH"], 12), ("platform:XH:up", f"siding:XH:{siding.code}")
    for origin, target in (ends, ends[::-1]):
        way = Way("XH", "XH", "up", siding.end, origin, None, target)
        (strand,) = bands.course(layout, way, origin)
        assert (strand[0], strand[-1]) == (middle(layout, origin), middle(layout, target))
        assert layout.toes["XH:W402"].at in strand


@pytest.mark.parametrize("name", LINES)
def test_whatever_the_rules_allow_each_train_is_drawn_once(name):
    desk = Desk(LINES[name])
    for _step in Walk(desk, 1).steps(300):
        root = fromstring(track_diagram(desk.line, desk.picture, columns=4))
        for kind, expected in (("train-id", desk.picture.trains), ("band", desk.picture.moves)):
            drawn = [int(g.get(f"data-{kind}")) for g in root.findall(f".//*[@data-{kind}]")]
            assert sorted(drawn) == sorted(expected)
