import io
import re
from base64 import b64decode, b64encode

import pytest
import zxingcpp
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from tests.browser.posts import PHONE, Post
from tests.tickets.incident import night_line

SMALL_TARGETS = """[...document.querySelectorAll("a, button, select, input:not([type=hidden])")]
    .filter((each) => each.checkVisibility())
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
    page.locator('nav a[href*="/check/"]').click()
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
    page.click("button[name=to][value=B]")
    expect(page.locator(".verdict")).to_have_attribute("data-verdict", "right")
    audit(phone, f"check-right-{locale}")
    page.evaluate("{ const now = Date.now; Date.now = () => now() + 61000; }")
    expect(page.locator(".out-of-date")).to_be_visible()
    phone.photograph(f"check-old-{locale}")

    stack.ok("dispatcher", "stop_all")
    page.click(".again button")
    expect(page.locator(".verdict")).to_have_attribute("data-verdict", "stopped")
    audit(phone, f"check-stopped-{locale}")
    stack.ok("dispatcher", "resume_working")

    phone.become("driver").page.locator('a[href*="/hand-signals/"]').click()
    expect(page.locator("figure svg")).to_have_count(14)
    audit(phone, f"hand-signals-{locale}")
    assert bool(re.search("[a-z]{3}", page.inner_text("main"))) == (locale == "en-GB")
    phone.close()


# Chromium on Linux has no BarcodeDetector, and the test has no camera. A canvas is filmed instead,
# and its frames are decoded outside the browser.
CAMERA = """
window.BarcodeDetector = class {
  static getSupportedFormats = async () => ["qr_code"];
  async detect(video) {
    const frame = Object.assign(document.createElement("canvas"), { width: 400, height: 400 });
    frame.getContext("2d").drawImage(video, 0, 0);
    return (await decode(frame.toDataURL())).map((rawValue) => ({ rawValue }));
  }
};
navigator.mediaDevices.getUserMedia = async () => {
  if (!(await inView())) throw new DOMException("No", "NotAllowedError");
  const canvas = Object.assign(document.createElement("canvas"), { width: 400, height: 400 });
  const image = new Image();
  image.onload = () => canvas.getContext("2d").drawImage(image, 0, 0, 400, 400);
  setInterval(async () => { image.src = await inView(); }, 100);
  return (window.filming = canvas.captureStream());
};
"""


def qr_picture(text):
    code, png = zxingcpp.create_barcode(text, zxingcpp.BarcodeFormat.QRCode), io.BytesIO()
    Image.fromarray(zxingcpp.write_barcode_to_image(code, scale=8)).save(png, "png")
    return f"data:image/png;base64,{b64encode(png.getvalue()).decode()}"


def decode(address):
    frame = Image.open(io.BytesIO(b64decode(address.partition(",")[2])))
    return [each.text for each in zxingcpp.read_barcodes(frame)]


def test_a_ticket_is_scanned_in_the_app_and_handed_over_from_the_verdict(browser, stack, proofs):
    phone, in_view = Post(browser, stack, "A/platform", PHONE, "zh-CN"), [""]
    page, card = phone.page, phone.card("01016")
    page.expose_function("decode", decode)
    page.expose_function("inView", lambda: in_view[0])
    page.add_init_script(CAMERA)
    page.goto(f"/lines/T1/check/?step=check&{page.url.partition('?')[2]}")
    expect(page.locator("#no-camera")).to_be_visible()
    in_view[0] = qr_picture("https://example.org/menu")
    page.click("#proof button")
    expect(page.locator("#no-ticket")).to_be_visible()
    audit(phone, "check-scanning")
    in_view[0] = qr_picture(proofs[0])
    expect(page.locator("#read")).to_be_visible()
    assert not page.evaluate("filming.active")

    page.fill("[name=train]", "01016")
    page.keyboard.press("Enter")
    page.click("button[name=to][value=B]")
    audit(phone, "check-hand-over")
    page.click("button[value=hand]")
    expect(card).to_have_attribute("data-next", "signal")
    audit(phone, "platform-signal")
    stack.ok("dispatcher", "stop_all")
    expect(card).to_have_attribute("data-next", "hold")
    audit(phone, "platform-hold")
    stack.ok("dispatcher", "resume_working")
    expect(card.locator(".signal").first).to_be_visible()
    stack.stop()
    expect(card.locator(".when-stale")).to_be_visible()
    expect(card.locator(".next")).to_be_hidden()
    phone.photograph("platform-stale")
    phone.close()
