from datetime import timedelta

from django.utils import timezone

from block.identity.models import Device
from block.models import Person, Presence
from block.printing import system_packages
from tests.railway import START
from tests.setup.conftest import client_of

PAGE = "/lines/T1/readiness/"


def lacking(railway):
    page = client_of(railway.person("dispatcher")).get(PAGE)
    return {check.title: check.lacking for check in page.context["failed"]}


def test_stations_without_a_tablet_or_a_connection_are_named(railway):
    now = timezone.now()
    for station, revoked_at in (("A", None), ("B", None), ("C", now)):
        Device.objects.create(
            line_id=railway.line_id,
            role="station",
            station=station,
            enrolled_at=now,
            revoked_at=revoked_at,
        )
    Presence.mark(railway.line_id, ["B"], START)
    Presence.mark(railway.line_id, ["A", "D"], timezone.now() + timedelta(seconds=5))
    found = lacking(railway)
    assert found["An enrolled tablet at every station"] == ["丙站", "丁站"]
    assert found["Every station's tablet connected"] == [
        "乙站: not since 2026-03-02 14:00",
        "丙站: never connected",
    ]


def test_staff_who_have_left_no_longer_count(railway):
    assert not {"Someone on duty at every station", "Two dispatchers on the staff"} & set(
        lacking(railway)
    )
    gone = ["T1/A", "T1/B", "T1/B/2", "T1/dispatcher/2"]
    Person.objects.filter(number__in=gone).update(is_active=False)
    found = lacking(railway)
    assert found["A duty officer on the staff of every station"] == ["乙站"]
    assert found["Someone on duty at every station"] == ["甲站", "乙站"]
    assert found["Two dispatchers on the staff"] == ["Dispatchers: 1"]


def test_missing_services_and_a_missing_library_are_named(railway, monkeypatch):
    monkeypatch.setattr(system_packages, "find_library", lambda name: None)
    found = lacking(railway)
    assert {"Redis", "Supervision worker"} <= found.keys()
    assert "Database" not in found
    assert found["Pango and a Chinese font, for printing"] == ["Pango"]


def test_the_console_leads_there_and_a_station_is_kept_out(railway):
    assert PAGE in client_of(railway.person("dispatcher")).get("/lines/T1/console/").text
    assert client_of(railway.person("A")).get(PAGE).status_code == 403


def test_a_sqlite_with_the_wal_race_is_warned_of_in_service(railway, monkeypatch, settings):
    settings.DEMO = False
    client = client_of(railway.person("dispatcher"))
    for release, is_warned in (((3, 51, 2), True), ((3, 51, 3), False)):
        monkeypatch.setattr("sqlite3.sqlite_version_info", release)
        assert ("SQLite 3.51.3" in client.get(PAGE, secure=True).text) == is_warned
