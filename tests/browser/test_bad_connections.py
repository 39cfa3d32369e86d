"""A station's tablet when the network, the server or an answer goes missing."""

import json
import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.api.running import start_working
from tests.railway import line_mapping

SAVED_PAGES = """async () => {
  if (!await caches.has("pages")) return [];
  const cache = await caches.open("pages");
  return Promise.all((await cache.keys()).map(async (key) => (await cache.match(key)).text()));
}"""


@pytest.fixture(scope="module")
def running(module_stacks):
    stack = module_stacks(line=line_mapping())
    start_working(stack, {"101": "A"})
    return stack


@pytest.fixture
def stack(running):
    """Train 101 stands at A, with no block."""
    yield running
    if running.state()["blocks"]:
        running.ok("A", "cancel_block", train="101", reason="next test")


def ask_for_block(stack):
    stack.ok("A", "request_block", train="101", to="B")


def button(post, do):
    return post.form(do).get_by_role("button")


def wait_until_saved(post, text):
    post.page.evaluate("navigator.serviceWorker.ready.then(() => true)")
    post.stack.wait_until(lambda: sum(text in page for page in saved_pages(post)) == 2)


def saved_pages(post):
    return post.page.evaluate(SAVED_PAGES)


def commands_sent(post):
    sent = []
    post.page.on("request", lambda each: each.url.count("/commands?") and sent.append(each))
    return sent


def stop_the_clock(post):
    post.page.clock.install()
    post.page.reload()
    post.page.clock.pause_at(post.page.evaluate("Date.now()") / 1000 + 1)


def test_offline_the_picture_is_stale_within_five_seconds_and_then_catches_up(stack, take):
    b = take(stack, "B")
    stop_the_clock(b)
    stale = b.page.locator("#stale")
    expect(stale).to_be_hidden()

    b.context.set_offline(True)
    # A tablet that corrects its clock must not take its picture for a fresh one.
    b.page.evaluate("{ const now = Date.now; Date.now = () => now() - 3600_000; }")
    b.page.clock.run_for(5000)
    assert stale.is_visible()
    expect(stale).to_contain_text(re.compile(r"[4-9] seconds ago"))
    expect(stale).to_contain_text("Do not use paper yet", use_inner_text=True)
    expect(stale).not_to_contain_text("Carry on with paper", use_inner_text=True)
    expect(b.page.get_by_role("button", name="Add to or correct the log")).to_be_disabled()

    ask_for_block(stack)
    b.context.set_offline(False)
    b.page.clock.resume()
    expect(button(b, "approve_block")).to_be_enabled()
    expect(stale).to_be_hidden()


def test_a_frozen_server_is_noticed_and_what_was_being_typed_is_kept(stack, take):
    b = take(stack, "B")
    wait_until_saved(b, "Train log")
    remark = b.open("log", action="add_log_entry").locator('[name="remark"]').first
    remark.fill("half a wo")
    second = b.context.new_page()

    with stack.frozen("web"):
        expect(remark).to_be_disabled()
        expect(b.page.locator("dialog #out-of-sight")).to_contain_text("No connection")
        b.photograph("40-stale-in-a-dialog")
        second.goto(b.page.url)
        expect(second.locator("#stale")).to_contain_text("seconds ago")

    expect(second.locator("#stale")).to_be_hidden()
    expect(remark).to_be_focused()
    expect(remark).to_have_value("half a wo")


