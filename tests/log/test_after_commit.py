import queue
import subprocess
import sys
import threading
from types import SimpleNamespace

import pytest

from block.log import after_commit
from tests.stack import ROOT

SHORT_COMMAND = """
import time
from block.log.after_commit import _BatchThread
_BatchThread("print", lambda batch: time.sleep(0.3) or print(*batch)).add("delivered")
"""


@pytest.fixture
def calls(settings, monkeypatch):
    """Redis that hangs until released, and then fails."""
    settings.REDIS_URL = "redis://unused"
    made, released = queue.Queue(), threading.Event()

    def hang(name):
        made.put(name)
        released.wait(30)
        raise ConnectionError

    async def group_send(group, message):
        hang("push")

    layer = SimpleNamespace(group_send=group_send)
    monkeypatch.setattr(after_commit, "PAUSE_AFTER_FAILURE_S", 0)
    monkeypatch.setattr(after_commit, "get_channel_layer", lambda: layer)
    monkeypatch.setattr(
        after_commit, "current_app", SimpleNamespace(send_task=lambda *a, **k: hang("celery"))
    )
    yield SimpleNamespace(next_two=lambda: {made.get(timeout=30) for _ in "12"}, released=released)
    released.set()


def test_a_command_neither_waits_for_push_and_celery_nor_fails_with_them(
    railway, calls, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=0)
    assert calls.next_two() == {"push", "celery"}

    with django_capture_on_commit_callbacks(execute=True):
        railway.ok("A", "report_platforms", up=None, down=None)

    calls.released.set()
    assert calls.next_two() == {"push", "celery"}


def test_a_process_delivers_what_is_waiting_before_it_exits():
    command = [sys.executable, "-c", SHORT_COMMAND]

    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=60)

    assert (done.returncode, done.stdout) == (0, "delivered\n")
