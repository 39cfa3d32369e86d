"""The QR code of a ticket, as an image that needs no request of its own."""

from functools import lru_cache

import segno
from django import template
from django.http import HttpRequest

register = template.Library()


@lru_cache(maxsize=256)
def _image(address: str) -> str:
    # Any mask is valid, and trying all eight takes most of the time.
    code = segno.make_qr(address, error="l", mask=2)
    return code.png_data_uri(scale=4, border=3)


@register.simple_tag
def ticket_qr(request: HttpRequest, path: str) -> str:
    return _image(request.build_absolute_uri(path))
