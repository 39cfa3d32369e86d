from datetime import timedelta
from functools import partial

import pytest
from django.db.models import F
from django.utils import timezone

from block.models import LivePicture, Presence
from block.supervision import tasks
from block.supervision.enforcement import supervise
from block.web import health
from tests.railway import Railway, line_mapping


def supervised(railway):
    return health.heartbeat(railway.line_id, [])["supervision"]


def test_a_sweep_is_the_heartbeat_of_every_line(railway):
    assert not supervised(railway)
    assert not health.services()["supervision"]
    tasks.sweep()
    assert supervised(railway)
    assert health.services()["supervision"]


def test_sweeps_in_a_row_make_one_spell(railway):
    tasks.sweep()
    tasks.sweep()
    assert Presence.objects.filter(line=railway.line_id).count() == 1


@pytest.mark.parametrize(("seconds", "present"), [(7, True), (8, False), (-3600, False)])
def test_a_heartbeat_lasts_seven_seconds_and_no_longer_for_a_clock_set_back(db, seconds, present):
    now = timezone.now()
    Presence.mark(None, [Presence.SUPERVISOR], now)
    assert bool(Presence.present(None, now + timedelta(seconds=seconds))) is present


@pytest.mark.parametrize("slip", [1, -1], ids=["log is short", "picture is behind"])
def test_a_line_that_cannot_be_counted_shows_as_down_and_stops_no_other(db, caplog, slip):
    broken = Railway(line_mapping(code="T1"))
    other = Railway(line_mapping(code="T2")).start({"101": ("A", "up")})
    other.run("101", "A", "B", 30)
    LivePicture.objects.filter(line_id=broken.line_id).update(seq=F("seq") + slip)
    tasks.sweep()
    assert (supervised(broken), supervised(other)) == (False, True)
    assert not health.services()["supervision"]
    assert [alarm.kind for alarm in other.picture.alarms.values()] == ["overspeed"]
    assert "Line T1 is not supervised" in caplog.text


@pytest.mark.parametrize(("waited_s", "woken"), [(50, False), (59, True), (61, False)])
def test_a_deadline_before_the_next_sweep_is_checked_as_it_falls(
    line, monkeypatch, waited_s, woken
):
    line.ok("A", "request_block", train="101", to="B")
    now, waits_s = line.now + timedelta(seconds=waited_s), []
    monkeypatch.setattr(timezone, "now", lambda: now)
    monkeypatch.setattr(tasks.enforcement, "supervise", partial(supervise, clock=lambda: now))
    monkeypatch.setattr(
        tasks.supervise, "apply_async", lambda lines, countdown, expires: waits_s.append(countdown)
    )
    tasks.sweep()
    assert waits_s == [1 + tasks.JUST_AFTER_S] * woken
