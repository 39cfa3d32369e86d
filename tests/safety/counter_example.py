"""The way to a hazard, as a scenario that `rehearse` plays."""

import json

from block.rules.commands import as_mapping
from block.rules.state import Picture
from tests.safety.acts import NOW, give


def _flow(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_flow(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_flow, value))}]"
    plain = isinstance(value, str) and value.replace("_", "").isalpha()
    return value if plain else json.dumps(value, ensure_ascii=False)


def scenario_of(world, found, passed_over=()):
    """The text, and the number of the first step at which `passed_over` gains an entry."""
    lines = [
        f"title: {_flow(f'Counter-example in the world {world.name}')}",
        f"about: {_flow(f'In the end, {found.hazard}.')}",
        f"line: {_flow(world.mapping)}",
        f"start: {_flow(NOW.isoformat())}",
        "steps:",
    ]
    picture, count, concerned, before = Picture(), 0, None, len(passed_over)
    for step in (*world.opening, "the search begins here", *found.way):
        if isinstance(step, str):
            lines.append(f"  # {step}")
            continue
        command, picture = step.command(picture), give(world.line, picture, step)
        if step.do == "sign_on":
            continue
        count += 1
        lines.append(f"  - {_flow({'by': step.by, 'do': step.do, **as_mapping(command)})}")
        if concerned is None and len(passed_over) > before:
            concerned = count
            lines[-1] += "  # the guard would refuse this"
        if command.needs_second_person:
            count += 1
            lines.append("  - {by: dispatcher, as: second, do: countersign}")
    return "\n".join(lines) + "\n", concerned or count
