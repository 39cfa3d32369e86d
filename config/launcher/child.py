"""One process of the stack, with its pid file and its log."""

import ctypes
import os
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from block.operations.data_folder import DataFolder, write_private
from config.launcher.frozen import Stillness

CODE_FOLDER = Path(__file__).resolve().parents[2]
GRACE_S = 3
SETTLED_S = 10
LONGEST_PAUSE_S = 3
LOG_LIMIT_BYTES = 5 * 1024 * 1024
PR_SET_PDEATHSIG = 1


class Child:
    def __init__(
        self,
        name: str,
        command: Sequence[str],
        folder: DataFolder,
        environment: Mapping[str, str],
        *,
        errors_to_terminal: bool = False,
    ) -> None:
        self.name = name
        self.log = folder.logs / f"{name}.log"
        self._command = command
        self._environment = environment
        self._errors_to_terminal = errors_to_terminal
        self._pid_file = folder.run / f"{name}.pid"
        self._process: subprocess.Popen[bytes] | None = None
        self._stillness: Stillness | None = None
        self._started_at = 0.0
        self._pause_s = 0.0

    def start(self) -> None:
        with self.log.open("ab") as log:
            self._process = subprocess.Popen(
                self._command,
                cwd=CODE_FOLDER,
                env=self._environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=None if self._errors_to_terminal else log,
                preexec_fn=_death_with_this_process(),
            )
        self._started_at = time.monotonic()
        self._stillness = Stillness(self._process.pid)
        # A full disk is no reason to stop a process that runs.
        with suppress(OSError):
            write_private(self._pid_file, f"{self._process.pid}\n")

    @property
    def status(self) -> int | None:
        """The exit status, or None if the process runs or was never started."""
        return self._process.poll() if self._process else None

    def kill_if_frozen(self) -> bool:
        """Its locks go with it, and it is then revived like any other. True if it was frozen."""
        if self.status is None and self._stillness and self._stillness.is_frozen(time.monotonic()):
            self._stillness = None
            self.send(signal.SIGKILL)
            return True
        return False

    def revive(self) -> bool:
        """Start a dead process again, pausing a little when it keeps dying. True if it did."""
        since_start_s = time.monotonic() - self._started_at
        if self.status is None or since_start_s < self._pause_s:
            return False
        settled = since_start_s > SETTLED_S
        self._pause_s = 0 if settled else min(self._pause_s + 1, LONGEST_PAUSE_S)
        self.start()
        return True

    def send(self, signal_number: int) -> None:
        if self._process:
            self._process.send_signal(signal_number)

    def reap(self, deadline: float) -> None:
        """Wait for the process to end, and kill it at the deadline."""
        if self._process:
            try:
                self._process.wait(max(deadline - time.monotonic(), 0))
            except subprocess.TimeoutExpired:
                self._process.kill()
                self._process.wait()
        self._pid_file.unlink(missing_ok=True)

    def trim_log(self) -> None:
        # Copied and emptied rather than renamed, because the process keeps it open.
        with suppress(OSError):
            if self.log.stat().st_size > LOG_LIMIT_BYTES:
                shutil.copyfile(self.log, self.log.with_suffix(".log.1"))
                os.truncate(self.log, 0)

    def last_words(self) -> str:
        return "\n".join(self.log.read_text(errors="replace").splitlines()[-12:])


def stop(children: Iterable[Child]) -> None:
    stopping = list(children)
    for child in stopping:
        child.send(signal.SIGTERM)
    deadline = time.monotonic() + GRACE_S
    for child in stopping:
        child.reap(deadline)


def _death_with_this_process() -> Callable[[], None] | None:
    """What a new child runs so that Linux kills it if the launcher is killed."""
    if sys.platform != "linux":
        return None
    prctl = ctypes.CDLL(None).prctl
    launcher = os.getpid()

    def arm() -> None:
        prctl(PR_SET_PDEATHSIG, int(signal.SIGKILL))
        if os.getppid() != launcher:
            os._exit(1)

    return arm
