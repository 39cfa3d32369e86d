"""The return from paper: the roll on the console, and what a station is asked."""

import json
from uuid import uuid4

import pytest

from block.log import visibility, write
from block.rules import commands
from block.rules.values import SUPERVISOR
from tests.screens.pages import Screen


@pytest.fixture
def ticket(railway):
    """1005 left A on this ticket, and 2218 was held at D, when the working went back."""
    railway.start({"1005": ("A", "up"), "2218": ("D", "down")})
    ticket = railway.depart("1005", "A", "B")
    railway.ok("dispatcher", "hold_train", train="2218", reason="Door fault")
    railway.ok("dispatcher", "return_to_preparing", trains_expected=2, reason="Paper")
    return ticket


def test_the_console_shows_all_that_was_known_of_each_train(railway, ticket):
    text = Screen(railway.person("dispatcher")).look().text
    for words in (
        "Last at 甲站–乙站 up section",
        "Bound for 乙站 up platform",
        f"Ticket {ticket} is not collected",
        "Held by the dispatcher: Door fault",
        "also one written on paper",
    ):
        assert words in text


def test_nothing_is_chosen_for_the_dispatcher_and_only_a_ticket_that_is_out_is_ticked_off(
    railway, ticket
):
    console = Screen(railway.person("dispatcher"))
    with_ticket, without = (
        console.client.get(f"{console.address}?dialog=roll&train={key}").text for key in (1, 2)
    )
    assert ('name="retrieved"' in with_ticket, 'name="retrieved"' in without) == (True, False)
    assert " checked" not in with_ticket
    assert " selected" not in with_ticket


def test_collecting_a_ticket_later_keeps_what_was_said_of_the_trains_place(railway, ticket):
    section = {"place": "section:B:C:up"}
    railway.ok("dispatcher", "locate_train", train="2218", **section)
    extent = {**section, "also": ["platform:C:up"], "order": ["2218", "1005"]}
    railway.ok("dispatcher", "locate_train", train="1005", **extent)
    before, console = railway.picture, Screen(railway.person("dispatcher"))
    assert "Collect the ticket of 1005" in console.look().text

    [offered] = console.look("dialog=roll&train=1").commands
    railway.ok("dispatcher", offered.pop("do"), **offered, retrieved=True)

    after = railway.picture
    assert (after.roll, after.trains, after.queues) == ({}, before.trains, before.queues)


def test_a_driver_who_moved_by_order_is_not_said_to_have_a_ticket(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=1)
    railway.ok("dispatcher", "locate_train", train="1005", place="section:A:B:up")
    railway.ok("B", "report_platforms", up=None, down=None)
    railway.ok("dispatcher", "order_move", train="1005", to="B")
    railway.ok("dispatcher", "return_to_preparing", trains_expected=1, reason="Paper")
    text = Screen(railway.person("dispatcher")).look("dialog=roll&train=1").text
    assert "Order withdrawn" in text
    assert "Ticket collected" not in text


def test_a_station_is_not_shown_the_roll(railway, ticket):
    screen = Screen(railway.person("C"))
    for query in ("", "dialog=roll&train=1", "dialog=train&train=2"):
        assert not any(each in screen.look(query).text for each in ("1005", "2218"))
    records = [
        json.loads(text) for _, text in visibility.records_for(railway.line_id, 0, "station")
    ]
    assert [each["type"] for each in records if "roll" in str(each)] == []


def test_after_a_restore_a_station_is_asked_for_numbers_that_the_record_may_lack(railway):
    railway.start({"1005": ("A", "up")})
    restore = commands.parse({"do": "record_restore", "made_at": railway.now, "tickets_after": 9})
    assert write.submit(railway.line_id, SUPERVISOR, restore, uuid4(), railway.clock).ok
    text = Screen(railway.person("B")).look().text
    assert "Part of the record was lost" in text
    assert "Trains that still hold a ticket from here" in text
    assert "Give the last record number that this station gave" not in text
