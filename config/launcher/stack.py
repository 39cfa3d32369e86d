"""The whole stack in the foreground: Redis, web processes, Celery workers, beat and printing."""

import http.client
import os
import resource
import signal
import sqlite3
import ssl
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass

from django.conf import settings

from block.operations.data_folder import DataFolder, LaunchFailed, Purpose, write_private
from block.printing import system_packages
from config.celery import FORMS_QUEUE
from config.launcher import broker, hosts, ports
from config.launcher.child import Child, stop
from config.launcher.transports import Transport

TICK_S = 0.1
START_LIMIT_S = 90
FORMS_EVERY_S = 0.5
HEALTH_EVERY_S = 5
DEAF_AFTER_S = 60
PRINTING_READY_S = 20
DORMANT_EVERY_S = 1
TEND_EVERY_S = 24 * 3600
OPEN_FILES = 65536

PYTHON = [sys.executable, "-m"]
CELERY = [*PYTHON, "config.launcher.celery_command", "--quiet"]
# One task at a time, in the worker's own process: a pool would only add to the memory.
SOLO_WORKER = [*CELERY, "worker", "--pool=solo", "--without-gossip", "--without-mingle"]
WORKER = [*SOLO_WORKER, "--queues=celery"]
FORMS_WORKER = [*SOLO_WORKER, f"--queues={FORMS_QUEUE}", "--hostname=forms@%h"]
BEAT = [*PYTHON, "config.launcher.beat"]


@dataclass(frozen=True)
class Plan:
    """What differs between one way of running the stack and another."""

    purpose: Purpose
    port: int
    front: Transport
    bind: str = ports.LOOPBACK
    web_processes: int = 1
    workers: int = 1
    # A management command, with its arguments, to run after the migrations.
    seed: Sequence[str] = ()
    # The second place, and the file of its key if it has one.
    backups: Sequence[str] = ()


class Interrupted(Exception):
    """A signal has asked the launcher to stop."""


def _numbered(name: str, count: int) -> list[str]:
    return [name, *(f"{name}-{number}" for number in range(2, count + 1))]


