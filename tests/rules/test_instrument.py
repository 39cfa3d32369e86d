import pytest

from tests.railway import line_mapping
from tests.rules.desk import Desk, changed


@pytest.mark.parametrize(("drill_of", "refusal"), [("T0", "out_of_order"), (None, None)])
def test_only_a_drills_order_waits_for_a_signal_that_the_instrument_has_cleared(drill_of, refusal):
    line = changed(line_mapping("AB"), B={"single_track": True, "instrument": "64d"})
    desk = Desk(line | {"drill_of": drill_of})
    desk.ok("A", "press_button", toward="B", button="BSA")
    desk.ok("B", "press_button", toward="A", button="BSA")
    desk.ok("A", "clear_signal", toward="B")
    desk.declare(0).report()
    assert desk.refusal("dispatcher", "start_block", order_number="101") == refusal
