"""What the screens say through a turn-back, a stop and the end of a working."""

import re

import pytest
from django.utils import timezone

from tests.screens.pages import Screen
from tests.screens.test_driver import Phone, board
from tests.screens.test_turn_back import CROSSOVER, set_route, started

pytestmark = pytest.mark.django_db


def text(railway, post):
    return Screen(railway.person(post)).look().text


def html(railway, post, query=""):
    screen = Screen(railway.person(post))
    return screen.client.get(f"{screen.address}?{query}").text


def lanes(railway):
    return html(railway, "B").split('<section class="lane ')[1:]


def test_a_turned_train_goes_to_the_lane_that_it_runs_on():
    railway = board(started(CROSSOVER, at="A"), "0206")
    set_route(railway, "up", "A", "up")
    railway.run("0206", "A", "B")
    assert "0206" in "".join(re.findall("<q>.*?</q>", lanes(railway)[0]))
    railway.ok("B", "renumber_train", train="0206", new_train="0207")
    assert "0206" not in "".join(re.findall("<q>.*?</q>", lanes(railway)[0]))
    assert "To turn back, wait for the station's ticket" in Phone(railway).page.text
    route = "dialog=route&platform=up&to=A&track=down&train=1"
    assert "<details open><summary>Set the route by hand" in html(railway, "B", route)
    set_route(railway, "up", "A", "down")
    railway.ok("B", "request_block", train="0207", to="A", track="down", platform="down")
    assert "0207 uses this track too" in lanes(railway)[1]
    number = railway.ok("A", "approve_block", train="0207")["record_number"]
    railway.ok("B", "read_back", train="0207", record_number=number)
    for do in ("issue_ticket", "hand_ticket", "report_departure"):
        railway.ok("B", do, train="0207")
    assert ['data-train="0207"' in lane for lane in lanes(railway)] == [False, True]
    assert Phone(railway).page.text.lower().count("first train") == 1 + "".join(
        re.findall('order-text">.*', Phone(railway).html)
    ).lower().count("first train")
    railway.ok("dispatcher", "end_block", order_number="102")
    console = text(railway, "dispatcher")
    assert "Wait until 0207 is reported in" in console
    assert "tick it below" not in console


def test_stop_all_is_one_banner_and_a_timed_note(railway):
    railway.start({"1005": ("A", "up")})
    for post in "ABC":
        railway.ok(post, "stop_all")
    page = html(railway, "B")
    assert page.count("note notice bad") == 1
    notes = re.findall(r'class="remark"[^>]*>([^<]*)', page)
    assert notes
    assert [note for note in notes if not re.match(r"[\d -]+:\d\d ", note)] == []
    assert "stop now" in text(railway, "driver")


def test_the_end_asks_only_for_what_is_due_and_is_confirmed_everywhere(railway):
    railway.now = timezone.now()
    railway.start({"1005": ("A", "up"), "1006": ("D", "up")})

    def asked():
        dialogs = Screen(railway.person("dispatcher")).look().dialogs
        return [each for each in dialogs if each.startswith("dialog=driver&")]

    assert len(asked()) == 2
    railway.ok("D", "release_train", train="1006")
    (starting,) = asked()
    railway.ok("dispatcher", "end_block", order_number="102")
    (ending,) = asked()
    assert ending != starting
    assert "ending order back: 1005" in text(railway, "dispatcher")
    railway.ok("dispatcher", "restore_signalling", stations=list("ABCD"))
    posts = ("dispatcher", "B", "driver")
    assert all("Signalling is restored" in text(railway, post) for post in posts)
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    assert not any("Signalling is restored" in text(railway, post) for post in posts)
