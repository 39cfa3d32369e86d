import re
from uuid import uuid4

import pytest
from django.contrib.staticfiles import finders
from jsonschema import Draft202012Validator
from openapi_spec_validator import validate

from block.rules.commands import COMMANDS

LINE = "/api/v1/lines/{code}"
SUPERVISORS = {"raise_alarm", "doubt_picture", "report_screen_ahead", "record_restore"}
NOT_BY_THE_API = SUPERVISORS | {
    "report_printing",
    "report_known_trains",
    "check_ticket",
    "collect_ticket",
}


@pytest.fixture
def description(client, railway):
    return client.get("/api/v1/openapi.json", headers=railway.headers("A")).json()


def fits(description, part, value):
    schema = part["content"]["application/json"]["schema"]
    Draft202012Validator(schema | {"components": description["components"]}).validate(value)


def test_the_description_is_valid_openapi(description):
    validate(description)


def test_every_command_that_a_person_can_give_is_described(description):
    body = description["paths"][f"{LINE}/commands"]["post"]["requestBody"]
    schemas = description["components"]["schemas"]
    listed = [
        schemas[each["$ref"].rpartition("/")[2]]
        for each in body["content"]["application/json"]["schema"]["oneOf"]
    ]

    assert {each["properties"]["do"]["const"] for each in listed} == set(COMMANDS) - NOT_BY_THE_API
    assert all(each["description"] and "id" in each["required"] for each in listed)
    declare = {"do": "declare_failure", "from": "A", "to": "B", "trains_expected": 1}
    fits(description, body, {"id": str(uuid4()), **declare})


def test_real_answers_fit_the_description(description, railway, send, get):
    railway.start({"101": ("A", "up")}).depart("101", "A", "B")
    answers = [
        ("commands", send("A", "stop_all")),
        ("commands", send("A", "hand_ticket", train="101")),
        ("commands", send("A", "resume_working")),
        ("commands", send("A", "hand_ticket")),
        *((route, get("A", route)) for route in ("state", "events", "pulse")),
    ]

    assert {response.status_code for _, response in answers} == {200, 403, 409, 422}
    for route, response in answers:
        (operation,) = description["paths"][f"{LINE}/{route}"].values()
        fits(description, operation["responses"][str(response.status_code)], response.json())


def test_the_viewer_names_only_files_that_are_served_from_here(client, railway):
    client.force_login(railway.person("dispatcher"))

    page = client.get("/api/v1/docs").text

    addresses = re.findall(r'(?:src|href)="([^"]+)"', page)
    assert any(address.endswith(".js") for address in addresses)
    assert all(finders.find(address.removeprefix("/static/")) for address in addresses)
    assert "://" not in page
    assert '"validatorUrl": null' in page


@pytest.mark.parametrize("path", ["docs", "openapi.json"])
def test_the_description_needs_a_credential(client, db, path):
    assert client.get(f"/api/v1/{path}").status_code == 401
