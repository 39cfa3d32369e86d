"""`python -m config.launcher.printing URL` prints the stations' slips. QR codes lead to URL."""

import signal
import sys

import django
from django.conf import settings

from config.loading import loading


def main(public_url: str) -> None:
    # The launcher stops it. A job that is cut short is cleared up at the next start.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with loading():
        django.setup()
        from block.training.demo.printer import DemoPrinters
        from config import celery  # noqa: F401 - a report wakes supervision, as any command does
        from tickets.spool.spooler import Spooler

    (Spooler(public_url, DemoPrinters()) if settings.DEMO else Spooler(public_url)).run()


if __name__ == "__main__":
    main(sys.argv[1])
