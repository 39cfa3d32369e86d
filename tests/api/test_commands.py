import re
from uuid import uuid4

import pytest
from django.db import OperationalError

from block.log import live, write
from block.models import Event

CHINESE = re.compile("[\u4e00-\u9fff]")


@pytest.fixture
def railway(railway):
    return railway.start({"101": ("A", "up"), "102": ("B", "up")})


@pytest.fixture
def resolve(client, railway):
    return lambda post, command_id: client.post(
        f"{railway.api}/commands/{command_id}/resolve", headers=railway.headers(post)
    )


def test_an_accepted_command_gets_its_seq_and_result(railway, send):
    send("B", "request_block", train="102", to="C")

    response = send("C", "approve_block", train="１０２")

    head = live.load(railway.line_id).seq
    assert response.status_code == 200
    assert response.json() == {"ok": True, "seq": head, "result": {"record_number": "301"}}


def test_a_refusal_is_409_and_names_the_train_and_place_in_the_way(railway, send):
    response = send("A", "request_block", train="101", to="B")

    body = response.json()
    assert (response.status_code, body["ok"], body["refusal"]) == (409, False, "line_not_clear")
    assert list(body) == ["ok", "refusal", "message", "seq", "details"]
    assert "102" in body["message"]
    assert "乙站" in body["message"]
    assert body["seq"] == live.load(railway.line_id).seq


@pytest.mark.parametrize("post", ["dispatcher", "A", "D", "C/platform", "driver", "reviewer"])
def test_the_wrong_post_gets_403_with_a_refusals_body(railway, send, post):
    railway.ok("B", "request_block", train="102", to="C")
    before = railway.picture

    response = send(post, "approve_block", train="102")

    body = response.json()
    assert (response.status_code, body["ok"], body["refusal"]) == (403, False, "not_yours")
    assert body["message"]
    assert railway.picture == before


@pytest.mark.parametrize(
    ("language", "chinese"),
    [
        (None, True),
        ("zh-CN,zh;q=0.9", True),
        ("fr", True),
        ("en", False),
        ("en-GB,zh;q=0.5", False),
    ],
)
def test_messages_are_in_chinese_unless_english_is_asked_for(send, language, chinese):
    refused = send("A", "hand_ticket", train="999", language=language)
    malformed = send("A", "hand_ticket", language=language)

    assert (refused.status_code, malformed.status_code) == (409, 422)
    assert bool(CHINESE.search(refused.json()["message"])) == chinese
    assert bool(CHINESE.search(malformed.json()["message"])) == chinese


@pytest.mark.parametrize("post", ["A", "B", "dispatcher"], ids=["409", "200", "403"])
def test_the_same_id_gets_the_same_response(send, post):
    fields = {"id": str(uuid4()), "train": "102", "to": "C"}
    first = send(post, "request_block", **fields)
    send("B", "cancel_block", train="102", reason="again")
    count = Event.objects.count()

    again = send(post, "request_block", **fields)

    assert (again.status_code, again.content) == (first.status_code, first.content)
    assert Event.objects.count() == count


@pytest.mark.parametrize(
    ("do", "fields", "field"),
    [
        ("request_block", {"train": "102"}, "to"),
        ("request_block", {"train": 102, "to": "C"}, "train"),
        ("request_block", {"train": "102", "to": "C", "force": True}, "force"),
        ("request_block", {"train": "102", "to": "C", "id": "7"}, "id"),
        ("request_block", {"train": "102", "to": "C", "id": None}, "id"),
        ("report_arrival", {"train": "102", "observed_at": "soon"}, "observed_at"),
        ("confirm_sections_clear", {"sections": [["A", 2]]}, "sections.0.1"),
        ("fly", {}, "do"),
        (None, {}, "do"),
        ("raise_alarm", {"kind": "overdue", "key": "\ud800", "working": 1}, "do"),
    ],
)
def test_a_malformed_command_gets_422_naming_the_field(send, do, fields, field):
    count = Event.objects.count()

    response = send("B", do, **fields)

    body = response.json()
    assert (response.status_code, body["ok"], body["refusal"]) == (422, False, "malformed")
    assert (body["field"], body["errors"][0]["field"]) == (field, field)
    assert body["message"].startswith(f"{field}: ")
    assert Event.objects.count() == count


def test_every_wrong_field_is_named_at_once(send):
    errors = send("B", "request_block", id=None).json()["errors"]

    assert [each["field"] for each in errors] == ["id", "train", "to"]


def test_a_malformed_command_does_not_use_up_its_id(send):
    command_id = str(uuid4())
    send("B", "request_block", id=command_id, train="102")

    assert send("B", "request_block", id=command_id, train="102", to="C").status_code == 200


def test_resolving_gives_the_answer_that_was_lost(send, resolve):
    command_id = str(uuid4())
    lost = send("B", "request_block", id=command_id, train="102", to="C")

    assert resolve("B", command_id).json() == lost.json()
    assert resolve("C", command_id).json()["refusal"] == "id_taken"


def test_resolving_bars_a_command_that_has_not_arrived(railway, send, resolve):
    command_id = str(uuid4())

    barred = resolve("B", command_id)
    late = send("B", "request_block", id=command_id, train="102", to="C")

    assert (barred.status_code, barred.json()["refusal"]) == (409, "not_received")
    assert late.json() == barred.json()
    assert railway.picture.moves == {}


def test_resolving_needs_a_uuid(resolve):
    response = resolve("B", "seven")

    assert (response.status_code, response.json()["field"]) == (422, "command_id")


@pytest.mark.parametrize(
    ("error", "status", "refusal"),
    [(OperationalError, 503, "unavailable"), (KeyError, 500, "server_error")],
)
def test_a_failure_of_the_server_is_told_in_json(send, monkeypatch, error, status, refusal):
    def fail(*arguments):
        raise error("for the log only")

    monkeypatch.setattr(write, "submit", fail)

    response = send("B", "stop_all")

    assert (response.status_code, response.json()["refusal"]) == (status, refusal)
    assert b"for the log only" not in response.content
