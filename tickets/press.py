"""WeasyPrint, in a process of its own, so that printing never holds up a command.

It is run by its path and imports nothing of the project. It ends when its parent does.
"""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from typing import Any

STYLESHEETS = [
    Path(__file__).parent / "static" / "tickets" / name for name in ("ticket.css", "print.css")
]
NICENESS = 5


class PressFailed(Exception):
    pass


class Press:
    """The parent's end. One form at a time: `begin`, then `add` each page, then `write`."""

    def __init__(self) -> None:
        self._start()

    def _start(self) -> None:
        self._pipe, theirs = Pipe()
        with theirs:
            self.process = subprocess.Popen(
                [sys.executable, "-P", __file__, str(theirs.fileno())],
                stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
            )

    def _ask(self, *request: object) -> Any:
        try:
            self._pipe.send(request)
            answer = self._pipe.recv()
        except (EOFError, OSError) as error:
            raise PressFailed("the printing process stopped") from error
        if isinstance(answer, dict):
            raise PressFailed(answer["error"])
        return answer

    def begin(self) -> None:
        try:
            self._ask("begin")
        except PressFailed:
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


class _Typesetter:
    def __init__(self) -> None:
        import weasyprint
        from weasyprint.text.fonts import FontConfiguration

        self.read = weasyprint.HTML
        self.fetcher = weasyprint.URLFetcher(allowed_protocols={"data"})
        self.fonts = FontConfiguration()
        self.styles = [
            weasyprint.CSS(
                string=path.read_text("utf-8"), font_config=self.fonts, url_fetcher=self.fetcher
            )
            for path in STYLESHEETS
        ]
        self.documents: list[Any] = []

    def begin(self) -> None:
        self.documents = []

    def add(self, html: bytes, may_run_on: bool) -> bool:
        document = self.read(string=html.decode(), url_fetcher=self.fetcher).render(
            font_config=self.fonts, stylesheets=self.styles
        )
        if fits := may_run_on or len(document.pages) == 1:
            self.documents.append(document)
        return fits

    def write(self) -> Any:
        documents, self.documents = self.documents, []
        return documents[0].copy([page for each in documents for page in each.pages]).write_pdf()


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.nice(NICENESS)
    typesetter = None
    with suppress(EOFError, ConnectionError):
        while True:
            name, *arguments = pipe.recv()
            try:
                typesetter = typesetter or _Typesetter()
                answer = getattr(typesetter, name)(*arguments)
            except Exception as error:
                answer = {"error": f"{type(error).__name__}: {error}"}
            pipe.send(answer)


if __name__ == "__main__":
    _serve(Connection(int(sys.argv[1])))
