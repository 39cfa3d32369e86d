"""Commands as people and programs send them: a mapping with `do` and that command's fields."""

from typing import Any, get_args

from pydantic import ValidationError

from block.rules.commands import (
    block,
    delivery,
    known_trains,
    people,
    points,
    protection,
    record,
    working,
)
from block.rules.commands.base import Command
from block.rules.faults import Fault, Malformed, faults_of
from block.rules.instrument import commands as instrument
from block.rules.procedures import commands as procedures
from block.rules.text import FROM_FILE, N_

_MODULES = (
    *(working, block, delivery, points, protection, people, record, known_trains),
    *(instrument, procedures),
)
COMMANDS: dict[str, type[Command]] = {
    name: model
    for module in _MODULES
    for model in vars(module).values()
    if isinstance(model, type) and issubclass(model, Command)
    for name in get_args(model.model_fields["do"].annotation)
}


def parse(mapping: dict[str, Any], *, from_file: bool = False) -> Command:
    """Raises Malformed, naming each field that is wrong."""
    name = mapping.get("do")
    if not isinstance(name, str) or name not in COMMANDS:
        problem = N_("is required") if name is None else N_("is not a known command")
        raise Malformed([Fault("do", problem)])
    try:
        return COMMANDS[name].model_validate(mapping, context=FROM_FILE if from_file else None)
    except ValidationError as error:
        raise Malformed(faults_of(error)) from None


def as_mapping(command: Command) -> dict[str, Any]:
    """The fields that were given, as `parse` would take them again."""
    return command.model_dump(mode="json", exclude_unset=True)
