"""The driver's phone, and what the console and a station do about it.

甲 A ── 乙 B ── 丙 C ── 丁 D        1005 stands at A and 1006 at C, both on the up track.
"""

import re
from uuid import uuid4

import pytest

from block.log import write
from block.rules import commands
from block.rules.values import SUPERVISOR
from tests.railway import Railway, line_mapping
from tests.screens.pages import Markup, Screen

TRAINS = {"1005": ("A", "up"), "1006": ("C", "up")}
SECTION = {"place": "section:A:B:up"}


class Phone:
    def __init__(self, railway, post="driver"):
        screen = Screen(railway.person(post))
        response = screen.client.get(screen.address, headers={"X-Live": "1"})
        # A hash or a time may hold any train's digits.
        self.html = re.sub(r'data-(drawn|at|release)="[^"]*"', "", response.text)
        self.page, self.screen = Markup(response), screen
        self.bells = set(re.findall(r'data-bell-key="([^"]*)"', self.html))
        self.title = "".join(re.findall(r'data-headline="[^>]*>\s*<h2>([^<]*)', self.html))
        self.shows_authority = "while-live authority" in self.html
        assert "data-rings-on" not in self.html

    @property
    def asks_for_no_tap(self):
        return (self.page.commands, self.page.dialogs, "<a " in self.html) == (
            [],
            ["dialog=stopped"],
            False,
        )

    def stopped(self):
        return self.screen.look("dialog=stopped")


def board(railway, train="1005", post="driver"):
    driver = railway.ok(post, "take_train", train=train)["driver"]
    railway.ok("dispatcher", "confirm_driver", train=train, driver=driver)
    return railway


def send(railway, post, command, **more):
    fields = command | more
    return railway.ok(post, fields.pop("do"), **fields)


def offered(railway, post, do):
    return [each for each in Screen(railway.person(post)).look().commands if each["do"] == do]


@pytest.fixture
def cab(railway):
    return board(railway.start(TRAINS))


@pytest.fixture
def handed(cab):
    cab.ticket("1005", "A", "B")
    cab.ok("A", "hand_ticket", train="1005")
    return cab


@pytest.fixture
def running(handed):
    handed.ok("A", "report_departure", train="1005")
    handed.wait(10)
    return handed


def test_a_driver_sees_nothing_of_the_train_until_someone_who_can_see_it_confirms(railway):
    railway.start(TRAINS).depart("1005", "A", "B")
    railway.wait(180)
    assert [each["do"] for each in Phone(railway).page.commands] == ["take_train"]
    railway.ok("driver", "take_train", train="1005")
    phone = Phone(railway)
    assert (phone.title, phone.shows_authority) == ("Waiting to be confirmed", False)
    assert "甲站" not in phone.html
    railway.ok("B", "report_arrival", train="1005")
    posts = (*"ABC", "dispatcher")
    assert [post for post in posts if offered(railway, post, "confirm_driver")] == [
        "B",
        "dispatcher",
    ]
    send(railway, "B", offered(railway, "B", "confirm_driver")[0])
    assert Phone(railway).title == "No authority to move"
    console = Screen(railway.person("dispatcher"))
    assert "Driver's phone: 司机" in console.look().text
    send(railway, "dispatcher", console.look("dialog=phone&train=1005").commands[0])
    phone = Phone(railway)
    assert (phone.title, phone.asks_for_no_tap) == ("Train 1005 is not on this phone now", True)
    assert phone.stopped().commands[0]["do"] == "take_train"


def test_only_a_ticket_that_is_handed_over_is_shown_and_then_nothing_asks_for_a_tap(cab):
    cab.depart("1006", "C", "D")
    ticket = cab.ticket("1005", "A", "B")
    phone = Phone(cab)
    assert (phone.shows_authority, ticket in phone.html) == (False, False)
    for step in ("hand_ticket", "report_departure"):
        cab.ok("A", step, train="1005")
        phone = Phone(cab)
        assert (phone.shows_authority, phone.asks_for_no_tap) == (True, True)
        for words in (ticket, "甲站 → 乙站", "<b>25</b>", "Your authority is the paper ticket"):
            assert words in phone.html
        assert "1006" not in phone.html
        assert [each.get("fault") or each["do"] for each in phone.stopped().commands] == [
            *("read_order_back", "report_position", "wrong", "lost"),
            *("report_on_track", "report_irregular_move", "leave_train"),
        ]
    cab.wait(180)
    cab.ok("B", "report_arrival", train="1005")
    assert Phone(cab).title == "No authority to move"


