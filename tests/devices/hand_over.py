"""A hand-over in Chromium 90, Firefox and WebKit. `make browsers` runs it; `make test` does not."""

import json
import os
from contextlib import suppress
from pathlib import Path

import pytest

from tests.api.running import start_working
from tests.devices.browsers import Firefox, OldChromium, WebKit, require_packages
from tests.railway import line_mapping
from tests.stack import wait_until

# The middle of the element, once a finger there would reach it.
FIND = """(([selector, text]) => {
    const found = [...document.querySelectorAll(selector)].find((each) =>
        each.getClientRects().length && each.textContent.includes(text));
    if (document.readyState !== "complete" || !found) return null;
    if (found.matches(":disabled, [aria-disabled]")) return null;
    found.scrollIntoView({ block: "center" });
    const box = found.getBoundingClientRect();
    const at = [box.x + box.width / 2, box.y + box.height / 2].map(Math.round);
    return found.contains(document.elementFromPoint(...at)) ? JSON.stringify(at) : null;
})"""


class Hand:
    def __init__(self, browser, stack, folder):
        self.browser, self.stack, self.folder = browser, stack, folder

    def find(self, selector, text=""):
        def look():
            # A page that is being left answers with an error.
            with suppress(RuntimeError):
                return self.browser.run(f"{FIND}({json.dumps([selector, text])})")

        return json.loads(wait_until(look))

    def tap(self, selector, text=""):
        self.browser.tap(*self.find(selector, text))

    def become(self, post):
        self.browser.go(self.stack.url)
        self.tap(f'button[value="T1/{post}"]')
        self.find(".running #stop-all button")

    def do(self, command, text=""):
        seq = self.stack.state()["seq"]
        self.tap(f'form[data-do="{command}"] button', text)
        wait_until(lambda: self.stack.state()["seq"] > seq)

    def photograph(self, name):
        self.browser.photograph(self.folder / f"{type(self.browser).__name__}-{name}.png")


@pytest.fixture(params=[OldChromium, Firefox, WebKit], ids=lambda kind: kind.__name__)
def hand(request, stacks, tmp_path, capsys):
    require_packages()
    stack = stacks(line=line_mapping("ABC", overspeed_margin_s=600, out_of_touch_s=86_400))
    start_working(stack, {"101": "A"})
    with request.param() as browser:
        browser.start(tmp_path)
        with capsys.disabled():
            print(f"\n{browser.version}")
        hand = Hand(browser, stack, Path(os.environ.get("SCREENSHOTS", tmp_path)))
        yield hand
        hand.photograph("last")


def test_a_train_is_handed_over_and_the_zone_is_stopped_from_behind_a_dialog(hand):
    hand.become("A")
    hand.tap("#menu-opener")
    hand.find("#menu")
    hand.photograph("menu")
    hand.tap('#menu button[name="language"]')
    hand.find('#menu-opener[aria-expanded="false"]')
    hand.do("request_block")
    hand.become("B")
    hand.do("approve_block")
    hand.find("[data-record-number]")
    heard = hand.browser.run("document.querySelector('[data-record-number]').textContent").strip()
    hand.become("A")
    hand.do("read_back", heard)
    hand.do("issue_ticket")
    hand.find(".ticket")
    hand.photograph("ticket")
    hand.do("hand_ticket")
    hand.do("report_departure")
    hand.become("B")
    hand.do("report_arrival")
    assert hand.stack.state()["trains"][0]["places"] == ["platform:B:up"]

    hand.find('form[data-do="request_block"] button')
    hand.tap('[data-train="101"] [data-dialog^="dialog=train"]')
    hand.find("dialog[open] #dialog-title", "101")
    hand.photograph("dialog")
    hand.tap("#stop-all button")
    hand.find("#answer.recorded")
    assert hand.stack.state()["workings"][0]["stopped"]
