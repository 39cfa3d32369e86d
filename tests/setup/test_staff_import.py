import re
from io import BytesIO

import pytest
from openpyxl import load_workbook

from block.identity import credentials
from block.identity.models import Change
from block.models import Person
from tests.setup.conftest import upload

PAGE = "/setup/staff/import/"
TABLE = "人员名单\n\n工号,姓名,岗位,车站\n0042,王芳,值班站长,乙\nA7,李强,行调,\n"
ENGLISH = "Name;Staff No.;Post;Station\n王芳;0042;Station master;b\n李强;a7;Dispatcher;\n"
EXPECTED = [
    ("0042", "王芳", "station", "B", "station_master"),
    ("A7", "李强", "dispatcher", "", "attendant"),
]


def preview(client, content):
    return client.post(PAGE, {"file": upload(content), "line": "T1"})


def confirm(client, page):
    form = page.text[page.text.index("<main") :]
    return client.post(PAGE, dict(re.findall(r'name="(\w+)" value="([^"]*)"', form)))


def imported():
    people = Person.objects.exclude(number__startswith="T1/").exclude(role="admin")
    return list(people.order_by("number").values_list("number", "name", "role", "station", "grade"))


@pytest.mark.parametrize(
    "content",
    [
        TABLE.encode("utf-8-sig"),
        TABLE.replace("\n", "\r\n").encode("gbk"),
        TABLE.replace(",", "\t").encode("utf-16"),
        TABLE.replace(",", "，").replace("0042", "００４２"),
        ENGLISH,
    ],
)
def test_a_table_gives_the_same_staff_however_it_was_saved(admin, railway, content):
    page = preview(admin, content)
    assert imported() == []
    slips = confirm(admin, page).context["slips"]
    assert imported() == EXPECTED
    assert credentials.pin_matches(Person.objects.get(number="0042"), slips[0].secret)
    assert Change.objects.count() == 2


@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_the_template_is_read_back_with_the_zeros_that_it_shows(admin, railway, language):
    template = admin.get("/setup/staff/template.xlsx", headers={"Accept-Language": language})
    book = load_workbook(BytesIO(template.content))
    sheet = book.active
    posts, grades = (
        v.formula1.strip('"').split(",") for v in sheet.data_validations.dataValidation
    )
    sheet.append([42, "王芳", posts[1], "乙站", grades[2]])
    sheet.append(["A7", "李强", posts[0]])
    sheet["A2"].number_format = "0000"
    book.save(content := BytesIO())
    confirm(admin, preview(admin, content.getvalue()))
    assert imported() == EXPECTED


def test_a_second_import_shows_what_changes_and_keeps_pins(admin, railway):
    slips = confirm(admin, preview(admin, TABLE)).context["slips"]
    page = preview(admin, TABLE.replace("乙", "丙"))
    assert "乙站 → 丙站" in page.text
    assert (page.context["edited"], page.context["same"]) == (1, 1)
    confirm(admin, page)
    assert credentials.pin_matches(Person.objects.get(number="0042", station="C"), slips[0].secret)
    assert "leading zeros" in preview(admin, TABLE.replace("0042", "42")).text


def test_every_faulty_row_is_named_and_nobody_is_imported(admin, railway):
    faulty = "0042,赵,司机,\n9,钱,厨师,\n10,孙,站务员,戊站\nADMIN,周,司机,\n,吴,司机,\n"
    faults = preview(admin, TABLE + faulty).context["problem"].details
    assert [fault.split(":")[0] for fault in faults] == [f"Row {row}" for row in range(6, 11)]
    assert imported() == []


def test_a_preview_is_refused_once_its_people_have_changed(admin, railway):
    page = preview(admin, TABLE)
    Person.objects.create(number="A7", name="别人", role="driver", line_id=railway.line_id)
    assert "Something changed" in confirm(admin, page).text
    assert not Person.objects.filter(number="0042").exists()


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04", b"\x00\x01", "a,b\n1,2", "工号,姓名,岗位"])
def test_a_bad_file_gets_a_message(admin, railway, content):
    assert preview(admin, content).status_code == 400
