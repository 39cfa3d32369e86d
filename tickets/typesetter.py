"""What runs in the press's process. The server never imports it, and so never loads WeasyPrint."""

import zlib
from pathlib import Path
from typing import Any

import weasyprint
from weasyprint.text.fonts import FontConfiguration

SHORTCUTS_CHECKED_WITH = "70.0"
STYLESHEETS = [
    Path(__file__).parent / "static" / "tickets" / name for name in ("ticket.css", "print.css")
]


def take_shortcuts() -> None:
    if weasyprint.__version__ == SHORTCUTS_CHECKED_WITH:
        from tickets import shortcuts

        shortcuts.take()


def _pack_fonts_quickly(document: Any, pdf: Any) -> None:
    """Most of a Chinese font's subset is empty, and the tightest packing is slow on that."""
    for each in pdf.objects:
        if "Length1" in getattr(each, "extra", ()):
            each.stream, each.compress = [zlib.compress(b"".join(each.stream), 1)], False
            each.extra["Filter"] = "/FlateDecode"


class Typesetter:
    def __init__(self) -> None:
        self.fetcher = weasyprint.URLFetcher(allowed_protocols={"data"})
        self.fonts = FontConfiguration()
        self.styles = [
            weasyprint.CSS(
                string=path.read_text("utf-8"), font_config=self.fonts, url_fetcher=self.fetcher
            )
            for path in STYLESHEETS
        ]
        self.documents: list[Any] = []

    def begin(self) -> None:
        self.documents = []

    def add(self, html: bytes, may_run_on: bool) -> bool:
        document = weasyprint.HTML(string=html.decode(), url_fetcher=self.fetcher).render(
            font_config=self.fonts, stylesheets=self.styles
        )
        if fits := may_run_on or len(document.pages) == 1:
            self.documents.append(document)
        return fits

    def write(self) -> Any:
        documents, self.documents = self.documents, []
        whole = documents[0].copy([page for each in documents for page in each.pages])
        return whole.write_pdf(finisher=_pack_fonts_quickly)
