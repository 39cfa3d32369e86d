"""What is wrong with a command or a line file, field by field, in words that can be translated."""

import dataclasses
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from block.rules.text import N_

MAX_FAULTS = 20

_TEMPLATES = {
    "missing": N_("is required"),
    "extra_forbidden": N_("is not a known field"),
    "literal_error": N_("must be one of {expected}"),
    "string_type": N_("must be text, in quotes"),
    "string_too_long": N_("must be at most {max_length} characters long"),
    "too_long": N_("must have at most {max_length} items"),
    "too_short": N_("must have at least {min_length} items"),
    "greater_than": N_("must be more than {gt}"),
    "greater_than_equal": N_("must be at least {ge}"),
    "less_than_equal": N_("must be at most {le}"),
}
_TEMPLATES_BY_FAMILY = {
    "int": N_("must be a whole number"),
    "float": N_("must be a number"),
    "bool": N_("must be true or false"),
    "tuple": N_("must be a list"),
    "dict": N_("must be a mapping of names to values"),
    "model": N_("must be a mapping of names to values"),
    "datetime": N_("must be a date and time, such as 2026-03-02T14:05:00+08:00"),
}


@dataclass(frozen=True)
class Fault:
    field: str
    template: str
    details: dict[str, Any] = dataclasses.field(default_factory=dict)

    def __str__(self) -> str:
        return f"{self.field}: {self.template.format(**self.details)}"


class Malformed(ValueError):
    def __init__(self, faults: list[Fault]) -> None:
        super().__init__("; ".join(map(str, faults)))
        self.faults = faults


def faults_of(error: ValidationError) -> list[Fault]:
    faults = []
    for item in error.errors(include_url=False, include_input=False)[:MAX_FAULTS]:
        details = dict(item.get("ctx", {}))
        if "expected" in details:
            details["expected"] = str(details["expected"]).replace(" or ", ", ")
        path = [*item["loc"], *([details["field"]] if "field" in details else [])]
        template = (
            details.get("template")
            or _TEMPLATES.get(item["type"])
            or _TEMPLATES_BY_FAMILY.get(item["type"].partition("_")[0])
            or N_("is not in the right form")
        )
        faults.append(Fault(".".join(str(part)[:64] for part in path), template, details))
    return faults
