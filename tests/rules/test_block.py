from dataclasses import replace

import pytest

from tests.rules.desk import Desk, single_track

STEPS = [
    ("A", "request_block", {"to": "B"}),
    ("B", "approve_block", {}),
    ("A", "read_back", {"record_number": "201"}),
    ("A", "issue_ticket", {}),
    ("A", "hand_ticket", {}),
    ("A", "report_departure", {}),
    ("B", "report_arrival", {}),
]


def after(count):
    desk = Desk().start({"1": ("A", "up")})
    for post, do, fields in STEPS[:count]:
        desk.ok(post, do, train="1", **fields)
    return desk


@pytest.mark.parametrize("done", range(len(STEPS) + 1))
def test_every_step_but_the_next_is_refused_and_changes_nothing(done):
    desk = after(done)
    before = desk.picture.copy()
    for index, (post, do, fields) in enumerate(STEPS):
        gone = do == "request_block" and done >= 6
        if index != done:
            refusal = desk.refusal(post, do, train="1", **fields)
            assert refusal == ("train_not_here" if gone else "out_of_order"), do
    # An arrival that is tried too early is remembered, to time the run by.
    moves = {key: replace(move, arrival_tried=False) for key, move in desk.picture.moves.items()}
    assert replace(desk.picture, moves=moves) == before


@pytest.mark.parametrize("done", range(1, len(STEPS)))
def test_each_step_belongs_to_one_station(done):
    owner, do, fields = STEPS[done]
    desk = after(done)
    for post in {"A", "B", "C", "dispatcher", "reviewer", f"{owner}/platform"} - {owner}:
        assert desk.refusal(post, do, train="1", **fields) == "not_yours", post


@pytest.mark.parametrize(
    ("post", "train", "to", "refusal"),
    [
        ("A", "01", "B", "unknown_train"),
        ("B", "1", "D", "train_not_here"),
        ("A", "1", "C", "not_neighbour"),
        ("A", "1", "X", "unknown_place"),
    ],
)
def test_a_request_names_a_train_that_is_here_and_a_neighbour(post, train, to, refusal):
    assert after(0).refusal(post, "request_block", train=train, to=to) == refusal


def test_no_block_is_asked_outside_a_working_in_force():
    desk = Desk()
    assert desk.refusal("A", "request_block", train="1", to="B") == "not_in_force"
    desk.declare(1).locate("1", "A")
    assert desk.refusal("A", "request_block", train="1", to="B") == "not_in_force"


def test_a_departure_frees_the_platform_and_an_arrival_the_section():
    assert after(5).where("1") == {"platform:A:up"}
    assert after(6).where("1") == {"section:A:B:up"}
    assert (after(7).where("1"), after(7).move("1")) == ({"platform:B:up"}, None)


def test_a_wrong_read_back_can_be_said_again():
    desk = after(2)
    assert desk.refusal("A", "read_back", train="1", record_number="210") == "read_back_mismatch"
    assert desk.refusal("A", "read_back", train="1", record_number="２０１") is None


def test_of_two_opposing_requests_on_a_single_track_only_one_is_approved():
    desk = Desk(single_track()).start({"1": ("A", "up"), "2": ("B", "down")})
    desk.ok("B", "request_block", train="2", to="A")
    desk.approve("1", "A", "B")
    assert desk.refusal("A", "approve_block", train="2") == "line_not_clear"


def test_only_a_request_that_is_not_approved_can_be_refused():
    assert after(2).refusal("B", "refuse_block", train="1", reason="x") == "out_of_order"
    desk = after(1)
    desk.ok("B", "refuse_block", train="1", reason="站台有人")
    assert desk.approve("1", "A", "B") == "201"


@pytest.mark.parametrize(
    ("done", "refusal", "result"),
    [
        (1, None, {}),
        (2, None, {"record_number": "101"}),
        (4, "ticket_outstanding", {}),
        (5, "ticket_outstanding", {}),
        (6, "out_of_order", {}),
    ],
)
def test_a_cancellation_draws_the_senders_number_only_for_an_approved_block(done, refusal, result):
    answer = after(done).send("A", "cancel_block", train="1", reason="误办")
    assert (answer.refusal, answer.result) == (refusal, result)


def test_a_tap_on_a_block_that_has_ended_does_not_act_on_the_next():
    desk = after(1)
    desk.ok("A", "cancel_block", train="1", reason="误办")
    block = desk.ok("A", "request_block", train="1", to="B")["block"]
    assert desk.refusal("B", "approve_block", train="1", block=block - 1) == "stale_screen"
    assert desk.refusal("B", "approve_block", train="1", block=block) is None


@pytest.mark.parametrize(
    ("observed", "refusal"),
    [
        ("2026-03-02T13:59:59", "out_of_order"),
        ("2026-03-02T14:00:00", None),
        ("2026-03-02T06:01:00Z", None),
        ("2026-03-02T14:01:01+08:00", "out_of_order"),
    ],
)
def test_an_observed_time_lies_between_the_step_before_and_now(observed, refusal):
    desk = after(5)
    desk.wait(60)
    assert desk.refusal("A", "report_departure", train="1", observed_at=observed) == refusal


def test_time_alone_frees_nothing():
    desk = Desk().start({"1": ("A", "up")})
    desk.depart("1", "A", "B")
    desk.ok("A", "admit_train", train="2", track="up")
    desk.ok("A", "report_arrival", train="2")
    desk.wait(3 * 86_400)
    assert desk.refusal("A", "request_block", train="2", to="B") == "line_not_clear"
