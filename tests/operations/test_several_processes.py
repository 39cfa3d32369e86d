"""A service behind a proxy, on PostgreSQL and an outside Redis, with two of each process."""

import copy
import json
import subprocess
import time
from contextlib import ExitStack, contextmanager
from uuid import uuid4

import httpx
import psutil
import psycopg
import pytest
import redis
from prometheus_client.parser import text_string_to_metric_families
from websockets.sync.client import connect

from block.operations.data_folder import DataFolder
from config.launcher import broker
from tests.api.running import start_working
from tests.railway import line_mapping
from tests.stack import wait_until

PUBLIC = "https://lupiao.internal"
WEBS = ["web", "web-2"]


@pytest.fixture(scope="module")
def outside_redis(tmp_path_factory):
    folder = DataFolder(tmp_path_factory.mktemp("redis"))
    folder.run.mkdir()
    url, command = broker.private_server(folder)
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as server:
        try:
            wait_until(lambda: broker.fault(url) is None)
            yield url
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def service(outside_redis, module_stacks):
    flags = ["--proxy", PUBLIC, "--web-processes", 2, "--workers", 2]
    stack = module_stacks(serve=flags, database="postgresql", env={"REDIS_URL": outside_redis})
    stack.http.headers["X-Forwarded-Proto"] = "https"
    # From here on, commands must find both through the data folder.
    del stack.env["DATABASE_URL"], stack.env["REDIS_URL"]
    # An arrival at once is then too fast but not impossible, and is left to supervision.
    stack.staff(line_mapping("AB", top_speed_kmh=400, overspeed_margin_s=10))
    stack.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=1)
    stack.ok("dispatcher", "locate_train", train="101", station="A", track="up")
    stack.ok("A", "report_platforms", up="101", down=None)
    stack.ok("B", "report_platforms", up=None, down=None)
    stack.ok("dispatcher", "start_block", order_number="1")
    return stack


def holder(service, port):
    """The web process at the other end of the connection from this port."""
    for name in WEBS:
        connections = psutil.Process(service.pid(name)).net_connections()
        if any(each.raddr and each.raddr.port == port for each in connections):
            return name
    return None


def launcher(service):
    """To be paused with its children, or it would replace them."""
    return psutil.Process(service.pid("launcher"))


@contextmanager
def paused(processes):
    for process in processes:
        process.suspend()
    try:
        yield
    finally:
        for process in processes:
            process.resume()


@pytest.fixture(scope="module")
def clients(service):
    """A kept connection to each web process."""
    found = {}
    with ExitStack() as cleanup:

        def reach_both():
            limits = httpx.Limits(keepalive_expiry=60)
            client = httpx.Client(base_url=service.url, trust_env=False, limits=limits, timeout=60)
            cleanup.enter_context(client).headers["X-Forwarded-Proto"] = "https"
            stream = client.get("/healthz").extensions["network_stream"]
            found[holder(service, stream.get_extra_info("client_addr")[1])] = client
            return set(WEBS) <= set(found)

        wait_until(reach_both, 60)
        yield found


def test_it_uses_the_outside_services_and_prints_the_proxys_address(service):
    started = {file.stem for file in service.data.glob("run/*.pid")}
    assert started == {"launcher", "beat", "worker", "worker-2", *WEBS}
    assert not (service.data / "lupiao.sqlite3").exists()
    assert service.invitation.startswith(f"{PUBLIC}/")


def test_what_did_not_come_by_https_is_sent_there_except_the_health_check(service):
    plain = {"X-Forwarded-Proto": "http", "Host": "lupiao.internal"}
    assert service.http.get("/sign-in/", headers=plain).headers["location"] == f"{PUBLIC}/sign-in/"
    wait_until(lambda: service.http.get("/healthz", headers=plain).status_code == 200)


