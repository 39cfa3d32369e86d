"""Waiting for a file that the worker makes. Only the person who asked for it sees any of this."""

from typing import Any
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from block.identity.access import Caller, for_roles
from block.models import Person
from block.printing import delivery, jobs
from block.web.api_base import json_response

ANYONE = Person.Role.values


def _own(caller: Caller, job_id: UUID) -> jobs.Job:
    job = jobs.load(job_id)
    if job is None or job.owner != caller.person.pk or not caller.may_use(job.line_id, ANYONE):
        raise Http404
    return job


def _message(job: jobs.Job, unattended: bool) -> str:
    if unattended:
        return _(
            "The background worker is not answering, so this file cannot be made yet. Tickets and "
            "short forms still print. Tell the administrator, and ask for it again later."
        )
    if job.state == "failed":
        return job.error or _("This file could not be made. The worker’s log says why.")
    if job.state == "ready":
        return _("The file is ready.")
    if job.total:
        return _("Making the file: {done} of {total} done.").format(done=job.done, total=job.total)
    return _("Waiting for its turn.") if job.state == "waiting" else _("Reading the records.")


def _status(job: jobs.Job) -> dict[str, Any]:
    unattended = job.unattended
    return {
        "state": job.state,
        "trouble": unattended or job.state == "failed",
        "done": job.done,
        "total": job.total,
        "message": _message(job, unattended),
    }


@for_roles(*ANYONE)
def page(request: HttpRequest, caller: Caller, job_id: UUID) -> HttpResponse:
    job = _own(caller, job_id)
    return render(request, "printing/waiting.html", {"job": job, "status": _status(job)})


@for_roles(*ANYONE)
def status(request: HttpRequest, caller: Caller, job_id: UUID) -> HttpResponse:
    return json_response(_status(_own(caller, job_id)))


@for_roles(*ANYONE)
def file(request: HttpRequest, caller: Caller, job_id: UUID) -> HttpResponse:
    job = _own(caller, job_id)
    if job.state != "ready":
        return delivery.to_waiting_page(request, job)
    try:
        made = jobs.File(job.file_name, job.result.read_bytes(), job.content_type)
    except FileNotFoundError:
        raise Http404 from None
    return delivery.response_of(made, job.language)
