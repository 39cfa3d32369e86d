"""One checklist on the control room's tablet and the platform's phone."""

from playwright.sync_api import expect

from tests.browser.posts import PHONE
from tests.railway import line_mapping


def test_a_call_on_the_tablet_is_read_back_on_the_phone(stacks, take):
    stack = stacks(line=line_mapping("AB"))
    tablet = take(stack, "A", hurry=True)
    phone = take(stack, "A/platform", PHONE, hurry=True)
    for post in (tablet, phone):
        post.page.goto(f"/lines/T1/procedures/?{post.page.url.partition('?')[2]}")
    steps = [
        {"post": "room", "text": "Warn the platform", "call": "Train {train} is coming"},
        {"post": "platform", "text": "Read it back", "reads_back": 1},
        {"post": "room", "text": "Tell the passenger officer"},
    ]
    posts = [
        {"code": "room", "name": "Room"},
        {"code": "platform", "name": "P", "role": "platform"},
    ]
    procedure = {"format": 1, "code": "x", "title": "Meeting", "posts": posts, "steps": steps}
    procedure["blanks"] = [{"code": "train", "name": "Train"}]
    stack.ok("A", "start_checklist", procedure=procedure)
    for post in (tablet, phone):
        post.page.get_by_role("link", name="Open checklist 1").click()
    expect(phone.page.get_by_text("Waiting for 1 Room")).to_be_visible()

    tablet.do("sign_step", **{"blanks/train": "801"})
    expect(phone.page.locator('[data-due="2"]')).to_contain_text("Train 801 is coming")
    expect(tablet.page.locator('[data-due="2"]')).to_contain_text("You made the call")
    phone.do("sign_step")
    expect(tablet.page.locator('[data-step="2"]')).to_contain_text("甲站站务员")

    tablet.page.locator('[data-due="3"]').get_by_role("button", name="Does not apply").click()
    tablet.do("skip_step", reason="None at night")
    expect(phone.page.get_by_text("Every step is signed")).to_be_visible()
    expect(phone.page.locator('[data-step="3"]')).to_contain_text("None at night")
