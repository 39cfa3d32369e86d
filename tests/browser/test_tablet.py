"""A station's tablet in the hand: taps, reloads, typing, bells, installing and new releases."""

import pytest
from playwright.sync_api import expect

from block.printing.system_packages import find_chromium
from tests.api.running import start_working
from tests.browser.incidents import advance
from tests.browser.posts import PHONE
from tests.railway import line_mapping

# Strokes are noted by tune: those of one tune are all scheduled before the next microtask.
SPIES = """
window.tunes = [];
window.OscillatorNode = class extends OscillatorNode {
  constructor(audio, options) {
    super(audio, options);
    if (!window.tune) {
      tunes.push(window.tune = []);
      queueMicrotask(() => { window.tune = null; });
    }
    tune.push(options.frequency);
  }
};
window.locks = [];
WakeLock.prototype.request = async () => locks[locks.push(new EventTarget()) - 1];
"""


@pytest.fixture(scope="module")
def running(module_stacks):
    # With this margin a train may arrive at once, except after the long runs to F and H.
    line = line_mapping("ABCDEFGH", overspeed_margin_s=600, out_of_touch_s=86_400)
    line["stations"][5]["distance_m"] = line["stations"][7]["distance_m"] = 50_000
    stack = module_stacks(line=line)
    start_working(stack, {"101": "A", "345": "C", "678": "E", "924": "G"})
    return stack


@pytest.fixture
def stack(running):
    """Train 101 stands at A, with no block. Each of the others is for one test to run."""
    yield running
    for block in running.state()["blocks"]:
        if block["train"] == "101":
            if block["ticket"]:
                running.ok("A", "void_ticket", train="101", reason="next test")
            running.ok("A", "cancel_block", train="101", reason="next test")


def approved(stack):
    stack.ok("A", "request_block", train="101", to="B")
    return stack.ok("B", "approve_block", train="101")["record_number"]


def step_of(stack, train):
    return next(block["step"] for block in stack.state()["blocks"] if block["train"] == train)


def spied_on(take, stack, post, *more):
    taken = take(stack, None, *more, hurry=True)
    taken.context.add_init_script(SPIES)
    return taken.become(post)


def next_tune(post, cause):
    post.page.evaluate("tunes.length = 0")
    cause()
    return tuple(post.stack.wait_until(lambda: post.page.evaluate("tunes[0]")))


def test_a_tablet_that_skips_a_neighbours_paperwork_still_shows_what_concerns_it(stack, take):
    number = approved(stack)
    receiver, beyond = take(stack, "B"), take(stack, "C")
    stack.ok("A", "read_back", train="101", record_number=number)
    expect(receiver.card("101")).to_contain_text("Read back correctly")
    beyond.shows(stack.state()["seq"])
    drawn_at = beyond.page.locator("#picture").get_attribute("data-at")

    stack.ok("A", "issue_ticket", train="101")
    beyond.shows(stack.state()["seq"])

    assert beyond.page.locator("#picture").get_attribute("data-at") == drawn_at


def test_a_double_tap_does_one_thing_and_never_the_next_step(stack, take):
    stack.ok("A", "read_back", train="101", record_number=approved(stack))
    a = take(stack, None)
    a.page.clock.install()
    a.become("A")
    issue, hand = (a.form(do).get_by_role("button") for do in ("issue_ticket", "hand_ticket"))
    expect(issue).to_be_enabled()
    sent = []
    a.page.on("request", lambda each: "/commands" in each.url and sent.append(each.post_data_json))
    a.page.clock.pause_at(a.page.evaluate("Date.now()") / 1000 + 1)
    a.page.clock.run_for(600)

    issue.dblclick()
    expect(hand).to_be_visible()
    a.page.clock.run_for(400)
    hand.click(force=True)
    a.page.clock.resume()

    expect(hand).to_be_enabled()
    assert [command["do"] for command in sent] == ["issue_ticket"]
    assert step_of(stack, "101") == "ticketed"


def test_a_wrong_read_back_fails_and_can_be_tried_again(stack, take):
    number = approved(stack)
    a = take(stack, "A")

    a.tap(a.form("read_back").get_by_role("button").filter(has_not_text=number).first)

    expect(a.page.locator("#answer")).to_contain_text("is not the record number")
    assert step_of(stack, "101") == "approved"
    a.pick("read_back", number)
    expect(a.page.locator("#answer")).to_be_hidden()
    assert step_of(stack, "101") == "read_back"


def test_a_reload_at_each_step_of_a_block_resumes_it(stack, take):
    c, d = (take(stack, code, hurry=True) for code in "CD")

    def reloaded(post):
        post.page.reload()
        return post

    reloaded(c).do("request_block", c.card("345"))
    reloaded(d).do("approve_block", d.card("345"))
    heard = reloaded(d).card("345").locator("[data-record-number]").inner_text()
    reloaded(c).pick("read_back", heard)
    for do in ("issue_ticket", "hand_ticket", "report_departure"):
        reloaded(c).do(do, c.card("345"))
    reloaded(d).do("report_arrival", d.card("345"))

    expect(reloaded(d).page.locator("table.log")).to_contain_text(heard)
    expect(d.page.locator("#answer")).to_be_hidden()


