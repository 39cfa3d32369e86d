"""Asking for a case's report or spreadsheets. Whoever may open the case may have them."""

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from block.identity.access import Caller, for_roles
from block.printing import delivery, jobs
from block.review.cases import ROLES, open_case
from block.review.exports import files
from block.review.report import make_report

SHORT_EVENTS = 1000
"""The spreadsheets of a longer working are left to the worker."""
EVERY_LINE = 0


def _in_the_worker(
    request: HttpRequest, caller: Caller, title: str, maker: jobs.Maker, **arguments: str
) -> HttpResponse:
    # An imported case has no line here, so the job is tied to the lines that its owner may see.
    line_id = caller.person.line_id or EVERY_LINE
    job = jobs.start(caller.person.pk, line_id, title, maker, arguments)
    return delivery.to_waiting_page(request, job)


@for_roles(*ROLES)
def report(request: HttpRequest, caller: Caller, reference: str) -> HttpResponse:
    open_case(reference, caller)

    def respond(language: str) -> HttpResponse:
        title = _("Incident report")
        return _in_the_worker(request, caller, title, make_report, reference=reference)

    return delivery.in_language(request, respond)


@for_roles(*ROLES)
def export(request: HttpRequest, caller: Caller, reference: str, name: str) -> HttpResponse:
    case = open_case(reference, caller)
    if name not in files.NAMES:
        raise Http404

    def respond(language: str) -> HttpResponse:
        if case.summary.last_seq - case.summary.first_seq < SHORT_EVENTS:
            return delivery.response_of(files.export_of(case, name), language)
        maker = files.make_export
        return _in_the_worker(request, caller, name, maker, reference=reference, name=name)

    return delivery.in_language(request, respond)
