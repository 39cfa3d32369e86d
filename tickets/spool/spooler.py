"""The printing process's loop. It looks for jobs in the database, and so needs no Redis.

Each printer has a thread while it has work, so that a slow one delays no other.
"""

import hashlib
import logging
import socket
import threading
import time
from collections.abc import Callable
from datetime import timedelta
from typing import NoReturn

from django.conf import settings
from django.db import DatabaseError, connection
from django.db.models import Q
from django.utils import timezone

from block.printing import printers
from block.printing.pdf import CannotPrint
from block.printing.printers import escpos
from block.printing.printers.base import Printer, Result
from tickets.models import PrintJob
from tickets.spool import jobs, presence, slips

logger = logging.getLogger(__name__)

LOOK_EVERY_S = 0.1
HEARTBEAT_EVERY_S = 3
WITHDRAW_EVERY_S = 1
WITHDRAWN_FOR = timedelta(days=1)
UNFINISHED = Q(outcome="") | Q(may_linger=True)


def _own_printer(job: PrintJob) -> Printer:
    return printers.printer_at(job.address)


def _release() -> None:
    """Before waiting for a printer: PostgreSQL's pool is smaller than a line's number of them."""
    if connection.vendor == "postgresql":
        connection.close()


class Spooler:
    def __init__(
        self, public_url: str, printer_for: Callable[[PrintJob], Printer] = _own_printer
    ) -> None:
        self._public_url, self._printer_for = public_url, printer_for
        # A data folder has one launcher, so what is claimed in this name is no other process's.
        place = f"{socket.gethostname()} {settings.DATA_DIR}"
        self._name = hashlib.sha256(place.encode()).hexdigest()[:16]
        self._threads: dict[str, threading.Thread] = {}
        self._tried_at: dict[str, float] = {}

    def run(self) -> NoReturn:
        self._warm_up()
        beat_at = 0.0
        while True:
            try:
                if time.monotonic() - beat_at >= HEARTBEAT_EVERY_S:
                    beat_at = time.monotonic()
                    presence.mark()
                self._look()
            except DatabaseError as error:
                logger.warning("Could not look for print jobs: %s", error)
                connection.close()
                time.sleep(1)
            time.sleep(LOOK_EVERY_S)

    def _warm_up(self) -> None:
        try:
            escpos.encoded(slips.sample(self._public_url)(escpos.DOTS))
        except CannotPrint as error:
            logger.error("%s", error)
        printers.printer_at("ipp://localhost")  # loads its library, and sends nothing

    def _look(self) -> None:
        now = time.monotonic()
        for address, claimed_at in PrintJob.objects.filter(UNFINISHED).values_list(
            "address", "claimed_at"
        ):
            is_busy = address in self._threads and self._threads[address].is_alive()
            is_due = not claimed_at or now - self._tried_at.get(address, 0) >= WITHDRAW_EVERY_S
            if is_due and not is_busy:
                self._tried_at[address] = now
                thread = threading.Thread(target=self._serve_apart, args=[address], daemon=True)
                self._threads[address] = thread
                thread.start()

    def _serve_apart(self, address: str) -> None:
        try:
            self.serve(address)
        except Exception:
            logger.exception("Printing at %s failed", address)
            time.sleep(1)
        finally:
            connection.close()

    def serve(self, address: str) -> None:
        """Do all that is to be done at one printer. Only one thread may, at a time."""
        at_printer = PrintJob.objects.filter(UNFINISHED, address=address).order_by("pk")
        while True:
            for job in at_printer.exclude(claimed_at=None):
                self._clear_up(job)
            waiting = at_printer.filter(claimed_at=None)
            first = waiting.filter(kind=PrintJob.Kind.TICKET).first() or waiting.first()
            if first is None:
                return
            if jobs.claim(first, self._name):
                result = self._print(first)
                jobs.end(first, result.outcome, may_linger=result.may_linger)

    def _clear_up(self, job: PrintJob) -> None:
        """A job that was cut short is never sent again, and must not come out by itself."""
        now = timezone.now()
        if not job.outcome:
            if job.claimed_by != self._name and jobs.is_under_way(job, now):
                return
            jobs.end(job, "unknown", may_linger=True)
        _release()
        if now - job.asked_at > WITHDRAWN_FOR or self._printer_for(job).withdraw(str(job.name)):
            PrintJob.objects.filter(pk=job.pk).update(may_linger=False)

    def _print(self, job: PrintJob) -> Result:
        def is_wanted() -> bool:
            wanted = jobs.is_wanted(job)
            _release()
            return wanted

        if not is_wanted():
            return Result("dropped")
        if not jobs.is_under_way(job, timezone.now()):
            return Result("unreachable")
        try:
            draw = slips.drawing(job, self._public_url)
        except CannotPrint as error:
            logger.error("%s", error)
            return Result("unreachable")
        _release()
        return self._printer_for(job).print(str(job.name), draw, is_wanted)
