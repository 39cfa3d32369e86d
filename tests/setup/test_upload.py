import json
import re

import pytest

from block.identity.models import Change
from block.lines import importing
from block.models import Line, Person
from block.setup import upload as upload_page
from tests.railway import Railway, line_mapping
from tests.setup.conftest import administrator, client_of, upload

PAGE = "/setup/lines/import"
TABLE = "车站,距上一站(米)\n甲站,\n乙站,1200\n丙站,900\n"


def confirm(client, preview, **options):
    sent = {"receipt": preview.context["receipt"], "confirm": preview.context["sealed"]}
    return client.post(PAGE, sent | options)


def distances(code):
    return [section.distance_m for section in importing.current(code).sections]


def test_a_new_installation_is_led_to_import_a_line_and_then_to_add_staff(admin):
    assert admin.get("/setup/lines/").context["next_step"].label == "Import a line"
    preview = admin.post(PAGE, {"file": upload(TABLE.encode("gbk")), "code": "L9"})
    assert "track-diagram" in preview.text
    assert not Line.objects.exists()
    assert confirm(admin, preview, code="L9").url == "/setup/lines/L9/#saved"
    assert distances("L9") == [1200, 900]
    assert Change.objects.get().subject == "L9 ← table.csv"
    assert admin.get("/setup/lines/").context["next_step"].label == "Add staff"


def test_an_ambiguity_is_answered_without_uploading_again(admin):
    table = "线路,车站,距上一站(米)\n1号线,甲,\n1号线,乙,800\n2号线,丙,\n2号线,丁,1500\n"
    asked = admin.post(PAGE, {"file": upload(table)})
    question = asked.context["question"]
    answer = {"receipt": asked.context["receipt"], question["option"]: question["choices"][1][0]}
    assert admin.post(PAGE, answer).context["line"].sections[0].distance_m == 1500


def test_a_preview_names_the_staff_that_it_would_leave_without_a_station(admin, railway):
    preview = admin.post(PAGE, {"file": upload(TABLE), "code": "T1"})
    assert "丁站值班员 (T1/D)" in preview.context["warnings"][-1]
    assert "丙站值班员" not in preview.context["warnings"][-1]


def test_a_preview_is_refused_once_the_line_has_changed(admin, railway):
    preview = admin.post(PAGE, {"file": upload(TABLE), "code": "T1"})
    Railway(line_mapping(speed_kmh=40))
    assert "Something changed" in confirm(admin, preview, code="T1").text
    assert distances("T1") == [1000] * 3


def test_a_preview_is_refused_once_a_working_has_begun(admin, railway):
    preview = admin.post(PAGE, {"file": upload(TABLE), "code": "T1"})
    railway.start({"101": ("A", "up")})
    assert "has a live working" in confirm(admin, preview, code="T1").text
    assert distances("T1") == [1000] * 3
    assert not Change.objects.exists()


def test_a_code_typed_after_the_preview_is_previewed_and_not_written(admin):
    preview = admin.post(PAGE, {"file": upload(TABLE)})
    assert confirm(admin, preview, code="L2").context["line"].code == "L2"
    assert not Line.objects.exists()


def test_one_administrator_cannot_use_the_preview_of_another(admin):
    preview = admin.post(PAGE, {"file": upload(TABLE)})
    assert "no longer valid" in confirm(client_of(administrator("OTHER")), preview).text


def test_the_administrator_of_one_line_imports_no_other(railway):
    client = client_of(administrator(line_id=railway.line_id))
    assert "line T1 only" in client.post(PAGE, {"file": upload(TABLE), "code": "T2"}).text


def test_the_downloaded_file_changes_nothing(admin, railway):
    content = admin.get("/setup/lines/T1/line.yaml").content
    assert admin.post(PAGE, {"file": upload(content, "T1.yaml")}).context["changes"] == []


def test_a_file_past_the_limit_is_not_kept(admin, monkeypatch):
    monkeypatch.setattr(upload_page, "MAX_FILE_BYTES", 2**20)
    page = admin.post(PAGE, {"file": upload(b"x" * (2**20 + 1))})
    assert "larger than 1 MB" in str(page.context["problem"])
    assert "receipt" not in page.context


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04junk", b"\x00\x01\x02", b"stations: [1"])
def test_a_bad_file_gets_a_message(admin, content):
    assert admin.post(PAGE, {"file": upload(content)}).status_code == 400


@pytest.mark.parametrize(
    ("title", "name"),
    [("某市轨道交通3号线车站里程表", "3号线"), ("1号线与2号线联络线里程表", "甲站–丙站")],
)
def test_a_line_is_named_from_a_title_that_names_just_one(admin, title, name):
    preview = admin.post(PAGE, {"file": upload(f"{title}\n{TABLE}")})
    assert preview.context["line"].spec.name == name


def test_a_step_is_done_only_when_every_post_is_covered(admin, railway):
    assert admin.get("/setup/lines/").context["next_step"].label == "Enrol tablets"
    Person.objects.filter(station="D", role="station").update(is_active=False)
    assert admin.get("/setup/lines/").context["next_step"].label == "Add staff"


def test_every_link_on_a_lines_page_opens_for_the_administrator(admin, railway):
    links = set(re.findall(r'<a [^>]*href="([^"]+)"', admin.get("/setup/lines/T1/").text))
    assert {admin.get(link, follow=True).status_code for link in links} == {200}


def test_a_line_imported_in_service_gets_no_staff(admin):
    confirm(admin, admin.post(PAGE, {"file": upload(TABLE)}))
    assert not Line.objects.get().staff.exists()


@pytest.mark.parametrize(
    ("before", "content", "after"),
    [
        (None, TABLE, True),
        (None, json.dumps(line_mapping()), True),
        (None, json.dumps(line_mapping(driver_reads_back=False)), False),
        (False, TABLE, False),
        (False, json.dumps(line_mapping()), False),
        (True, json.dumps(line_mapping()), True),
        (True, json.dumps(line_mapping(driver_reads_back=False)), False),
    ],
)
def test_only_a_new_line_asks_for_the_drivers_read_back_untold(admin, before, content, after):
    if before is not None:
        Railway(line_mapping(driver_reads_back=before))
    confirm(admin, admin.post(PAGE, {"file": upload(content), "code": "T1"}), code="T1")
    assert importing.current("T1").settings.driver_reads_back is after
