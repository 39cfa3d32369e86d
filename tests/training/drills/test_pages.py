"""Drills in real service, where nobody holds a post without one."""

import re
import subprocess
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from block import models
from block.lines.in_use import lines_in_use
from block.log import live
from block.operations.purpose import check_database
from block.supervision import tasks
from block.training.demo import incident as demo_incident
from block.training.drills import copies, running, simulation, telephone
from block.training.drills.models import Drill
from block.web import health
from tests.railway import Railway, line_mapping
from tests.tickets.incident import night_line, restore, supervise
from tests.training.drills.practice import Practice
from tickets.check.codes import code_of, token_of
from tickets.models import RouteTicket

PLAN = {"first": "A", "last": "D", "trains": 2, "pace": 4, "minutes": 5, "post": "B"}


@pytest.fixture
def real(db):
    return Railway(start=timezone.now())


def signed_in(railway, post):
    client = Client(headers={"Accept-Language": "en"})
    client.force_login(railway.person(post))
    return client


def at_post(drill, post):
    """A browser that holds that post of the drill, and the query that names it."""
    client = signed_in(drill.real, post)
    screen = client.post(f"/drills/{drill.code}/", {"take": post}).url
    return client, screen[screen.index("?") :]


def text_of(pdf):
    return subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True).stdout.decode()


def said(drill, post):
    return {each.topic: each.words for each in telephone.heard_by(drill.scene, post)}


def ticketed(scene):
    return [move for move in scene.picture.moves.values() if move.ticket]


def test_the_form_as_it_comes_starts_a_marked_drill_at_ones_own_post(real):
    client = signed_in(real, "B")
    form = client.get("/drills/").context["form"]
    as_it_comes = {field.name: field.value() for field in form if field.value()}
    screen = client.post("/drills/", as_it_comes, follow=True)

    drill = Drill.objects.get()
    assert screen.request["PATH_INFO"] == f"/lines/{drill.line.code}/stations/B/"
    assert (drill.state, list(drill.seats)) == ("running", ["B"])
    assert "演练" in screen.text
    assert "data-drill" in screen.text
    assert "data-drill" not in client.get("/lines/T1/stations/B/").text


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"last": "A"}, "two stations or more"),
        ({"trains": 5}, "at most 4 trains"),
        ({"first": "C"}, "outside the zone"),
        ({"pace": "3"}, "valid choice"),
        ({"minutes": "x"}, "whole number"),
    ],
)
def test_a_plan_that_cannot_be_worked_is_refused_with_its_cause(real, change, cause):
    answer = signed_in(real, "B").post("/drills/", PLAN | change)
    assert (answer.status_code, Drill.objects.count()) == (422, 0)
    assert cause in answer.text


def test_a_post_has_one_holder_and_only_the_instructor_causes_trouble(real):
    drill = Practice(real, "A", "D", 2, 4, 5, seats=["B"])
    page, colleague = f"/drills/{drill.code}/", signed_in(real, "C")
    for asked in ({"take": "B"}, {"take": "reviewer"}, {"leave": "B"}, {"trouble": "stalled"}):
        assert colleague.post(page, asked).status_code == 409
    signed_in(real, "dispatcher").post(page, {"trouble": "stalled"})
    assert [each.kind for each in drill.world.troubles] == ["stalled"]

    stranger = signed_in(Railway(line_mapping(code="T2")), "B")
    for part in ("", "assessment/", "record.pdf", "replay/", "overlay/"):
        assert stranger.get(page + part).status_code == 403
    assert colleague.get(f"/lines/{drill.code}/stations/B/?as={drill.code}/B").status_code == 302


def test_a_drill_leaves_the_real_line_alone_and_its_tickets_are_unknown_there(real):
    before = live.load(real.line_id).row.head_hash
    drill = Practice(real, "A", "D", 2, 4, 5).play(until=ticketed)
    assert live.load(real.line_id).row.head_hash == before
    client, post = at_post(drill, "A")
    assert client.get(f"/lines/T1/stations/A/{post}").status_code == 403

    real.start({"1102": ("A", "up")}).ticket("1102", "A", "B")
    assert RouteTicket.objects.get(line=real.line_id).record_number == "201"
    ticket = RouteTicket.objects.filter(line=drill.line_id).earliest("pk")
    seen = {"train": ticket.train, "station": ticket.from_station, "to": ticket.to_station}
    check = f"/lines/{drill.code}/check/{post}"
    assert "演练" in client.post(check, seen | {"code": code_of(ticket)}).text
    for query, code in ((f"?t={token_of(ticket)}", ""), ("", code_of(ticket))):
        verdict = client.post(f"/lines/T1/check/{query}", seen | {"code": code}).context["verdict"]
        assert verdict.key == "unknown"


