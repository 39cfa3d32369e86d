"""Tickets on paper: one by itself, a working's spent ones, and blanks for the emergency box."""

from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext as _

from block.printing.paging import lines_for, share_out
from block.printing.pdf import Form, Page
from block.printing.reading import Books, open_books, with_extensions
from block.words import names
from tickets.card import Card, card_of
from tickets.models import RouteTicket

TEMPLATE = "tickets/ticket_sheet.html"
ROOM_MM, CARD_MM, WHY_MM = 252, 77, 4.5
REASON_WIDTH = 54


def single(ticket: RouteTicket, request: HttpRequest) -> Form:
    """The QR code leads to the address that `request` came to."""
    page = Page("tickets/ticket.html", {"card": card_of(ticket), "request": request})
    return Form(f"{_('Route ticket')} {ticket.id}", [page])


def spent_in(line_id: int, working: int, station: str | None) -> QuerySet[RouteTicket]:
    spent = RouteTicket.objects.filter(
        line=line_id, working__in=with_extensions(line_id, working), ended_at__isnull=False
    )
    own = spent.filter(Q(from_station=station) | Q(to_station=station)) if station else spent
    return own.order_by("issued_at", "block", "ended_at", "id")


def _height_mm(pair: list[Card]) -> float:
    return CARD_MM + max(
        3.6 * lines_for(card.reason, REASON_WIDTH) + WHY_MM * bool(card.speed_reasons)
        for card in pair
    )


def spent_pages(books: Books, working: int, station: str | None = None) -> list[Page]:
    line = books.line(working)
    cards = [card_of(ticket, line) for ticket in spent_in(books.line_id, working, station)]
    voided = sum(card.status == RouteTicket.Status.VOIDED for card in cards)
    heading = {
        "head": books.head,
        "line": names.line_name(line),
        "station": names.spoken_station(line, station) if station else "",
        "working": working,
        "voided": voided,
        "cancelled": len(cards) - voided,
    }
    pairs = [cards[start : start + 2] for start in range(0, len(cards), 2)]
    pages = share_out(pairs, _height_mm, ROOM_MM)
    return [Page(TEMPLATE, {**heading, "pairs": page}) for page in pages]


def spent(line_id: int, working: int, station: str | None) -> Form:
    with open_books(line_id) as books:
        pages = spent_pages(books, working, station)
    return Form(f"{_('Cancelled and voided tickets')} {books.line().code}-{working}", pages)


def blank(line_id: int, station: str) -> Form:
    """They have no seal: one that is printed in advance would vouch for anything."""
    line = Books(line_id).line()
    name = names.spoken_station(line, station)
    card = Card(line=f"{names.line_name(line)} {name}", drill=bool(line.spec.drill_of))
    return Form(f"{_('Blank tickets')} {name}", [Page(TEMPLATE, {"pairs": [[card, card]] * 3})])
