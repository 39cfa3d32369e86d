"""One train all the way round the demo line, with every route cranked by hand.

ATZX ── YT ── ZS ── XH ── ADM ── … ── HS ─╳─ MGQ
 └ Z1            C1 ┘ └ XHJD (depot)
"""

from playwright.sync_api import expect

from block.lines.line_file import DEMO_LINE, read_line
from tests.browser.posts import ALWAYS_ONLINE, CONSOLE, PHONE

LINE = read_line(DEMO_LINE)
TRAIN = "801"
QUICKLY = {"hurry": True, **ALWAYS_ONLINE}


class Journey:
    """Two tablets follow the train along the line, and the route-setters' phone comes too."""

    def __init__(self, stack, take):
        self.here, self.ahead = (take(stack, "XHJD", **QUICKLY) for _ in range(2))
        self.phone = take(stack, None, PHONE, **QUICKLY)
        self.at, self.train, self.sheets = "XHJD", TRAIN, 0

    def crank(self, tablet, station, **route):
        within = None if route else tablet.card(self.train)
        crew = {"leader": "值班站长", "leader_grade": "station_master", "second": "站务员"}
        crew["second_grade"] = "attendant"
        sheet = tablet.in_dialog("route", "open_route_sheet", within, **crew, **route)
        phone = self.phone.become(f"{station}/platform")
        phone.do("place_red_lamp")
        while phone.form("work_points").count():
            command = phone.form("work_points").evaluate("form => JSON.parse(form.dataset.command)")
            seen = {"position": sheet["positions"][command["points"]], "gap_mm": 1}
            if command["step"] == "confirm":
                phone.photograph("30-route-sheet")
            phone.do(
                "work_points",
                **{"confirm": seen, "clamp": {"locked": True}}.get(command["step"], {}),
            )
        phone.do("close_route_sheet")
        expect(tablet.page.locator(".sheet")).to_have_count(0)
        self.sheets += 1

    def act(self, tablet, station, do):
        """Press the card's next action, having set its route first if the card asks for that."""
        card = tablet.card(self.train)
        route = card.locator('[data-dialog^="dialog=route"]')
        expect(tablet.form(do, card).or_(route).first).to_be_visible()
        if route.count():
            tablet.photograph("31-route-needed")
            self.crank(tablet, station)
        tablet.do(do, card)

    def run_to(self, station):
        sender, receiver, train = self.here, self.ahead.become(station), self.train
        sender.do("request_block", sender.card(train))
        self.act(receiver, station, "approve_block")
        sender.pick("read_back", receiver.card(train).locator("[data-record-number]").inner_text())
        self.act(sender, self.at, "issue_ticket")
        sender.do("hand_ticket")
        sender.do("report_departure")
        receiver.do("report_arrival", receiver.card(train))
        self.here, self.ahead, self.at = receiver, sender, station

    def run_along(self, last):
        for station in LINE.path(self.at, last)[1:]:
            self.run_to(station)

    def shunt(self):
        self.act(self.here, self.at, "shunt_train")
        self.here.do("report_arrival", self.here.card(self.train))

    def renumber(self, number):
        self.here.in_dialog("train", "renumber_train", self.here.card(self.train), new_train=number)
        self.train = number


def test_a_train_leaves_the_depot_turns_back_at_both_ends_and_goes_in_again(stacks, take):
    # The train is quicker than any real one, so the margin keeps supervision from holding it.
    # The tablets go with it, and the stations that they leave are not to be put in doubt.
    mapping, lenient = LINE.to_mapping(), {"overspeed_margin_s": 3600, "out_of_touch_s": 86_400}
    stack = stacks(line={**mapping, "rules": {**mapping["rules"], **lenient}})
    dispatcher = take(stack, "dispatcher", CONSOLE, **QUICKLY)
    dispatcher.do("declare_failure", from_="ATZX", to="MGQ", trains_expected=0, tick=True)
    for code in LINE.stations:
        stack.ok(code, "report_platforms", up=None, down=None)
    dispatcher.do("start_block", order_number="211")
    for code in LINE.stations:
        stack.ok(code, "acknowledge_order", order_number="211")
    dispatcher.do("confirm_sections_clear", tick=True)
    dispatcher.become(None)

    journey = Journey(stack, take)
    journey.here.in_dialog("admit", "admit_train", train=TRAIN)
    journey.here.do("report_arrival")
    journey.run_along("ATZX")
    journey.shunt()
    journey.renumber("802")
    journey.shunt()
    journey.run_along("MGQ")
    journey.here.in_dialog("turn", "renumber_train", new_train="803")
    journey.train = "803"
    journey.crank(journey.here, "MGQ")
    expect(journey.here.card("803")).to_contain_text("Over the crossover")
    journey.run_along("XH")

    # The depot lies behind the down platform, so the way in is through the pocket siding.
    xh = journey.here
    journey.crank(xh, "XH", route={"platform": "down", "to": "C1", "track": "down"})
    xh.in_dialog("train", "shunt_train", xh.card("803"))
    xh.do("report_arrival")
    journey.shunt()
    journey.crank(xh, "XH", route={"platform": "up", "to": "XHJD", "track": "up"})
    journey.run_to("XHJD")
    dispatcher.become("dispatcher").photograph("32-console-whole-line")
    journey.here.do("release_train")

    state = stack.state()
    assert (state["trains"], state["blocks"], state["alarms"]) == ([], [], [])
    assert journey.sheets == 12
