"""Refusals and field faults in the user's language."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.utils.translation import gettext

from block.rules.faults import Fault
from block.rules.line import Line
from block.words.names import fill


def refusal_message(line: Line, template: str, details: Mapping[str, Any]) -> str:
    return fill(line, gettext(template), details)


def fault_message(fault: Fault) -> str:
    return gettext(fault.template).format(**fault.details)


def faults_message(faults: Iterable[Fault]) -> str:
    return "; ".join(
        f"{fault.field}: {fault_message(fault)}".removeprefix(": ") for fault in faults
    )
