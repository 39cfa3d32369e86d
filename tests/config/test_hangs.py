"""The limits on waiting. tests/faults/freezes.py freezes the real processes."""

import asyncio
import json
import os
import signal
import ssl
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from io import BytesIO
from types import SimpleNamespace

import pytest
import redis
from celery import Celery
from django.http import HttpResponse
from kombu import Connection
from kombu.utils.url import url_to_parts

from block.setup.sqlite_release import has_wal_race
from block.web import health
from config import handler, redis_url, scheduler
from config.launcher.frozen import Stillness
from tests.config.test_settings import load
from tests.stack import ROOT


def run(coroutine):
    # In a thread of its own, since the browser's tests leave a loop running in this one.
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, asyncio.wait_for(coroutine, 30)).result()


async def ask(views, path, body=b""):
    sent = []

    async def send(message):
        sent.append(message)

    scope = {"path": path, "method": "GET", "headers": [(b"host", b"localhost")], "scheme": "https"}
    await views._answer(scope, BytesIO(body), send)
    return sent[0]["status"], sent[1].get("body")


@pytest.mark.parametrize("body", [b'{"do": "stop_all"}', b'{"do": "read_back"}'])
def test_a_held_line_leaves_threads_for_others_and_its_queue_gives_up(monkeypatch, body):
    freed, views = threading.Event(), handler.PooledHandler()

    def respond(scope, _):
        assert "/HELD/" not in scope["path"] or freed.wait(30)
        return HttpResponse()

    monkeypatch.setattr(views, "_respond", respond)
    monkeypatch.setattr(handler, "QUEUE_LIMIT_S", 0.05)

    async def crowd():
        path = "/api/v1/lines/{}/commands".format
        held = [asyncio.create_task(ask(views, path("HELD"), body)) for _ in range(20)]
        status, text = await held[-1]
        assert (status, b"unavailable" in text) == (503, True)
        assert (await ask(views, path("FREE"), body))[0] == 200
        freed.set()
        await asyncio.gather(*held)
        assert (await ask(views, path("HELD"), body))[0] == 200

    run(crowd())


def test_health_and_metrics_answer_while_the_database_is_silent(monkeypatch, settings, tmp_path):
    freed = threading.Event()

    def silent():
        freed.wait(60)
        raise health.DatabaseError

    monkeypatch.setattr(health, "real_lines", silent)
    monkeypatch.setattr("block.operations.metrics._has_the_token", lambda request: True)
    monkeypatch.setattr(handler, "PROBE_LIMIT_S", 0.05)
    views = handler.PooledHandler()
    try:
        for _ in range(3):
            status, text = run(ask(views, "/healthz"))
            assert (status, json.loads(text)["database"]) == (503, False)
        assert b'lupiao_up{part="database"} 0.0' in run(ask(views, "/metrics"))[1]
    finally:
        freed.set()


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc.")
def test_a_stopped_process_is_frozen_and_a_busy_one_never():
    spinning = [sys.executable, "-c", "print(flush=True)\nwhile True: pass"]
    with subprocess.Popen(spinning, stdout=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            watched = Stillness(process.pid)
            assert [watched.is_frozen(now) for now in (0, 100, 10_000)] == [False] * 3
            process.send_signal(signal.SIGSTOP)
            os.waitpid(process.pid, os.WUNTRACED)
            assert not watched.is_frozen(20_000)
            assert any(watched.is_frozen(20_000 + later) for later in range(1, 100))
        finally:
            process.kill()


def test_sweeps_go_on_when_the_clock_is_set_back(monkeypatch):
    app, sent, clock = Celery(set_as_current=False, broker="memory://", fixups=[]), [], [0]
    app.conf.update(beat_schedule={"sweep": {"task": "sweep", "schedule": 2}}, result_expires=None)
    monkeypatch.setattr(scheduler, "time", SimpleNamespace(monotonic=lambda: clock[0]))
    monkeypatch.setattr(app, "send_task", lambda *_, **__: sent.append(clock[0]))
    start = app.now()
    monkeypatch.setattr(app, "now", lambda: start - timedelta(seconds=300 * (clock[0] > 2)))
    beat = scheduler.SteadyScheduler(app)
    for _ in range(4):
        clock[0] += beat.tick()
    assert sent == [0, 2, 4, 6]


@pytest.mark.parametrize(
    "url",
    [
        "redis://localhost",
        "redis://:a%2Fb@localhost:7000/2",
        "redis://localhost/1?db=3&password=a%40b&username=me&socket_timeout=1",
        "rediss://me:secret@[::1]:7000?db=4",
        "unix:///run/redis.sock?db=5&password=secret",
        "unix://me:secret@/run/redis.sock",
    ],
)
def test_celery_reads_a_redis_url_as_the_rest_do(url):
    rest = redis.ConnectionPool.from_url(url).connection_kwargs
    celery = Connection(redis_url.for_celery(url))
    if "path" in rest:
        parts = url_to_parts(celery.hostname)
        assert f"/{parts.path}" == rest["path"]
        found = parts.username, parts.password, parts.query["virtual_host"]
    else:
        assert (celery.hostname, celery.port) == (rest["host"], rest.get("port"))
        found = celery.userid, celery.password, celery.virtual_host
    assert found == (rest.get("username"), rest.get("password"), str(rest.get("db", 0)))


def test_celery_verifies_a_redis_certificate():
    url = load("CELERY_BROKER_URL", REDIS_URL="rediss://localhost?ssl_ca_certs=/etc/ca.pem")
    assert Connection(url).ssl == {
        "ssl_cert_reqs": ssl.CERT_REQUIRED,
        "ssl_check_hostname": True,
        "ssl_ca_certs": "/etc/ca.pem",
    }


def test_only_the_processes_that_serve_limit_their_statements():
    url = "postgresql://lupiao@localhost/lupiao"
    free, limited = (
        load("DATABASES", DATABASE_URL=url, LUPIAO_TIME_LIMITS=on)["default"]["OPTIONS"]
        for on in "01"
    )
    assert "options" not in free
    assert limited["options"] == "-c lock_timeout=3s -c statement_timeout=60s"
    assert free["tcp_user_timeout"] == limited["tcp_user_timeout"] == 5000


def test_the_launcher_and_the_unit_allow_enough_open_files():
    script = (
        "from resource import *; from config.launcher.stack import allow_open_files\n"
        "setrlimit(RLIMIT_NOFILE, (256, 1024)); allow_open_files()\n"
        "print(getrlimit(RLIMIT_NOFILE)[0])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT) == b"1024\n"
    assert "\nLimitNOFILE=65536\n" in (ROOT / "docs/examples/lupiao.service").read_text()


def test_which_sqlite_releases_have_the_wal_race():
    assert all(map(has_wal_race, [(3, 40, 1), (3, 44, 5), (3, 45, 9), (3, 50, 6), (3, 51, 2)]))
    assert not any(map(has_wal_race, [(3, 44, 6), (3, 50, 7), (3, 51, 3), (3, 53, 0)]))