def test_an_arrival_that_is_too_early_is_asked_about_until_the_servers_time(stack, take):
    advance(stack, "924", "G", "H", "report_departure")
    h = take(stack, "H", hurry=True)
    arrive = h.card("924").get_by_role("button", name="Report 924 arrived")
    question = h.card("924").get_by_role("alert")
    expect(question).to_be_hidden()

    arrive.click()
    expect(question).to_contain_text("Is it really 924?")
    question.get_by_role("button", name="No,").click()
    expect(question).to_be_hidden()
    assert step_of(stack, "924") == "running"

    h.page.locator("[data-until]").evaluate("each => { each.dataset.until = '2020-01-01T00:00Z'; }")
    h.press(arrive)
    stack.ok("dispatcher", "acknowledge_alarm", train="924")


def test_an_open_dialog_and_its_typing_outlast_an_update_which_it_points_to(stack, take):
    b = take(stack, "B")
    remark = b.open("log", action="add_log_entry").locator('[name="remark"]').first
    remark.fill("half a wo")

    stack.ok("A", "request_block", train="101", to="B")

    expect(b.page.locator("dialog #out-of-sight")).to_contain_text("requested for 101")
    b.page.keyboard.type("rd")
    expect(remark).to_have_value("half a word")


def test_the_sign_on_form_drawn_again_keeps_its_ticks_its_focus_and_its_sound_test(stack, take):
    relief = spied_on(take, stack, "A/2")
    form = relief.form("sign_on")
    train = form.get_by_role("checkbox", name="101").first
    train.check()

    stack.ok("A", "request_block", train="101", to="B")

    expect(form).to_contain_text("Live blocks")
    expect(train).to_be_checked()
    expect(form.locator('[data-list="blocks"] input')).not_to_be_checked()
    expect(train).to_be_focused()
    assert next_tune(relief, form.get_by_role("button", name="Test the bell").click)


def test_a_request_rings_until_it_is_answered_and_is_pointed_to_when_out_of_sight(stack, take):
    b = spied_on(take, stack, "B", (PHONE[0], 300))
    b.page.clock.install()
    b.page.reload()
    b.page.locator("#sound").click()
    stack.wait_until(lambda: b.page.evaluate("tunes.length"))

    first = next_tune(b, lambda: stack.ok("A", "request_block", train="101", to="B"))
    assert next_tune(b, lambda: None) == first

    strip = b.page.locator("#out-of-sight")
    b.page.evaluate("scrollTo(0, document.body.scrollHeight)")
    expect(strip).to_contain_text("↑ A block is requested for 101")
    b.photograph("42-out-of-sight")
    strip.click()
    expect(b.card("101")).to_be_in_viewport()
    expect(strip).to_be_hidden()

    b.do("approve_block")
    b.page.evaluate("tunes.length = 0")
    b.page.clock.fast_forward(5000)
    b.page.wait_for_timeout(2000)
    expect(b.page.locator("#stale")).to_be_hidden()
    assert b.page.evaluate("tunes") == []


def test_each_kind_of_news_and_each_direction_has_a_bell_of_its_own(stack, take):
    e, f = (spied_on(take, stack, code) for code in "EF")
    for post in (e, f):
        next_tune(post, post.page.locator("#sound").click)
    result = {}

    def does(post, do, **fields):
        return lambda: result.update(stack.ok(post, do, train="678", **fields))

    up = [next_tune(f, does("E", "request_block", to="F"))]
    up.append(next_tune(e, does("F", "approve_block")))
    does("E", "read_back", record_number=result["record_number"])()
    for do in ("issue_ticket", "hand_ticket"):
        does("E", do)()
    expect(f.card("678")).to_contain_text("Read back correctly")
    up.append(next_tune(f, does("E", "report_departure")))
    # No train could have come so soon, which raises an alarm.
    alarm = next_tune(f, does("F", "report_arrival"))

    mark = """bell => document.body.insertAdjacentHTML(
      "beforeend", `<i data-bell="${bell}" data-bell-key="${bell}"></i>`)"""
    down = [
        next_tune(f, lambda news=news: f.page.evaluate(mark, f"{news}-down"))
        for news in ("request", "consent", "departure")
    ]
    assert len({*up, *down, alarm}) == 7


