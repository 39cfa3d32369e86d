"""The folder that holds everything one installation writes."""

import fcntl
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from config.launcher import LaunchFailed


@dataclass(frozen=True)
class DataFolder:
    path: Path

    @property
    def run(self) -> Path:
        return self.path / "run"

    @property
    def logs(self) -> Path:
        return self.path / "logs"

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
            if not (self.path / "secret-key").exists():
                write_private(self.path / "secret-key", f"{secrets.token_urlsafe(50)}\n")
            try:
                yield
            finally:
                self._forget_processes()

    def _forget_processes(self) -> None:
        for file in [*self.run.glob("*.pid"), *self.run.glob("redis*")]:
            file.unlink(missing_ok=True)


def write_private(file: Path, text: str) -> None:
    """Write a file that only its owner can read, and that nobody sees half written."""
    draft = file.with_name(f".{file.name}")
    with open(draft, "w", opener=lambda path, flags: os.open(path, flags, 0o600)) as stream:
        stream.write(text)
        stream.flush()
        os.fsync(stream.fileno())
    draft.replace(file)
