"""Outages, restored backups, the roll, and what a working may not forget."""

import pytest

from block.rules.values import POINTS_STEPS
from tests.railway import START, line_mapping
from tests.rules import moves
from tests.rules.desk import Desk, halt, turn_backs
from tests.rules.moves import EVERY_MOVE


def dispatch(desk, do, **fields):
    return desk.refusal("dispatcher", do, **fields)


def away(desk, *stations):
    cause = "tablet" if stations else "server"
    desk.ok("supervisor", "doubt_picture", cause=cause, stations=stations, since=desk.now)
    return desk


def back(desk, expected=1):
    desk.ok("dispatcher", "return_to_preparing", trains_expected=expected, reason="中断")
    return desk


def restored(desk):
    desk.ok("supervisor", "record_restore", made_at=START, tickets_after=7000)
    return desk


def start(desk):
    for working in desk.report().picture.workings.values():
        for code in working.paper_numbers_due:
            desk.ok(code, "state_paper_number", record_numbers=[])
    return dispatch(desk, "start_block", order_number="102")


@pytest.mark.parametrize("move", EVERY_MOVE)
def test_no_authority_is_given_beside_a_station_in_doubt_until_it_answers(move):
    ready = move()
    assert away(ready.desk, "C").alarms() == [("out_of_touch", None)]
    assert ready.give().refusal == "picture_in_doubt"
    ready.desk.ok("C", "confirm_unchanged")
    assert (ready.give().ok, ready.desk.alarms()) == (True, [])


@pytest.mark.parametrize("station", "AB")
def test_doubt_at_either_end_bars_each_step_and_no_report(station):
    desk = Desk().start({"1": ("A", "up")})
    for post, do, fields, barred in [
        ("A", "request_block", {"to": "B"}, True),
        ("B", "approve_block", {}, True),
        ("A", "read_back", {"record_number": "201"}, False),
        ("A", "issue_ticket", {}, True),
        ("A", "hand_ticket", {}, True),
        ("A", "report_departure", {}, False),
        ("B", "report_arrival", {}, False),
    ]:
        refusal = away(desk, station).refusal(post, do, train="1", **fields)
        assert refusal == ("picture_in_doubt" if barred else None), do
        desk.ok(station, "confirm_unchanged")
        if barred:
            desk.ok(post, do, train="1", **fields)


@pytest.mark.parametrize(
    ("spacing", "refusal"), [("one_section", None), ("two_sections", "picture_in_doubt")]
)
def test_doubt_reaches_as_far_as_the_places_that_a_block_needs(spacing, refusal):
    desk = away(Desk(line_mapping(spacing=spacing)).start({"1": ("A", "up")}), "C")
    desk.ok("A", "request_block", train="1", to="B")
    assert desk.refusal("B", "approve_block", train="1") == refusal


def test_doubt_bars_admissions_points_people_and_the_restoration():
    desk = away(Desk(turn_backs()).start({}))
    assert {
        desk.refusal("A", "admit_train", train="1", track="up"),
        desk.refusal("C", "operate_points", points="3", operation="set_normal"),
        dispatch(desk, "allow_on_track", place="platform:B:up", name="王五", reason="x"),
        dispatch(desk, "end_block", order_number="102") or dispatch(desk, "restore_signalling"),
    } == {"picture_in_doubt"}


def test_the_dispatcher_answers_only_for_a_station_that_is_worked_by_telephone():
    desk = away(Desk().start({}), "B")
    assert dispatch(desk, "confirm_unchanged", for_station="B") == "not_yours"
    assert desk.refusal("A", "confirm_unchanged") == "out_of_order"
    desk.ok("dispatcher", "take_station", station="B", officer="王五")
    assert (dispatch(desk, "confirm_unchanged", for_station="B"), desk.picture.doubts) == (None, {})


def test_work_on_paper_stops_the_zone_until_it_is_prepared_again():
    desk = away(Desk().start({"1": ("C", "up")}), "A")
    desk.ok("A", "report_paper_working")
    assert desk.refusal("C", "request_block", train="1", to="D") == "stopped"
    assert dispatch(desk, "resume_working") == "stopped"
    assert start(back(desk).locate("1", "C")) is None
    assert not desk.picture.workings[1].stopped


