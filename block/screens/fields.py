"""A command's form, worked out from its fields."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import cache
from typing import Any

from django.utils.translation import gettext as _

from block.rules.commands import COMMANDS
from block.rules.commands.base import Asked
from block.screens import inputs
from block.screens.inputs import Input, SentAs, Widget
from block.words import terms

USUAL: dict[str, Callable[[], Input]] = {
    "train": inputs.train,
    "track": inputs.track,
    "coupled": inputs.coupled,
    "reason": inputs.reason,
    "order_number": inputs.order_number,
}
"""Asked for alike in every command, unless it gives the field a label of its own."""

_BY_TYPE: dict[str, tuple[Widget, SentAs]] = {
    "string": ("text", "text"),
    "date-time": ("moment", "text"),
    "integer": ("number", "number"),
    "number": ("number", "number"),
    "boolean": ("tick", "flag"),
    "array": ("text", "words"),
}


@cache
def _described(do: str) -> dict[str, tuple[str, bool, dict[str, Any]]]:
    """For each field that can be asked for: any label, whether it is required, and its schema."""
    model, found = COMMANDS[do], {}
    schemas = model.model_json_schema(by_alias=False)["properties"]
    for name, field in model.model_fields.items():
        label = next((each.label for each in field.metadata if isinstance(each, Asked)), "")
        if label or name in USUAL:
            schema = schemas[name].get("anyOf", [schemas[name]])[0]
            found[name] = label, field.is_required(), schema
    return found


def missing(do: str, given: Collection[str]) -> list[str]:
    return [name for name, about in _described(do).items() if about[1] and name not in given]


def input_for(do: str, name: str) -> Input:
    label, required, schema = _described(do)[name]
    if not label:
        return replace(USUAL[name](), required=required)
    if "enum" in schema:
        table, default = terms.BY_BLANK[name], schema.get("default")
        words = {key: table[key] for key in schema["enum"]}
        # A default spares a program the field. A person states the fact.
        return replace(inputs.term(name, _(label), words), required=required or bool(default))
    return Input(name, _(label), *_BY_TYPE[schema.get("format", schema["type"])], required)
