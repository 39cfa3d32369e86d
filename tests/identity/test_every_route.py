"""Every route and the socket, as everyone. The table is routes.txt."""

from http.cookies import SimpleCookie
from pathlib import Path
from urllib.parse import urlsplit
from uuid import uuid4

import pytest
from django.conf import settings
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, resolve

from block.api.routes import api
from block.identity import devices, feeders, first_admin
from block.identity.models import Device
from block.models import Feeder, Line, Person, Shift, Token
from block.printing import delivery, jobs
from block.review.exports.files import make_export
from block.web.sockets import routing
from tests.railway import Railway, line_mapping
from tests.tickets import incident

POSTS = {
    "dispatcher": "dispatcher",
    "officer": "D",
    "platform": "D/platform",
    "driver": "driver",
    "reviewer": "reviewer",
    "admin": "admin",
}
NUMBERS = {
    **{name: f"T1/{post}" for name, post in POSTS.items()},
    **{f"T2-{name}": f"T2/{post}" for name, post in POSTS.items()},
    "other-officer": "T1/A",
    "other-platform": "T1/A/platform",
    "chief-reviewer": "chief-reviewer",
    "chief-admin": "chief-admin",
}
GROUPS = {
    "reviewers": {"reviewer", "chief-reviewer"},
    "admins": {"admin", "chief-admin"},
    "signed-in": set(NUMBERS),
    "anyone": {*NUMBERS, "nobody"},
    "no-one": set(),
}
ROWS = [
    (method, address, set().union(*(GROUPS.get(name, {name}) for name in names)))
    for text in Path(__file__).with_name("routes.txt").read_text("utf-8").splitlines()
    if text and not text.startswith("#")
    for methods, address, *names in [text.split()]
    for method in methods.split(",")
]


@pytest.fixture
def world(db, settings, tmp_path, monkeypatch):
    """What the names in the table's addresses stand for."""
    settings.DATA_DIR = tmp_path
    # Laying out the pages of a PDF would be most of this test's time.
    monkeypatch.setattr(delivery, "file_of", lambda *_: jobs.File("form.pdf", b"%PDF"))
    invitation = first_admin.invitation()
    railway, other = Railway(incident.night_line()), Railway(line_mapping(code="T2"))
    railway.start({"802": ("D", "down")})
    for each in (railway, other):
        number = f"{each.code}/admin"
        Person.objects.create(number=number, name="管", role="admin", line_id=each.line_id)
    Person.objects.create(number="chief-reviewer", name="审", role="reviewer")
    chief = Person.objects.create(number="chief-admin", name="管", role="admin")
    officer = railway.person("D")
    device = Device(line_id=railway.line_id, role="station", station="D", name="平板")
    devices.invite(chief, device)
    Token.issue(officer)
    feeder_token = feeders.issue(chief, Line.objects.get(code="T1"), "ATS")
    posts, steps = [{"code": "o", "name": "值", "role": "station"}], [{"post": "o", "text": "看"}]
    procedure = {"format": 1, "code": "p", "title": "示例", "posts": posts, "steps": steps}
    railway.ok("D", "start_checklist", procedure=procedure)
    return {
        "invitation": invitation.split("/")[2],
        "sheet": incident.set_route(railway),
        "ticket": railway.ticket("802", "D", "C"),
        "train": next(iter(railway.picture.trains)),
        "shift": Shift.objects.get(line=railway.line_id, station="D").number,
        "officers_job": jobs.start(officer.pk, railway.line_id, "Log", make_export, {}).id,
        "officer": officer.pk,
        "chief_admin": chief.pk,
        "device": device.pk,
        "token": Token.objects.get().pk,
        "uuid": uuid4(),
        "feeder": Feeder.objects.get().pk,
        "feeder_token": feeder_token,
    }


