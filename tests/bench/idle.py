"""The demo with nobody at it: how soon it is ready again, and the memory that it then holds."""

import time
from contextlib import closing

import psutil

from tests.bench.figures import Figure, under
from tests.stack import Stack


def figures(folder, quick):
    with closing(Stack(folder)) as stack:
        began = time.monotonic()
        stack.start()
        first_s = time.monotonic() - began
        stack.stop()
        began = time.monotonic()
        stack.start()
        first = f"first start {first_s:.1f} s"
        yield under("Ready on a second start", time.monotonic() - began, 10, "s", first)
        stack.http.get("/").raise_for_status()
        launcher, idle_s = psutil.Process(stack.process.pid), 2 if quick else 6
        processes = [launcher, *launcher.children(recursive=True)]
        before_s = sum(sum(each.cpu_times()[:2]) for each in processes)
        time.sleep(idle_s)
        used_s = sum(sum(each.cpu_times()[:2]) for each in processes) - before_s
        resident_mb = sum(each.memory_info().rss for each in processes) / 1e6
        yield under(f"Resident memory of all {len(processes)} processes", resident_mb, 500, "MB")
        yield Figure("Cores in use", f"{used_s / idle_s:.2f}")
