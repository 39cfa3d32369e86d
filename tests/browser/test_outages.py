"""When the record and the ground may have parted, in Chinese, each through to the next ticket."""

import os
import signal

import pytest
from playwright.sync_api import expect

from tests.api.running import events_of
from tests.browser import incidents
from tests.browser.posts import CONSOLE, agree
from tests.browser.test_bad_connections import wait_until_saved
from tests.railway import line_mapping

LINE = line_mapping("ABC", out_of_touch_s=6, overspeed_margin_s=600)
TRAINS = {"101": ("A", "up")}

# Notes a moment at which a screen that had gone stale was live again without its question.
WATCH_FOR_THE_OLD_PICTURE = """() => {
    window.wasLiveUnasked = false;
    const fields = document.getElementById("picture").parentElement;
    new MutationObserver(() => {
        window.wasLiveUnasked ||= !fields.disabled && !fields.querySelector(".question");
    }).observe(fields, { attributeFilter: ["disabled"] });
}"""

MAY_LOSE_PICTURES = """window.WebSocket = class extends WebSocket {
    constructor(address) {
        super(address);
        this.addEventListener("message", (event) => {
            const isPicture = JSON.parse(event.data).type === "picture";
            if (window.losesPictures && isPicture) event.stopImmediatePropagation();
        });
    }
}"""


@pytest.fixture(scope="module")
def running(module_stacks):
    stack = module_stacks(line=LINE)
    incidents.declare(stack, "ABC", TRAINS, order="101")
    return stack


@pytest.fixture
def stack(running):
    """Train 101 stands at A with no block."""
    yield running
    for block in running.state()["blocks"]:
        if block["ticket"]:
            running.ok("A", "void_ticket", train="101", reason="下一项")
        running.ok("A", "cancel_block", train="101", reason="下一项")


@pytest.fixture
def tablet(take):
    return lambda stack, post, *size: take(stack, post, *size, locale="zh-CN", hurry=True)


def ticket(sender, receiver, train="101"):
    number = agree(sender, receiver, train)
    return number, sender.do("issue_ticket", sender.card(train))["ticket"]


def doubts(stack):
    return {code: doubt["cause"] for code, doubt in stack.state()["doubts"].items()}


def refusal_of_a_request(stack):
    return stack.command("A", "request_block", train="101", to="B").json().get("refusal")


def wait_for_paper(post):
    expect(post.page.locator("#on-paper")).to_be_visible()
    post.page.evaluate(WATCH_FOR_THE_OLD_PICTURE)


def answer_no(post):
    expect(post.form("confirm_unchanged").get_by_role("button")).to_be_enabled()
    assert not post.page.evaluate("window.wasLiveUnasked")
    post.do("confirm_unchanged")


def test_a_tablet_that_was_away_is_asked_and_its_neighbour_waits_also_with_no_worker(stack, tablet):
    a, b, c = (tablet(stack, code) for code in ("A", None, "C"))
    b.page.add_init_script(MAY_LOSE_PICTURES)
    b.become("B")
    spare = tablet(stack, "C")
    # The server still sees B's socket and speaks into it, but no picture gets through.
    b.page.route(b.page.url, lambda route: route.abort())
    b.page.evaluate("window.losesPictures = true")
    c.page.close()
    spare.page.get_by_role("button", name="菜单").click()
    spare.page.locator('#menu a[href*="/procedures/"]').click()

    with stack.frozen("worker"):
        stack.ok("B", "add_log_entry", train="9", track="up", side="receiving")
        expect(b.page.locator("#before-paper")).to_be_visible()
        b.photograph("60-not-paper-yet")
        wait_for_paper(b)
        assert refusal_of_a_request(stack) == "picture_in_doubt"
        assert doubts(stack) == {"B": "tablet"}
        expect(a.form("request_block").get_by_role("button")).to_be_disabled()
        a.photograph("61-neighbour-waits")
        b.photograph("62-use-paper")

        b.page.unroute(b.page.url)
        b.page.evaluate("window.losesPictures = false")
        expect(b.page.locator(".question")).to_be_visible()
        b.photograph("63-question")
        answer_no(b)

    ticket(a, b)


