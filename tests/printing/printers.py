"""Printers on loopback: a real ippeveprinter, and a listener that behaves as an ESC/POS one."""

import ctypes
import io
import os
import socket
import struct
import subprocess
import tempfile
import threading
import time
from contextlib import suppress
from ctypes.util import find_library
from pathlib import Path

import zxingcpp
from PIL import Image

from block.printing.system_packages import find_ipp_printer
from tests.stack import free_port, wait_until

BUS = """<busconfig><listen>unix:path={socket}</listen><auth>EXTERNAL</auth>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/></policy>
</busconfig>"""
# The printer runs this for each job. A file in its folder makes it empty, or keeps it busy.
MECHANISM = """#!/bin/sh
printf . >> {folder}/received
[ -e {folder}/empty ] && echo "STATE: +media-empty" >&2
while [ -e {folder}/held ]; do sleep 0.05; done
exit 0
"""


def qr_of(image):
    [code] = zxingcpp.read_barcodes(image.convert("L"))
    return code.text


def keep(image, name):
    """Set SCREENSHOTS to a folder to look at the paper."""
    if folder := os.environ.get("SCREENSHOTS"):
        image.save(Path(folder) / f"{name}.png")


def _raster(file):
    """Read by CUPS itself."""
    cups = ctypes.CDLL(find_library("cups"))
    cups.cupsRasterOpen.restype = ctypes.c_void_p
    with file.open("rb") as opened:
        raster = ctypes.c_void_p(cups.cupsRasterOpen(opened.fileno(), 0))
        header = ctypes.create_string_buffer(1796)
        assert cups.cupsRasterReadHeader2(raster, header)
        width, height, _, _, bits, stride = struct.unpack_from("6I", header, 372)
        dots = ctypes.create_string_buffer(stride * height)
        assert cups.cupsRasterReadPixels(raster, dots, len(dots)) == len(dots)
        cups.cupsRasterClose(raster)
    mode, packing = {1: ("1", "1;I"), 8: ("L", "L"), 24: ("RGB", "RGB")}[bits]
    return Image.frombytes(mode, (width, height), dots.raw, "raw", packing)


def image_in(file):
    content = file.read_bytes()
    if content.startswith(b"RaS2"):
        return _raster(file)
    if content.startswith(b"%PDF"):
        drawn = subprocess.run(["pdftoppm", "-r", "200", "-gray", file], capture_output=True)
        content = drawn.stdout
    return Image.open(io.BytesIO(content))


class IppEve:
    """It insists on a system bus, so it gets an empty one of its own, and announces nothing."""

    def __init__(self, formats="image/pwg-raster"):
        # A socket's path must be short.
        self._scratch = tempfile.TemporaryDirectory(prefix="ipp-")
        folder = self.folder = Path(self._scratch.name)
        self.spool, bus, port = folder / "spool", folder / "bus", free_port()
        self.spool.mkdir()
        self.address = f"ipp://localhost:{port}/ipp/print"
        (folder / "bus.conf").write_text(BUS.format(socket=bus))
        (folder / "mechanism").write_text(MECHANISM.format(folder=folder))
        (folder / "mechanism").chmod(0o700)
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        daemon = ["dbus-daemon", "--nofork", f"--config-file={folder / 'bus.conf'}"]
        self._processes = [subprocess.Popen(daemon, **quiet)]
        wait_until(bus.exists)
        options = ["-r", "off", "-n", "localhost", "-p", str(port), "-f", formats, "-k"]
        command = [find_ipp_printer(), *options, "-d", self.spool, "-c", folder / "mechanism", "T"]
        environment = {**os.environ, "DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={bus}"}
        self._processes.append(subprocess.Popen(command, env=environment, **quiet))

        def listens():
            with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                return True

        wait_until(listens)

    def make(self, condition):
        (self.folder / condition).touch()

    def let_go(self):
        (self.folder / "held").unlink(missing_ok=True)

    @property
    def files(self):
        return sorted(file for file in self.spool.iterdir() if file.suffix != ".prn")

    @property
    def received(self):
        """How many jobs it has had whole."""
        tally = self.folder / "received"
        return tally.stat().st_size if tally.exists() else 0

    def says(self, test):
        """As CUPS's own client sees it."""
        asked = ["ipptool", "-tv", self.address, f"{test}.test"]
        return subprocess.run(asked, capture_output=True, text=True).stdout

    def close(self):
        self.let_go()
        for process in reversed(self._processes):
            process.kill()
            process.wait()
        self._scratch.cleanup()


class Thermal:
    """While it is `empty` or `stalled` it keeps its slips, and `load` then prints them.

    A `silent` one answers nothing. `runs_out` makes it empty at the next image.
    """

    def __init__(self, *, empty=False, silent=False, stalled=False, runs_out=False):
        self.empty, self.silent, self.stalled, self.runs_out = empty, silent, stalled, runs_out
        self.paper, self.cut_at, self.buffered, self.clearings = [], [], [], 0
        self._server = socket.create_server(("127.0.0.1", 0))
        self.address = f"escpos://127.0.0.1:{self._server.getsockname()[1]}"
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with suppress(OSError):
            while True:
                connection, _ = self._server.accept()
                with suppress(OSError), connection, connection.makefile("rb") as stream:
                    self._obey(stream.read, connection.sendall)

    def _obey(self, read, send):
        dots = b""
        while command := read(2):
            if command == b"\x10\x04":
                out = {b"\x02": b"\x32", b"\x04": b"\x72"}[read(1)]
                if not self.silent:
                    send(out if self.empty else b"\x12")
            elif command == b"\x10\x14":
                assert read(8) == bytes([8, 1, 3, 20, 1, 6, 2, 8])
                self.buffered.clear()
                self.clearings += 1
            elif command == b"\x1dv":
                self.empty |= self.runs_out
                across, down = struct.unpack("<xxHH", read(6))
                assert across == 72
                dots += read(across * down)
            elif command == b"\x1dV":
                read(1)
                self.buffered.append(
                    Image.frombytes("1", (576, len(dots) // 72), dots, "raw", "1;I")
                )
                if not (self.empty or self.stalled):
                    self.load()
            elif command == b"\x1dr":
                read(1)
                if not (self.silent or self.buffered):
                    send(b"\x00")
            elif command == b"\x1bd":
                read(1)
            else:
                assert command == b"\x1b@", command

    def load(self):
        self.empty = self.stalled = self.runs_out = False
        self.cut_at += [time.perf_counter()] * len(self.buffered)
        self.paper += self.buffered
        self.buffered = []

    def close(self):
        with suppress(OSError):
            self._server.shutdown(socket.SHUT_RDWR)
        self._server.close()
