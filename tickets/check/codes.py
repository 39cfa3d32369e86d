"""The two proofs on a ticket: a signed token for its QR code, and a short code to type.

Both are worked out from the ticket and the installation's secret, and neither is stored. Each
reprint has proofs of its own. An original's token is of version 1, and a reprint's of version 2.
"""

import json
import re
from base64 import b32encode
from collections.abc import Iterable, Iterator

from django.utils.crypto import constant_time_compare, salted_hmac

from block.rules.text import normalise_number
from tickets.models import TEXT_ELEMENTS, RouteTicket

VERSION = 1
REPRINT_VERSION = 2
SECRET_DIGITS = 8
SIGNATURE_BYTES = 10
LONG_SERIAL_DIGITS = 8
TAIL_DIGITS = 4
"""Serials leap when a log is lost. A short code then begins with only the serial's last digits."""

_TOKEN = re.compile(rf"[{VERSION}{REPRINT_VERSION}]\.([0-9]{{1,15}})\.[0-9A-Z.]+")
_CODE = re.compile(rf"([0-9]{{1,12}})[0-9]{{{SECRET_DIGITS}}}")
_AS_MEANT = str.maketrans("OIL", "011", "-‐–—−.。·")


Copy = tuple[RouteTicket, int]
"""A ticket, and the number of the copy that a proof is from."""


def _mac(ticket: RouteTicket, copy_number: int, purpose: str) -> bytes:
    # More than the id is signed: an earlier release gave ids out again after a restore.
    facts = [ticket.id, int(ticket.issued_at.timestamp()), ticket.speed_kmh]
    facts += [getattr(ticket, name) for name in TEXT_ELEMENTS]
    facts += [copy_number] if copy_number > 1 else []
    salt = f"lupiao.ticket.{purpose}.{VERSION}"
    return salted_hmac(salt, json.dumps(facts), algorithm="sha256").digest()


def _serial(ticket: RouteTicket) -> str:
    return ticket.id.rpartition("-")[2]


def token_of(ticket: RouteTicket, copy_number: int | None = None) -> str:
    """Of the latest copy, unless another is named."""
    number = copy_number or ticket.copy_number
    signature = b32encode(_mac(ticket, number, "token")[:SIGNATURE_BYTES]).decode()
    if number == 1:
        return f"{VERSION}.{_serial(ticket)}.{signature}"
    return f"{REPRINT_VERSION}.{_serial(ticket)}.{number}.{signature}"


def code_of(ticket: RouteTicket, copy_number: int | None = None) -> str:
    """Digits only: no two look alike, they need only a keypad, and they carry over a radio."""
    mac = _mac(ticket, copy_number or ticket.copy_number, "code")
    digits, serial = str(int.from_bytes(mac, "big"))[-SECRET_DIGITS:], _serial(ticket)
    lead = serial if len(serial) < LONG_SERIAL_DIGITS else serial[-TAIL_DIGITS:]
    return f"{lead}-{digits[:4]}-{digits[4:]}"


def digits_of(typed: str) -> str | None:
    """None for what has not even the shape of a short code."""
    digits = normalise_number(typed).translate(_AS_MEANT)
    return digits if _CODE.fullmatch(digits) else None


def _numbered(line_code: str, serial: str) -> RouteTicket | None:
    return RouteTicket.objects.filter(id=f"{line_code}-{serial}").first()


def _copies(tickets: Iterable[RouteTicket | None]) -> Iterator[Copy]:
    return ((t, number) for t in filter(None, tickets) for number in range(t.copy_number, 0, -1))


def copy_by_token(line_code: str, token: str) -> Copy | None:
    shape = _TOKEN.fullmatch(token)
    copies = _copies([_numbered(line_code, shape[1])] if shape else [])
    return next((each for each in copies if constant_time_compare(token, token_of(*each))), None)


def by_token(line_code: str, token: str) -> RouteTicket | None:
    return found[0] if (found := copy_by_token(line_code, token)) else None


def _led_by(line_code: str, lead: str) -> Iterator[RouteTicket | None]:
    yield _numbered(line_code, lead)
    if len(lead) == TAIL_DIGITS:
        yield from RouteTicket.objects.filter(line__code=line_code, id__endswith=lead)


def copy_by_code(line_code: str, digits: str) -> Copy | None:
    for each in _copies(_led_by(line_code, digits[:-SECRET_DIGITS])):
        if constant_time_compare(digits, code_of(*each).replace("-", "")):
            return each
    return None


def by_code(line_code: str, digits: str) -> RouteTicket | None:
    return found[0] if (found := copy_by_code(line_code, digits)) else None
