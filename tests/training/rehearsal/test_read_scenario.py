import json
from datetime import datetime

import pytest
from django.utils import translation

from block.lines import yaml_file
from block.lines.yaml_file import UnreadableFile
from block.training.rehearsal.scenario import read_scenario
from tests.training.rehearsal.files import DECLARE, LINE, scenario_file, scenario_text


def problem_with(path):
    with translation.override("en"), pytest.raises(UnreadableFile) as raised:
        read_scenario(path)
    return str(raised.value)


@pytest.mark.parametrize("train", ["01016", "1016", "0x1F", "1_000", "1E3", "NO", "2026-03-02"])
def test_an_unquoted_train_number_stays_as_it_was_written(tmp_path, train):
    path = scenario_file(tmp_path, f"{{by: A, do: release_train, train: {train}}}")
    assert read_scenario(path).steps[0].command.train == train.upper()


def test_a_start_with_no_offset_is_in_the_time_zone_of_the_line(tmp_path):
    path = scenario_file(tmp_path, DECLARE, start="2026-03-02 14:00")
    assert read_scenario(path).start == datetime.fromisoformat("2026-03-02T14:00:00+08:00")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_is_read(tmp_path, encoding):
    path = tmp_path / "windows.yaml"
    path.write_text(scenario_text(DECLARE), encoding=encoding, newline="\r\n")
    assert read_scenario(path).line.stations["A"].name == "甲站"


def test_a_scenario_may_be_json(tmp_path):
    path = tmp_path / "scenario.json"
    path.write_text(json.dumps(yaml_file.parse(scenario_text(DECLARE)), indent="\t"))
    assert read_scenario(path).steps[0].command.do == "declare_failure"


def test_the_line_may_be_a_file_beside_the_scenario_or_the_demo_line(tmp_path):
    (tmp_path / "ours.yaml").write_text(LINE)
    assert read_scenario(scenario_file(tmp_path, "{wait: 1}", line="ours.yaml")).line.code == "T1"
    assert read_scenario(scenario_file(tmp_path, "{wait: 1}", line="demo")).line.code == "NJ1"


@pytest.mark.parametrize(
    ("step", "problem"),
    [
        ("{by: A, do: fly}", "do: is not a known command"),
        ("{by: A}", "do: is required"),
        ("{do: stop_all}", "by: is required"),
        ("{by: Q, do: stop_all}", "by: must be dispatcher, driver, reviewer or a station's code"),
        ("{by: dispatcher, as: platform, do: stop_all}", "as: names nobody"),
        ("{by: A, as: third, do: stop_all}", "as: must be one of"),
        ("{by: A, do: request_block, train: 801}", "to: is required"),
        ("{by: A, do: stop_all, expects: {}}", "expects: is not a known field"),
        ("{by: A, do: stop_all, 7: 7}", "7: "),
        ("{by: A, do: stop_all, expect: stopped}", "expect: must be a mapping"),
        ("{by: A, do: stop_all, wait: 5}", "wait: must be a step of its own"),
        ("{wait: -1}", "wait: must be at least 0"),
        ("{wait: soon}", "wait: must be a number"),
        ("{wait: true}", "wait: must be a number"),
        ("{wait: 5, expect: {alarms: overdue}}", "expect.alarms: must be a list"),
        ("{wait: 5, expect: {alarms: [late]}}", "expect.alarms.0: must be one of"),
        ("stop_all", "must be a mapping"),
        ("", "must be a mapping"),
    ],
)
def test_a_malformed_step_is_named_with_its_field(tmp_path, step, problem):
    assert problem_with(scenario_file(tmp_path, DECLARE, step)).startswith(f"step 2: {problem}")


def test_every_malformed_step_is_named_at_once(tmp_path):
    problems = problem_with(scenario_file(tmp_path, "{wait: x}", DECLARE, "{by: A}")).splitlines()
    assert [each.partition(":")[0] for each in problems] == ["step 1", "step 3"]


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        (b"", "it is empty"),
        (b"steps: [", "not valid YAML"),
        (b"- 1", "must be a mapping"),
        (scenario_text(DECLARE).encode("gbk"), "not text in UTF-8"),
        (scenario_text().encode(), "steps: must be a list"),
        (b"format: 2\n" + scenario_text(DECLARE).encode(), "format: must be one of 1"),
        (scenario_text(DECLARE, start="today").encode(), "start: must be a date and time"),
        (scenario_text(DECLARE, line="gone.yaml").encode(), "line: gone.yaml: No such file"),
        (scenario_text(DECLARE, line='"a\\0"').encode(), "no file's name"),
        (scenario_text(DECLARE, line="{code: T1}").encode(), "line: name: is required"),
        (scenario_text("{wait: 1, wait: 2}").encode(), "repeats wait"),
        (scenario_text(*["{wait: 30000000}"] * 2).encode(), "more than a year"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_malformed_file_is_refused_with_the_cause(tmp_path, content, problem):
    path = tmp_path / "bad.yaml"
    path.write_bytes(content)
    assert problem in problem_with(path)
