"""What is in a train's way disables an action. Only what could never be done is left out."""

from block.screens.console import train_orders
from block.screens.desk import Desk
from block.screens.station import ways
from tests.rules import desk as rules


def at(railway, post):
    station = "" if post == "dispatcher" else post
    desk = Desk(railway.line, 0, railway.picture, rules.actor_of(post), railway.now, station)
    return desk, railway.picture.train_numbered("1")


def ways_at(railway, station):
    desk, train = at(railway, station)
    found = ways.onward(desk, train, desk.picture.working_at(station))
    return [(a.command["do"], a.command.get("to"), a.refused and a.refused.code) for a in found]


def test_a_hold_bars_a_trains_one_way_and_brings_no_other_into_the_list():
    railway = rules.Desk().start({"1": ("B", "up")})
    assert ways_at(railway, "B") == [("request_block", "C", None)]
    railway.ok("dispatcher", "hold_train", train="1", reason="Snow")
    assert ways_at(railway, "B") == [("request_block", "C", "train_held")]


def test_a_reverse_order_puts_its_way_first():
    railway = rules.Desk().start({"1": ("B", "up")})
    railway.ok("dispatcher", "authorise_reverse", train="1", to="A", order_number="9")
    assert [to for _, to, _ in ways_at(railway, "B")] == ["A", "C"]


def test_the_console_offers_a_set_back_only_once_the_train_has_left():
    def offered():
        return [each.command["do"] for each in train_orders.actions(*at(railway, "dispatcher"))]

    railway = rules.Desk().start({"1": ("B", "up")})
    assert "authorise_reverse" in offered()
    assert "order_set_back" not in offered()
    railway.depart("1", "B", "C")
    assert offered()[:2] == ["order_set_back", "report_ticket_fault"]
    assert "authorise_reverse" not in offered()
