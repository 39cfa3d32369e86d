"""The order number that the console offers."""

import pytest

from block.screens.console.order_numbers import following
from tests.screens.pages import Screen


@pytest.mark.parametrize(
    ("latest_first", "in_use", "expected"),
    [
        ([], [], "001"),
        (["201", "350"], [], "202"),
        (["0099"], [], "0100"),
        (["999"], [], "1000"),
        (["2026-007A"], [], "2026-008A"),
        (["口头", "调12号"], [], "调13号"),
        (["201"], ["202", "203"], "204"),
    ],
)
def test_the_latest_number_is_counted_on(latest_first, in_use, expected):
    assert following(latest_first, in_use) == expected


def offered(railway, post="dispatcher"):
    page = Screen(railway.person(post)).look("dialog=restrict")
    return [value for _do, name, value in page.filled_in if name == "order_number"]


def test_both_consoles_are_offered_the_number_after_the_latest_that_is_not_in_use(railway):
    assert offered(railway) == ["001"]
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    for number in ("042", "041", None):
        given = {"order_number": number or "M3", "template": "stop_and_wait", "stations": ["A"]}
        railway.ok("dispatcher", "issue_order", **given)
    assert offered(railway) == offered(railway, "dispatcher/2") == ["043"]


def test_no_number_is_offered_after_paper_because_the_register_may_lack_orders(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    for code in "AB":
        railway.ok(code, "report_platforms", up=None, down=None)
    railway.ok("dispatcher", "start_block", order_number="201")
    assert offered(railway) == ["202"]
    railway.ok("dispatcher", "return_to_preparing", trains_expected=0, reason="纸质办理")
    assert offered(railway) == []
