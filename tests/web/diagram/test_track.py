from random import Random
from xml.etree.ElementTree import fromstring

import pytest
from django.utils import translation

from block.lines.line_file import DEMO_LINE, read_line
from block.rules.state import Picture
from block.web.diagram.layout import Layout
from block.web.diagram.track import legend, track_diagram
from block.web.occupancy import standings
from tests.web.diagram.samples import (
    add_move,
    add_train,
    busy_picture,
    line_of,
    random_line,
    working_over,
)

DEMO = read_line(DEMO_LINE)
MARKUP = "<b>&\"'</b>"


@pytest.fixture(autouse=True)
def english():
    with translation.override("en"):
        yield


def places_of(svg):
    groups = fromstring(svg).findall(".//*[@data-place]")
    found = {group.get("data-place"): group for group in groups}
    assert len(found) == len(groups)
    return found


def words(element):
    return [text.text for text in element.findall(".//{*}text")]


def marks(element):
    return [mark.get("data-mark") for mark in element.findall(".//*[@data-mark]")]


def test_every_place_has_the_status_of_the_picture():
    picture = busy_picture(DEMO)
    drawn = {p: g.get("data-status") for p, g in places_of(track_diagram(DEMO, picture)).items()}
    expected = {place: standing.status for place, standing in standings(picture).items()}
    assert drawn == dict.fromkeys(DEMO.places, "outside") | expected
    assert len(set(drawn.values())) == 8


@pytest.mark.parametrize("seed", range(40))
def test_any_choice_of_stations_shows_each_of_their_places_once(seed):
    line, random = random_line(seed), Random(seed)
    some = random.sample(list(line.stations), random.randint(0, len(line.stations)))
    for stations in (list(line.stations), some):
        svg = track_diagram(line, Picture(), stations, columns=random.randint(1, 12))
        assert set(places_of(svg)) == set(line.places_in(stations))


@pytest.mark.parametrize(
    ("place", "numbers", "shapes"),
    [
        ("section:ATZX:YT:up", ["10101"], ["requested"]),
        ("platform:YT:down", ["1102"], ["held"]),
        ("platform:XH:down", ["1206"], ["overspeed"]),
        ("section:ADM:ZHM:down", ["0712", "0714"], ["closed"]),
        ("platform:ZHM:up", ["0809?"], ["unlocated"]),
        ("section:ZHM:SSJ:down", [], ["people"]),
        ("section:SSJ:ZFY:up", [], ["closed"]),
        ("section:ZFY:XJK:down", ["905"], ["reverse"]),
    ],
)
def test_a_place_says_in_numbers_and_shapes_what_its_colour_says(place, numbers, shapes):
    group = places_of(track_diagram(DEMO, busy_picture(DEMO)))[place]
    assert (words(group), marks(group)) == (numbers, shapes)


@pytest.mark.parametrize(
    ("sender", "receiver", "track", "nose"),
    [
        ("S0", "S1", "up", "l9"),
        ("S0", "S1", "down", "l9"),
        ("S1", "S0", "down", "l-9"),
        ("S3", "S4", "up", "l-9"),
        ("S4", "S3", "down", "l9"),
    ],
)
def test_a_running_train_points_the_way_it_goes_in_either_row(sender, receiver, track, nose):
    line = line_of(6)
    picture = Picture(workings={1: working_over(line, line.main_line)})
    add_move(picture, line, "101", sender, receiver, track, "running")
    place = line.section(sender, receiver).place(track)
    plate = places_of(track_diagram(line, picture, columns=3))[place].findall("{*}path")[1]
    assert f"{nose} " in plate.get("d")


def test_a_train_outside_every_zone_is_still_shown():
    picture = Picture()
    add_train(picture, "101", "platform:GL:up")
    svg = track_diagram(DEMO, picture)
    assert places_of(svg)["platform:GL:up"].get("data-status") == "occupied"
    assert "Gulou up platform: occupied by 101" in fromstring(svg).get("aria-label")


def test_points_show_their_position_and_whether_they_are_secured():
    root = fromstring(track_diagram(DEMO, busy_picture(DEMO), ["XH"]))
    assert sorted(title.text for title in root.findall(".//*[@data-points]/{*}title")) == [
        "W401: normal, points secured",
        "W402: reverse, points not secured",
        "W403: unknown",
        "W404: unknown",
    ]


def test_only_the_station_in_focus_is_marked():
    root = fromstring(track_diagram(DEMO, Picture(), ["ZS", "XH", "ADM"], focus="XH"))
    assert [group.get("data-station") for group in root.findall(".//*[@data-focus]")] == ["XH"]


def test_a_ring_closes_round_the_outside_of_a_branch_that_is_longer_than_itself():
    line = line_of(12, loop=True, changes={3: {"after": "S1"}})
    frame = Layout(line, tuple(line.stations), 6).frame
    corners = frame.bend(line.section("S2", "S0"), 0)
    assert [x for x, _ in corners] == pytest.approx([frame.width] * 2 + [0] * 2, abs=80)
    assert corners[0][1] == corners[-1][1] == frame.centre("S0")[1]


def test_each_language_gets_its_own_names_from_the_cache():
    assert "Gulou" in words(fromstring(track_diagram(DEMO, Picture())))
    with translation.override("zh-hans"):
        assert "鼓楼" in words(fromstring(track_diagram(DEMO, Picture())))


def test_markup_in_names_stays_text():
    line = line_of(2, changes={0: {"name_en": MARKUP}})
    picture = Picture(workings={1: working_over(line, line.main_line)})
    add_train(picture, "<i>", "platform:S0:up")
    root = fromstring(track_diagram(line, picture))
    assert {MARKUP, "<i>"} <= set(words(root))
    assert MARKUP in root.get("aria-label")
    assert root.findall(".//{*}b") == root.findall(".//{*}i") == []


def test_nothing_needs_an_id_or_an_inline_style():
    for markup in (track_diagram(DEMO, busy_picture(DEMO)), legend()):
        for element in fromstring(markup).iter():
            assert not {"id", "style"} & set(element.attrib)
            assert not element.tag.endswith("style")
