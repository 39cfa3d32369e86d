"""Supervision in a real Celery worker. Each test has a train, and a part of the line, of its own.

up     A 101 ── B ────── C 103 ── D ────── E 105 ── F
"""

import json
import sqlite3
from contextlib import ExitStack, closing, contextmanager
from datetime import datetime, timedelta

import pytest
import redis

from config.celery import FORMS_QUEUE, app
from tests.railway import line_mapping
from tests.stack import wait_until

TRAINS = {"A": "101", "C": "103", "E": "105"}


@pytest.fixture(scope="module")
def stack(module_stacks):
    # With this margin a run of no time is too fast but possible, so only the worker speaks of it.
    stack = module_stacks(line=line_mapping("ABCDEF", overspeed_margin_s=50))
    stack.ok("dispatcher", "declare_failure", from_="A", to="F", trains_expected=len(TRAINS))
    for code, train in TRAINS.items():
        stack.ok("dispatcher", "locate_train", train=train, station=code, track="up")
    for code in "ABCDEF":
        stack.ok(code, "report_platforms", up=TRAINS.get(code), down=None)
    stack.ok("dispatcher", "start_block", order_number="1")
    for code in "ABCDEF":
        stack.ok(code, "acknowledge_order", order_number="1")
    return stack


def depart(stack, sender, receiver):
    train = TRAINS[sender]
    stack.ok("dispatcher", "confirm_clear", from_=sender, to=receiver)
    stack.ok(sender, "request_block", train=train, to=receiver)
    number = stack.ok(receiver, "approve_block", train=train)["record_number"]
    stack.ok(sender, "read_back", train=train, record_number=number)
    for step in ("issue_ticket", "hand_ticket", "report_departure"):
        stack.ok(sender, step, train=train)


def alarms(stack, train):
    return [alarm["kind"] for alarm in stack.state()["alarms"] if alarm["train"] == train]


def pulse(stack):
    return stack.get(f"{stack.api}/pulse").json()


@contextmanager
def write_lock(stack):
    with closing(sqlite3.connect(stack.data / "lupiao.sqlite3", timeout=30)) as database, database:
        database.execute("BEGIN IMMEDIATE")
        yield database


@contextmanager
def frozen(stack, child):
    with ExitStack() as thaw:
        # Frozen in the middle of a write, it would keep SQLite's only write lock.
        with write_lock(stack):
            thaw.enter_context(stack.frozen(child))
        yield


def last_heartbeat(stack):
    with write_lock(stack) as database:
        query = "SELECT max(until) FROM block_presence WHERE post = 'supervisor'"
        return datetime.fromisoformat(database.execute(query).fetchone()[0] + "Z")


def wait_for_a_sweep(stack):
    before = last_heartbeat(stack)
    wait_until(lambda: last_heartbeat(stack) > before)


def test_the_worker_raises_overspeed_and_holds_the_train(stack):
    depart(stack, "A", "B")
    stack.ok("B", "report_arrival", train="101")
    assert wait_until(lambda: alarms(stack, "101")) == ["overspeed"]
    refused = stack.command("B", "request_block", train="101", to="C")
    assert refused.json()["refusal"] == "train_held"


def test_the_worker_finds_a_corrupted_picture_from_the_log_and_closes_the_place(stack):
    depart(stack, "E", "F")
    with write_lock(stack) as database:
        picture = json.loads(
            database.execute("SELECT picture FROM block_livepicture").fetchone()[0]
        )
        [lost] = [key for key, train in picture["trains"].items() if train["number"] == "105"]
        del picture["trains"][lost], picture["moves"][lost]
        database.execute("UPDATE block_livepicture SET picture = ?", [json.dumps(picture)])

    assert wait_until(lambda: alarms(stack, None)) == ["section_check"]

    records = stack.get(f"{stack.api}/events?after=0").json()["events"]
    closed = {each["data"]["place"] for each in records if each["type"] == "place_closed"}
    assert closed == {"section:E:F:up", "platform:F:up"}


def test_work_goes_on_while_the_worker_is_frozen_and_it_catches_up_once(stack):
    with frozen(stack, "worker"):
        depart(stack, "C", "D")
        stack.ok("D", "report_arrival", train="103")
        alive = [pulse(stack)]

        def shown_as_down():
            alive.append(pulse(stack))
            return not alive[-1]["supervision"]

        wait_until(shown_as_down)
        shown_as_up_at = datetime.fromisoformat(alive[-2]["at"])
        assert shown_as_up_at - last_heartbeat(stack) < timedelta(seconds=10)
        assert not stack.healthy()
        assert alarms(stack, "103") == []
    wait_until(stack.healthy)
    wait_for_a_sweep(stack)
    assert alarms(stack, "103") == ["overspeed"]


def test_forms_wait_for_a_worker_of_their_own_and_delay_no_sweep(stack):
    def send(count):
        with app.connection_for_write(stack.redis_url) as connection:
            for _ in range(count):
                app.send_task("forms.unknown", connection=connection)

    with redis.Redis.from_url(stack.redis_url) as queues:
        send(1)
        wait_until(lambda: not queues.exists(FORMS_QUEUE))
        with frozen(stack, "forms"):
            send(3)
            wait_for_a_sweep(stack)
            assert queues.exists(FORMS_QUEUE)
        wait_until(lambda: not queues.exists(FORMS_QUEUE))
