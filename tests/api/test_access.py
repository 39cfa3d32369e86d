from uuid import uuid4

import pytest
from django.test import Client

from block.identity import access
from block.models import Event, Person, Token
from tests.railway import Railway, line_mapping

ROUTES = [
    ("POST", "commands"),
    ("POST", f"commands/{uuid4()}/resolve"),
    ("GET", "state"),
    ("GET", "events"),
    ("GET", "pulse"),
]
DECLARE = {"do": "declare_failure", "from": "A", "to": "D", "trains_expected": 0}


@pytest.fixture
def client():
    return Client(enforce_csrf_checks=True)


def declare(client, railway, headers=None, query=""):
    body = {"id": str(uuid4()), **DECLARE}
    return client.post(f"{railway.api}/commands{query}", body, "application/json", headers=headers)


def refusal_of(response):
    return response.status_code, response.json()["refusal"]


@pytest.mark.parametrize(
    "authorization", [None, "Bearer", "Bearer wrong", "Bearer é", "Basic YQ=="]
)
def test_every_route_needs_a_valid_credential(client, railway, authorization):
    headers = {"Authorization": authorization} if authorization else {}
    for method, route in ROUTES:
        response = client.generic(method, f"{railway.api}/{route}", headers=headers)

        assert refusal_of(response) == (401, "not_signed_in"), route
        assert response["WWW-Authenticate"] == "Bearer"


@pytest.mark.parametrize("post", ["dispatcher", "A", "reviewer"])
def test_another_lines_staff_can_neither_read_nor_write(client, railway, post):
    headers = Railway(line_mapping(code="T2")).headers(post)
    count = Event.objects.count()

    for method, route in ROUTES:
        response = client.generic(method, f"{railway.api}/{route}", headers=headers)
        assert refusal_of(response) == (403, "not_yours"), route
    assert refusal_of(declare(client, railway, headers)) == (403, "not_yours")
    assert Event.objects.count() == count


@pytest.mark.parametrize(
    ("post", "status"),
    [("dispatcher", 200), ("A", 200), ("reviewer", 200), ("A/platform", 403), ("driver", 403)],
)
def test_only_dispatchers_stations_and_reviewers_read(get, post, status):
    assert [get(post, route).status_code for route in ("state", "events")] == [status, status]


def test_a_reviewer_with_no_line_reads_them_all(client, railway):
    client.force_login(Person.objects.create(number="9", name="审", role="reviewer"))

    assert client.get(f"{railway.api}/state").status_code == 200


def test_a_token_needs_no_csrf_token(client, railway):
    assert declare(client, railway, railway.headers("dispatcher")).status_code == 200


def test_a_session_needs_its_csrf_token_to_write(client, railway, settings):
    client.force_login(railway.person("dispatcher"))
    client.cookies[settings.CSRF_COOKIE_NAME] = token = "a" * 32
    elsewhere = {"X-CSRFToken": token, "Origin": "http://elsewhere.example"}

    assert client.get(f"{railway.api}/state").status_code == 200
    for headers in ({}, {"X-CSRFToken": "b" * 32}, elsewhere):
        assert refusal_of(declare(client, railway, headers)) == (403, "csrf_failed")
    assert declare(client, railway, {"X-CSRFToken": token}).status_code == 200


@pytest.mark.parametrize("authorization", ["Bearer wrong", "Basic YQ==", ""])
def test_a_bad_token_does_not_borrow_the_session(client, railway, authorization):
    client.force_login(railway.person("dispatcher"))

    assert declare(client, railway, {"Authorization": authorization}).status_code == 401


def test_a_revoked_token_and_a_person_who_has_left_are_not_signed_in(client, railway):
    revoked = railway.headers("dispatcher")
    Token.objects.all().delete()
    left = railway.headers("dispatcher/2")
    Person.objects.filter(pk=railway.person("dispatcher/2").pk).update(is_active=False)

    assert [declare(client, railway, each).status_code for each in (revoked, left)] == [401, 401]


@pytest.mark.parametrize(
    ("demo", "taken", "status"), [(True, True, 200), (True, False, 401), (False, True, 401)]
)
def test_only_in_the_demo_does_a_session_act_as_another_post_that_it_has_taken(
    railway, settings, demo, taken, status
):
    settings.DEMO, number, client = demo, railway.person("dispatcher").number, Client()
    client.force_login(railway.person("A"))
    session = client.session
    session[access.HELD_POSTS] = [number] if taken else []
    session.save()

    assert declare(client, railway, query=f"?as={number}").status_code == status


@pytest.mark.parametrize("change", [{"is_active": False}, {"station": "B"}, {"password": "other"}])
def test_a_change_to_a_person_revokes_their_connections(railway, change):
    callers = [access.by_token(railway.headers(post)["Authorization"]) for post in "AB"]

    Person.objects.filter(pk=callers[0].person.pk).update(**change)

    assert access.revoked(callers) == callers[:1]
