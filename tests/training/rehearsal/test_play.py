from datetime import datetime, timedelta

import pytest

from block.identity import demo_staff
from block.models import Event, Line
from block.training.rehearsal.expectations import unmet
from block.training.rehearsal.player import play
from block.training.rehearsal.scenario import SHIPPED, Expectation, read_scenario
from block.training.rehearsal.scratch import scratch_line
from tests.training.rehearsal.files import DECLARE, scenario_file

RESULT = {
    "record_number": "901",
    "speed_kmh": 1,
    "reverse": False,
    "lamps": {"A": "off", "B": "red"},
}


def failures(expect, refusal=None, alarms=(), other_alarms=()):
    return list(unmet(Expectation(**expect), refusal, RESULT, alarms, other_alarms))


@pytest.mark.parametrize(
    "expect",
    [{}, {"record_number": 901}, {"lamps": {"B": "red"}}, {"ticket": None}, {"alarms": []}],
)
def test_a_true_expectation_is_met(expect):
    assert failures(expect) == []


@pytest.mark.parametrize(
    "expect",
    [
        {"refusal": "stopped"},
        {"record_number": "0901"},
        {"record_number": None},
        {"speed_kmh": True},
        {"reverse": 0},
        {"speed": 1},
        {"lamps": {"B": "off"}},
        {"alarms": ["overdue"]},
        {"other_alarms": ["unanswered"]},
    ],
)
def test_a_false_expectation_fails(expect):
    assert len(failures(expect)) == 1


def test_a_refusal_fails_unless_that_one_was_expected():
    assert failures({}, "stopped") == ["expected acceptance, got refusal stopped"]
    assert failures({"refusal": "not_yours"}, "stopped")
    assert not failures({"refusal": "stopped"}, "stopped")


def test_alarms_are_compared_in_any_order_and_all_counted():
    assert not failures({"alarms": ["overdue", "overspeed"]}, alarms=["overspeed", "overdue"])
    assert failures({"alarms": ["overdue"]}, alarms=["overdue", "overdue"])
    assert failures({"alarms": []}, alarms=["section_check"])


def test_a_scenario_can_be_played_onto_an_existing_line_at_another_time(db):
    scenario = read_scenario(SHIPPED / "rescue.yaml")
    end = datetime.fromisoformat("2027-01-05T09:00:00+08:00")
    line_id = demo_staff.staff_line(scenario.line, lambda: end - timedelta(days=1))
    outcomes = list(play(scenario, line_id, start=end - scenario.duration))
    assert [each.failures for each in outcomes] == [[]] * len(scenario.steps)
    assert Event.objects.filter(line_id=line_id).latest("seq").at == end


def test_a_scratch_line_leaves_nothing_and_announces_nothing(
    db, tmp_path, django_capture_on_commit_callbacks
):
    scenario = read_scenario(scenario_file(tmp_path, DECLARE))
    with django_capture_on_commit_callbacks() as announcements, scratch_line(scenario) as line_id:
        assert [each.answer.result for each in play(scenario, line_id)] == [{"working": 1}]
    assert announcements == []
    assert not Line.objects.exists()
