import json
import logging
from uuid import uuid4

import pytest
from django.urls import resolve

from config.json_log import JsonFormatter

TOKEN = {"Authorization": "Bearer scraper"}
DECLARE = {"do": "declare_failure", "from": "A", "to": "B", "trains_expected": 1, "reason": "hush"}


@pytest.fixture(autouse=True)
def token(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    (tmp_path / "metrics-token").write_text("scraper\n")


def send(client, railway, body, api=None):
    url, headers = f"{api or railway.api}/commands", railway.headers("dispatcher")
    return client.post(url, {"id": str(uuid4()), **body}, "application/json", headers=headers)


def test_each_command_is_one_line_of_json_without_what_was_typed(client, railway, caplog):
    answers = [send(client, railway, DECLARE).json() for _ in range(2)]
    lines = [JsonFormatter().format(r) for r in caplog.records if r.name == "lupiao.commands"]
    for line, answer in zip(lines, answers, strict=True):
        entry = json.loads(line)
        assert (entry["line"], entry["post"], entry["command"]) == (
            "T1",
            "dispatcher",
            DECLARE["do"],
        )
        assert (entry["outcome"], entry["seq"]) == (answer.get("refusal", "ok"), answer["seq"])
        assert entry["duration_ms"] > 0
        assert "hush" not in line
    assert [answer["ok"] for answer in answers] == [True, False]


def test_the_metrics_show_the_line_and_no_label_that_a_caller_made_up(client, railway):
    seq = send(client, railway, DECLARE).json()["seq"]
    send(client, railway, {"do": "invented"})
    send(client, railway, DECLARE, "/api/v1/lines/invented")
    text = client.get("/metrics", headers=TOKEN).text
    assert f'lupiao_log_seq{{line="T1"}} {seq}.0' in text
    assert 'lupiao_live_workings{line="T1"} 1.0' in text
    assert 'lupiao_up{part="supervision"} 0.0' in text
    assert 'lupiao_commands_total{command="declare_failure",line="T1",outcome="ok"}' in text
    assert "invented" not in text


def test_the_metrics_need_their_own_token(client, railway, tmp_path):
    for headers in ({}, {"Authorization": "Bearer é"}, railway.headers("dispatcher")):
        assert client.get("/metrics", headers=headers).status_code == 401
    (tmp_path / "metrics-token").write_text("")
    assert client.get("/metrics", headers={"Authorization": "Bearer "}).status_code == 401


def test_a_secret_in_the_path_of_a_failed_request_is_not_logged(rf):
    request = rf.get("/first-administrator/hush/")
    request.resolver_match = resolve(request.path)
    record = logging.makeLogRecord({"msg": f"Forbidden: {request.path}", "request": request})
    assert json.loads(JsonFormatter().format(record))["message"] == (
        "Forbidden: /first-administrator/<str:secret>/"
    )
