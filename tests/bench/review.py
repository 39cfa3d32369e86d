"""How a review copes with a long working: `python -m tests.bench.review`."""

import os
import subprocess
import sys
from pathlib import Path
from random import Random
from statistics import median
from time import perf_counter, process_time

import django

LENGTHS = (5_000, 50_000)
EARLIER_PER_EVENT = 20
JUMPS = 50

# A child's peak memory starts from its parent's, so a small parent stands in between.
MEASURED = """
import resource, subprocess, sys, time
began = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
megabytes = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(time.perf_counter() - began, used.ru_utime + used.ru_stime, megabytes)
"""


def run():
    """The figures for each length of working, from a scratch SQLite database."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.core.management import call_command

    call_command("migrate", verbosity=0)
    return [measure(length) for length in LENGTHS]


def measure(length):
    from django.conf import settings

    from block.access import Caller
    from block.models import Person
    from block.review.evidence import import_bundle
    from block.review.evidence.export import write_bundle
    from block.review.stored import StoredCase
    from tests.bench.long_working import long_working

    earlier = length * EARLIER_PER_EVENT
    case = StoredCase(long_working(f"L{length}", length, earlier), 1)
    figures = {"events": length, "earlier_events": earlier, **jumps("log", case.reference)}
    bundle = settings.DATA_DIR / "bench.zip"
    with bundle.open("w+b") as file:
        began = perf_counter()
        write_bundle(case, file)
        exported = perf_counter()
        reference = import_bundle(file, Caller(Person(role="reviewer")))
        figures |= {"export_s": exported - began, "import_s": perf_counter() - exported}
    figures |= jumps("bundle", reference)
    verify = [sys.executable, Path(__file__).parents[2] / "manage.py", "verify", bundle]
    used = subprocess.check_output([sys.executable, "-c", MEASURED, *verify]).split()
    figures |= dict(zip(("verify_s", "verify_cpu_s", "verify_mb"), map(float, used), strict=True))
    return figures | {"bundle_mb": bundle.stat().st_size / 2**20, "load": os.getloadavg()[0]}


def jumps(name, reference):
    """Each jump opens the case, finds the moment and replays to it, as a request does."""
    from block.review.cases import load_case

    random, times_ms, cpu_ms = Random(1), [], []
    for _ in range(JUMPS):
        began, used = perf_counter(), process_time()
        case = load_case(reference)
        start, end = case.summary.declared_at, case.summary.last_at
        case.picture_at(case.seq_at(start + (end - start) * random.random()))
        times_ms.append((perf_counter() - began) * 1000)
        cpu_ms.append((process_time() - used) * 1000)
    return {
        f"{name}_jump_first_ms": times_ms[0],
        f"{name}_jump_median_ms": median(times_ms),
        f"{name}_jump_worst_ms": max(times_ms),
        f"{name}_jump_worst_cpu_ms": max(cpu_ms),
    }


if __name__ == "__main__":
    results = run()
    for figure in results[0]:
        print(f"{figure:26}", *(f"{round(each[figure], 1):>12,}" for each in results))
