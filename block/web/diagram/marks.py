"""The signs of the track diagram. Each colour comes with a shape that says the same."""

from collections.abc import Sequence
from math import atan2, cos, degrees, sin
from typing import Literal

from django.utils.translation import pgettext

from block.rules.state import PointsState
from block.web.diagram.svg import BOLD, BOLD_WIDER, Point, fitted, paint, stroke, text

Claim = Literal["held", "requested", "unlocated"]
"""An authority is agreed, asked for, or over places that are in doubt."""
Badge = Claim | Literal["kept", "closed", "people", "overspeed", "reverse", "fouled"]
Plate = Claim | Literal["occupied", "ghost"]

QUIET: tuple[Badge, ...] = ("held", "requested", "unlocated", "kept")
"""The badges that are no warning, and stay small where they have a place to themselves."""
HEAD = 20
WIDEST_TAG = 84

_RAILS: dict[str, tuple[tuple[str, int, str], ...]] = {
    "outside": (("faint", 3, ""),),
    "free": (("rail", 4, ""),),
    "unknown": (("faint", 11, ""), ("muted", 11, "2 4")),
    "requested": (("rail", 4, ""),),
    "held": (("agreed", 9, ""), ("surface", 5, "")),
    "occupied": (("occupied", 9, ""),),
    "closed": (("ink", 17, "5 3"),),
    "people": (("people", 17, ""),),
}
_BANDS: dict[Claim, tuple[str, int, str]] = {
    "held": ("agreed", 12, ""),
    "requested": ("requested", 12, "14 4"),
    "unlocated": ("muted", 5, ""),
}
_BADGES: dict[Badge, tuple[str, str, str]] = {
    "held": ("agreed", "surface", "M-4 0l3 3 5-6"),
    "requested": ("requested", "dark", "M-5.5 0h2.4m1.9 0h2.4m1.9 0h2.4"),
    "kept": ("surface", "agreed", "M-4-1h8v5h-8zm1 2h6M-2.5-1v-2a2.5 2.5 0 0 1 5 0v2"),
    "closed": ("ink", "surface", "M-4-4l8 8m0-8l-8 8"),
    "people": ("people", "surface", "M0-7v3m-5 2h10M0-3v4l-3 5m3-5l3 5"),
    "unlocated": ("ink", "surface", "M-3-2a3 3 0 1 1 4 2l-1 2m0 2v2"),
    "overspeed": ("requested", "dark", "M0-6v8m0 2v2"),
    "fouled": ("occupied", "surface", "M-5 3h10M-4 3l8-7"),
    "reverse": ("accent", "surface", "M-3 4h4a3 3 0 0 0 0-6h-5m3-3l-3 3 3 3"),
}
_TAGS: dict[Plate, tuple[str, str, str, str]] = {
    "occupied": ("occupied", "surface", "surface", ""),
    "held": ("surface", "agreed", "ink", ' stroke-width="3"'),
    "requested": ("surface", "requested", "ink", ' stroke-width="3" stroke-dasharray="6 3"'),
    "unlocated": ("surface", "muted", "ink", ' stroke-width="3" stroke-dasharray="3 3"'),
    "ghost": ("wash", "muted", "muted", ' stroke-width="1.5" stroke-dasharray="4 3"'),
}

MOST_NUMBERS = 4
"""No drawing uses it. It is a released name."""


def rail(path: str, status: str) -> str:
    return "".join(stroke(path, *layer) for layer in _RAILS[status])


def plain_rails(markup: str, status: str) -> str:
    """Bare paths under one pen, which spares most of a quiet diagram's bytes."""
    ((colour, width, _),) = _RAILS[status]
    return f'<g {paint(None, colour)} stroke-width="{width}">{markup}</g>'


def band(path: str, claim: Claim) -> str:
    return stroke(path, *_BANDS[claim])


def band_head(before: Point, tip: Point, claim: Claim, *, stops: bool) -> tuple[str, Point]:
    """An arrow, against a bar if the authority `stops` there. With the point where it is joined."""
    angle = atan2(tip[1] - before[1], tip[0] - before[0])
    shape = f"M-3 0L{-HEAD - 2} -14v28z" + ("M-4-15h4v30h-4z" if stops else "")
    markup = (
        f'<path d="{shape}" {paint(_BANDS[claim][0])} '
        f'transform="translate({tip[0]:.0f} {tip[1]:.0f}) rotate({degrees(angle):.0f})"/>'
    )
    return markup, (tip[0] - HEAD * cos(angle), tip[1] - HEAD * sin(angle))


def arrow(x: float, y: float, heading: int) -> str:
    return f"M{x - 4 * heading:.0f} {y - 7:.0f}l{8 * heading} 7 {-8 * heading} 7"


def badge(x: float, y: float, kind: Badge, scale: float = 1) -> str:
    disc, ink, shape = _BADGES[kind]
    edge = ink if disc == "surface" else "surface"
    return (
        f'<g data-mark="{kind}" transform="translate({x:.0f} {y:.0f}) scale({scale:g})">'
        f'<circle r="9.5" {paint(disc, edge)}/>{stroke(shape, ink, 2)}</g>'
    )


def tag(
    x: float,
    y: float,
    width: float,
    height: float,
    numbers: Sequence[str],
    plate: Plate,
    heading: int,
) -> str:
    """A train's number on a plate, pointed the way it runs, over those coupled to it."""
    fill, edge, ink, pen = _TAGS[plate]
    rows = [numbers[0], "".join(numbers[1:])] if numbers[1:] and height > 30 else ["".join(numbers)]
    nose, way = 9 if heading else 0, heading or 1
    if plate in _BANDS:
        width, height = width - 8, height - 4
    largest = min(22, int(height / len(rows)) - 3)
    lines = [fitted(row, (width - 7 - nose / 2) / BOLD_WIDER, largest, 7) for row in rows]
    size, body = min(size for _, size in lines), (width - nose) * way
    outline = (
        f"M{x - width / 2 * way:.0f} {y - height / 2:.0f}h{body:.0f}"
        f"l{nose * way} {height / 2:.0f} {-nose * way} {height / 2:.0f}h{-body:.0f}z"
    )
    parts = [f'<path d="{outline}" {paint(fill, edge)}{pen}/>']
    for index, (words, _) in enumerate(lines):
        baseline = y + size * (0.36 + index - (len(lines) - 1) / 2)
        parts.append(text(x - heading * 2, baseline, words, size, ink, BOLD))
    return "".join(parts)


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
