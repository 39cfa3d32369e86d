"""The dispatcher's start on the diagram. Every touch of the screen counts, and so does Enter."""

import pytest
from playwright.sync_api import expect

from tests.browser.incidents import advance
from tests.browser.posts import CONSOLE, TABLET
from tests.railway import line_mapping

ZONE = "ABCDEF"
AT_PLATFORMS = {"0101": ("A", "up"), "0102": ("D", "down"), "0104": ("F", "down")}


@pytest.fixture(scope="module")
def stack(module_stacks):
    line = line_mapping("ABCDEFGHI", driver_reads_back=True)
    line["stations"][-1]["single_track"] = True
    return module_stacks(line=line)


class Hands:
    """Typing goes to whatever has the focus, so a field that lacks it would cost a tap."""

    def __init__(self, post):
        self.post, self.page, self.characters = post, post.page, 0

    def on_diagram(self, name, value):
        return self.page.locator(f'.wall [data-{name}="{value}"]:visible')

    def tap_station(self, code):
        self.post.tap(self.on_diagram("station", code).locator("text").first)

    def tap_place(self, place):
        self.post.tap(self.on_diagram("place", place))

    def enter(self, do, text):
        self.page.keyboard.type(text)
        self.characters += len(text)
        self.post.taps += 1
        expect(self.post.form(do).locator("button")).to_be_enabled()
        with self.page.expect_response(lambda answer: answer.request.method == "POST") as answered:
            self.page.keyboard.press("Enter")
        verdict = answered.value.json()
        assert verdict["ok"], verdict["message"]
        self.post.shows(verdict["seq"])


def test_six_stations_and_four_trains_take_18_taps_up_to_the_first_ticket(stack, take):
    console = take(stack, "dispatcher", TABLET, "zh-CN")
    hands, page = Hands(console), console.page
    hands.tap_station("A")
    hands.tap_station("F")
    console.photograph("start-1-zone")
    hands.enter("declare_failure", "4")

    places = {train: f"platform:{code}:{track}" for train, (code, track) in AT_PLATFORMS.items()}
    for train, place in {**places, "0103": "section:D:E:up"}.items():
        hands.tap_place(place)
        console.photograph(f"start-2-{train}")
        hands.enter("locate_train", train)
    standing = {place: train for train, place in AT_PLATFORMS.items()}
    for code in ZONE:
        seen = {track: standing.get((code, track)) for track in ("up", "down")}
        stack.ok(code, "report_platforms", **seen)
    expect(page.locator('[data-item="reports"]')).to_have_class("done")
    console.photograph("start-3-stranded")

    console.tap(page.locator(".wall [data-train-id]:visible", has_text="0103"))
    expect(console.form("order_move")).to_be_visible()
    console.photograph("start-4-order")
    console.do("order_move")
    stack.ok("E", "acknowledge_order", order_number="001")
    stack.ok("E", "report_arrival", train="0103")
    console.do("start_block")
    for code in ZONE:
        stack.ok(code, "acknowledge_order", order_number="002")

    expect(page.locator('[data-item="read"]')).to_have_class("done")
    expect(page.get_by_role("checkbox", checked=True)).to_have_count(0)
    console.photograph("start-5-sections")
    for track in page.locator("[data-ticks]").all():
        console.tap(track)
    expect(page.get_by_role("checkbox", checked=True)).to_have_count(10)
    console.do("confirm_sections_clear")
    console.pick("record_driver_read_back", "0101")

    assert advance(stack, "0101", "A", "B", "issue_ticket")["ticket"]
    assert (console.taps, hands.characters) == (18, 17)


def test_a_choice_is_seen_can_be_undone_outlives_a_redraw_and_needs_a_live_screen(stack, take):
    console = take(stack, "dispatcher", CONSOLE)
    hands, page = Hands(console), console.page
    chosen = page.locator(".wall .chosen:visible")
    stack.ok("dispatcher", "declare_failure", from_="H", to="I", trains_expected=2)
    place = console.form("locate_train").locator('[name="place"]')
    expect(place).to_be_visible()

    hands.tap_place("platform:H:up")
    expect(chosen).to_have_attribute("data-place", "platform:H:up")
    hands.tap_place("platform:H:up")
    expect(chosen).to_have_count(0)
    expect(place).to_have_value("")

    hands.tap_place("section:H:I:single")
    expect(place).to_have_value("")
    page.locator("[data-ways] button").last.click()
    page.keyboard.type("01")
    stack.ok("dispatcher", "locate_train", train="0106", place="platform:H:down")
    expect(console.card("0106")).to_be_visible()
    expect(chosen).to_have_attribute("data-place", "section:H:I:single")
    hands.enter("locate_train", "05")
    expect(console.card("0105")).to_be_visible()
    expect(chosen).to_have_count(0)

    # Another console uses the number that an open dialog offers.
    number = console.open("restrict").locator('[name="order_number"]')
    taken = number.input_value()
    order = {"template": "stop_and_wait", "stations": ["H"], "order_number": taken}
    working = stack.state()["workings"][-1]["id"]
    stack.ok("dispatcher", "issue_order", working=working, **order)
    expect(number).not_to_have_value(taken)
    expect(page.get_by_role("dialog")).to_contain_text("the number offered has changed")
    page.keyboard.press("Escape")

    stack.ok("H", "report_platforms", up=None, down="0106")
    stack.ok("I", "report_platforms", up=None, down=None)
    stack.ok("dispatcher", "close_place", place="section:H:I:single", order_number="9", reason="x")
    stack.ok("dispatcher", "start_block", working=working, order_number="10")
    stack.ok("dispatcher", "return_to_preparing", working=working, trains_expected=2, reason="x")
    page.locator(".wall [data-roll-id]:visible", has_text="0106").click()
    expect(page.get_by_role("dialog").get_by_role("button", name="Locate 0106")).to_be_visible()
    page.keyboard.press("Escape")

    console.context.set_offline(True)
    expect(page.locator("#stale")).to_be_visible()
    hands.on_diagram("place", "platform:H:up").click(force=True)
    expect(place).to_have_value("")
