"""What only a browser shows of the driver's phone: what rings, and what is out of sight."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.incidents import advance, declare
from tests.browser.posts import PHONE
from tests.browser.test_bad_connections import wait_until_saved
from tests.railway import line_mapping

COUNT_STROKES = """() => {
    window.strokes = 0;
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (at) { window.strokes += 1; start.call(this, at); };
}"""
SEEN_MORE = """() => {
    const key = Object.keys(localStorage).find((name) => name.startsWith("seen "));
    localStorage.setItem(key, JSON.stringify([`9999:${"a".repeat(64)}`]));
}"""


def test_a_ticket_is_in_sight_only_while_it_stands_and_the_phone_is_current(stacks, take):
    stack = stacks(line=line_mapping())
    declare(stack, list("ABCD"), {"1005": ("A", "up")}, "101")
    phone = take(stack, "driver", PHONE, hurry=True)
    page, ticket = phone.page, phone.page.locator(".authority:visible")
    phone.do("take_train", train="1005")
    stack.ok("A", "confirm_driver", train="1005", driver="T1/driver")
    expect(page.locator("[data-headline]")).to_contain_text("No authority to move")

    advance(stack, "1005", "A", "B", "report_departure")
    expect(ticket).to_contain_text("甲站 → 乙站")
    expect(page.locator(":is(button, a):visible")).to_have_text(["I have stopped"])
    assert Axe().run(page).response["violations"] == []

    page.evaluate(COUNT_STROKES)
    page.set_viewport_size({"width": PHONE[0], "height": 300})
    page.evaluate("scrollTo(0, 9999)")
    stack.ok("B", "stop_all")
    expect(page.locator("[data-headline]")).to_contain_text("Stop now")
    assert page.evaluate("scrollY") == 0
    stack.wait_until(lambda: page.evaluate("window.strokes"))
    stack.ok("dispatcher", "resume_working")
    expect(ticket).to_have_count(1)

    wait_until_saved(phone, "while-live authority")
    phone.context.set_offline(True)
    for _seen in ("as it went stale", "as it was saved"):
        expect(page.get_by_text("This phone shows no authority")).to_be_visible()
        expect(page.locator(".authority")).to_be_hidden()
        page.reload()

    page.evaluate(SEEN_MORE)
    phone.context.set_offline(False)
    page.reload()
    expect(page.get_by_text("This screen knew more than the server has")).to_be_visible()
    expect(page.locator(".ahead-copy .authority")).to_have_count(1)
    expect(page.locator(".while-live:visible")).to_have_count(0)
