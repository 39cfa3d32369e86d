"""A feeder's lists, from the token and the route to the console."""

from datetime import timedelta
from io import BytesIO

import pytest
from django.urls import reverse
from django.utils import timezone

from block.identity import allowance, demo_staff, feeders
from block.log import known_trains, live, write
from block.models import Event, Feeder, Line, Person
from block.rules.line import Line as Topology
from block.training.demo import example_feeder
from tests.railway import Railway, line_mapping
from tests.screens.pages import Screen

B = {"train": "7701", "place": "platform:B:up"}


@pytest.fixture
def railway(db, monkeypatch):
    monkeypatch.setattr(allowance, "lists", allowance.Allowance(lambda: 0, (10, 1)))
    railway = Railway(start=timezone.now())
    monkeypatch.setattr(timezone, "now", railway.clock)
    monkeypatch.setattr(write.heed_known_trains, "__defaults__", (railway.clock,))
    return railway


@pytest.fixture
def token(railway):
    return feeders.issue(None, Line.objects.get(), "ATS")


@pytest.fixture
def post(client, token):
    def post_list(*trains, line="T1", secret=token, **more):
        address, body = f"/api/v1/lines/{line}/known-trains", {"trains": trains, **more}
        headers = {"Authorization": f"Bearer {secret}"}
        return client.post(address, body, "application/json", headers=headers)

    return post_list


def declare(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=1)
    return {entry.number: entry.sighting for entry in railway.picture.roll.values()}


def test_lists_are_no_events_and_lock_no_line_until_they_tell_something(railway, post, monkeypatch):
    count, locks, load = Event.objects.count(), [], live.load
    assert post(B).json() == {"ok": True, "taken": 1, "faults": []}
    assert Event.objects.count() == count
    assert list(declare(railway)) == ["7701"]

    monkeypatch.setattr(
        live, "load", lambda key, lock=False: locks.append(lock) or load(key, lock=lock)
    )
    post(B)
    assert not any(locks)
    post(B, {"train": "7702"})
    assert any(locks)
    assert len(railway.picture.roll) == 2


def test_a_bad_row_loses_no_other_train(railway, post):
    odd = [{"train": "\0"}, None, {"train": 2, "place": "G17"}, {"train": "3", "place": []}]
    answer = post(*odd, B | {"age_s": -5}).json()
    faults = ["0.train", "1.train", "2.place", "3.place", "4.age_s"]
    assert [each["field"].removeprefix("trains.") for each in answer["faults"]] == faults
    assert sorted(declare(railway)) == ["2", "3", "7701"]


def test_what_is_not_a_list_or_not_for_this_line_is_refused(railway, post):
    Railway(line_mapping(code="T2"))
    assert post(gone="1").json()["field"] == "gone"
    assert post(*[B] * 501).json()["field"] == "trains"
    assert [post(B, line=code).status_code for code in ("T2", "T9")] == [403, 403]
    assert [post().status_code for _ in range(9)] == [200] * 8 + [429]


def test_a_blinded_or_late_list_wipes_nothing(railway, post):
    post(B, {"train": "2", "place": "platform:A:up"}, {"train": "3", "place": "platform:A:down"})
    railway.wait(10)
    post({"train": "2", "place": "platform:D:up", "age_s": 60}, gone=["3"])
    railway.wait(7200)
    post()
    roll = declare(railway)
    assert {key: (each.place, each.age_s) for key, each in roll.items()} == {
        "7701": ("platform:B:up", 7210),
        "2": ("platform:A:up", 7210),
    }


def test_a_train_that_good_lists_leave_out_is_forgotten_in_the_end(railway, post):
    post(B)
    for _ in range(2):
        railway.wait(known_trains.KEPT.total_seconds() + 1)
        post({"train": "2", "place": "platform:D:up"})
    assert declare(railway) == {}


def test_a_list_that_is_stored_and_not_yet_heeded_still_stops_the_order(railway, token):
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    seen = known_trains.Seen("1", None, railway.now, railway.now)
    known_trains.store(Feeder.objects.get().pk, [seen], (), 0, railway.now)
    answer = railway.send("dispatcher", "start_block", order_number="1")
    assert answer.details == {"trains": ["1"]}


def test_another_line_such_as_a_drills_copy_sees_no_list(railway, post):
    post(B)
    assert declare(Railway(line_mapping(code="T2"))) == {}


def test_the_console_shows_source_place_and_age_and_a_station_nothing(railway, post, get):
    post(B | {"age_s": 300}, {"train": "7702", "place": "<i>G17"}, age_s=400)
    declare(railway)
    console = Screen(railway.person("dispatcher"))
    page = console.look()
    for words in ("ATS last saw it", "乙站 up platform", "5 min", "<i>G17", "Old position"):
        assert words in page.text
    assert " selected" not in console.client.get(f"{console.address}?dialog=roll&train=1").text
    shown = [get("B", "state").text, get("B", "events").text]
    shown.append(Screen(railway.person("B")).look().text)
    assert not any(word in text for text in shown for word in ('"7701"', " 7701", "ATS", "G17"))

    [confirm] = [each for each in page.commands if each.get("train") == "7701"]
    railway.ok("dispatcher", confirm.pop("do"), **confirm)
    assert [entry.number for entry in railway.picture.roll.values()] == ["7702"]


def test_an_administrator_issues_watches_and_revokes_for_their_own_line(client, railway, post):
    other = Railway(line_mapping(code="T2"))
    client.force_login(
        Person.objects.create(number="9", name="管", role="admin", line_id=railway.line_id)
    )
    assert "error" in client.post("/setup/feeders/", {"line": other.code, "name": "X"}).context
    secret = client.post("/setup/feeders/", {"line": "T1", "name": "CTC"}).context["secret"]

    def failing():
        checks = client.get(
            reverse("readiness", args=["T1"]), headers={"Accept-Language": "en"}
        ).context["failed"]
        return [each.title for each in checks if "CTC" in each.title]

    assert failing() == ["Known trains from CTC: no contact yet"]
    post(B, secret=secret)
    assert failing() == []
    railway.now += timedelta(minutes=3)
    assert "last contact at" in failing()[0]
    client.post(f"/setup/feeders/{Feeder.objects.get(name='CTC').pk}/revoke/")
    assert post(B, secret=secret).status_code == 401


def test_the_example_feeder_posts_a_file(railway, client, token, tmp_path, monkeypatch, capsys):
    def through_the_client(request, timeout):
        headers = dict(request.header_items())
        response = client.post(request.selector, request.data, "application/json", headers=headers)
        return BytesIO(response.content)

    monkeypatch.setattr(example_feeder, "urlopen", through_the_client)
    file = tmp_path / "trains.csv"
    assert not example_feeder.post("http://testserver", "T1", token, file)
    file.write_text("train,place,age_s,gone\n0801,platform:A:up,4\n2,G17,x\n3,,,yes\n")
    assert example_feeder.post("http://testserver", "T1", token, file)
    assert "trains.1.place" in capsys.readouterr().err
    assert sorted(declare(railway)) == ["0801", "2"]


def test_the_demo_shows_a_list_and_leaves_none_behind(db, client, settings, tmp_path):
    settings.DEMO, settings.DATA_DIR = True, tmp_path
    demo_staff.seed(Topology.from_mapping(line_mapping()), tmp_path / "tokens.json")
    assert "/demo/T1/known-trains/" in client.get("/").text
    page = client.post("/demo/T1/known-trains/", follow=True).text
    assert all(f'data-roll="{train}"' in page for train in ("3105", "2218", "3107"))
    assert not Feeder.objects.exists()
