import csv
from codecs import BOM_UTF8
from datetime import datetime
from io import BytesIO
from uuid import UUID
from zipfile import ZipFile

import pytest
from django.db import connection
from django.forms import model_to_dict
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from openpyxl import load_workbook

from block.models import TrainLogEntry
from block.printing import jobs
from block.review.cases import stored_case
from block.review.exports import views
from block.review.exports.books import books_of
from block.review.exports.sheets import Sheet
from block.review.exports.spreadsheets import as_csv, as_xlsx
from tests.railway import Railway, line_mapping
from tests.review.worked_example import work

AS_CSV = {
    "01016": "01016\t",
    "1E5": "1E5\t",
    "3-4": "3-4\t",
    "12345678901234567890": "12345678901234567890\t",
    "三月四日": "三月四日\t",
    "true": "true\t",
    "#N/A": "#N/A\t",
    '甲站,"乙"': '甲站,"乙"',
    "=A": "'=A",
    " +A": "' +A",
    "-A": "'-A",
    "@A": "'@A",
    "＝A": "'＝A",
    "＋A": "'＋A",
    "－A": "'－A",
    "＠A": "'＠A",
    "\t=A": "\\u0009=A\t",
    "\r=A": "\\u000d=A\t",
    "a\x00\u202e": "a\\u0000\\u202e\t",
}


def column(texts):
    return Sheet("S", [("text", 10)], [[text] for text in texts])


def read_csv(content):
    assert content.startswith(BOM_UTF8)
    return list(csv.reader(content.decode("utf-8-sig").splitlines()))


def address(name):
    return reverse("review_export", kwargs={"reference": "w-T1-1", "name": name})


def test_csv_guards_what_excel_would_run_or_convert():
    assert [row[0] for row in read_csv(as_csv(column(AS_CSV)))[1:]] == list(AS_CSV.values())


def test_xlsx_holds_every_text_as_text():
    printable = [text for text in AS_CSV if text.isprintable()]
    content = as_xlsx([column([*printable, "a\x00", "长" * 40_000, "_x000D_"])])
    cells = [row[0] for row in load_workbook(BytesIO(content))["S"].iter_rows(min_row=2)]
    assert [cell.value for cell in cells[:-1]] == [*printable, "a\\u0000", "长" * 32_000 + "…"]
    assert {(cell.data_type, cell.quotePrefix) for cell in cells} == {("s", True)}
    with ZipFile(BytesIO(content)) as parts:
        assert b"_x005F_x000D_" in b"".join(map(parts.read, parts.namelist()))


def test_the_files_hold_the_working_in_local_time(client, railway):
    case, reviewer = work(railway), railway.headers("reviewer")
    events = read_csv(client.get(address("events.csv"), headers=reviewer).content)
    assert [int(row[0]) for row in events[1:]] == [record["seq"] for record in case.records()]
    assert (events[-1][1], events[-1][-1]) == (
        "2026-03-02 14:14:00\t",
        f"{case.summary.head_hash}\t",
    )
    book = load_workbook(BytesIO(client.get(address("record.xlsx"), headers=reviewer).content))
    assert book.sheetnames == ["概要", "行车日志", "事件"]
    (row,) = [row for row in book["行车日志"].values if row[0] == "丁站" and row[4] == "接车"]
    assert (row[5], row[8], row[12]) == ("001", "401", datetime.fromisoformat("2026-03-02T14:10"))
    logs = read_csv(client.get(address("logs.csv"), headers=reviewer).content)
    assert len(logs) - 1 == book["行车日志"].max_row - 1 == TrainLogEntry.objects.count()


def test_the_private_books_equal_the_live_ones_and_only_read_the_database(railway):
    def rows():
        entries = TrainLogEntry.objects.order_by("pk")
        return [model_to_dict(entry, exclude=["id", "line"]) for entry in entries]

    case = work(railway)
    with CaptureQueriesContext(connection) as queries, books_of(case):
        private = rows()
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}
    assert private == rows() != []


def test_correcting_a_row_from_before_the_working_leaves_the_books_readable(railway):
    row = {"train": "901", "track": "up", "arrived_at": "2026-03-02T13:40"}
    entry = railway.ok("A", "add_log_entry", **row)["entry"]
    railway.start({})
    railway.ok("A", "correct_log_entry", entry=entry, train="910", reason="写错")
    with books_of(stored_case(railway.line_id, 1)):
        assert not TrainLogEntry.objects.exists()


def test_a_long_export_is_made_by_the_worker(client, railway, monkeypatch, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    monkeypatch.setattr(views, "SHORT_EVENTS", 5)
    monkeypatch.setattr(
        jobs.current_app, "send_task", lambda name, args, expires: jobs.run(UUID(*args))
    )
    work(railway)
    reviewer = railway.headers("reviewer")
    waiting = client.get(address("logs.csv") + "?lang=en", headers=reviewer)["Location"]
    assert read_csv(client.get(f"{waiting}file", headers=reviewer).content)[0][0] == "Station"


@pytest.mark.parametrize("name", ["report", "events.csv"])
def test_only_those_who_may_open_the_case_get_its_files(client, railway, name):
    railway.start({})
    other = Railway(line_mapping(code="T2"))
    path = reverse("review_report", args=["w-T1-1"]) if name == "report" else address(name)
    assert client.get(path).url.startswith("/sign-in/")
    assert client.get(path, headers=railway.headers("A")).status_code == 403
    assert client.get(path, headers=other.headers("dispatcher")).status_code == 403
    own = railway.headers("dispatcher")
    assert client.get(f"{path}?lang=xx", headers=own).status_code == 400
    assert client.get(address("other.csv"), headers=own).status_code == 404