ORDER = {"order_number": "7"}
CALL, STOP = "Call the dispatcher now", "Stop now"
TROUBLES = {
    "stop": ("D", "stop_all", {}, STOP),
    "paper": ("D", "report_paper_working", {}, CALL),
    "hold": ("dispatcher", "hold_train", {"train": "1005", "reason": "x"}, CALL),
    "people": ("B", "report_on_track", {**SECTION, "reason": "x"}, STOP),
    "closure": ("dispatcher", "close_place", {**SECTION, **ORDER, "reason": "x"}, STOP),
    "train": ("B", "report_irregular_move", {**SECTION, "train": "1006"}, STOP),
    "wrong": ("driver", "report_ticket_fault", {"train": "1005", "fault": "wrong"}, STOP),
    "lost": ("driver", "report_ticket_fault", {"train": "1005", "fault": "lost"}, "Lost ticket"),
    "order": (
        "dispatcher",
        "issue_order",
        {**ORDER, "template": "stop_and_wait", "drivers": ["1005"]},
        STOP,
    ),
    "limit": (
        "dispatcher",
        "restrict_speed",
        {"from_": "A", "to": "B", "speed_kmh": 15, **ORDER, "reason": "x"},
        "New speed limit",
    ),
}


@pytest.mark.parametrize("has_left", [False, True])
@pytest.mark.parametrize("trouble", TROUBLES)
def test_whatever_overtakes_a_ticket_rings_and_takes_it_off_the_screen(handed, trouble, has_left):
    post, do, fields, title = TROUBLES[trouble]
    if has_left:
        handed.ok("A", "report_departure", train="1005")
    before = Phone(handed)
    handed.ok(post, do, **fields)
    phone = Phone(handed)
    assert (before.shows_authority, phone.shows_authority) == (True, False)
    assert phone.title == (title if has_left else "Do not depart")
    assert phone.bells - before.bells
    assert phone.asks_for_no_tap
    assert "1006" not in phone.html
    for alarm in list(handed.picture.alarms):
        handed.ok("dispatcher", "acknowledge_alarm", alarm=alarm)
    assert not Phone(handed).shows_authority


@pytest.mark.parametrize("has_left", [False, True])
def test_when_the_working_ends_only_a_train_that_has_left_goes_on(handed, has_left):
    if has_left:
        handed.ok("A", "report_departure", train="1005")
    handed.ok("dispatcher", "end_block", **ORDER)
    assert Phone(handed).shows_authority is has_left


def test_a_ticket_goes_from_the_screen_when_a_station_on_the_way_is_in_doubt(running):
    before = Phone(running)
    away = {"do": "doubt_picture", "cause": "tablet", "stations": ["B"], "since": running.now}
    running.wait(90)
    write.submit(running.line_id, SUPERVISOR, commands.parse(away), uuid4(), running.clock)
    phone = Phone(running)
    assert (phone.title, phone.shows_authority) == ("Go by the paper and the radio", False)
    assert phone.bells - before.bells == {"in_doubt"}


def test_a_return_from_paper_rings_and_leaves_no_ticket_or_order_on_the_phone(running):
    running.ok("driver", "read_order_back", order_number="101")
    running.wait(1)
    running.ok("dispatcher", "return_to_preparing", trains_expected=2, reason="x")
    phone = Phone(running)
    assert (phone.title, phone.bells) == ("Waiting to be confirmed", {"preparing-1-again"})
    board(running).ok("driver", "report_position", **SECTION)
    assert "First trains" not in Phone(running).html
    console = Screen(running.person("dispatcher"))
    assert " checked" not in console.client.get(console.address).text
    [locate] = [each for each in offered(running, "dispatcher", "locate_train") if "place" in each]
    assert (locate["train"], "retrieved" in locate) == ("1005", False)


def test_an_order_to_move_is_an_authority_only_while_it_lasts(running):
    running.ok("dispatcher", "order_set_back", train="1005", **ORDER)
    phone = Phone(running)
    assert (phone.title, phone.shows_authority) == ("Order to set back", True)
    assert "No longer in force" not in phone.html
    running.wait(180)
    running.ok("A", "report_arrival", train="1005")
    phone = Phone(running)
    assert (phone.shows_authority, "No longer in force" in phone.html) == (False, True)


def test_a_ticket_that_has_been_collected_is_gone_before_the_arrival_is_reported(running):
    [move] = running.picture.moves.values()
    running.ok("B/platform", "collect_ticket", train="1005", ticket=move.ticket)
    assert Phone(running).title == "No authority to move"


def test_a_train_that_backs_out_of_the_zone_has_its_order_and_is_asked_for_no_tap(db):
    railway = Railway(line_mapping())
    railway.ok("dispatcher", "declare_failure", from_="B", to="C", trains_expected=1)
    railway.ok("dispatcher", "locate_train", train="1005", station="B", track="up")
    for code, train in (("B", "1005"), ("C", None)):
        railway.ok(code, "report_platforms", up=train, down=None)
    railway.ok("dispatcher", "start_block", order_number="101")
    board(railway).ok("dispatcher", "authorise_reverse", train="1005", to="A", **ORDER)
    phone = Phone(railway)
    assert (phone.title, phone.asks_for_no_tap) == ("Order to back out of the zone", True)
    asked = railway.ok("dispatcher", "cancel_move", train="1005", reason="x")
    railway.ok("dispatcher/2", "countersign", proposal=asked["proposal"])
    assert not Phone(railway).shows_authority
    assert Phone(railway).bells - phone.bells