def test_a_drills_tickets_and_forms_are_marked(real):
    drill = Practice(real, "A", "D", 2, 4, 5).play(until=ticketed)
    client, post = at_post(drill, "dispatcher")
    listing = client.get(f"/lines/{drill.code}/forms/{post}").text
    assert "drill-band" in listing
    ticket = RouteTicket.objects.filter(line=drill.line_id).earliest("pk")
    short = ("workings/1/orders.pdf", "stations/A/log.pdf", "stations/A/blank-tickets.pdf")
    forms = [f"/lines/{drill.code}/forms/{name}" for name in short]
    for address in (*forms, f"/api/v1/tickets/{ticket.id}.pdf"):
        assert "演练" in text_of(client.get(address + post).content), address


def test_a_real_failure_halts_every_screen_at_once_and_bars_new_drills(real):
    drill = Practice(real, "A", "D", 2, 4, 5).play(until=ticketed)
    screens = [at_post(drill, post) for post in ("B", "dispatcher", "C/platform", "driver")]
    overlay = f"/drills/{drill.code}/overlay/"
    assert not any("data-halt" in client.get(overlay + post).text for client, post in screens)

    real.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    for client, post in screens:
        halt = client.get(overlay + post).text
        assert 'data-halt="failure"' in halt
        assert 'href="/post/"' in halt
    assert screens[0][0].get("/post/").url == "/lines/T1/stations/B/"
    seq = live.load(drill.line_id).seq
    assert (drill.play().drill.state, live.load(drill.line_id).seq) == ("interrupted", seq)
    assert "No drill starts" in screens[0][0].post("/drills/", PLAN).text
    assert Drill.objects.count() == 1


def test_a_drill_that_nobody_attends_ends_and_is_no_longer_swept(real, settings):
    real.wait(-3600)
    drill = Practice(real, "A", "D", 2, 4, 30, seats=["B"])
    assert lines_in_use(drill.now).count() == 2
    drill.now += simulation.UNWATCHED + timedelta(seconds=1)
    assert drill.play(most=1).drill.state == "abandoned"

    tasks.sweep()
    assert not models.Presence.objects.filter(line=drill.line_id).exists()
    assert health.services()["supervision"]
    settings.DEMO = True
    assert [line["code"] for line in Client().get("/").context["lines"]] == ["T1"]


def test_a_copy_does_not_make_a_services_database_a_demos(real):
    copies.make_copy(real.line, real.person("B"))
    real.person("dispatcher/2").delete()
    assert check_database() is None


def test_the_demo_gives_up_its_incident_to_start_a_drill(real, settings):
    settings.DEMO = True
    real.start({"801": ("A", "up")})
    screen = Client().post("/demo/T1/drill/", {"watch": ""}, follow=True)
    assert "/console/" in screen.request["PATH_INFO"]
    assert "演练" in screen.text
    assert (real.picture.workings, Drill.objects.get().state) == ({}, "running")


def test_the_demo_gives_up_an_incident_in_any_state(db, settings):
    settings.DEMO = True
    trains = {"801": ("A", "up"), "802": ("D", "down"), "804": ("A", "down"), "806": ("B", "down")}
    real = Railway(night_line(), timezone.now()).start(trains)
    real.depart("801", "A", "B")
    real.run("802", "D", "C", seconds=1)
    real.ok("dispatcher", "close_place", place="platform:A:down", order_number="2", reason="故障")
    real.ok("dispatcher", "order_rescue", train="806", failed_train="804", order_number="3")
    real.ok("B", "report_departure", train="806")
    real.ok("dispatcher", "report_coupled", train="806")
    real.ok("dispatcher", "report_on_track", place="section:B:C:up", reason="有人")
    people = {"leader": "王", "leader_grade": "station_master", "second": "李"}
    real.ok("D", "open_route_sheet", platform="up", to="Z1", **people)
    supervise(real, "doubt_picture", cause="server", since=real.now)
    assert Client().post("/demo/T1/drill/", {"watch": ""}).status_code == 302
    assert (real.picture.workings, real.picture.roll) == ({}, {})


