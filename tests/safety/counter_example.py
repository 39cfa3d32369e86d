"""The way to a hazard, or to any other step, as a scenario that `rehearse` plays."""

import json

from block.rules.commands import as_mapping
from block.rules.state import Picture
from tests.safety.acts import COUNTERSIGN, NOW, UNHURRIED_S, Record, give

PERSONS = {"2": "second", "platform": "platform"}


def _flow(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_flow(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_flow, value))}]"
    plain = isinstance(value, str) and value.replace("_", "").isalpha()
    return value if plain else json.dumps(value, ensure_ascii=False)


class Script:
    """A scenario's text, and the number of the step that it is about.

    It is not `playable` up to that step if it needs an outage or a restore, which are remarks.
    """

    def __init__(self, title, about, line, start=NOW):
        head = {"title": title, "about": about, "line": line, "start": start.isoformat()}
        self.lines = [*(f"{key}: {_flow(value)}" for key, value in head.items()), "steps:"]
        self.count, self.marked = 0, None
        self.playable = True

    def __str__(self):
        return "\n".join(self.lines) + "\n"

    def remark(self, words):
        self.lines.append(f"  # {words}")

    def _step(self, fields):
        self.count += 1
        self.lines.append(f"  - {_flow(fields)}")

    def command(self, post, command, running_s=None):
        """A scenario's stations are on duty from the start, and its trains keep to the limit."""
        by, _, person = post.partition("/")
        if command.do == "sign_on" and not person:
            return
        if command.do == "report_arrival":
            self._step({"wait": running_s or UNHURRIED_S})
        who = {"by": by} | ({"as": PERSONS[person]} if person else {})
        self._step(who | {"do": command.do} | as_mapping(command))

    def mark(self, words):
        self.marked = self.count
        self.lines[-1] += f"  # {words}"


def scenario_of(world, found, passed_over=()):
    """The first step at which `passed_over` gains an entry is marked."""
    title = f"Counter-example in the world {world.name}"
    return _script(world, title, f"In the end, {found.hazard}.", found.way, passed_over)


def scenario_of_refusal(world, way, record, refused, otherwise):
    about = f"The last step is refused as {refused.code}. Without the guard: {otherwise}"
    script = _script(world, "A guard that protects nothing on the ground", about, way[:-1], ())
    script.playable = script.playable and way[-1].by != "supervisor"
    script.command(way[-1].by, way[-1].command(record.picture), way[-1].running_s)
    script.mark("the guard would refuse this")
    return script


def _script(world, title, about, way, passed_over):
    script = Script(title, about, world.mapping)
    record, before = Record(Picture()), len(passed_over)
    for step in (*world.opening, "the search begins here", *way):
        if isinstance(step, str):
            script.remark(step)
            continue
        picture, (record, answer) = record.picture, give(world.line, record, step, world.backups)
        if step.backup is not None:
            script.remark(f"the log is put back to backup {step.backup + 1}")
        if step.by == "supervisor" or not answer["recorded"]:
            outcome = "" if answer["recorded"] else ", which the rules do not take"
            script.remark(f"{step.by}: {_flow({'do': step.do} | step.fields)}{outcome}")
            script.playable = script.playable and script.marked is not None
            continue
        command = step.command(picture)
        if step.slip:
            script.remark("the next is said whether or not it is true")
        script.command(step.by, command, step.running_s)
        if script.marked is None and len(passed_over) > before:
            script.mark("the guard would refuse this")
        if command.needs_second_person and not step.unsigned:
            script.command("dispatcher/2", COUNTERSIGN)
    return script
