"""The demo's finished incident, as a reviewer finds and replays it."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_every_size import axe_faults, layout_faults


@pytest.fixture(scope="module")
def stack(module_stacks):
    return module_stacks()


def test_a_reviewer_finds_the_demos_incident_and_moves_through_it(stack, take):
    page = take(stack, None).page
    page.get_by_role("button", name="Reviewer").click()
    page.get_by_label("Train").fill("1710")
    page.get_by_role("button", name="Find workings").click()
    page.get_by_role("link", name="Replay from the match").click()
    current, clock = page.locator("#events [aria-current]"), page.locator("#time")
    cursor = page.locator("[data-cursor]")
    expect(current).to_contain_text("Train 0932 was renumbered 1710")
    expect(page.locator("#seen")).to_contain_text("occupied by 1710")

    page.wait_for_load_state()
    page.keyboard.press("ArrowLeft")
    expect(page.locator("#seen")).to_contain_text("occupied by 0932")
    late_x = float(cursor.get_attribute("x1"))

    page.get_by_role("slider").fill("60")
    expect(clock).to_have_text("14:06:00")
    expect(current).to_contain_text("Train 1203 was located")
    assert float(cursor.get_attribute("x1")) < late_x

    page.get_by_label("Whose picture").select_option("GL")
    expect(page.locator("#desk")).to_contain_text("Which trains are at your platforms?")
    expect(page).to_have_url(re.compile("at=.*station=GL"))
    page.reload()
    expect(clock).to_have_text("14:06:00")
    expect(page.locator("#seen")).not_to_contain_text("1203")
    assert [*axe_faults(page), *layout_faults(page)] == []

    page.context.set_offline(True)
    page.get_by_role("slider").fill("900")
    expect(page.get_by_role("alert")).to_be_visible()
    expect(clock).to_have_text("14:06:00")
    page.context.set_offline(False)

    page.get_by_role("slider").fill("2200")
    page.get_by_label("Playing speed").select_option("300")
    page.get_by_role("button", name="Play").click()
    expect(current).to_contain_text("The working was closed")
    expect(page.get_by_role("button", name="Play")).to_be_visible()
