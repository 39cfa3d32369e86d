"""A backward move is never offered unasked, and a turn-back is led through from the picture."""

import pytest

from tests.railway import Railway, line_mapping
from tests.screens.pages import Screen

CROSSOVER = {
    "points": [
        {"name": name, "track": track, "end": "down", "leads_to": "crossover"}
        for name, track in (("W1", "up"), ("W2", "down"))
    ]
}
SIDING = {
    "sidings": [{"code": "Z1", "end": "up"}],
    "points": [
        {"name": name, "track": track, "end": "up", "leads_to": "Z1"}
        for name, track in (("W1", "up"), ("W2", "down"))
    ],
}
OTHER = ("stop_all", "acknowledge_order")
pytestmark = pytest.mark.django_db


def started(equipment, codes="AB", at="B"):
    mapping = line_mapping(codes)
    mapping["stations"][1] |= equipment
    return Railway(mapping).start({"0206": (at, "up")})


def look(railway, query=""):
    """Always from a new tablet, which knows nothing of the last."""
    page = Screen(railway.person("B")).look(query)
    page.moves = [each for each in page.commands if each["do"] not in OTHER]
    page.opens = {each.partition("&")[0].removeprefix("dialog=") for each in page.dialogs}
    return page


def press(railway, do):
    (command,) = look(railway).moves
    assert command.pop("do") == do
    railway.ok("B", do, **command)


def set_route(railway, platform, to, track):
    crew = {"leader": "张三", "leader_grade": "duty_officer", "second": "李四"}
    route = {"platform": platform, "to": to, "track": track}
    positions = railway.ok("B", "open_route_sheet", **route, **crew)["positions"]
    railway.ok("B", "place_red_lamp")
    for points, position in positions.items():
        for step in ("look", "open", "crank", "confirm", "clamp", "report"):
            seen = {"position": position, "gap_mm": 1} if step == "confirm" else {}
            railway.ok("B", "work_points", points=points, step=step, **seen)
    railway.ok("B", "close_route_sheet")


def test_over_the_crossover_it_is_number_then_route_then_request():
    railway = started(CROSSOVER)
    assert (look(railway).moves, "turn" in look(railway).opens) == ([], True)
    assert "Turn-back before the platform" in look(railway, "dialog=turn&train=1").text
    railway.ok("B", "renumber_train", train="0206", new_train="0207")
    assert "✓ 0206 → 0207" in look(railway).text
    assert "dialog=route&platform=up&to=A&track=down&train=1" in look(railway).dialogs
    set_route(railway, "up", "A", "down")
    assert "Turn-back: Request block for 0207" in look(railway).text
    press(railway, "request_block")
    assert "Turn-back To 甲站" in look(railway).text


def test_points_that_lie_for_a_turn_back_do_not_ask_for_one():
    railway = started(CROSSOVER)
    set_route(railway, "up", "A", "down")
    assert look(railway).moves == []
    asked = look(railway, "dialog=turn&train=1").moves
    assert [each["do"] for each in asked] == ["renumber_train", "request_block"]


def test_a_train_that_came_in_over_the_crossover_is_not_sent_back_unasked():
    railway = started(CROSSOVER, at="A")
    set_route(railway, "down", "A", "up")
    railway.ok("A", "request_block", train="0206", to="B", platform="down")
    number = railway.ok("B", "approve_block", train="0206")["record_number"]
    railway.ok("A", "read_back", train="0206", record_number=number)
    for do in ("issue_ticket", "hand_ticket", "report_departure"):
        railway.ok("A", do, train="0206")
    railway.wait(180)
    press(railway, "report_arrival")
    assert (look(railway).moves, "turn" in look(railway).opens) == ([], True)


def test_through_the_siding_each_step_follows_the_last():
    railway = started(SIDING)
    for platform, shunt in (("up", "Shunt in"), ("down", "Shunt out")):
        assert "Set the turn-back route for 0206" in look(railway).text
        set_route(railway, platform, "Z1", platform)
        press(railway, "shunt_train")
        assert "Turn-back beyond the platform" in look(railway).text
        assert f"✓ {shunt}" not in look(railway).text
        press(railway, "report_arrival")
        assert f"✓ {shunt}" in look(railway).text
    assert "renumber" in look(railway).opens
    press(railway, "request_block")


def test_at_a_single_platform_it_needs_no_route():
    railway = started({"single_platform": True})
    assert look(railway).moves == []
    railway.ok("B", "renumber_train", train="0206", new_train="0207")
    assert "Turn-back at the platform" in look(railway).text
    press(railway, "request_block")


@pytest.mark.parametrize("equipment", [CROSSOVER, SIDING, {"single_platform": True}])
def test_on_the_way_it_is_under_more_until_the_line_ahead_is_closed(equipment):
    railway = started(equipment, "ABC")
    assert [each["to"] for each in look(railway).moves] == ["C"]
    assert "turn" not in look(railway).opens
    assert "turn" in look(railway, "dialog=train&train=1").opens
    closure = {"between": ["B", "C"], "track": "up", "order_number": "9", "reason": "Water"}
    railway.ok("dispatcher", "close_place", **closure)
    assert (look(railway).moves, "turn" in look(railway).opens) == ([], True)


def test_a_reverse_order_comes_first_and_says_what_it_is():
    railway = started({}, "ABC")
    railway.ok("dispatcher", "authorise_reverse", train="0206", to="A", order_number="9")
    assert "Reverse running: Request block for 0206 to 甲站" in look(railway).text


def test_a_train_that_was_set_back_goes_on_as_before():
    railway = started({}, "ABC")
    railway.depart("0206", "B", "C")
    railway.ok("dispatcher", "order_set_back", train="0206", order_number="7")
    railway.wait(180)
    railway.ok("B", "report_arrival", train="0206")
    assert "Request block for 0206 to 丙站" in look(railway).text
    assert "Turn-back" not in look(railway).text
