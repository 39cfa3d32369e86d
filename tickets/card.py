"""A ticket in words, for the screen and for print alike."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _

from block.printing.paging import width_of
from block.printing.reading import line_of
from block.rules.line import Line
from block.rules.values import RESTORED
from block.words import names, terms
from block.words.remarks import remarks_text
from tickets.check import codes
from tickets.models import RouteTicket


def size_for(text: str, room: int) -> str:
    """The stylesheet's name for type that is small enough to fit."""
    width = width_of(text)
    limits = {"full": room, "small": room * 1.5, "smaller": room * 4}
    return next((size for size, limit in limits.items() if width <= limit), "smallest")


@dataclass(frozen=True)
class Card:
    """With nothing filled in, it is a blank ticket."""

    id: str = ""
    line: str = ""
    record_number: str = ""
    train: str = ""
    track: str = ""
    from_station: str = ""
    to_station: str = ""
    seal: str = ""
    signed_by: str = ""
    date: str = ""
    order_number: str = ""
    speed_kmh: int | None = None
    first_train_stamp: bool = False
    reverse_order_number: str = ""
    status: str = ""
    recalled: bool = False
    fault: str = ""
    reason: str = ""
    ended: str = ""
    check_code: str = ""
    check_path: str = ""
    drill: bool = False
    speed_reasons: str = ""
    copy_number: int = 1

    @property
    def crossed(self) -> bool:
        return self.status in (RouteTicket.Status.CANCELLED, RouteTicket.Status.VOIDED)

    @property
    def sizes(self) -> dict[str, str]:
        return {
            "record_number": size_for(self.record_number, 6),
            "train": size_for(self.train, 6),
            "way": size_for(self.from_station + self.to_station, 22),
            "order_number": size_for(self.order_number, 7),
            "signed_by": size_for(self.signed_by, 22),
            "seal": size_for(self.seal, 10),
        }


def _reason(line: Line, ticket: RouteTicket) -> str:
    if ticket.ended_by in ("", "arrival", "void"):
        return ticket.reason
    if (ticket.ended_by, ticket.reason) == ("paper", RESTORED):
        return _("Authority withdrawn: the record was restored from a backup")
    why = {"kind": f"withdrawn_{ticket.ended_by}", "reason": ticket.reason}
    (withdrawn,) = remarks_text(line, [why])
    if ticket.reason and ticket.ended_by != "cancelled":
        return _("{remark} ({reason})").format(remark=withdrawn, reason=ticket.reason)
    return withdrawn


def _speed_reasons(ticket: RouteTicket) -> str:
    words = [terms.word(terms.SPEED_REASONS, name) for name in ticket.speed_reasons]
    return names.listed(words) if words else ""


def check_path(line_code: str, token: str) -> str:
    return reverse("check", args=[line_code], query={"t": token})


def card_of(ticket: RouteTicket, line: Line | None = None) -> Card:
    """In the active language. A caller that has the working's line saves a query by giving it."""
    line = line or line_of(ticket.line_id, ticket.working)
    faults = [{"kind": f"{ticket.fault}_ticket"}] if ticket.fault else []
    return Card(
        id=ticket.id,
        line=names.line_name(line),
        record_number=ticket.record_number,
        train=ticket.train,
        track=terms.word(terms.TRACKS, ticket.track),
        from_station=names.spoken_station(line, ticket.from_station),
        to_station=names.spoken_station(line, ticket.to_station),
        seal=ticket.seal,
        signed_by=ticket.signed_by,
        date=_("{year}-{month:02}-{day:02}").format(
            year=ticket.date.year, month=ticket.date.month, day=ticket.date.day
        ),
        order_number=ticket.order_number,
        speed_kmh=ticket.speed_kmh,
        speed_reasons=_speed_reasons(ticket),
        first_train_stamp=ticket.first_train_stamp,
        reverse_order_number=ticket.reverse_order_number,
        status=ticket.status,
        recalled=ticket.recalled and ticket.ended_at is None,
        fault="".join(remarks_text(line, faults)),
        reason=_reason(line, ticket),
        ended=names.clock_time(line, ticket.ended_at),
        check_code=codes.code_of(ticket),
        check_path=check_path(line.code, codes.token_of(ticket)),
        copy_number=ticket.copy_number,
        drill=bool(line.spec.drill_of),
    )
