"""Stop-all from each kind of page, and what a page says when its device lets it down."""

import re

import pytest
from playwright.sync_api import expect

from tests.api.running import start_working
from tests.browser.posts import PHONE, TABLET
from tests.railway import line_mapping

OLD_IPAD = """
delete Navigator.prototype.wakeLock;
navigator.standalone = true;
Object.defineProperty(navigator, "maxTouchPoints", { value: 5 });
window.AudioContext = class extends AudioContext {
  get state() { return "interrupted"; }
};
"""


@pytest.fixture(scope="module")
def stack(module_stacks):
    stack = module_stacks(line=line_mapping(out_of_touch_s=86_400))
    start_working(stack, {"101": "A"})
    return stack


def visit(post, path):
    """`step` is for the ticket check, and other pages ignore it."""
    who = re.search("as=[^&]+", post.page.url)[0]
    post.page.goto(f"{path}?{who}&step=check")


def stops(stack):
    return sum(alarm["kind"] == "stop_all" for alarm in stack.state()["alarms"])


def stop_all(stack, post, name):
    before = stops(stack)
    button = post.page.locator("#stop-all button")
    expect(button).to_be_in_viewport(ratio=1)
    post.photograph(f"stop-{name}")
    button.click(timeout=5000)
    expect(post.page.locator("#answer.recorded:visible")).to_contain_text("The stop is recorded")
    assert stops(stack) == before + 1, name
    expect(post.page.locator("#stop-all [aria-busy]")).to_have_count(0)


@pytest.mark.parametrize("size", [TABLET, PHONE], ids=["tablet", "phone"])
def test_stop_all_works_where_it_was_behind_a_dialog_and_behind_the_menu(stack, take, size):
    a = take(stack, "A", size, hurry=True)
    button = a.page.locator("#stop-all button")
    place = button.bounding_box()
    a.open("train")
    assert button.bounding_box() == pytest.approx(place, abs=1)
    stop_all(stack, a, f"dialog-{size[0]}")
    expect(a.page.get_by_role("dialog")).to_be_hidden()

    a.page.get_by_role("button", name="Understood").click()
    a.page.get_by_role("button", name="Menu").click()
    expect(a.page.locator("#menu")).to_be_visible()
    stop_all(stack, a, f"menu-{size[0]}")


def test_stop_all_works_on_each_kind_of_page(stack, take):
    post = take(stack, None, PHONE, service_workers="block")
    for who, paths in {
        "dispatcher": ["/lines/T1/readiness/", "/review/", "/drills/", "/instrument/"],
        "B": ["/lines/T1/forms/", "/lines/T1/procedures/", "/lines/T1/console/", "/nowhere/"],
        "A/platform": ["/hand-signals/", "/lines/T1/check/"],
    }.items():
        post.become(who)
        for path in paths:
            visit(post, path)
            stop_all(stack, post, path.strip("/").rpartition("/")[2])

    post.page.locator('[name="train"]').fill("101")
    post.page.locator('[name="code"]').fill("1-3456-7890")
    post.page.locator('button[value="B"]').click()
    expect(post.page.locator(".verdict")).to_be_visible()
    stop_all(stack, post, "verdict")
    expect(post.page.locator(".out-of-date")).to_be_visible()


def test_stop_all_works_while_a_file_is_made_and_its_answer_outlasts_the_wait(stack, take):
    post = take(stack, "dispatcher", service_workers="block")
    held = []
    post.page.route("**/jobs/*/status*", lambda route: held.append(route))
    visit(post, "/review/w-T1-1/report.pdf")
    stop_all(stack, post, "waiting")
    ready = {"state": "ready", "trouble": False, "message": ""}
    held[-1].fulfill(json=ready)
    expect(post.page.locator("#job-file")).to_be_visible()
    expect(post.page.locator("#answer.recorded")).to_be_visible()


def test_a_stop_that_never_arrived_is_not_taken_for_done(stack, take):
    phone = take(stack, "A/platform", PHONE, service_workers="block")
    visit(phone, "/hand-signals/")
    before, answer = stops(stack), phone.page.locator("#answer")
    phone.page.route("**/commands**", lambda route: route.abort())
    phone.page.route("**/resolve?*", lambda route: route.abort())
    phone.page.locator("#stop-all button").click()
    expect(answer).to_contain_text(re.compile("not known whether.*telephone at once"))
    phone.page.unroute_all()
    expect(answer).to_contain_text(re.compile("Nothing was done.*telephone at once"))
    assert stops(stack) == before


