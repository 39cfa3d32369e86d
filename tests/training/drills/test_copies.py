"""Where a copy meets the real line."""

from datetime import timedelta

import pytest
from django.http import Http404
from django.utils import timezone

from block.identity import access
from block.lines.in_use import lines_in_use, real_lines
from block.log import live
from block.models import Person, Presence
from block.printing import pdf
from block.training.drills import copies
from block.training.semiauto.exercises import EXERCISES
from tests.identity.nul import refusing_nul
from tests.railway import Railway, line_mapping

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
    assert "data-halt" not in officer.get(f"/drills/{copy}/overlay/?as={copy}/A&working").text


def test_real_lines_are_swept_first_and_then_only_the_newest_exercises(officer, monkeypatch):
    monkeypatch.setattr(copies, "SWEPT_EXERCISES", 2)
    made = [begin_exercise(officer) for _ in range(3)]
    assert [line.code for line in lines_in_use(timezone.now())] == ["T1", *made[1:]]


def test_a_drills_qr_code_is_checked_at_a_held_post_or_else_on_the_real_line(railway, officer):
    held, other = begin_exercise(officer), copies.make_copy(railway.line, railway.person("B"))
    assert officer.get(f"/lines/{held}/check/?t=x").url == f"/lines/{held}/check/?t=x&as={held}%2FB"
    assert officer.get(f"/lines/{held}/check/?t=x", follow=True).status_code == 200
    assert officer.get(f"/lines/{other.code}/check/?t=x").url == "/lines/T1/check/?t=x"
    Railway(line_mapping("AB", "T2"))
    for address in (f"/lines/{other.code}/check/", "/lines/T2/check/?t=x"):
        assert officer.get(address).status_code == 403


@pytest.fixture
def copy(railway):
    return copies.make_copy(railway.line, railway.person("B"))


def test_only_a_post_of_a_copy_can_be_held(railway, officer, copy):
    request = officer.get("/post/").wsgi_request
    for code, post in [("T1", "B"), ("T1", "dispatcher"), (copy.code, "Z"), (copy.code, "\0")]:
        with pytest.raises(Http404), refusing_nul():
            copies.hold(request, code, post)
    assert access.HELD_POSTS not in request.session
    assert railway.person("B").name == "乙站值班员"

    for post in ("B", "C", "B"):
        copies.hold(request, copy.code, post)
    held = [f"{copy.code}/B", f"{copy.code}/C"]
    assert request.session[access.HELD_POSTS] == held
    named = Person.objects.filter(line=copy, name="甲站值班员").order_by("number")
    assert [each.number for each in named] == [f"{copy.code}/A", *held]


def test_a_copys_own_staff_hold_nothing(client, copy):
    client.force_login(Person.objects.get(number=f"{copy.code}/A"))
    with pytest.raises(Http404):
        copies.hold(client.get("/post/").wsgi_request, copy.code, "B")


def test_nobody_is_the_owner_of_a_browser_that_is_not_signed_in(client, copy):
    assert copies.own_person(client.get("/post/").wsgi_request) is None


def test_a_copy_has_its_own_code_and_staff_and_is_shorter_by_its_pace(railway):
    row = copies.make_copy(railway.line, railway.person("B"), pace=4)
    line = live.load(row.pk).line
    assert (line.spec.drill_of, line.code[:4]) == ("T1", "T1-D")
    assert [each.get("distance_m") for each in row.mapping["stations"]] == [None, 250, 250, 250]
    assert (line.settings.train_length_m, line.settings.overspeed_margin_s) == (30, 2)
    dispatchers = Person.objects.filter(role="dispatcher").values_list("number", flat=True)
    assert set(dispatchers) == {
        *("T1/dispatcher", "T1/dispatcher/2"),
        *(f"{line.code}/dispatcher", f"{line.code}/{copies.DEPUTY}"),
    }
    assert copies.make_copy(line, railway.person("B")).mapping["drill_of"] == "T1"
    assert [each.code for each in real_lines()] == ["T1"]


def test_a_copy_never_takes_a_code_that_is_in_use(railway, monkeypatch):
    drawn = iter([7, 7, 8])
    monkeypatch.setattr(copies.secrets, "randbelow", lambda _: next(drawn))
    made = [copies.make_copy(railway.line, railway.person("B")).code for _ in range(2)]
    assert made == ["T1-D000007", "T1-D000008"]


@pytest.mark.parametrize("running", [True, False])
def test_a_new_copy_is_supervised_only_if_supervision_runs(railway, running):
    if running:
        Presence.mark(None, [Presence.SUPERVISOR], railway.now)
    row = copies.make_copy(railway.line, railway.person("B"), clock=railway.clock)
    assert (Presence.SUPERVISOR in Presence.present(row.pk, railway.now)) is running


def test_a_failure_that_is_already_over_counts_only_for_what_began_before_it(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    railway.ok("dispatcher", "abandon_working", reason="误报")
    railway.ok("dispatcher/2", "countersign")
    moments = [railway.now + timedelta(seconds=each) for each in (-1, 1)]
    assert [copies.failure_on(railway.line_id, since=each) for each in moments] == [True, False]


def test_only_what_is_printed_from_a_copy_is_marked(client, copy, railway, monkeypatch):
    forms = []
    monkeypatch.setattr(pdf, "render", lambda form, _: forms.append(form) or b"")
    for line in (railway, Railway(copy.mapping)):
        client.get(f"/lines/{line.code}/forms/stations/A/blank-log.pdf", headers=line.headers("A"))
    assert [(each.drill, each.name.count("演练")) for each in forms] == [(False, 0), (True, 1)]
