from block.rules.state import Picture
from tests.railway import line_mapping
from tests.rules.desk import Desk


def restore(desk, **fields):
    return desk.refusal("dispatcher", "restore_signalling", **fields)


def back_from_paper(mapping=None):
    desk = Desk(mapping).start({"1": ("A", "up")}, "A", "B")
    desk.run("1", "A", "B")
    desk.ok("dispatcher", "return_to_preparing", trains_expected=1, reason="服务器中断")
    desk.by_two("remove_train", train="1")
    return desk


def test_signalling_is_restored_once_trains_are_in_and_requests_cancelled():
    desk = Desk().start({"1": ("A", "up"), "2": ("D", "down")})
    desk.depart("1", "A", "B")
    desk.ok("D", "request_block", train="2", to="C")
    assert restore(desk) == "out_of_order"
    desk.ok("dispatcher", "end_block", order_number="102")
    assert desk.refusal("A", "admit_train", train="3", track="up") == "not_in_force"
    assert restore(desk) == "line_not_clear"
    desk.wait(180)
    desk.ok("B", "report_arrival", train="1")
    assert restore(desk) == "line_not_clear"
    desk.ok("D", "cancel_block", train="2", reason="恢复")
    assert restore(desk, stations=["A", "B", "C"]) == "stations_unconfirmed"
    assert restore(desk, stations=list("ABCD")) is None
    kept = {name: getattr(desk.picture, name) for name in ("counters", "series", "duty")}
    assert desk.picture == Picture(**kept)


def test_signalling_is_not_restored_over_people_in_a_section():
    desk = Desk().start({})
    desk.ok("dispatcher", "allow_on_track", place="section:A:B:up", name="王五", reason="检查")
    desk.ok("dispatcher", "end_block", order_number="102")
    assert restore(desk) == "line_not_clear"


def test_an_abandoned_working_frees_its_zone_for_another():
    desk = Desk().declare(1).locate("1", "A")
    desk.by_two("abandon_working")
    assert (list(desk.declare(0).picture.workings), desk.picture.trains) == ([2], {})


def test_after_paper_trains_are_located_again_and_the_numbers_run_on():
    desk = back_from_paper()
    assert desk.refusal("dispatcher", "start_block", order_number="102") == "trains_unaccounted"
    desk.locate("5", "A").report().ok("A", "state_paper_number", record_numbers=[])
    assert desk.refusal("dispatcher", "start_block", order_number="102") == "paper_number_missing"
    for number in ("201", "117", "二"):
        assert desk.refusal("B", "state_paper_number", record_numbers=[number]) == "wrong_number"
    desk.ok("B", "state_paper_number", record_numbers=["217"])
    ticket = desk.order("102").issue("5", "A", "B")
    assert (ticket["record_number"], ticket["order_number"]) == ("218", "102")


def test_under_odd_and_even_numbers_each_track_has_a_last_paper_number():
    desk = back_from_paper(line_mapping(numbering="odd_even"))
    assert desk.refusal("B", "state_paper_number", record_numbers=["6", "8"]) == "wrong_number"
    desk.ok("B", "state_paper_number", record_numbers=["8", "3"])
    desk.ok("A", "state_paper_number", record_numbers=[])
    assert desk.locate("5", "A").order("102").approve("5", "A", "B") == "10"
