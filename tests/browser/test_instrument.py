"""One trainee at both panels of the 64D instrument."""

from playwright.sync_api import expect


def test_a_trainee_brings_a_train_back_and_restores_both_instruments(stacks, take):
    trainee = take(stacks(), "dispatcher", hurry=True)
    page = trainee.page
    page.goto("/instrument/")
    page.locator('button[value="64d-train-returns"]').click()
    sender, receiver = (page.frame_locator("iframe").nth(side) for side in (0, 1))

    def follow_guide(panel):
        step = panel.locator(".guide.own b")
        panel.locator(f'form[data-label="{step.inner_text()}"] button').click()

    for number, panel in enumerate([sender, receiver, *[sender] * 5], start=1):
        expect(panel.locator(".guide")).to_contain_text(f"Step {number} of 9")
        follow_guide(panel)
    expect(receiver.locator(".receiving")).to_have_attribute("data-lamp", "red")
    expect(sender.locator(".guide")).to_contain_text("Step 8 of 9")
    page.evaluate("scrollTo(0, 600)")
    sender.locator(".sealed").click()
    expect(sender.get_by_role("dialog")).to_be_in_viewport(ratio=1)
    sender.get_by_label("Reason").fill("The works train came back")
    for box in sender.get_by_role("checkbox").all():
        box.check()
    trainee.photograph("64d-seal")
    sender.get_by_role("dialog").get_by_role("button", name="Break the seal").click()
    expect(receiver.locator(".bell")).to_contain_text("Keeps ringing")
    expect(sender.locator(".counter")).to_have_text("0001")
    trainee.photograph("64d-panels")
    follow_guide(receiver)
    expect(receiver.locator(".receiving")).to_have_attribute("data-lamp", "off")
    expect(sender.locator(".guide")).to_contain_text("Every step has been taken")
