"""One post's view of the line, and the actions that it is offered.

Whether an action is open is never worked out here: the rules are asked, and their answer is shown.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from typing import Any, Literal
from urllib.parse import urlencode

from block.log import visibility
from block.rules import commands
from block.rules.commands.base import StationCommand
from block.rules.decide import decide
from block.rules.decide.situation import Situation
from block.rules.line import Line
from block.rules.refusals import Refused
from block.rules.state import Picture
from block.rules.values import Actor
from block.screens.fields import input_for, missing
from block.screens.inputs import Input
from block.words import terms
from block.words.refusals import refusal_message


@dataclass(frozen=True)
class Choice:
    """One of an action's several buttons, and the fields that it adds."""

    label: str
    fields: dict[str, Any]

    @property
    def json(self) -> str:
        return json.dumps(self.fields, ensure_ascii=False)


@dataclass(frozen=True)
class Caution:
    """A question that the page asks before it sends the command, up to the time `until`."""

    until: datetime
    question: str
    text: str
    yes: str


@dataclass
class Action:
    command: dict[str, Any]
    label: str
    inputs: Sequence[Input] = ()
    choices: Sequence[Choice] = ()
    vouches: str = ""
    """The checks that pressing it vouches for."""
    hint: str = ""
    tone: Literal["go", "plain", "danger", "back"] = "go"
    refused: Refused | None = None
    why_not: str = ""
    caution: Caution | None = None
    unfolded: bool = False
    """Among a dialog's several actions, it is the one that is due."""

    @property
    def json(self) -> str:
        return json.dumps(self.command, ensure_ascii=False)

    @property
    def needs_second_person(self) -> bool:
        return commands.COMMANDS[self.command["do"]].needs_second_person


@dataclass(frozen=True)
class Opener:
    """A button that fetches a dialog, so that rare actions cost nothing until they are wanted."""

    label: str
    dialog: str
    about: dict[str, Any] = field(default_factory=dict)

    @property
    def query(self) -> str:
        return urlencode({"dialog": self.dialog, **self.about})


@dataclass(frozen=True)
class Dialog:
    title: str
    actions: Sequence[Action]
    notes: Sequence[str] = ()
    part: str = ""
    """A template for what is no list of actions. It is handed `shown`."""
    shown: object = None


@dataclass
class Desk:
    line: Line
    line_id: int
    picture: Picture
    actor: Actor
    now: datetime
    station: str = ""
    """The station whose screen this is. A dispatcher may be at one, working it by telephone."""
    next_order_number: str = ""
    """Offered only on the console. Anywhere else an order's number is being read back."""

    @property
    def is_console(self) -> bool:
        return self.actor.role == "dispatcher" and not self.station

    @cached_property
    def seen(self) -> Picture:
        """The picture as this post may see it."""
        role = "station" if self.station else self.actor.role
        return visibility.picture_for(self.picture, role, self.station)

    def _suggested(self, asked: Input) -> Input:
        gives_order = self.next_order_number and asked.name == "order_number"
        return replace(asked, value=self.next_order_number) if gives_order else asked

    @cached_property
    def stop_all(self) -> Action | None:
        """Whoever sees danger may stop the trains, also from outside every zone."""
        may = self.picture.workings and self.actor.role in commands.COMMANDS["stop_all"].roles
        return self.offer("stop_all", trial=False) if may else None

    def situation(self, picture: Picture | None = None) -> Situation:
        """For asking one rule or guard, of this picture or of a supposed one."""
        picture = picture or self.picture
        return Situation(self.line, picture, self.actor, self.now, self.station or None, None)

    def offer(
        self,
        do: str,
        label: str = "",
        /,
        *,
        inputs: Sequence[Input | str] | None = None,
        choices: Sequence[Choice] = (),
        vouches: str = "",
        hint: str = "",
        tone: Literal["go", "plain", "danger"] = "go",
        trial: dict[str, Any] | Literal[False] | None = None,
        **fields: Any,
    ) -> Action:
        """`inputs` may name fields. With none, the required fields that are not given are asked.

        The rules are asked beforehand if every required input has a sample. `trial` gives them
        other values to try, or with False keeps them from being asked.
        """
        command = {"do": do, **{name: value for name, value in fields.items() if value is not None}}
        by_telephone = self.station and self.actor.role == "dispatcher"
        if by_telephone and issubclass(commands.COMMANDS[do], StationCommand):
            command["for_station"] = self.station
        label = label or terms.word(terms.COMMANDS, do)
        named = missing(do, command) if inputs is None else inputs
        asked = [input_for(do, each) if isinstance(each, str) else each for each in named]
        action = Action(
            command, label, [*map(self._suggested, asked)], choices, vouches, hint, tone
        )
        samples = {each.name: each.sample for each in asked if each.required and each.name}
        if trial is False or (trial is None and (choices or None in samples.values())):
            return action
        try:
            tried = commands.parse({**command, **samples, **(trial or {})})
            decide(self.line, self.picture, self.actor, tried, self.now)
        except Refused as refused:
            # Its traceback would keep every frame of the drawing alive until the next collection.
            action.refused = refused.with_traceback(None)
            action.why_not = refusal_message(self.line, refused.template, refused.details)
        return action
