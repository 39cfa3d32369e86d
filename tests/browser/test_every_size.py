"""Every screen at every size, in both languages and both colour schemes, and by keyboard."""

import os
import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from block.lines.line_file import DEMO_LINE, read_line
from tests.browser.incidents import declare
from tests.browser.posts import ALWAYS_ONLINE, Post
from tests.browser.tour import SCREENS, Tour
from tests.web.url_table import pages, route_of

SIZES = [(360, 800), (800, 1280), (1280, 800), (1920, 1080)]
# Colours depend on the scheme alone, and what is shown on the width: two corners cover both.
AXE_AT = {"en-GB": ((360, 800), "dark"), "zh-CN": ((1280, 800), "light")}
PHOTOGRAPHED = {"en-GB-360-dark", "zh-CN-800-light", "zh-CN-1280-light", "en-GB-1920-dark"}
TOUCH_PX = 48

LINE = read_line(DEMO_LINE)
FOREIGN = {
    "en-GB": re.compile(r"[\u3000-\u9fff\uff00-\uffef]+"),
    "zh-CN": re.compile(r"[A-Za-z]{2,}"),
}
SAME_IN_BOTH = {"km", "mm", "PDF", "CSV", "XLSX", "YAML", "ZIP", "PIN", "NJ", *LINE.stations}

# One browser visits every post in turn, and no station is to be put in doubt by its leaving.
NEVER_OUT_OF_TOUCH = """
from block import demo, write
from block.lines.line_file import DEMO_LINE, read_line
line = read_line(DEMO_LINE)
mapping = line.to_mapping()
mapping["rules"]["out_of_touch_s"] = 86_400
write.define_line(line.from_mapping(mapping), demo.SETUP)
"""

OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
SMALL_TARGETS = """least =>
    [...document.querySelectorAll("a, button, input, select, textarea, summary")]
    .filter(each => each.checkVisibility())
    .map(each => each.matches("[type=checkbox]") ? each.closest("label") : each)
    .filter(each => each.offsetWidth < least || each.offsetHeight < least)
    .map(each => each.outerHTML.slice(0, 120))"""
# Hidden text counts too. A ticket is a Chinese document, and `lang` marks the language switch.
WORDS = """() => {
    const page = document.body.cloneNode(true);
    page.querySelectorAll(".ticket, .elements dd, code, [lang]").forEach(each => each.remove());
    const found = [document.title], texts = document.createTreeWalker(page, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) found.push(texts.currentNode.data);
    for (const name of ["aria-label", "title", "alt", "placeholder"])
        page.querySelectorAll(`[${name}]`).forEach(each => found.push(each.getAttribute(name)));
    return found.join(" ");
}"""


@pytest.fixture(scope="module")
def stack(module_stacks):
    stack = module_stacks()
    stack.manage("shell", "--command", NEVER_OUT_OF_TOUCH, check=True)
    return stack


@pytest.fixture(scope="module")
def tour(stack):
    return Tour(stack)


@pytest.fixture(scope="module")
def staff_names(stack):
    listing = "for each in Person.objects.all(): print(each.name)"
    printed = stack.manage("shell", "--command", listing, check=True).stdout
    return sorted(filter(None, printed.splitlines()), key=len, reverse=True)


@pytest.fixture(scope="module")
def readers(browser, stack):
    posts = {
        locale: Post(browser, stack, None, locale=locale, **ALWAYS_ONLINE) for locale in FOREIGN
    }
    yield posts
    for post in posts.values():
        post.close()


def layout_faults(page):
    for frame in page.frames:
        if (excess := frame.evaluate(OVERFLOW)) > 0:
            yield f"{excess} px too wide"
        yield from (f"too small: {each}" for each in frame.evaluate(SMALL_TARGETS, TOUCH_PX))


def axe_faults(page):
    # While a picture is stale, axe takes everything in it to be out of the keyboard's reach.
    expect(page.locator(".needs-server:disabled")).to_have_count(0)
    options = {"resultTypes": ["violations"], "iframes": False}
    for found in Axe().run(page, options=options).response["violations"]:
        if found["impact"] in ("serious", "critical"):
            yield f"{found['id']}: {[node['html'][:120] for node in found['nodes'][:3]]}"


def foreign_words(page, locale, staff_names):
    words = " ".join(frame.evaluate(WORDS) for frame in page.frames)
    for name in staff_names:
        words = words.replace(name, " ")
    return set(FOREIGN[locale].findall(words)) - SAME_IN_BOTH


def test_every_page_of_the_url_table_is_on_the_tour():
    assert pages() - {route_of(screen.address) for screen in SCREENS} == set()


@pytest.mark.parametrize("screen", SCREENS, ids=lambda screen: screen.name)
def test_a_screen_fits_and_can_be_touched_and_read(tour, readers, staff_names, screen):
    faults = {}
    for locale, post in readers.items():
        page, (corner, scheme) = post.page, AXE_AT[locale]
        page.emulate_media(color_scheme=scheme)
        tour.show(screen, post)
        assert route_of(page.url) == route_of(screen.address)
        assert page.locator("#message").count() == (screen.name == "message")
        foreign = set() if screen.quotes else foreign_words(page, locale, staff_names)
        faults[locale] = sorted(foreign - set(screen.as_written))
        for width, height in SIZES:
            page.set_viewport_size({"width": width, "height": height})
            case = f"{locale}-{width}-{scheme}"
            faults[case] = list(layout_faults(page))
            if (width, height) == corner and not (screen.occasional and scheme == "light"):
                faults[case] += axe_faults(page)
            if case in PHOTOGRAPHED and (folder := os.environ.get("SCREENSHOTS")):
                page.screenshot(path=Path(folder) / f"{screen.name}-{case}.png")
        page.goto("about:blank")
    faults = {case: found for case, found in faults.items() if found}
    assert not faults, "\n".join(f"{case}: {found}" for case, found in faults.items())


def by_keyboard(post, button):
    """Tab until the button has the focus, and press Enter."""
    expect(button).to_be_enabled()
    for _ in range(40):
        if button.evaluate("button => button === document.activeElement"):
            with post.page.expect_response("**/commands*") as answered:
                post.page.keyboard.press("Enter")
            return post.shows(answered.value.json()["seq"])
        post.page.keyboard.press("Tab")
    raise AssertionError(f"Tab never reached {button}")


def test_a_train_is_handed_over_by_keyboard_alone(stack, take):
    declare(stack, ["XWM", "XMF"], {"707": ("XWM", "up")}, "301")
    sender, receiver = take(stack, "XWM"), take(stack, "XMF")

    def work(post, do, **which):
        by_keyboard(post, post.form(do).get_by_role("button", **which))

    work(sender, "request_block")
    work(receiver, "approve_block")
    work(sender, "read_back", name=receiver.page.locator("[data-record-number]").inner_text())
    for do in ("issue_ticket", "hand_ticket", "report_departure"):
        work(sender, do)
    arrive = receiver.form("report_arrival").get_by_role("button", name="Report 707 arrived")
    expect(arrive).to_be_enabled()
    arrive.press("Enter")
    work(receiver, "report_arrival", name="Yes, I have read 707")

    train = next(each for each in stack.state()["trains"] if each["number"] == "707")
    assert train["places"] == ["platform:XMF:up"]
