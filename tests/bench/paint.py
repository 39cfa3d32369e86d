"""From a tap to the painted screen, at the other station and at one's own."""

from tests.bench.chromium import demo_in_chromium, painted_at_ms, watch
from tests.bench.figures import percentile, under
from tests.bench.service import STATIONS, TRAINS
from tests.bench.traffic import Traffic, ring

LIMIT_MS = 150
AT_REST_MS = 600
"""A new button ignores taps for half a second."""


def tap(own, other, command, seq):
    """Returns the two times, and the command's result."""
    form = own.locator(f'[data-train="{command["train"]}"] form[data-do="{command["do"]}"]')
    button = form.locator("button:not([type])")
    if number := command.get("record_number"):
        button = form.get_by_role("button", name=number, exact=True)
    own.wait_for_timeout(AT_REST_MS)
    for page in (own, other):
        watch(page, f'#picture[data-seq="{seq}"]')
    with own.expect_response(lambda answer: answer.request.method == "POST") as answered:
        button.click()
    painted_ms = [painted_at_ms(page) for page in (other, own)]
    tapped_ms = own.evaluate("window.tappedAt")
    return [at_ms - tapped_ms for at_ms in painted_ms], answered.value.json()["result"]


def figures(folder, quick):
    line = ring("L1", STATIONS)
    with demo_in_chromium(folder, line, TRAINS) as (stack, page_of):
        traffic, times_ms = Traffic(line, TRAINS), []
        pages = {code: page_of(code) for code in ("S04", "S05")}
        while len(times_ms) < (7 if quick else 21):
            post, other, command = traffic.next()
            if post in pages and other in pages:
                taken_ms, result = tap(pages[post], pages[other], command, stack.state()["seq"] + 1)
                times_ms.append(taken_ms)
            else:
                fields = dict(command)
                result = stack.ok(post, fields.pop("do"), **fields)
            traffic.answered(command, result)
    for where, taken_ms in zip(
        ("the other", "one's own"), zip(*times_ms, strict=True), strict=True
    ):
        for name, per_cent in (("median", 50), ("p95", 95)):
            label = f"Tap to paint at {where} station, {name}"
            yield under(label, percentile(taken_ms, per_cent), LIMIT_MS)