def test_after_the_servers_outage_every_station_is_asked(stack, tablet):
    a, b, c = (tablet(stack, code) for code in "ABC")
    for code in doubts(stack):
        stack.ok(code, "confirm_unchanged")

    # With no worker either, nothing can have been recorded before the first command.
    with stack.frozen("worker"):
        with stack.frozen("web"):
            for post in (a, b, c):
                wait_for_paper(post)
        assert refusal_of_a_request(stack) == "picture_in_doubt"
    assert doubts(stack) == dict.fromkeys("ABC", "server")

    for post in (a, b, c):
        answer_no(post)
    ticket(a, b)


def test_a_restore_under_open_tablets_repeats_no_number_and_no_ticket(stacks, tablet):
    line = line_mapping("ABC", overspeed_margin_s=600)
    lost = stacks(line=line)
    incidents.declare(lost, "ABC", TRAINS | {"102": ("C", "down")}, order="101")
    a, b, console = tablet(lost, "A"), tablet(lost, "B"), tablet(lost, "dispatcher", CONSOLE)
    backup = lost.folder / "backup.zip"
    assert lost.manage("backup", backup).returncode == 0
    c = tablet(lost, "C")
    lost_number, lost_ticket = ticket(a, b)
    a.do("hand_ticket", a.card("101"), tick=True)
    a.do("report_departure", a.card("101"))
    wait_until_saved(b, f'data-seq="{lost.state()["seq"]}"')
    own = b.page.url
    b.page.goto("about:blank")

    os.killpg(lost.process.pid, signal.SIGKILL)
    stack = stacks(line=line, port=lost.port, start=False)
    assert stack.manage("restore", backup).returncode == 0
    stack.start()

    # A stayed open. B is loaded afresh, and has only what the device saved.
    b.page.goto(own)
    for post in (a, b, console):
        old = post.page.locator(".ahead-copy")
        expect(old).to_contain_text(lost_number)
        expect(old.get_by_role("button")).to_have_count(0)
        expect(post.page.locator("#picture")).not_to_contain_text(lost_number)
        expect(post.page.locator("#stop-all button")).to_be_enabled()
    a.photograph("64-ahead")
    console.photograph("65-ahead-console")
    a.page.reload()
    expect(a.page.locator(".ahead-copy")).to_contain_text(lost_number)

    # C signed in after the backup, so the server no longer knows it.
    expect(c.page.locator("#signed-out")).to_be_visible()
    c.photograph("66-sign-in-lost")
    c.page.locator("#signed-out button").click()
    c.page.wait_for_url("**/")
    c.become("C")
    expect(c.page.locator(".ahead")).to_be_visible()

    a.do("state_paper_number", tickets_for="101")
    b.do("state_paper_number", record_numbers=lost_number)
    c.do("state_paper_number")
    for post in (a, b, c, console):
        post.page.locator("[data-aside]").click()
        expect(post.page.locator(".ahead")).to_have_count(0)
    # Train 101 has meanwhile reached B, on a ticket that the server has lost.
    console.in_dialog("roll", "locate_train", place={"place": "platform:B:up"}, retrieved=True)
    stack.ok("dispatcher", "locate_train", train="102", station="C", track="down")
    for post, seen in ((a, {}), (b, {"up": "101"}), (c, {"down": "102"})):
        post.do("report_platforms", **seen)
    console.do("start_block", order_number="102")
    for post in (b, c):
        post.pick("acknowledge_order", "102")
    stack.ok("dispatcher", "confirm_clear", from_="C", to="B")

    number, ticket_id = ticket(c, b, "102")
    c.photograph("67-ticket-after-a-restore")
    assert int(number) > int(lost_number)
    assert ticket_id != lost_ticket
    found = [e["data"]["post"] for e in events_of(stack) if e["type"] == "screen_found_ahead"]
    assert sorted(found) == ["A", "B", "C", "dispatcher"]
