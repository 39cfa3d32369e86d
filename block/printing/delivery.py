"""Handing a form to the person who asked for it: at once, or through the worker."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils import translation
from django.utils.http import content_disposition_header
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from block.identity.access import Caller
from block.models import Line
from block.printing import jobs, pdf
from block.web import pages

LANGUAGES = {"zh": "zh-hans", "zh-hans": "zh-hans", "en": "en"}
"""What `?lang=` takes. The browser's own language is ignored: forms are for the railway's files."""


def file_of(form: pdf.Form, progress: pdf.Progress | None = None) -> jobs.File:
    name = re.sub(r"[^\w.-]+", "-", form.name).strip("-")
    return jobs.File(f"{name}.pdf", pdf.render(form, progress))


def response_of(file: jobs.File, language: str) -> HttpResponse:
    save = file.content_type != "application/pdf"
    response = HttpResponse(file.content, content_type=file.content_type)
    response["Content-Disposition"] = content_disposition_header(save, file.name) or ""
    response["Content-Language"] = language
    response["Cache-Control"] = "no-store"
    return response


def _built(builder: Callable[..., pdf.Form], arguments: dict[str, Any]) -> pdf.Form:
    """Whatever is printed from a drill's copy of a line says so, on each page and in its name."""
    form = builder(**arguments)
    if not Line.objects.filter(pk=arguments["line_id"], mapping__has_key="drill_of").exists():
        return form
    return replace(form, name=form.name if "演练" in form.name else f"演练 {form.name}", drill=True)


def make_form(progress: pdf.Progress, builder: str, **arguments: Any) -> jobs.File:
    return file_of(_built(import_string(builder), arguments), progress)


def to_waiting_page(request: HttpRequest, job: jobs.Job) -> HttpResponse:
    return HttpResponseRedirect(reverse("job", args=[job.id]) + pages.as_query(request))


def in_language(request: HttpRequest, respond: Callable[[str], HttpResponse]) -> HttpResponse:
    """Run `respond` in the language asked for. What stops the printing becomes a message."""
    language = LANGUAGES.get(request.GET.get("lang", "zh"))
    if language is None:
        return pages.message(request, 400, _("Forms come in two languages: lang=zh and lang=en."))
    try:
        with translation.override(language):
            return respond(language)
    except pdf.CannotPrint as error:
        return pages.message(request, 503, str(error))
    except OSError as error:
        message = _("The server cannot write to its data folder: {cause}")
        return pages.message(request, 503, message.format(cause=error.strerror))


def deliver(
    request: HttpRequest,
    caller: Caller,
    builder: Callable[..., pdf.Form],
    arguments: dict[str, Any],
    long_title: str | None = None,
) -> HttpResponse:
    """A form with a `long_title` goes to the worker, and is called that on the waiting page."""

    def respond(language: str) -> HttpResponse:
        if long_title is None:
            return response_of(file_of(_built(builder, arguments)), language)
        named = {"builder": f"{builder.__module__}.{builder.__name__}", **arguments}
        job = jobs.start(caller.person.pk, arguments["line_id"], long_title, make_form, named)
        return to_waiting_page(request, job)

    return in_language(request, respond)