class Visitor:
    def __init__(self, number):
        self.client, self.bearer = Client(), {"Authorization": "Bearer none"}
        if number:
            person = Person.objects.get(number=number)
            self.client.force_login(person)
            self.bearer = {"Authorization": f"Bearer {Token.issue(person)}"}
        self.cookies = {name: each.value for name, each in self.client.cookies.items()}

    def is_let_in(self, method, address, by_token):
        self.client.cookies = SimpleCookie({} if by_token else self.cookies)
        headers = self.bearer if by_token else {}
        with transaction.atomic():
            if method == "SOCKET":
                let_in = self._socket_opens(address, headers)
            else:
                let_in = self._answers(method, address, headers)
            transaction.set_rollback(True)
        return let_in

    def _answers(self, method, address, headers):
        response = self.client.generic(method, address, headers=headers)
        if address == "/" and response.status_code == 302:
            response = self.client.get(response.url)
        # Without a worker the health check rightly says 503.
        assert response.status_code < 500 or address == "/healthz", address
        assert response.status_code != 405, (method, address)
        to_sign_in = response.get("Location", "").startswith("/sign-in/?next=")
        return response.status_code not in (401, 403, 404) and not to_sign_in

    def _socket_opens(self, address, headers):
        """The consumer's own decision. Its thread would not see this test's transaction."""
        cookie = "; ".join(f"{name}={each.value}" for name, each in self.client.cookies.items())
        sent = {"host": "testserver", "origin": "http://testserver", "cookie": cookie, **headers}
        scope = {
            "headers": [(name.lower().encode(), value.encode()) for name, value in sent.items()],
            "query_string": b"",
            "url_route": {"kwargs": {"code": address.rpartition("/")[2]}},
        }
        return routing._admit(scope) is not None


def test_each_route_lets_in_those_in_its_row_and_nobody_else(world, monkeypatch):
    assert not settings.DEMO
    # Built afresh for each visitor, the schema would take a third of this test's time.
    schema = api.get_openapi_schema()
    monkeypatch.setattr(api, "get_openapi_schema", lambda **_: schema)
    visitors = {name: Visitor(NUMBERS.get(name)) for name in GROUPS["anyone"]}
    wrong = []
    for method, address, expected in ROWS:
        for by_token in (False, True) if address.startswith(("/api/", "/ws/")) else (False,):
            filled = address.format_map(world)
            let_in = {n for n, each in visitors.items() if each.is_let_in(method, filled, by_token)}
            if let_in != expected:
                wrong.append(
                    f"{method} {address}{' by token' * by_token}: "
                    f"let in {sorted(let_in - expected)}, refused {sorted(expected - let_in)}"
                )
    assert not wrong, "\n".join(wrong)


def test_a_feeders_token_opens_one_route_more_than_no_credential_does(world):
    nobody, feeder = Visitor(None), Visitor(None)
    feeder.bearer = {"Authorization": f"Bearer {world['feeder_token']}"}
    opened = [
        (method, address)
        for method, row, _ in ROWS
        for address in [row.format_map(world)]
        if feeder.is_let_in(method, address, True) and not nobody.is_let_in(method, address, True)
    ]
    assert opened == [("POST", "/api/v1/lines/T1/known-trains")]


def routes_under(resolver, prefix=""):
    for each in resolver.url_patterns:
        route = prefix + str(each.pattern).removeprefix("^" if prefix else "")
        yield from routes_under(each, route) if isinstance(each, URLResolver) else [route]


def test_no_route_is_missing_from_the_table(world):
    tried = {
        (method, resolve(urlsplit(address.format_map(world)).path).route)
        for method, address, _ in ROWS
        if method != "SOCKET"
    }
    operations = {
        (method.upper(), path[1:].replace("{", "<").replace("}", ">"))
        for path, methods in api.get_openapi_schema()["paths"].items()
        for method in methods
    }
    assert set(routes_under(get_resolver())) - {route for _, route in tried} == set()
    assert operations - tried == set()
