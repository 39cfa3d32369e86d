"""The folder that holds everything one installation writes."""

import fcntl
import os
import secrets
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

Purpose = Literal["demo", "service"]

MEMORY = Path("/dev/shm")
METRICS_PREFIX = "lupiao-metrics-"


class LaunchFailed(Exception):
    """The stack cannot start. The message is for the person who tried to start it."""


@dataclass(frozen=True)
class DataFolder:
    path: Path

    @property
    def run(self) -> Path:
        return self.path / "run"

    @property
    def logs(self) -> Path:
        return self.path / "logs"

    @property
    def tls(self) -> Path:
        return self.path / "tls"

    @property
    def sqlite(self) -> Path:
        return self.path / "lupiao.sqlite3"

    @property
    def metrics(self) -> Path:
        return self.run / "metrics"

    @property
    def invitation(self) -> Path:
        return self.run / "invitation"

    @contextmanager
    def claimed(self) -> Iterator[None]:
        """Make the folder ready, and keep every other launcher out of it meanwhile."""
        try:
            for folder in (self.path, self.run, self.logs):
                folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            lock = (self.run / "lock").open("w")
        except OSError as error:
            raise LaunchFailed(
                f"Cannot use {self.path} as the data folder: {error.strerror}."
            ) from error
        with lock:
            try:
                # The kernel drops the lock when its holder dies, so it is never stale.
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise LaunchFailed(
                    f"The data folder {self.path} is in use by another Lupiao. "
                    "Stop that one, or choose another folder with --data (make run DATA=...)."
                ) from None
            self._forget_processes()
            write_private(self.run / "launcher.pid", f"{os.getpid()}\n")
            try:
                yield
            finally:
                self._forget_processes()

    def dedicate(self, purpose: Purpose) -> None:
        """Keep a demo and a service out of each other's folders, and make the secrets."""
        marker = self.path / "purpose"
        had = marker.read_text().strip() if marker.exists() else purpose
        if purpose == "service" and (had == "demo" or (self.path / "demo-tokens.json").exists()):
            raise LaunchFailed(
                f"{self.path} is a demo's data folder, with accounts that anyone can use. "
                "Give the service a folder of its own with --data."
            )
        if had != purpose:
            raise LaunchFailed(
                f"{self.path} is the data folder of a real service. "
                "Give the demo a folder of its own with --data (make run DATA=...)."
            )
        if not marker.exists():
            write_private(marker, f"{purpose}\n")
        for secret in (self.path / "secret-key", self.path / "metrics-token"):
            if not secret.exists():
                write_private(secret, f"{secrets.token_urlsafe(50)}\n")

    def remember_database(self, url: str) -> None:
        """So that no later start or backup falls back on an empty SQLite for want of a variable."""
        if url:
            write_private(self.path / "database-url", f"{url}\n")

    def remember_cookies(self, suffix: str) -> None:
        """So that browsers stay signed in and enrolled when the folder moves or is restored."""
        if not (self.path / "cookie-suffix").exists():
            write_private(self.path / "cookie-suffix", f"{suffix}\n")

    def make_room_for_metrics(self) -> None:
        """In memory if possible. The counters are mapped files, and on a full disk the kernel
        kills a process that touches a new page of one: no web process could then start."""
        try:
            self.metrics.symlink_to(tempfile.mkdtemp(prefix=METRICS_PREFIX, dir=MEMORY))
        except OSError:
            self.metrics.mkdir()

    def _forget_processes(self) -> None:
        for pattern in ("*.pid", "*-url", "redis.conf", self.invitation.name):
            for file in self.run.glob(pattern):
                file.unlink(missing_ok=True)
        if self.metrics.is_symlink():
            counters = self.metrics.readlink()
            if counters.parent == MEMORY and counters.name.startswith(METRICS_PREFIX):
                shutil.rmtree(counters, ignore_errors=True)
            self.metrics.unlink()
        shutil.rmtree(self.metrics, ignore_errors=True)


def write_private(file: Path, text: str) -> None:
    """Write a file that only its owner can read, and that nobody sees half written."""
    draft = file.with_name(f".{file.name}")
    with open(draft, "w", opener=lambda path, flags: os.open(path, flags, 0o600)) as stream:
        stream.write(text)
        stream.flush()
        os.fsync(stream.fileno())
    draft.replace(file)
