"""What a job puts on paper. Both kinds of printer get the same drawing."""

from dataclasses import replace
from functools import partial
from typing import Any

import segno
from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from block.log import live
from block.models import DispatchOrder
from block.printing import pdf, raster
from block.printing.printers.base import Drawing
from block.printing.reading import date_and_time, line_of
from block.words import names
from block.words.orders import order_text
from tickets.card import Card, card_of, check_path, size_for
from tickets.models import PrintJob, RouteTicket

QR_DOTS, DOT_MM = 256, 0.125


def _qr(address: str) -> dict[str, str]:
    """Each of its squares is a whole number of a thermal printer's dots."""
    code = segno.make_qr(address, error="m", mask=2)
    squares = int(code.symbol_size(border=3)[0])
    scale = max(QR_DOTS // squares, 3)
    return {"src": code.png_data_uri(scale=scale, border=3), "mm": f"{squares * scale * DOT_MM}"}


def _ticket(card: Card, public_url: str) -> pdf.Page:
    shown = {"card": card, "qr": _qr(public_url + card.check_path), "drill": card.drill}
    return pdf.Page("tickets/slips/ticket.html", shown)


def _order(job: PrintJob) -> pdf.Page:
    order = DispatchOrder.objects.get(line=job.line_id, serial=job.subject)
    line, addressees = line_of(job.line_id, order.working), list(order.addressees.all())
    own = next(each for each in addressees if each.station == job.station)
    seal = line.stations[job.station].name
    shown: dict[str, Any] = {
        "order": order,
        "line": names.line_name(line),
        "given": date_and_time(line, order.given_at),
        "text": order_text(line, order.template, order.details),
        "station": names.spoken_station(line, job.station),
        "trains": names.listed(each.driver for each in addressees if each.driver),
        "own": own,
        "read": date_and_time(line, own.read_at),
        "seal": seal,
        "seal_size": size_for(seal, 10),
        "copy_number": job.copy_number,
        "drill": bool(line.spec.drill_of),
    }
    return pdf.Page("tickets/slips/order.html", shown)


def _test_page(job: PrintJob, public_url: str) -> pdf.Page:
    line = live.load(job.line_id).line
    shown = {
        "line": names.line_name(line),
        "station": names.spoken_station(line, job.station),
        "address": job.address,
        "at": date_and_time(line, job.asked_at),
        "public_url": public_url,
        "qr": _qr(f"{public_url}/"),
    }
    return pdf.Page("tickets/slips/test.html", shown)


def _drawn(page: pdf.Page) -> Drawing:
    return partial(raster.image_of, pdf.render(pdf.Form(_("Route ticket"), [page])))


def _page(job: PrintJob, public_url: str) -> pdf.Page:
    if job.kind == PrintJob.Kind.ORDER:
        return _order(job)
    if job.kind == PrintJob.Kind.TEST:
        return _test_page(job, public_url)
    ticket = RouteTicket.objects.get(id=job.subject)
    # Its own number, whatever has been asked for since: two papers never share their proofs.
    ticket.copy_number = job.copy_number
    return _ticket(card_of(ticket), public_url)


def drawing(job: PrintJob, public_url: str) -> Drawing:
    """In the railway's language, whoever asked. Raises CannotPrint."""
    with translation.override(settings.LANGUAGE_CODE):
        return _drawn(_page(job, public_url))


def sample(public_url: str) -> Drawing:
    """For loading the fonts, the templates and the libraries before anybody waits."""
    card = Card(id="0", seal=_("Route ticket"), train="0", speed_kmh=1, first_train_stamp=True)
    return _drawn(_ticket(replace(card, check_path=check_path("0", "0")), public_url))
