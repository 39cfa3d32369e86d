"""Remake docs/pictures from the real stack: .venv/bin/python -m scripts.pictures"""

from io import BytesIO
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import Browser, sync_playwright

from block.printing.system_packages import find_chromium
from tests.browser.posts import Post
from tests.browser.tour import SCREENS, Tour
from tests.stack import ROOT, Stack

FOLDER = ROOT / "docs" / "pictures"
LANGUAGES = {"en-GB": "", "zh-CN": ".zh"}
COLOURS = 64

# A screen of the tour: the size of its window, and the part of it that is kept, if not all.
PICTURES: dict[str, tuple[tuple[int, int], str | None]] = {
    "console-preparing": ((1280, 800), None),
    "console-in-force": ((1280, 800), None),
    "station-ready": ((860, 900), "[data-train='1005']"),
    "station-asked": ((860, 900), "[data-train='1005']"),
    "station-read-back": ((860, 900), "[data-train='1005']"),
    "station-ticket": ((860, 1200), "[data-train='1005']"),
    "platform-fetch": ((360, 800), "[data-train='1005']"),
    "platform-signal": ((360, 800), "[data-train='2218']"),
    "ticket-question": ((360, 640), None),
    "ticket-verdict": ((360, 640), None),
    "platform-route-sheet": ((360, 1000), ".sheet"),
}


def save(name: str, png: bytes) -> None:
    picture = Image.open(BytesIO(png)).convert("RGB")
    picture.quantize(COLOURS, Image.Quantize.FASTOCTREE).save(FOLDER / f"{name}.png", optimize=True)


def settle(post: Post) -> None:
    """Until the first heartbeat says who is connected, and new buttons have woken."""
    post.page.wait_for_timeout(1600)


def of_the_posts(browser: Browser, stack: Stack) -> None:
    tour = Tour(stack)
    posts = {end: Post(browser, stack, None, locale=locale) for locale, end in LANGUAGES.items()}
    for screen in (each for each in SCREENS if each.name in PICTURES):
        (width, height), part = PICTURES[screen.name]
        for end, post in posts.items():
            post.page.set_viewport_size({"width": width, "height": height})
            tour.show(screen, post)
            settle(post)
            shown = post.page.locator(part) if part else post.page
            save(screen.name + end, shown.screenshot())
    for post in posts.values():
        post.close()


def side_by_side(browser: Browser, stack: Stack) -> None:
    post = Post(browser, stack, None, (1600, 900))
    post.page.get_by_role("button", name="Try an incident").click()
    sender, receiver = (post.page.frame_locator("iframe").nth(each) for each in (0, 1))
    sender.get_by_role("button", name="Request block for").click()
    receiver.get_by_role("button", name="Approve block for").click()
    heard = receiver.locator("[data-record-number]").inner_text()
    sender.get_by_role("button", name=heard, exact=True).click()
    sender.get_by_role("button", name="Issue ticket for").click()
    sender.locator(".ticket").wait_for()
    settle(post)
    save("side-by-side", post.page.screenshot())
    post.close()


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        for take_pictures in (of_the_posts, side_by_side):
            with TemporaryDirectory() as folder:
                stack = Stack(folder)
                try:
                    take_pictures(browser, stack.start())
                finally:
                    stack.close()


if __name__ == "__main__":
    main()
