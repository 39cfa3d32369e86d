"""`python -m tests.safety.simulation --commands 1000000` simulates whole workings at length.

Each seed is a line of its own, in a process and a scratch database that end with it, so memory
does not grow with the number of commands.
"""

import multiprocessing
import os
import sys
import time
from argparse import ArgumentParser
from collections import Counter

import django

COMMANDS_A_SEED = 5000


def play(share):
    from block.training.rehearsal.scratch import scratch_database
    from tests.safety.simulation.run import Run

    seed, count = share
    with scratch_database():
        run = Run(seed)
        try:
            return run.play(count)
        except AssertionError as violation:
            print(violation, file=sys.stderr, flush=True)
            return run.counts + Counter(violations=1)


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--commands", type=int, default=COMMANDS_A_SEED)
    parser.add_argument("--seed", type=int, default=1, help="the first of the seeds")
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    if options.commands < 1 or options.jobs < 1 or options.seed < 0:
        parser.error("--commands and --jobs must be at least 1, and --seed at least 0")
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    shares = (
        (seed, min(COMMANDS_A_SEED, options.commands - given))
        for seed, given in enumerate(range(0, options.commands, COMMANDS_A_SEED), options.seed)
    )
    total, began = Counter(), time.monotonic()
    forks = multiprocessing.get_context("fork")
    with forks.Pool(options.jobs, maxtasksperchild=1) as pool:
        for counts in pool.imap(play, shares):
            total += counts
            print(
                f"{total['commands']} commands, {total['accepted']} accepted, "
                f"{total['restore_signalling']} whole workings, {time.monotonic() - began:.0f} s",
                flush=True,
            )
    if total["violations"]:
        sys.exit(f"Seeds with a violation: {total['violations']}.")
    print(
        "No violation.", *(f"{count:9} {what}" for what, count in sorted(total.items())), sep="\n"
    )


if __name__ == "__main__":
    main()
