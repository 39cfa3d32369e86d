"""One train through two control rooms, two platforms and the cab, with the printed paper."""

from contextlib import closing

from playwright.sync_api import expect

from tests.browser.posts import PHONE, agree
from tests.printing.printers import Thermal, qr_of
from tests.railway import line_mapping

TRAIN = "1005"


def scan(phone, paper):
    """With the camera app, which opens the address in the QR code."""
    phone.page.goto(f"{qr_of(paper)}&{phone.page.url.partition('?')[2]}")
    phone.page.locator("[name=train]").fill(TRAIN)


def test_a_ticket_goes_from_the_printer_to_the_cab_and_is_collected(stacks, take):
    with closing(Thermal()) as printer:
        # The margin lets a kilometre be run in no time.
        line = line_mapping("AB", driver_reads_back=True, overspeed_margin_s=600)
        line["stations"][0]["printer"] = printer.address
        stack = stacks(line=line)
        options = {"locale": "zh-CN", "hurry": True, "service_workers": "block"}
        sender, receiver = (take(stack, code, **options) for code in "AB")
        sending, receiving, cab = (
            take(stack, post, PHONE, **options) for post in ("A/platform", "B/platform", "driver")
        )

        stack.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=1)
        cab.do("take_train", train=TRAIN)
        stack.ok("dispatcher", "confirm_driver", train=TRAIN, driver="T1/driver")
        stack.ok("dispatcher", "locate_train", train=TRAIN, station="A", track="up")
        for code, seen in (("A", TRAIN), ("B", None)):
            stack.ok(code, "report_platforms", up=seen, down=None)
        stack.ok("dispatcher", "start_block", order_number="101")
        for code in "AB":
            stack.ok(code, "acknowledge_order", order_number="101")
        stack.ok("dispatcher", "confirm_clear", from_="A", to="B")

        agree(sender, receiver, TRAIN)
        expect(sender.card(TRAIN)).to_contain_text("司机尚未复诵")
        cab.pick("read_order_back", "101")
        ticket = sender.do("issue_ticket", sender.card(TRAIN))["ticket"]
        expect(sender.card(TRAIN).locator('[data-printing="printed"]')).to_be_in_viewport()
        _order, paper = printer.paper

    authority = cab.page.locator(".authority:visible")
    sending.do("fetch_ticket", sending.card(TRAIN))
    scan(sending, paper)
    sending.page.locator("button[name=to][value=B]").click()
    expect(sender.card(TRAIN)).to_contain_text("甲站站务员")
    expect(authority).to_have_count(0)
    sending.page.locator("button[value=hand]").click()
    expect(sending.card(TRAIN)).to_have_attribute("data-next", "signal")
    expect(authority).to_contain_text(ticket)
    sender.photograph("handed-over")

    sender.do("report_departure", sender.card(TRAIN))
    expect(receiving.card(TRAIN)).to_have_attribute("data-next", "receive")
    scan(receiving, paper)
    receiving.page.locator("button[value=collect]").click()
    expect(receiving.page.locator(".verdict")).to_have_attribute("data-verdict", "collected")
    expect(receiver.card(TRAIN)).to_contain_text("乙站站务员")
    expect(authority).to_have_count(0)
    receiver.do("report_arrival", receiver.card(TRAIN))

    assert sender.taps + receiver.taps == 6
    assert stack.state()["alarms"] == []