def test_an_event_crosses_from_one_web_process_to_the_other(service, clients, outside_redis):
    with redis.Redis.from_url(outside_redis) as server, server.pubsub() as published:
        published.psubscribe("lupiao*")
        for post in "AB":
            headers = service.headers(post)
            with connect(service.socket_url, additional_headers=headers, proxy=None) as feed:
                feed.recv(30)
                [other] = set(WEBS) - {holder(service, feed.local_address[1])}
                command_id = str(uuid4())
                body = {"id": command_id, "do": "acknowledge_order", "order_number": "1"}
                sent = clients[other].post(f"{service.api}/commands", json=body, headers=headers)
                assert sent.status_code == 200
                wait_until(lambda command_id=command_id: command_id in feed.recv(30))
        # A feed also polls the database, so that alone would not show that Redis carried it.
        wait_until(lambda: command_id in str(published.get_message(timeout=1)))


def test_two_workers_raise_one_alarm(service):
    service.ok("dispatcher", "confirm_clear", from_="A", to="B")
    service.ok("A", "request_block", train="101", to="B")
    number = service.ok("B", "approve_block", train="101")["record_number"]
    service.ok("A", "read_back", train="101", record_number=number)
    for step in ("issue_ticket", "hand_ticket", "report_departure"):
        service.ok("A", step, train="101")
    workers = [psutil.Process(service.pid(name)) for name in ("worker", "worker-2")]

    # Both find the overspeed while the line is locked, and so both go on to raise it.
    with psycopg.connect(service.postgres.get_uri()) as database:
        with paused([launcher(service), *workers]):
            service.ok("B", "report_arrival", train="101")
            database.execute("SELECT * FROM block_livepicture FOR UPDATE")
        waiting = "SELECT count(DISTINCT pid) FROM pg_locks WHERE NOT granted"
        wait_until(lambda: database.execute(waiting).fetchone() == (2,))
        database.commit()
        wait_until(lambda: service.state()["alarms"])
        wait_until(lambda: database.execute(waiting).fetchone() == (0,))
        database.execute("SELECT * FROM block_livepicture FOR UPDATE")

    events = service.get(f"{service.api}/events?after=0").json()["events"]
    assert [e["data"]["kind"] for e in events if e["type"] == "alarm_raised"] == ["overspeed"]


def test_either_process_reports_the_commands_of_both(service, clients):
    def counted(client):
        token = (service.data / "metrics-token").read_text().strip()
        text = client.get("/metrics", headers={"Authorization": f"Bearer {token}"}).text
        samples = [s for family in text_string_to_metric_families(text) for s in family.samples]
        return sum(s.value for s in samples if s.name == "lupiao_commands_total")

    for name in WEBS:
        clients[name].post(f"{service.api}/commands", json={}, headers=service.headers("A"))
    logs = [(service.data / "logs" / f"{name}.log").read_text() for name in WEBS]
    entries = [json.loads(line) for log in logs for line in log.splitlines()]
    commands = [entry for entry in entries if entry["logger"] == "lupiao.commands"]
    assert len({entry["pid"] for entry in commands}) == 2
    assert [counted(clients[name]) for name in WEBS] == [len(commands)] * 2
    assert not any(token in log for token in service.tokens.values() for log in logs)


def test_only_when_every_web_process_is_away_is_it_an_outage_also_for_programs(service):
    limit_s = 6
    line = copy.copy(service).staff(line_mapping("AB", code="T2", out_of_touch_s=limit_s))
    start_working(line, {"101": "A"})
    first, second, *workers = (
        psutil.Process(service.pid(name)) for name in (*WEBS, "worker", "worker-2")
    )

    with paused([launcher(service), *workers]):
        with paused([first]):
            time.sleep(limit_s + 1)
        assert line.state()["doubts"] == {}
        with paused([first, second]):
            time.sleep(limit_s + 1)
        refused = line.command("A", "request_block", train="101", to="B")

    assert refused.json()["refusal"] == "picture_in_doubt"
    assert list(line.state()["doubts"]) == ["A", "B"]
