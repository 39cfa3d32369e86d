import pytest
from django.template.loader import render_to_string

from block.printing import jobs, pdf
from tests.forms.paper import Paper
from tests.tickets.conftest import data_folder, get, night  # noqa: F401


@pytest.fixture
def printed(client, monkeypatch):
    """`printed(railway, path, post)` gives a form in English, before it is laid out as a PDF."""

    def render(form, progress=None):
        pages = (render_to_string(page.template, page.context) for page in form.pages)
        return "\f".join(pages).encode()

    monkeypatch.setattr(pdf, "render", render)
    monkeypatch.setattr(jobs.current_app, "send_task", lambda *_, **__: None)

    def ask(railway, path, post="dispatcher"):
        address = f"/lines/{railway.code}/forms/{path}{'&' if '?' in path else '?'}lang=en"
        headers = railway.headers(post) | {"Accept-Language": "en"}
        return Paper(client.get(address, headers=headers))

    return ask