def test_a_warning_shows_until_the_first_tap_and_while_muted(stack, take):
    b = take(stack, None)
    b.context.add_init_script(SPIES)
    # Playwright's own evaluation counts as a tap, so the browser's lock is put back by hand.
    b.context.add_init_script(
        "window.AudioContext = class extends AudioContext {"
        "  constructor() { super(); this.suspend(); } }"
    )
    b.become("B")
    sound = b.page.locator("#sound")
    expect(sound).to_have_text("Sound is off")

    b.page.get_by_role("button", name="Menu").click()
    expect(sound).to_have_text("Test the bell")
    b.page.get_by_role("button", name="Turn the sound off").click()
    expect(sound).to_have_text("Sound is off")
    stack.ok("A", "request_block", train="101", to="B")
    expect(b.form("approve_block")).to_be_visible()
    assert b.page.evaluate("tunes") == []

    assert next_tune(b, sound.click)
    expect(sound).to_have_text("Test the bell")


def test_the_screen_is_kept_awake_again_after_the_device_takes_the_lock_back(stack, take):
    b = spied_on(take, stack, "B")
    b.page.locator("h1").click()
    assert b.page.evaluate("locks.length") == 1

    for wake in ("visibilitychange", "pointerup"):
        b.page.evaluate("locks.at(-1).dispatchEvent(new Event('release'))")
        b.page.evaluate("type => document.dispatchEvent(new Event(type))", wake)

    assert b.page.evaluate("locks.length") == 3


def test_it_is_installable_and_first_loads_under_200_kb_all_from_its_own_server(
    stack, browser, tmp_path
):
    stack.ok("A", "read_back", train="101", record_number=approved(stack))
    stack.ok("A", "issue_ticket", train="101")
    # Chromium installs nothing from a private window, which every ordinary context is.
    with browser.browser_type.launch_persistent_context(
        tmp_path, executable_path=find_chromium(), base_url=stack.url
    ) as context:
        page, asked = context.new_page(), []
        page.goto("/")
        context.on("request", lambda request: asked.append(request.url))
        page.locator('button[value="T1/A"]').click()
        page.wait_for_url("**/lines/**")
        page.evaluate("navigator.serviceWorker.ready.then(() => true)")
        errors = context.new_cdp_session(page).send("Page.getInstallabilityErrors")
        precached = page.evaluate(
            """async () => {
              const name = (await caches.keys()).find((each) => each.startsWith("assets-"));
              return (await (await caches.open(name)).keys()).map(({ url }) => url);
            }"""
        )
        cookie = "; ".join(f"{each['name']}={each['value']}" for each in context.cookies())

    assert errors == {"installabilityErrors": []}
    assert [url for url in asked if not url.startswith(f"{stack.url}/")] == []
    icons = [icon["src"] for icon in stack.http.get("/manifest.webmanifest").json()["icons"]]
    # A file that both the page and the service worker fetch is counted twice.
    fetched = [*set(asked) - {f"{stack.url}/demo/post/"}, *precached, *icons]
    fetched += ["/sw.js", "/manifest.webmanifest"]
    headers = {"Cookie": cookie, "Accept-Encoding": "gzip"}
    answers = [stack.http.get(url, headers=headers).raise_for_status() for url in fetched]
    size = sum(answer.num_bytes_downloaded for answer in answers)
    print(f"First load: {size} bytes in {len(answers)} answers")
    assert size < 200_000


def test_a_new_release_waits_for_the_working_to_end_and_for_typing_to_stop(stack, take):
    b, dispatcher = take(stack, "B"), take(stack, "dispatcher")
    for post in (b, dispatcher):
        post.page.evaluate("document.body.dataset.release = 'earlier'")
    earlier = b.page.locator('body[data-release="earlier"]')

    stack.ok("A", "request_block", train="101", to="B")
    b.do("approve_block")
    stack.ok("A", "cancel_block", train="101", reason="the repair is done")
    stack.ok("dispatcher", "end_block", order_number="102", repair_reported_by="signals")
    expect(b.page.get_by_text("Telephone block is ending")).to_be_visible()
    expect(earlier).to_be_attached()

    for alarm in stack.state()["alarms"]:
        stack.ok("dispatcher", "acknowledge_alarm", alarm=alarm["id"])
    dispatcher.open("")
    stack.ok("dispatcher", "restore_signalling", stations=list("ABCDEFGH"))
    expect(earlier).to_have_count(0)
    expect(b.page.locator(".calm")).to_be_visible()

    reason = dispatcher.form("declare_failure").locator('[name="reason"]')
    expect(reason).to_be_attached()
    expect(dispatcher.page.locator('body[data-release="earlier"]')).to_be_attached()
    # Between the dialog and the typing nothing holds a reload back, and a picture may come.
    dispatcher.page.evaluate("document.body.dataset.release = picture.dataset.release")
    dispatcher.page.keyboard.press("Escape")
    reason.fill("points failed")
    dispatcher.page.evaluate("document.body.dataset.release = 'earlier'")
    reason.press("Home")
    stack.command("A", "stop_all")
    dispatcher.shows(stack.state()["seq"])
    dispatcher.page.keyboard.type("two ")
    expect(reason).to_have_value("two points failed")
    expect(dispatcher.page.locator('body[data-release="earlier"]')).to_be_attached()
