import re

import pytest
from django.utils import translation

from block.log import live
from block.models import DispatchOrder, TrainLogEntry
from block.rules.apply import apply
from block.rules.commands import COMMANDS
from block.rules.events import CommandRefused
from block.training.rehearsal.player import play
from block.training.rehearsal.scenario import SHIPPED, read_scenario
from block.training.rehearsal.scratch import scratch_line
from block.words.alarms import alarm_text
from block.words.orders import order_text
from block.words.remarks import remarks_text

FILES = sorted(SHIPPED.glob("*.yaml"))
UNWORDED = re.compile(r"[{}]|None|(platform|section|siding|lead):\w")


def sentences(line, line_id, outcomes):
    for outcome in outcomes:
        if not outcome.answer.ok:
            yield outcome.answer.message(line)
        for alarm in outcome.raised:
            yield alarm_text(line, alarm.kind, alarm.train, alarm.places, alarm.facts)
    for order in DispatchOrder.objects.filter(line_id=line_id):
        yield order_text(line, order.template, order.details)
    for row in TrainLogEntry.objects.filter(line_id=line_id):
        yield from remarks_text(line, row.remarks)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_scenario_passes_agrees_with_its_log_and_can_be_put_into_words(db, path):
    scenario, outcomes = read_scenario(path), []
    with scratch_line(scenario) as line_id:
        before = live.load(line_id).picture
        for outcome in play(scenario, line_id):
            where = f"step {outcome.step.number}"
            assert outcome.failures == [], where
            assert not outcome.alarms or outcome.step.expect.alarms, f"{where}: unforeseen alarm"
            stored, replayed = live.load(line_id).picture, before.copy()
            for recorded in outcome.records:
                apply(replayed, recorded.event, recorded.at)
            assert replayed.to_mapping() == stored.to_mapping(), where
            if not outcome.answer.ok:
                assert [type(each.event) for each in outcome.records] == [CommandRefused], where
                assert stored == before or "early_arrival" in outcome.answer.details, where
            before = stored
            outcomes.append(outcome)
        for language in ("en", "zh-hans"):
            with translation.override(language):
                for sentence in sentences(scenario.line, line_id, outcomes):
                    assert sentence.strip()
                    assert not UNWORDED.search(sentence), sentence


def test_every_command_that_a_person_can_give_is_accepted_in_some_scenario():
    accepted = {
        step.command.do
        for path in FILES
        for step in read_scenario(path).steps
        if step.command and not step.expect.refusal
    }
    assert accepted == set(COMMANDS) - {"raise_alarm"}


def test_the_manual_lists_every_scenario():
    manual = (SHIPPED.parent.parent / "docs" / "scenarios.md").read_text()
    assert [path.stem for path in FILES if f"`{path.stem}`" not in manual] == []
