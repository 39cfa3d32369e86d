"""The paper in the demo: out of the simulated printer, through the print dialog, and by hand."""

import io
from base64 import b64decode

from PIL import Image
from playwright.sync_api import expect

from tests.browser.posts import CONSOLE, Post, agree
from tests.printing.printers import image_in, keep, qr_of

TRAIN = "3105"


def test_a_ticket_comes_out_unasked_and_each_other_way_takes_one_tap(stacks, browser, tmp_path):
    stack = stacks(env={"LUPIAO_DEMO_PRINTER": "1"})
    demo = Post(browser, stack, None, CONSOLE, "zh-CN")
    demo.page.locator('form[action$="side-by-side/"] button').click()
    outlets = demo.page.locator(".printer")
    expect(outlets.locator("img")).to_have_count(2)  # the starting order's slips
    sender, receiver = (
        Post(browser, stack, each.get_attribute("data-station"), locale="zh-CN", hurry=True)
        for each in outlets.all()
    )
    slip, card = outlets.first.locator("img"), sender.card(TRAIN)
    order = slip.get_attribute("src")
    agree(sender, receiver, TRAIN)
    sender.do("issue_ticket", card)
    expect(card.locator('[data-printing="printed"]')).to_be_in_viewport()
    expect(slip).not_to_have_attribute("src", order)
    ticket = slip.get_attribute("src")
    paper = Image.open(io.BytesIO(b64decode(ticket.partition(",")[2])))
    assert qr_of(paper).startswith(f"{stack.url}/lines/NJ1/check/?t=1.")
    keep(paper, "demo-ticket")
    sender.photograph("card-printed")
    demo.photograph("demo-printers")

    sender.page.evaluate("() => { window.print = () => { window.dialogs = 1; }; }")
    sender.press(card.get_by_role("button", name="用本机打印"))
    sender.page.wait_for_function("() => window.dialogs")
    sender.page.pdf(path=tmp_path / "dialog.pdf")
    keep(image_in(tmp_path / "dialog.pdf"), "print-dialog")
    assert "?t=2." in qr_of(image_in(tmp_path / "dialog.pdf"))
    assert len(sender.context.pages) == 1

    sender.press(card.get_by_role("button", name="手填路票"))
    expect(card.locator(".to-copy")).to_contain_text(card.locator(".ticket-code b").inner_text())
    sender.photograph("card-by-hand")
    sender.open("slips").get_by_role("button", name="打印一张").click()
    expect(slip).not_to_have_attribute("src", ticket)
    for post in (demo, sender, receiver):
        post.close()

    # The working is live, and its line must be found unchanged.
    stack.stop()
    assert stack.start().state()["workings"]
