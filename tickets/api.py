"""The ticket as a PDF."""

from typing import Literal

from django.http import Http404, HttpRequest, HttpResponse
from django.utils import translation
from django.utils.translation import gettext as _
from ninja import Router

from block.identity import access
from block.printing import delivery
from block.printing.pdf import CannotPrint
from block.web.api_base import GUARDED, Denied, MalformedFailure, require_post
from tickets import route_tickets
from tickets.models import RouteTicket

router = Router(tags=["tickets"])

_PDF = {"description": "The ticket", "content": {"application/pdf": {}}}


@router.get(
    "/tickets/{id}.pdf",
    url_name="ticket_pdf",
    response={200: None, 422: MalformedFailure, **GUARDED},
    openapi_extra={"responses": {200: _PDF}},
)
def get_ticket(
    request: HttpRequest, id: str, lang: Literal["zh", "zh-hans", "en"] = "zh"
) -> HttpResponse:
    """For the line's dispatcher and reviewer, and the two stations on the ticket."""
    ticket = RouteTicket.objects.filter(id=id).first() if id.isprintable() else None
    if ticket is None:
        raise Http404
    caller = require_post(request, ticket.line_id, access.READERS)
    if caller.person.station not in ("", ticket.from_station, ticket.to_station):
        raise Denied(403, "not_yours", _("This is not for your line or your post."))
    language = delivery.LANGUAGES[lang]
    try:
        with translation.override(language):
            form = route_tickets.single(ticket, request)
            return delivery.response_of(delivery.file_of(form), language)
    except CannotPrint as error:
        raise Denied(503, "cannot_print", str(error)) from error
