"""How a review copes with a long working."""

import subprocess
import sys
from pathlib import Path
from random import Random
from statistics import median
from time import perf_counter

from tests.bench.figures import Figure, amount
from tests.bench.history import scratch_database

LENGTHS = (5_000, 50_000)
EARLIER_PER_EVENT = 20
JUMPS = 50
NAMES = {
    "log_jump_median_ms": "A jump in the replay, median",
    "log_jump_worst_ms": "A jump in the replay, worst",
    "bundle_jump_worst_ms": "A jump in an imported bundle, worst",
    "export_s": "Exporting the evidence",
    "import_s": "Importing it",
    "verify_s": "Verifying it",
    "verify_mb": "Peak memory while verifying",
}

# A child's peak memory starts from its parent's, so a small parent stands in between.
MEASURED = """
import resource, subprocess, sys, time
began = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
megabytes = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(time.perf_counter() - began, megabytes)
"""


def figures(folder, quick):
    scratch_database()
    short, long = (measure(length // 10 if quick else length) for length in LENGTHS)
    for key, name in NAMES.items():
        unit = key.rpartition("_")[2].replace("mb", "MB")
        baseline = f"{amount(short[key], unit)} with {short['events']:,}"
        yield Figure(f"{name}, {long['events']:,} events", amount(long[key], unit), baseline)


def measure(length):
    from django.conf import settings

    from block.identity.access import Caller
    from block.models import Person
    from block.review.evidence import import_bundle
    from block.review.evidence.export import write_bundle
    from block.review.stored import StoredCase
    from tests.bench.long_working import long_working

    earlier = length * EARLIER_PER_EVENT
    case = StoredCase(long_working(f"L{length}", length, earlier), 1)
    found = {"events": length, **jumps("log", case.reference)}
    bundle = settings.DATA_DIR / "bench.zip"
    with bundle.open("w+b") as file:
        began = perf_counter()
        write_bundle(case, file)
        exported = perf_counter()
        reference = import_bundle(file, Caller(Person(role="reviewer")))
        found |= {"export_s": exported - began, "import_s": perf_counter() - exported}
    found |= jumps("bundle", reference)
    verify = [sys.executable, Path(__file__).parents[2] / "manage.py", "verify", bundle]
    used = subprocess.check_output([sys.executable, "-c", MEASURED, *verify]).split()
    found |= dict(zip(("verify_s", "verify_mb"), map(float, used), strict=True))
    return found


def jumps(name, reference):
    """Each jump opens the case, finds the moment and replays to it, as a request does."""
    from block.review.cases import load_case

    random, times_ms = Random(1), []
    for _ in range(JUMPS):
        began = perf_counter()
        case = load_case(reference)
        start, end = case.summary.declared_at, case.summary.last_at
        case.picture_at(case.seq_at(start + (end - start) * random.random()))
        times_ms.append((perf_counter() - began) * 1000)
    return {
        f"{name}_jump_median_ms": median(times_ms),
        f"{name}_jump_worst_ms": max(times_ms),
    }