@pytest.mark.parametrize("move", EVERY_MOVE)
def test_every_train_stays_on_the_roll_and_keeps_people_out_of_its_reach(move):
    ready = move()
    ready.set_off()
    desk = back(ready.desk, 0)
    assert ready.ahead in desk.picture.on_the_roll("1").reach
    assert start(desk) == "trains_unaccounted"
    people = {"place": ready.ahead, "name": "王五", "reason": "x"}
    assert dispatch(desk, "allow_on_track", **people) == "line_not_clear"
    assert dispatch(desk, "abandon_working", reason="x") == "trains_unaccounted"


@pytest.mark.parametrize("move", [each for each in EVERY_MOVE if each is not moves.rescue])
def test_a_ticket_or_order_in_a_cab_is_remembered_until_it_is_withdrawn(move):
    ready = move()
    ready.set_off()
    desk = back(back(ready.desk))
    assert desk.picture.on_the_roll("1").by_order == (move not in (moves.block, moves.set_back))
    assert dispatch(desk, "remove_train", train="1", reason="x") == "ticket_outstanding"
    assert start(desk.locate("1", "C")) == "ticket_outstanding"
    assert start(back(desk).locate("1", "C")) == "ticket_outstanding"
    assert start(desk.locate("1", "C", retrieved=True)) is None


@pytest.mark.parametrize(
    ("before", "refusal"),
    [(lambda desk: desk, None), (away, "ticket_outstanding"), (restored, "ticket_outstanding")],
)
def test_a_written_ticket_counts_as_handed_over_where_the_record_may_have_missed_it(
    before, refusal
):
    ready = moves.block()
    ready.give()
    assert start(back(before(ready.desk)).locate("1", "B")) == refusal


def test_a_ticket_that_only_a_station_knows_of_joins_the_roll():
    desk = back(Desk().start({"1": ("A", "up")})).locate("1", "A")
    desk.ok("A", "state_paper_number", record_numbers=[], tickets_for=["1", "7"])
    assert start(desk) == "trains_unaccounted"
    desk.by_two("remove_train", train="7", retrieved=True)
    assert start(desk) == "ticket_outstanding"


def test_a_train_comes_off_the_roll_with_its_hold_and_its_units():
    ready = moves.rescue()
    ready.set_off()
    desk = ready.desk
    desk.ok("dispatcher", "report_coupled", train="1")
    desk.ok("dispatcher", "hold_train", train="1", reason="检查")
    train = back(desk).locate("1", "A").picture.train_numbered("1")
    assert (train.id, train.coupled, train.hold) == (1, ("2",), "检查")
    back(desk, 2).locate("2", "C").locate("1", "B")
    assert [(each.coupled, each.hold) for each in desk.picture.trains.values()] == [
        ((), "检查")
    ] * 2


def test_a_new_part_goes_back_to_the_preparation_with_its_zone():
    desk = Desk().start({"1": ("A", "up")}, "A", "B")
    desk.ok("dispatcher", "extend_working", to="D", trains_expected=1)
    (working,) = back(desk.locate("2", "D"), 2).picture.workings.values()
    assert (working.stations, len(desk.picture.roll_of(working.id))) == (tuple("ABCD"), 2)


def test_after_a_restore_numbers_and_tickets_go_on_above_what_was_lost():
    desk = restored(Desk().start({"1": ("A", "up")})).locate("1", "A").report()
    assert dispatch(desk, "start_block", order_number="102") == "paper_number_missing"
    for code in "ABCD":
        desk.ok(code, "state_paper_number", record_numbers=["208"] if code == "B" else [])
    ticket = desk.order("102").issue("1", "A", "B")
    assert (ticket["ticket"], ticket["record_number"]) == ("T1-7001", "209")


@pytest.mark.parametrize(("hours", "due"), [(1, ("A", "B", "C")), (11, ())])
def test_a_working_that_begins_after_a_restore_asks_for_numbers_on_that_day_only(hours, due):
    desk = restored(Desk())
    desk.wait(hours * 3600)
    desk.declare(0, "A", "B").ok("dispatcher", "extend_working", to="C", trains_expected=0)
    assert desk.picture.workings[1].paper_numbers_due == due


