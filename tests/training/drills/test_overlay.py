"""What lies over a drill's screens, and who may reach a drill."""

import re
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from block.lines.in_use import lines_in_use
from block.models import Person
from block.printing import pdf
from block.training.drills import copies, running
from block.training.drills.models import Drill
from tests.railway import Railway, line_mapping
from tests.training.drills.practice import Practice


@pytest.fixture
def drill(db):
    real = Railway(line_mapping("AB"), timezone.now())
    return Practice(real, "A", "B", 1, 4, 5, seats=["B"])


def browser_of(person):
    client = Client(headers={"Accept-Language": "en"})
    client.force_login(person)
    return client


def overlay_at(drill, post, person=None):
    """Gives a function that fetches what lies over that post's screen."""
    client = browser_of(person or drill.real.person("B"))
    session = client.session
    session["held_posts"] = [number := f"{drill.code}/{post}"]
    session.save()
    return lambda more="": client.get(f"/drills/{drill.code}/overlay/?as={number}{more}").text


def halt(markup):
    return "".join(re.findall(r'data-halt="(\w+)"', markup))


def declare(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)


def test_the_telephone_says_who_works_the_post(drill):
    drill.play(until=lambda scene: scene.phase == "preparing")
    own = overlay_at(drill, "B")
    assert 'data-topic="platform:B:up"' in own()
    assert (halt(own()), "stands still" in own()) == ("", False)
    assert "A simulated colleague works this post" in overlay_at(drill, "A")()
    assert "You watch" in overlay_at(drill, copies.DEPUTY)()
    drill.ok("dispatcher", "take_station", station="B", officer="学员")
    assert "The dispatcher works your station" in own()


def test_an_open_screen_keeps_a_drill_alive_and_tells_of_a_standstill(drill):
    long_ago = timezone.now() - timedelta(minutes=5)
    Drill.objects.update(seen_at=long_ago, stepped_at=long_ago)
    assert "stands still" in overlay_at(drill, "B")()
    assert drill.drill.seen_at > long_ago


def test_a_dead_tablet_is_covered(drill):
    drill.play(until=lambda scene: scene.phase == "preparing")
    running.unseat(drill.drill, "B")
    running.inject(drill.drill, "dead_tablet")
    drill.play(until=lambda scene: scene.is_dead("A") or scene.is_dead("B"))
    Drill.objects.update(stepped_at=timezone.now())
    assert sorted(halt(overlay_at(drill, post)()) for post in "AB") == ["", "dead"]


def test_an_ended_drill_covers_only_its_working_screens(drill):
    running.end(drill.drill, Drill.State.STOPPED, drill.now)
    overlay = overlay_at(drill, "B")
    assert (halt(overlay("&working")), overlay().strip()) == ("over", "")


def test_each_drill_has_its_own_overlay(drill):
    later = Practice(drill.real, "A", "B", 1, 4, 5)
    running.end(later.drill, Drill.State.STOPPED, later.now)
    assert [halt(overlay_at(each, "B")("&working")) for each in (drill, later)] == ["", "over"]


def test_exercises_never_push_a_drill_out_of_supervision(drill, monkeypatch):
    monkeypatch.setattr(copies, "SWEPT_EXERCISES", 0)
    copies.retire_old_exercises(drill.now)
    assert drill.code in [each.code for each in lines_in_use(drill.now)]


def test_only_a_failure_on_the_copied_line_or_ones_own_halts_a_drill(drill):
    other = Railway(line_mapping("AB", "T2"))
    declare(other)
    everywhere = Person.objects.create(number="9", name="审", role="reviewer")
    people = (drill.real.person("B"), everywhere, other.person("B"))
    overlays = [overlay_at(drill, "B", person) for person in people]
    assert [halt(each()) for each in overlays] == ["", "", "failure"]
    declare(drill.real)
    assert [halt(each()) for each in overlays] == ["failure"] * 3


def test_a_drill_is_for_its_own_lines_staff_and_a_real_line_has_no_overlay(drill):
    other = Railway(line_mapping("AB", "T2"))
    everywhere = Person.objects.create(number="9", name="审", role="reviewer")
    people = (drill.real.person("A"), everywhere, other.person("A"), drill.person("A"))
    own, reviewer, stranger, _ = browsers = [browser_of(each) for each in people]
    pages = [each.get(f"/drills/{drill.code}/").status_code for each in browsers]
    assert pages == [200, 200, 403, 403]
    listed = [drill.code in each.get("/drills/").text for each in (own, reviewer, stranger)]
    assert listed == [True, True, False]
    assert own.get("/drills/T1/overlay/").status_code == own.get("/drills/T1/").status_code == 404


def test_a_drills_record_is_marked_once(drill, monkeypatch):
    forms = []
    monkeypatch.setattr(pdf, "render", lambda form, _: forms.append(form) or b"")
    drill.play(until=lambda scene: scene.phase == "preparing")
    running.end(drill.drill, Drill.State.STOPPED, drill.now)
    browser_of(drill.real.person("B")).get(f"/drills/{drill.code}/record.pdf")
    assert [(each.drill, each.name.count("演练")) for each in forms] == [(True, 1)]
