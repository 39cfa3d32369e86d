"""The demo's printers: ESC/POS listeners on loopback, whose paper is kept as pictures."""

import hashlib
import socketserver
import struct
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from PIL import Image

from block import models
from block.log import live
from block.printing import printers
from block.printing.printers.base import Printer
from block.rules.line import Line
from tickets.models import PrintJob

KEPT = 3
ALL_IS_WELL, DONE = b"\x12", b"\x00"


def equipped(line: Line) -> Line:
    """With the simulated printer at each station. A live working keeps the printers that it has."""
    row = models.Line.objects.filter(code=line.code).first()
    state = live.load(row.pk) if row else None
    had = {code: each.printer for code, each in state.line.stations.items()} if state else {}
    is_working = state and state.picture.workings
    simulated = printers.SIMULATED if settings.DEMO_PRINTER else None
    mapping = line.to_mapping()
    for station in mapping["stations"]:
        own = had.get(station["code"])
        station["printer"] = (
            own if is_working or own not in (None, printers.SIMULATED) else simulated
        )
    return Line.from_mapping(mapping)


class _Session(socketserver.StreamRequestHandler):
    """Knows the commands that Lupiao sends, and hangs up at any other."""

    server: "Listener"

    def handle(self) -> None:
        read, bands = self.rfile.read, list[Image.Image]()
        with suppress(OSError, ValueError, struct.error):
            while True:
                match read(2):
                    case b"\x10\x04":
                        read(1)
                        self.wfile.write(ALL_IS_WELL)
                    case b"\x1dr":
                        read(1)
                        self.wfile.write(DONE)
                    case b"\x1b@":
                        bands = []
                    case b"\x1bd":
                        read(1)
                    case b"\x1dv":
                        across, down = struct.unpack("<xxHH", read(6))
                        dots = read(across * down)
                        bands.append(Image.frombytes("1", (across * 8, down), dots, "raw", "1;I"))
                    case b"\x1dV" if bands:
                        read(1)
                        self.server.cut(_joined(bands))
                    case _:
                        return


def _joined(bands: list[Image.Image]) -> Image.Image:
    paper, top = Image.new("1", (bands[0].width, sum(band.height for band in bands))), 0
    for band in bands:
        paper.paste(band, (0, top))
        top += band.height
    return paper


class Listener(socketserver.TCPServer):
    def __init__(self, cut: Callable[[Image.Image], None]) -> None:
        super().__init__(("127.0.0.1", 0), _Session)
        self.cut = cut
        self.address = f"escpos://127.0.0.1:{self.server_address[1]}"
        threading.Thread(target=self.serve_forever, args=[3600], daemon=True).start()


@dataclass(frozen=True)
class Tray:
    """The latest slips of one station, each named for the moment of its cut."""

    line_id: int
    station: str

    @property
    def _folder(self) -> Path:
        name = hashlib.sha256(f"{self.line_id} {self.station}".encode()).hexdigest()[:16]
        return settings.DATA_DIR / "run" / "paper" / name

    def slips(self) -> list[Path]:
        return sorted(self._folder.glob("*.png"))

    def add(self, paper: Image.Image) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        draft = self._folder / "draft"
        paper.save(draft, "PNG")
        draft.rename(self._folder / f"{time.time_ns()}.png")
        for old in self.slips()[:-KEPT]:
            old.unlink()


class DemoPrinters:
    """Gives a job its printer. A station's listener is opened for its first slip."""

    def __init__(self) -> None:
        self._listeners: dict[Tray, Listener] = {}

    def __call__(self, job: PrintJob) -> Printer:
        if job.address != printers.SIMULATED:
            return printers.printer_at(job.address)
        tray = Tray(job.line_id, job.station)
        if tray not in self._listeners:
            self._listeners[tray] = Listener(tray.add)
        return printers.printer_at(self._listeners[tray].address)
