"""Who a request is taken to be from, and what the guard of a page does with it."""

from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.contrib.sessions.models import Session
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpResponse
from django.test import Client

from block.identity import access, devices, tokens
from block.identity.sessions import SessionStore
from block.models import Person, Token
from tests.identity.doors import caller_of, enrolled, hire, is_signed_in, with_pin
from tests.identity.nul import refusing_nul
from tests.railway import Railway, line_mapping

FORMS = "/lines/T1/forms/"


def signed_in(person, holding=()):
    client = Client()
    client.force_login(person)
    session = client.session
    session[access.HELD_POSTS] = list(holding)
    session.save()
    return client


def acting_as(client, post):
    cookie = "; ".join(f"{name}={each.value}" for name, each in client.cookies.items())
    caller = access.by_cookie(cookie, post)
    return caller and caller.person.number


def test_a_page_lets_in_its_roles_on_their_own_line_and_is_never_cached(railway, client):
    def status(headers, address=FORMS):
        return client.get(address, headers=headers).status_code

    stranger, officer = Railway(line_mapping(code="T2")).headers("A"), railway.headers("A")
    assert [status(each) for each in ({}, stranger, railway.headers("driver"))] == [302, 403, 403]
    assert [status(officer, f"/lines/{code}/forms/") for code in ("T9", "%00")] == [404, 404]
    assert status(officer, "/setup/devices/") == 403
    page = client.get(FORMS, headers=officer)
    assert "no-store" in page["Cache-Control"]
    assert "甲站值班员" in page.text.partition("<main")[0]
    everywhere = Person.objects.create(number="9", name="审", role="reviewer")
    assert signed_in(everywhere).get(FORMS).status_code == 200


def test_a_token_counts_only_as_a_bearers_and_while_its_owner_is_active(railway):
    Token.issue(railway.person("B"))
    secret = Token.issue(railway.person("A"))
    assert access.by_token(f"bearer {secret}").actor.station == "A"
    assert access.by_token(f"Basic {secret}") is access.by_token("Bearer wrong") is None
    Person.objects.filter(number="T1/A").update(is_active=False)
    assert access.by_token(f"Bearer {secret}") is None


def test_the_log_gets_a_callers_post_number_and_name(railway):
    actor = access.Caller(railway.person("dispatcher")).actor
    found = (actor.role, actor.number, actor.name, actor.station)
    assert found == ("dispatcher", "T1/dispatcher", "行调01", None)


def test_outside_the_demo_a_browser_holds_only_a_drills_posts(railway, settings):
    Railway(line_mapping(code="T1-D1") | {"drill_of": "T1"})
    client = signed_in(railway.person("A"), holding=["T1/B", "T1-D1/B", "T1-D1/C"])
    Person.objects.filter(number="T1-D1/C").update(is_active=False)
    asked = ["", "T1/A", "T1/B", "T1-D1/A", "T1-D1/B", "T1-D1/C"]
    found = [acting_as(client, post) for post in asked]
    assert found == ["T1/A", "T1/A", None, None, "T1-D1/B", None]
    settings.DEMO = True
    assert acting_as(client, "T1/B") == "T1/B"


@pytest.mark.parametrize(
    ("demo", "address", "let_in"),
    [
        (True, "127.0.0.1", True),
        (True, "192.0.2.7", False),
        (True, None, False),
        (False, "::1", False),
    ],
)
def test_only_the_demos_own_machine_signs_in_by_a_click(settings, demo, address, let_in):
    settings.DEMO = demo
    assert access.is_demo_client(address) is let_in


def test_a_socket_is_revoked_when_its_own_credential_ends(railway, clock):
    tokens = [access.by_token(railway.headers(post)["Authorization"]) for post in "AB"]
    browsers = [signed_in(railway.person(post)) for post in "ABC"]
    sessions = [caller_of(each) for each in browsers]
    assert access.revoked(tokens + sessions) == []
    Token.objects.filter(pk=tokens[0].token_id).delete()
    browsers[0].post("/sign-out/")
    past = clock.now - timedelta(seconds=1)
    Session.objects.filter(pk=sessions[1].session_key).update(expire_date=past)
    assert access.revoked(tokens + sessions) == [tokens[0], *sessions[:2]]


def test_a_cookie_is_renewed_once_a_day_and_only_on_a_device(admin, railway, clock):
    tablet = enrolled(admin)
    with_pin(tablet, hire(railway, "1").number)

    def renewed(client, address):
        return any("session" in name for name in client.get(address).cookies)

    clock.wait(hours=1)
    assert not renewed(admin, "/setup/devices/")
    clock.wait(days=1)
    assert [renewed(tablet, FORMS) for _ in range(2)] == [True, False]
    assert is_signed_in(tablet)
    del tablet.cookies[devices.cookie_name()]
    clock.wait(days=1)
    assert devices.cookie_name() not in tablet.get(FORMS).cookies


def test_a_page_of_no_line_is_still_only_for_its_roles(railway, rf):
    page = access.for_roles("dispatcher")(lambda request, caller: HttpResponse(caller.role))
    assert page(rf.get("/", headers=railway.headers("dispatcher"))).text == "dispatcher"
    with pytest.raises(PermissionDenied):
        page(rf.get("/", headers=railway.headers("A")))


def test_a_line_that_was_rolled_back_is_not_remembered(db):
    with transaction.atomic():
        assert Railway(line_mapping("AB", "GONE")).line_id == access.line_id_of("GONE")
        transaction.set_rollback(True)
    assert access.line_id_of("GONE") is None


def test_a_made_up_session_key_or_line_is_not_taken_up(db):
    with refusing_nul():
        assert access.line_id_of("T\0") is None
        for key in ("a" * 32, "a\0" * 16):
            session = SessionStore(key)
            session["seen"] = True
            session.save()
            assert session.session_key != key


def test_a_person_may_have_several_tokens(railway):
    person = railway.person("A")
    secrets = [tokens.issue(person, person) for _ in range(2)]
    assert len({access.by_token(f"Bearer {each}").token_id for each in secrets}) == 2


def test_a_line_that_was_asked_for_too_soon_is_found_later_and_then_remembered(
    db, monkeypatch, django_assert_num_queries
):
    monkeypatch.setattr(access, "connection", SimpleNamespace(in_atomic_block=False))
    monkeypatch.setattr(access, "_line_ids", {})
    assert access.line_id_of("T1") is None
    line_id = Railway(line_mapping("AB")).line_id
    with django_assert_num_queries(1):
        assert [access.line_id_of("T1") for _ in range(2)] == [line_id] * 2
