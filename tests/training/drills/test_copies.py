"""Where a copy meets the real line."""

import pytest
from django.utils import timezone

from block.lines.in_use import lines_in_use
from block.training.drills import copies
from block.training.semiauto.exercises import EXERCISES

BEGIN = {"exercise": next(iter(EXERCISES))}


def begin_exercise(client):
    return client.post("/instrument/", BEGIN).url.split("/")[2]


@pytest.fixture
def officer(railway, client):
    client.force_login(railway.person("A"))
    return client


def test_a_real_failure_rings_over_an_exercise_and_no_other_begins(railway, officer):
    copy = begin_exercise(officer)
    railway.start({})
    overlay = officer.get(f"/drills/{copy}/overlay/?as={copy}/A").text
    assert 'data-halt="failure" data-bell="alarm"' in overlay
    assert officer.post("/instrument/", BEGIN).status_code == 409


def test_in_the_demo_an_open_working_stops_no_exercise(railway, officer, settings):
    settings.DEMO = True
    railway.start({})
    copy = begin_exercise(officer)
    overlay = officer.get(f"/drills/{copy}/overlay/?as={copy}/A")
    assert (overlay.status_code, "data-halt" in overlay.text) == (200, False)


def test_real_lines_are_swept_first_and_then_only_the_newest_exercises(officer, monkeypatch):
    monkeypatch.setattr(copies, "SWEPT_EXERCISES", 2)
    made = [begin_exercise(officer) for _ in range(3)]
    assert [line.code for line in lines_in_use(timezone.now())] == ["T1", *made[1:]]


def test_a_drills_qr_code_is_checked_at_a_held_post_or_else_on_the_real_line(railway, officer):
    held, other = begin_exercise(officer), copies.make_copy(railway.line, railway.person("B"))
    assert officer.get(f"/lines/{held}/check/?t=x").url == f"/lines/{held}/check/?t=x&as={held}%2FB"
    assert officer.get(f"/lines/{held}/check/?t=x", follow=True).status_code == 200
    assert officer.get(f"/lines/{other.code}/check/?t=x").url == "/lines/T1/check/?t=x"
