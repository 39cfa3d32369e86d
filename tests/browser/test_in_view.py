"""What a duty officer must see without scrolling, and the time that they type."""

from datetime import datetime, timedelta
from itertools import product

import pytest
from playwright.sync_api import expect

from block.lines.line_file import DEMO_LINE, read_line
from tests.browser.incidents import advance, declare
from tests.printing.printers import Thermal

LINE = read_line(DEMO_LINE)
ZONE = ["XMF", "NJZ", "HS", "MGQ"]
TRAINS = {"0101": ("NJZ", "up"), "0102": ("MGQ", "down")}
SIZES = ({"width": 800, "height": 1280}, {"width": 1280, "height": 800})
NEXT = (
    ".card > .action button:not(.caution *), .card > .button, .card > .waiting, .paper-ways.needed"
)
BELOW_THE_FOLD = """(selector) => [...document.querySelectorAll(selector)]
    .map((each) => [each.innerText, each.getBoundingClientRect().bottom + scrollY - innerHeight])
    .filter(([, over]) => over > 0)"""


@pytest.fixture
def stack(stacks):
    """HS has a crossover at each end, and a printer with no paper."""
    mapping, printer = LINE.to_mapping(), Thermal(empty=True)
    mapping["rules"] |= {"overspeed_margin_s": 3600, "out_of_touch_s": 86_400}
    station = next(each for each in mapping["stations"] if each["code"] == "HS")
    station["printer"] = printer.address
    station["points"] = [
        {"name": f"W150{number}", "track": track, "end": end, "leads_to": "crossover"}
        for number, (track, end) in enumerate(product(("up", "down"), repeat=2), start=1)
    ]
    stack = stacks(line=mapping)
    declare(stack, ZONE, TRAINS | {"0104": ("HS", "down")}, "211")
    # An earlier train leaves an alarm behind.
    lock(stack, "HS", "W1504")
    advance(stack, "0104", "HS", "NJZ", "report_departure")
    stack.ok("NJZ", "report_ticket_fault", train="0104", fault="lost")
    stack.ok("NJZ", "report_arrival", train="0104")
    advance(stack, "0104", "NJZ", "XMF", "report_arrival")
    stack.ok("XMF", "release_train", train="0104")
    yield stack
    printer.close()


def lock(stack, station, *names, **for_train):
    for points, operation in product(names, ("set_normal", "lock")):
        stack.ok(station, "operate_points", points=points, operation=operation, **for_train)


def cut_off(posts, selector, name):
    found = []
    for language, post in posts.items():
        for size in SIZES:
            post.page.set_viewport_size(size)
            found += [
                (name, language, size, *e) for e in post.page.evaluate(BELOW_THE_FOLD, selector)
            ]
        post.photograph(f"{name}-{language}")
    return found


def test_both_next_actions_are_in_view_at_every_step_and_so_is_the_sheet_for_paper(stack, take):
    posts = {each: take(stack, "HS", locale=each, hurry=True) for each in ("zh-CN", "en-GB")}
    hidden, numbers = [], {}

    def check(name):
        for post in posts.values():
            post.shows(stack.state()["seq"])
            expect(post.page.locator(".card")).to_have_count(2)
            expect(post.page.locator('[data-key^="alarm-"]').first).to_be_visible()
        hidden.extend(cut_off(posts, NEXT, name))

    def both(do, stations, **fields):
        for train, station in zip(TRAINS, stations, strict=True):
            heard = {"record_number": numbers[train]} if do == "read_back" else {}
            own = {name: values[train] for name, values in fields.items()}
            result = stack.ok(station, do, train=train, **heard, **own)
            numbers[train] = result.get("record_number") or numbers.get(train)

    ends, here = ("NJZ", "MGQ"), ("HS", "HS")
    lock(stack, "MGQ", "W1601", "W1602")
    both("request_block", ends, to=dict.fromkeys(TRAINS, "HS"))
    check("approve-barred")
    lock(stack, "HS", "W1502", "W1503")
    check("approve")
    both("approve_block", here)
    for do in ("read_back", "issue_ticket", "hand_ticket", "report_departure"):
        both(do, ends)
    check("arrival")
    both("report_arrival", here)
    check("request")
    both("request_block", here, to={"0101": "MGQ", "0102": "NJZ"})
    both("approve_block", ends[::-1])
    check("read-back")
    both("read_back", here)
    check("issue-barred")
    lock(stack, "HS", "W1501", train="0101")
    check("issue")
    both("issue_ticket", here)
    for post in posts.values():
        expect(post.page.locator(".paper-ways.needed")).to_have_count(2)
    check("out-of-paper")
    for train in TRAINS:
        stack.ok("HS", "print_ticket", train=train, medium="hand")
    check("by-hand")
    both("hand_ticket", here)
    check("departure")

    tablet = posts["en-GB"]
    form = tablet.form(
        "report_departure", tablet.open("train", tablet.card("0101"), "report_departure")
    )
    form.locator("[name=observed_at]").fill("0935")
    assert not form.evaluate("form => form.checkValidity()")
    seen = datetime.now(LINE.zone_info).replace(microsecond=0)
    tablet.do("report_departure", tablet.page.get_by_role("dialog"), observed_at=f"{seen:%H%M%S}")
    midnight = seen.replace(hour=0, minute=0, second=5)
    typed = tablet.page.evaluate(
        """async (now) => {
            const base = document.querySelector('script[src*="/live."]').src;
            (await import(new URL("clock.js", base))).setClock(now);
            return (await import(new URL("form_values.js", base))).momentOf("235950");
        }""",
        midnight.isoformat(),
    )
    assert typed == f"{midnight - timedelta(seconds=15):%Y-%m-%dT%H:%M:%S}"

    for post in posts.values():
        post.page.wait_for_function(
            "async () => (await (await caches.match(location.href))?.text())?.includes('for-paper')"
        )
        post.context.set_offline(True)
        post.page.reload()
        sheet = post.page.locator(".for-paper")
        for fact in ("211", numbers["0101"], numbers["0102"], "km/h", f"{seen:%Y-%m}"):
            expect(sheet).to_contain_text(fact, use_inner_text=True)
        expect(sheet).to_be_visible()
        expect(post.page.locator("#age")).not_to_be_empty()
        # The longer advice, which comes once the station has been out of touch for long enough.
        post.page.clock.set_fixed_time(seen + timedelta(days=2))
        expect(post.page.locator("#on-paper")).to_be_visible()
    hidden += cut_off(posts, ".for-paper", "offline")

    # At the terminus, one dialog leads on to the next.
    stack.ok("MGQ", "report_arrival", train="0101")
    terminus = take(stack, "MGQ", locale="zh-CN", hurry=True)
    terminus.photograph("turn-offered")
    dialog = terminus.open("turn")
    terminus.photograph("turn-dialog")
    dialog.get_by_role("button", name="为0101次准备折返进路").click()
    expect(dialog.locator('form[data-do="open_route_sheet"]')).to_be_attached()
    dialog.locator(".close").click()
    terminus.in_dialog("turn", "renumber_train", new_train="0106")
    terminus.page.reload()
    expect(terminus.card("0106")).to_contain_text("0101 → 0106")
    hidden += cut_off({"zh-CN": terminus}, NEXT, "turn-begun")
    assert not hidden, "\n".join(map(str, hidden))
