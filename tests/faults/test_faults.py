"""Races, crashes and a full disk, against the running stack on each database.

Leaving `under_load` checks that no acknowledged command was lost or applied twice, that every
screen has the same log with no gap, and that the chain holds.
"""

import copy
import json
import os
import signal
import socket
import subprocess
import sys
import time
from uuid import uuid4

import pytest

from tests.api.running import events_of
from tests.faults.rig import CHILDREN, DATABASES, assert_chain_holds, running
from tests.railway import line_mapping
from tests.stack import ROOT

REQUESTS = {"101": "A", "102": "C", "103": "C"}


@pytest.fixture(scope="module", params=DATABASES)
def rig(request):
    with running(request.param, small_disk=True) as rig:
        yield rig
        print(rig.stack.logs())


@pytest.fixture(scope="module")
def contested(rig):
    """A second line. Trains 101 and 102 face each other across B's up platform; 103 runs down."""
    line = copy.copy(rig.stack).staff(line_mapping("ABC", code="R1"))
    line.ok("dispatcher", "declare_failure", from_="A", to="C", trains_expected=3)
    for (train, station), track in zip(REQUESTS.items(), ("up", "up", "down"), strict=True):
        line.ok("dispatcher", "locate_train", train=train, station=station, track=track)
    for station, up, down in (("A", "101", None), ("B", None, None), ("C", "102", "103")):
        line.ok(station, "report_platforms", up=up, down=down)
    line.ok("dispatcher", "start_block", order_number="101")
    for station in "ABC":
        line.ok(station, "acknowledge_order", order_number="101")
    line.ok("dispatcher", "confirm_sections_clear", sections=[("A", "B"), ("C", "B")])
    line.ok("dispatcher", "authorise_reverse", train="102", to="B", order_number="102")
    return line


@pytest.fixture(scope="module")
def race(contested):
    """`race(trains)` has B approve each of these requests at once, each from its own process."""
    command = [sys.executable, "-m", "tests.faults.racers", contested.line_code]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=ROOT, env=contested.env, **pipes) as racers:

        def run(trains, *, locked=True):
            for train in set(trains):
                contested.ok(REQUESTS[train], "request_block", train=train, to="B")
            entrants = [("B", {"do": "approve_block", "train": train}) for train in trains]
            print(json.dumps({"entrants": entrants, "locked": locked}), file=racers.stdin)
            racers.stdin.flush()
            outcomes = json.loads(racers.stdout.readline())
            approved = {b["train"] for b in contested.state()["blocks"] if b["record_number"]}
            assert approved == {each["train"] for each in outcomes if not each["refusal"]}
            for train in set(trains):
                contested.ok(REQUESTS[train], "cancel_block", train=train, reason="演练")
            return outcomes

        yield run


def assert_no_number_was_given_twice(line):
    log = events_of(line)
    assert_chain_holds(log)
    numbers = [each["data"]["record_number"] for each in log if each["type"] == "block_approved"]
    assert numbers == [str(201 + index) for index in range(len(numbers))]


def test_of_conflicting_approvals_from_six_processes_one_wins(race, contested):
    for _ in range(3):
        outcomes = race([*REQUESTS] * 2)

        winners = sorted(each["train"] for each in outcomes if not each["refusal"])
        assert winners in (["101", "103"], ["102", "103"])
        assert sum(bool(each["rules_gave"]) for each in outcomes) == 2
        assert not any(each["overlapped"] for each in outcomes)
    assert_no_number_was_given_twice(contested)


def test_without_the_lock_the_rules_allow_both_and_a_constraint_stops_one(race, contested):
    winner, loser = sorted(race(["101", "102"], locked=False), key=lambda each: each["seq"])

    assert winner["rules_gave"] == loser["rules_gave"] == winner["result"]["record_number"]
    assert loser["refusal"] == "line_not_clear"
    assert loser["template"].startswith("The database refused this")
    assert_no_number_was_given_twice(contested)


@pytest.mark.parametrize("part", [name for name in CHILDREN if name != "redis"])
def test_a_killed_process_comes_back_and_nothing_is_lost_or_done_twice(rig, part):
    before = rig.stack.pid(part)

    with rig.under_load():
        rig.kill(part)

    assert rig.stack.pid(part) != before
    assert f"Restarted {part}, which ended with -9" in rig.stack.output


def test_with_redis_killed_stations_work_on_by_polling_until_it_is_back(rig):
    with rig.under_load():
        with rig.redis_down():
            rig.work(8)
            head = rig.stack.state()["seq"]
            rig.wait(lambda: all(screen.seq >= head for screen in rig.screens))
            assert rig.stack.http.get("/healthz").json()["redis"] is False
        rig.restored(time.monotonic())

    assert "Restarted redis, which ended with -9" in rig.stack.output


def test_a_dropped_socket_resumes_with_no_gap_and_no_repeat(rig):
    with rig.under_load():
        for listener in rig.listeners:
            listener.drop()
            rig.work(1)
        rig.wait(lambda: all(listener.connections > 1 for listener in rig.listeners))


def test_a_command_whose_connection_drops_before_the_answer_is_done_once(rig):
    stack = rig.stack
    command = {"id": str(uuid4()), "do": "confirm_clear", "from": "A", "to": "B"}
    body = json.dumps(command)
    head = stack.headers("dispatcher") | {"Host": "127.0.0.1", "Content-Length": len(body)}
    lines = [f"POST {stack.api}/commands HTTP/1.1", *(f"{k}: {v}" for k, v in head.items())]

    def written():
        return [each["seq"] for each in events_of(stack) if each["command"] == command["id"]]

    with socket.create_connection(("127.0.0.1", stack.port)) as connection:
        connection.sendall("\r\n".join([*lines, "", body]).encode())
        first = stack.wait_until(written)
    again = stack.command("dispatcher", command["do"], **command)

    assert written() == first == [again.json()["seq"]]


def test_a_full_disk_is_a_clear_refusal_and_work_goes_on_once_there_is_room(rig):
    if rig.postgres and rig.postgres.system_user and not rig.disk.mounted:
        pytest.skip("No tmpfs can be mounted, and PostgreSQL runs as another user")
    print("The disk is", rig.disk.method)
    for driver in rig.drivers:
        driver.unavailable.clear()

    with rig.under_load():
        with rig.disk_full():
            refusals = rig.wait(lambda: [each for d in rig.drivers for each in d.unavailable])
            if rig.disk.mounted and not rig.postgres:
                # The picture can still be read, even from a web process that starts meanwhile.
                os.kill(rig.stack.pid("web"), signal.SIGKILL)
                rig.wait(rig.stack.state)
        rig.restored(time.monotonic())

    assert {(each["ok"], each["refusal"]) for each in refusals} == {(False, "unavailable")}
    assert all(each["message"] for each in refusals)


def test_a_killed_database_loses_nothing_that_was_acknowledged(rig):
    """SQLite has no process of its own, so there everything that has the file open is killed."""
    with rig.under_load():
        rig.kill("postgresql" if rig.postgres else "launcher")

    if rig.postgres:
        # Only a sweep of the whole pool says this. Found one at a time, each costs a longer pause.
        assert "discarding broken connection" in (rig.stack.data / "logs/web.log").read_text()
