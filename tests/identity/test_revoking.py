import re

import pytest
from django.db import IntegrityError, connection, transaction
from django.test import Client

from block.identity import access, audit, credentials, leaving
from block.identity.models import Change, Device
from block.models import Person, Token
from tests.identity.doors import (
    PIN,
    alert,
    caller_of,
    code_for,
    enrolled,
    hire,
    is_signed_in,
    with_pin,
)
from tests.railway import Railway, line_mapping


def issue(admin, number):
    return re.search(
        r'class="secret">([^<]+)', admin.post("/setup/tokens/", {"number": number}).text
    )[1]


def test_revoking_a_device_ends_its_session_and_sockets_and_no_others(admin, railway):
    hire(railway, "1")
    lost, kept = enrolled(admin), enrolled(admin)
    for tablet in (lost, kept):
        with_pin(tablet, "1")
    callers = [caller_of(lost), caller_of(kept)]

    admin.post(f"/setup/devices/{callers[0].device_id}/revoke/")

    assert access.revoked(callers) == callers[:1]
    assert [each.get(f"{railway.api}/state").status_code for each in (lost, kept)] == [401, 200]
    assert "only on an enrolled device" in alert(with_pin(lost, "1"))


@pytest.mark.parametrize("change", [{"is_active": False}, {"station": "B"}, {"role": "platform"}])
def test_a_person_who_is_revoked_or_moved_is_signed_out(admin, railway, change):
    tablet = enrolled(admin)
    with_pin(tablet, hire(railway, "1").number)
    caller = caller_of(tablet)

    Person.objects.filter(number="1").update(**change)

    assert access.revoked([caller]) == [caller]
    assert not is_signed_in(tablet)


def test_a_new_pin_signs_its_owner_out(admin, railway):
    tablet, person = enrolled(admin), hire(railway, "1")
    with_pin(tablet, "1")
    credentials.set_pin(person, "583920")
    assert not is_signed_in(tablet)


def test_a_token_is_shown_once_and_works_until_it_is_revoked(admin, railway, client):
    secret = issue(admin, "T1/A")
    headers = {"Authorization": f"Bearer {secret}"}
    caller = access.by_token(headers["Authorization"])
    assert client.get(f"{railway.api}/state", headers=headers).status_code == 200
    assert secret not in admin.get("/setup/tokens/").text

    admin.post(f"/setup/tokens/{caller.token_id}/revoke/")

    assert client.get(f"{railway.api}/state", headers=headers).status_code == 401
    assert access.revoked([caller]) == [caller]


def test_an_administrators_token_makes_no_other_credential(admin, railway, client):
    headers = {"Authorization": f"Bearer {issue(admin, '0001')}"}
    for page in ("/setup/tokens/", "/setup/devices/", "/account/"):
        assert client.post(page, headers=headers).status_code == 403


def test_the_administrator_of_one_line_reaches_nothing_beyond_it(admin, railway):
    other, theirs = Railway(line_mapping(code="T2")), Client()
    theirs.force_login(
        Person.objects.create(number="2", name="二", role="admin", line_id=other.line_id)
    )
    code_for(admin, "T1/station/A", "一号线的平板")
    issue(admin, "T1/A")

    for number in ("T1/A", "0001"):
        assert alert(theirs.post("/setup/tokens/", {"number": number}))
    assert alert(theirs.post("/setup/devices/", {"post": "T1/station/A"}))
    for page in ("devices", "tokens", "changes"):
        shown = [
            bool(re.search("一号线的平板|T1/A", each.get(f"/setup/{page}/").text))
            for each in (admin, theirs)
        ]
        assert shown == [True, False], page


def test_every_change_is_shown_as_text_and_holds_no_secret(admin, railway, client):
    code, secret = code_for(admin, "T1/station/A", "<b>平板</b>"), issue(admin, "T1/A")
    client.post("/enrol/", {"code": code})
    with_pin(client, hire(railway, "1").number)
    client.post("/account/", {"old": PIN, "new": "583920", "again": "583920"})
    admin.post(f"/setup/tokens/{Token.objects.get().pk}/revoke/")
    admin.post(f"/setup/devices/{Device.objects.get().pk}/revoke/")
    audit.record(None, "Moved", "1", {"Post": ("station", "driver"), "Active": True})

    page = admin.get("/setup/changes/?page=x").text

    assert re.findall(r"<strong>([^<]+)</strong> ·", page)[::-1] == [
        "Enrolment code made",
        "Token issued",
        "Device enrolled",
        "Own PIN changed",
        "Token revoked",
        "Device revoked",
        "Moved",
    ]
    assert "&lt;b&gt;平板" in page
    assert "Post: Duty officer → Driver" in page
    kept = str(list(Change.objects.values("subject", "changes")))
    assert not [each for each in (code, secret, PIN, "583920") if each in kept]


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE service_change SET subject = ''",
        "DELETE FROM service_change",
        "INSERT OR REPLACE INTO service_change SELECT * FROM service_change",
    ],
)
def test_the_database_refuses_to_alter_a_recorded_change(db, statement):
    audit.record(None, "Moved", "1", [])
    with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
        connection.cursor().execute(statement)


def test_a_leavers_sessions_and_tokens_are_gone_for_good(admin, railway):
    tablet, person = enrolled(admin), hire(railway, "1")
    with_pin(tablet, "1")
    issue(admin, "1")

    leaving.end_sessions_and_tokens(Person.objects.get(number="0001"), person)

    assert (is_signed_in(tablet), is_signed_in(admin)) == (False, True)
    assert not Token.objects.exists()
