import pytest

from block.supervision.counting import checks
from tests.supervision.watched import AB, BC, Watched

A, B, C = "platform:A:up", "platform:B:up", "platform:C:up"


def lose_the_train(picture):
    picture["trains"].clear()
    picture["moves"].clear()


def lose_the_working(picture):
    picture["workings"].clear()


def lose_the_holds(picture):
    picture["moves"]["1"]["holds"] = []


def move_the_train(picture):
    picture["trains"]["1"]["places"] = [BC]


def misnumber_the_train(picture):
    picture["trains"]["1"]["number"] = "110"


def invent_a_train(picture):
    picture["trains"]["9"] = {**picture["trains"]["1"], "id": 9, "number": "909", "places": [BC]}


@pytest.mark.parametrize(
    ("corrupt", "closed"),
    [
        (lose_the_train, {AB, B}),
        (lose_the_working, {AB, B}),
        (lose_the_holds, {AB, B}),
        (move_the_train, {AB, BC}),
        (misnumber_the_train, {AB, B}),
        (invent_a_train, {BC}),
    ],
)
def test_the_places_where_picture_and_log_differ_are_closed_once(line, corrupt, closed):
    line.depart("101", "A", "B")
    true = line.picture
    with line.tampering() as picture:
        corrupt(picture)
    assert line.check() == ["section_check"]
    assert (line.picture.trains, line.picture.moves) == (true.trains, true.moves)
    assert set(line.picture.closed) == set(line.alarms[0]["places"]) == closed
    line.ok("dispatcher", "acknowledge_alarm", alarm=1)
    assert line.raised == ["section_check"]


def test_a_ticket_into_a_place_that_has_been_closed_cannot_be_handed_over(line):
    line.ticket("101", "A", "B")
    with line.tampering() as picture:
        picture["moves"]["1"]["holds"] = [AB]
    assert line.check() == ["section_check"]
    assert set(line.picture.closed) == {B}
    assert not line.send("A", "hand_ticket", train="101").ok


def test_a_closure_that_the_picture_has_lost_is_made_again(line):
    line.ok("dispatcher", "close_place", place=BC, order_number="102", reason="flood")
    with line.tampering() as picture:
        picture["closed"].clear()
    assert line.check() == ["section_check"]
    assert set(line.picture.closed) == {BC}


def test_two_trains_in_a_place_outside_the_zone_get_one_alarm(db):
    line = Watched()
    line.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    for train in ("101", "102"):
        line.ok("dispatcher", "report_irregular_move", train=train, place="platform:D:up")
    line.ok("dispatcher", "acknowledge_alarm", alarm=line.alarms[0]["alarm"])
    assert (line.raised, line.picture.closed) == (["section_check"], {})


@pytest.mark.parametrize("wreck", ["", '{"trains": {"1"', "[]", '{"trains": {"1": null}}'])
def test_an_unreadable_picture_is_replayed_and_the_places_in_use_are_closed(line, wreck):
    line.depart("101", "A", "B")
    trains = line.picture.trains
    line.overwrite_picture(wreck)
    assert (line.check(), line.check()) == (["section_check"], [])
    assert line.picture.trains == trains
    assert set(line.picture.closed) == {AB, B}


def test_an_unreadable_picture_of_an_empty_line_is_replayed_with_no_alarm(db):
    line = Watched()
    before = line.picture
    line.overwrite_picture("wrecked")
    assert line.check() == []
    assert line.picture == before


def test_work_goes_on_after_two_people_have_reopened_the_places(line):
    line.depart("101", "A", "B")
    with line.tampering() as picture:
        lose_the_train(picture)
    line.after(180)
    line.ok("B", "report_arrival", train="101")
    for place in (AB, B):
        line.with_second_person("reopen_place", place=place)
    line.run("101", "B", "C")
    assert (line.raised, line.picture.closed) == (["section_check"], {})


def test_a_place_reopened_while_the_picture_is_wrong_about_it_is_closed_again(line):
    line.ok("dispatcher", "close_place", place=A, order_number="102", reason="smoke")
    with line.tampering() as picture:
        lose_the_train(picture)
    assert line.check() == []
    line.with_second_person("reopen_place", place=A)
    assert (line.raised, set(line.picture.closed)) == (["section_check"], {A})
    line.with_second_person("reopen_place", place=A)
    line.run("101", "A", "B")
    assert line.raised == ["section_check"]


