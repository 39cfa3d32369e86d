"""A ticket as two people call it over, pointing at each element."""

from django.utils.translation import gettext as _

from block.rules.line import Line
from block.words import terms
from block.words.names import spoken_station
from tickets.models import RouteTicket


def called_over(line: Line, ticket: RouteTicket) -> str:
    stamp = _(", first-train stamp for {speed_kmh} km/h present").format(speed_kmh=ticket.speed_kmh)
    return _(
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
