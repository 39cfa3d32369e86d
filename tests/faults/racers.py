"""Processes that call the write path at the same moment, on a running stack's database.

`python -m tests.faults.racers LINE` reads a race from each line of its input, and prints how each
entrant fared. Whoever has read the picture waits a moment for the others to read it too, which
they can only do if nothing keeps them out.
"""

import json
import multiprocessing
import os
import sys
from contextlib import suppress
from threading import BrokenBarrierError
from uuid import uuid4

import django

LINGER_S = 0.3
PATIENCE_S = 60


def enter(code, post, command, locked, start, all_have_read, results):
    from block import models
    from block.identity.access import Caller
    from block.log import live, write
    from block.rules import commands

    line_id = models.Line.objects.get(code=code).pk
    actor = Caller(models.Person.objects.get(line=line_id, name=post)).actor
    outcome = {"train": command["train"], "overlapped": False, "rules_gave": None}
    load, decide = live.load, write.decide

    def wait_for_the_others(timeout_s):
        with suppress(BrokenBarrierError):
            all_have_read.wait(timeout_s)
            outcome["overlapped"] = True

    def watched(*arguments):
        if locked:
            wait_for_the_others(LINGER_S)
        decision = decide(*arguments)
        outcome["rules_gave"] = decision.result["record_number"]
        return decision

    write.decide = watched
    start.wait(PATIENCE_S)
    if not locked:
        # SQLite's lock is its transaction, so to be without one is to read before that begins.
        read = [load(line_id)]
        live.load = lambda *named, **options: read.pop() if read else load(*named, **options)
        wait_for_the_others(PATIENCE_S)
    answer = write.submit(line_id, actor, commands.parse(command), uuid4())
    results.put(outcome | vars(answer))


def race(code, entrants, locked):
    forks = multiprocessing.get_context("fork")
    shared = forks.Barrier(len(entrants)), forks.Barrier(len(entrants)), forks.Queue()
    processes = [
        forks.Process(target=enter, args=(code, *each, locked, *shared), daemon=True)
        for each in entrants
    ]
    for process in processes:
        process.start()
    outcomes = [shared[-1].get(timeout=PATIENCE_S) for _ in processes]
    for process in processes:
        process.join()
    return outcomes


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    django.setup()
    # Loaded once here, and not by every entrant.
    import block.log.write  # noqa: F401

    for line in sys.stdin:
        print(json.dumps(race(sys.argv[1], **json.loads(line))), flush=True)


if __name__ == "__main__":
    main()
