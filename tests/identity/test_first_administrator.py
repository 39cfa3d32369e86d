from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from block.identity import first_admin
from block.identity.models import Change
from block.models import Person
from tests.identity.doors import PASSWORD, alert, is_signed_in, with_password

FORM = {"number": "００７", "name": "王芳", "password": PASSWORD, "again": PASSWORD}

pytestmark = pytest.mark.usefixtures("db", "clock")


def test_the_printed_link_creates_one_administrator_and_leads_to_setting_up(client):
    earlier, link = first_admin.invitation(), first_admin.invitation()
    assert "no administrator yet" in client.get("/", follow=True).text
    assert client.get(link).status_code == 200

    assert client.post(link, FORM, follow=True).resolver_match.url_name == "setup"

    for used in (earlier, link):
        assert Client().post(used, FORM | {"number": "8"}).status_code == 404
    assert list(Person.objects.values_list("number", "role")) == [("007", "admin")]
    assert first_admin.invitation() is None
    assert "no administrator yet" not in Client().get("/", follow=True).text


def test_nobody_without_the_link_creates_an_administrator(client):
    link = first_admin.invitation()
    assert link.split("/")[2] not in client.get("/", follow=True).text
    assert client.post(link[:-2] + "/", FORM).status_code == 404
    assert not Person.objects.exists()


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"again": "other"}, "differ"),
        ({"password": "short", "again": "short"}, "10 to 200"),
        ({"password": "password123", "again": "password123"}, "too easy"),
        ({"name": "a\0b"}, "a name of up to 100"),
        ({"number": " "}, "Give a staff number"),
        ({"number": "9"}, "already has"),
    ],
)
def test_a_mistake_is_named_and_leaves_the_link_good(client, typed, said):
    Person.objects.create(number="9", name="审", role="reviewer")
    link = first_admin.invitation()
    assert said in alert(client.post(link, FORM | typed))
    assert client.post(link, FORM).status_code == 302


def test_the_command_replaces_a_lost_password_and_ends_its_sessions(admin, client):
    printed = StringIO()
    call_command("reset_password", "0001", stdout=printed)

    assert not is_signed_in(admin)
    assert with_password(client, "0001").status_code == 200
    assert with_password(client, "0001", printed.getvalue().split()[-1]).status_code == 302
    assert Change.objects.get().action == "Password reset on the server"
    with pytest.raises(CommandError, match="Administrators: 0001"):
        call_command("reset_password", "1")
