import json
import os
import socket
import subprocess
import sys

import pytest
from django.conf import settings

from block.training.rehearsal.scenario import SHIPPED
from tests.training.rehearsal.files import DECLARE, scenario_file

WRONG = "{by: A, do: stop_all, expect: {refusal: not_yours}}"


def rehearse(folder, *arguments, **environment):
    return subprocess.run(
        [sys.executable, settings.BASE_DIR / "manage.py", "rehearse", *arguments],
        cwd=folder,
        env={**os.environ, "LUPIAO_DATA": str(folder / "data"), **environment},
        capture_output=True,
        text=True,
        timeout=120,
    )


def test_json_has_one_line_a_step_and_the_configured_services_are_left_alone(tmp_path):
    file = str(SHIPPED / "opposing-trains.yaml")
    with socket.create_server(("127.0.0.1", 0)) as service:
        address = f"127.0.0.1:{service.getsockname()[1]}"
        urls = {"DATABASE_URL": f"postgres://u@{address}/x", "REDIS_URL": f"redis://{address}"}
        done = rehearse(tmp_path, file, file, "--json", **urls)
        service.setblocking(False)
        with pytest.raises(BlockingIOError):
            service.accept()
    assert (done.returncode, done.stderr) == (0, "")
    rows = [json.loads(line) for line in done.stdout.splitlines()]
    assert [row.pop("step") for row in rows] == [*range(1, 25)] * 2
    assert {row.pop("file") for row in rows} == {file}
    assert rows[:24] == rows[24:]
    assert rows[12] == {"ok": True, "result": {"record_number": "2"}, "alarms": []}
    assert rows[13] == {"ok": False, "refusal": "line_not_clear", "alarms": []}
    assert rows[18] == {"ok": True, "result": {}, "alarms": ["overdue"]}


def test_a_failed_expectation_exits_1_after_every_step_and_no_data_folder_is_made(tmp_path):
    scenario_file(tmp_path, DECLARE, WRONG, "{wait: 90}", "{by: A, do: resume_working}")
    done = rehearse(tmp_path, "scenario.yaml")
    assert done.returncode == 1
    for text in (
        "FAILED: expected refusal not_yours, got acceptance",
        "alarm, stop_all: 甲站值班员 has stopped the zone.",
        "4  14:01:30  A: resume_working",
        "is not for your post",
        "scenario.yaml: FAILED at step 2, 4",
    ):
        assert text in done.stdout
    assert [path.name for path in tmp_path.iterdir()] == ["scenario.yaml"]


def test_with_json_a_failure_is_told_on_standard_error(tmp_path):
    scenario_file(tmp_path, DECLARE, WRONG)
    done = rehearse(tmp_path, "scenario.yaml", "--json")
    assert done.returncode == 1
    assert [json.loads(line)["ok"] for line in done.stdout.splitlines()] == [True, True]
    assert done.stderr == "scenario.yaml: step 2: expected refusal not_yours, got acceptance\n"


def test_a_bad_file_exits_2_and_the_others_are_still_played(tmp_path):
    scenario_file(tmp_path, DECLARE, "{by: A, do: release_train}", name="bad.yaml")
    scenario_file(tmp_path, DECLARE, name="good.yaml")
    done = rehearse(tmp_path, "bad.yaml", "gone.yaml", "good.yaml", "--json")
    assert done.returncode == 2
    assert done.stderr.splitlines() == [
        "Cannot play bad.yaml: step 2: train: is required",
        "Cannot play gone.yaml: No such file or directory",
    ]
    assert json.loads(done.stdout)["file"] == "good.yaml"
