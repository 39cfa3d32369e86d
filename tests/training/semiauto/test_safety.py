"""Never two clear signals, and never one while a train is in the section."""

import pytest

from block.rules.instrument.circuit import Stray, lamps, respond
from block.rules.instrument.state import End
from block.rules.instrument.wiring import WIRING
from tests.training.semiauto.search import BUTTONS, LONGEST_STEP_TICKS, POWER, acts, explore

CLEARED = ("A BSA", "B BSA", "A clear_signal")


def after(*steps):
    ends = (End(), End())
    for step in steps:
        if isinstance(step, Stray):
            ends = respond(ends, 0, None, step).ends
        else:
            ends = respond(ends, "AB".index(step[0]), step[2:]).ends
    return ends


def without(relay, contact):
    paths = (" ".join(each for each in path.split() if each != contact) for path in WIRING[relay])
    assert contact in " ".join(WIRING[relay]).split()
    return {**WIRING, relay: tuple(paths)}


def test_no_sequence_of_buttons_power_cuts_and_shunting_is_unsafe():
    reached, unsafe = explore(hands=BUTTONS + POWER, shunting=True)
    assert unsafe is None
    assert len(reached) == 236
    assert {("entering", 0), ("entering", 1)} <= {world.train for world in reached}


def test_no_single_stray_pulse_at_any_moment_is_unsafe():
    reached, unsafe = explore(stray=True)
    assert unsafe is None
    assert len(reached) == 98


def test_the_moments_tried_reach_past_the_end_of_every_step():
    for world in explore()[0]:
        for side, act, _ in acts(world, BUTTONS, shunting=False):
            settled = respond(world.ends, side, act).ends
            for stray in (Stray(end, polarity) for end in (0, 1) for polarity in "+-"):
                late = Stray(stray.side, stray.polarity, LONGEST_STEP_TICKS)
                during = respond(world.ends, side, act, late).ends
                assert during == respond(settled, 0, None, stray).ends


@pytest.mark.parametrize(
    ("relay", "contact"), [("FDJ", "GDJ"), ("XZJ", "!signal"), ("GDJ", "!occupied")]
)
def test_with_a_contact_taken_out_the_search_finds_an_accident(relay, contact):
    assert explore(without(relay, contact))[1]


def test_without_the_senders_guard_against_a_receipt_one_stray_pulse_makes_an_accident():
    circuit = without("FUJ", "!ZKJ")
    assert explore(circuit)[1] is None
    assert explore(circuit, stray=True)[1]


def test_the_receiver_ignores_a_stray_minus_once_the_train_has_left():
    receiving = after(*CLEARED, "A occupy", "A vacate")
    assert respond(receiving, 0, None, Stray(1, "-")).ends == receiving


def test_a_stray_plus_after_the_receipt_is_taken_for_consent():
    sender, receiver = after("A BSA", Stray(0, "+"), "A clear_signal")
    assert sender.signal_clear
    assert lamps(receiver) == ("off", "yellow")


def test_a_stray_minus_puts_the_senders_red_lamp_out_but_gets_it_no_receipt():
    sender, receiver = after(*CLEARED, "A occupy", "A vacate", Stray(0, "-"), "A BSA")
    assert (lamps(sender), lamps(receiver)) == (("off", "off"), ("off", "red"))


def test_a_stray_plus_a_shunt_and_fua_for_a_train_not_seen_together_defeat_the_circuit():
    false_arrival = (Stray(1, "+"), "B occupy", "B vacate")
    in_section = ("A occupy", "A vacate")
    ends = after(*CLEARED, *false_arrival, *in_section, "B FUA", *CLEARED)
    assert ends[0].signal_clear


def test_a_shunt_taken_for_the_arrival_defeats_the_circuit_with_no_stray_pulse():
    ends = after(*CLEARED, "A occupy", "A vacate", "B occupy", "B vacate", "B FUA", *CLEARED)
    assert ends[0].signal_clear
