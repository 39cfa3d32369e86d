import subprocess

import weasyprint
from weasyprint import css
from weasyprint.pdf import stream

from tests.tickets.incident import enter_by_hand, pages_of, set_route
from tickets import pdf
from tickets.typesetter import Typesetter, take_shortcuts


class PlainPress(Typesetter):
    """In this process, where no shortcut is taken."""

    def add(self, html, *, may_run_on):
        return super().add(html.encode(), may_run_on)


def dots_and_words(content):
    command = ["pdftoppm", "-r", "72", "-"]
    dots = subprocess.run(command, input=content, capture_output=True, check=True).stdout
    assert dots.startswith(b"P6")
    return dots, pages_of(content)


def test_the_installed_weasyprint_gets_the_shortcuts_and_no_other_does(monkeypatch):
    plain = css.ComputedStyle, stream.Font
    monkeypatch.setattr(css, "ComputedStyle", plain[0])
    monkeypatch.setattr(stream, "Font", plain[1])
    monkeypatch.setattr(weasyprint, "UA_STYLESHEET", weasyprint.UA_STYLESHEET)
    with monkeypatch.context() as later:
        later.setattr(weasyprint, "__version__", "999.0")
        take_shortcuts()
    assert (css.ComputedStyle, stream.Font) == plain
    take_shortcuts()
    assert {css.ComputedStyle, stream.Font}.isdisjoint(plain)


def test_forms_come_out_dot_for_dot_as_without_the_shortcuts(night, get, monkeypatch):
    enter_by_hand(night)
    paths = [
        f"/api/v1/tickets/{night.voided}.pdf",
        f"/api/v1/tickets/{night.reverse}.pdf?lang=en",
        f"/api/v1/tickets/{night.cancelled}.pdf",
        f"route-sheets/{set_route(night)}.pdf",
        "stations/B/log.pdf",
        "workings/1/orders.pdf",
    ]
    quick, render, plain, same = pdf._press(), pdf.render, PlainPress(), []

    def both_ways(form, progress=None):
        files = []
        for press in (quick, plain):
            monkeypatch.setattr(pdf, "_press", lambda press=press: press)
            files.append(render(form, progress))
        same.append(dots_and_words(files[0]) == dots_and_words(files[1]))
        return files[0]

    monkeypatch.setattr(pdf, "render", both_ways)
    for path in paths:
        get(path)
    assert same == [True] * len(paths)