def test_the_demos_incident_starts_after_a_restore_and_clear_of_a_closure(real):
    real.start({})
    real.ok("dispatcher", "close_place", place="section:B:C:up", order_number="2", reason="断轨")
    real.ok("dispatcher", "end_block", order_number="3")
    real.ok("dispatcher", "restore_signalling", staying=["section:B:C:up"])
    restore(real)
    demo_incident.prepare(real.line_id)
    first, second = demo_incident.pair(live.load(real.line_id))
    real.ticket(demo_incident.UP_TRAIN, first, second)


def test_a_trainee_works_from_the_telephone_and_is_assessed_on_each_mistake(real):
    drill = Practice(real, "A", "C", 1, 4, 5, seats=["B"])

    def until_told(topic):
        drill.play(until=lambda scene: topic in said(drill, "B"))
        return said(drill, "B")[topic]

    until_told("platform:B:up")
    drill.ok("B", "report_platforms", up=None, down=None)
    order_number = re.search(r"\d+", until_told("order"))[0]
    drill.ok("B", "acknowledge_order", order_number=order_number)
    assert "1102" in until_told("request")
    drill.wait(7)
    drill.ok("B", "approve_block", train="1102")
    drill.play(until=lambda scene: scene.picture.moves[1].step == "running")
    assert "in" not in said(drill, "B")
    drill.wait(30)
    drill.ok("B", "report_arrival", train="1102")
    drill.ok("B", "request_block", train="1102", to="C")
    assert "301" in until_told("consent")
    assert drill.send("B", "read_back", train="1102", record_number="310").refusal
    running.end(drill.drill, Drill.State.STOPPED, drill.now)

    client = signed_in(real, "B")
    page = client.get(f"/drills/{drill.code}/assessment/")
    own, *others = page.context["posts"]
    assert (own.people[-1], len(own.refused)) == ("学员", 1)
    assert ["Request to approval", "1", "7 s", "7 s"] in [row.cells for row in own.times]
    assert [row.cells[1] for row in own.missed] == ["Reported train 1102 in before it had arrived."]
    assert not any(post.is_trainee or post.refused for post in others)
    assert "divided by 4" in page.text
    assert client.get(f"/drills/{drill.code}/replay/", follow=True).status_code == 200
    record = text_of(client.get(f"/drills/{drill.code}/record.pdf").content)
    assert "演练记录" in record
    assert "学员" in record
    assert "310" in record


def test_a_trainee_dispatcher_hears_the_count_and_where_each_train_stopped(real):
    drill = Practice(real, "A", "D", 3, 4, 5, seats=["dispatcher"], troubles=["missing_train"])
    drill.play(until=lambda scene: scene.world.ticks == 2)
    assert "3" in said(drill, "dispatcher")["failure"]
    drill.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=3)
    assert len(telephone.heard_by(drill.scene, "dispatcher")) == 3
    drill.play(until=lambda scene: len(scene.picture.reports) == 4)
    assert len(telephone.heard_by(drill.scene, "dispatcher")) == 4
    assert drill.picture.trains == {}


def test_a_trainees_dead_tablet_goes_dark_while_the_dispatcher_works_the_station(real):
    drill = Practice(real, "A", "C", 1, 4, 5)
    drill.play(until=lambda scene: scene.phase == "in_force")
    client, post = at_post(drill, "B")
    running.inject(drill.drill, "dead_tablet")
    drill.play(until=lambda scene: scene.is_by_telephone("B"))
    assert 'data-halt="dead"' in client.get(f"/drills/{drill.code}/overlay/{post}").text
    drill.play(until=lambda scene: not scene.is_dead("B"))
    (approval, *_) = drill.records("block_approved")
    assert (approval["by"]["role"], approval["by"]["station"]) == ("dispatcher", "B")
    assert drill.scene.is_by_telephone("B")
