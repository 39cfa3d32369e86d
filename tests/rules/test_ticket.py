from datetime import datetime

import pytest

from tests.railway import line_mapping
from tests.rules.desk import Desk, changed

ONE = {"1": ("A", "up")}


def test_a_ticket_bears_the_date_of_the_approval():
    desk = Desk(start=datetime.fromisoformat("2026-03-02T23:59:59+08:00")).start(ONE)
    desk.approve("1", "A", "B")
    desk.wait(2)
    desk.ok("A", "read_back", train="1", record_number="201")
    assert desk.ok("A", "issue_ticket", train="1") == {
        "ticket": "T1-1",
        "record_number": "201",
        "order_number": "101",
        "date": "2026-03-02",
        "speed_kmh": 25,
        "speed_reasons": ["first_train"],
        "first_train": True,
        "reverse": False,
    }


@pytest.mark.parametrize(
    ("section", "speeds"),
    [
        ({}, [25, 45]),
        ({"first_train_exempt": True}, [45, 45]),
        ({"min_radius_m": 400}, [25, 45]),
        ({"min_radius_m": 399, "first_train_exempt": True}, [25, 25]),
    ],
)
def test_the_speed_of_the_first_train_and_the_second(section, speeds):
    desk = Desk(changed(line_mapping(), B=section)).start({}, "A", "B")
    tickets = []
    for train in "12":
        desk.ok("A", "admit_train", train=train, track="up")
        desk.ok("A", "report_arrival", train=train)
        tickets.append(desk.issue(train, "A", "B"))
        desk.finish(train, "A", "B")
        desk.ok("B", "release_train", train=train)
    assert [each["speed_kmh"] for each in tickets] == speeds
    assert [each["first_train"] for each in tickets] == [True, False]


def test_a_voided_ticket_leaves_the_block_and_its_number_standing():
    desk = Desk().start(ONE)
    desk.issue("1", "A", "B")
    desk.ok("A", "hand_ticket", train="1")
    assert desk.refusal("A", "void_ticket", train="1", reason="污损") == "ticket_outstanding"
    desk.ok("A", "void_ticket", train="1", reason="污损", retrieved=True)
    assert desk.move("1").holds == ("section:A:B:up", "platform:B:up")
    assert desk.refusal("A", "report_departure", train="1") == "out_of_order"
    again = desk.ok("A", "issue_ticket", train="1")
    assert (again["ticket"], again["record_number"], again["first_train"]) == ("T1-2", "201", True)
    assert desk.refusal("A", "hand_ticket", train="1", ticket="T1-1") == "wrong_ticket"


def test_a_ticket_lost_before_departure_is_voided_by_two_people():
    desk = Desk().start(ONE)
    desk.issue("1", "A", "B")
    desk.ok("A", "hand_ticket", train="1")
    desk.by_two("void_lost_ticket", post="A", train="1")
    assert desk.ok("A", "issue_ticket", train="1")["ticket"] == "T1-2"


@pytest.mark.parametrize("fault", ["wrong", "lost"])
def test_the_dispatcher_is_told_once_of_a_wrong_or_lost_ticket(fault):
    desk = Desk().start(ONE)
    desk.depart("1", "A", "B")
    assert desk.refusal("A", "void_ticket", train="1", reason="x") == "out_of_order"
    desk.ok("dispatcher", "report_ticket_fault", train="1", fault=fault)
    desk.wait(180)
    desk.ok("B", "report_arrival", train="1", ticket_fault=fault)
    assert desk.alarms() == [(f"{fault}_ticket", "1")]
