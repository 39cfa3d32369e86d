"""Running an ordinary test of the rules from inside another, and recording it as a scenario."""

import importlib
from contextlib import suppress
from functools import partial
from typing import NamedTuple
from unittest.mock import patch

from block.rules import commands
from tests.rules.desk import Desk
from tests.safety.counter_example import Script
from tests.safety.removal import taken_out

ACCEPTED, BREAKS = "accepted", "an error that records nothing"


class Sent(NamedTuple):
    desk: Desk
    post: str
    fields: dict
    outcome: str
    wording: str | None


def cases(name):
    """`name` is `file::test` in tests/rules. One call for each set of its parameters."""
    file, _, function = name.partition("::")
    test = getattr(importlib.import_module(f"tests.rules.{file}"), function)
    calls = [test]
    for mark in getattr(test, "pytestmark", ()):
        names, rows = mark.args
        if isinstance(names, str):
            names, rows = [names], [[row] for row in rows]
        given = [dict(zip(names, row, strict=True)) for row in rows]
        calls = [partial(call, **each) for call in calls for each in given]
    return calls


def _record(case):
    sent, send = [], Desk.send

    def recording(desk, post, do, /, **fields):
        named = {"do": do} | {name.removesuffix("_"): value for name, value in fields.items()}
        sent.append(Sent(desk, post, named, BREAKS, None))
        answer = send(desk, post, do, **fields)
        sent[-1] = Sent(desk, post, named, answer.refusal or ACCEPTED, answer.template)
        return answer

    with patch.object(Desk, "send", recording), suppress(Exception):
        case()
    return sent


def first_difference(guard, test):
    """The test's steps up to the first that goes otherwise without the guard, and how it goes."""
    for case in cases(test):
        with taken_out(guard) as passed_over:
            without = _record(case)
        guarded = _record(case) if passed_over else []
        for index, (step, otherwise) in enumerate(zip(guarded, without, strict=False)):
            if (step.outcome, step.wording) != (otherwise.outcome, otherwise.wording):
                before = [
                    s for s in guarded[:index] if s.desk is step.desk and s.outcome == ACCEPTED
                ]
                return [*before, step], otherwise.outcome
    raise AssertionError(f"{test} goes the same without {guard}")


def scenario_of_steps(steps, otherwise):
    last = steps[-1]
    about = f"The last step is refused as {last.outcome}. Without the guard: {otherwise}."
    line = last.desk.line.spec.model_dump(mode="json", exclude_unset=True)
    script = Script("A guard that protects nothing on the ground", about, line)
    for step in steps:
        script.command(step.post, commands.parse(step.fields))
    script.mark("the guard would refuse this")
    return script
