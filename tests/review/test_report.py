from io import BytesIO
from uuid import UUID

from django.urls import reverse
from django.utils import translation
from pypdf import PdfReader

from block.identity.access import Caller
from block.printing import jobs
from block.review import report
from block.review.cases import load_case, stored_case
from block.review.evidence.export import write_bundle
from block.review.evidence.importing import import_bundle
from block.review.exports.files import export_of
from tests.railway import Railway, line_mapping
from tests.review.worked_example import FORMULA, work


def squeezed(text):
    return "".join(text.split())


def test_the_worker_prints_a_drill_with_its_mark_and_head_on_every_page(
    db, client, settings, tmp_path, monkeypatch
):
    settings.DATA_DIR = tmp_path
    monkeypatch.setattr(
        jobs.current_app, "send_task", lambda name, args, expires: jobs.run(UUID(*args))
    )
    railway = Railway(line_mapping() | {"drill_of": "T0"})
    case, reviewer = work(railway), railway.headers("reviewer")
    waiting = client.get(reverse("review_report", args=[case.reference]), headers=reviewer).url
    content = client.get(f"{waiting}file", headers=reviewer).content
    pages = [squeezed(page.extract_text()) for page in PdfReader(BytesIO(content)).pages]
    status = client.get(f"{waiting}status", headers=reviewer).json()
    assert status["done"] == status["total"] == len(pages)
    assert all("演练" in page and case.summary.head_hash in page for page in pages)
    assert "宣布故障至首张路票1分30秒" in pages[0]
    assert squeezed(FORMULA) in pages[2]
    assert sum("本次电话闭塞之前" in page for page in pages) == 4


def test_an_imported_case_gives_the_same_pages_and_files_with_no_query(
    railway, settings, tmp_path, django_assert_num_queries
):
    settings.DATA_DIR = tmp_path
    stored, bundle = work(railway), BytesIO()
    write_bundle(stored, bundle)
    bundle.seek(0)
    imported = load_case(import_bundle(bundle, Caller(railway.person("reviewer"))))

    def made(case):
        pages = [page.context | {"head": None} for page in report.report_of(case).pages]
        return pages, export_of(case, "logs.csv"), export_of(case, "events.csv")

    with django_assert_num_queries(0):
        pages, *files = made(imported)
    own_pages, *own_files = made(stored)
    assert (pages[1:], files) == (own_pages[1:], own_files)
    assert pages[0]["summary"][-1][1] == imported.provenance.fingerprint


def test_a_long_working_has_a_graph_an_hour_and_says_what_is_left_out(railway, monkeypatch):
    railway.start({"801": ("A", "up")})
    for sender, receiver in ("AB", "BC", "CD"):
        railway.run("801", sender, receiver)
        railway.wait(7200)
    case = stored_case(railway.line_id, 1)
    monkeypatch.setitem(report.MOST_PAGES, "graph", 2)
    monkeypatch.setattr(report, "MOST_EVENTS", case.summary.last_seq - case.summary.first_seq - 6)
    with translation.override("en"):
        pages = [page.context for page in report.report_of(case).pages]
    assert [page["since"][-5:] for page in pages if "graph" in page] == ["14:00", "16:00"]
    graphs, books = pages[0]["contents"].left_out
    assert graphs == "Time-distance graph: only the first 2 of 3 pages."
    assert f"as they stood at event {case.summary.last_seq - 7}," in books
    cards = [card for page in pages for pair in page.get("pairs", ()) for card in pair]
    assert [(card.id, card.check_code) for card in cards] == [("T1-1", ""), ("T1-2", "")]
    assert not any(page["drill"] for page in pages)