@pytest.mark.parametrize("address", [None, "/post/"], ids=["reloaded", "as the installed app"])
def test_opened_offline_after_one_visit_it_shows_the_last_picture_and_its_age(stack, take, address):
    b = take(stack, "B")
    own = b.page.url
    ask_for_block(stack)
    number = stack.ok("B", "approve_block", train="101")["record_number"]
    wait_until_saved(b, f'<b data-record-number="">{number}')

    b.context.set_offline(True)
    b.context.add_init_script("{ const now = Date.now; Date.now = () => now() + 600_000; }")
    b.page.goto(address or own)

    stale = b.page.locator("#stale")
    expect(stale).to_contain_text("10 minutes ago")
    expect(stale).to_contain_text("Carry on with paper", use_inner_text=True)
    expect(b.card("101").locator("[data-record-number]")).to_have_text(number)
    expect(b.page.locator("table.log")).to_contain_text(number)
    expect(b.page.locator("#last-number")).to_contain_text(number)
    expect(b.card("101").get_by_role("button")).to_be_disabled()
    b.photograph("41-opened-offline")

    stack.ok("A", "read_back", train="101", record_number=number)
    b.context.set_offline(False)
    expect(b.card("101")).to_contain_text("Read back correctly")
    expect(stale).to_be_hidden()
    assert b.page.url == own


@pytest.mark.parametrize("reload", [False, True], ids=["in place", "across a reload"])
@pytest.mark.parametrize("arrives", [True, False], ids=["arrived", "never arrived"])
def test_a_command_with_no_answer_is_unknown_until_resolved_and_never_repeated(
    stack, take, arrives, reload
):
    a = take(stack, "A", hurry=True, service_workers="block")
    sent = commands_sent(a)

    def lose(route):
        if arrives:
            route.fetch()
        route.abort()

    a.page.route("**/commands?*", lose)
    a.page.route("**/resolve?*", lambda route: route.abort())
    a.tap(button(a, "request_block"))
    answer = a.page.locator("#answer")
    expect(answer).to_contain_text("not known whether this was done")
    if reload:
        a.page.reload()
    expect(answer).to_contain_text(re.compile("Request block for 101.*not known"))
    expect(a.card("101").get_by_role("button", name="More")).to_be_disabled()
    expect(a.page.locator("#stop-all button")).to_be_enabled()

    a.page.unroute("**/resolve?*")
    expect(answer).to_contain_text("It was done" if arrives else "Nothing was done")
    expect(a.card("101").get_by_role("button", name="More")).to_be_enabled()
    (only,) = sent
    # Even a copy that the network delivers late changes nothing.
    late = stack.http.post(
        f"{stack.api}/commands", json=only.post_data_json, headers=stack.headers("A")
    )
    assert late.json()["ok"] == arrives
    assert len(stack.state()["blocks"]) == arrives


def test_a_tap_on_a_block_that_was_cancelled_and_asked_for_again_is_refused(stack, take):
    ask_for_block(stack)
    b = take(stack, "B", hurry=True, service_workers="block")

    def overtake(route):
        stack.ok("A", "cancel_block", train="101", reason="wrong train")
        ask_for_block(stack)
        route.continue_()

    b.page.route("**/commands?*", overtake, times=1)
    b.tap(button(b, "approve_block"))

    expect(b.page.locator("#answer")).to_contain_text("has since ended. Nothing was done.")
    assert [block["step"] for block in stack.state()["blocks"]] == ["requested"]
    b.do("approve_block")


def test_with_the_socket_blocked_polling_keeps_the_screen_live(stack, take):
    b = take(stack, None, hurry=True)
    b.page.route_web_socket("**/ws/**", lambda socket: None)
    b.become("B")
    expect(b.page.locator('[data-post="dispatcher"]')).to_be_visible()

    ask_for_block(stack)
    b.do("approve_block")
    stack.ok("A", "cancel_block", train="101", reason="wrong train")

    expect(b.card("101")).to_have_count(0)
    expect(b.page.locator("#stale")).to_be_hidden()


class BusyServer:
    """Stands in the socket. While `owed` is a list, heartbeats get through and pictures wait."""

    def __init__(self, page):
        self.owed, self.standing = None, {}
        page.route_web_socket("**/ws/**", self._connect)

    def _connect(self, socket):
        self._socket = socket
        socket.connect_to_server().on_message(self._pass_on)

    def _pass_on(self, text):
        frame = json.loads(text)
        if self.owed is None:
            self.standing = {key: frame[key] for key in ("pictures", "current_at")}
        elif frame["type"] == "picture":
            return self.owed.append(text)
        return self._socket.send(json.dumps(frame | self.standing))

    def catch_up(self):
        owed, self.owed = self.owed, None
        for text in owed:
            self._pass_on(text)


