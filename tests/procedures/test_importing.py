import io
import re
from pathlib import Path

import pytest
import yaml
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import translation
from openpyxl import Workbook

from block.identity.models import Change
from block.lines.yaml_file import UnreadableFile
from block.models import Person
from block.procedures import library
from block.procedures.reading import file

BY_ROW = """接车检查,,,,
序号,岗位,作业内容,标准用语,复诵
1,行车值班员,查看日志，然后通知站台,{车次}次准备接车,
2,站台岗,复诵,,1
3,行调,记下报告,,
"""
SMALL = {"format": 1, "code": "x", "title": "x", "posts": [{"code": "a", "name": "A"}]}


@pytest.fixture
def read(tmp_path):
    def read(content, name="procedure.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        with translation.override("en"):
            return file.read(path, name)

    return read


def workbook(rows, merged=()):
    book, content = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for area in merged:
        book.active.merge_cells(area)
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gb18030", "utf-16"])
@pytest.mark.parametrize("separator", ",;\t")
def test_a_row_for_each_step_keeps_its_chinese_commas(read, encoding, separator):
    procedure = read(BY_ROW.replace(",", separator).encode(encoding))
    assert (procedure.title, procedure.steps[0].text) == ("接车检查", "查看日志，然后通知站台")
    assert [post.role for post in procedure.posts] == ["station", "platform", "dispatcher"]
    assert procedure.blanks_in(2) == ["车次"]


def test_a_column_for_each_post_is_ordered_by_number_through_merged_cells_and_pages(read):
    top = [["作业程序", None, "作业方法与步骤"], ["程序", "项目", "车站值班员", "信号员"]]
    rows = [
        *top,
        ["一、准备", "(一)通知", "1.通知信号员:“挂牌”", "2.复诵:“挂牌”"],
        [None, None, "4.检查", "3.挂牌"],
        [None, None, None, "5.擦板"],
        ["续上表"],
        *top,
        ["二、结束", None, "6.记录"],
    ]
    merged = ["A1:B1", "C1:D1", "A3:A5", "C4:C5", "A7:B7", "C7:D7"]
    procedure = read(workbook(rows, merged), "挂牌.xlsx")
    assert [step.text[:2] for step in procedure.steps] == [
        "通知",
        "复诵",
        "挂牌",
        "检查",
        "擦板",
        "记录",
    ]
    assert [step.stage for step in procedure.steps] == ["一、准备", *[None] * 4, "二、结束"]
    assert (procedure.steps[1].reads_back, procedure.sequence, procedure.code) == (
        1,
        "strict",
        "挂牌",
    )


def test_posts_that_each_number_their_own_steps_work_side_by_side(read):
    rows = [["Duty officer", "Platform staff"], ["1. Call\n2. Wait 3.5 min", "1. Look\n2. Report"]]
    procedure = read(workbook(rows), "a.xlsx")
    assert [step.text for step in procedure.steps] == ["Call", "Wait 3.5 min", "Look", "Report"]
    assert procedure.sequence == "by_post"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "No row has the headings"),
        ("Post,Step\n", "from 1 to 200"),
        ("Post,Step\n" + "A,b\n" * 201, "from 1 to 200"),
        ("Post,Step\nA,b\n,c", "Row 3: a step needs a post"),
        ("Post,Step\nA,b,c", "Row 2: a cell has no heading"),
        ("Post,Step,Warning\nA,b,c", "Row 1: the heading Warning is not known"),
        ("No,Post,Step\n1,A,b\n3,A,c", "Row 3: step 2 should come next"),
        ("Post,Step,After\nA,b,\n\nA,c,2", "Row 4 after: must name an earlier step"),
        ("Post,Step,After\nA,b,soon", "Row 2: soon is not a step's number"),
        ('Post,Step\nA,"b\nA,c', "quotation marks of row 2"),
        ("Post,Step\nA," + "b" * 301, "Row 2 has a cell of more than 300"),
        (workbook([["Post", "Step"], ["A", "b" * 301]]), "Row 2 has a cell of more than 300"),
        (workbook([["Post", "Step"], ["A", "=A1"]]), "Row 2 has a formula"),
        (b"PK\x03\x04 broken", "."),
        ("x" * 600_000, "larger than 512"),
        ("format: 2", "format: must be one of 1"),
        (yaml.dump({**SMALL, "steps": [{"post": "b", "text": "t"}]}), "Step 1 post: is not one"),
        (yaml.dump({**SMALL, "steps": [{"post": "a", "text": "{t}"}]}), "Step 1: uses the blank t"),
        (yaml.dump({**SMALL, "steps": [{"post": "a"}]}), "^Step 1 text: is required$"),
    ],
    ids=lambda value: ascii(value[:24]) if isinstance(value, str) else "bytes",
)
def test_a_faulty_file_is_refused_with_its_row(read, content, message):
    with pytest.raises(UnreadableFile, match=message):
        read(content)


def test_the_command_saves_an_edition_only_when_something_changed(railway, tmp_path, capsys):
    path = tmp_path / "a.csv"
    for text in (BY_ROW, BY_ROW, BY_ROW + "4,行调,结束"):
        path.write_text(text, "utf-8")
        call_command("import_procedure", path, line="T1", code="ours")
    assert re.findall(r"edition (\d)", capsys.readouterr().out) == ["1", "1", "2"]
    assert Change.objects.filter(action="Imported a procedure").count() == 2
    for options in ({"line": "T9"}, {"line": "T1", "code": "guide-1.1.1"}):
        with pytest.raises(CommandError):
            call_command("import_procedure", path, **options)


def test_an_administrator_previews_saves_downloads_and_withdraws(railway, client, read):
    client.force_login(Person.objects.create(number="admin", name="管", role="admin"))
    address = reverse("setup_procedures", args=["T1"])
    for faulty in ({}, {"sealed": "x"}, {"file": SimpleUploadedFile("a.yaml", b"[")}):
        assert client.post(address, faulty).status_code == 400
    preview = client.post(address, {"file": SimpleUploadedFile("a.csv", BY_ROW.encode("gbk"))})
    assert library.find(railway.line, "接车检查") is None
    client.post(address, {"sealed": preview.context["sealed"]})
    exported = client.get(reverse("procedure_yaml", args=["T1", "接车检查"])).content
    assert read(exported, "a.yaml") == read(BY_ROW) == library.find(railway.line, "接车检查")
    client.post(address, {"withdraw": "接车检查"})
    assert library.find(railway.line, "接车检查") is None
    assert list(Change.objects.values_list("by_number", flat=True)) == ["admin", "admin"]


def test_a_pasted_table_keeps_its_remarks_and_no_sentence_is_taken_for_its_headings(read):
    text = (
        "程序\n\t值班员\t信号员\t备注\n准备\t1.通知调度员,告知站长,告知信号员\t2.挂牌\t夜间用灯\n"
    )
    steps = read(text).steps
    assert [(step.stage, step.text) for step in steps] == [
        ("准备", "通知调度员,告知站长,告知信号员 (夜间用灯)"),
        (None, "挂牌 (夜间用灯)"),
    ]


def test_the_example_in_the_manual_is_a_procedure(read):
    manual = (Path(__file__).parents[2] / "docs" / "procedures.md").read_text("utf-8")
    example = manual.partition("```yaml")[2].partition("```")[0]
    assert read(example, "a.yaml").call_of(2) == ("{train}次准备接车", None)
