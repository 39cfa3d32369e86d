"""The socket of a line, on the real stack with its Redis."""

import json
import os
import re
import signal
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from uuid import uuid4

import pytest
import redis
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from tests.api.running import events_of, start_working
from tests.railway import line_mapping
from tests.stack import ROOT

CREDENTIALS = """
import json
from django.conf import settings
from django.test import Client
from block.models import Person, Token
from tests.railway import Railway, line_mapping

def cookie(number):
    client = Client()
    client.force_login(Person.objects.get(number=number))
    session, csrf = f"{settings.SESSION_COOKIE_NAME}={client.session.session_key}", "a" * 32
    return {"Cookie": f"{session}; {settings.CSRF_COOKIE_NAME}={csrf}", "X-CSRFToken": csrf}

def token(number):
    return {"Authorization": f"Bearer {Token.issue(Person.objects.get(number=number))}"}

other, third = (Railway(line_mapping(code=code)) for code in ("T2", "T3"))
print(json.dumps({
    "cookie": cookie("T1/A"), "second cookie": cookie("T1/B"), "spare": token("T1/A/2"),
    "driver": token("T1/driver"), "platform": token("T1/A/platform"),
    **{f"T2/{post}": other.headers(post) for post in ("dispatcher", "B")},
    **{f"T3/{post}": third.headers(post) for post in ("dispatcher", "B", "reviewer")},
}))
"""


@pytest.fixture(scope="module")
def stack(module_stacks):
    stack = module_stacks(line=line_mapping())
    start_working(stack, {"101": "A"})
    made = stack.manage("shell", "--no-imports", "-c", CREDENTIALS)
    assert made.returncode == 0, made.stderr
    stack.credentials = json.loads(made.stdout) | {p: stack.headers(p) for p in stack.tokens}
    return stack


@pytest.fixture
def listen(stack):
    with ExitStack() as sockets:

        def open_socket(who, query="", url=stack.socket_url, **options):
            headers = stack.credentials[who] if isinstance(who, str) else who
            opening = connect(
                url + query, additional_headers=headers, proxy=None, max_queue=None, **options
            )
            return sockets.enter_context(opening)

        yield open_socket


def frames(socket, most_heartbeats=40):
    while most_heartbeats:
        frame = json.loads(socket.recv(30))
        most_heartbeats -= frame["type"] == "heartbeat"
        yield frame
    raise AssertionError("What was awaited never came")


def events_until(socket, seq):
    coming = (frame for frame in frames(socket) if "seq" in frame)
    events = [next(coming)]
    while events[-1]["seq"] < seq:
        events.append(next(coming))
    return events


def heartbeat(socket, **wanted):
    beats = (frame for frame in frames(socket) if frame["type"] == "heartbeat")
    return next(beat for beat in beats if wanted.items() <= beat.items())


def write_one(stack):
    """A refusal is an event too, and leaves the picture as it was for the next test."""
    return stack.command("C", "hand_ticket", train="999").json()["seq"]


def revoke_token(stack, number):
    statement = (
        "DELETE FROM block_token WHERE person_id = (SELECT id FROM block_person WHERE number = ?)"
    )
    with closing(sqlite3.connect(stack.data / "lupiao.sqlite3", timeout=30)) as database, database:
        assert database.execute(statement, [number]).rowcount == 1


def test_sockets_opened_in_a_burst_get_each_event_once_and_in_order(stack, listen):
    sockets = []
    with ThreadPoolExecutor(4) as pool:
        writes = [pool.submit(write_one, stack) for _ in range(60)]
        for after, write in zip((0, 3, 10, 20), writes[::15], strict=True):
            write.result()
            sockets.append((after, listen("B", f"?after={after}")))
    head = write_one(stack)

    log = events_of(stack)
    for after, socket in sockets:
        assert events_until(socket, head) == log[after:head]


def test_the_example_in_the_docs_prints_the_log(stack):
    page = (ROOT / "docs" / "api.md").read_text("utf-8")
    example = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]
    env = {**os.environ, "SOCKET": stack.socket_url, "TOKEN": stack.tokens["A"]}

    printed = subprocess.check_output([sys.executable, "-c", example], env=env, text=True)

    assert printed.splitlines() == [f"{each['seq']} {each['type']}" for each in events_of(stack)]


@pytest.mark.parametrize("seen", ["9999", f"1&hash={'e' * 64}"], ids=["beyond", "another hash"])
def test_a_socket_that_has_seen_more_than_the_log_is_reported_once(stack, listen, seen):
    url, address = stack.socket_url.replace("T1", "T3"), "/api/v1/lines/T3/state"

    def alarms_after_listening(who):
        heartbeat(listen(who, f"?after={seen}", url))
        state = stack.http.get(address, headers=stack.credentials["T3/dispatcher"]).json()
        return sum(each["kind"] == "screen_ahead" for each in state["alarms"])

    before = alarms_after_listening("T3/reviewer")
    assert [alarms_after_listening("T3/B") for _ in range(2)] == [before + 1] * 2


def test_without_after_a_socket_starts_at_the_present(stack, listen):
    before = stack.state()["seq"]
    socket = listen("dispatcher")

    assert events_until(socket, write_one(stack))[0]["seq"] > before


