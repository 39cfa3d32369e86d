"""WeasyPrint, in a process of its own, so that printing never holds up a command.

It loads neither Django nor the rest of the project. It ends when its parent does.
"""

import gc
import os
import signal
import subprocess
import sys
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from typing import Any

NICENESS = 5
LIMIT_S = 300
"""For one step, of which the longest is writing out a whole report."""
OBJECTS_BEFORE_COLLECTING = 50_000
"""More than a ticket makes, and few enough that a long form's rubbish does not pile up."""


class PdfFailed(Exception):
    pass


class PdfProcess:
    """The parent's end. One form at a time: `begin`, then `add` each page, then `write`."""

    def __init__(self) -> None:
        self._start()

    def _start(self) -> None:
        self._pipe, theirs = Pipe()
        with theirs:
            self.process = subprocess.Popen(
                [sys.executable, "-m", __name__, str(theirs.fileno())],
                cwd=Path(__file__).parents[2],
                stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
            )

    def _ask(self, *request: object) -> Any:
        try:
            self._pipe.send(request)
            # In short waits, because the launcher takes a process that never wakes for frozen.
            if not any(self._pipe.poll(1) for _second in range(LIMIT_S)):
                self.process.kill()
            answer = self._pipe.recv()
        except (EOFError, OSError) as error:
            raise PdfFailed("the printing process stopped") from error
        if isinstance(answer, dict):
            raise PdfFailed(answer["error"])
        return answer

    def begin(self) -> None:
        try:
            self._ask("begin")
        except PdfFailed:
            self._pipe.close()
            self.process.wait()
            self._start()
            self._ask("begin")

    def add(self, html: str, *, may_run_on: bool) -> bool:
        """Whether it was added. What needs more than one side of paper is, only if it may."""
        # As bytes, because unpickling Django's kind of string would load Django there.
        return bool(self._ask("add", html.encode(), may_run_on))

    def write(self) -> bytes:
        return bytes(self._ask("write"))


def _typesetter() -> object:
    from block.printing.typesetter import Typesetter

    typesetter = Typesetter()
    # Rubbish is collected once a form has gone, and what is loaded is never looked through.
    gc.collect()
    gc.freeze()
    gc.set_threshold(OBJECTS_BEFORE_COLLECTING)
    return typesetter


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.nice(NICENESS)
    typesetter = None
    with suppress(EOFError, ConnectionError):
        while True:
            name, *arguments = pipe.recv()
            try:
                typesetter = typesetter or _typesetter()
                answer = getattr(typesetter, name)(*arguments)
            except Exception as error:
                answer = {"error": f"{type(error).__name__}: {error}"}
            pipe.send(answer)
            if name == "write":
                gc.collect()


if __name__ == "__main__":
    _serve(Connection(int(sys.argv[1])))
