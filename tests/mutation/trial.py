"""A pytest plugin that sets Django and the database up once, and forks for each mutant."""

import gc
import logging
import os
import signal
import sys
import time
import traceback
from collections import defaultdict

import pytest

from tests.mutation.areas import AREAS
from tests.mutation.mutants import Mutant, mutants_of

# A stack runs the code on disk, and a commit would outlast the fork that made it.
UNFIT = {"stacks", "module_stacks", "browser", "transactional_db"}
SPARE_CPU_S = 10
LONGEST_S = 600
KILLERS = "mutation/killers"


def _give_up(reason: str) -> None:
    print(reason, file=sys.stderr)
    pytest.exit(reason, 2)


class Trial:
    def __init__(self, areas: list[str], resume: bool) -> None:
        self.areas, self.resume = areas, resume
        self.results: dict[str, dict[str, str]] = {}
        """By area and mutant, the test that failed. It is empty for a survivor."""
        self.cost_s: dict[pytest.Item, float] = {}
        self.failure: pytest.ExceptionInfo | None = None

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item: pytest.Item, call: pytest.CallInfo) -> object:
        """A bare report: describing a failure would cost more than finding it."""
        self.failure = self.failure or call.excinfo
        # Not "failed", which would fail the whole run.
        outcome = "skipped" if call.excinfo else "passed"
        return pytest.TestReport(item.nodeid, item.location, {}, outcome, None, call.when)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        from block.printing import pdf

        if session.testsfailed:
            _give_up("The tests cannot be collected.")
        # Laying out a PDF takes longer than a dozen mutants, so such tests are left out.
        pdf.render = lambda *_: pytest.skip("prints a PDF")
        session.config.pluginmanager.unregister(name="terminalreporter")
        logging.disable()
        # A source's functions are found through the collector, which does not see what is frozen.
        gc.unfreeze()
        for name in self.areas:
            self.results[name] = self._try_area(session, name)
        return True

    def _try_area(self, session: pytest.Session, name: str) -> dict[str, str]:
        area, cache = AREAS[name], session.config.cache
        items = [
            item
            for item in session.items
            if item.nodeid.startswith(area.tests) and not UNFIT & set(item.fixturenames)
        ]
        mutants = [each for pattern in area.sources for each in mutants_of(pattern)]
        reached = self._trace(items, {each.source.file for each in mutants})
        before, killers, last = cache.get(f"{KILLERS}/{name}", {}), {}, ""
        print(f"{name}: {len(mutants)} mutants", flush=True)
        # Or each fork would copy the whole heap to collect it.
        gc.freeze()
        for mutant in mutants:
            known = before.get(mutant.name, "")
            near = ({t for n in ns for t in reached[mutant.source.file, n]} for ns in mutant.near)
            tests = sorted(
                next(filter(None, near), ()),
                key=lambda test: (test.nodeid != known, test.nodeid != last, self.cost_s[test]),
            )
            killer = known if known and self.resume else self._first_to_fail(tests, mutant)
            killers[mutant.name], last = killer, killer or last
            if not killer:
                print(f"  {'survived' if tests else 'not reached'}: {mutant.name}", flush=True)
        if test := self._first_to_fail([each for each in items if each in self.cost_s], None):
            _give_up(f"{test} fails in a fork with no mutant, so no kill can be trusted.")
        gc.unfreeze()
        cache.set(f"{KILLERS}/{name}", killers)
        return killers

    def _run(self, item: pytest.Item) -> pytest.ExceptionInfo | None:
        self.failure = None
        # With the session as the next item, its fixtures stay, and with them the database.
        item.ihook.pytest_runtest_protocol(item=item, nextitem=item.session)
        return self.failure

    def _trace(self, items: list[pytest.Item], files: set[str]) -> dict:
        """Runs each test with no mutant. Gives the tests that reach each file and line."""
        reached, lines = defaultdict(set), set()

        def note(frame, *_):
            if frame.f_code.co_filename in files:
                lines.add((frame.f_code.co_filename, frame.f_lineno))
                return note
            return None

        for item in items:
            lines.clear()
            began = time.process_time()
            sys.settrace(note)
            failure = self._run(item)
            sys.settrace(None)
            if failure is None:
                self.cost_s[item] = time.process_time() - began
                for line in lines:
                    reached[line].add(item)
            elif not failure.errisinstance(pytest.skip.Exception):
                _give_up(f"{item.nodeid} fails with no mutant: {failure.exconly()}")
        return reached

    def _first_to_fail(self, tests: list[pytest.Item], mutant: Mutant | None) -> str:
        from django.db import connections

        connections.close_all()
        reader, writer = os.pipe()
        if (child := os.fork()) == 0:
            try:
                os._exit(self._in_the_fork(tests, mutant, writer))
            except BaseException:
                traceback.print_exc()
            finally:
                os._exit(2)
        os.close(writer)
        with os.fdopen(reader, encoding="utf-8") as pipe:
            begun = pipe.read().splitlines()
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status not in (0, 1, -signal.SIGPROF):
            _give_up(f"The fork for {mutant and mutant.name} ended with status {status}.")
        return begun[-1] if status else ""

    def _in_the_fork(self, tests: list[pytest.Item], mutant: Mutant | None, writer: int) -> int:
        # A mutant that loops for ever is killed by the test that it hangs.
        signal.setitimer(signal.ITIMER_PROF, SPARE_CPU_S + 3 * sum(map(self.cost_s.get, tests)))
        signal.alarm(LONGEST_S)
        if mutant:
            mutant.plant()
        for test in tests:
            os.write(writer, f"{test.nodeid}\n".encode())
            if self._run(test):
                return 1
        return 0
