from io import BytesIO
from urllib.parse import urlencode
from uuid import uuid4

import pytest
from django.urls import reverse
from pypdf import PdfReader

from block.rules.commands import as_mapping
from block.training.rehearsal.scenario import SHIPPED, read_scenario
from block.training.semiauto.exercises import EXERCISES
from tests.screens.pages import Markup, Screen


class Trainee:
    def __init__(self, person, name=None, language="en"):
        self.client = Screen(person, "/", language).client
        if name:
            self.address = self.client.post("/instrument/", {"exercise": name}).url
            self.copy = self.address.split("/")[2]

    def post_query(self, station):
        return urlencode({"as": f"{self.copy}/{station}"})

    def panel(self, station):
        address = reverse("instrument", args=[self.copy, station, "BA"["AB".index(station)]])
        return Markup(self.client.get(f"{address}?{self.post_query(station)}"))

    def send(self, station, **command):
        address = f"/api/v1/lines/{self.copy}/commands?{self.post_query(station)}"
        answer = self.client.post(address, {**command, "id": uuid4()}, "application/json")
        assert answer.json()["ok"]


def test_every_scenario_of_the_instrument_is_an_exercise():
    assert {path.stem for path in SHIPPED.glob("64d-*.yaml")} == set(EXERCISES)


@pytest.mark.parametrize("name", EXERCISES)
def test_the_guide_leads_through_the_scenario(railway, name):
    trainee = Trainee(railway.person("driver"), name)
    steps = [s for s in read_scenario(SHIPPED / f"{name}.yaml").steps if not s.expect.refusal]
    for number, step in enumerate(steps[: len(EXERCISES[name].tasks)], start=1):
        text = trainee.panel(step.post).text
        assert f"Step {number} of" in text
        assert "Your turn" in text
        trainee.send(step.post, **as_mapping(step.command))
    text = trainee.panel("A").text
    assert "Every step has been taken" in text
    assert "did not give the lamps" not in text
    assert "Training simulation" in text


def test_the_table_prints_what_happened_and_not_what_should_have(railway):
    trainee = Trainee(railway.person("A"), "64d-cancel-request")
    trainee.send("A", do="press_button", toward="B", button="SGA", reason="<b>试验</b>")
    trainee.send("B", do="cut_power", toward="A")
    trainee.send("A", do="press_button", toward="B", button="BSA")
    assert "did not give the lamps" in trainee.panel("A").text
    printed = trainee.client.get(f"{trainee.address}observations.pdf?lang=en").content
    text = " ".join(PdfReader(BytesIO(printed)).pages[0].extract_text().split())
    assert text.count("Not a step of the exercise") == 2
    for words in ("Steps taken: 1 of 3", "Not the expected result", "<b>试验</b>", "FDJ↑"):
        assert words in text


def test_a_second_person_takes_a_station_or_the_console_of_the_same_exercise(railway):
    first, second = Trainee(railway.person("A"), "64d-failure"), Trainee(railway.person("B"))
    assert b"<iframe" in first.client.get(first.address).content
    assert b"<iframe" not in second.client.get(first.address).content
    first.send("A", do="press_button", toward="B", button="BSA")
    panel = second.client.post(first.address, {"post": "B"}, follow=True)
    assert "JBD: yellow" in Markup(panel).text
    console = second.client.post(first.address, {"post": "dispatcher"}, follow=True)
    assert console.status_code == 200
    assert console.request["PATH_INFO"] == f"/lines/{first.copy}/console/"
    assert second.client.post(first.address, {"post": "admin"}).status_code == 400
    assert second.client.post("/instrument/", {"exercise": "../x"}).status_code == 400


def test_a_stations_own_staff_have_its_panel_and_the_relief_is_shown_the_counter(branch):
    railway, address = branch(), "/lines/T1/stations/A/instrument/B/"
    railway.ok("A", "press_button", toward="B", button="SGA", reason="停电")
    relief = Screen(railway.person("A/2"), address)
    assert "SGA counter1" in relief.look().text
    assert [each["do"] for each in relief.look().commands] == ["sign_on"]
    assert address in relief.client.get("/instrument/").content.decode()
    for post in ("B", "A/platform", "dispatcher"):
        assert Screen(railway.person(post), address).client.get(address).status_code == 403
