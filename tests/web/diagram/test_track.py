from dataclasses import replace
from random import Random
from xml.etree.ElementTree import fromstring

import pytest
from django.utils import translation

from block.lines.line_file import DEMO_LINE, read_line
from block.rules.state import Picture
from block.rules.values import RollEntry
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


def written_at(svg, line, place):
    """The train numbers and the badges that stand at a place of the whole line's diagram."""
    root, berth = fromstring(svg), Layout(line, tuple(line.stations), 12).berths[place]

    def is_here(x, y):
        outwards = (float(y) - berth.y) * berth.side
        return abs(float(x) - berth.x) < berth.room / 2 and -21 < outwards < 30

    texts = root.findall(".//*[@data-train-id]/{*}text")
    badges = {
        mark.get("data-mark"): None
        for mark in root.findall(".//*[@data-mark]")
        if is_here(*mark.get("transform").removeprefix("translate(").split(")")[0].split())
    }
    return [text.text for text in texts if is_here(text.get("x"), text.get("y"))], list(badges)


@pytest.mark.parametrize(
    ("place", "numbers", "shapes"),
    [
        ("platform:ATZX:up", ["10101"], []),
        ("platform:YT:up", [], ["requested"]),
        ("platform:YT:down", [], ["held"]),
        ("platform:XH:down", ["1206"], ["overspeed"]),
        ("section:ADM:ZHM:down", ["0712", "0714"], ["closed"]),
        ("platform:ZHM:up", ["0809?"], ["unlocated"]),
        ("section:ZHM:SSJ:up", [], ["unlocated"]),
        ("section:ZHM:SSJ:down", [], ["people"]),
        ("section:SSJ:ZFY:up", [], ["closed"]),
        ("section:ZFY:XJK:down", ["905"], ["reverse"]),
    ],
)
def test_a_place_says_in_numbers_and_shapes_what_its_colour_says(place, numbers, shapes):
    assert written_at(track_diagram(DEMO, busy_picture(DEMO)), DEMO, place) == (numbers, shapes)


def test_every_train_has_one_label_and_every_move_one_band():
    picture = busy_picture(DEMO)
    add_train(picture, "0301", "platform:XJK:up", coupled=("0303",))
    root = fromstring(track_diagram(DEMO, picture))
    labels = [(int(g.get("data-train-id")), words(g)) for g in root.findall(".//*[@data-train-id]")]
    assert [numbers for _, numbers in sorted(labels)] == [
        *([n] for n in ("10101", "10203", "1102", "905", "0712", "0714", "0809?", "1206")),
        ["0301", "+0303"],
    ]
    bands = {g.get("data-band"): g.get("data-claim") for g in root.findall(".//*[@data-band]")}
    assert bands == {"1": "requested", "2": "held", "3": "held", "4": "held"}


def test_a_place_that_is_only_held_has_a_lock_even_under_another_trains_request():
    line = line_of(4)
    picture = Picture(workings={1: working_over(line, line.main_line)})
    add_move(picture, line, "101", "S0", "S1", "up", "approved")
    beyond = ("section:S1:S2:up", "platform:S2:up")
    picture.moves[1] = replace(picture.moves[1], holds=picture.moves[1].holds + beyond)
    add_move(picture, line, "103", "S3", "S2", "up", "requested")
    svg = track_diagram(line, picture)
    assert [written_at(svg, line, p)[1] for p in ("platform:S1:up", *beyond)] == [
        ["held"],
        ["kept"],
        ["requested", "kept"],
    ]


def test_a_band_over_places_in_doubt_is_not_green():
    line = line_of(3)
    working = replace(working_over(line, line.main_line), on_paper=("S1",))
    picture = Picture(workings={1: working})
    add_move(picture, line, "101", "S0", "S1", "up", "approved")
    assert "agreed" not in track_diagram(line, picture).replace("agreed for", "")


def test_a_band_whose_train_is_out_of_view_says_once_whose_it_is():
    line = line_of(5)
    picture = Picture(workings={1: working_over(line, line.main_line)})
    add_move(picture, line, "101", "S0", "S1", "up", "running")
    root = fromstring(track_diagram(line, picture, ["S1", "S2", "S3"], focus="S2"))
    assert [g.get("data-plate") for g in root.findall(".//*[@data-train-id]")] == ["held"]
    assert words(root).count("101") == len(root.findall(".//*[@data-band]")) == 1


def test_a_train_on_the_roll_is_a_ghost_that_is_no_located_train():
    line = line_of(3)
    picture = Picture(workings={1: working_over(line, line.main_line, "preparing")})
    picture.roll[7] = RollEntry(7, 1, "101", "up", ("platform:S1:up",))
    svg = track_diagram(line, picture, ghosts=True)
    assert [words(g) for g in fromstring(svg).findall(".//*[@data-roll-id]")] == [["101?"]]
    assert "data-train-id" not in svg
    assert places_of(svg)["platform:S1:up"].get("data-status") == "unknown"
    assert "101" not in words(fromstring(track_diagram(line, picture)))


def test_places_names_and_trains_have_a_tap_target_on_request():
    root = fromstring(track_diagram(DEMO, busy_picture(DEMO), ["YT", "ZS"], tappable=True))
    for kind, count in (("place", 6), ("station", 2), ("train-id", 2)):
        targets = root.findall(f".//*[@data-{kind}]/*[@class='tap']")
        sides = [min(int(each.get("width")), int(each.get("height"))) for each in targets]
        assert [side >= 44 for side in sides] == [True] * count


@pytest.mark.parametrize(
    ("sender", "receiver", "track", "nose"),
    [
        ("S0", "S1", "up", "l9"),
        ("S0", "S1", "down", "l9"),
        ("S1", "S0", "down", "l-9"),
        ("S3", "S4", "up", "l9"),
        ("S4", "S3", "down", "l-9"),
    ],
)
def test_a_running_train_points_the_way_it_goes_in_either_row(sender, receiver, track, nose):
    line = line_of(6)
    picture = Picture(workings={1: working_over(line, line.main_line)})
    add_move(picture, line, "101", sender, receiver, track, "running")
    root = fromstring(track_diagram(line, picture, columns=3))
    assert f"{nose} " in root.find(".//*[@data-train-id]/{*}path").get("d")


@pytest.mark.parametrize("seed", range(40))
def test_up_is_to_the_right_and_below_whatever_is_shown_and_however_it_wraps(seed):
    line, random = random_line(seed), Random(seed)
    some = random.sample(list(line.stations), random.randint(1, len(line.stations)))
    for stations in (tuple(line.stations), line.in_order(some)):
        layout = Layout(line, stations, random.randint(2, 12))
        frame = layout.frame
        for section in set(frame.sections) - set(frame.broken):
            assert frame.centre(section.lower)[0] < frame.centre(section.upper)[0]
        for code in stations:
            up, down = (layout.berths[line.platform(code, track)] for track in ("up", "down"))
            assert up.y >= down.y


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


def test_the_same_letter_stands_at_both_ends_of_each_break_of_a_ring():
    root = fromstring(track_diagram(line_of(6, loop=True), Picture(), columns=3))
    assert [word for word in words(root) if len(word) == 1] == ["A", "A", "B", "B"]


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
