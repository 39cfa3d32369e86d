"""The things that are seldom needed, each sent from its own form.

Every test has a zone of its own on one long loop with a branch, so the console holds several
workings at once.
"""

import pytest
from playwright.sync_api import expect

from tests.browser.incidents import advance, declare
from tests.web.diagram.samples import station

CROSSOVER = [
    {"name": f"W{number}", "track": track, "end": "up", "leads_to": "crossover"}
    for number, track in ((1, "up"), (2, "down"))
]


@pytest.fixture(scope="module")
def stack(module_stacks):
    stations = [station(index) for index in range(35)]
    stations[32]["after"] = "S29"
    stations[26]["points"] = CROSSOVER
    rules = {"overspeed_margin_s": 3600, "out_of_touch_s": 86_400}
    line = {"code": "T", "name": "试验线", "loop": True, "rules": rules, "stations": stations}
    return module_stacks(line=line)


@pytest.fixture
def post(stack, take):
    return lambda name: take(stack, name, hurry=True)


def zone(first, last):
    return [f"S{index}" for index in range(first, last + 1)]


def panel(console, working):
    return console.page.locator(f'[data-key="working-{working}"]')


def sign(second, asked, *words):
    notice = second.page.locator(f'[data-key="proposal-{asked["proposal"]}"]')
    for each in words:
        expect(notice).to_contain_text(each)
    second.photograph(f"40-sign-{asked['proposal']}")
    second.do("countersign", notice, tick=True)


def train_of(stack, number):
    return next(each for each in stack.state()["trains"] if each["number"] == number)


def test_the_longest_names_of_35_stations_can_be_read_at_1280_px(post):
    console = post("dispatcher")
    names = console.page.locator(".wall [data-station]:visible text")
    sizes_px = names.evaluate_all(
        "all => all.map(name => name.getAttribute('font-size') * name.getScreenCTM().a)"
    )
    console.photograph("39-long-loop")
    assert len(sizes_px) >= 35
    assert min(sizes_px) >= 9


def test_a_block_is_refused_voided_and_cancelled_and_the_relief_renumbers_the_train(stack, post):
    declare(stack, zone(0, 1), {"101": ("S0", "up")}, "201")
    advance(stack, "101", "S0", "S1", "request_block")
    tablet = post("S1")
    tablet.in_dialog("train", "refuse_block", tablet.card("101"), reason="Platform not clear")
    advance(stack, "101", "S0", "S1", "hand_ticket")

    relief = tablet.become("S0/2")
    relief.photograph("41-relief")
    relief.do("sign_on", tick=True)
    card = relief.card("101")
    relief.in_dialog("train", "void_ticket", card, reason="Wrong number", retrieved=True)
    relief.in_dialog("train", "cancel_block", card, reason="Wrong number")
    relief.in_dialog("train", "renumber_train", card, new_train="177")
    expect(relief.form("request_block", relief.card("177"))).to_be_visible()

    relief.in_dialog("log", "add_log_entry", side="sending", train="955", track="up")
    dialog = relief.open("log", action="correct_log_entry")
    relief.form("correct_log_entry").locator('[name="entry"]').select_option(index=1)
    relief.photograph("42-log")
    relief.do("correct_log_entry", dialog, reason="Misheard", train="956")
    expect(relief.page.locator("tr.struck", has_text="955")).to_be_visible()
    expect(relief.page.locator("tr:not(.struck)", has_text="956")).to_be_visible()


def test_a_withdrawn_report_is_put_right_by_two_people(stack, post):
    declare(stack, zone(3, 4), {"232": ("S3", "up")}, "202")
    advance(stack, "232", "S3", "S4", "report_arrival")
    tablet, console = post("S4"), post("dispatcher")
    tablet.in_dialog("train", "withdraw_report", tablet.card("232"), reason="Wrong train")
    expect(console.card("232")).to_contain_text("Position in doubt")

    where = {"place": "platform:S4:up"}
    asked = console.in_dialog(
        "train", "relocate_train", console.card("232"), place=where, reason="Driver confirms"
    )
    expect(console.page.locator("main")).to_contain_text("not done until a second person signs")
    sign(tablet, asked, "232", "Shown at", "New place", "Xinmofanmalu", "Driver confirms")
    assert train_of(stack, "232")["places"] == ["platform:S4:up"]