def test_a_screen_that_is_ahead_puts_every_live_working_in_doubt():
    desk = Desk(line_mapping("ABCDE")).start({}, "A", "B").declare(0, "D", "E")
    desk.ok("supervisor", "report_screen_ahead", post="A", seen_seq=90, tickets_after=7000)
    assert (sorted(desk.picture.doubts), desk.picture.counters["ticket"]) == (list("ABDE"), 7000)
    assert desk.alarms() == [("screen_ahead", None)] * 2


def clamped():
    desk = Desk(turn_backs()).declare(1).locate("1", "BC", on_points=["1"])
    desk.ok("C", "inspect_points", points="1", position="normal", checked_with="王五")
    return desk.locate("1", "B").order()


@pytest.mark.parametrize(
    "meanwhile",
    [
        lambda desk: None,
        lambda desk: desk.ok("C", "report_points_doubtful", points="1", reason="松脱"),
        lambda desk: start(back(desk).locate("1", "B")),
        lambda desk: (
            desk.ok(
                "C",
                "open_route_sheet",
                platform="down",
                to="B",
                track="up",
                leader="张三",
                leader_grade="duty_officer",
                second="李四",
            ),
            desk.ok("C", "abandon_route_sheet", reason="x"),
        ),
    ],
    ids=["nothing", "doubted", "paper", "sheet given up"],
)
def test_a_clamp_is_on_until_it_is_reported_removed(meanwhile):
    desk = clamped()
    meanwhile(desk)
    desk.ok("dispatcher", "end_block", order_number="103")
    assert (
        desk.refusal("C", "operate_points", points="1", operation="set_reverse") == "points_locked"
    )
    assert dispatch(desk, "restore_signalling") == "points_locked"
    desk.ok("C", "remove_clamp", points="1")
    assert desk.refusal("C", "remove_clamp", points="1") == "out_of_order"
    assert dispatch(desk, "restore_signalling") is None


def test_a_clamp_stays_on_under_an_authority():
    desk = clamped()
    desk.approve("1", "B", "C")
    assert desk.refusal("C", "remove_clamp", points="1") == "points_in_use"


def test_what_is_named_as_staying_is_there_in_the_next_working_and_after_abandoning_it():
    desk, closed = clamped().close("AB"), "section:A:B:up"
    desk.ok("dispatcher", "end_block", order_number="103")
    assert dispatch(desk, "restore_signalling", staying=["C:1"]) == "line_not_clear"
    assert (
        dispatch(desk, "restore_signalling", staying=[closed, "platform:A:up"]) == "unknown_place"
    )
    desk.ok("dispatcher", "restore_signalling", staying=[closed, "C:1"])
    desk.declare(0).by_two("abandon_working")
    desk.start({"1": ("A", "up")})
    assert (list(desk.picture.closed), desk.picture.clamps_at("C")) == ([closed], ["C:1"])
    assert dispatch(desk, "confirm_clear", from_="A", to="B") == "line_not_clear"


def test_a_second_closure_keeps_both_causes_and_outdates_any_earlier_reopening():
    desk, place = Desk().start({}).close("AB"), {"place": "section:A:B:up"}
    waiting = desk.ok("dispatcher", "reopen_place", reason="已处理", **place)["proposal"]
    desk.ok("dispatcher", "close_place", order_number="9", reason="停电", **place)
    assert desk.picture.closed == {place["place"]: "故障; 停电"}
    assert desk.refusal("dispatcher/2", "countersign", proposal=waiting) == "stale_screen"
    desk.by_two("reopen_place", **place)
    assert desk.picture.closed == {}


@pytest.mark.parametrize("cause", [restored, lambda desk: back(away(desk))])
def test_nothing_is_ordered_until_every_station_has_named_its_tickets(cause):
    desk = cause(Desk().start({"1": ("B", "up")})).locate("1", "BC").report()
    people = {"place": "platform:B:up", "name": "王五", "reason": "x"}
    assert dispatch(desk, "order_move", train="1", to="B") == "paper_number_missing"
    assert dispatch(desk, "allow_on_track", **people) == "paper_number_missing"
    for code in "ABCD":
        named = ["2"] if code == "A" else []
        desk.ok(code, "state_paper_number", record_numbers=[], tickets_for=named)
    assert dispatch(desk, "allow_on_track", **people) == "line_not_clear"
    desk.by_two("remove_train", train="2", retrieved=True)
    assert dispatch(desk, "order_move", train="1", to="B") is None


