from contextlib import closing
from io import StringIO

import pytest
from django.core.management import call_command
from django.urls import reverse

from block.identity import demo_staff
from block.identity.models import Change
from block.lines import importing
from block.lines.line_file import DEMO_LINE, read_line
from block.rules.line_format import Settings
from tests.printing.printers import Thermal, keep, qr_of
from tests.railway import Railway, line_mapping
from tests.setup.conftest import administrator, as_shown, client_of
from tickets.spool.spooler import Spooler

B, SETTINGS = "/setup/lines/T1/stations/B/", "/setup/lines/T1/settings/"
SIDING = {"sidings-0-code": "Z1", "sidings-0-end": "up"}
POINTS = {
    "points-0-name": "W1",
    "points-0-track": "up",
    "points-0-end": "up",
    "points-0-leads_to": "row:0",
}


def opened(client, address):
    page = client.get(address)
    editor = page.context["editor"]
    rows = [getattr(editor, name) for name in ("sidings", "points") if hasattr(editor, name)]
    return as_shown(page, editor.form, *(f for each in rows for f in (each.management_form, *each)))


def station():
    return importing.current("T1").stations["B"]


def test_saving_untouched_forms_changes_nothing(admin):
    line = read_line(DEMO_LINE)
    demo_staff.staff_line(line)
    for page in ("settings", "stations/ATZX", "stations/XH", "stations/HS", "stations/XHJD"):
        address = f"/setup/lines/NJ1/{page}/"
        assert admin.post(address, opened(admin, address)).status_code == 302
    assert importing.current("NJ1").spec == line.spec
    assert not Change.objects.exists()


def test_a_setting_is_changed_and_recorded(admin, railway):
    admin.post(SETTINGS, opened(admin, SETTINGS) | {"speed_kmh": "40"})
    assert importing.current("T1").settings.speed_kmh == 40
    assert Change.objects.get().changes == ["试验线: speed_kmh changes from 45 to 40."]


def test_every_setting_of_the_line_format_is_on_the_page(admin, railway):
    assert set(Settings.model_fields) <= set(admin.get(SETTINGS).context["editor"].form.fields)


def test_limits_and_a_single_platform_survive_an_export_and_a_new_table(admin, railway, tmp_path):
    rules = {"train_length_m": 140, "top_speed_kmh": 100, "shunt_kmh": 10, "out_of_touch_s": 90}
    admin.post(SETTINGS, opened(admin, SETTINGS) | rules)
    admin.post(B, opened(admin, B) | {"single_platform": "on", "flyover": "on"})
    (tmp_path / "T1.yaml").write_bytes(admin.get(reverse("setup_line_file", args=["T1"])).content)
    (tmp_path / "T1.csv").write_text(
        "站名,站间距(m)\n甲站,\n新站,600\n乙站,700\n丙站,900\n", "utf-8"
    )
    for name in ("T1.csv", "T1.yaml"):
        call_command("import_line", tmp_path / name, "--code", "T1", stdout=StringIO())
        line = importing.current("T1")
        assert ("D" in line.stations) == (name == "T1.yaml")
        assert line.settings.model_dump(include=set(rules)) == rules
        assert [each.code for each in line.spec.stations if each.single_platform] == ["B"]
        assert station().flyover
    admin.post(B, {k: v for k, v in opened(admin, B).items() if k != "single_platform"})
    assert not station().single_platform


def test_a_siding_and_its_points_are_added_renamed_and_removed_together(admin, railway):
    admin.post(B, opened(admin, B) | SIDING | POINTS)
    assert station().points[0].leads_to == "Z1"
    admin.post(B, opened(admin, B) | {"sidings-0-code": "Z2"})
    assert station().points[0].leads_to == "Z2"
    assert "blank or removed" in admin.post(B, opened(admin, B) | {"sidings-0-DELETE": "on"}).text
    admin.post(B, opened(admin, B) | {"sidings-0-DELETE": "on", "points-0-DELETE": "on"})
    assert station().points == station().sidings == ()


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        (SIDING, "No points lead to siding Z1"),
        ({"number": "1"}, "which another station has"),
        ({"distance_m": "-5"}, 'id="id_distance_m_error"'),
        ({"points-TOTAL_FORMS": "x"}, "Nothing was saved"),
    ],
)
def test_an_error_names_its_cause_and_keeps_what_was_typed(admin, railway, typed, said):
    page = admin.post(B, opened(admin, B) | {"name_en": "Second"} | typed)
    assert said in page.text
    assert 'value="Second"' in page.text
    assert station().name_en is None


def test_two_administrators_do_not_overwrite_each_other(admin, railway):
    first, second, settings = opened(admin, B), opened(admin, B), opened(admin, SETTINGS)
    admin.post(B, first | {"distance_m": "1500"})
    assert "from 1500 m to 1000 m" in admin.post(B, second | {"name_en": "Second"}).text
    assert admin.post(SETTINGS, settings | {"speed_kmh": "40"}).status_code == 302
    assert (station().distance_m, station().name_en) == (1500, None)


def test_nothing_is_edited_during_a_working(admin, railway):
    railway.start({"101": ("A", "up")})
    assert "has a live working" in admin.post(B, opened(admin, B) | {"distance_m": "5"}).text
    assert station().distance_m == 1000


def test_drill_copies_and_other_lines_are_out_of_reach(admin, railway):
    Railway(line_mapping(code="D1") | {"drill_of": "T1"})
    other = client_of(administrator("OTHER", Railway(line_mapping(code="T2")).line_id))
    assert [line.code for line in admin.get("/setup/lines/").context["lines"]] == ["T1", "T2"]
    assert [line.code for line in other.get("/setup/lines/").context["lines"]] == ["T2"]
    assert admin.get("/setup/lines/D1/settings/").status_code == 404
    assert other.get(B).status_code == 403
    assert other.get(f"/setup/staff/{railway.person('A').pk}/").status_code == 404


def test_a_printer_is_set_tested_and_survives_an_export_and_a_new_table(admin, railway, tmp_path):
    refused = admin.post(B, opened(admin, B) | {"printer": "http://10.0.0.9"})
    assert "escpos://HOST:PORT" in refused.context["editor"].form.errors["printer"][0]
    with closing(Thermal()) as printer:
        admin.post(B, opened(admin, B) | {"printer": printer.address})
        admin.post(f"{B}printer/")
        Spooler("https://lupiao.metro.internal").serve(printer.address)
        page = admin.get(f"{B}printer/").content.decode()
        assert f"<code>{printer.address}</code>" in page
        assert "<b>Printed</b>" in page
        assert "Answers, and reports no" in admin.get("/lines/T1/readiness/").content.decode()
    keep(printer.paper[0], "escpos-test-page")
    assert [qr_of(paper) for paper in printer.paper] == ["https://lupiao.metro.internal/"]
    (tmp_path / "T1.yaml").write_bytes(admin.get(reverse("setup_line_file", args=["T1"])).content)
    (tmp_path / "T1.csv").write_text(
        "车站,站间距(m)\n甲站,\n乙站,900\n丙站,950\n丁站,1100\n", "utf-8"
    )
    for name in ("T1.yaml", "T1.csv"):
        call_command(
            "import_line", tmp_path / name, code="T1", stdout=StringIO(), stderr=StringIO()
        )
        assert station().printer == printer.address
    assert station().distance_m == 900
