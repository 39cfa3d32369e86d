import base64
import hashlib
import re
import ssl
from datetime import UTC, datetime
from io import BytesIO

import pytest
import zxingcpp
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.test import Client
from PIL import Image

from block.identity import devices
from block.identity.models import Change, Device
from tests.identity.doors import alert, code_for, code_in, enrolled, hire, is_signed_in, with_pin

pytestmark = pytest.mark.usefixtures("railway")


def scanned(page):
    images = re.findall(r'src="data:image/png;base64,([^"]+)"', page.text)
    return [zxingcpp.read_barcode(Image.open(BytesIO(base64.b64decode(i)))).text for i in images]


def test_the_scanned_link_enrols_one_browser_and_only_when_confirmed(admin, client, settings):
    settings.PUBLIC_URL = "https://testserver:8443/"
    page = admin.post("/setup/devices/", {"post": "T1/station/A"})
    code = code_in(page)
    assert scanned(page) == [f"https://testserver:8443/enrol/?code={code}"]
    assert "<code>https://testserver:8443/enrol/</code>" in page.text

    assert "甲站 · Station tablet" in client.get(f"/enrol/?code={code}").text
    assert not Device.objects.in_service().exists()
    cookie = client.post("/enrol/", {"code": code}, secure=True).cookies[devices.cookie_name()]

    assert (cookie["httponly"], cookie["secure"], cookie["max-age"]) == (True, True, 400 * 86400)
    assert "wrong, used or out of date" in alert(Client().post("/enrol/", {"code": code}))
    assert Device.objects.in_service().get().station == "A"
    assert cookie.value not in str(Device.objects.values().get())


def test_of_two_browsers_that_found_the_code_good_only_one_is_enrolled(admin):
    device = devices.waiting_for(code_for(admin, "T1/driver/")).get()
    assert [bool(devices.enrol(device, None)) for _ in range(2)] == [True, False]


def test_a_code_may_be_typed_loosely(admin, client):
    code = code_for(admin, "T1/dispatcher/").lower().replace("0", "o").replace("1", "l")
    full_width = "".join(" " if c == "-" else chr(ord(c) + 0xFEE0) for c in code)
    assert client.post("/enrol/", {"code": full_width}).status_code == 302


def test_a_code_that_has_expired_or_was_revoked_enrols_nothing(admin, client, clock):
    expired = code_for(admin, "T1/station/A")
    clock.wait(hours=4)
    revoked = code_for(admin, "T1/station/B")
    admin.post(f"/setup/devices/{Device.objects.get(station='B').pk}/revoke/")

    for code in (expired, revoked, "\0", "x" * 5000):
        assert client.post("/enrol/", {"code": code}).status_code == 404
    assert "Code out of date" in admin.get("/setup/devices/").text


def test_enrolling_again_ends_the_earlier_enrolment_and_its_session(admin, railway):
    tablet = enrolled(admin)
    with_pin(tablet, hire(railway, "0042").number)

    tablet.post("/enrol/", {"code": code_for(admin, "T1/station/B")})

    assert not is_signed_in(tablet)
    assert Device.objects.in_service().get().station == "B"


@pytest.mark.parametrize(
    "typed", [{}, {"post": "T1/station/Z"}, {"post": "T1/driver/", "name": "\0"}]
)
def test_a_device_needs_a_real_post_and_a_printable_name(admin, typed):
    assert alert(admin.post("/setup/devices/", typed))
    assert not Device.objects.exists()


def test_the_code_comes_with_the_local_authority_and_its_fingerprint(admin, settings, tmp_path):
    key, name = Ed25519PrivateKey.generate(), x509.Name.from_rfc4514_string("CN=Test")
    days = [datetime(year, 1, 1, tzinfo=UTC) for year in (2026, 2036)]
    certificate = x509.CertificateBuilder(name, name, key.public_key(), 1, *days).sign(key, None)
    pem = certificate.public_bytes(serialization.Encoding.PEM).decode()
    settings.CA_CERTIFICATE, settings.CA_URL = tmp_path / "ca.crt", "http://testserver/ca.crt"
    settings.CA_CERTIFICATE.write_text(pem)

    page = admin.post("/setup/devices/", {"post": "T1/platform/A"})

    assert scanned(page)[0] == settings.CA_URL
    assert hashlib.sha256(ssl.PEM_cert_to_DER_cert(pem)).digest().hex(" ").upper() in page.text


def test_a_code_is_good_for_hours_and_for_its_own_device_only(admin, client, clock):
    used, revoked, waiting = (code_for(admin, f"T1/station/{each}") for each in "ABC")
    admin.post(f"/setup/devices/{Device.objects.get(station='B').pk}/revoke/")
    clock.wait(hours=3, minutes=59)
    assert client.post("/enrol/", {"code": used}).status_code == 302
    enrolments = Device.objects.in_service().values_list("station", "last_seen_at")
    assert list(enrolments) == [("A", clock.now)]
    found = [devices.waiting_for(each).count() for each in (used, revoked, waiting, "AAAA")]
    assert found == [0, 0, 1, 0]


def test_a_device_that_is_revoked_while_it_enrols_stays_out_and_is_revoked_once(admin):
    device = devices.waiting_for(code_for(admin, "T1/station/A")).get()
    for _ in range(2):
        devices.revoke(None, device)
    assert devices.enrol(device, None) is None
    code_for(admin, "T1/driver/")
    at_a = [["Post", "station"], ["Station", "A"]]
    recorded = [each.changes for each in Change.objects.order_by("pk")]
    assert recorded == [at_a, at_a, [["Post", "driver"]]]


@pytest.mark.parametrize(("always", "https"), [(True, False), (False, True), (False, False)])
def test_the_cookie_is_secure_wherever_it_can_be(admin, client, settings, always, https):
    settings.SESSION_COOKIE_SECURE = always
    answer = client.post("/enrol/", {"code": code_for(admin, "T1/driver/")}, secure=https)
    assert bool(answer.cookies[devices.cookie_name()]["secure"]) is (always or https)


def test_only_the_device_in_use_is_noted_as_seen_and_not_at_every_request(admin, railway, clock):
    tablet, _ = enrolled(admin), enrolled(admin, "T1/station/B")
    with_pin(tablet, hire(railway, "1").number)
    began, noted = clock.now, []
    for minutes in (1, 5):
        clock.wait(minutes=minutes)
        is_signed_in(tablet)
        noted.append([each.last_seen_at for each in Device.objects.order_by("station")])
    assert noted == [[began, began], [clock.now, began]]
