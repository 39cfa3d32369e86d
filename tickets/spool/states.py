"""How a job and a printer stand, in words that claim no more than is known."""

from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from django.conf import settings
from django.utils.translation import gettext as _

from block.printing import printers
from block.printing.printers.base import ANSWER_S
from block.rules.values import Printing
from block.words import terms
from tickets.models import PrintJob
from tickets.spool import jobs, presence


@dataclass(frozen=True)
class State:
    name: str
    text: str
    tone: Literal["", "good", "warn", "bad"]


def of_outcome(outcome: str) -> State:
    text = terms.word(terms.PRINTING, outcome)
    return State(
        outcome, text, "good" if outcome == "printed" else "warn" if outcome == "sent" else "bad"
    )


def of_job(job: PrintJob | None, now: datetime) -> State:
    if job and job.outcome:
        return of_outcome(job.outcome)
    if not (job and jobs.is_under_way(job, now)):
        return of_outcome("unknown")
    if job.address != printers.SIMULATED and not presence.is_running(now):
        return State("stopped", _("The server's printing is not running"), "bad")
    return State("printing", _("Printing…"), "")


def _trouble(address: str) -> Printing | None:
    if address == printers.SIMULATED:
        return None if settings.DEMO else "unreachable"
    return printers.printer_at(address).trouble()


def troubles(addresses: Collection[str]) -> dict[str, Printing | None]:
    """Asks all of these printers at once, and waits only a moment for any."""
    pool = ThreadPoolExecutor(max(len(addresses), 1))
    asked = {address: pool.submit(_trouble, address) for address in set(addresses)}
    wait(asked.values(), ANSWER_S + 1)
    pool.shutdown(wait=False)
    return {key: each.result() if each.done() else "unreachable" for key, each in asked.items()}
