"""Giving a command to the shipped rules."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cache, cached_property
from typing import NamedTuple

from block.rules import commands, events
from block.rules.apply import apply
from block.rules.decide import decide
from block.rules.faults import Malformed
from block.rules.refusals import Refused
from block.rules.state import Picture
from block.rules.values import SUPERVISOR, Actor

# The old paths, because released.py runs this file on the first release.
from block.supervision.count import Count
from block.supervision.records import count_record
from tests.safety.ground.deed import AS_GIVEN, EARLIER
from tests.safety.ground.state import officer_of

NOW = datetime.fromisoformat("2026-03-02T14:00:00+08:00")
SECOND = Actor("dispatcher", "dispatcher/2", "dispatcher/2")
COUNTERSIGN = commands.parse({"do": "countersign"})
DRIVER = "T1/driver"
FIRST = {"block": 1, "ticket": "T1-1"}
LATEST = {
    "party": "parties",
    "proposal": "proposals",
    "sheet": "sheets",
    "restriction": "restrictions",
}
UNHURRIED_S = 180


class Record(NamedTuple):
    """A picture, and one log that leads to it: each event with its time."""

    picture: Picture
    log: tuple = ()


@dataclass(frozen=True, eq=False)
class Act:
    """One letter of a world's alphabet.

    A record number, or the id of the latest party or the like, may be `AS_GIVEN`. A block or ticket
    may be `EARLIER`: the first of the world, which its opening has ended.
    """

    by: str
    do: str
    fields: dict
    slip: bool = False
    """It is said even where it is untrue."""
    unsigned: bool = False
    """The second person does not sign at once."""
    outdated: bool = False
    """While it waits for its signature, something has happened that the asker did not know."""
    running_s: int | None = None
    """An arrival this long after the departure, which supervision then checks."""
    happens: bool = False
    """It is so on the ground, whether or not the rules take it or have such a command."""
    backup: int | None = None
    """First the log is put back to this one of the world's backups."""
    strays: bool = False
    """The train makes the irregular move as it is reported."""

    def but(self, **marks):
        return replace(self, **marks)

    @cached_property
    def once_outdated(self):
        return self if self.outdated else self.but(outdated=True)

    @cached_property
    def actor(self):
        post = self.by.partition("/")[0]
        if post == "supervisor":
            return SUPERVISOR
        if post == "dispatcher":
            return Actor("dispatcher", self.by, self.by)
        if post == "driver":
            return Actor("driver", DRIVER, DRIVER)
        role = "platform" if self.by.endswith("/platform") else "station"
        return Actor(role, self.by, officer_of(self.by), post)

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

    @cached_property
    def is_known(self):
        """Whether the rules have this command, with these fields."""
        try:
            self.command(Picture())
        except Malformed:
            return False
        return True

    def command(self, picture):
        if self._blank is None:
            return self._filled(None)
        if self._blank in LATEST:
            return self._filled(max(getattr(picture, LATEST[self._blank], ()), default=1))
        train = picture.train_numbered(self.fields["train"])
        move = train and picture.moves.get(train.id)
        return self._filled((move and move.record_number) or "1")


def act(by, do, /, **given):
    return Act(by, do, {name.removesuffix("_"): value for name, value in given.items()})


def _after(line, record, actor, command, at=NOW):
    decision = decide(line, record.picture, actor, command, at)
    picture = record.picture.copy()
    for event in decision.events:
        apply(picture, event, at)
    return Record(
        picture, (*record.log, *((each, at) for each in decision.events))
    ), decision.result


def _supervised(line, record):
    """With the alarms that the shipped supervision raises for running too fast."""
    count = Count()
    for seq, (event, at) in enumerate(record.log):
        body = {"type": events.type_of(event), "data": events.encode(event), "at": at.isoformat()}
        count_record(count, {"v": events.EVENT_VERSION, "seq": seq, **body})
    for finding in count.too_fast.values():
        alarm = finding.model_dump(include={"kind", "key", "working", "train_id"})
        record, _ = _after(line, record, SUPERVISOR, commands.parse({"do": "raise_alarm", **alarm}))
    return record


def _named(log):
    """The trains that the screens now call out, each with the kind of alarm, or `recall`."""
    return {
        ("recall" if isinstance(event, events.BlockRecalled) else event.kind, event.train)
        for event, _ in log
        if isinstance(event, events.BlockRecalled | events.AlarmRaised)
    }


def _recorded(line, record, what):
    command = what.command(record.picture)
    later_s = what.running_s or (UNHURRIED_S if what.do == "report_arrival" else 0)
    after, result = _after(line, record, what.actor, command, NOW + timedelta(seconds=later_s))
    if command.needs_second_person and not what.unsigned:
        after, result = _after(line, after, SECOND, COUNTERSIGN)
    if what.running_s:
        after = _supervised(line, after)
    return after, {**result, "recorded": True, "named": _named(after.log[len(record.log) :])}


def give(line, record, what, backups=()):
    """The next record, and the answer. Raises Refused."""
    if what.backup is not None:
        record = backups[what.backup]
    if not what.happens:
        return _recorded(line, record, what)
    try:
        return _recorded(line, record, what)
    except (Refused, Malformed):
        return record, {"recorded": False, "named": set()}
