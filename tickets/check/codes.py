"""The two proofs on a ticket: a signed token for its QR code, and a short code to type.

Both are worked out from the ticket and the installation's secret, and neither is stored.
"""

import json
import re
from base64 import b32encode
from collections.abc import Iterator

from django.utils.crypto import constant_time_compare, salted_hmac

from block.rules.text import normalise_number
from tickets.models import TEXT_ELEMENTS, RouteTicket

VERSION = 1
SECRET_DIGITS = 8
SIGNATURE_BYTES = 10
LONG_SERIAL_DIGITS = 8
TAIL_DIGITS = 4
"""Serials leap when a log is lost. A short code then begins with only the serial's last digits."""

_TOKEN = re.compile(rf"{VERSION}\.([0-9]{{1,15}})\.[A-Z2-7]+")
_CODE = re.compile(rf"([0-9]{{1,12}})[0-9]{{{SECRET_DIGITS}}}")
_AS_MEANT = str.maketrans("OIL", "011", "-‐–—−.。·")


def _mac(ticket: RouteTicket, purpose: str) -> bytes:
    # More than the id is signed: an earlier release gave ids out again after a restore.
    facts = [ticket.id, int(ticket.issued_at.timestamp()), ticket.speed_kmh]
    facts += [getattr(ticket, name) for name in TEXT_ELEMENTS]
    salt = f"lupiao.ticket.{purpose}.{VERSION}"
    return salted_hmac(salt, json.dumps(facts), algorithm="sha256").digest()


def _serial(ticket: RouteTicket) -> str:
    return ticket.id.rpartition("-")[2]


def token_of(ticket: RouteTicket) -> str:
    signature = b32encode(_mac(ticket, "token")[:SIGNATURE_BYTES]).decode()
    return f"{VERSION}.{_serial(ticket)}.{signature}"


def code_of(ticket: RouteTicket) -> str:
    """Digits only: no two look alike, they need only a keypad, and they carry over a radio."""
    digits = str(int.from_bytes(_mac(ticket, "code"), "big"))[-SECRET_DIGITS:]
    serial = _serial(ticket)
    lead = serial if len(serial) < LONG_SERIAL_DIGITS else serial[-TAIL_DIGITS:]
    return f"{lead}-{digits[:4]}-{digits[4:]}"


def digits_of(typed: str) -> str | None:
    """None for what has not even the shape of a short code."""
    digits = normalise_number(typed).translate(_AS_MEANT)
    return digits if _CODE.fullmatch(digits) else None


def _numbered(line_code: str, serial: str) -> RouteTicket | None:
    return RouteTicket.objects.filter(id=f"{line_code}-{serial}").first()


def by_token(line_code: str, token: str) -> RouteTicket | None:
    shape = _TOKEN.fullmatch(token)
    ticket = _numbered(line_code, shape[1]) if shape else None
    return ticket if ticket and constant_time_compare(token, token_of(ticket)) else None


def _led_by(line_code: str, lead: str) -> Iterator[RouteTicket]:
    if ticket := _numbered(line_code, lead):
        yield ticket
    if len(lead) == TAIL_DIGITS:
        yield from RouteTicket.objects.filter(line__code=line_code, id__endswith=lead)


def by_code(line_code: str, digits: str) -> RouteTicket | None:
    for ticket in _led_by(line_code, digits[:-SECRET_DIGITS]):
        if constant_time_compare(digits, code_of(ticket).replace("-", "")):
            return ticket
    return None
