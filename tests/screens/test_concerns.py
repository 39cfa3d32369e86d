"""A view that the server does not draw again would have been drawn the same."""

import re
from collections import Counter

import pytest
from django.test import Client
from django.utils import timezone

from block.identity import demo_staff
from block.log import changes, live, visibility
from block.models import Person
from block.rules.spacing import PLACES_BEYOND
from block.screens.sign_in import address_of
from block.training.rehearsal.player import play
from block.training.rehearsal.scenario import SHIPPED, read_scenario
from block.training.rehearsal.scratch import scratch_line
from block.web.sockets import views
from tests.bench.traffic import Traffic, opening, ring
from tests.railway import START, Railway

STAMP = re.compile(r'data-(seq|at|drawn)="[^"]*"')
SCENARIOS = (
    *("branch", "demo-incident", "depot", "drivers-phone", "hand-cranked-route", "opposing-trains"),
    *("people-on-track", "rescue", "reverse-running", "single-track", "speed-restriction"),
)


@pytest.fixture(autouse=True)
def clock_stands_still(monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda: START)


def subscribe(person):
    client = Client()
    client.force_login(person)
    name = re.search(r'data-view="([^"]*)"', client.get(address_of(person)).text)[1]
    cookie = "; ".join(f"{each.key}={each.value}" for each in client.cookies.values())
    headers = [(b"host", b"testserver"), (b"cookie", cookie.encode())]
    return views.find({"headers": headers}, name).view


class Watch:
    """Follows the log as a web process does, and draws also what that would skip."""

    def __init__(self, line_id, people):
        self.state, self.skipped = live.load(line_id), Counter()
        self.views = {person: subscribe(person) for person in people}
        self.shown = {}

    def drawn(self, person):
        return STAMP.sub("", self.views[person].draw(self.state)).splitlines()

    def before_a_command(self):
        self.shown = {p: self.shown.get(p) or self.drawn(p) for p in self.views}

    def after_a_command(self):
        made = []
        for _seq, text in visibility.stored_records(self.state.line_id, self.state.seq):
            made.append(changes.after(self.state, text))
            self.state = made[-1].after
        assert self.state.picture == live.load(self.state.line_id).picture
        for person, shown in list(self.shown.items()):
            view = self.views[person]
            if any(c.step is None or view.is_changed_by(c.before, c.step) for c in made):
                del self.shown[person]
            elif made:
                self.skipped[person.role] += 1
                assert self.drawn(person) == shown, (person.number, text)


@pytest.mark.parametrize("spacing", PLACES_BEYOND)
def test_round_a_busy_line(db, spacing):
    line = ring("L1", 10)
    line["rules"]["spacing"] = spacing
    railway, traffic = Railway(line), Traffic(line, 3)
    for post, command in opening(line, 3):
        railway.ok(post, command.pop("do"), **command)
    driver = railway.person("driver")
    railway.ok("driver", "take_train", train="102")
    railway.ok("dispatcher", "confirm_driver", train="102", driver=driver.number)
    posts = [f"S0{n}{phone}" for n in range(2, 8) for phone in ("", "/platform")]
    watch = Watch(railway.line_id, map(railway.person, [*posts, "driver", "dispatcher"]))

    for _ in range(24):
        post, _other, command = traffic.next()
        fields = dict(command)
        watch.before_a_command()
        traffic.answered(command, railway.ok(post, fields.pop("do"), **fields))
        watch.after_a_command()

    assert set(watch.skipped) == {"station", "platform", "driver"}


@pytest.mark.parametrize("name", SCENARIOS)
def test_through_a_scenario(db, name):
    scenario = read_scenario(SHIPPED / f"{name}.yaml")
    with scratch_line(scenario) as line_id:
        line = live.load(line_id).line
        used = {step.post for step in scenario.steps} & set(line.stations)
        posts = ["driver", *(f"{code}{phone}" for code in used for phone in ("", "/platform"))]
        numbers = [demo_staff.staff_number(line.code, post) for post in posts]
        watch = Watch(line_id, Person.objects.filter(number__in=numbers))
        for _outcome in play(scenario, line_id):
            watch.after_a_command()
            if watch.state.picture.moves or (
                watch.state.picture.trains and not watch.state.picture.orders
            ):
                watch.before_a_command()

    assert watch.skipped
