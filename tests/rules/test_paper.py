"""A ticket's copies, its check at the cab, and its collection."""

import pytest

from tests.railway import line_mapping
from tests.rules.desk import Desk, changed

PLATFORM = "A/platform"


def ticketed(drill=False, **rules):
    """Train 1 at A has ticket T1-1 to B. Train 2 stands at C, on the down track."""
    mapping = changed(line_mapping(**rules), A={"printer": "escpos://printer.example:9100"})
    desk = Desk(mapping | ({"drill_of": "T0"} if drill else {}))
    desk.start({"1": ("A", "up"), "2": ("C", "down")}).issue("1", "A", "B")
    return desk


def check(desk, post=PLATFORM, **seen):
    paper = {"train": "1", "from_": "A", "to": "B", "ticket": "T1-1"}
    return desk.ok(post, "check_ticket", **paper | seen)["verdict"]


def collect(desk, ticket, train="1"):
    return desk.ok("B/platform", "collect_ticket", train=train, ticket=ticket)["verdict"]


def printer_says(desk, outcome, copy_number):
    copy = {"station": "A", "ticket": "T1-1", "copy_number": copy_number}
    desk.ok("supervisor", "report_printing", outcome=outcome, **copy)


def is_stopped(desk):
    return desk.picture.workings[1].stopped


@pytest.fixture
def desk():
    return ticketed()


@pytest.fixture
def arrived(desk):
    desk.finish("1", "A", "B")
    return desk


def test_the_original_goes_to_the_printer_but_in_a_drill_only_when_asked(desk):
    assert (desk.move("1").paper.copy_number, desk.move("1").paper.medium) == (1, "printer")
    drill = ticketed(drill=True)
    assert drill.move("1").paper.copy_number == 0
    assert drill.ok("A", "print_ticket", train="1")["copy_number"] == 1


def test_a_reprint_supersedes_the_earlier_paper_and_its_check(desk):
    assert check(desk) == "right"
    assert desk.ok("A", "print_ticket", train="1", medium="tablet")["copy_number"] == 2
    assert desk.refusal(PLATFORM, "hand_ticket", train="1") == "not_yours"
    assert (check(desk), check(desk, copy_number=2)) == ("superseded", "right")


def test_a_paper_that_was_fetched_exists_though_none_was_asked_for():
    desk = ticketed(drill=True)
    desk.ok(PLATFORM, "fetch_ticket", train="1")
    assert desk.ok("A", "print_ticket", train="1")["copy_number"] == 2


def test_the_printers_word_counts_only_for_the_latest_copy_of_a_live_ticket(desk):
    desk.ok("A", "print_ticket", train="1")
    printer_says(desk, "printed", 1)
    assert desk.move("1").paper.outcome is None
    printer_says(desk, "out_of_paper", 2)
    assert desk.move("1").paper.outcome == "out_of_paper"
    desk.ok("A", "void_ticket", train="1", reason="污损")
    desk.ok("A", "issue_ticket", train="1")
    printer_says(desk, "printed", 1)
    assert desk.move("1").paper.outcome is None


@pytest.mark.parametrize(("post", "do"), [("A", "print_ticket"), (PLATFORM, "fetch_ticket")])
def test_only_the_senders_live_ticket_is_printed_or_fetched_before_its_hand_over(desk, post, do):
    assert desk.refusal(post.replace("A", "B"), do, train="1") == "not_yours"
    assert desk.refusal(post, do, train="1", ticket="T1-9") == "wrong_ticket"
    desk.close("AB")
    assert desk.refusal(post, do, train="1") == "recalled"
    handed = ticketed()
    handed.ok("A", "hand_ticket", train="1")
    assert handed.refusal(post, do, train="1") == "out_of_order"


def test_a_station_with_no_printer_prints_in_another_way(desk):
    desk.issue("2", "C", "B")
    assert desk.refusal("C", "print_ticket", train="2") == "out_of_order"
    assert desk.ok("C", "print_ticket", train="2", medium="hand")["copy_number"] == 1


@pytest.mark.parametrize(("allowed", "refusal"), [(False, "not_yours"), (True, None)])
def test_platform_staff_write_and_print_only_where_the_line_allows(allowed, refusal):
    desk = ticketed(platform_issues=allowed)
    assert desk.refusal(PLATFORM, "print_ticket", train="1") == refusal
    desk.ok("A", "void_ticket", train="1", reason="污损")
    assert desk.refusal("B/platform", "issue_ticket", train="1") == "not_yours"
    assert desk.refusal(PLATFORM, "issue_ticket", train="1") == refusal
    assert not allowed or desk.events[-1].signed_by == "A / A/platform"


