import pytest
from django.core.exceptions import ValidationError
from django.test import Client

from block.identity import credentials, devices
from block.identity.models import Device
from block.models import Person
from tests.identity.doors import (
    PASSWORD,
    PIN,
    alert,
    caller_of,
    enrolled,
    hire,
    is_signed_in,
    with_password,
    with_pin,
)
from tests.railway import Railway, line_mapping

POSTS = ["T1/station/A", "T1/station/B", "T1/platform/A", "T1/dispatcher/", "T1/driver/"]


@pytest.mark.parametrize("post", POSTS)
def test_a_pin_works_only_on_a_device_of_its_own_line_and_post(admin, railway, post):
    Railway(line_mapping(code="T2"))
    hire(railway, "0042", *post.split("/")[1:])
    for other in (*POSTS, post.replace("T1", "T2")):
        device = enrolled(admin, other)
        with_pin(device, "0042")
        assert is_signed_in(device) is (other == post), other
    assert "only on an enrolled device" in alert(with_pin(Client(), "0042"))


def test_a_pin_is_no_password_even_when_its_owner_becomes_a_reviewer(railway, client, clock):
    hire(railway, "0042")
    assert with_password(client, "0042", PIN).status_code == 200
    Person.objects.filter(number="0042").update(role="reviewer", station="")
    assert with_password(client, "0042", PIN).status_code == 200
    assert not is_signed_in(client)


def test_leading_zeros_count_and_full_width_digits_do_not(admin, railway):
    hire(railway, "0042")
    hire(railway, "42", pin="583920")
    tablet = enrolled(admin)
    assert with_pin(tablet, "42").status_code == 200
    assert with_pin(tablet, "0042", PIN.lstrip("0")).status_code == 200
    assert with_pin(tablet, " ００４２　", "００４７１９").status_code == 302
    assert caller_of(tablet).person.number == "0042"


def test_every_wrong_answer_is_the_same(admin, railway):
    hire(railway, "1")
    hire(railway, "2", station="B")
    Person.objects.filter(pk=hire(railway, "3").pk).update(is_active=False)
    tablet = enrolled(admin)
    tries = [("1", "999000"), ("2", PIN), ("3", PIN), ("4", PIN), ("0001", PASSWORD), ("\0", "\0")]
    assert len({alert(with_pin(tablet, *each)) for each in tries}) == 1
    assert len({alert(with_password(Client(), n, "wrong")) for n in ("0001", "1", "4", "\0")}) == 1


def test_the_relief_signs_in_straight_after_signing_out_and_the_device_stays(admin, railway):
    tablet = enrolled(admin)
    with_pin(tablet, hire(railway, "1").number)

    assert 'name="pin"' in tablet.post("/sign-out/", follow=True).text

    with_pin(tablet, hire(railway, "2").number)
    assert tablet.get("/post/").url == "/lines/T1/stations/A/"
    assert caller_of(tablet).person.number == "2"


def test_a_device_in_use_never_loses_its_session_but_a_password_lasts_a_shift(
    admin, railway, client, clock
):
    tablet = enrolled(admin)
    with_pin(tablet, hire(railway, "1").number)
    with_password(client, "0001")
    clock.wait(hours=11)
    assert is_signed_in(client)
    clock.wait(hours=2)
    assert not is_signed_in(client)

    for _ in range(3):
        clock.wait(days=300)
        assert devices.cookie_name() in tablet.get("/lines/T1/stations/A/").cookies
    assert Device.objects.get().last_seen_at == clock.now


@pytest.mark.parametrize(
    ("asked", "given"),
    [("/account/", "/account/"), ("//other.example/", "/post/"), ("/\r\nX: 1", "/post/")],
)
def test_signing_in_leads_on_only_to_a_page_of_ours(admin, railway, asked, given):
    assert with_pin(enrolled(admin), hire(railway, "1").number, next=asked).url == given


def test_changing_ones_own_pin_needs_the_present_one_and_ends_other_sessions(admin, railway):
    hire(railway, "1")
    here, there = enrolled(admin), enrolled(admin)
    for tablet in (here, there):
        with_pin(tablet, "1")
    change = {"old": PIN, "new": "090817", "again": "090817"}

    assert "do not match" in alert(here.post("/account/", change | {"old": "111222"}))
    assert "differ" in alert(here.post("/account/", change | {"again": "090818"}))
    assert "Changed." in here.post("/account/", change, follow=True).text

    assert caller_of(here).device_id
    assert not is_signed_in(there)
    assert [with_pin(there, "1", pin).status_code for pin in (PIN, "090817")] == [200, 302]


def test_an_administrator_changes_their_own_password(admin, client):
    admin.post(
        "/account/",
        {"old": PASSWORD, "new": "八盏红色的信号灯亮了", "again": "八盏红色的信号灯亮了"},
    )
    assert is_signed_in(admin)
    assert with_password(client, "0001", "八盏红色的信号灯亮了").status_code == 302


@pytest.mark.parametrize("pin", ["", "4719", "12a456", "000000", "123456", "654321", "300417"])
def test_a_poor_pin_is_refused(pin):
    with pytest.raises(ValidationError):
        credentials.set_pin(Person(number="300417", role="driver"), pin)


def test_a_drawn_pin_is_one_that_may_be_set():
    person, pin = Person(number="1", role="driver"), credentials.new_pin()
    credentials.set_pin(person, pin)
    assert credentials.pin_matches(person, pin)


def test_a_pin_is_for_a_post_and_a_password_for_the_others():
    with pytest.raises(ValidationError, match="PIN"):
        credentials.set_pin(Person(number="1", role="reviewer"), PIN)
    with pytest.raises(ValidationError, match="PIN"):
        credentials.set_password(Person(number="1", role="driver"), PASSWORD)
    moved = Person(number="1", role="admin")
    credentials.set_password(moved, PASSWORD)
    moved.role = "driver"
    assert not credentials.password_matches(moved, PASSWORD)
    assert not credentials.pin_matches(moved, PASSWORD)


@pytest.mark.parametrize(
    "password",
    ["red lamp", "red\0lamp at B", "8305172946", "abcabcabcabc", "chief-admin", "Basketball"],
)
def test_a_poor_password_is_refused(password):
    with pytest.raises(ValidationError):
        credentials.set_password(Person(number="CHIEF-ADMIN", role="admin"), password)


def test_a_number_is_found_as_typed_or_else_in_any_case(railway):
    upper, lower = hire(railway, "K7"), hire(railway, "k7")
    found = [credentials.find_person(typed) for typed in ("k7", "ｋ７", "k\x007", "k8")]
    assert found == [lower, upper, lower, None]
