"""Deciding a command. A rule reads the picture and never changes it."""

from datetime import datetime

from block.rules.commands.base import Command
from block.rules.decide import (  # noqa: F401 - each registers its rules
    alarms,
    at_station,
    blocks,
    closures,
    doubt,
    drivers,
    duty,
    known_trains,
    locating,
    ordered_moves,
    orders,
    paper,
    papers,
    points,
    protection,
    reports,
    rescue,
    restrictions,
    second_person,
    start_and_end,
    tickets,
    zone,
)
from block.rules.decide.situation import Decision, Situation, rule
from block.rules.instrument import decide as _instrument  # noqa: F401
from block.rules.line import Line
from block.rules.procedures import decide as _procedures  # noqa: F401
from block.rules.state import Picture
from block.rules.values import Actor


def decide(
    line: Line,
    picture: Picture,
    actor: Actor,
    command: Command,
    now: datetime,
    log_entries: frozenset[str] = frozenset(),
) -> Decision:
    """The events that the command causes. Raises Refused, which is an answer and not a fault.

    The train log is not part of the picture: for a correction, `log_entries` names the rows that
    stand in the acting station's log.
    """
    duty.require_entitled(command, actor, picture)
    station = duty.acting_station(command, actor)
    situation = Situation(line, picture, actor, now, station, command.working, log_entries)
    if command.needs_second_person:
        return second_person.propose(command, situation)
    return alarms.ending_reminders(situation, rule(command, situation))
