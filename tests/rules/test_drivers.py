"""A driver's phone, and the read-back that a first ticket may wait for."""

import pytest

from tests.railway import line_mapping
from tests.rules.desk import Desk

AGAIN = {"trains_expected": 1, "reason": "纸质办理"}


def take(desk, train, driver="driver"):
    desk.ok(driver, "take_train", train=train)
    desk.ok("dispatcher", "confirm_driver", train=train, driver=driver)


def following(desk):
    return {key: each.train for key, each in desk.picture.drivers.items() if each.confirmed}


def says(desk, place):
    return desk.ok("driver", "report_position", place=place)["irregular"]


def first_ticket(desk, train, sender="A", receiver="B"):
    """The refusal of the ticket, if any."""
    number = desk.approve(train, sender, receiver)
    desk.ok(sender, "read_back", train=train, record_number=number)
    return desk.refusal(sender, "issue_ticket", train=train)


def heard(desk, train, number="101"):
    desk.ok("dispatcher", "record_driver_read_back", train=train, order_number=number)


@pytest.fixture
def desk():
    return Desk().start({"1": ("A", "up")})


@pytest.fixture
def strict():
    return Desk(line_mapping("ABCDE", driver_reads_back=True)).start({"1": ("B", "up")}, "A", "C")


@pytest.fixture
def pair():
    """Train 5 is admitted with the failed train 6, whose driver has the phone."""
    desk = Desk(line_mapping("AB", driver_reads_back=True)).start({})
    desk.ok("A", "admit_train", train="5", track="up", coupled=["6"])
    desk.ok("A", "report_arrival", train="5")
    take(desk, "6")
    return desk


@pytest.mark.parametrize(
    ("do", "fields"),
    [
        ("read_order_back", {"order_number": "101"}),
        ("report_position", {"place": "platform:A:up"}),
        ("report_ticket_fault", {"train": "1", "fault": "lost"}),
    ],
)
def test_a_driver_speaks_for_a_train_only_once_confirmed(desk, do, fields):
    desk.depart("1", "A", "B")
    assert desk.refusal("driver", do, **fields) == "not_yours"
    desk.ok("driver", "take_train", train="1")
    assert desk.refusal("driver", do, **fields) == "not_yours"
    desk.ok("B", "confirm_driver", train="1", driver="driver")
    assert desk.refusal("driver", do, **fields) is None


def test_a_confirmation_is_for_the_train_that_the_driver_asked_for(desk):
    take(desk, "1")
    desk.ok("driver", "take_train", train="1")
    assert following(desk) == {"driver": "1"}
    assert desk.refusal("driver", "report_ticket_fault", train="2", fault="lost") == "not_yours"
    desk.ok("driver", "take_train", train="2")
    assert desk.refusal("A", "confirm_driver", train="1", driver="driver") == "out_of_order"
    assert desk.refusal("driver", "confirm_driver", train="2", driver="driver") == "not_yours"
    assert following(desk) == {}


def test_a_train_has_one_driver_and_no_driver_takes_another_off(desk):
    take(desk, "1")
    take(desk, "1", "driver/2")
    assert desk.refusal("driver", "leave_train", train="1", driver="driver/2") == "out_of_order"
    assert following(desk) == {"driver/2": "1"}
    desk.ok("A", "leave_train", train="1", driver="driver/2")
    assert following(desk) == {}


def test_the_phone_follows_its_train_to_a_new_number_and_no_other_phone_does(desk):
    take(desk, "1")
    take(desk, "2", "driver/2")
    desk.ok("A", "renumber_train", train="1", new_train="2")
    assert following(desk) == {"driver": "2"}
    desk.ok("driver", "read_order_back", order_number="101")


def test_no_phone_keeps_a_number_that_has_left_the_zone(pair):
    take(pair, "5", "driver/2")
    heard(pair, "5")
    pair.run("5", "A", "B")
    pair.ok("B", "release_train", train="5")
    assert pair.picture.drivers == {}


def test_after_paper_a_driver_is_confirmed_again_and_forgotten_with_the_working():
    desk = Desk().start({})
    take(desk, "1")
    desk.ok("dispatcher", "return_to_preparing", **AGAIN)
    assert (following(desk), list(desk.picture.drivers)) == ({}, ["driver"])
    desk.by_two("abandon_working")
    assert desk.picture.drivers == {}


def test_a_position_within_the_authority_changes_nothing_and_any_other_is_irregular(desk):
    take(desk, "1")
    desk.depart("1", "A", "B")
    assert not says(desk, "section:A:B:up")
    assert not says(desk, "platform:B:up")
    assert (desk.where("1"), desk.alarms()) == ({"section:A:B:up"}, [])
    assert says(desk, "section:B:C:up")
    assert desk.where("1") == {"section:A:B:up", "section:B:C:up"}
    assert desk.picture.workings[1].stopped


def test_a_train_that_nobody_knew_of_is_irregular_only_inside_the_zone(strict):
    take(strict, "9")
    assert not says(strict, "platform:E:up")
    assert says(strict, "section:A:B:down")
    assert strict.where("9") == {"section:A:B:down"}


