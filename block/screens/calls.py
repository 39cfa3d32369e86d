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
    "arrival": N_("{receiver}, {track} train {train} arrived at {hour}:{minute}."),
}

Turn = Literal["say", "repeat", "platform", "together"]
TURNS: dict[Turn, str] = {
    "say": N_("Say"),
    "repeat": N_("Read back"),
    "platform": N_("To the platform"),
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
    stamp = _(", first-train stamp for {speed_kmh} km/h present").format(speed_kmh=ticket.speed_kmh)
    words = _(
        "Route ticket, {track}: train {train}, record number {number}, {sender} to {receiver}, "
        "seal of {sender} present{stamp}, {year}-{month}-{day}."
    ).format(
        track=terms.word(terms.TRACKS, ticket.track),
        train=ticket.train,
        number=ticket.record_number,
        sender=spoken_station(line, ticket.from_station),
        receiver=spoken_station(line, ticket.to_station),
        stamp=stamp if ticket.first_train_stamp else "",
        year=ticket.date.year,
        month=f"{ticket.date.month:02}",
        day=f"{ticket.date.day:02}",
    )
    return Call(_(TURNS["together"]), escape(words))
