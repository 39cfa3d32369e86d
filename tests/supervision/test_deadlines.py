"""At 25 km/h, 1,000 m is overdue after 2 × 144 s + 60 s = 348 s."""

import pytest

from tests.railway import line_mapping
from tests.supervision.watched import AB, Watched


def test_a_train_is_overdue_once_and_its_places_stay_held(line):
    line.depart("101", "A", "B")
    assert line.after(348) == []
    assert line.after(0.001) == ["overdue"]
    assert (line.alarms[0]["places"], line.alarms[0]["stations"]) == ([AB], ["A", "B"])
    assert line.picture.holder_of("platform:B:up").number == "101"
    line.ok("dispatcher", "acknowledge_alarm", train="101")
    line.after(3600)
    assert line.raised == ["overdue"]


def test_overdue_counts_from_the_departure_observed(line):
    line.ticket("101", "A", "B")
    line.ok("A", "hand_ticket", train="101")
    seen = line.now
    line.wait(100)
    line.ok("A", "report_departure", train="101", observed_at=seen.isoformat())
    assert (line.after(248), line.after(1)) == ([], ["overdue"])


def test_an_ordered_move_can_be_overdue(db):
    line = Watched()
    line.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=1)
    line.ok("dispatcher", "locate_train", train="101", between=["A", "B"], track="up")
    line.ok("B", "report_platforms", up=None, down=None)
    assert line.after(3600) == []
    line.ok("dispatcher", "order_move", train="101", to="B")
    assert (line.after(348), line.after(1)) == ([], ["overdue"])


def test_a_train_that_sets_back_is_timed_from_that_order(line):
    line.depart("101", "A", "B")
    line.wait(300)
    line.ok("dispatcher", "order_set_back", train="101", order_number="102")
    assert (line.after(348), line.after(1)) == ([], ["overdue"])
    line.ok("A", "report_arrival", train="101")
    assert line.raised == ["overdue"]


def test_each_request_that_waits_a_minute_gets_one_reminder(line):
    for _ in range(2):
        line.ok("A", "request_block", train="101", to="B")
        assert (line.after(59.999), line.after(0.001), line.after(600)) == ([], ["unanswered"], [])
        line.ok("B", "refuse_block", train="101", reason="busy")


def test_a_block_that_has_not_left_five_minutes_after_its_approval_gets_one_reminder(line):
    line.ticket("101", "A", "B")
    line.wait(200)
    line.ok("A", "void_ticket", train="101", reason="smudged")
    line.ok("A", "issue_ticket", train="101")
    assert (line.after(99.999), line.after(0.001), line.after(600)) == ([], ["not_departed"], [])


@pytest.mark.parametrize(
    ("post", "do"), [("B", "refuse_block"), ("A", "cancel_block")], ids=["refused", "cancelled"]
)
def test_a_request_that_has_ended_gets_no_reminder(line, post, do):
    line.ok("A", "request_block", train="101", to="B")
    line.ok(post, do, train="101", reason="not needed")
    assert line.after(3600) == []


def test_going_back_to_paper_ends_every_deadline(line):
    line.depart("101", "A", "B")
    line.ok("dispatcher", "return_to_preparing", trains_expected=1, reason="server was down")
    line.after(3600)
    assert line.raised == []


def test_the_timings_are_the_lines_own(db):
    rules = {"unanswered_s": 10, "not_departed_s": 20, "overdue_factor": 1, "overdue_margin_s": 6}
    line = Watched(line_mapping(**rules)).start({"101": ("A", "up")})
    line.ok("A", "request_block", train="101", to="B")
    assert (line.after(9), line.after(1)) == ([], ["unanswered"])
    number = line.ok("B", "approve_block", train="101")["record_number"]
    assert (line.after(19), line.after(1)) == ([], ["not_departed"])
    line.ok("A", "read_back", train="101", record_number=number)
    for step in ("issue_ticket", "hand_ticket", "report_departure"):
        line.ok("A", step, train="101")
    assert (line.after(150), line.after(1)) == ([], ["overdue"])


def test_a_clock_that_steps_back_repeats_no_alarm(line):
    line.depart("101", "A", "B")
    assert (line.after(-3600), line.after(4000)) == ([], ["overdue"])
    assert (line.after(-400), line.after(400)) == ([], [])


def test_a_reminder_ends_with_its_cause(line):
    line.ok("A", "request_block", train="101", to="B")
    assert line.after(60) == ["unanswered"]
    line.ok("B", "approve_block", train="101")
    assert (line.picture.alarms, line.after(300)) == ({}, ["not_departed"])
    line.ok("A", "read_back", train="101", record_number="201")
    assert len(line.picture.alarms) == 1
    line.ok("A", "cancel_block", train="101", reason="x")
    assert line.picture.alarms == {}


@pytest.mark.parametrize(("approved", "kind"), [(False, "unanswered"), (True, "not_departed")])
@pytest.mark.parametrize(
    ("bar", "fields", "lift", "lifted"),
    [
        ("stop_all", {}, "resume_working", {}),
        ("hold_train", {"train": "101", "reason": "x"}, "lift_hold", {"train": "101"}),
    ],
)
def test_nobody_is_reminded_of_a_step_while_it_is_barred(
    line, approved, kind, bar, fields, lift, lifted
):
    line.ok("A", "request_block", train="101", to="B")
    if approved:
        line.ok("B", "approve_block", train="101")
    line.ok("dispatcher", bar, **fields)
    assert line.after(600) == []
    line.ok("dispatcher", lift, **lifted)
    assert line.raised == [kind]


def test_a_request_that_waits_for_its_spacing_is_not_unanswered(db):
    line = Watched(line_mapping(spacing="two_sections"))
    line.start({"101": ("A", "up"), "103": ("C", "up")})
    line.ok("A", "request_block", train="101", to="B")
    assert line.after(600) == []


def test_an_admission_is_overdue_after_its_own_time(db):
    line = Watched(line_mapping(admission_overdue_s=90)).start({})
    line.ok("A", "admit_train", train="101", track="up")
    assert (line.after(90), line.after(1), line.check()) == ([], ["overdue"], [])
    assert line.alarms[0]["places"] == ["platform:A:up"]
