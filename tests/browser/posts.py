"""A person at a post, in a browser context of their own, doing only what the screen offers."""

import os
from pathlib import Path

from playwright.sync_api import expect

from block.screens.inputs import encoded

expect.set_options(timeout=30_000)

# Long journeys skip the half second in which a new button ignores taps. It has a test of its own.
HURRY = "{ const t = setTimeout; window.setTimeout = (f, ms) => t(f, ms === 500 ? 0 : ms); }"

# For a test that loads pages by the hundred and never loses the server. The service worker would
# only pass each file on.
ALWAYS_ONLINE = {"service_workers": "block"}

# A browser with no screen refuses to keep one on, and the page would rightly say so.
HAS_A_SCREEN = "if (self.WakeLock) WakeLock.prototype.request = async () => new EventTarget();"

TABLET, CONSOLE, PHONE = (1280, 800), (1920, 1080), (360, 800)


WATCH_FOR_A_TAP = """() => {
    window.tapped = false;
    const note = ({ submitter }) => { window.tapped = !submitter.ariaDisabled; };
    addEventListener("submit", note, { once: true, capture: true });
}"""


def press_until_taken(button):
    """A button that has just moved ignores a tap, and it can move after Playwright has looked."""
    frame = button.element_handle().owner_frame()
    for _ in range(3):
        frame.evaluate(WATCH_FOR_A_TAP)
        button.click()
        if frame.evaluate("window.tapped"):
            return
    raise AssertionError(f"{button} took no tap")


class Post:
    """Set SCREENSHOTS to a folder to keep the pictures that `photograph` takes."""

    def __init__(self, browser, stack, post, size=TABLET, locale="en-GB", hurry=False, **options):
        self.context = browser.new_context(
            base_url=stack.url,
            viewport={"width": size[0], "height": size[1]},
            locale=locale,
            **options,
        )
        self.context.add_init_script(HAS_A_SCREEN)
        if hurry:
            self.context.add_init_script(HURRY)
        self.stack, self.page = stack, self.context.new_page()
        self.taps, self.faults = 0, []
        self.page.on("pageerror", lambda error: self.faults.append(error))
        self.page.on("console", self._heard)
        self.become(post)

    def become(self, post):
        self.page.goto("/")
        if post:
            self.page.locator(f'button[value="{self.stack.line_code}/{post}"]').click()
            self.page.wait_for_url(lambda url: "as=" in url)
        return self

    def _heard(self, message):
        if "Content Security Policy" in message.text:
            self.faults.append(message.text)

    def close(self):
        self.context.close()
        assert not self.faults

    def card(self, train):
        return self.page.locator(f'[data-train="{train}"]')

    def form(self, do, within=None):
        return (within or self.page).locator(f'form[data-do="{do}"]:visible')

    def tap(self, target):
        self.taps += 1
        target.click()

    def do(self, do, within=None, /, *, tick=False, **fields):
        """Fill in the form of a command, press its button, and wait for the answer."""
        form = self.form(do, within)
        expect(form.locator("button:not([type])")).to_be_enabled()
        for name, value in fields.items():
            control = form.locator(f'[name="{name.removesuffix("_")}"]')
            if control.get_attribute("data-as") in ("json", "merge"):
                control.select_option(encoded(value))
            elif value is True:
                control.check()
            else:
                control.fill(str(value))
        for box in form.get_by_role("checkbox").all() if tick else ():
            box.check()
        return self.press(form.locator("button:not([type])"))

    def press(self, button):
        self.taps += 1
        with self.page.expect_response(lambda answer: answer.request.method == "POST") as answered:
            press_until_taken(button)
        verdict = answered.value.json()
        assert verdict["ok"], verdict["message"]
        self.shows(verdict["seq"])
        return verdict["result"]

    def shows(self, seq):
        for _ in range(600):
            if int(self.page.locator("#picture").get_attribute("data-seq")) >= seq:
                return
            self.page.wait_for_timeout(50)
        raise AssertionError(f"The screen never reached event {seq}")

    def pick(self, do, number):
        return self.press(self.form(do).get_by_role("button", name=number, exact=True))

    def open(self, dialog, within=None, action=None):
        """Open a dialog by its name, and in it the action of that command."""
        self.tap((within or self.page).locator(f'[data-dialog^="dialog={dialog}"]').first)
        opened = self.page.get_by_role("dialog")
        expect(opened).to_be_visible()
        folded = opened.locator(f'details:has(form[data-do="{action}"]) summary')
        if folded.count() and not self.form(action, opened).count():
            self.tap(folded.first)
        return opened

    def in_dialog(self, dialog, do, within=None, /, **fields):
        return self.do(do, self.open(dialog, within, do), **fields)

    def photograph(self, name):
        if folder := os.environ.get("SCREENSHOTS"):
            self.page.wait_for_timeout(700)
            self.page.screenshot(path=Path(folder) / f"{name}.png", full_page=True)


def agree(sender, receiver, train):
    """From the request to the read-back, the number passing only through the people."""
    sender.do("request_block", sender.card(train))
    receiver.do("approve_block", receiver.card(train))
    heard = receiver.card(train).locator("[data-record-number]").inner_text()
    sender.pick("read_back", heard)
    return heard
