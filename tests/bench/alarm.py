"""From a cause to its alarm, painted on the dispatcher's console."""

import time
from datetime import datetime
from statistics import median

from tests.bench.chromium import demo_in_chromium, painted_at_ms, watch
from tests.bench.figures import amount, under
from tests.bench.service import STATIONS, TRAINS
from tests.bench.traffic import STEPS, codes_of, ring, starting_places

LIMIT_MS = 1000
UNANSWERED_S = 2


def overspeed(stack, train, here, there):
    """The cause is the report that a train is in, a moment after it left."""
    stack.ok(here, "request_block", train=train, to=there)
    number = stack.ok(there, "approve_block", train=train)["record_number"]
    stack.ok(here, "read_back", train=train, record_number=number)
    for do in STEPS:
        stack.ok(here, do, train=train)
    time.sleep(1)
    caused_at = time.time()
    stack.ok(there, "report_arrival", train=train)
    return caused_at


def deadline(stack, train, here, there):
    """The cause is that the time for an answer runs out, which no command announces."""
    stack.ok(here, "request_block", train=train, to=there)
    [request] = (block for block in stack.state()["blocks"] if block["train"] == train)
    return datetime.fromisoformat(request["step_at"]).timestamp() + UNANSWERED_S


def figures(folder, quick):
    line = ring("L1", STATIONS)
    # Too fast but not impossible, so that it is supervision that finds it and not the rules.
    line["rules"] |= {"overspeed_margin_s": 3, "top_speed_kmh": 400, "unanswered_s": UNANSWERED_S}
    codes, trains = codes_of(line), iter(starting_places(line, TRAINS).items())
    with demo_in_chromium(folder, line, TRAINS) as (stack, page_of):
        console = page_of("dispatcher")
        for name, cause in (("An overspeed", overspeed), ("A missed deadline", deadline)):
            times_ms = []
            for _ in range(2 if quick else TRAINS // 2):
                train, at = next(trains)
                watch(console, f'[data-key="alarm-{len(stack.state()["alarms"]) + 1}"]')
                caused_at = cause(stack, train, codes[at], codes[at + 1])
                times_ms.append(painted_at_ms(console) - caused_at * 1000)
            usual = f"median {amount(median(times_ms), 'ms')}"
            label = f"{name} to its alarm on screen, worst of {len(times_ms)}"
            yield under(label, max(times_ms), LIMIT_MS, baseline=usual)
