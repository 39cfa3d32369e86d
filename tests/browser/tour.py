"""Every screen, in the order in which one incident on the demo line brings them up.

A page joins the checks of every size and language by having a row in SCREENS.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from tests.browser.incidents import advance, declare, start

ZONE = ["XH", "ADM", "ZHM", "SSJ", "ZFY", "XJK", "ZJL"]
TRAINS = {"1005": ("XJK", "up"), "2218": ("ZJL", "down"), "3347": ("ADM", "up")}
LINE = "/lines/NJ1"


@dataclass(frozen=True)
class Screen:
    """`after` moves the incident on first. `then` is done in the browser, once at `path`."""

    name: str
    post: str | None
    path: str = ""
    after: Callable | None = None
    then: Callable | None = None
    as_written: Collection[str] = ()
    """Names, and what staff typed, which are the same in both languages."""


def fail(stack):
    declare(stack, ZONE, TRAINS)
    stack.ok("ADM", "report_platforms", up="3347", down=None)
    stack.ok("ZJL", "report_platforms", up=None, down="2213")


def put_in_force(stack):
    start(stack, stack.state()["workings"][0]["id"], ZONE, TRAINS, "711")


def order_read_back(stack):
    order = {"order_number": "712", "template": "prepare_routes", "stations": ["XJK"]}
    stack.ok("dispatcher", "issue_order", **order)


def approve(stack):
    stack.ok("XJK", "acknowledge_order", order_number="712")
    stack.ok("ZJL", "approve_block", train="1005")


def issue_ticket(stack):
    heard = stack.state()["blocks"][0]["record_number"]
    stack.ok("XJK", "read_back", train="1005", record_number=heard)
    stack.ok("XJK", "issue_ticket", train="1005")


def open_sheet(stack):
    crew = {"leader": "01", "leader_grade": "station_master", "second": "02"}
    stack.ok("XH", "open_route_sheet", platform="up", to="ADM", **crew)
    stack.ok("XH", "place_red_lamp")
    for step in ("look", "open"):
        stack.ok("XH", "work_points", points="W404", step=step)


def trouble(stack):
    advance(stack, "3347", "ADM", "ZHM", "report_arrival")
    where = {"between": ["ZFY", "XJK"], "track": "down", "reason": "K12+300"}
    stack.ok("dispatcher", "close_place", order_number="713", **where)
    stack.ok("dispatcher", "reopen_place", **where)


def back_from_paper(stack):
    stack.ok("XJK", "report_paper_working")
    stack.ok("dispatcher", "return_to_preparing", trains_expected=3, reason="1")


def open_check(post):
    post.page.goto(f"{LINE}/check/?step=check&{post.page.url.partition('?')[2]}")


def check_ticket(post):
    code = post.become("XJK").page.locator(".ticket-code b").inner_text()
    open_check(post.become("XJK/platform"))
    post.page.locator('[name="train"]').fill("1005")
    post.page.locator('[name="code"]').fill(code)
    with post.page.expect_navigation():
        post.page.locator('button[value="ZJL"]').click()


def side_by_side(post):
    post.page.goto("/demo/NJ1/side-by-side/")


SCREENS = [
    Screen("first-page", None),
    Screen("sign-in", None, "/sign-in/", as_written={"PIN"}),
    Screen("console-quiet", "dispatcher"),
    Screen("station-quiet", "XH"),
    Screen("console-preparing", "dispatcher", after=fail),
    Screen("station-preparing", "XJK"),
    Screen("station-ready", "XJK", after=put_in_force),
    Screen("station-order", "XJK", after=order_read_back),
    Screen(
        "station-asked", "ZJL", after=lambda s: advance(s, "1005", "XJK", "ZJL", "request_block")
    ),
    Screen("station-read-back", "XJK", after=approve),
    Screen("station-ticket", "XJK", after=issue_ticket),
    Screen("station-dialog", "XJK", then=lambda post: post.open("train", action="void_ticket")),
    Screen("side-by-side", "dispatcher", then=side_by_side),
    Screen("platform-fetch", "XJK/platform"),
    Screen("ticket-question", "XJK/platform", then=open_check),
    Screen("ticket-verdict", "XJK/platform", then=check_ticket),
    Screen(
        "platform-signal",
        "ZJL/platform",
        after=lambda s: advance(s, "2218", "ZJL", "XJK", "hand_ticket"),
    ),
    Screen("hand-signals", "driver", "/hand-signals/"),
    Screen("driver", "driver"),
    Screen("platform-route-sheet", "XH/platform", after=open_sheet),
    Screen("console-in-force", "dispatcher/2", after=trouble),
    Screen("forms", "dispatcher", f"{LINE}/forms/"),
    Screen(
        "console-ending",
        "dispatcher",
        after=lambda s: s.ok("dispatcher", "end_block", order_number="714"),
    ),
    Screen("console-roll", "dispatcher", after=back_from_paper),
    Screen("station-late-rows", "XJK", then=lambda post: post.open("late"), as_written={"HHMM"}),
    Screen("readiness", "dispatcher", f"{LINE}/readiness/", as_written={"PIN", "Pango", "Redis"}),
    Screen("review-search", "reviewer", as_written={"玄武门联锁区联锁故障"}),
    Screen("review-working", "reviewer", "/review/w-NJ1-2/", as_written={"CSV", "XLSX", "ZIP"}),
    Screen("setup-lines", "admin"),
    Screen("setup-devices", "admin", "/setup/devices/", as_written={"PIN"}),
]


class Tour:
    def __init__(self, stack):
        self.stack, self.passed = stack, 0

    def show(self, screen, post):
        """Screens must be asked for in their order, but any may be left out."""
        reached = SCREENS.index(screen) + 1
        for each in SCREENS[self.passed : reached]:
            if each.after:
                each.after(self.stack)
        self.passed = reached
        if screen.post is None:
            post.context.clear_cookies()
        post.become(screen.post)
        if screen.path:
            query = post.page.url.partition("?")[2]
            post.page.goto(f"{screen.path}?{query}")
        if screen.then:
            screen.then(post)
