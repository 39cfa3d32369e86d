"""What needs a real server: a socket that closes, and guesses that come at once."""

import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import httpx
import pytest
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

from tests.identity.doors import PIN, code_in
from tests.railway import line_mapping

PREPARE = f"""
from block.models import Person
from block.identity import credentials, first_admin
credentials.set_pin(Person.objects.get(number="T1/A"), "{PIN}")
Person.objects.filter(role="admin").delete()
print(first_admin.invitation())
"""


def post(browser, path, **fields):
    if not browser.cookies:
        browser.get("/sign-in/")
    token = next(value for name, value in browser.cookies.items() if "csrf" in name)
    return browser.post(path, data={"csrfmiddlewaretoken": token, **fields})


@pytest.fixture(scope="module")
def site(module_stacks):
    """The stack, its administrator's browser, and a way to enrol a tablet at A."""
    stack = module_stacks(line=line_mapping())
    link = stack.manage("shell", "--no-imports", "-c", PREPARE).stdout.strip()
    with ExitStack() as browsers:

        def browser():
            client = httpx.Client(base_url=stack.url, timeout=60, trust_env=False)
            return browsers.enter_context(client)

        def enrol():
            tablet, code = browser(), code_in(post(admin, "/setup/devices/", post="T1/station/A"))
            assert post(tablet, "/enrol/", code=code).status_code == 302
            return tablet

        admin, password = browser(), "seven green lanterns"
        made = post(admin, link, number="1", name="管", password=password, again=password)
        assert made.status_code == 302
        yield stack, admin, enrol


def test_revoking_a_device_closes_its_socket(site):
    stack, admin, enrol = site
    tablet = enrol()
    assert post(tablet, "/sign-in/", username="T1/A", pin=PIN).status_code == 302
    cookies = {"Cookie": "; ".join(map("=".join, tablet.cookies.items()))}
    with connect(
        stack.socket_url, additional_headers=cookies, origin=stack.url, proxy=None
    ) as socket:
        assert "heartbeat" in socket.recv(30)

        post(
            admin, re.findall(r"/setup/devices/\d+/revoke/", admin.get("/setup/devices/").text)[-1]
        )

        with pytest.raises(ConnectionClosed, match="4401"):
            [socket.recv(30) for _ in range(20)]


def test_guesses_that_come_at_once_get_no_more_answers_than_one_after_another(site):
    tablet, began = site[2](), time.monotonic()

    with ThreadPoolExecutor(12) as pool:
        answers = pool.map(
            lambda n: post(tablet, "/sign-in/", username="T1/A", pin=f"9990{n:02}"), range(12)
        )
        statuses = [each.status_code for each in answers]

    # A slow machine has sat out some of the delays, and has earned those tries.
    earned = sum(time.monotonic() - began >= at_s for at_s in (1, 3, 7, 15, 23, 31, 39, 47, 55))
    assert set(statuses) <= {200, 429}
    assert 3 <= statuses.count(200) <= 3 + earned
