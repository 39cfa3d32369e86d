"""The write path on a real PostgreSQL, behind the real stack."""

from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

import httpx
import psycopg
import pytest

from tests.api.running import events_of, start_working
from tests.railway import line_mapping


@pytest.fixture(scope="module")
def stack(module_stacks):
    stack = module_stacks(line=line_mapping("ABCDEFGH"), database="postgresql")
    start_working(stack, {"101": "A", "102": "C", "103": "E", "104": "G"})
    return stack


@pytest.fixture
def database(stack):
    with psycopg.connect(stack.env["DATABASE_URL"], autocommit=True) as connection:
        yield connection


def test_an_ordinary_block_runs_from_request_to_arrival(stack, database):
    stack.ok("A", "request_block", train="101", to="B")
    number = stack.ok("B", "approve_block", train="101")["record_number"]
    assert stack.command("A", "read_back", train="101", record_number="9").status_code == 409
    stack.ok("A", "read_back", train="101", record_number=number)
    ticket = stack.ok("A", "issue_ticket", train="101")["ticket"]
    stack.ok("A", "hand_ticket", train="101")
    stack.ok("A", "report_departure", train="101")
    arrival = stack.ok("B", "report_arrival", train="101")

    stored = database.execute("SELECT id, status FROM tickets_routeticket").fetchall()
    assert (number, arrival["record_number"]) == ("201", "202")
    assert stored == [(ticket, "cancelled")]
    assert stack.state()["trains"][0]["places"] == ["platform:B:up"]
    with pytest.raises(psycopg.IntegrityError, match="eight_elements"):
        database.execute("UPDATE tickets_routeticket SET seal = ''")


def test_of_commands_sent_at_once_one_wins_and_the_log_has_no_gap(stack):
    def request(command_id):
        return stack.command("C", "request_block", train="102", to="D", id=command_id).json()

    ids = [str(uuid4()) for _ in range(10)]
    with ThreadPoolExecutor(30) as pool:
        answers = list(pool.map(request, ids * 3))

    assert answers[:10] == answers[10:20] == answers[20:]
    assert [answer["ok"] for answer in answers[:10]].count(True) == 1
    log = events_of(stack)
    assert sorted(each["command"] for each in log if each["command"] in ids) == sorted(ids)
    assert [each["seq"] for each in log] == list(range(1, len(log) + 1))
    assert [each["prev"] for each in log[1:]] == [each["hash"] for each in log[:-1]]


def test_a_hold_that_the_rules_do_not_know_of_stops_an_approval(stack, database):
    stack.ok("E", "request_block", train="103", to="F")
    database.execute(
        "INSERT INTO block_hold (line_id, place, block) "
        "SELECT id, 'platform:F:up', 999 FROM block_line"
    )

    refused = stack.command("F", "approve_block", train="103")
    database.execute("DELETE FROM block_hold WHERE block = 999")

    assert (refused.status_code, refused.json()["refusal"]) == (409, "line_not_clear")
    assert stack.ok("F", "approve_block", train="103")["record_number"] == "601"


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE block_event SET body = '{}' WHERE seq = 2",
        "DELETE FROM block_event WHERE seq = 2",
        "TRUNCATE block_event",
        "TRUNCATE block_line CASCADE",
    ],
)
def test_the_log_cannot_be_changed(database, statement):
    with pytest.raises(psycopg.IntegrityError, match="append-only"):
        database.execute(statement)


def test_what_postgresql_cannot_store_is_turned_away(stack):
    assert stack.command("G", "stop_all", reason="a\x00b").status_code == 422
    assert stack.command("G", "hand_ticket", train="104", block=2**63).status_code == 422
    assert stack.get("/api/v1/lines/T%001/state").status_code == 404
    assert stack.get(f"{stack.api}/events?after={2**63}").status_code == 422


def test_plain_statements_do_what_the_orm_does(stack):
    script = "from tests.log.like_the_orm import compare; compare()"
    done = stack.manage("shell", "--no-imports", "-c", script)
    assert done.returncode == 0, done.stderr


def test_a_session_cookie_that_no_key_could_be_signs_nobody_in(stack):
    script = "from django.conf import settings; print(settings.SESSION_COOKIE_NAME)"
    name = stack.manage("shell", "--no-imports", "-c", script).stdout.strip()
    assert name
    for key in (r'"nobody\000nobody"', r'"nobody\377nobody"', "n" * 4000):
        headers = {"Cookie": f"{name}={key}"}
        answer = httpx.get(f"{stack.url}{stack.api}/state", headers=headers, trust_env=False)
        assert answer.status_code == 401