def test_a_page_in_place_of_a_dialog_is_not_shown(stack, take):
    a = take(stack, "A", service_workers="block")
    page = a.context.request.get(a.page.url).text()
    a.page.route("**/*dialog=*", lambda route: route.fulfill(body=page, content_type="text/html"))
    a.card("101").locator("[data-dialog]").first.click()
    expect(a.page.locator("#answer")).to_contain_text("The server did not answer")
    expect(a.page.get_by_role("dialog")).to_be_hidden()


def test_a_page_whose_scripts_fail_or_whose_browser_is_too_old_does_not_look_live(stack, take):
    a = take(stack, "A", service_workers="block")
    warning = a.page.locator("#not-running")
    expect(warning).to_be_hidden()
    a.page.evaluate("document.getElementById('unsupervised').remove()")
    expect(warning).to_be_visible()

    a.page.route("**/patch.js", lambda route: route.abort())
    a.page.reload()
    assert warning.is_visible()
    expect(a.page.locator("#picture")).to_have_css("filter", "grayscale(1)")
    a.photograph("not-running")

    a.page.unroute_all()
    a.page.add_init_script("delete window.HTMLDialogElement")
    asked = []
    a.page.on("request", lambda request: asked.append(request.url))
    a.page.reload(wait_until="networkidle")
    shown = a.page.inner_text("body")
    assert re.fullmatch(r"浏览器版本过低.*too old.*Firefox 102\.", shown.strip(), re.DOTALL)
    assert not [url for url in asked if "/api/" in url]
    a.photograph("too-old")
    a.faults.clear()


def test_a_device_that_may_sleep_or_stay_silent_says_so_and_a_good_one_says_nothing(stack, take):
    good = take(stack, None)
    good.page.add_init_script("navigator.audioSession = {}")
    good.become("B").page.locator("h1").click()
    assert good.page.evaluate("navigator.audioSession.type") == "playback"
    expect(good.page.locator("[data-device]:visible")).to_have_count(0)
    good.page.evaluate("{ const now = Date.now; Date.now = () => now() + 15000; }")
    expect(good.page.locator('[data-device="slept"]')).to_be_visible()

    old = take(stack, None, locale="zh-CN")
    old.page.add_init_script(OLD_IPAD)
    old.become("B").page.locator("#sound").click()
    expect(old.page.locator("[data-device]:visible")).to_have_count(3)
    old.photograph("old-ipad")
    old.page.locator('[data-device="may-sleep"] button').click()
    old.page.reload()
    expect(old.page.locator('[data-device="may-be-muted"]')).to_be_visible()
    expect(old.page.locator('[data-device="may-sleep"]')).to_be_hidden()


def test_with_no_server_the_menu_is_barred_and_any_other_address_leads_back(stack, take):
    """It stops the stack, so it comes last."""
    a, phone = take(stack, "A"), take(stack, "A/platform", PHONE)
    for post in (a, phone):
        stack.wait_until(
            lambda post=post: post.page.evaluate("caches.match('/post/').then(Boolean)")
        )
        post.page.evaluate("navigator.serviceWorker.ready.then(() => {})")
    visit(phone, "/lines/T1/check/")
    stack.stop()

    expect(a.page.locator("#stale")).to_be_visible()
    a.page.get_by_role("button", name="Menu").click()
    forms = a.page.get_by_role("link", name="Printed forms")
    expect(forms).to_be_disabled()
    expect(a.page.get_by_role("button", name="Sign out")).to_be_disabled()
    forms.click(force=True)
    expect(a.card("101")).to_be_visible()
    a.photograph("offline-menu")

    visit(a, "/lines/T1/forms/")
    phone.page.locator('[name="train"]').fill("101")
    phone.page.locator('[name="code"]').fill("1-3456-7890")
    phone.page.locator('button[value="B"]').click()
    for post in (a, phone):
        expect(post.page.locator("#offline")).to_be_visible()
        post.photograph("offline-page")
        post.page.get_by_role("link", name="Back to my post").click()
        expect(post.page.locator("#stale")).to_be_visible()
        expect(post.page.locator("#not-running")).to_be_hidden()