def test_a_failed_train_is_reached_by_a_rescue_train_at_reduced_spacing(stack, post):
    working = declare(stack, zone(6, 8), {"343": ("S7", "up"), "858": ("S6", "up")}, "203")
    advance(stack, "343", "S7", "S8", "report_departure")
    console = post("dispatcher")
    failed = console.card("343")
    console.in_dialog("train", "close_place", failed, order_number="204", reason="Train failed")
    notice = console.page.locator(f'[data-key="gridlock-{working}"]')
    console.in_dialog(
        "spacing", "change_spacing", notice, spacing="one_section", order_number="205"
    )
    for order in stack.state()["orders"]:
        for code in set(order["waiting"]) & set(zone(6, 8)):
            stack.ok(code, "acknowledge_order", order_number=order["order_number"])
    advance(stack, "858", "S6", "S7", "report_arrival")
    expect(console.open("train", failed, "order_rescue")).to_contain_text("Locate it again")
    console.page.keyboard.press("Escape")
    where = {"place": "section:S7:S8:up"}
    asked = console.in_dialog(
        "train", "relocate_train", failed, place=where, reason="Stopped", retrieved=True
    )
    stack.ok("S7", "countersign", proposal=asked["proposal"])
    console.in_dialog("train", "order_rescue", failed, train="858", order_number="206")

    tablet = post("S7")
    tablet.photograph("43-rescue")
    tablet.pick("acknowledge_order", "206")
    tablet.do("report_departure", tablet.card("858"))
    console.photograph("45-rescue-console")
    assert train_of(stack, "858")["coupled"] == []
    console.do("report_coupled", console.card("858"))
    console.in_dialog("train", "order_move", console.card("858"))
    tablet.do("report_arrival", tablet.card("858"))
    tablet.in_dialog("train", "report_uncoupled", tablet.card("858"))
    assert train_of(stack, "343")["places"] == ["platform:S7:up"]


def test_a_train_is_set_back_and_then_allowed_to_reverse(stack, post):
    declare(stack, zone(10, 12), {"464": ("S11", "up")}, "207")
    advance(stack, "464", "S11", "S12", "report_departure")
    console, tablet = post("dispatcher"), post("S11")
    console.in_dialog("train", "order_set_back", console.card("464"), order_number="208")
    tablet.pick("acknowledge_order", "208")
    tablet.photograph("46-set-back")
    tablet.do("report_arrival", tablet.card("464"))
    console.in_dialog("train", "authorise_reverse", console.card("464"), order_number="209")
    tablet.pick("acknowledge_order", "209")
    expect(tablet.card("464")).to_contain_text("Reverse running")
    expect(tablet.form("request_block")).to_contain_text("People's Square")


def test_people_go_on_the_track_a_place_is_closed_and_an_order_is_given(stack, post):
    working = declare(stack, zone(14, 15), {"575": ("S14", "up")}, "210")
    console, tablet = post("dispatcher"), post("S14")
    own, where = panel(console, working), {"place": "section:S14:S15:down"}
    console.in_dialog("places", "close_place", own, place=where, order_number="211", reason="Rail")
    console.in_dialog("places", "allow_on_track", own, place=where, name="Li", reason="Rail")
    tablet.pick("acknowledge_order", "211")
    tablet.do("report_off_track")
    asked = console.in_dialog("places", "reopen_place", own, reason="Rail repaired")
    sign(tablet, asked, "Xinmofanmalu", "Rail repaired")

    console.in_dialog("order", "issue_order", own, order_number="212", template="stop_and_wait")
    tablet.pick("acknowledge_order", "212")
    console.in_dialog("driver", "record_driver_read_back", console.page.locator(".order").first)
    order = next(each for each in stack.state()["orders"] if each["order_number"] == "212")
    assert (order["waiting"], order["drivers_waiting"]) == (["S15"], [])


