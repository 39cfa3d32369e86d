from tests.railway import line_mapping
from tests.rules.desk import Desk


def authorise(desk, to="B"):
    return desk.refusal("dispatcher", "authorise_reverse", train="1", to=to, order_number="7")


def test_an_order_allows_one_reverse_run_under_whatever_number():
    desk = Desk().start({"1": ("C", "up")})
    assert desk.refusal("C", "request_block", train="1", to="B") == "reverse_unauthorised"
    assert authorise(desk) is None
    desk.approve("1", "C", "B")
    desk.ok("C", "cancel_block", train="1", reason="变更车次")
    desk.ok("C", "renumber_train", train="1", new_train="2")
    ticket = desk.issue("2", "C", "B")
    assert (ticket["reverse"], ticket["order_number"]) == (True, "101")
    assert desk.events[-1].reverse_order_number == "7"
    desk.finish("2", "C", "B")
    assert desk.refusal("B", "request_block", train="2", to="A") == "reverse_unauthorised"


def test_a_reverse_run_counts_its_spacing_backwards_on_its_own_track():
    desk = Desk(line_mapping(spacing="two_sections")).start({"1": ("C", "up")})
    authorise(desk)
    desk.approve("1", "C", "B")
    holds = ("section:B:C:up", "platform:B:up", "section:A:B:up", "platform:A:up")
    assert desk.move("1").holds == holds


def test_a_forward_run_proves_nothing_for_a_reverse_one():
    desk = Desk().start({"1": ("B", "up")})
    desk.run("1", "B", "C")
    authorise(desk)
    assert desk.issue("1", "C", "B")["first_train"]


def test_no_reverse_order_is_given_into_a_held_section_or_for_a_forward_run():
    desk = Desk(line_mapping(spacing="one_station_two_sections"))
    desk.start({"1": ("C", "up"), "2": ("A", "up")}).approve("2", "A", "B")
    assert authorise(desk) == "line_not_clear"
    assert authorise(desk, "D") == "out_of_order"
