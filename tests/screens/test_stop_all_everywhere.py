"""Stop-all is on every page that a post can open, and stops the line that its label names."""

import html
import json
import re
from uuid import uuid4

import pytest
from django.test import Client

from block.log import live
from block.models import Person
from tests.identity.test_every_route import ROWS, world  # noqa: F401
from tests.web.url_table import pages, route_of

pytestmark = pytest.mark.usefixtures("world")

POSTS = ["T1/dispatcher", "T1/D", "T1/D/platform"]
NOT_FOR_THESE_POSTS = ("setup/", "demo/", "first-administrator/", "lines/<str:code>/driver/")
STOP_ALL = re.compile(
    r'<div id="stop-all"[^>]*><form data-command="([^"]+)"[^>]*><button[^>]*>([^<]+)'
)


def signed_in(number):
    client = Client(headers={"Accept-Language": "en"})
    client.force_login(Person.objects.get(number=number))
    return client


def stop_all_on(response):
    """Its label, its line and its command, or None."""
    page = response.content.decode()
    if found := STOP_ALL.search(page):
        line = re.search(r'data-api="/api/v1/lines/([^"]+)"', page)[1]
        return found[2], line, json.loads(html.unescape(found[1]))
    return None


def start_a_drill(client):
    """Gives the address of its page."""
    form = client.get("/drills/").context["form"]
    usual = {field.name: field.value() for field in form if field.value() is not None}
    return client.post("/drills/", {**usual, "post": "", "lobby": ""}).url


def training_pages(client):
    """On T2, which has no failure to keep them from starting."""
    drill = start_a_drill(client)
    yield client.get(drill)
    client.post(drill, {"stop": ""})
    yield client.get(f"{drill}assessment/")
    exercise = client.post("/instrument/", {"exercise": "64d-train-returns"}).url
    yield client.get(exercise)
    console = client.post(exercise, {"post": "dispatcher"}).url
    copy, codes = (
        exercise.split("/")[2],
        [each[0] for each in client.get(exercise).context["posts"]],
    )
    failure = {"do": "declare_failure", "from": codes[0], "to": codes[1], "trains_expected": 0}
    assert send(client, copy, failure, console.partition("?")[2])["ok"]
    yield client.get(client.post(exercise, {"post": codes[0]}).url)


def send(client, line, command, query=""):
    address = f"/api/v1/lines/{line}/commands?{query}"
    return client.post(address, {**command, "id": str(uuid4())}, "application/json").json()


def test_every_page_that_a_post_can_open_has_stop_all(world):  # noqa: F811
    addresses = [row.format_map(world) for method, row, _ in ROWS if method == "GET"]
    addresses = [each for each in addresses if route_of(each) in pages()]
    opened = [client.get(each) for client in map(signed_in, POSTS) for each in addresses]
    opened += training_pages(signed_in("T2/dispatcher"))
    shown = [each for each in opened if each.status_code != 302]

    assert {403, 404} < {each.status_code for each in shown}
    assert [each.request["PATH_INFO"] for each in shown if not stop_all_on(each)] == []
    seen = {route_of(each.request["PATH_INFO"]) for each in shown if each.status_code == 200}
    # Outside the demo, the first page only leads on to the post.
    assert {each for each in pages() - seen if not each.startswith(NOT_FOR_THESE_POSTS)} == {""}


@pytest.mark.parametrize("post", POSTS)
def test_a_page_about_another_line_stops_the_posts_own(post):
    client = signed_in(post)
    label, line, command = stop_all_on(client.get("/lines/T2/console/"))
    assert (label, line) == ("Stop all", "T1")
    assert send(client, line, command)["ok"]
    assert live.load(Person.objects.get(number=post).line_id).picture.workings[1].stopped


def test_among_drills_the_button_says_which_line_it_stops():
    *about_training, panel = map(stop_all_on, training_pages(signed_in("T2/dispatcher")))
    assert {each[:2] for each in about_training} == {("Stop all (real line)", "T2")}
    assert panel[0] == "Stop all (drill)"
    assert panel[1] not in ("T1", "T2")


@pytest.mark.parametrize("post", ["T1/driver", "T1/reviewer"])
def test_those_who_may_not_stop_the_zone_are_not_offered_it(post):
    for address in ("/post/", "/hand-signals/"):
        assert stop_all_on(signed_in(post).get(address, follow=True)) is None
