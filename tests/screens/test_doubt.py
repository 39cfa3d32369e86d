"""The question after an outage, and what the others see until it is answered."""

from uuid import uuid4

import pytest

from block.log import write
from block.rules import commands
from block.rules.values import SUPERVISOR
from block.web.occupancy import standings
from tests.screens.pages import Screen

QUESTION = "Did any train move, or was any authority given, since 14:00?"


@pytest.fixture
def doubted(railway):
    """B's tablet was away from 14:00, while 1005 had asked it for a block."""
    railway.start({"1005": ("A", "up")}).ok("A", "request_block", train="1005", to="B")
    asked = {"do": "doubt_picture", "cause": "tablet", "stations": ["B"], "since": railway.now}
    railway.wait(300)
    assert write.submit(
        railway.line_id, SUPERVISOR, commands.parse(asked), uuid4(), railway.clock
    ).ok
    return railway


def unknown(railway):
    found = standings(railway.picture, line=railway.line)
    return {place for place, each in found.items() if each.status == "unknown"}


def test_a_station_in_doubt_is_asked_one_question_before_anything_else(doubted):
    page = Screen(doubted.person("B")).look()
    assert page.text.index(QUESTION) < page.text.index("On duty")
    assert "Out of touch" not in page.text
    assert [each["do"] for each in page.commands] == [
        "stop_all",
        "confirm_unchanged",
        "report_paper_working",
    ]


def test_the_neighbours_and_the_console_see_who_has_not_answered(doubted):
    def told():
        pages = {post: Screen(doubted.person(post)).look() for post in (*"ABCD", "dispatcher")}
        return [post for post, page in pages.items() if "Waiting for 乙站 to say" in page.text]

    assert told() == ["A", "C", "dispatcher"]
    doubted.ok("B", "confirm_unchanged")
    assert told() == []


def test_no_place_beside_a_station_in_doubt_is_shown_as_free_or_requested(doubted):
    beside = ("section:A:B", "platform:B", "section:B:C")
    both = {f"{each}:{track}" for each in beside for track in ("up", "down")}
    assert unknown(doubted) == {*both, "platform:A:down", "platform:C:up"}


def test_the_dispatcher_answers_for_a_station_that_is_worked_by_telephone(doubted):
    doubted.ok("dispatcher", "take_station", station="B", officer="王")
    page = Screen(doubted.person("dispatcher"), "/lines/T1/stations/B/").look()
    assert {"do": "confirm_unchanged", "for_station": "B"} in page.commands


def test_after_paper_the_whole_zone_is_unknown_and_the_console_leads_back(doubted):
    doubted.ok("C", "report_paper_working")
    assert unknown(doubted) == set(doubted.line.places) - {"platform:A:up"}
    for post in ("B", "A/platform", "driver"):
        text = Screen(doubted.person(post)).look().text
        assert "The zone is stopped" in text
        assert QUESTION not in text
    console = Screen(doubted.person("dispatcher"))
    [action] = console.look(console.look().dialogs[0]).commands
    assert action["do"] == "return_to_preparing"
