import pytest

from tests.rules.desk import Desk


def irregular(desk, train, **where):
    desk.ok("driver", "report_irregular_move", train=train, track="up", **where)


def test_an_irregular_move_occupies_its_place_recalls_tickets_and_stops_the_zone():
    desk = Desk().start({"1": ("A", "up")})
    desk.issue("1", "A", "B")
    irregular(desk, "9", between=["A", "B"])
    assert desk.at("section:A:B:up") == ["9"]
    assert desk.refusal("A", "hand_ticket", train="1") == "stopped"
    assert desk.refusal("dispatcher", "resume_working") == "position_unknown"
    desk.by_two("remove_train", train="9")
    desk.ok("dispatcher", "resume_working")
    assert desk.refusal("A", "hand_ticket", train="1") == "recalled"


def test_a_train_already_running_towards_an_irregular_one_is_named_in_an_alarm():
    desk = Desk().start({"1": ("A", "up")})
    desk.depart("1", "A", "B")
    irregular(desk, "9", station="B")
    assert desk.alarms() == [("irregular_move", "9"), ("train_in_way", "1")]


def test_a_withdrawn_arrival_occupies_both_places_and_proves_nothing():
    desk = Desk().start({"1": ("A", "up")})
    desk.run("1", "A", "B")
    withdrawal = {"train": "1", "report": "arrival", "reason": "误报"}
    assert desk.refusal("A", "withdraw_report", **withdrawal) == "not_yours"
    desk.ok("B", "withdraw_report", **withdrawal)
    assert desk.where("1") == {"section:A:B:up", "platform:B:up"}
    assert desk.picture.workings[1].proven == ()
    assert desk.refusal("B", "withdraw_report", **withdrawal) == "out_of_order"
    desk.by_two("relocate_train", train="1", station="B", track="up")
    assert desk.where("1") == {"platform:B:up"}


def test_a_withdrawn_departure_stops_the_train_that_follows():
    desk = Desk().start({"1": ("B", "up"), "2": ("A", "up")})
    desk.depart("1", "B", "C")
    desk.depart("2", "A", "B")
    desk.ok("B", "withdraw_report", train="1", report="departure", reason="误报")
    assert desk.picture.workings[1].stopped
    assert ("train_in_way", "2") in desk.alarms()
    here = {"train": "1", "station": "B", "track": "up"}
    assert desk.refusal("dispatcher", "relocate_train", **here, reason="x") == "ticket_outstanding"


def test_two_trains_that_may_each_be_at_the_others_platform_can_be_located():
    desk = Desk().start({"1": ("A", "up"), "2": ("B", "up")})
    irregular(desk, "1", station="B")
    irregular(desk, "2", station="A")
    desk.by_two("relocate_train", train="1", station="B", track="up")
    taken = {"train": "2", "station": "B", "track": "up", "reason": "x"}
    assert desk.refusal("dispatcher", "relocate_train", **taken) == "line_not_clear"
    desk.by_two("relocate_train", train="2", station="A", track="up")
    assert desk.refusal("dispatcher", "resume_working") is None


def test_an_exception_does_nothing_until_someone_else_signs():
    desk = Desk().declare(1).locate("1", "A")
    desk.ok("dispatcher", "remove_train", train="1", reason="误录")
    assert desk.refusal("dispatcher", "countersign") == "second_person_needed"
    again = {"train": "1", "reason": "误录"}
    assert desk.refusal("dispatcher/2", "remove_train", **again) == "second_person_needed"
    assert desk.at("platform:A:up") == ["1"]
    desk.ok("B", "countersign")
    assert desk.picture.trains == {}


def test_a_signature_does_not_cover_a_picture_that_has_changed():
    desk = Desk().declare(1).locate("1", "A")
    desk.ok("dispatcher", "remove_train", train="1", reason="误录")
    assert desk.locate("1", "B").refusal("dispatcher/2", "countersign") == "stale_screen"
    desk.ok("dispatcher/2", "withdraw_proposal")
    assert desk.picture.proposals == {}


def test_once_in_force_no_located_train_is_removed_and_no_working_abandoned():
    desk = Desk().start({"1": ("A", "up")})
    assert desk.refusal("dispatcher", "remove_train", train="1", reason="x") == "out_of_order"
    assert desk.refusal("dispatcher", "abandon_working", reason="x") == "out_of_order"


def falsely_set_back():
    desk = Desk().start({"1": ("B", "up")})
    desk.depart("1", "B", "C")
    desk.ok("dispatcher", "order_set_back", train="1", order_number="7")
    desk.ok("B", "report_arrival", train="1")
    return desk


@pytest.mark.parametrize(
    ("do", "how"),
    [
        ("withdraw_report", {"report": "arrival"}),
        ("report_irregular_move", {"place": "section:B:C:up"}),
    ],
)
def test_a_set_back_that_never_arrived_may_still_run_on_its_old_ticket(do, how):
    desk, here = falsely_set_back(), {"train": "1", "place": "section:B:C:up", "reason": "x"}

    desk.ok("B", do, train="1", reason="x", **how)

    train = desk.picture.train_numbered("1")
    assert set(train.places) == {"platform:B:up", "section:B:C:up", "platform:C:up"}
    leave = {"place": "platform:C:up", "name": "王五", "reason": "x"}
    assert desk.refusal("dispatcher", "allow_on_track", **leave) == "position_unknown"
    assert desk.refusal("dispatcher", "relocate_train", **here) == "ticket_outstanding"


def test_nobody_is_asked_for_the_ticket_of_a_train_that_never_had_one():
    desk = Desk().start({"1": ("B", "up")})
    desk.ok("driver", "report_irregular_move", train="1", place="section:B:C:up")

    desk.by_two("relocate_train", train="1", place="section:B:C:up")

    assert desk.picture.train_numbered("1").places == ("section:B:C:up",)


def test_a_train_that_was_seen_is_removed_only_once_it_is_reported_outside_the_zone():
    desk = Desk().start({"1": ("B", "up")}, "A", "C")
    desk.run("1", "B", "C")
    desk.ok("C", "withdraw_report", train="1", report="arrival", reason="x")
    assert desk.refusal("dispatcher", "remove_train", train="1", reason="x") == "position_unknown"

    desk.ok("C", "report_irregular_move", train="1", place="section:C:D:up")
    desk.by_two("remove_train", train="1")

    assert desk.picture.trains == {}


def test_a_train_that_was_admitted_and_never_came_can_be_removed():
    desk = Desk().start({})
    desk.ok("A", "admit_train", train="1", track="up")
    desk.ok("A", "report_arrival", train="1")
    desk.ok("A", "withdraw_report", train="1", report="arrival", reason="x")

    desk.by_two("remove_train", train="1")

    assert desk.picture.trains == {}