def test_no_working_starts_without_a_train_whose_driver_has_reported_it():
    desk = Desk().declare(0).report()
    take(desk, "1")
    assert not says(desk, "section:A:B:up")
    assert desk.refusal("dispatcher", "start_block", order_number="101") == "trains_unaccounted"
    desk.by_two("remove_train", train="1")
    desk.order()


def test_nor_does_it_if_the_train_is_on_another_zones_roll():
    desk = Desk(line_mapping("ABCDEF")).start({"1": ("A", "up")}, "A", "B")
    desk.ok("dispatcher", "return_to_preparing", **AGAIN)
    desk.declare(0, "E", "F").report()
    take(desk, "1")
    assert says(desk, "section:E:F:up")
    assert desk.refusal("dispatcher", "start_block", order_number="102", working=2)


def test_the_driver_of_a_failed_train_reports_the_pair(pair):
    assert not says(pair, "platform:A:up")
    pair.ok("dispatcher", "return_to_preparing", **AGAIN)
    take(pair, "6")
    assert not says(pair, "section:A:B:up")
    [entry] = pair.picture.roll.values()
    assert (entry.number, set(entry.reach)) == ("5", {"platform:A:up", "section:A:B:up"})


def test_a_ticket_reported_wrong_in_the_cab_checks_as_faulty_and_the_next_does_not(desk):
    take(desk, "1")
    desk.ticket("1", "A", "B")
    assert desk.refusal("driver", "report_ticket_fault", train="1", fault="wrong") == "out_of_order"
    desk.ok("A", "hand_ticket", train="1")
    desk.ok("driver", "report_ticket_fault", train="1", fault="wrong")
    seen = {"train": "1", "from_": "A", "to": "B"}
    assert desk.ok("driver", "check_ticket", ticket="T1-1", **seen)["verdict"] == "faulty"
    desk.ok("A", "void_ticket", train="1", reason="错票", retrieved=True)
    desk.ok("A", "issue_ticket", train="1")
    assert desk.ok("driver", "check_ticket", ticket="T1-2", **seen)["verdict"] == "right"


def test_a_line_asks_for_no_drivers_read_back_unless_it_says_so(desk):
    assert first_ticket(desk, "1") is None


def test_only_the_starting_order_read_back_opens_the_first_ticket(strict):
    strict.ok("dispatcher", "issue_order", order_number="7", text="注意", drivers=["1"])
    heard(strict, "1", "7")
    assert first_ticket(strict, "1", "B", "C") == "order_unacknowledged"
    heard(strict, "1")
    strict.ok("B", "issue_ticket", train="1")


def test_an_admitted_train_is_sent_the_order_though_everyone_else_has_read_it(strict):
    heard(strict, "1")
    strict.run("1", "B", "C")
    strict.ok("C", "release_train", train="1")
    strict.ok("A", "admit_train", train="1", track="up")
    strict.ok("A", "report_arrival", train="1")
    assert first_ticket(strict, "1") == "order_unacknowledged"
    heard(strict, "1")
    strict.ok("A", "issue_ticket", train="1")


@pytest.mark.parametrize("read_first", [False, True])
def test_a_new_number_neither_gives_nor_loses_the_read_back(strict, read_first):
    if read_first:
        heard(strict, "1")
    strict.ok("B", "renumber_train", train="1", new_train="2")
    assert (first_ticket(strict, "2", "B", "C") is None) == read_first
    if not read_first:
        heard(strict, "2")
        strict.ok("B", "issue_ticket", train="2")


def test_an_uncoupled_train_needs_its_own_drivers_read_back(pair):
    heard(pair, "5")
    pair.ok("A", "report_uncoupled", train="5")
    assert first_ticket(pair, "6") == "order_unacknowledged"
    pair.ok("driver", "read_order_back", order_number="101")
    pair.ok("A", "issue_ticket", train="6")


def test_after_an_extension_a_driver_who_is_still_to_read_back_reads_the_new_order(strict):
    strict.ok("dispatcher", "extend_working", to="D", trains_expected=0)
    strict.order("102")
    assert first_ticket(strict, "1", "B", "C") == "order_unacknowledged"
    heard(strict, "1", "102")
    strict.ok("B", "issue_ticket", train="1")


def test_after_paper_the_new_order_is_read_back_afresh(strict):
    heard(strict, "1")
    strict.ok("dispatcher", "return_to_preparing", **AGAIN)
    for code in "ABC":
        strict.ok(code, "state_paper_number", record_numbers=[])
    strict.locate("1", "B").order("102")
    assert first_ticket(strict, "1", "B", "C") == "order_unacknowledged"


def test_a_read_back_does_not_count_in_another_working():
    desk = Desk(line_mapping("ABCDEF", driver_reads_back=True)).start({"1": ("A", "up")}, "A", "B")
    heard(desk, "1")
    desk.declare(0, "E", "F").order("102")
    desk.ok("dispatcher", "report_irregular_move", train="1", place="platform:E:up")
    desk.by_two("relocate_train", train="1", place="platform:E:up")
    desk.ok("dispatcher", "resume_working", working=2)
    assert first_ticket(desk, "1", "E", "F") == "order_unacknowledged"
    heard(desk, "1", "102")
    desk.ok("E", "issue_ticket", train="1")