def test_a_shunt_is_shown_with_its_limit_and_is_no_ticket(db):
    mapping = line_mapping()
    points = {"name": "W1", "track": "up", "end": "up", "leads_to": "Z1"}
    mapping["stations"][3] |= {"sidings": [{"code": "Z1", "end": "up"}], "points": [points]}
    railway = board(Railway(mapping).start({"1005": ("D", "up")}))
    for operation in ("set_reverse", "lock"):
        railway.ok("D", "operate_points", points="W1", operation=operation)
    railway.ok("D", "shunt_train", train="1005", to="Z1")
    phone = Phone(railway)
    assert (phone.title, "<b>15</b>" in phone.html) == ("Shunting move", True)


def test_each_driver_of_a_rescue_is_told_their_own_part(railway):
    railway.start({"1005": ("B", "up"), "1006": ("A", "up")})
    board(board(railway), "1006", "driver/2")
    railway.ok("dispatcher", "close_place", place="platform:B:up", **ORDER, reason="x")
    railway.ok("dispatcher", "order_rescue", train="1006", failed_train="1005", order_number="8")
    assert "A rescue train is coming" in Phone(railway).html
    assert Phone(railway, "driver/2").shows_authority
    railway.ok("A", "report_departure", train="1006")
    assert Phone(railway, "driver/2").shows_authority
    railway.ok("dispatcher", "report_coupled", train="1006")
    failed, rescuer = Phone(railway), Phone(railway, "driver/2")
    assert (failed.title, rescuer.title) == ("Coupled to the rescue train", "No authority to move")
    assert "1006" not in failed.html


def test_orders_follow_a_train_through_a_new_number_and_never_pass_to_the_next_holder(cab):
    board(cab, "1006", "driver/2")
    cab.ok("dispatcher", "issue_order", order_number="738", text="Mind the gap", drivers=["1005"])
    assert ">738<" in Phone(cab).html
    assert "Order 738" not in Phone(cab).html
    cab.ok("driver", "read_order_back", order_number="738")
    for station, old, new in (("A", "1005", "1007"), ("C", "1006", "1005")):
        cab.wait(5)
        cab.ok(station, "renumber_train", train=old, new_train=new)
    assert "Order 738" in Phone(cab).html
    assert "<b>1007</b>" in Phone(cab).html
    assert "Mind the gap" not in Phone(cab, "driver/2").html


def test_a_train_that_leaves_the_zone_is_asked_nothing_on_its_way_out(railway):
    board(railway.start({"1005": ("D", "up")}))
    assert (Phone(railway).title, Phone(railway).asks_for_no_tap) == ("Wait for the station", True)
    railway.ok("D", "release_train", train="1005")
    assert Phone(railway).asks_for_no_tap


def test_a_reported_position_is_offered_to_the_dispatcher_and_kept_from_the_stations(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=1)
    board(railway).ok("driver", "report_position", place="platform:B:up")
    railway.ok("driver/2", "take_train", train="1005")
    assert not railway.picture.trains
    [locate] = [each for each in offered(railway, "dispatcher", "locate_train") if "place" in each]
    station = Screen(railway.person("B"))
    assert "The signalling has failed. Which trains" in station.look().text
    send(railway, "dispatcher", locate)
    assert railway.picture.train_numbered("1005").places == ("platform:B:up",)
    assert "1005" not in station.look().text
    railway.ok("C", "report_platforms", up="1005", down=None)
    assert [post for post in "BC" if offered(railway, post, "confirm_driver")] == ["C"]


def test_the_console_names_the_drivers_whose_read_back_a_ticket_waits_for(db):
    railway = board(Railway(line_mapping(driver_reads_back=True)).start(TRAINS))
    console, waits = Screen(railway.person("dispatcher")), "has not read the starting order back"
    assert console.look().text.count(waits) == 2
    [read] = Phone(railway).page.commands
    assert not railway.send("driver", read.pop("do"), **read, order_number="107").ok
    railway.ok("driver", "read_order_back", **read, order_number="101")
    assert [post for post in "AC" if waits in Screen(railway.person(post)).look().text] == ["C"]
    [record] = offered(railway, "dispatcher", "record_driver_read_back")
    send(railway, "dispatcher", record, train="1006")
    assert waits not in console.look().text
    assert not offered(railway, "dispatcher", "record_driver_read_back")


def test_only_the_station_where_a_train_stands_can_take_its_phone_off(cab):
    about = f"dialog=train&train={cab.picture.train_numbered('1005').id}"
    at_a, at_b = (
        [c for c in Screen(cab.person(post)).look(about).commands if c["do"] == "leave_train"]
        for post in "AB"
    )
    assert at_b == []
    send(cab, "A", *at_a)
    assert cab.picture.drivers == {}
