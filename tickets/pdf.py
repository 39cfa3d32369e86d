"""Turning pages of HTML into one PDF. WeasyPrint is loaded by the first form that needs it."""

import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from config.launcher import system_packages

STYLESHEETS = [
    Path(__file__).parent / "static" / "tickets" / name for name in ("ticket.css", "print.css")
]
SCALES = (100, 85, 70, 55, 40)
"""Sizes of type in per cent, tried in turn until a page fits its paper. print.css has each."""

Progress = Callable[[int, int], None]

# Pango's font map is shared between forms, and is not safe in two threads at once.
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


class _Press:
    def __init__(self) -> None:
        if needs := system_packages.missing(system_packages.PRINTING):
            raise _not_set_up(system_packages.advice(needs))
        try:
            import weasyprint
            from weasyprint.text.fonts import FontConfiguration
        except OSError as error:
            raise _not_set_up(str(error)) from error
        self.read = weasyprint.HTML
        self.fetcher = weasyprint.URLFetcher(allowed_protocols={"data"})
        self.fonts = FontConfiguration()
        self.styles = [
            weasyprint.CSS(
                string=path.read_text("utf-8"), font_config=self.fonts, url_fetcher=self.fetcher
            )
            for path in STYLESHEETS
        ]

    def lay_out(self, html: str) -> Any:
        document = self.read(string=html, url_fetcher=self.fetcher)
        return document.render(font_config=self.fonts, stylesheets=self.styles)


def _not_set_up(cause: str) -> CannotPrint:
    return CannotPrint(
        _("The server cannot print. Use paper, and tell its administrator: {cause}").format(
            cause=cause
        )
    )


_press = cache(_Press)


def _fit(page: Page, shared: Mapping[str, Any]) -> Any:
    """What does not fit even in the smallest type runs on to more paper, and is never cut off."""
    for scale in SCALES:
        html = render_to_string(page.template, {**page.context, **shared, "scale": scale})
        with _lock:
            document = _press().lay_out(html)
        if len(document.pages) == 1:
            break
    return document


def render(form: Form, progress: Progress | None = None) -> bytes:
    """In the active language. Pages are laid out one by one, so the cost grows in step."""
    total = len(form.pages)
    shared = {"name": form.name, "language": get_language(), "page_count": total}
    shared["of_a_drill"] = form.drill
    documents = []
    for number, page in enumerate(form.pages, start=1):
        documents.append(_fit(page, {**shared, "page_number": number}))
        if progress:
            progress(number, total)
    with _lock:
        whole = documents[0].copy([page for each in documents for page in each.pages])
        content: bytes = whole.write_pdf()
    return content
