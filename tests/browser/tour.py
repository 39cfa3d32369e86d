"""Every screen, in the order in which one incident on the demo line brings them up.

A page joins the checks of every size and language by having a row in SCREENS, and a test fails
if a page of the URL table has none.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from uuid import UUID
from weakref import WeakKeyDictionary

from block.rules.instrument.wiring import RELAYS
from tests.browser.incidents import advance, declare, start

ZONE = ["XH", "ADM", "ZHM", "SSJ", "ZFY", "XJK", "ZJL"]
TRAINS = {"1005": ("XJK", "up"), "2218": ("ZJL", "down"), "3347": ("ADM", "up")}
LINE = "/lines/NJ1"
OWN_PAGES = {
    "": "/",
    "dispatcher": f"{LINE}/console/",
    "driver": f"{LINE}/driver/",
    "reviewer": "/review/",
    "admin": "/setup/lines/",
}
INSTRUMENT = {"演练", "BSA", "DL", "FBD", "FUA", "JBD", "JSQ", "SGA", *RELAYS}
PROCEDURE_CODES = {"guide", "metro", "preparation"}
REVIEW, SETUP = "/review/w-NJ1-2/", "/setup/lines/NJ1/"
NO_ADMINISTRATOR = """
from block.identity import first_admin
Person.objects.filter(role="admin").update(role="reviewer")
print(first_admin.invitation())
"""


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
    ends_at: str = ""
    """An address like the one that `then` leads to, if it leaves the page."""
    quotes: bool = False
    """It shows a file or a document in the language in which that was written."""
    occasional: bool = False
    """No train waits on it, so axe reads it once and not in both corners."""

    @property
    def address(self):
        post = (self.post or "").removesuffix("/2")
        station = f"{LINE}/stations/{post}/"
        return self.ends_at or self.path or OWN_PAGES.get(post, station)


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


def pressing(*selectors):
    """Each leads to another page."""

    def press(post):
        for selector in selectors:
            with post.page.expect_navigation():
                post.page.locator(selector).first.click()

    return press


def following(part):
    """A link that may be folded away."""
    link = f'a[href*="{part}"]'
    return lambda post: post.page.goto(post.page.locator(link).first.get_attribute("href"))


def drill_screen(post):
    pressing('[name="lobby"]', '[name="take"]')(post)
    post.page.locator(".telephone").wait_for()


def assessment(post):
    pressing('[name="lobby"]', '[name="stop"]', 'a[href*="/assessment/"]')(post)


def waiting_page(post):
    post.page.route("**/jobs/*/status*", lambda route: route.abort())
    post.page.goto(f"{LINE}/forms/workings/2/logs.pdf?{post.page.url.partition('?')[2]}")


def start_checklist(stack):
    posts, steps = [{"code": "1", "name": "1"}], [{"post": "1", "text": "1"}]
    procedure = {"format": 1, "code": "1", "title": "1", "posts": posts, "steps": steps}
    stack.ok("XJK", "start_checklist", procedure=procedure)


def lose_the_administrators(stack):
    printed = stack.manage("shell", "--command", NO_ADMINISTRATOR, check=True).stdout
    stack.invitation = printed.split()[-1]


def accept_invitation(post):
    post.page.goto(post.stack.invitation)


def occasional(name, post, path="", **more):
    return Screen(name, post, path, occasional=True, **more)


SCREENS = [
    Screen("first-page", None, as_written={"ATS"}),
    Screen("sign-in", None, "/sign-in/"),
    occasional("enrol", None, "/enrol/"),
    occasional("demo-printers", None, "/demo/NJ1/printers/"),
    occasional("drills", "XJK", "/drills/"),
    occasional(
        "drill-lobby", "XJK", "/drills/", then=pressing('[name="lobby"]'), ends_at="/drills/1/"
    ),
    Screen(
        "drill-screen",
        "XJK",
        "/drills/",
        then=drill_screen,
        ends_at=f"{LINE}/console/",
        as_written={"演练"},
    ),
    occasional(
        "drill-assessment", "XJK", "/drills/", then=assessment, ends_at="/drills/1/assessment/"
    ),
    occasional("64d-exercises", "XJK", "/instrument/", as_written=INSTRUMENT),
    occasional(
        "64d-exercise",
        "XJK",
        "/instrument/",
        then=pressing('[name="exercise"]'),
        ends_at="/instrument/1/",
        as_written=INSTRUMENT,
    ),
    Screen(
        "64d-panel",
        "XJK",
        "/instrument/",
        then=pressing('[name="exercise"]', '[name="post"]'),
        ends_at=f"{LINE}/stations/A/instrument/B/",
        as_written=INSTRUMENT,
    ),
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
    Screen("side-by-side", "dispatcher", then=side_by_side, ends_at="/demo/NJ1/side-by-side/"),
    Screen("platform-fetch", "XJK/platform"),
    Screen("ticket-question", "XJK/platform", then=open_check, ends_at=f"{LINE}/check/"),
    Screen("ticket-verdict", "XJK/platform", then=check_ticket, ends_at=f"{LINE}/check/"),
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
    Screen("readiness", "dispatcher", f"{LINE}/readiness/", as_written={"Pango", "Redis"}),
    Screen("review-search", "reviewer", as_written={"玄武门联锁区联锁故障"}),
    Screen("review-working", "reviewer", "/review/w-NJ1-2/"),
    Screen("setup-lines", "admin"),
    Screen("setup-devices", "admin", "/setup/devices/"),
    occasional("setup-upload", "admin", "/setup/lines/import", as_written={"GTFS"}),
    occasional("setup-line", "admin", SETUP, quotes=True),
    occasional("setup-settings", "admin", f"{SETUP}settings/", quotes=True),
    occasional(
        "setup-station",
        "admin",
        f"{SETUP}stations/XJK/",
        as_written={"HOST", "escpos", "ipp", "print"},
    ),
    occasional("setup-printer", "admin", f"{SETUP}stations/XJK/printer/"),
    occasional(
        "setup-procedures",
        "admin",
        f"{SETUP}procedures/",
        as_written={"kB", "train", *PROCEDURE_CODES},
    ),
    occasional("setup-staff", "admin", "/setup/staff/", as_written={"platform"}),
    occasional("setup-person-add", "admin", "/setup/staff/add/"),
    occasional("setup-person", "admin", "/setup/staff/1/", as_written={"dispatcher"}),
    occasional(
        "setup-staff-import", "admin", "/setup/staff/import/", as_written={"南京地铁", "号线"}
    ),
    occasional("setup-tokens", "admin", "/setup/tokens/", as_written={"dispatcher"}),
    occasional("setup-feeders", "admin", "/setup/feeders/", as_written={"ATS", "南京地铁", "号线"}),
    occasional("setup-changes", "admin", "/setup/changes/"),
    occasional(
        "review-replay", "reviewer", f"{REVIEW}replay/", as_written={"End", "Home", "Shift"}
    ),
    *(
        occasional(
            f"review-{story}",
            "reviewer",
            REVIEW,
            then=following(f"/{story}/"),
            ends_at=f"{REVIEW}{story}/",
        )
        for story in ("train", "ticket")
    ),
    occasional("account", "XJK", "/account/"),
    occasional("message", "XJK", f"{LINE}/driver/"),
    # Both readers may be given one job, under the title of whoever asked first.
    occasional(
        "waiting", "dispatcher", then=waiting_page, ends_at=f"/jobs/{UUID(int=0)}/", quotes=True
    ),
    occasional("procedures", "XJK", f"{LINE}/procedures/"),
    occasional("case-finder", "XJK", f"{LINE}/procedures/finder/", quotes=True),
    occasional("equipment", "XJK", f"{LINE}/stations/XJK/equipment/"),
    Screen("checklist", "XJK", f"{LINE}/procedures/runs/1/", after=start_checklist),
    occasional(
        "first-administrator",
        None,
        after=lose_the_administrators,
        then=accept_invitation,
        ends_at="/first-administrator/1/",
    ),
]


class Tour:
    def __init__(self, stack):
        self.stack, self.passed = stack, 0
        self.queries = WeakKeyDictionary()

    def show(self, screen, post):
        """Screens must be asked for in their order, but any may be left out."""
        reached = SCREENS.index(screen) + 1
        for each in SCREENS[self.passed : reached]:
            if each.after:
                each.after(self.stack)
        self.passed = reached
        if screen.post is None:
            post.context.clear_cookies()
        # A browser that holds the post already goes straight to the page. `then` may change posts.
        held, query = self.queries.pop(post, (None, ""))
        if not (screen.path and screen.post and held == screen.post):
            query = post.become(screen.post).page.url.partition("?")[2]
        if not screen.then:
            self.queries[post] = (screen.post, query)
        if screen.path:
            post.page.goto(f"{screen.path}?{query}")
        if screen.then:
            screen.then(post)