def test_a_screen_that_is_owed_its_picture_is_stale_but_fetches_nothing_and_can_stop(stack, take):
    b = take(stack, None, locale="zh-CN", hurry=True, service_workers="block")
    server, fetched = BusyServer(b.page), []
    b.become("B")
    stack.wait_until(lambda: b.page.wait_for_timeout(50) or server.standing.get("pictures"))
    b.page.on("request", lambda each: "x-live" in each.headers and fetched.append(each))

    server.owed = []
    ask_for_block(stack)
    expect(b.page.locator("#behind")).to_be_visible()
    expect(b.page.locator("#on-paper:visible, .for-paper:visible")).to_have_count(0)
    expect(b.page.locator('[data-dialog="dialog=log"]')).to_be_disabled()
    expect(b.page.locator("#stop-all button")).to_be_enabled()
    b.photograph("42-server-is-busy")

    server.catch_up()
    b.do("approve_block")
    expect(b.page.locator("#stale")).to_be_hidden()
    assert fetched == []


def test_a_page_from_something_other_than_the_server_is_not_taken_for_the_picture(stack, take):
    b = take(stack, None, service_workers="block")
    b.page.route_web_socket("**/ws/**", lambda socket: None)
    b.become("B")
    b.page.route(b.page.url, lambda route: route.fulfill(body="", content_type="text/html"))
    ask_for_block(stack)
    expect(b.page.locator("#stale")).to_be_visible()


def test_screens_show_who_is_connected_and_when_supervision_stops(stack, take):
    c, dispatcher = take(stack, "C"), take(stack, "dispatcher")
    d = take(stack, "D")
    links = [post.page.locator('[data-post="D"]') for post in (c, dispatcher)]
    warnings = [post.page.locator("#unsupervised") for post in (c, dispatcher)]
    for link in (*links, c.page.locator('[data-post="dispatcher"]')):
        expect(link).to_have_class("link connected")
    for warning in warnings:
        expect(warning).to_be_hidden()

    d.page.close()
    with stack.frozen("beat"):
        for link, warning in zip(links, warnings, strict=True):
            expect(link.get_by_text("not connected")).to_be_visible()
            expect(warning).to_be_visible()

    for warning in warnings:
        expect(warning).to_be_hidden()


@pytest.mark.parametrize("elsewhere", [False, True], ids=["here", "from elsewhere"])
def test_signing_out_clears_what_was_saved(stack, take, elsewhere):
    b = take(stack, "B")
    wait_until_saved(b, "Train log")

    if elsewhere:
        cookies = {cookie["name"]: cookie["value"] for cookie in b.context.cookies()}
        headers = {
            "Cookie": "; ".join(f"{name}={value}" for name, value in cookies.items()),
            "X-CSRFToken": next(value for name, value in cookies.items() if "csrf" in name),
        }
        assert stack.http.post("/sign-out/", headers=headers).status_code == 302
    else:
        b.page.get_by_role("button", name="Menu").click()
        b.page.get_by_role("button", name="Sign out").click()

    b.page.wait_for_url(lambda url: urlsplit(url).path == "/")
    assert saved_pages(b) == []
    assert b.page.evaluate("localStorage.length") == 0


def test_a_page_left_by_someone_whose_session_ran_out_is_not_kept_for_the_next(stack, take):
    tablet = take(stack, "B")
    wait_until_saved(tablet, "乙站值班员")
    tablet.page.goto("about:blank")
    tablet.context.clear_cookies()

    tablet.become("D")
    wait_until_saved(tablet, "丁站值班员")
    assert not any("乙站值班员" in page for page in saved_pages(tablet))

    tablet.page.goto("about:blank")
    tablet.context.clear_cookies()
    tablet.page.goto("/post/")
    expect(tablet.page.get_by_label("Password")).to_be_visible()
    stack.wait_until(lambda: saved_pages(tablet) == [])
