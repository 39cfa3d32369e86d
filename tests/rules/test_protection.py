import pytest

from tests.rules.desk import Desk

AUTHORITIES = [
    ("A", "request_block", {"to": "B"}),
    ("B", "approve_block", {}),
    ("A", "issue_ticket", {}),
    ("A", "hand_ticket", {}),
]


def before(index):
    desk = Desk().start({"1": ("A", "up")})
    for post, do, fields in AUTHORITIES[:index]:
        if number := desk.ok(post, do, train="1", **fields).get("record_number"):
            desk.send("A", "read_back", train="1", record_number=number)
    post, do, fields = AUTHORITIES[index]
    return desk, lambda: desk.refusal(post, do, train="1", **fields)


def overspeed(desk):
    desk.ok("supervisor", "raise_alarm", kind="overspeed", key="k", working=1, train="1")


@pytest.mark.parametrize("index", range(4))
def test_any_station_stops_every_authority_and_only_the_dispatcher_resumes(index):
    desk, attempt = before(index)
    desk.ok("D/platform", "stop_all")
    assert attempt() == "stopped"
    assert desk.refusal("D", "resume_working") == "not_yours"
    desk.ok("dispatcher", "resume_working")
    assert attempt() is None


@pytest.mark.parametrize("index", range(4))
def test_a_train_that_ran_too_fast_is_held_until_its_alarm_is_acknowledged(index):
    desk, attempt = before(index)
    overspeed(desk)
    assert attempt() == "train_held"
    desk.ok("dispatcher", "acknowledge_alarm", train="1")
    assert attempt() is None


@pytest.mark.parametrize("index", range(4))
def test_no_authority_is_given_once_the_working_is_ending(index):
    desk, attempt = before(index)
    desk.ok("dispatcher", "end_block", order_number="102")
    assert attempt() == "not_in_force"


def test_a_new_number_does_not_shake_off_a_hold():
    desk = Desk().start({"1": ("D", "up")})
    overspeed(desk)
    desk.ok("D", "renumber_train", train="1", new_train="2")
    assert desk.refusal("D", "release_train", train="2") == "train_held"


def test_reports_are_taken_while_the_zone_is_stopped():
    desk, hand_over = before(3)
    hand_over()
    desk.ok("dispatcher", "stop_all")
    desk.ok("A", "report_departure", train="1")
    desk.wait(180)
    assert desk.ok("B", "report_arrival", train="1") == {"record_number": "202"}


@pytest.mark.parametrize(
    ("index", "place"), [(0, "section:A:B:up"), (1, "platform:B:up"), (2, "platform:A:up")]
)
def test_people_ahead_of_a_train_or_beside_it_keep_it_standing(index, place):
    desk, attempt = before(min(index, 1))
    party = desk.ok("dispatcher", "allow_on_track", place=place, name="王五", reason="检查")[
        "party"
    ]
    if index == 2:
        attempt()
        desk.ok("A", "read_back", train="1", record_number="201")
    post, do, fields = AUTHORITIES[index]
    assert desk.refusal(post, do, train="1", **fields) == "line_not_clear"
    assert desk.refusal("D", "report_off_track", party=party) == "not_yours"
    desk.ok("dispatcher", "report_off_track", party=party)
    assert desk.refusal(post, do, train="1", **fields) is None


@pytest.mark.parametrize("place", ["platform:A:up", "section:A:B:up"])
def test_nobody_is_let_on_the_track_near_a_train_with_a_block(place):
    desk, _ = before(2)
    leave = {"place": place, "name": "王五", "reason": "检查"}
    assert desk.refusal("dispatcher", "allow_on_track", **leave) == "line_not_clear"


def test_closing_a_platform_addresses_the_driver_who_is_bound_for_it():
    desk = Desk().start({"1": ("A", "up")})
    desk.depart("1", "A", "B")
    desk.ok("dispatcher", "close_place", place="platform:B:up", order_number="7", reason="火警")
    assert desk.events[-1].drivers == ("1",)


def test_a_failed_section_check_closes_its_places_and_recalls_the_block():
    desk, _ = before(3)
    finding = {"kind": "section_check", "key": "k", "working": 1, "places": ["section:A:B:up"]}
    assert desk.refusal("dispatcher", "raise_alarm", **finding) == "not_yours"
    desk.ok("supervisor", "raise_alarm", **finding)
    assert (list(desk.picture.closed), desk.move("1").recalled) == (["section:A:B:up"], True)
    assert desk.refusal("supervisor", "raise_alarm", **finding) == "out_of_order"
