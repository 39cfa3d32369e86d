"""Giving a command to the shipped rules."""

from dataclasses import dataclass, replace
from datetime import datetime
from functools import cache, cached_property

from block.rules import commands
from block.rules.apply import apply
from block.rules.decide import decide
from block.rules.values import SUPERVISOR, Actor
from block.supervision.speed import excess_average_kmh
from tests.safety.ground.deed import AS_GIVEN, EARLIER
from tests.safety.ground.state import officer_of

NOW = datetime.fromisoformat("2026-03-02T14:00:00+08:00")
SECOND = Actor("dispatcher", "dispatcher/2", "dispatcher/2")
COUNTERSIGN = commands.parse({"do": "countersign"})
FIRST = {"block": 1, "ticket": "T1-1"}


@dataclass(frozen=True, eq=False)
class Act:
    """One letter of a world's alphabet.

    A record number, party or sheet may be `AS_GIVEN`. A block or ticket may be `EARLIER`: the
    first of the world, which its opening has ended.
    """

    by: str
    do: str
    fields: dict
    slip: bool = False
    """It is said even where it is untrue."""
    unsigned: bool = False
    """The second person does not sign at once."""
    hurried: bool = False
    """An arrival in no time. Every other takes as long as the ticket asks."""
    strays: bool = False
    """The train makes the irregular move as it is reported."""

    def but(self, **marks):
        return replace(self, **marks)

    @cached_property
    def actor(self):
        post = self.by.partition("/")[0]
        if post == "dispatcher":
            return Actor("dispatcher", self.by, self.by)
        return Actor("station", self.by, officer_of(self.by), post)

    @cached_property
    def _blank(self):
        return next((name for name, value in self.fields.items() if value == AS_GIVEN), None)

    @cached_property
    def _filled(self):
        earlier = {name: FIRST[name] for name, value in self.fields.items() if value == EARLIER}

        @cache
        def filled(value):
            blank = {self._blank: value} if self._blank else {}
            return commands.parse({"do": self.do, **self.fields, **earlier, **blank})

        return filled

    def command(self, picture):
        if self._blank is None:
            return self._filled(None)
        if self._blank in ("party", "sheet"):
            latest = picture.parties if self._blank == "party" else picture.sheets
            return self._filled(max(latest, default=1))
        train = picture.train_numbered(self.fields["train"])
        move = train and picture.moves.get(train.id)
        return self._filled((move and move.record_number) or "1")


def act(by, do, /, **given):
    return Act(by, do, {name.removesuffix("_"): value for name, value in given.items()})


def _after(line, picture, actor, command):
    decision = decide(line, picture, actor, command, NOW)
    picture = picture.copy()
    for event in decision.events:
        apply(picture, event, NOW)
    return picture, decision.result


def _overspeed(line, picture, arrival):
    """The alarm that supervision raises for this arrival, if it does."""
    train = picture.train_numbered(arrival.train)
    move, margin_s = picture.moves[train.id], line.settings.overspeed_margin_s
    running = (arrival.observed_at or NOW) - move.step_at
    if excess_average_kmh(move.way.distance_m, running, margin_s, move.speed_kmh) is None:
        return None
    about = {"working": train.working, "train_id": train.id}
    return commands.parse({"do": "raise_alarm", "kind": "overspeed", "key": "speed", **about})


def give(line, picture, what):
    """The next picture, and the answer. Raises Refused."""
    command = what.command(picture)
    after, answer = _after(line, picture, what.actor, command)
    if command.needs_second_person and not what.unsigned:
        return _after(line, after, SECOND, COUNTERSIGN)
    if what.hurried and (alarm := _overspeed(line, picture, command)):
        after, _ = _after(line, after, SUPERVISOR, alarm)
    return after, answer
