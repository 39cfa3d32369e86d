"""Who is put in doubt after an outage. No worker runs here: the write path finds it by itself."""

from dataclasses import replace
from importlib import import_module

import pytest
from django.apps import apps
from django.db import connection

from block import models
from block.log import contact, live
from block.models import Contact
from block.supervision import out_of_touch, tasks
from tests.railway import Railway, line_mapping

SERVER = Contact.SERVER


class Machine:
    """The server's own clocks, and those who are heard while they run."""

    def __init__(self, railway):
        self.railway = railway
        self.moment = contact.Moment(railway.now.timestamp(), "first boot", 1000)

    def hear(self, *who):
        out_of_touch.heard([(self.railway.line_id, each) for each in who])

    def run(self, seconds, hearing=()):
        """`hearing` are heard all through that time."""
        step = 2 if hearing else seconds
        for _ in range(seconds // step):
            self.railway.wait(step)
            self.set(wall_s=self.moment.wall_s + step, uptime_s=self.moment.uptime_s + step)
            self.hear(*hearing)

    def set(self, **clocks):
        self.moment = replace(self.moment, **clocks)


@pytest.fixture
def machine(railway, monkeypatch):
    """The server and the tablets of A, B and C have just been heard. D has never had a screen."""
    machine = Machine(railway)
    monkeypatch.setattr(contact, "now", lambda: machine.moment)
    machine.hear(SERVER, *"ABC")
    return machine


@pytest.fixture
def working(railway, machine):
    railway.start({"101": ("A", "up"), "103": ("C", "up")})
    machine.run(2, [SERVER, *"ABC"])
    return railway


def doubts(railway):
    picture = out_of_touch.current(railway.line_id).picture
    return {code: doubt.cause for code, doubt in picture.doubts.items()}


def request(railway, train="101", sender="A", receiver="B"):
    return railway.send(sender, "request_block", train=train, to=receiver).refusal


def test_the_first_command_of_a_neighbour_is_refused_while_the_tablet_is_still_away(
    working, machine
):
    left_at = working.now
    machine.run(60, [SERVER, "A", "C"])
    assert doubts(working) == {}
    machine.run(2, [SERVER, "A", "C"])

    assert request(working) == "picture_in_doubt"
    assert request(working, "103", "C", "D") is None
    assert doubts(working) == {"B": "tablet"}
    assert working.picture.doubts["B"].since == left_at


def test_a_tablet_that_comes_back_before_any_command_is_still_in_doubt(working, machine):
    machine.run(62, [SERVER, "A", "C"])
    machine.hear("B")

    assert list(working.picture.doubts) == ["B"]
    working.ok("B", "confirm_unchanged")
    machine.run(120, [SERVER, *"ABC"])
    assert request(working) is None


def test_short_absences_do_not_add_up(working, machine):
    for _ in range(3):
        machine.run(50, [SERVER, "A", "C"])
        machine.hear("B")

    assert doubts(working) == {}


@pytest.mark.parametrize("first", ["a command", "the web process", "the sweep"])
def test_after_the_servers_outage_every_station_is_in_doubt_once(working, machine, first):
    machine.run(61)
    if first == "the web process":
        out_of_touch.server_heard()
    elif first == "the sweep":
        tasks.sweep()
    assert bool(working.picture.doubts) == (first != "a command")

    assert request(working, "103", "C", "D") == "picture_in_doubt"
    assert doubts(working) == dict.fromkeys("ABCD", "server")
    for code in "ABCD":
        working.ok(code, "confirm_unchanged")
    assert request(working) is None
    assert models.Event.objects.filter(type="picture_doubted").count() == 1


def test_an_answer_that_was_held_up_by_an_outage_does_not_cover_it(working, machine, monkeypatch):
    machine.run(62, [SERVER, "A", "C"])
    machine.hear("B")
    load = live.load

    def after_a_long_wait(line_id, *, lock):
        machine.run(300)
        return load(line_id, lock=lock)

    with monkeypatch.context() as patch:
        patch.setattr(live, "load", after_a_long_wait)
        working.ok("B", "confirm_unchanged")

    assert doubts(working) == dict.fromkeys("ABCD", "server")


def test_a_tablet_that_stays_away_after_an_answer_is_missed_again(working, machine):
    machine.run(62, [SERVER, "A", "C"])
    working.ok("B", "confirm_unchanged")

    machine.run(60, [SERVER, "A", "C"])
    assert doubts(working) == {}
    machine.run(2, [SERVER, "A", "C"])
    assert doubts(working) == {"B": "tablet"}


def test_a_tablet_that_died_before_the_working_is_missed_once_counting_from_its_start(
    railway, machine
):
    machine.run(100, [SERVER, "A", "C"])
    railway.start({"101": ("A", "up")})
    machine.run(60, [SERVER, "A", "C"])
    assert doubts(railway) == {}
    machine.run(2, [SERVER, "A", "C"])
    assert doubts(railway) == {"B": "tablet"}

    railway.ok("B", "confirm_unchanged")
    machine.run(120, [SERVER, "A", "C"])
    assert doubts(railway) == {}


def test_an_outage_before_the_working_is_none(railway, machine):
    machine.run(3600)

    assert request(railway.start({"101": ("A", "up")})) is None


def test_a_station_worked_by_telephone_misses_the_server_but_no_tablet(working, machine):
    working.ok("dispatcher", "take_station", station="B", officer="李四")
    machine.run(120, [SERVER, "A", "C"])
    assert doubts(working) == {}

    machine.run(61)
    assert doubts(working)["B"] == "server"


def test_the_tablet_counts_again_from_when_the_station_signs_on(working, machine):
    working.ok("dispatcher", "take_station", station="B", officer="李四")
    machine.run(120, [SERVER, "A", "C"])
    working.ok("B", "sign_on")
    assert doubts(working) == {}

    machine.run(62, [SERVER, "A", "C"])
    assert doubts(working) == {"B": "tablet"}


def test_a_change_of_shift_does_not_excuse_an_absence(working, machine):
    machine.run(40, [SERVER, "A", "C"])
    working.ok("B/2", "sign_on")
    machine.run(22, [SERVER, "A", "C"])

    assert doubts(working) == {"B": "tablet"}


@pytest.mark.parametrize(
    ("wall_s", "uptime_s", "boot", "is_outage"),
    [
        pytest.param(-300, 1, "first boot", False, id="set back"),
        pytest.param(0, 300, "first boot", True, id="set back during an outage"),
        pytest.param(300, 1, "first boot", True, id="a paused machine"),
        pytest.param(30, -990, "second boot", False, id="a quick reboot"),
        pytest.param(-3600, -990, "second boot", True, id="a reboot with a wrong clock"),
    ],
)
def test_clocks_that_step(working, machine, wall_s, uptime_s, boot, is_outage):
    before = machine.moment
    machine.set(wall_s=before.wall_s + wall_s, uptime_s=before.uptime_s + uptime_s, boot=boot)

    assert bool(doubts(working)) == is_outage


@pytest.mark.parametrize(
    ("stopped_s", "found"), [(30, {"B": "tablet"}), (90, dict.fromkeys("ABCD", "server"))]
)
def test_an_upgrade_knows_who_was_connected_before_it(working, machine, stopped_s, found):
    Contact.objects.all().delete()
    models.Presence.mark(working.line_id, ["A", "B", "dispatcher"], working.now)
    machine.run(stopped_s)

    migration = import_module("block.migrations.0007_contacts_from_presence")
    migration.from_presence(apps, connection.schema_editor())
    machine.run(40, [SERVER, "A"])

    assert doubts(working) == found


def test_the_waits_of_a_hand_moved_clock_are_no_outage(working):
    working.wait(3600)

    assert request(working) is None


def test_a_drill_is_never_out_of_touch(machine):
    drill = Railway(line_mapping(code="T1-D1") | {"drill_of": "T1"}).start({"101": ("A", "up")})
    out_of_touch.heard([(drill.line_id, "B")])
    machine.run(600)

    assert request(drill) is None


@pytest.mark.parametrize(
    ("post", "credential", "query", "counts"),
    [
        pytest.param("B", "session", "?screen=current", True, id="a second tablet"),
        pytest.param("B", "session", "", True, id="a page from before an upgrade"),
        pytest.param("B", "session", "?screen=open", False, id="a tablet that hears nothing"),
        pytest.param("B", "token", "", False, id="a program"),
        pytest.param("B/platform", "session", "?screen=current", False, id="the platform's phone"),
    ],
)
def test_whose_asking_for_the_pulse_keeps_a_station_in_touch(
    working, machine, client, post, credential, query, counts
):
    headers = working.headers(post) if credential == "token" else {}
    client.force_login(working.person(post))
    for _ in range(2):
        machine.run(40, [SERVER, "A", "C"])
        assert client.get(f"{working.api}/pulse{query}", headers=headers).status_code == 200

    state = client.get(f"{working.api}/state", headers=working.headers("A")).json()
    assert list(state["doubts"]) == ([] if counts else ["B"])
