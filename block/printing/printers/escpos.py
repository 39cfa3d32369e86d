"""An 80 mm ESC/POS printer on a TCP port.

python-escpos encodes the image. The connection is our own, because the library's takes a printer
that says nothing for one that has paper, and cannot give a job up.
"""

import fcntl
import re
import select
import socket
import struct
import termios
import time
from collections.abc import Callable
from urllib.parse import urlsplit

from PIL import Image

from block.printing.printers.base import ANSWER_S, Drawing, Result
from block.rules.values import Printing

PORT, DOTS, BAND = 9100, 576, 128
SILENT_AFTER_S = 0.25
ASK_EVERY_S = 0.5
LIMIT_S = 10

# The printer acts on these three as they arrive, even while it is stopped.
ASK_WHY_OFFLINE, ASK_PAPER = b"\x10\x04\x02", b"\x10\x04\x04"
CLEAR_BUFFERS = b"\x10\x14\x08\x01\x03\x14\x01\x06\x02\x08"
ASK_WHEN_DONE = b"\x1dr\x01"
"""Answered in its turn, and so only when all that came before it has been printed."""

_REAL_TIME = re.compile(rb"\xef(?=[\xfb\xfa\xeb])")
"""Dots that would be sent as DLE and then EOT, ENQ or DC4. In Pillow a set bit is white."""


def encoded(image: Image.Image) -> bytes:
    from escpos.printer import Dummy

    # A printer obeys a real-time command even inside an image. One more dot breaks the pattern.
    image = Image.frombytes("1", image.size, _REAL_TIME.sub(b"\xe7", image.tobytes()))
    job = Dummy(profile="TM-T20II")
    job.hw("INIT")
    job.image(image, fragment_height=BAND)
    job.cut(mode="PART")
    return bytes(job.output)


class _Link:
    """One connection, and what the printer has said on it."""

    def __init__(self, connection: socket.socket) -> None:
        self.connection = connection
        self.statuses: list[int] = []
        self.heard_at: float | None = None
        self.is_done = self.has_hung_up = False

    def discard_on_close(self, discard: bool) -> None:
        """Or the system would go on delivering the job after this process gave up, or died."""
        self.connection.setsockopt(
            socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", discard, 0)
        )

    def ask(self) -> None:
        self.connection.sendall(ASK_WHY_OFFLINE + ASK_PAPER)

    def listen(self, wait_s: float) -> None:
        if self.has_hung_up:
            time.sleep(wait_s)
        elif select.select([self.connection], [], [], wait_s)[0]:
            said = self.connection.recv(64)
            self.has_hung_up = not said
            for byte in said:
                if byte & 0x93 == 0x12:
                    self.statuses.append(byte)
                    self.heard_at = time.monotonic()
                elif not byte & 0x90:
                    self.is_done = True

    def first_answer(self) -> Printing | None:
        self.ask()
        until = time.monotonic() + SILENT_AFTER_S
        while len(self.statuses) < 2 and (left_s := until - time.monotonic()) > 0:
            self.listen(left_s)
        self.is_done = False
        return "unreachable" if self.has_hung_up and not self.statuses else self.trouble

    @property
    def trouble(self) -> Printing | None:
        offline, paper = self.statuses[::2], self.statuses[1::2]
        if any(byte & 0x20 for byte in offline) or any(byte & 0x60 for byte in paper):
            return "out_of_paper"
        return "fault" if any(byte & 0x44 for byte in offline) else None

    @property
    def undelivered(self) -> bool:
        try:
            return any(fcntl.ioctl(self.connection, termios.TIOCOUTQ, bytes(4)))
        except OSError:
            return False


class EscposPrinter:
    def __init__(self, address: str) -> None:
        parts = urlsplit(address)
        self._where = (parts.hostname, parts.port or PORT)

    def _connect(self) -> socket.socket:
        try:
            return socket.create_connection(self._where, ANSWER_S)
        except UnicodeError as error:
            raise OSError("not a host name") from error

    def trouble(self) -> Printing | None:
        try:
            with self._connect() as connection:
                return _Link(connection).first_answer()
        except OSError:
            return "unreachable"

    def withdraw(self, name: str) -> bool:
        try:
            with self._connect() as connection:
                connection.sendall(CLEAR_BUFFERS)
                _Link(connection).listen(SILENT_AFTER_S)
        except OSError:
            return False
        return True

    def print(self, name: str, draw: Drawing, is_wanted: Callable[[], bool]) -> Result:
        job, has_begun = encoded(draw(DOTS)), False
        try:
            with self._connect() as connection:
                link = _Link(connection)
                if trouble := link.first_answer():
                    return Result(trouble)
                if not is_wanted():
                    return Result("dropped")
                has_begun = True
                link.discard_on_close(True)
                result = _follow(link, job + ASK_WHEN_DONE * bool(link.statuses), is_wanted)
                link.discard_on_close(result.may_linger)
                return result
        except OSError:
            return Result("unknown", may_linger=True) if has_begun else Result("unreachable")


def _follow(link: _Link, unsent: bytes, is_wanted: Callable[[], bool]) -> Result:
    reports = bool(link.statuses)
    began = asked_at = time.monotonic()
    while (now := time.monotonic()) - began < LIMIT_S:
        if unsent and select.select([], [link.connection], [], 0)[1]:
            unsent = unsent[link.connection.send(unsent) :]
        link.listen(0.02)
        if reports and link.is_done and not unsent:
            return Result("printed")
        if trouble := link.trouble:
            return Result(trouble, may_linger=True)
        if not (reports or unsent or link.undelivered):
            return Result("sent")
        if reports and link.has_hung_up:
            return Result("unknown", may_linger=True)
        if now - asked_at >= ASK_EVERY_S:
            asked_at = now
            if not is_wanted():
                return Result("unknown", may_linger=True)
            if reports and not unsent:
                link.ask()
    is_well = not unsent and link.heard_at and now - link.heard_at < ANSWER_S
    return Result("sent" if is_well else "unknown", may_linger=True)
