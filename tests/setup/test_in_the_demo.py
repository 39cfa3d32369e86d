"""The demo's administrator, held by a browser that signed in at another post."""

import re

import pytest

from block.identity import demo_staff
from block.identity.models import Device
from block.models import Token
from block.rules.line import Line
from tests.railway import line_mapping
from tests.setup.conftest import upload
from tests.setup.test_upload import PAGE, TABLE

AS = "?as=T1%2Fadmin"


@pytest.fixture
def newcomer(db, client, settings, tmp_path):
    settings.DEMO, settings.DATA_DIR = True, tmp_path
    demo_staff.seed(Line.from_mapping(line_mapping()), tmp_path / "tokens.json")
    assert 'value="T1/admin"' in client.get("/").text
    client.post("/demo/post/", {"post": "T1/dispatcher"})
    assert client.post("/demo/post/", {"post": "T1/admin"}).url == f"/setup/lines/{AS}"
    return client


def test_an_imported_line_can_be_tried_at_once(newcomer):
    shown = newcomer.post(PAGE + AS, {"file": upload(TABLE), "code": "L9"}).context
    sent = {"receipt": shown["receipt"], "confirm": shown["sealed"], "code": "L9"}
    line = newcomer.post(PAGE + AS, sent, follow=True)
    assert 'action="/demo/L9/side-by-side/"' in line.text
    assert "乙站" in newcomer.post("/demo/L9/side-by-side/", follow=True).text
    assert 'value="L9/dispatcher"' in newcomer.get("/").text


def test_every_link_and_form_keeps_the_administrators_post(newcomer):
    pages = [newcomer.post(f"/setup/devices/{AS}", {"post": "T1/station/A"})]
    for path in ("lines/", "lines/T1/", "staff/", "staff/import/", "devices/", "tokens/"):
        pages.append(newcomer.get(f"/setup/{path}{AS}"))
    assert {page.status_code for page in pages} == {200}
    shown = "".join(page.text for page in pages)
    onward = re.findall(r'(?:href|action)="(/(?:setup|lines)/[^"]*)', shown)
    assert [address for address in onward if not address.endswith(AS)] == []
    for kind, row in (("devices", Device.objects.get()), ("tokens", Token.objects.first())):
        assert newcomer.post(f"/setup/{kind}/{row.pk}/revoke/{AS}").url == f"/setup/{kind}/{AS}"
