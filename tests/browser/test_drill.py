"""One trainee among simulated colleagues, on the whole stack and in real time."""

import re

from playwright.sync_api import expect

from tests.railway import line_mapping

SAVED_POST = "caches.match('/post/').then((saved) => saved?.text())"


def test_a_trainee_finishes_a_drill_and_a_real_failure_interrupts_the_next(stacks, take):
    mapping = line_mapping("ABC")
    for station in mapping["stations"][1:]:
        station["distance_m"] = 200
    stack = stacks(line=mapping)
    trainee = take(stack, "B", hurry=True)
    page = trainee.page

    def heard(topic):
        return page.locator(f'.remark[data-topic="{topic}"] q').inner_text()

    def open_drills():
        page.get_by_role("button", name="Menu").click()
        page.get_by_role("link", name="Drills").click()

    open_drills()
    page.get_by_label("Trains", exact=True).fill("1")
    trainee.photograph("drills")
    page.get_by_role("button", name="Start now").click()
    expect(page.locator(".drill-band")).to_contain_text("演练")

    assert "no train" in heard("platform:B:up")
    trainee.photograph("drill-preparing")
    trainee.do("report_platforms")
    trainee.pick("acknowledge_order", re.search(r"\d+", heard("order"))[0])
    train = re.search(r"train (\d+)", heard("request"))[1]
    trainee.do("approve_block", trainee.card(train))
    assert train in heard("in")
    trainee.do("report_arrival", trainee.card(train))
    trainee.do("request_block", trainee.card(train))
    trainee.pick("read_back", re.search(r"record number (\d+)", heard("consent"))[1])
    trainee.do("issue_ticket", trainee.card(train))
    expect(page.locator(".ticket")).to_contain_text("演练")
    trainee.do("hand_ticket", trainee.card(train))
    assert train in heard("left")
    trainee.photograph("drill-ticket")
    trainee.do("report_departure", trainee.card(train))

    page.get_by_role("link", name="Drill’s page").click()
    trainee.photograph("drill-page")
    page.get_by_role("button", name="Repair the signalling now").click()
    page.locator('button[name="take"][value="B"]').click()
    trainee.pick("acknowledge_order", re.search(r"\d+", heard("order"))[0])
    page.get_by_role("link", name="Open the assessment").click()
    expect(page.locator(".facts")).to_contain_text("Worked to the end")
    expect(page.locator(".trainee")).to_contain_text("Request to approval")
    expect(page.locator(".trainee h2")).to_contain_text("乙站值班员")
    trainee.photograph("drill-assessment")
    assert 'data-person="T1/B"' in page.evaluate(SAVED_POST)

    page.get_by_role("link", name="Drills").click()
    page.get_by_role("button", name="Start now").click()
    heard("platform:B:up")
    page.get_by_role("button", name="Stop all (drill)").click()
    expect(page.locator("#answer.recorded")).to_contain_text("in the drill only")
    stack.ok("dispatcher", "declare_failure", from_="A", to="C", trains_expected=0)
    expect(page.get_by_role("alertdialog")).to_contain_text("This is not a drill")
    trainee.photograph("drill-interrupted")
    page.get_by_role("link", name="Go to my real post").click()
    page.wait_for_url("**/lines/T1/stations/B/")
    expect(page.locator(".drill-band")).to_have_count(0)
