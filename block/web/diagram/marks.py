"""The signs of the track diagram. Each colour comes with a shape that says the same."""

from collections.abc import Sequence
from typing import Literal

from django.utils.translation import pgettext

from block.rules.state import PointsState
from block.web.diagram.svg import BOLD, BOLD_WIDER, fitted, paint, stroke, text, width_em

Badge = Literal[
    "held", "requested", "closed", "people", "unlocated", "overspeed", "reverse", "fouled"
]

MOST_NUMBERS = 4

_RAILS: dict[str, tuple[tuple[str, int, str], ...]] = {
    "outside": (("faint", 3, ""),),
    "free": (("rail", 4, ""),),
    "unknown": (("faint", 11, ""), ("muted", 11, "2 4")),
    "requested": (("requested", 9, "11 4"),),
    "held": (("agreed", 9, ""),),
    "occupied": (("occupied", 9, ""),),
    "closed": (("ink", 9, "5 3"),),
    "people": (("people", 9, ""),),
}
_BADGES: dict[Badge, tuple[str, str, str]] = {
    "held": ("agreed", "surface", "M-4 0l3 3 5-6"),
    "requested": ("requested", "dark", "M-5.5 0h2.4m1.9 0h2.4m1.9 0h2.4"),
    "closed": ("ink", "surface", "M-4-4l8 8m0-8l-8 8"),
    "people": ("people", "surface", "M0-7v3m-5 2h10M0-3v4l-3 5m3-5l3 5"),
    "unlocated": ("ink", "surface", "M-3-2a3 3 0 1 1 4 2l-1 2m0 2v2"),
    "overspeed": ("requested", "dark", "M0-6v8m0 2v2"),
    "fouled": ("occupied", "surface", "M-5 3h10M-4 3l8-7"),
    "reverse": ("accent", "surface", "M-3 4h4a3 3 0 0 0 0-6h-5m3-3l-3 3 3 3"),
}
_TAGS = {
    "occupied": ("occupied", "surface", "surface", ""),
    "held": ("surface", "agreed", "ink", ""),
    "unlocated": ("surface", "muted", "ink", ' stroke-dasharray="3 3"'),
    "requested": ("surface", "requested", "ink", ' stroke-dasharray="6 3"'),
}


def rail(path: str, status: str) -> str:
    return "".join(stroke(path, *layer) for layer in _RAILS[status])


def plain_rails(markup: str, status: str) -> str:
    """Bare paths under one pen, which spares most of a quiet diagram's bytes."""
    ((colour, width, _),) = _RAILS[status]
    return f'<g {paint(None, colour)} stroke-width="{width}">{markup}</g>'


def arrow(x: float, y: float, heading: int) -> str:
    return f"M{x - 4 * heading:.0f} {y - 7:.0f}l{8 * heading} 7 {-8 * heading} 7"


def badge(x: float, y: float, kind: Badge, scale: float = 1) -> str:
    disc, ink, shape = _BADGES[kind]
    return (
        f'<g data-mark="{kind}" transform="translate({x:.0f} {y:.0f}) scale({scale:g})">'
        f'<circle r="9.5" {paint(disc, "surface")}/>{stroke(shape, ink, 2)}</g>'
    )


def tag(
    x: float, y: float, room: float, numbers: Sequence[str], status: str, heading: int = 0
) -> tuple[str, float, float]:
    """Train numbers on a plate, pointed the way the train runs. With its half width and height."""
    fill, edge, ink, dashes = _TAGS[status]
    if len(numbers) > MOST_NUMBERS:
        numbers = [*numbers[: MOST_NUMBERS - 1], f"+{len(numbers) - MOST_NUMBERS + 1}"]
    split = (len(numbers) + 1) // 2
    rows = [" ".join(part) for part in (numbers[:split], numbers[split:]) if part]
    nose = 9 if heading else 0
    largest = 17 if len(rows) > 1 else 22 if status == "occupied" else 18
    lines = [fitted(row, (room - 7 - nose / 2) / BOLD_WIDER, largest, 8) for row in rows]
    size = min(size for _, size in lines)
    half_w = min(
        room / 2, max(width_em(words) for words, _ in lines) * size * BOLD_WIDER / 2 + 6 + nose / 2
    )
    half_h = 19 if len(rows) > 1 else 15 if status == "occupied" else 13
    way = heading or 1
    body = (2 * half_w - nose) * way
    outline = (
        f"M{x - half_w * way:.0f} {y - half_h:.0f}h{body:.0f}"
        f"l{nose * way} {half_h} {-nose * way} {half_h}h{-body:.0f}z"
    )
    width = 1 if status == "occupied" else 3
    parts = [f'<path d="{outline}" {paint(fill, edge)} stroke-width="{width}"{dashes}/>']
    for index, (words, _) in enumerate(lines):
        baseline = y + size * (0.36 + index - (len(lines) - 1) / 2)
        parts.append(text(x - heading * 2, baseline, words, size, ink, BOLD))
    return "".join(parts), half_w, half_h


def points_mark(x: float, y: float, state: PointsState) -> str:
    """A dot while the position is unknown; then its letter, in a solid square once secured."""
    at = f'cx="{x:.0f}" cy="{y:.0f}"'
    if state.doubtful and not state.secured_by:
        return badge(x, y, "unlocated")
    if state.position is None and state.clamped:
        return f'<path d="M{x - 6:.0f} {y - 6:.0f}h12v12h-12z" {paint("ink")}/>'
    if state.position is None:
        return f'<circle {at} r="4" {paint("surface", "muted")} stroke-width="2"/>'
    if state.position == "normal":
        letter = pgettext("one letter for points lying normal", "N")
    else:
        letter = pgettext("one letter for points lying reverse", "R")
    if state.secured_by:
        square = f'<path d="M{x - 9:.0f} {y - 9:.0f}h18v18h-18z" {paint("ink")}/>'
        return square + text(x, y + 5, letter, 13, "surface", BOLD)
    ring = f'<circle {at} r="9" {paint("surface", "ink")} stroke-width="1.5"/>'
    return ring + text(x, y + 4, letter, 12)
