"""A slip on an IPP printer's own paper, in a format that the printer takes."""

import io
import re
import struct
from collections.abc import Mapping
from itertools import groupby
from typing import Any

from PIL import Image

from block.printing.printers.base import Drawing

FORMATS = {
    "application/pdf": "PDF",
    "image/png": "PNG",
    "image/pwg-raster": "",
    "image/jpeg": "JPEG",
}
"""The most wanted first, each with Pillow's name for it."""
PWG_TYPES = {"black_1": ("1", 1, 3), "sgray_8": ("L", 8, 18), "srgb_8": ("RGB", 24, 19)}
"""Pillow's mode, the bits of a dot, and the colour space's number in PWG 5102.4."""
A4_MM, WIDEST_MM, MARGIN_MM, DPI = (210.0, 297.0), 100, 5, 300


def values(attributes: Mapping[str, Any], name: str) -> list[Any]:
    found = attributes.get(name, [])
    return found if isinstance(found, list) else [found]


def format_for(attributes: Mapping[str, Any]) -> str | None:
    taken = values(attributes, "document-format-supported")
    return next((each for each in FORMATS if each in taken), None)


def _paper_mm(media: object) -> tuple[float, float]:
    """A medium's name ends in its size, as in iso_a4_210x297mm."""
    size = re.search(r"_(\d+(?:\.\d+)?)x(\d+(?:\.\d+)?)(mm|in)$", str(media))
    if size is None:
        return A4_MM
    width, height = (float(size[n]) * (25.4 if size[3] == "in" else 1) for n in (1, 2))
    return (width, min(height, 420)) if 40 <= width <= 330 and height >= 40 else A4_MM


def _sheet(draw: Drawing, paper_mm: tuple[float, float], dpi: int) -> Image.Image:
    width, height, widest, margin = (
        round(mm * dpi / 25.4) for mm in (*paper_mm, WIDEST_MM, MARGIN_MM)
    )
    slip, room = draw(min(widest, width - 2 * margin)), height - 2 * margin
    if slip.height > room:
        slip = draw(slip.width * room // slip.height)
    sheet = Image.new("1", (width, height), 1)
    sheet.paste(slip, ((width - slip.width) // 2, margin))
    return sheet


def _pwg_row(row: bytes, unit: int) -> bytes:
    packed = []
    for start in range(0, len(row), 128 * unit):
        part = row[start : start + 128 * unit]
        count, first = len(part) // unit, part[:unit]
        is_run = part == first * count
        packed.append(bytes([count - 1]) + first if is_run else bytes([257 - count]) + part)
    return b"".join(packed)


def _pwg(sheet: Image.Image, dpi: int, kind: str) -> bytes:
    mode, bits, space = PWG_TYPES[kind]
    dots = sheet.tobytes("raw", "1;I") if mode == "1" else sheet.convert(mode).tobytes()
    stride, colours = len(dots) // sheet.height, max(bits // 8, 1)
    header = bytearray(b"PwgRaster".ljust(1796, b"\0"))
    for offset, numbers in {
        276: (dpi, dpi),
        340: (1,),
        352: [round(side * 72 / dpi) for side in sheet.size],
        372: sheet.size,
        384: (min(bits, 8), bits, stride, 0, space),
        420: (colours,),
        452: (1, 1, 1),
    }.items():
        struct.pack_into(f">{len(numbers)}I", header, offset, *numbers)
    parts = [b"RaS2", bytes(header)]
    for row, same in groupby(dots[at : at + stride] for at in range(0, len(dots), stride)):
        packed, count = _pwg_row(row, colours), len(list(same))
        parts += [bytes([min(left, 256) - 1]) + packed for left in range(count, 0, -256)]
    return b"".join(parts)


def document(draw: Drawing, attributes: Mapping[str, Any], media_type: str) -> bytes:
    paper_mm = _paper_mm(attributes.get("media-default"))
    if name := FORMATS[media_type]:
        file = io.BytesIO()
        _sheet(draw, paper_mm, DPI).save(file, name, dpi=(DPI, DPI))
        return file.getvalue()
    offered = values(attributes, "pwg-raster-document-resolution-supported")
    square = [across for across, down, _unit in offered if across == down and 150 <= across <= 1200]
    dpi, kinds = min(square, default=DPI), values(attributes, "pwg-raster-document-type-supported")
    kind = next((each for each in PWG_TYPES if each in kinds), "sgray_8")
    return _pwg(_sheet(draw, paper_mm, dpi), dpi, kind)
