from tests.rules.desk import Desk


def test_the_relief_signs_for_trains_blocks_and_tickets_and_then_answers_alone():
    desk = Desk().start({"1": ("A", "up"), "2": ("A", "down")})
    desk.issue("1", "A", "B")
    assert desk.refusal("A/2", "hand_ticket", train="1") == "not_on_duty"
    signed = {"blocks": ["1"], "tickets": ["T1-1"]}
    assert desk.refusal("A/2", "sign_on", trains=["1"], **signed) == "handover_mismatch"
    desk.ok("A/2", "sign_on", trains=["2", "1"], **signed)
    assert desk.refusal("A", "hand_ticket", train="1") == "not_on_duty"
    assert desk.refusal("A/2", "hand_ticket", train="1") is None


def test_the_dispatcher_works_a_dead_station_under_both_names():
    desk = Desk().start({"1": ("A", "up")})
    desk.approve("1", "A", "B")
    for_a = {"train": "1", "for_station": "A"}
    assert desk.refusal("dispatcher", "read_back", **for_a, record_number="201") == "not_yours"
    desk.ok("dispatcher", "take_station", station="A", officer="张三")
    assert desk.refusal("B", "read_back", **for_a, record_number="201") == "not_yours"
    desk.ok("dispatcher", "read_back", **for_a, record_number="201")
    desk.ok("dispatcher", "issue_ticket", **for_a)
    assert desk.events[-1].signed_by == "张三 / dispatcher"


def test_a_correction_names_a_row_that_stands():
    assert Desk().refusal("A", "correct_log_entry", entry="E1", reason="x") == "unknown_entry"
