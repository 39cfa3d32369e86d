"""Giving a command to the shipped rules, and telling which pictures are the same to them."""

from dataclasses import dataclass, fields
from datetime import datetime
from functools import cache, cached_property
from operator import attrgetter

from block.rules import commands
from block.rules.apply import apply
from block.rules.decide import decide
from block.rules.state import Move, Picture, Train, Working
from block.rules.values import Actor

NOW = datetime.fromisoformat("2026-03-02T14:00:00+08:00")
SECOND = Actor("dispatcher", "dispatcher/2", "dispatcher/2")
COUNTERSIGN = commands.parse({"do": "countersign"})
AS_GIVEN = "as given"


@dataclass(frozen=True, eq=False)
class Act:
    """One letter of a world's alphabet. A record number or party may be `AS_GIVEN`."""

    by: str
    do: str
    fields: dict

    @cached_property
    def actor(self):
        if self.by == "dispatcher":
            return Actor("dispatcher", self.by, self.by)
        return Actor("station", self.by, self.by, self.by)

    @cached_property
    def _blank(self):
        return next((name for name, value in self.fields.items() if value == AS_GIVEN), None)

    @cached_property
    def _filled(self):
        @cache
        def filled(value):
            blank = {self._blank: value} if self._blank else {}
            return commands.parse({"do": self.do, **self.fields, **blank})

        return filled

    def command(self, picture):
        if self._blank is None:
            return self._filled(None)
        if self._blank == "party":
            return self._filled(min(picture.parties, default=1))
        train = picture.train_numbered(self.fields["train"])
        move = train and picture.moves.get(train.id)
        return self._filled((move and move.record_number) or "1")


def act(by, do, /, **given):
    return Act(by, do, {name.removesuffix("_"): value for name, value in given.items()})


def _after(line, picture, actor, command):
    events = decide(line, picture, actor, command, NOW).events
    picture = picture.copy()
    for event in events:
        apply(picture, event, NOW)
    return picture


def give(line, picture, what):
    """The next picture. Raises Refused. What needs a second person is countersigned at once."""
    command = what.command(picture)
    picture = _after(line, picture, what.actor, command)
    return _after(line, picture, SECOND, COUNTERSIGN) if command.needs_second_person else picture


def _all_but(kind, *left_out):
    """Naming what is left out means that a field added to the picture is compared."""
    return attrgetter(*(each.name for each in fields(kind) if each.name not in left_out))


# Ids, times, record numbers and ticket numbers are only compared for equality with what a command
# names, and the alphabet names either the current one, a wrong one or none. `proven` and the speed
# choose the limit on a ticket. The last report chooses between two refusals, and serves
# withdraw_report. Only the order that starts a working is waited for, which `unacknowledged`
# shows. Only an overspeed alarm holds a train. No world withdraws a report or has overspeed.
_WORKING = _all_but(Working, "proven")
_TRAIN = _all_but(Train, "id", "last_report")
_MOVE = _all_but(
    Move, "id", "train_id", "step_at", "approved_at", "record_number", "ticket", "speed_kmh"
)
_COMPARED_BELOW = ("workings", "trains", "moves", "queues", "reports", "parties")
_TABLES = _all_but(Picture, "version", "counters", "series", "orders", "alarms", *_COMPARED_BELOW)


def essence(picture):
    """All of a picture that can decide whether a command is accepted."""
    moves = {key: (_MOVE(move), bool(move.ticket)) for key, move in picture.moves.items()}
    return (
        tuple(map(_WORKING, picture.workings.values())),
        frozenset((_TRAIN(train), moves.get(key)) for key, train in picture.trains.items()),
        frozenset((code, *seen.items()) for code, seen in picture.reports.items()),
        tuple(party.place for party in picture.parties.values()),
        frozenset(
            (place, *(picture.trains[each].number for each in queue))
            for place, queue in picture.queues.items()
        ),
        tuple(frozenset(table.items()) if table else () for table in _TABLES(picture)),
    )