@pytest.mark.parametrize(
    ("seen", "verdict"),
    [
        ({}, "right"),
        ({"ticket": None}, "unknown"),
        ({"ticket": "T1-9"}, "ended"),
        ({"train": "2"}, "other_train"),
        ({"train": "9"}, "other_train"),
        ({"to": "C"}, "other_section"),
        ({"copy_number": 2}, "superseded"),
    ],
)
def test_a_check_shows_on_the_card_and_only_a_right_one_allows_the_hand_over(desk, seen, verdict):
    assert check(desk, **seen) == desk.move("1").paper.check.verdict == verdict
    assert desk.send(PLATFORM, "hand_ticket", train="1").ok == (verdict == "right")


LIMIT = {"from_": "A", "to": "B", "speed_kmh": 10, "order_number": "7", "reason": "x"}
SINCE_THE_CHECK = {
    "stopped": ("dispatcher", "stop_all", {}),
    "held": ("dispatcher", "hold_train", {"train": "1", "reason": "x"}),
    "ending": ("dispatcher", "end_block", {"order_number": "102"}),
    "limit_lowered": ("dispatcher", "restrict_speed", LIMIT),
    "recalled": ("driver", "report_on_track", {"place": "section:A:B:up", "reason": "x"}),
    "in_doubt": ("supervisor", "doubt_picture", {"cause": "server", "since": "2026-03-02T14:00"}),
}


@pytest.mark.parametrize("verdict", SINCE_THE_CHECK)
def test_a_right_check_does_not_outlast_what_happens_after_it(desk, verdict):
    assert check(desk) == "right"
    post, do, fields = SINCE_THE_CHECK[verdict]
    desk.ok(post, do, **fields)
    assert not desk.send(PLATFORM, "hand_ticket", train="1").ok
    assert check(desk) == verdict


def test_another_persons_check_is_not_ones_own(desk):
    assert check(desk, "driver") == "right"
    assert desk.refusal(PLATFORM, "hand_ticket", train="1") == "not_yours"


def test_a_ticket_is_right_in_the_cab_until_the_train_is_known_to_have_left(desk):
    desk.ok("A", "hand_ticket", train="1")
    assert check(desk) == "right"
    assert collect(desk, "T1-1") == "right"
    assert check(desk) == "running"


def test_a_scan_before_the_report_of_arrival_frees_no_place_and_is_not_asked_for_again(desk):
    desk.ok("A", "hand_ticket", train="1")
    desk.ok("A", "report_departure", train="1")
    desk.wait(180)
    assert desk.refusal("C/platform", "collect_ticket", train="1", ticket="T1-1") == "out_of_order"
    assert collect(desk, "T1-1") == "right"
    assert desk.where("1") == {"section:A:B:up"}
    desk.ok("B", "report_arrival", train="1")
    assert desk.refusal("B/platform", "collect_ticket", train="1", ticket="T1-1") == "out_of_order"


@pytest.mark.parametrize(
    ("shown", "verdict", "alarms"),
    [(None, "unknown", []), ("T1-9", "ended", [("wrong_ticket", "1")])],
)
def test_after_a_wrong_paper_the_right_one_is_still_due(arrived, shown, verdict, alarms):
    assert (collect(arrived, shown), arrived.alarms()) == (verdict, alarms)
    assert not is_stopped(arrived)
    assert collect(arrived, "T1-1") == "right"


def test_scanning_the_trains_own_next_ticket_stops_nothing(arrived):
    following = arrived.issue("1", "B", "C")["ticket"]
    arrived.ok("B", "hand_ticket", train="1")
    assert collect(arrived, following) == "other_section"
    assert (is_stopped(arrived), arrived.alarms()) == (False, [])


@pytest.mark.parametrize("handed", [False, True])
def test_another_trains_ticket_stops_the_zone_if_that_train_may_be_moving(arrived, handed):
    other = arrived.issue("2", "C", "B")["ticket"]
    if handed:
        arrived.ok("C", "hand_ticket", train="2")
    assert collect(arrived, other) == "other_train"
    assert (is_stopped(arrived), arrived.alarms()) == (handed, [("wrong_ticket", "1")])


@pytest.mark.parametrize("do", ["collect_ticket", "fetch_ticket", "hand_ticket"])
def test_while_preparing_a_refusal_does_not_tell_which_trains_are_located(do):
    desk = Desk().declare(1).locate("1", "A")
    assert {desk.refusal(PLATFORM, do, train=train) for train in "12"} == {"not_in_force"}