def test_a_log_that_does_not_replay_still_closes_the_place_and_leaves_a_way_forward(line):
    line.down = True
    with line.tampering() as picture:
        invent_a_train(picture)
        picture["trains"]["9"]["places"] = [C]
    line.ok("C", "renumber_train", train="909", new_train="910")
    line.down = False
    assert line.check() == ["section_check"]
    line.ok("dispatcher", "return_to_preparing", trains_expected=1, reason="picture in doubt")
    line.with_second_person("reopen_place", place=C)
    assert (line.raised, line.picture.closed) == (["section_check"], {})


def test_an_irregular_move_into_another_trains_place_closes_it_until_that_is_settled(db):
    line = Watched().start({"101": ("A", "up"), "102": ("B", "up")})
    line.ok("B", "report_irregular_move", train="101", place=B)
    assert set(line.picture.closed) == {B}
    line.with_second_person("relocate_train", train="101", place=A)
    line.with_second_person("reopen_place", place=B)
    assert (line.raised, line.picture.closed) == (["section_check"], {})


def test_a_withdrawn_set_back_is_counted_up_to_where_the_old_ticket_led(line):
    line.depart("101", "A", "B")
    line.ok("dispatcher", "order_set_back", train="101", order_number="7")
    line.ok("A", "report_arrival", train="101")
    line.ok("A", "withdraw_report", train="101", report="arrival", reason="wrong train")
    assert (line.picture.trains[1].places, line.raised) == ((A, AB, B), [])


def test_a_withdrawn_departure_closes_the_platform_that_the_next_train_holds(db):
    line = Watched().start({"101": ("B", "up"), "102": ("A", "up")})
    line.depart("101", "B", "C")
    line.ticket("102", "A", "B")
    line.ok("B", "withdraw_report", train="101", report="departure", reason="still here")
    assert (line.raised, set(line.picture.closed)) == (["section_check"], {B})


def test_several_trains_may_be_stranded_in_a_section_and_one_may_rescue_another(db):
    line = Watched()
    line.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=3)
    line.ok("dispatcher", "locate_train", train="101", place=AB)
    line.ok(
        "dispatcher",
        "locate_train",
        train="102",
        between=["A", "B"],
        track="up",
        order=["102", "101"],
    )
    line.ok("dispatcher", "locate_train", train="103", place=A)
    line.ok("B", "report_platforms", up=None, down=None)
    line.ok("dispatcher", "order_move", train="101", to="B")
    line.ok("B", "report_arrival", train="101")
    line.ok("dispatcher", "close_place", place=AB, order_number="102", reason="failed train")
    line.ok("dispatcher", "order_rescue", train="103", failed_train="102", order_number="103")
    line.ok("A", "report_departure", train="103")
    line.ok("A", "report_platforms", up=None, down=None)
    line.ok("dispatcher", "report_coupled", train="103")
    line.ok("dispatcher", "order_move", train="103", to="A")
    line.ok("A", "report_arrival", train="103")
    line.with_second_person("reopen_place", place=AB)
    line.ok("A", "report_uncoupled", train="103")
    assert (line.raised, len(line.picture.trains_at(A))) == ([], 2)


def test_a_train_of_an_extension_is_supervised_in_the_working_that_absorbs_it(db):
    line = Watched()
    line.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    for code in "AB":
        line.ok(code, "report_platforms", up=None, down=None)
    line.ok("dispatcher", "start_block", order_number="101")
    line.ok("dispatcher", "extend_working", to="D", trains_expected=1)
    line.ok("dispatcher", "locate_train", train="101", station="C", track="up")
    line.ok("C", "report_platforms", up="101", down=None)
    line.ok("D", "report_platforms", up=None, down=None)
    line.ok("dispatcher", "start_block", order_number="102", working=2)
    for code in "CD":
        line.ok(code, "acknowledge_order", order_number="102")
    line.ok("dispatcher", "confirm_clear", from_="C", to="D")
    line.run("101", "C", "D", 60)
    assert [(alarm["kind"], alarm["working"]) for alarm in line.alarms] == [("overspeed", 1)]


def test_a_command_that_lands_after_the_picture_was_read_is_no_disagreement(line, monkeypatch):
    line.down = True
    line.ticket("101", "A", "B")
    line.ok("A", "hand_ticket", train="101")

    def overtaken(line_id):
        monkeypatch.undo()
        head = checks._head(line_id)
        line.ok("A", "report_departure", train="101")
        return head

    monkeypatch.setattr(checks, "_head", overtaken)
    assert checks.findings(line.line_id, line.now) == []
    assert line.picture.trains[1].places == (AB,)