@pytest.mark.parametrize(
    ("line", "refusal"), [(halt(), "picture_in_doubt"), (line_mapping("ABC"), None)]
)
def test_doubt_covers_the_platform_that_a_paper_block_would_lead_to(line, refusal):
    desk = away(Desk(line).start({"2": ("C", "down")}), "A")
    assert desk.refusal("C", "request_block", train="2", to="B") == refusal


def test_after_paper_a_train_on_the_roll_may_be_anywhere_in_the_zone():
    desk = Desk().start({"1": ("A", "up")})
    desk.ok("A", "report_paper_working")
    start(back(desk))
    people = {"place": "section:C:D:down", "name": "王五", "reason": "x"}
    assert dispatch(desk, "allow_on_track", **people) == "line_not_clear"
    assert dispatch(desk.locate("1", "B"), "allow_on_track", **people) is None


def test_a_ticket_that_is_stated_late_names_the_train_that_has_been_ordered_towards_it():
    desk = back(Desk().start({"1": ("B", "up")})).locate("1", "BC").report()
    desk.ok("dispatcher", "order_move", train="1", to="B")
    desk.ok("A", "state_paper_number", record_numbers=[], tickets_for=["2"])
    assert desk.alarms() == [("train_in_way", "1")]


def test_a_working_that_was_in_force_is_not_abandoned_over_a_hold_or_a_train_in_a_section():
    desk = Desk().start({"1": ("A", "up")})
    desk.ok("dispatcher", "hold_train", train="1", reason="x")
    assert dispatch(back(desk).locate("1", "AB"), "abandon_working", reason="x") == "train_held"
    desk.ok("dispatcher", "lift_hold", train="1")
    assert dispatch(desk, "abandon_working", reason="x") == "line_not_clear"


def test_a_closure_that_stays_just_outside_the_next_zone_still_counts():
    desk = Desk().start({}).close("AB")
    desk.ok("dispatcher", "end_block", order_number="102")
    desk.ok("dispatcher", "restore_signalling", staying=["section:A:B:up"])
    desk.start({}, "B", "C")
    assert desk.refusal("B", "admit_train", train="1", track="up") == "line_not_clear"


def test_once_paper_is_reported_an_arrival_draws_no_number():
    desk = Desk().start({"1": ("A", "up")})
    desk.depart("1", "A", "B")
    desk.wait(180)
    desk.ok("B", "report_paper_working")
    assert desk.ok("B", "report_arrival", train="1") == {}


def test_a_working_that_a_restore_lost_whole_may_have_left_tickets_too():
    desk = restored(Desk()).declare(1).locate("1", "AB").report()
    assert dispatch(desk, "order_move", train="1", to="B") == "paper_number_missing"


def test_an_outage_during_the_second_preparation_is_asked_about_once_a_station_has_reported():
    desk, since = restored(Desk().start({})), {"cause": "server", "since": START}
    assert desk.refusal("supervisor", "doubt_picture", **since) == "out_of_order"
    desk.ok("B", "report_platforms", up=None, down=None)
    assert list(away(desk).picture.doubts) == ["B"]
    assert list(away(back(Desk().start({}))).picture.doubts) == list("ABCD")


def test_an_open_route_sheet_starts_again_after_a_return():
    desk = Desk(turn_backs()).start({})
    pair = {"leader": "张三", "leader_grade": "duty_officer", "second": "李四"}
    desk.ok("C", "open_route_sheet", platform="up", to="B", **pair)
    desk.ok("C", "place_red_lamp")
    for step in POINTS_STEPS:
        desk.ok("C", "work_points", points="1", step=step, position="normal", gap_mm=1)
    assert restored(desk).refusal("C", "close_route_sheet") == "out_of_order"
    assert desk.picture.clamps_at("C") == ["C:1"]
    desk.ok("C", "work_points", points="1", step="look")
    assert desk.refusal("C", "work_points", points="1", step="open") == "paper_number_missing"
