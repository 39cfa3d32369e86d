import io
import re

import pytest
import zxingcpp
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from tests.browser.posts import PHONE, Post
from tests.tickets.incident import night_line

SMALL_TARGETS = """[...document.querySelectorAll("a, button, select, input:not([type=hidden])")]
    .filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < 48).map((e) => e.outerHTML)"""


@pytest.fixture(scope="module")
def stack(module_stacks):
    stack = module_stacks(line=night_line())
    stack.ok("dispatcher", "declare_failure", **{"from": "A", "to": "B"}, trains_expected=1)
    stack.ok("dispatcher", "locate_train", train="01016", station="A", track="up")
    stack.ok("A", "report_platforms", up="01016", down=None)
    stack.ok("B", "report_platforms", up=None, down=None)
    stack.ok("dispatcher", "start_block", order_number="101")
    for station in "AB":
        stack.ok(station, "acknowledge_order", order_number="101")
    stack.ok("dispatcher", "confirm_clear", **{"from": "A", "to": "B"})
    stack.ok("A", "request_block", train="01016", to="B")
    number = stack.ok("B", "approve_block", train="01016")["record_number"]
    stack.ok("A", "read_back", train="01016", record_number=number)
    stack.ok("A", "issue_ticket", train="01016")
    return stack


@pytest.fixture(scope="module")
def proofs(browser, stack):
    """The address and the short code, read off the tablet. Then the server is restarted."""
    tablet = Post(browser, stack, "A")
    picture = Image.open(io.BytesIO(tablet.page.locator(".ticket").screenshot()))
    code = tablet.page.locator(".ticket-code b").inner_text()
    tablet.photograph("check-tablet")
    tablet.close()
    stack.stop()
    stack.start()
    return zxingcpp.read_barcodes(picture)[0].text, code


def audit(post, name):
    page = post.page
    page.wait_for_load_state()
    found = Axe().run(page).response["violations"]
    assert [each["id"] for each in found if each["impact"] in ("serious", "critical")] == []
    assert page.evaluate(SMALL_TARGETS) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE[0]
    post.photograph(name)


@pytest.mark.parametrize(("locale", "scheme"), [("zh-CN", "light"), ("en-GB", "dark")])
def test_a_ticket_is_checked_on_a_phone_and_the_verdict_ages(
    browser, stack, proofs, locale, scheme
):
    address, code = proofs
    phone = Post(browser, stack, "A/platform", PHONE, locale, color_scheme=scheme)
    page = phone.page
    phone.photograph(f"check-trackside-{locale}")
    page.locator('a[href*="/check/"]').click()
    audit(phone, f"check-question-{locale}")
    expect(page.locator("[name=to] option")).to_have_count(2)
    page.locator("[name=train]").focus()
    page.keyboard.type("01061")
    for key in ("Tab", "Tab", "ArrowDown", "Tab"):
        page.keyboard.press(key)
    page.keyboard.type(f"{code}\n")
    expect(page.locator(".verdict")).to_have_attribute("data-verdict", "other_train")
    audit(phone, f"check-other-train-{locale}")

    page.goto(address)
    page.fill("[name=train]", "01016")
    page.select_option("[name=to]", "B")
    page.click(".question button")
    expect(page.locator(".verdict")).to_have_attribute("data-verdict", "right")
    audit(phone, f"check-right-{locale}")
    page.evaluate("{ const now = Date.now; Date.now = () => now() + 61000; }")
    expect(page.locator(".out-of-date")).to_be_visible()
    phone.photograph(f"check-old-{locale}")

    stack.ok("dispatcher", "stop_all")
    page.click("main form button")
    expect(page.locator(".verdict")).to_have_attribute("data-verdict", "stopped")
    audit(phone, f"check-stopped-{locale}")
    stack.ok("dispatcher", "resume_working")

    phone.become("driver").page.locator('a[href*="/hand-signals/"]').click()
    expect(page.locator("figure svg")).to_have_count(14)
    audit(phone, f"hand-signals-{locale}")
    assert bool(re.search("[a-z]{3}", page.inner_text("main"))) == (locale == "en-GB")
    phone.close()
