"""The print jobs: made with the command that asks for them, claimed once, and ended once."""

from datetime import datetime, timedelta
from uuid import uuid4

from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils import timezone

from block.log import live, write
from block.log.chain import Recorded
from block.log.live import Live
from block.rules import events as e
from block.rules.commands.delivery import ReportPrinting
from block.rules.decide.papers import move_with
from block.rules.values import SUPERVISOR, Printing
from tickets.models import PrintJob

Kind = PrintJob.Kind

BEGUN_WITHIN = timedelta(seconds=30)
"""Later than this, whoever asked has found another way, and the job is never sent."""
ENDED_WITHIN = timedelta(seconds=60)
"""Of its claim. Longer than any printer is waited for."""


def _add(state: Live, at: datetime, kind: Kind, station: str, subject: str, copy: int) -> None:
    if address := state.line.stations[station].printer:
        named = {"kind": kind, "station": station, "subject": subject, "copy_number": copy}
        job = PrintJob(line_id=state.line_id, address=address, asked_at=at, seq=state.seq, **named)
        # A rebuild comes this way again, and leaves the job as it finds it.
        PrintJob.objects.bulk_create([job], ignore_conflicts=True)


def of(line_id: int, kind: Kind, station: str, subject: str) -> QuerySet[PrintJob]:
    jobs = PrintJob.objects.filter(line=line_id, kind=kind, station=station, subject=subject)
    return jobs.order_by("copy_number")


def project(state: Live, recorded: Recorded) -> None:
    at = recorded.at
    match event := recorded.event:
        case e.TicketIssued(to_printer=True, way=way) if way.sender:
            _add(state, at, Kind.TICKET, way.sender, event.ticket, 1)
        case e.TicketCopyAsked(medium="printer"):
            _add(state, at, Kind.TICKET, event.station, event.ticket, event.copy_number)
        # Not before the read-back: the slip would give the order's number away.
        case e.OrderAcknowledged() if event.station and not state.line.spec.drill_of:
            _add(state, at, Kind.ORDER, event.station, str(event.order), 1)
        case e.PrintingReported():
            copies = of(state.line_id, Kind.TICKET, event.station, event.ticket)
            copies.filter(copy_number=event.copy_number).update(outcome=event.printing)
        case e.BackupRestored():
            # The lost server may have printed these after the backup was made.
            earlier = PrintJob.objects.filter(line=state.line_id, seq__lt=recorded.seq)
            earlier.filter(outcome="").update(outcome="unknown")


@transaction.atomic
def ask(line_id: int, kind: Kind, station: str, subject: str = "") -> None:
    """One more test page or order slip, unless the last is still on its way."""
    state, now = live.load(line_id, lock=True), timezone.now()
    earlier = of(line_id, kind, station, subject)
    if not any(is_under_way(job, now) for job in earlier.filter(outcome="")):
        last = earlier.aggregate(last=Max("copy_number"))["last"] or 0
        _add(state, now, kind, station, subject, last + 1)


def is_under_way(job: PrintJob, now: datetime) -> bool:
    since, limit = (
        (job.claimed_at, ENDED_WITHIN) if job.claimed_at else (job.asked_at, BEGUN_WITHIN)
    )
    return not job.outcome and abs(now - since) < limit


def claim(job: PrintJob, by: str) -> bool:
    """True for only one caller, ever. From here on the printer may hold some of the job."""
    unclaimed = PrintJob.objects.filter(pk=job.pk, claimed_at=None, outcome="")
    return bool(unclaimed.update(claimed_by=by, claimed_at=timezone.now(), may_linger=True))


def is_wanted(job: PrintJob) -> bool:
    if job.kind != Kind.TICKET:
        return True
    move = move_with(live.load(job.line_id).picture, job.subject)
    if move is None or move.step == "running" or move.recalled or move.ticket_fault:
        return False
    return move.paper.copy_number == job.copy_number


@transaction.atomic
def end(job: PrintJob, outcome: Printing, *, may_linger: bool) -> None:
    """A ticket's outcome goes into the log, and so to the card."""
    live.load(job.line_id, lock=True)
    if not PrintJob.objects.filter(pk=job.pk, outcome="").update(
        outcome=outcome, may_linger=may_linger
    ):
        return
    if job.kind == Kind.TICKET:
        said = {"station": job.station, "ticket": job.subject, "copy_number": job.copy_number}
        report = ReportPrinting.model_validate(
            {"do": "report_printing", "outcome": outcome, **said}
        )
        write.submit(job.line_id, SUPERVISOR, report, uuid4())
