"""What the screens say of limits, holds, people, rescues and what outlives a working."""

import re
from datetime import datetime

import pytest

from tests.railway import Railway, line_mapping
from tests.screens.pages import Screen


def shown(railway, post):
    return Screen(railway.person(post)).look()


@pytest.mark.parametrize(("early_s", "doubtful"), [(1, True), (0, False)])
def test_the_question_before_an_arrival_lapses_when_the_rules_would_believe_it(
    railway, early_s, doubtful
):
    railway.start({"1005": ("A", "up")}).depart("1005", "A", "B")
    screen = Screen(railway.person("B"))
    [until] = re.findall(r'data-until="(.*?)"', screen.client.get(screen.address).text)
    railway.now = datetime.fromisoformat(until)
    railway.wait(-early_s)
    assert ("doubtful" in railway.ok("B", "report_arrival", train="1005")) is doubtful


def test_a_doubtful_arrival_says_which_places_stay_held(railway):
    railway.start({"1005": ("A", "up")}).run("1005", "A", "B", seconds=3)
    for post in ("B", "dispatcher"):
        text = shown(railway, post).text
        assert "Still kept for it: 甲站–乙站 up section" in text
        assert "Overspeed" not in text


def test_a_card_gives_the_speed_and_why_and_a_restriction_is_shown_beside_it(railway):
    order = {"speed_kmh": 15, "order_number": "9", "reason": "Track fault"}
    railway.ok("dispatcher", "restrict_speed", from_="A", to="B", **order)
    posts = (*"ABC", "driver", "dispatcher")
    told = [post for post in posts if "Restricted to 15 km/h" in shown(railway, post).text]
    assert told == ["A", "B", "driver", "dispatcher"]
    railway.start({"1005": ("A", "up")}).ticket("1005", "A", "B")
    assert "Limit 15 km/h · temporary restriction" in shown(railway, "B").text


def test_people_without_leave_ring_at_the_console_and_the_stations_beside_them(railway):
    railway.start({})
    railway.ok("driver", "report_on_track", between=["B", "C"], track="up", reason="A passenger")
    screens = {post: Screen(railway.person(post)) for post in (*"ABC", "B/platform", "dispatcher")}
    rung = [p for p, s in screens.items() if 'data-bell="alarm"' in s.client.get(s.address).text]
    assert rung == ["B", "C", "B/platform", "dispatcher"]


def test_once_a_rescue_train_has_left_the_next_step_is_the_dispatchers(railway):
    railway.start({"1005": ("B", "up"), "2218": ("A", "up")})
    railway.ok(
        "dispatcher", "close_place", place="platform:B:up", order_number="7", reason="Failed"
    )
    railway.ok("dispatcher", "order_rescue", train="2218", failed_train="1005", order_number="8")
    railway.ok("A", "report_departure", train="2218")
    assert "report_coupled" in [each["do"] for each in shown(railway, "dispatcher").commands]
    assert "2218 is coming to rescue it" in shown(railway, "B").text
    for post in "AB":
        offered = Screen(railway.person(post)).open_commands()
        assert "report_arrival" not in [each["do"] for each in offered]


def test_a_closure_that_stays_is_shown_with_no_working(railway):
    place = "section:A:B:up"
    railway.start({}).ok("dispatcher", "close_place", place=place, order_number="7", reason="Rail")
    railway.ok("dispatcher", "end_block", order_number="8")
    railway.ok("dispatcher", "restore_signalling", staying=[place])
    for post in ("A", "dispatcher"):
        screen = Screen(railway.person(post))
        assert "Rail · stays closed from an earlier working" in screen.look().text
        assert f'"{place}" data-status="closed"' in screen.client.get(screen.address).text


def test_a_single_platform_is_one_place_in_the_diagram_and_one_field_in_the_report(db):
    mapping = line_mapping()
    mapping["stations"][1]["single_platform"] = True
    railway = Railway(mapping)
    railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=0)
    screen = Screen(railway.person("B"))
    markup = screen.client.get(screen.address).text
    assert re.findall(r'data-place="(platform:B:\w+)"', markup) == ["platform:B:single"]
    assert re.findall(r'name="(up|down)"', markup) == ["up"]
    assert {"do": "report_platforms", "down": None} in screen.look().commands
