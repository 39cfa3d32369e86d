import json
from uuid import uuid4

import pytest
from django.test import Client

from block.api.commands import PUBLIC
from block.models import Event

ID = '"id":"7b0c1d1e-58a3-4c50-9d5b-0f6f0b0e8a11"'
POINTS = ID + ',"do":"work_points","points":"W1","step":"look"'

BODIES = {
    "empty": "",
    "not JSON": "do=stop_all",
    "cut short": "{" + ID,
    "a list": "[]",
    "null": "null",
    "not UTF-8": '{"do":"路票"}'.encode("gbk"),
    "NaN": "{" + POINTS + ',"gap_mm":NaN}',
    "infinity": "{" + POINTS + ',"gap_mm":1e999}',
    "huge float": "{" + POINTS + ',"gap_mm":' + "9" * 400 + "}",
    "huge number": "{" + ID + ',"do":"stop_all","working":' + "9" * 5000 + "}",
    "deep": "[" * 100_000 + "]" * 100_000,
    "deep field": "{" + ID + ',"do":"stop_all","reason":' + "[" * 500 + "]" * 500 + "}",
    "NUL": "{" + ID + r',"do":"stop_all","reason":"a\u0000"}',
    "surrogate": "{" + ID + r',"do":"stop_all","reason":"\ud800"}',
    "surrogate name": "{" + ID + r',"do":"stop_all","\ud800":1}',
    "surrogate id": r'{"id":"\ud800","do":"stop_all"}',
    "surrogate key": "{"
    + ID
    + r',"do":"report_platforms","up":null,"down":null,"sidings":{"\udc00":"1"}}',
    "do is a list": "{" + ID + ',"do":[]}',
}

ODD_VALUES = [None, True, -1, 2**70, float("nan"), "", "{0}", "\x00", "\ud800", [[]], {"a": {}}]


def failure_of(response):
    assert response["Content-Type"] == "application/json"
    body = response.json()
    assert body["ok"] is False
    assert body["message"]
    return response.status_code, body["refusal"]


@pytest.fixture
def post(client, railway):
    headers = railway.headers("A")
    return lambda body, kind="application/json": client.generic(
        "POST", f"{railway.api}/commands", body, kind, headers=headers
    )


@pytest.mark.parametrize("name", BODIES)
def test_an_odd_body_is_malformed_and_writes_nothing(post, name):
    count = Event.objects.count()

    assert failure_of(post(BODIES[name])) == (422, "malformed")
    assert Event.objects.count() == count


def test_no_odd_value_in_any_field_of_any_command_breaks_the_server(post):
    for do, model in PUBLIC.items():
        names = [field.alias or name for name, field in model.model_fields.items()]
        for value in ODD_VALUES:
            body = dict.fromkeys(names, value) | {"do": do, "id": str(uuid4())}
            assert failure_of(post(json.dumps(body)))[0] in (403, 409, 422), body


def test_a_body_over_a_megabyte_is_too_large(post):
    assert failure_of(post(" " * 2**20 + "{}")) == (413, "too_large")


@pytest.mark.parametrize(
    "kind",
    [
        "",
        "text/plain",
        "application/x-www-form-urlencoded",
        "multipart/form-data",
        "application/json; charset=nonsense",
    ],
)
def test_json_is_read_whatever_its_content_type(post, kind):
    assert failure_of(post("{" + ID + ',"do":"stop_all"}', kind)) == (409, "not_in_force")


@pytest.mark.parametrize(
    ("kind", "body"),
    [
        ("multipart/form-data", "x"),
        ("multipart/form-data; boundary=b", "--b--"),
        ("application/x-www-form-urlencoded; charset=gbk", "a=1"),
        ("application/x-www-form-urlencoded", "a&" * 2000),
    ],
    ids=["no boundary", "multipart", "GBK", "many fields"],
)
def test_a_form_from_a_session_is_turned_away_in_json(railway, settings, kind, body):
    client = Client(enforce_csrf_checks=True)
    client.force_login(railway.person("A"))
    client.cookies[settings.CSRF_COOKIE_NAME] = token = "a" * 32

    response = client.generic(
        "POST", f"{railway.api}/commands", body, kind, headers={"X-CSRFToken": token}
    )

    assert failure_of(response) == (400, "unreadable")


@pytest.mark.parametrize(
    ("method", "path", "allowed"),
    [
        ("GET", "lines/T1/commands", "POST"),
        ("PUT", "lines/T1/commands", "POST"),
        ("DELETE", "lines/T1/events", "GET"),
        ("POST", "lines/T1/state", "GET"),
        ("POST", "openapi.json", "GET, HEAD"),
    ],
)
def test_a_wrong_method_is_told_the_right_one(railway, method, path, allowed):
    client = Client(enforce_csrf_checks=True)

    response = client.generic(method, f"/api/v1/{path}", headers=railway.headers("A"))

    assert failure_of(response) == (405, "wrong_method")
    assert response["Allow"] == allowed


@pytest.mark.parametrize(
    ("method", "path"),
    [
        ("GET", ""),
        ("GET", "nothing"),
        ("POST", "lines/T1/commands/"),
        ("GET", "lines/T9/state"),
        ("GET", "lines/%00/state"),
        ("GET", "lines/%ff/events"),
        ("POST", "lines/T9/commands"),
    ],
)
def test_an_unknown_address_is_not_found(railway, method, path):
    client = Client(enforce_csrf_checks=True)

    response = client.generic(method, f"/api/v1/{path}", headers=railway.headers("A"))

    assert failure_of(response) == (404, "not_found")


@pytest.mark.parametrize("after", ["-1", "1.5", "x", "%00", "9" * 30])
def test_a_bad_after_is_named(get, after):
    response = get("A", f"events?after={after}")

    assert failure_of(response) == (422, "malformed")
    assert response.json()["field"] == "after"
