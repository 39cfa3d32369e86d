import io
import os
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import zxingcpp
from django.template.loader import render_to_string
from django.utils import translation
from PIL import Image
from pypdf import PdfReader

from block.models import Line
from block.printing import pdf, pdf_process, system_packages
from tests.railway import Railway, line_mapping
from tests.stack import ROOT
from tests.tickets.incident import MARKUP, pages_of, restore, squeezed
from tickets.card import Card, card_of
from tickets.models import RouteTicket


def address(ticket):
    return f"/api/v1/tickets/{ticket}.pdf"


def by_poppler(content):
    done = subprocess.run(["pdftotext", "-", "-"], input=content, capture_output=True, check=True)
    return done.stdout.decode()


def printed(card):
    return pdf.render(pdf.Form("ticket", [pdf.Page("tickets/ticket.html", {"card": card})]))


def test_the_elements_seal_and_stamps_are_chinese_text_whatever_the_browser_speaks(night, get):
    response = get(address(night.reverse), "C", **{"Accept-Language": "en"})
    assert response["Content-Type"] == "application/pdf"
    (page,) = pages_of(response.content)
    words = [
        "路票",
        "电话记录号码",
        "203",
        "01016",
        "上行",
        "丙站至乙站",
        "行车专用章",
        "丙站值班员",
    ]
    words += ["2026年03月03日", "调令号码", "101", "首列车限速25km/h", "反方向运行", "调令R77"]
    words += ["限速原因：首列车"]
    for text in (page, by_poppler(response.content)):
        assert [word for word in words if word not in text] == []
        assert "注销" not in text


def test_a_live_ticket_with_both_stamps_needs_no_smaller_type(night, rf):
    with translation.override("zh-hans"):
        context = {
            "card": card_of(RouteTicket.objects.get(id=night.reverse)),
            "request": rf.get("/"),
        }
        html = render_to_string("tickets/ticket.html", context | {"scale": pdf.SCALES[0]})
    process = pdf._process()
    process.begin()
    assert process.add(html, may_run_on=False)


def test_it_is_english_when_asked(night, get):
    (page,) = pages_of(get(address(night.reverse) + "?lang=en").content)
    words = ["Route ticket", "Cedar to Birch", "Operating seal", "First train: 25 km/h"]
    assert [word for word in words if word not in page] == []
    assert get(address(night.reverse) + "?lang=fr").json()["field"] == "lang"


def test_a_voided_ticket_gives_its_reason_as_plain_text(night, get):
    (page,) = pages_of(get(address(night.voided)).content)
    assert "作废" in page
    assert squeezed(f"车次写错{MARKUP}") in squeezed(page)


def test_the_qr_code_on_a_crossed_ticket_scans(night, get):
    content = get(address(night.voided)).content
    done = subprocess.run(["pdftoppm", "-"], input=content, capture_output=True, check=True)
    (code,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(done.stdout)))
    card = card_of(RouteTicket.objects.get(id=night.voided))
    assert code.text == f"http://testserver{card.check_path}"


def test_only_a_spent_ticket_is_crossed_and_only_a_first_train_stamped(night):
    night.ok("A", "release_train", train="802")
    night.run("803", "B", "A")
    later = RouteTicket.objects.filter(train="803").latest("issued_at")
    with translation.override("zh-hans"):
        spent, live = (
            render_to_string("tickets/ticket_card.html", {"card": card_of(ticket)})
            for ticket in (later, RouteTicket.objects.get(id=night.reverse))
        )
    marks = ("ticket-cross", "注销", "45km/h", "首列车", "反方向运行")
    assert [mark in spent for mark in marks] == [True, True, True, False, False]
    assert [mark in live for mark in marks] == [False, False, False, True, True]


def test_under_a_restriction_the_stamp_has_the_tickets_own_speed(railway):
    restriction = {"from_": "A", "to": "B", "speed_kmh": 15, "order_number": "R1"}
    railway.ok("dispatcher", "restrict_speed", **restriction, reason="积水")
    ticket = railway.start({"801": ("A", "up")}).ticket("801", "A", "B")
    with translation.override("zh-hans"):
        text = by_poppler(printed(card_of(RouteTicket.objects.get(id=ticket))))
    assert "首列车限速15km/h" in text
    assert "限速原因：临时限速" in text
    assert "25km/h" not in text


def test_a_ticket_that_a_restore_ended_says_so_in_words(night, get):
    restore(night)
    (page,) = pages_of(get(address(night.reverse) + "?lang=en").content)
    assert squeezed("the record was restored from a backup") in squeezed(page)
    assert "paper" not in page


