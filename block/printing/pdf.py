"""Turning pages of HTML into one PDF. The process is started by the first form that needs it."""

import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from block.printing import system_packages
from block.printing.pdf_process import PdfFailed, PdfProcess

SCALES = (100, 85, 70, 55, 40)
"""Sizes of type in per cent, tried in turn until a page fits its paper. print.css has each."""

Progress = Callable[[int, int], None]

# The process takes one form at a time.
_lock = threading.Lock()


class CannotPrint(Exception):
    """Its message is for the person who asked."""


@dataclass(frozen=True)
class Page:
    """One side of paper. The template extends forms/paper.html."""

    template: str
    context: Mapping[str, Any]


@dataclass(frozen=True)
class Form:
    name: str
    """The PDF's title, and its file name."""
    pages: Sequence[Page]
    drill: bool = False


def _not_set_up(cause: str) -> CannotPrint:
    return CannotPrint(
        _("The server cannot print. Use paper, and tell its administrator: {cause}").format(
            cause=cause
        )
    )


@cache
def _process() -> PdfProcess:
    if needs := system_packages.missing(system_packages.PRINTING):
        raise _not_set_up(system_packages.advice(needs))
    return PdfProcess()


def _fit(process: PdfProcess, page: Page, shared: Mapping[str, Any]) -> None:
    """What does not fit even in the smallest type runs on to more paper, and is never cut off."""
    for scale in SCALES:
        html = render_to_string(page.template, {**page.context, **shared, "scale": scale})
        if process.add(html, may_run_on=scale == SCALES[-1]):
            return


def render(form: Form, progress: Progress | None = None) -> bytes:
    """In the active language. Pages are laid out one by one, so the cost grows in step."""
    total = len(form.pages)
    shared = {"name": form.name, "language": get_language(), "page_count": total}
    shared["of_a_drill"] = form.drill
    with _lock:
        try:
            process = _process()
            process.begin()
            for number, page in enumerate(form.pages, start=1):
                _fit(process, page, {**shared, "page_number": number})
                if progress:
                    progress(number, total)
            return process.write()
        except PdfFailed as error:
            raise _not_set_up(str(error)) from error
