import json

import pytest

from block.models import Event
from block.rules.instrument.circuit import is_ringing
from block.rules.instrument.state import Pair

PLACE = "section:A:B:single"
FAR = {"A": "B", "B": "A"}


def press(railway, station, button, **more):
    return railway.ok(station, "press_button", toward=FAR[station], button=button, **more)


def track(railway, station, *states):
    for occupied in states:
        result = railway.ok(station, "track_circuit", toward=FAR[station], occupied=occupied)
    return result


def agree(railway):
    press(railway, "A", "BSA")
    press(railway, "B", "BSA")


def send_train(railway):
    agree(railway)
    railway.ok("A", "clear_signal", toward="B")
    track(railway, "A", True, False)


def logged(kind):
    return [json.loads(each.body)["data"] for each in Event.objects.filter(type=kind)]


def order_telephone_block(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    for station in "AB":
        railway.ok(station, "report_platforms", up=None, down=None)
    return railway.send("dispatcher", "start_block", order_number="1")


def test_a_request_records_the_order_of_the_relays(branch):
    railway = branch()
    press(railway, "A", "BSA")
    movements = railway.picture.instruments[PLACE].last.movements
    picked = ["AB"[each.side] + each.relay for each in movements if each.up]
    assert " ".join(picked) == "AZDJ AXZJ BZXJ BHDJ BTJJ BFDJ AFXJ AZKJ AGDJ"


@pytest.mark.parametrize(("toward", "refusal"), [("C", "unknown_place"), ("B", "not_neighbour")])
def test_a_section_without_an_instrument_is_refused(branch, toward, refusal):
    assert branch().send("B", "cut_power", toward=toward).refusal == refusal


def test_shunting_before_the_signal_clears_is_no_departure(branch):
    railway = branch()
    agree(railway)
    shunted = track(railway, "A", True)
    assert (shunted["pulses"], shunted["lamps"]["A"]) == ("", "green/off")
    assert railway.send("A", "clear_signal", toward="B").refusal == "out_of_order"
    track(railway, "A", False)
    railway.ok("A", "clear_signal", toward="B")


def test_a_failed_track_circuit_keeps_the_receivers_bell_ringing_until_it_is_repaired(branch):
    railway = branch()
    track(railway, "B", True)
    send_train(railway)
    assert is_ringing(railway.picture.instruments[PLACE].ends[1])
    track(railway, "B", False)
    pair = railway.picture.instruments[PLACE]
    assert not is_ringing(pair.ends[1])
    assert pair.train_from == "A"


def test_fua_after_the_bell_has_stopped_restores_nothing(branch):
    railway = branch()
    send_train(railway)
    press(railway, "A", "SGA", reason="返回")
    track(railway, "A", True, False)
    assert press(railway, "B", "FUA")["lamps"] == {"A": "off/off", "B": "off/red"}


def test_each_sga_is_counted_and_the_relief_notes_the_counter(branch):
    railway = branch()
    for reason in ("一", "二"):
        press(railway, "B", "SGA", reason=reason)
    assert [
        (e["station"], e["toward"], e["reason"], e["counter"]) for e in logged("seal_broken")
    ] == [
        ("B", "A", "一", 1),
        ("B", "A", "二", 2),
    ]
    assert railway.ok("B/2", "sign_on")["counters"] == {"A": 2}
    assert logged("counter_noted")[-1]["counter"] == 2
    pair = railway.picture.instruments[PLACE]
    assert (pair.counters, pair.noted, pair.ends) == ((0, 2), (0, 2), Pair().ends)


def test_in_a_drill_the_order_waits_for_a_clear_signal_to_be_put_back(branch):
    railway = branch(drill_of="T9")
    agree(railway)
    railway.ok("A", "clear_signal", toward="B")
    assert order_telephone_block(railway).refusal == "out_of_order"
    railway.ok("A", "cancel_signal", toward="B")
    railway.ok("dispatcher", "start_block", order_number="1")
    assert railway.send("A", "clear_signal", toward="B").refusal == "out_of_order"


def test_a_simulated_train_never_delays_the_order_on_a_real_line(branch):
    railway = branch()
    send_train(railway)
    assert order_telephone_block(railway).ok
