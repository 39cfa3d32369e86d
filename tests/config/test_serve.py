"""`manage.py serve`, run for real from an empty folder, with its local authority."""

import asyncio
import re
import socket
import stat
from datetime import UTC, datetime, timedelta

import httpx
import pytest
from websockets.asyncio.client import connect

from config.launcher.authority import Authority
from tests.railway import line_mapping
from tests.stack import free_port, wait_until


@pytest.fixture(scope="module")
def service(module_stacks):
    # Left over in a shell, this must not open a real service to one-click sign-in.
    stack = module_stacks(serve=[], start=False)
    stack.env["LUPIAO_DEMO"] = "1"
    stack.start()
    del stack.env["LUPIAO_DEMO"]
    return stack


def served_certificate(service):
    with (
        socket.create_connection(("127.0.0.1", service.port)) as plain,
        service.tls.wrap_socket(plain, server_hostname="localhost") as encrypted,
    ):
        return encrypted.getpeercert()


def test_it_starts_with_nobody_and_no_one_click_sign_in(service):
    count = "from block.models import Person; print(Person.objects.count())"
    assert service.manage("shell", "--no-imports", "-c", count).stdout == "0\n"
    assert not (service.data / "demo-tokens.json").exists()
    assert service.http.get("/", follow_redirects=True).url.path == "/sign-in/"


def test_its_secrets_are_made_and_are_its_owners_alone(service):
    for name in ("secret-key", "metrics-token", "evidence-key.pem", "tls/ca.key", "tls/server.pem"):
        assert stat.S_IMODE((service.data / name).stat().st_mode) == 0o600


def test_the_deployment_checks_pass_with_nothing_silenced(service, tmp_path):
    service.env["LUPIAO_DATA"] = str(tmp_path)
    done = service.manage("check", "--deploy", "--fail-level=WARNING", "--data", service.data)
    service.env["LUPIAO_DATA"] = str(service.data)
    assert (done.returncode, done.stderr) == (0, "")
    assert "no issues (0 silenced)" in done.stdout


def test_the_printed_link_makes_the_first_administrator_once(service):
    page = service.http.get(service.invitation)
    assert "max-age" in page.headers["strict-transport-security"]
    assert "Secure" in page.headers["set-cookie"]
    password = "seven lamps at Maigaoqiao"
    form = {"number": "1", "name": "管理员", "password": password, "again": password}
    form["csrfmiddlewaretoken"] = re.search(r'csrfmiddlewaretoken" value="(\w+)', page.text)[1]
    made = service.http.post(service.invitation, data=form, headers={"Origin": service.url})
    assert made.status_code == 302
    assert service.http.get(service.invitation).status_code == 404


def test_a_device_gets_the_authoritys_certificate_and_nothing_else_by_plain_http(service):
    address = re.search(r"must first trust (http://\S+)", service.output)[1]
    certificate = (service.data / "tls" / "ca.crt").read_text()
    for url in (address, address.replace("ca.crt", "ca.key")):
        assert httpx.get(url, follow_redirects=True, trust_env=False).text == certificate


def test_a_renewed_certificate_is_served_without_closing_a_socket(service):
    service.staff(line_mapping("AB"))
    before, names = served_certificate(service), ["127.0.0.1", "localhost"]
    options = {"ssl": service.tls, "proxy": None, "additional_headers": service.headers("A")}

    # The blocking client uses one TLS socket from two threads, and now and then hangs for good.
    async def listen():
        async with asyncio.timeout(90), connect(service.socket_url, **options) as feed:
            (service.data / "tls" / "server.pem").unlink()
            now = datetime.now(UTC) + timedelta(days=1)
            Authority(service.data / "tls", names, now).renew(names, now)
            wait_until(lambda: served_certificate(service)["notAfter"] != before["notAfter"])
            service.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=1)
            while "failure_declared" not in await feed.recv():
                pass

    asyncio.run(listen())


def test_the_demo_refuses_its_folder_and_its_database(service, tmp_path):
    service.stop()
    refused = service.manage("demo", "--port", free_port())
    assert refused.returncode == 1
    assert "is the data folder of a real service" in refused.stderr

    service.env["DATABASE_URL"] = f"sqlite:///{service.data}/lupiao.sqlite3"
    refused = service.manage("demo", "--port", free_port(), "--data", tmp_path)
    assert refused.returncode == 1
    assert "This database is in real service" in refused.stderr
