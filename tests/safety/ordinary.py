"""Running one of the ordinary tests of the rules from inside another test."""

import importlib
from functools import partial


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


def fails(name):
    for case in cases(name):
        try:
            case()
        except Exception:  # A rule may also break further on, for lack of what the guard ensured.
            return True
    return False