def test_the_long_serial_after_a_restore_is_printed_whole_and_clear_of_the_qr_code(railway, client):
    restore(railway)
    railway.wait(86_400)
    ticket = railway.start({"801": ("A", "up")}).ticket("801", "A", "B")
    content = client.get(address(ticket), headers=railway.headers("A")).content
    code = card_of(RouteTicket.objects.get(id=ticket)).check_code
    boxes = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=content, capture_output=True)
    width = float(re.search(rb'<page width="([\d.]+)"', boxes.stdout)[1])
    right_edge = float(re.search(rf'xMax="([\d.]+)"[^>]*>{code}<'.encode(), boxes.stdout)[1])
    assert ticket == "T1-1797000001"
    assert ticket in by_poppler(content)
    assert right_edge < 0.46 * width


def test_a_ticket_keeps_the_names_of_its_working(night):
    mapping = Line.objects.get(pk=night.line_id).mapping
    mapping["stations"][0]["name"] = "改名站"
    Line.objects.filter(pk=night.line_id).update(mapping=mapping)
    with translation.override("zh-hans"):
        assert card_of(RouteTicket.objects.get(id=night.cancelled)).from_station == "甲站"


def test_only_its_dispatcher_reviewer_and_two_stations_get_it(night, get, client):
    path = address(night.cancelled)
    posts = {"dispatcher": 200, "reviewer": 200, "A": 200, "B": 200, "C": 403, "A/platform": 403}
    assert {post: get(path, post).status_code for post in posts} == posts
    other = Railway(line_mapping(code="T2"))
    assert client.get(path, headers=other.headers("dispatcher")).status_code == 403
    assert client.get(path).status_code == 401
    assert [get(address(each)).status_code for each in ("T1-99", "%00")] == [404, 404]


def test_the_longest_names_and_reason_stay_on_one_page():
    long = {"from_station": "起" * 100, "to_station": "终" * 100, "signed_by": "名" * 210}
    card = Card(
        "T1-1", train="W" * 20, seal="印" * 100, status="voided", reason="故" * 1000, **long
    )
    content = printed(card)
    assert len(pages_of(content)) == 1
    # Poppler leaves out whatever falls off the paper.
    text = by_poppler(content)
    assert [text.count(each) for each in "起终印故"] == [100, 100, 100, 1000]


def test_tickets_printed_at_once_do_not_mix():
    trains = [f"K70{index}" for index in range(4)]
    with ThreadPoolExecutor(4) as pool:
        files = pool.map(printed, [Card("T1-1", train=train) for train in trains])
    found = [[train for train in trains if train in pages_of(file)[0]] for file in files]
    assert found == [[train] for train in trains]


def test_a_template_cannot_read_a_file_and_may_hold_its_own_picture(tmp_path):
    svg = "<svg xmlns='http://www.w3.org/2000/svg' width='99'><text y='15'>{}</text></svg>"
    (tmp_path / "own.svg").write_text(svg.format("outside"))
    sources = [(tmp_path / "own.svg").as_uri(), f"data:image/svg+xml,{svg.format('inside')}"]
    process = pdf._process()
    process.begin()
    assert process.add("".join(f'<img src="{each}">' for each in sources), may_run_on=False)
    assert PdfReader(io.BytesIO(process.write())).pages[0].extract_text().strip() == "inside"


def test_a_press_that_has_died_is_replaced_for_the_next_ticket():
    pdf._process().process.kill()
    assert "K7001" in pages_of(printed(Card("T1-1", train="K7001")))[0]


def test_a_press_that_is_frozen_is_given_up_and_replaced(monkeypatch):
    frozen = pdf._process()
    frozen.begin()
    frozen.process.send_signal(signal.SIGSTOP)
    monkeypatch.setattr(pdf_process, "LIMIT_S", 1)
    with pytest.raises(pdf_process.PdfFailed):
        frozen.add("<p>1</p>", may_run_on=False)
    monkeypatch.undo()
    assert "K7001" in pages_of(printed(Card("T1-1", train="K7001")))[0]


def test_without_pango_the_answer_says_so(night, get, monkeypatch):
    monkeypatch.setattr(system_packages, "find_library", lambda name: None)
    monkeypatch.setattr(pdf, "_process", pdf._process.__wrapped__)
    for response in (get(address(night.cancelled)), get("stations/A/log.pdf")):
        assert response.status_code == 503
        assert "Missing: Pango" in response.content.decode()


@pytest.mark.skipif(sys.platform != "linux", reason="It hides the fonts through fontconfig.")
def test_weasyprint_is_not_loaded_at_start_nor_without_a_chinese_font(tmp_path):
    (tmp_path / "fonts.conf").write_text("<fontconfig/>")
    script = (
        "import sys, django; django.setup(); import config.urls; from block.printing import pdf\n"
        "try: pdf._process()\n"
        "except pdf.CannotPrint as error: print('weasyprint' in sys.modules, error)"
    )
    env = {**os.environ, "FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    env["DJANGO_SETTINGS_MODULE"] = "config.settings"
    done = subprocess.run([sys.executable, "-c", script], env=env, cwd=ROOT, capture_output=True)
    assert done.stdout.startswith(b"False"), done.stderr
    assert b"Missing: a Chinese font" in done.stdout
