"""The demo in Chromium, and the moment at which a page has painted something."""

import os
from contextlib import closing, contextmanager

from playwright.sync_api import sync_playwright

from block.printing.system_packages import find_chromium, find_headless_shell
from tests.bench.traffic import opening
from tests.stack import Stack

# A task that is queued from an animation frame runs once that frame has been painted.
WATCH = """(selector) => {
  document.addEventListener("pointerup", (event) => {
    window.tappedAt = performance.timeOrigin + event.timeStamp;
  }, { once: true });
  window.paintedAt = null;
  const watcher = new MutationObserver(() => {
    if (!document.querySelector(selector)) return;
    watcher.disconnect();
    requestAnimationFrame(() => setTimeout(() => {
      window.paintedAt = performance.timeOrigin + performance.now();
    }));
  });
  watcher.observe(document.body, { subtree: true, childList: true, attributes: true });
}"""
PAINTED = """async () => {
  for (let tries = 0; tries < 300 && !window.paintedAt; tries++) {
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return window.paintedAt;
}"""


@contextmanager
def demo_in_chromium(folder, line, trains):
    """Yields the stack, with the line in force, and a function that opens a post's page."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    import django

    with closing(Stack(folder, line=line)) as stack, sync_playwright() as playwright:
        django.setup()
        from tests.browser.posts import Post

        stack.start()
        for post, command in opening(line, trains):
            stack.ok(post, command.pop("do"), **command)
        executable = find_headless_shell() or find_chromium()
        assert executable, "Chromium is not on PATH. `make test` installs it or says how to."
        with closing(playwright.chromium.launch(executable_path=executable)) as browser:
            yield stack, lambda post: Post(browser, stack, post).page


def watch(page, selector):
    page.evaluate(WATCH, selector)


def painted_at_ms(page):
    at_ms = page.evaluate(PAINTED)
    assert at_ms, "The page never showed it"
    return at_ms
