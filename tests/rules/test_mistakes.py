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
