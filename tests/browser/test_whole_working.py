"""The demo as a newcomer meets it, and a working from the failure to the restoration."""

from io import BytesIO

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.posts import CONSOLE, press_until_taken


@pytest.fixture(scope="module")
def stack(module_stacks):
    return module_stacks()


def test_three_people_work_a_train_from_the_failure_to_the_restoration(stack, take):
    dispatcher = take(stack, "dispatcher", CONSOLE, "zh-CN")
    xjk, zjl = (take(stack, code, locale="zh-CN") for code in ("XJK", "ZJL"))
    dispatcher.photograph("01-console-quiet")

    dispatcher.do("declare_failure", from_="XJK", to="ZJL", trains_expected=2, reason="联锁故障")
    dispatcher.do("locate_train", train="1005", place={"place": "platform:XJK:up"})
    order = dispatcher.page.locator('[data-item="order"]')
    expect(order.get_by_role("button")).to_be_disabled()
    dispatcher.do("locate_train", train="2218", place={"place": "section:XJK:ZJL:down"})
    expect(order).to_contain_text("2218")

    expect(xjk.form("report_platforms")).to_be_visible()
    expect(xjk.page.locator("main")).not_to_contain_text("1005")
    xjk.photograph("02-station-preparing")
    xjk.do("report_platforms", up="1005")
    zjl.do("report_platforms")
    expect(dispatcher.page.locator('[data-item="reports"]')).to_have_class("done")
    dispatcher.photograph("03-console-preparing")
    dispatcher.in_dialog("train", "order_move", dispatcher.card("2218"), order_number="210")
    xjk.pick("acknowledge_order", "210")
    xjk.do("report_arrival", xjk.card("2218"))

    dispatcher.do("start_block", order_number="211")
    expect(xjk.form("acknowledge_order")).to_be_visible()
    xjk.photograph("04-station-order")
    for station in (xjk, zjl):
        station.pick("acknowledge_order", "211")
    dispatcher.do("confirm_sections_clear", tick=True)

    xjk.taps = zjl.taps = 0
    expect(xjk.card("1005")).to_contain_text("新街口站至珠江路站上行区间空闲")
    xjk.photograph("05-station-ready")
    xjk.do("request_block", xjk.card("1005"))
    expect(zjl.card("1005")).to_contain_text("请求1005次列车至珠江路站上行闭塞")
    zjl.photograph("06-station-asked")
    zjl.do("approve_block", zjl.card("1005"))
    expect(zjl.card("1005").locator("[data-record-number]")).to_have_text("1001")
    zjl.photograph("07-station-approved")
    xjk.photograph("08-station-read-back")
    xjk.pick("read_back", "1001")
    ticket = xjk.do("issue_ticket", xjk.card("1005"))["ticket"]
    expect(xjk.card("1005")).to_contain_text("首列车限速25km/h")
    xjk.photograph("09-station-ticket")
    pdf = xjk.page.request.get(f"/api/v1/tickets/{ticket}.pdf")
    printed = PdfReader(BytesIO(pdf.body())).pages[0].extract_text()
    assert all(word in printed for word in (ticket, "1001", "1005", "211", "行车专用章"))
    xjk.do("hand_ticket", xjk.card("1005"))
    xjk.do("report_departure", xjk.card("1005"))
    section = dispatcher.page.locator('[data-place="section:XJK:ZJL:up"]:visible')
    expect(section).to_have_attribute("data-status", "occupied")
    zjl.tap(zjl.card("1005").get_by_role("button", name="报 1005 次到达"))
    assert xjk.taps + zjl.taps == 7

    # A kilometre in a few seconds: the tablet asks, and the train is held for the dispatcher.
    zjl.press(zjl.card("1005").get_by_role("button", name="已看清车次"))
    expect(dispatcher.page.locator("#alarms")).to_contain_text("到达报告存疑")
    expect(zjl.form("release_train").get_by_role("button")).to_be_disabled()
    dispatcher.photograph("10-console-alarm")
    zjl.photograph("11-station-held")
    dispatcher.do("acknowledge_alarm")
    zjl.do("release_train", zjl.card("1005"))
    expect(zjl.page.locator("table.log")).to_contain_text("1002")

    dispatcher.in_dialog("end", "end_block", order_number="212", repair_reported_by="信号工区")
    dispatcher.photograph("12-console-ending")
    dispatcher.do("restore_signalling", tick=True)
    expect(xjk.page.locator(".calm")).to_be_visible()
    assert stack.state()["workings"] == []


def test_a_newcomer_has_a_ticket_five_clicks_from_the_first_page(stack, take):
    newcomer = take(stack, None, (1600, 900))
    newcomer.photograph("20-first-page")
    newcomer.page.get_by_role("button", name="Try an incident").click()
    sender, receiver = (newcomer.page.frame_locator("iframe").nth(each) for each in (0, 1))

    press_until_taken(sender.get_by_role("button", name="Request block for 3105"))
    press_until_taken(receiver.get_by_role("button", name="Approve block for 3105"))
    heard = receiver.locator("[data-record-number]").inner_text()
    press_until_taken(sender.get_by_role("button", name=heard, exact=True))
    press_until_taken(sender.get_by_role("button", name="Issue ticket for 3105"))

    expect(sender.get_by_role("button", name="Print from this device")).to_be_visible()
    newcomer.photograph("21-side-by-side")
