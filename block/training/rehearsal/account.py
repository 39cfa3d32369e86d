"""What a step did, for a person to read or for a program."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from block.rules import commands
from block.rules.line import Line
from block.training.rehearsal.expectations import shown
from block.training.rehearsal.player import Outcome
from block.words.alarms import alarm_text
from block.words.names import clock_time

INDENT = " " * 16


def as_json(file: str, outcome: Outcome) -> str:
    """As in the HTTP interface, `ok` says that the command was accepted."""
    answer = outcome.answer
    said = {"result": answer.result} if answer.ok else {"refusal": answer.refusal}
    step = {"file": file, "step": outcome.step.number, "ok": answer.ok}
    return json.dumps({**step, **said, "alarms": outcome.alarms})


def _pairs(mapping: Mapping[str, Any]) -> list[str]:
    return [
        f"{name}={value if isinstance(value, str) else shown(value)}"
        for name, value in mapping.items()
    ]


def as_text(line: Line, outcome: Outcome) -> Iterator[str]:
    step, answer = outcome.step, outcome.answer
    if step.command:
        fields = commands.as_mapping(step.command)
        words = [f"{step.post}:", fields.pop("do"), *_pairs(fields)]
    else:
        words = [f"wait {step.wait_s:.10g} s"]
    if answer.result:
        words += ["->", *_pairs(answer.result)]
    yield f"{step.number:4}  {clock_time(line, outcome.at, seconds=True)}  {' '.join(words)}"
    if not answer.ok:
        yield f"{INDENT}refused, {answer.refusal}: {answer.message(line)}"
    for alarm in outcome.raised:
        text = alarm_text(line, alarm.kind, alarm.train, alarm.places, alarm.facts)
        yield f"{INDENT}alarm, {alarm.kind}: {text}"
    for failure in outcome.failures:
        yield f"{INDENT}FAILED: {failure}"
