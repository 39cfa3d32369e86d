"""The prescribed calls of a block, filled in, so that the screen and the telephone agree."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from block.rules.line import Line
from block.rules.text import N_
from block.words import terms
from block.words.names import clock_time, spoken_station
from tickets.calling import called_over
from tickets.models import RouteTicket

UNHEARD = "×××"

FORMULAS = {
    "clear": N_("{sender} to {receiver}, {track} section is clear."),
    "request": N_(
        "{sender}, at {hour}:{minute}, requests the {track} block for train {train} to {receiver}."
    ),
    "consent": N_(
        "{receiver}, record number {number}: at {hour}:{minute} the {track} block for train "
        "{train} to {receiver} is approved."
    ),
    "consent_heard": N_(
        "At {hour}:{minute} the {track} block for train {train} to {receiver} is approved, "
        "record number {number}. Received by {sender}."
    ),
    "departure": N_("{sender}, {track} train {train} left at {hour}:{minute}."),
    "prepare": N_("Prepare to receive the {track} train."),
    "moving": N_("The {track} train has started."),
    "stopped": N_("The {track} train has arrived and stopped."),
    "arrival": N_("{receiver}, {track} train {train} arrived at {hour}:{minute}."),
}

Turn = Literal["say", "repeat", "platform", "report", "together"]
TURNS: dict[Turn, str] = {
    "say": N_("Say"),
    "repeat": N_("Read back"),
    "platform": N_("To the platform"),
    "report": N_("Then report"),
    "together": N_("Point and call"),
}


@dataclass(frozen=True)
class Call:
    turn: str
    words: SafeString


@dataclass(frozen=True)
class Script:
    """The blanks that all the calls of one block share."""

    line: Line
    train: str
    track: str
    sender: str
    receiver: str

    def call(
        self, turn: Turn, formula: str, at: datetime | None = None, number: str | None = None
    ) -> Call:
        """With no time, the page's clock fills in the present one."""
        clock: list[Any] = clock_time(self.line, at).split(":")
        if at is None:
            clock = [format_html('<span data-now="{}"></span>', p) for p in ("hour", "minute")]
        words = format_html(
            escape(_(FORMULAS[formula])),
            sender=spoken_station(self.line, self.sender),
            receiver=spoken_station(self.line, self.receiver),
            track=terms.word(terms.TRACKS, self.track),
            train=format_html("<b>{}</b>", self.train),
            number=format_html("<b>{}</b>", number or UNHEARD),
            hour=clock[0],
            minute=clock[1],
        )
        return Call(_(TURNS[turn]), words)


def ticket_call(line: Line, ticket: RouteTicket) -> Call:
    return Call(_(TURNS["together"]), escape(called_over(line, ticket)))


def platform_call(turn: Turn, formula: str, track: str) -> Call:
    """Platform staff name a train by its track alone."""
    words = _(FORMULAS[formula]).format(track=terms.word(terms.TRACKS, track))
    return Call(_(TURNS[turn]), escape(words))