def test_a_zone_is_stopped_and_resumed_and_a_dead_station_is_worked_for_its_staff(stack, post):
    working = declare(stack, zone(17, 18), {"686": ("S17", "up")}, "213")
    tablet, console = post("S17"), post("dispatcher")
    tablet.press(tablet.page.locator("#stop-all button"))
    console.in_dialog("resume", "resume_working")

    console.page.locator('a[href*="/stations/S17/"]').click()
    console.page.wait_for_url("**/stations/S17/**")
    console.do("take_station", officer="Wang")
    console.do("request_block", console.card("686"))
    console.photograph("47-worked-by-dispatcher")
    expect(tablet.page.locator("main")).to_contain_text("Worked by the dispatcher")

    driver = console.become("driver")
    where = {"place": "section:S17:S18:up"}
    driver.in_dialog("irregular", "report_irregular_move", train="686", place=where)
    assert next(each for each in stack.state()["workings"] if each["id"] == working)["stopped"]
    tablet.photograph("48-irregular")


def test_a_zone_is_extended_abandoned_and_brought_back_from_paper(stack, post):
    working = declare(stack, zone(20, 21), order="214")
    console, tablet = post("dispatcher"), post("S20")
    own = panel(console, working)
    part = console.in_dialog("zone", "extend_working", own, to="S23", trains_expected=0)
    new = panel(console, part["working"])
    asked = console.in_dialog("zone", "abandon_working", new, reason="False alarm")
    second = post("dispatcher/2")
    sign(second, asked, "Gulou", "False alarm")
    expect(new).to_have_count(0)

    console.in_dialog("zone", "return_to_preparing", own, trains_expected=0, reason="Server lost")
    console.photograph("49-many-workings")
    tablet.photograph("49-back-from-paper")
    tablet.do("state_paper_number", record_numbers="2003")
    expect(tablet.page.locator("#last-number")).to_have_text("2003")


def test_late_rows_outlast_a_bad_cell_a_lost_answer_and_a_reload_and_are_entered_once(stack, post):
    tablet = post("S34")
    page, grid = tablet.page, tablet.open("late")
    for row, (train, time) in enumerate([("911", "2358"), ("922", "2461"), ("933", "0004")], 1):
        grid.get_by_label(f"{row} Train number").fill(train)
        grid.get_by_label(f"{row} Track").select_option("up")
        grid.get_by_label(f"{row} Received or sent").select_option("receiving:S33")
        grid.get_by_label(f"{row} Arrived").fill(time)
    grid.get_by_label("Date").fill("2020-03-02")
    enter = grid.get_by_role("button", name="Enter these rows")
    enter.click()
    expect(grid.get_by_role("alert")).to_contain_text("Row 2, Arrived: “2461” is no time")
    expect(grid.get_by_label("2 Arrived")).to_be_focused()
    grid.get_by_label("2 Arrived").fill("0001")

    def lose_the_second_answer(route):
        answer = route.fetch()
        if route.request.post_data_json["train"] == "922":
            route.abort()
        else:
            route.fulfill(response=answer)

    page.route("**/commands?*", lose_the_second_answer)
    enter.click()
    expect(grid.get_by_role("alert")).to_contain_text("Row 2: No answer came")
    page.unroute("**/commands?*")
    page.reload()
    tablet.open("late")
    enter.click()

    expect(grid.get_by_role("status")).to_contain_text("922 · 933")
    expect(page.locator("table.log tbody td:first-child")).to_have_text(["933", "922", "911"])


def test_points_are_locked_on_the_panel_and_a_train_is_reported_on_them(stack, post):
    declare(stack, zone(25, 27), order="215")
    tablet = post("S26")
    for operation in ("set_normal", "lock"):
        tablet.in_dialog("route", "operate_points", points="W1", operation=operation)
    expect(tablet.open("route")).to_contain_text("locked on the panel")
    tablet.photograph("50-points")
    tablet.page.keyboard.press("Escape")

    dialog = tablet.open("irregular")
    expect(dialog.get_by_role("checkbox")).to_have_count(0)
    dialog.locator('[name="place"]').select_option('{"place": "section:S26:S27:up"}')
    dialog.get_by_label("W1").check()
    tablet.do("report_irregular_move", dialog, train="797")
    assert train_of(stack, "797")["places"] == ["section:S26:S27:up", "section:S26:S27:down"]