def test_a_request_is_published_on_redis_and_reaches_the_other_station(stack, listen):
    socket = listen("B")
    heartbeat(socket, push=True)
    with redis.Redis.from_url(stack.redis_url) as server, server.pubsub() as tap:
        tap.psubscribe("*__group__line.*")
        assert tap.get_message(timeout=30)["type"] == "psubscribe"

        seq = stack.command("A", "request_block", train="101", to="B").json()["seq"]

        event = events_until(socket, seq)[-1]
        published = (tap.get_message(timeout=5) for _ in range(20))
        assert any(event["hash"].encode() in each["data"] for each in published if each)
    stack.ok("A", "cancel_block", train="101", reason="only a test")
    assert (event["type"], event["data"]["train"]) == ("block_requested", "101")


def test_an_idle_socket_stays_up_and_hears_the_layer(stack, listen):
    socket = listen("D")

    beats = [heartbeat(socket) for _ in range(6)]

    assert beats[-1]["push"] is True
    assert "D" in beats[-1]["connected"]
    assert "seq" not in beats[-1]
    assert events_until(socket, write_one(stack))


def test_what_a_client_sends_is_ignored(stack, listen):
    socket = listen("A")
    socket.send(json.dumps({"id": str(uuid4()), "do": "stop_all"}))
    socket.send(b"\xff")

    assert events_until(socket, write_one(stack))
    assert stack.state()["workings"][0]["stopped"] is False


def test_while_preparing_a_station_gets_every_seq_but_no_located_train(stack, listen):
    def order(**body):
        url, headers = "/api/v1/lines/T2/commands", stack.credentials["T2/dispatcher"]
        response = stack.http.post(url, json={"id": str(uuid4()), **body}, headers=headers)
        return response.raise_for_status().json()["seq"]

    url = stack.socket_url.replace("T1", "T2")
    live, dispatcher = (listen(f"T2/{post}", "?after=0", url) for post in ("B", "dispatcher"))
    order(**{"do": "declare_failure", "from": "A", "to": "D", "trains_expected": 1})
    head = order(do="locate_train", train="K7001", station="B", track="up")

    assert "K7001" in str(events_until(dispatcher, head))
    for socket in (live, listen("T2/B", "?after=0", url)):
        events = events_until(socket, head)
        assert [each["seq"] for each in events] == list(range(1, head + 1))
        assert "K7001" not in str(events)


def test_platform_staff_learn_only_that_something_has_happened(stack, listen):
    events = events_until(listen("platform", "?after=0"), write_one(stack))

    assert {tuple(each) for each in events} == {("seq", "at", "type", "withheld")}


@pytest.mark.parametrize(
    ("who", "query"),
    [
        ({}, ""),
        ({"Authorization": "Bearer wrong"}, ""),
        ("T2/dispatcher", ""),
        ("A", "?after=-1"),
        ("A", "?after=x"),
        ("A", "9"),
        ("A", "/more"),
    ],
    ids=str,
)
def test_a_stranger_or_a_wrong_address_is_refused_at_the_handshake(listen, who, query):
    with pytest.raises(InvalidStatus, match="403"):
        listen(who, query)


@pytest.mark.parametrize("origin", [None, "null", "http://elsewhere.example", "http://127.0.0.1:1"])
def test_a_cookie_is_refused_from_any_page_but_ours(listen, origin):
    with pytest.raises(InvalidStatus, match="403"):
        listen("cookie", origin=origin)


def test_signing_out_or_revoking_a_token_closes_that_socket_only(stack, listen):
    ending = [listen("second cookie", origin=stack.url), listen("spare")]
    staying = [listen("cookie", origin=stack.url), listen("A")]
    for socket in ending:
        heartbeat(socket)

    signed_out = stack.http.post("/sign-out/", headers=stack.credentials["second cookie"])
    revoke_token(stack, "T1/A/2")

    assert signed_out.status_code == 302
    for socket in ending:
        with pytest.raises(ConnectionClosed, match="4401"):
            list(frames(socket))
    seq = write_one(stack)
    assert all(events_until(socket, seq) for socket in staying)


def test_a_socket_outlives_a_redis_restart_and_misses_nothing(stack, listen):
    before = stack.state()["seq"]
    socket, pid = listen("B", f"?after={before}"), stack.pid("redis")

    os.kill(pid, signal.SIGKILL)
    during = [write_one(stack) for _ in range(3)]
    events = events_until(socket, during[-1])
    stack.wait_until(lambda: stack.pid("redis") != pid and stack.healthy())
    events += events_until(socket, write_one(stack))

    assert [each["seq"] for each in events] == list(range(before + 1, events[-1]["seq"] + 1))
    # More beats than a deaf feed takes to own up.
    for _ in range(5):
        heartbeat(socket)
    assert heartbeat(socket, push=True)


def test_after_a_restart_the_same_ids_get_their_first_answers(stack, listen):
    def send_both():
        fields = {"train": "101", "to": "B"}
        responses = [stack.command("A", "request_block", id=each, **fields) for each in ids]
        return [(response.status_code, response.json()) for response in responses]

    ids = [str(uuid4()), str(uuid4())]
    first = send_both()
    stack.ok("A", "cancel_block", train="101", reason="only a test")
    pid = stack.pid("web")

    os.kill(pid, signal.SIGKILL)
    stack.wait_until(lambda: stack.pid("web") != pid and stack.healthy())

    assert [status for status, _ in first] == [200, 409]
    assert send_both() == first
    assert stack.state()["blocks"] == []
    assert events_until(listen("B", "?after=0"), 5) == events_of(stack)[:5]


def test_a_frame_past_the_limit_closes_the_socket(listen):
    socket = listen("A")
    socket.send("x" * (64 * 1024 + 1))
    with pytest.raises(ConnectionClosed) as closed:
        list(frames(socket))
    assert closed.value.rcvd.code == 1009
