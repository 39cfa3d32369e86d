"""Each process is frozen in turn, on both databases. `make freezes` prints the times."""

import copy
import os
import signal
import sqlite3
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import psutil
import psycopg
import pytest
import yaml
from celery import Celery

from tests.railway import line_mapping
from tests.stack import MANAGE, ROOT, Stack, wait_until

BACK_WITHIN_S = 15
HOLD_THE_LOCK = """
import os, signal
from django.db import transaction
from block.log import live
from block.models import Line
with transaction.atomic():
    live.load(Line.objects.get(code="NJ1").pk, lock=True)
    print("held", flush=True)
    os.kill(os.getpid(), signal.SIGSTOP)
"""


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def stack(request, tmp_path_factory):
    stack = Stack(
        tmp_path_factory.mktemp("freezes"), database=request.param, env={"LUPIAO_DEMO_PRINTER": "1"}
    )
    try:
        stack.start()
        # These two start only when there is work for them.
        stations = yaml.safe_load((ROOT / "block/lines/demo/nanjing-1.yaml").read_bytes())[
            "stations"
        ]
        ends = {"from_": stations[0]["code"], "to": stations[1]["code"]}
        stack.ok("dispatcher", "declare_failure", **ends, trains_expected=1)
        with Celery(set_as_current=False, broker=stack.redis_url, fixups=[]) as app:
            app.send_task("forms.remove_old", queue="forms")
        yield stack
    finally:
        stack.close()


def takes_commands(stack):
    """A refusal will do: it too is decided and recorded under the line's lock."""
    return stack.command("dispatcher", "stop_all").status_code in (200, 409)


def supervised_since(stack, moment):
    """Supervision and printing may be silent for 7 s, so only a later answer proves them."""
    answer = stack.http.get("/healthz", headers={"X-Printing": "?"})
    is_well = answer.status_code == 200 and answer.headers["X-Printing"] == "running"
    return is_well and time.monotonic() - moment > 7


@pytest.mark.parametrize("name", ["web", "worker", "beat", "printing", "forms", "redis"])
def test_a_frozen_process_is_replaced(stack, name):
    wait_until(stack.healthy)
    frozen, began = stack.pid(name), time.monotonic()
    os.kill(frozen, signal.SIGSTOP)
    wait_until(lambda: stack.pid(name) != frozen)
    replaced = time.monotonic() - began
    wait_until(lambda: takes_commands(stack))
    commands = time.monotonic() - began
    wait_until(lambda: supervised_since(stack, began + replaced * (name == "redis")))
    well = time.monotonic() - began
    print(f"\n{name}: replaced {replaced:.1f} s, commands {commands:.1f} s, well by {well:.1f} s")
    assert well < BACK_WITHIN_S


def is_locked(stack):
    try:
        if stack.postgres:
            with psycopg.connect(stack.env["DATABASE_URL"]) as database:
                database.execute("SELECT 1 FROM block_livepicture FOR UPDATE NOWAIT")
        else:
            with closing(sqlite3.connect(stack.data / "lupiao.sqlite3", timeout=0.05)) as database:
                database.execute("BEGIN IMMEDIATE")
    except (psycopg.errors.LockNotAvailable, sqlite3.OperationalError):
        return True
    return False


def test_a_web_process_frozen_with_the_lock_is_replaced(stack):
    web = stack.pid("web")
    with ThreadPoolExecutor(1) as sender:
        for attempt in range(200):
            sending = sender.submit(takes_commands, stack)
            time.sleep(attempt % 30 / 1000)
            os.kill(web, signal.SIGSTOP)
            began = time.monotonic()
            if is_locked(stack):
                break
            os.kill(web, signal.SIGCONT)
            sending.result()
        else:
            pytest.fail("It was never caught with the lock.")
        wait_until(lambda: takes_commands(stack))
    back = time.monotonic() - began
    print(f"\nweb with the lock: commands {back:.1f} s")
    assert back < BACK_WITHIN_S


def test_postgresql_frees_a_line_from_a_holder_that_no_launcher_watches(stack):
    if not stack.postgres:
        pytest.skip("Only the end of its holder frees SQLite's lock.")
    other = copy.copy(stack).staff(line_mapping("AB"))
    command = [*MANAGE, "shell", "--no-imports", "-c", HOLD_THE_LOCK]
    with subprocess.Popen(command, env=stack.env, stdout=subprocess.PIPE) as holder:
        try:
            assert holder.stdout.readline() == b"held\n"
            began = time.monotonic()
            assert stack.command("dispatcher", "stop_all").status_code == 503
            gave_up, slowest = time.monotonic() - began, 0
            with ThreadPoolExecutor(20) as senders:
                crowd = [senders.submit(takes_commands, stack) for _ in range(20)]
                while not all(each.done() for each in crowd):
                    asked = time.monotonic()
                    assert takes_commands(other)
                    slowest = max(slowest, time.monotonic() - asked)
                    time.sleep(0.2)
            wait_until(lambda: takes_commands(stack))
            back = time.monotonic() - began
        finally:
            holder.kill()
    print(f"\nlock held: a command gave up in {gave_up:.1f} s, back in {back:.1f} s")
    print(f"the other line's slowest stop: {slowest:.2f} s")
    assert slowest < 2
    assert back < BACK_WITHIN_S


def test_health_answers_with_postgresql_frozen(stack):
    if not stack.postgres:
        pytest.skip("SQLite is no process.")
    server = psutil.Process(stack.postgres.get_pid())
    server.suspend()
    processes = [server, *server.children()]
    try:
        for each in processes:
            each.suspend()
        began = time.monotonic()
        found = stack.http.get("/healthz").json()
        took = time.monotonic() - began
    finally:
        for each in processes:
            with suppress(psutil.NoSuchProcess):
                each.resume()
    print(f"\nPostgreSQL frozen: /healthz in {took:.1f} s")
    assert (found["database"], found["redis"], took < 3) == (False, True, True)
    wait_until(stack.healthy)
