"""What the console offers for changing a working."""

from tests.screens.pages import Screen


def test_a_new_part_of_a_zone_can_be_abandoned(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    for code in "AB":
        railway.ok(code, "report_platforms", up=None, down=None)
    railway.ok("dispatcher", "start_block", order_number="1")
    part = railway.ok("dispatcher", "extend_working", to="C", trains_expected=0)["working"]
    dialog = Screen(railway.person("dispatcher")).look(f"dialog=zone&working={part}")
    assert {"do": "abandon_working", "working": part} in dialog.commands
