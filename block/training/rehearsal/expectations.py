"""Comparing what a step did with what its scenario expects."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from block.training.rehearsal.scenario import Expectation


def shown(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, default=str, skipkeys=True)


def _matches(expected: object, actual: object) -> bool:
    if isinstance(expected, dict) and isinstance(actual, dict):
        return all(_matches(each, actual.get(str(key))) for key, each in expected.items())
    if isinstance(expected, list) and isinstance(actual, list | tuple):
        return len(expected) == len(actual) and all(map(_matches, expected, actual))
    # A record number is text, but nobody should have to quote 901.
    if type(expected) is int and isinstance(actual, str):
        return str(expected) == actual
    return isinstance(expected, bool) == isinstance(actual, bool) and expected == actual


def unmet(
    expect: Expectation,
    refusal: str | None,
    result: Mapping[str, Any],
    alarms: Sequence[str],
    other_alarms: Sequence[str],
) -> Iterator[str]:
    if refusal != expect.refusal:
        wanted, got = (
            f"refusal {each}" if each else "acceptance" for each in (expect.refusal, refusal)
        )
        yield f"expected {wanted}, got {got}"
    else:
        for name, expected in (expect.model_extra or {}).items():
            if not _matches(expected, result.get(name)):
                got = shown(result[name]) if name in result else "no such result"
                yield f"expected {name} {shown(expected)}, got {got}"
    for name, kinds, raised in (
        ("alarms", expect.alarms, alarms),
        ("other_alarms", expect.other_alarms, other_alarms),
    ):
        if kinds is not None and sorted(kinds) != sorted(raised):
            yield f"expected {name} {shown(kinds)}, got {shown(raised)}"