def allow_open_files() -> None:
    """A screen takes about two, and the usual limit is 1,024. Children inherit the new one."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = OPEN_FILES if hard == resource.RLIM_INFINITY else min(OPEN_FILES, hard)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


class Launcher:
    def __init__(self, folder: DataFolder, plan: Plan, say: Callable[[str], None]) -> None:
        self._plan = plan
        self._say = say
        self._folder = folder
        self._port = plan.port
        self._workers = _numbered("worker", plan.workers)
        self._children: dict[str, Child] = {}
        self._interrupted = False
        self._printing = "unwanted"
        self._printing_excused_at = 0.0
        self._environment = {
            **os.environ,
            "DATABASE_URL": settings.DATABASE_URL,
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "LUPIAO_DATA": str(folder.path),
            "LUPIAO_DEMO": str(int(plan.purpose == "demo")),
            "PYTHONUNBUFFERED": "1",
        }

    def run(self, on_ready: Callable[[], None]) -> None:
        """Run until a signal says stop. `on_ready` is called once all is healthy."""
        self._port = ports.available(self._plan.bind, self._plan.port)
        self._catch_signals()
        os.umask(0o077)
        allow_open_files()
        with self._folder.claimed(), ExitStack() as cleanup, suppress(Interrupted):
            cleanup.callback(self._stop)
            self._folder.dedicate(self._plan.purpose)
            self._folder.remember_cookies(settings.COOKIE_SUFFIX)
            self._refuse_a_second_database()
            self._open_front()
            if warning := system_packages.printing_warning():
                self._say(warning)
            self._start_redis()
            # Beat needs no database, and its first sweep is what /healthz waits for longest.
            self._start("beat", BEAT)
            self._prepare_database()
            self._hold_sqlite_open(cleanup)
            for name in self._workers:
                self._start(name, [*WORKER, f"--hostname={name}@%h"])
            self._start_web()
            self._wait_for(self._health_fault, "Lupiao did not become healthy")
            self._wait_for_printing()
            self._start_backups()
            on_ready()
            self._watch()

    def _refuse_a_second_database(self) -> None:
        if self._plan.purpose == "service" and settings.DATABASE_URL:
            sqlite = self._folder.sqlite
            if sqlite.exists() and sqlite.stat().st_size:
                raise LaunchFailed(
                    f"DATABASE_URL is set, but this service's records are in {sqlite}. To move "
                    "them, back up without DATABASE_URL and restore into a new folder with it."
                )

    def _open_front(self) -> None:
        transport = self._plan.front
        transport.open(self._folder, self._plan.bind, self._port)
        self._tend()
        if transport.names:
            self._environment["LUPIAO_HOSTS"] = ",".join([*transport.names, *hosts.OWN])
            write_private(self._folder.run / "public-url", transport.url)
            write_private(self._folder.run / "ca-url", transport.ca_url)

    def _tend(self) -> None:
        try:
            if warning := self._plan.front.tend():
                self._say(warning)
        except (LaunchFailed, OSError) as error:
            self._say(f"Warning: {error}")

    def _catch_signals(self) -> None:
        def interrupt(*_: object) -> None:
            self._interrupted = True

        signal.signal(signal.SIGINT, interrupt)
        signal.signal(signal.SIGTERM, interrupt)
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as it is under nohup
            signal.signal(signal.SIGHUP, interrupt)

    def _tick(self) -> None:
        time.sleep(TICK_S)
        if self._interrupted:
            raise Interrupted

    def _start(self, name: str, command: Sequence[str], **extra: str) -> None:
        defaults = {"LUPIAO_LOG_FORMAT": "json", "LUPIAO_TIME_LIMITS": "1"}
        environment = {**defaults, **self._environment, **extra}
        self._children[name] = Child(name, command, self._folder, environment)
        self._children[name].start()

    def _start_redis(self) -> None:
        if outside := self._environment.get("REDIS_URL"):
            if fault := broker.fault(outside):
                raise LaunchFailed(f"The Redis that REDIS_URL names cannot be used: {fault}")
            write_private(self._folder.run / "redis-url", outside)
            return
        url, command = broker.private_server(self._folder)
        self._environment["REDIS_URL"] = url
        write_private(self._folder.run / "redis-url", url)
        self._start("redis", command)
        self._wait_for(lambda: broker.fault(url), "Redis did not start")

    def _prepare_database(self) -> None:
        command = [*PYTHON, "config.launcher.prepare", *self._plan.seed]
        child = Child("prepare", command, self._folder, self._environment, errors_to_terminal=True)
        child.start()
        try:
            while child.status is None:
                self._tick()
        finally:
            stop([child])
        if child.status != 0:
            raise LaunchFailed("Lupiao was not started.")

    def _hold_sqlite_open(self, cleanup: ExitStack) -> None:
        """Each request opens and closes its own connection. Were it the only one, SQLite would
        checkpoint and delete its write-ahead log every time, and make it again for the next."""
        if not self._environment.get("DATABASE_URL"):
            database = sqlite3.connect(self._folder.sqlite, timeout=60)
            cleanup.enter_context(closing(database)).execute("PRAGMA schema_version").fetchall()

    def _start_web(self) -> None:
        plan = self._plan
        command = [*PYTHON, "config.launcher.web", plan.bind, str(self._port)]
        command += plan.front.web_arguments + (["--shared"] if plan.web_processes > 1 else [])
        self._folder.make_room_for_metrics()
        for name in _numbered("web", plan.web_processes):
            self._start(name, command, PROMETHEUS_MULTIPROC_DIR=str(self._folder.metrics))

    def _start_backups(self) -> None:
        if self._plan.backups:
            command = [*PYTHON, "config.launcher.backups", *self._plan.backups]
            self._children["backups"] = child = Child(
                "backups", command, self._folder, self._environment, errors_to_terminal=True
            )
            child.start()

    def _wait_for(self, fault_now: Callable[[], str | None], failure: str) -> None:
        deadline = time.monotonic() + START_LIMIT_S
        while fault := fault_now():
            self._tick()
            for child in self._children.values():
                if child.status is not None and child.name != "printing":
                    # Something may have taken the port since it was looked at.
                    if child.name == "web" and self._plan.web_processes == 1:
                        ports.available(self._plan.bind, self._port)
                    raise LaunchFailed(
                        f"The {child.name} process stopped while starting. "
                        f"The end of {child.log}:\n{child.last_words()}"
                    )
            if time.monotonic() > deadline:
                raise LaunchFailed(f"{failure}: {fault}. The logs are in {self._folder.logs}.")

    def _connect(self) -> http.client.HTTPConnection:
        host = ports.LOOPBACK if self._plan.bind == ports.EVERY_ADDRESS else self._plan.bind
        if not self._plan.front.encrypts:
            return http.client.HTTPConnection(host, self._port, timeout=2)
        # It asks its own child and sends no secret; the certificate need not name this address.
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        return http.client.HTTPSConnection(host, self._port, timeout=2, context=context)

    def _health(self) -> tuple[int | None, str]:
        try:
            with closing(self._connect()) as web:
                web.request("GET", "/healthz", headers={"Host": ports.LOOPBACK, "X-Printing": "?"})
                response = web.getresponse()
                self._printing = response.getheader("X-Printing", "")
                return response.status, response.read(300).decode(errors="replace")
        except (OSError, http.client.HTTPException) as error:
            self._printing = ""
            return None, str(error)

    def _health_fault(self) -> str | None:
        status, text = self._health()
        self._tend_printing()
        return None if status == 200 else f"/healthz gave {status or 'no answer'}, {text}"

    def _tend_printing(self) -> None:
        """Started once a line has a printer: until then it would only take up memory."""
        now, child = time.monotonic(), self._children.get("printing")
        if child is None and self._printing in ("wanted", "running"):
            self._start("printing", [*PYTHON, "config.launcher.printing", self._plan.front.url])
        elif child and self._printing == "wanted":
            if now - self._printing_excused_at <= DEAF_AFTER_S:
                return
            self._say(f"Printing has been silent for {DEAF_AFTER_S} s: restarting it.")
            child.reap(deadline=0)
            child.start()
        self._printing_excused_at = now

    def _wait_for_printing(self) -> None:
        """So that the first ticket finds it warm. The block can be worked without it."""
        deadline = time.monotonic() + PRINTING_READY_S
        while self._printing == "wanted" and time.monotonic() < deadline:
            self._tick()
            self._health()

    def _watch(self) -> None:
        asked_at = checked_at = excused_at = tended_at = time.monotonic()
        while True:
            self._tick()
            self._kill_the_frozen()
            self._revive_the_dead()
            now = time.monotonic()
            if "forms" not in self._children and now - asked_at >= FORMS_EVERY_S:
                asked_at = now
                # Started for the first long form: until then it would only take up memory.
                if broker.has_tasks(self._environment["REDIS_URL"], FORMS_QUEUE):
                    self._start("forms", FORMS_WORKER)
            is_dormant = self._printing == "dormant"
            if now - checked_at < (DORMANT_EVERY_S if is_dormant else HEALTH_EVERY_S):
                continue
            checked_at = now
            if now - tended_at >= TEND_EVERY_S:
                tended_at = now
                self._tend()
            for child in self._children.values():
                child.trim_log()
            # A web server that is too busy to answer says nothing about the worker.
            if self._health()[0] in (200, None):
                excused_at = now
            elif now - excused_at > DEAF_AFTER_S:
                self._say(f"/healthz has failed for {DEAF_AFTER_S} s: restarting supervision.")
                self._restart_celery(*self._workers, "beat")
                excused_at = now
            self._tend_printing()

    def _kill_the_frozen(self) -> None:
        for child in self._children.values():
            if child.kill_if_frozen():
                self._say(f"Killed {child.name}, which was frozen.")
                # Or the next question to it would hold up its return.
                child.reap(deadline=0)

    def _revive_the_dead(self) -> None:
        for child in self._children.values():
            status = child.status
            if not self._interrupted and child.revive():
                self._say(f"Restarted {child.name}, which ended with {status}. See {child.log}.")
                if child.name == "redis":
                    self._restart_celery(*self._workers, "beat", "forms")

    def _restart_celery(self, *names: str) -> None:
        """A worker can stay alive yet deaf after losing Redis; a new one cannot. Supervision is
        safe to cut short, as the next sweep does whatever was left."""
        for child in (self._children[name] for name in names if name in self._children):
            child.reap(deadline=0)
            child.start()

    def _stop(self) -> None:
        # Redis goes last, so that the others do not spend their grace trying to reach it.
        stop(child for child in self._children.values() if child.name != "redis")
        stop(child for child in self._children.values() if child.name == "redis")
