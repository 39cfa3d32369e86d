"""Fixtures for tests against the running stack, and in a real browser."""

import gc
from contextlib import ExitStack, contextmanager

import pytest

from block.printing.system_packages import find_chromium, find_headless_shell
from config.loading import loading

pytest.register_assert_rewrite("tests.railway", "tests.stack")

from tests.railway import Railway  # noqa: E402
from tests.stack import Stack  # noqa: E402

SLOW_FIRST = ("test_faults", "test_every_size", "test_launcher", "test_round_the_line")
OBJECTS_BEFORE_COLLECTING = 50_000
# No page needs a graphics card, and a process that imitates one takes a tenth of Chromium's time.
NO_GPU = ["--disable-gpu", "--disable-software-rasterizer", "--in-process-gpu"]
CHROMIUM_FLAGS = ["--disable-quic", *NO_GPU]
ON_THE_STACK = {"stacks", "module_stacks", "browser", "rig"}
SLOW = (
    # Searches, generated input and hours of simulated traffic
    "tests/safety/",
    "tests/api/test_generated_requests.py",
    "tests/identity/test_every_route.py",
    "tests/log/projections/test_random_walk.py",
    "tests/review/evidence/test_replay.py",
    "tests/rules/test_random_walk.py",
    "tests/screens/test_concerns.py",
    "tests/screens/test_every_command_has_a_screen.py",
    "tests/screens/test_nothing_is_assumed.py",
    "tests/training/drills/test_simulation.py",
    "tests/training/semiauto/test_safety.py",
    # Most of their tests start another interpreter, or a printer
    "tests/config/test_wheel.py",
    "tests/lines/test_commands.py",
    "tests/printing/test_station_printers.py",
    "tests/released/",
    "tests/training/rehearsal/test_rehearse_command.py",
)


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    gc.set_threshold(OBJECTS_BEFORE_COLLECTING)
    with loading():
        return (yield)


def pytest_itemcollected(item):
    """Marks what `make check` leaves out, so that a new test needs no marker of its own."""
    if ON_THE_STACK & set(item.fixturenames):
        item.add_marker("stack")
    elif item.nodeid.startswith(SLOW):
        item.add_marker("slow")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """The long files begin first, so that none is left running alone at the end."""
    stacked = {item.path for item in items if item.get_closest_marker("stack")}
    items.sort(key=lambda item: (item.path.stem not in SLOW_FIRST, item.path not in stacked))


@pytest.fixture
def railway(db):
    """Stations A to D with no working yet."""
    return Railway()


@contextmanager
def stack_factory(tmp_path_factory):
    with ExitStack() as cleanup:

        def make(*, start=True, folder=None, **options):
            stack = Stack(folder or tmp_path_factory.mktemp("stack"), **options)
            # pytest shows what is printed only when the test has failed.
            cleanup.callback(lambda: print(stack.logs()))
            cleanup.callback(stack.close)
            return stack.start() if start else stack

        yield make


@pytest.fixture
def stacks(tmp_path_factory):
    """`stacks(line=..., database=...)` starts a Stack that lasts for this test."""
    with stack_factory(tmp_path_factory) as make:
        yield make


@pytest.fixture(scope="module")
def module_stacks(tmp_path_factory):
    """The same, for a stack that the tests of one file share."""
    with stack_factory(tmp_path_factory) as make:
        yield make


@pytest.fixture(scope="module")
def browser():
    """The system's Chromium.

    While Playwright runs, its event loop counts as running in this thread, where it would break
    asyncio.run() and Django's database guard. So it lasts for one file and not the whole run: keep
    browser tests in files of their own.
    """
    from playwright.sync_api import sync_playwright

    executable = find_headless_shell() or find_chromium()
    assert executable, "Chromium is not on PATH. `make test` installs it or says how to."
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=executable, args=CHROMIUM_FLAGS)
        yield chromium
        chromium.close()
