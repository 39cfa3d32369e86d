"""What runs in the PDF process. The server never imports it, and so never loads WeasyPrint."""

from pathlib import Path
from typing import Any

import weasyprint
from weasyprint.text.fonts import FontConfiguration

_STATIC = Path(__file__).parents[1] / "static" / "tickets"
STYLESHEETS = [_STATIC / "ticket.css", _STATIC / "print.css"]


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
        return whole.write_pdf()
