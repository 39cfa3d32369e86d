"""SVG elements that carry their own light colours, for print, and a class to recolour them by."""

from collections.abc import Sequence
from functools import cache, lru_cache
from html import escape
from math import dist
from unicodedata import east_asian_width

Point = tuple[float, float]

FONTS = "Noto Sans CJK SC, WenQuanYi Micro Hei, sans-serif"
BOLD = ' font-weight="bold"'
BOLD_WIDER = 1.11
COLOURS = {
    "surface": "#fff",
    "ink": "#17202b",
    "muted": "#566270",
    "rail": "#678",
    "faint": "#bcc4ce",
    "wash": "#e8ecf1",
    "lit": "#cfe0fb",
    "accent": "#1459c7",
    "requested": "#e5a800",
    "agreed": "#14803c",
    "occupied": "#c81e1e",
    "people": "#8a3fc2",
    "dark": "#17202b",
}


@cache
def paint(fill: str | None = None, stroke: str | None = None) -> str:
    used = [(part, name) for part, name in (("fill", fill), ("stroke", stroke)) if name]
    classes = " ".join(f"{part[0]}-{name}" for part, name in used)
    return f'class="{classes}" ' + " ".join(f'{part}="{COLOURS[name]}"' for part, name in used)


def text(x: float, y: float, words: str, size: float, colour: str = "ink", extra: str = "") -> str:
    return (
        f'<text x="{x:.0f}" y="{y:.0f}" font-size="{size:.0f}" {paint(colour)}{extra}>'
        f"{escape(words)}</text>"
    )


def stroke(path: str, colour: str, width: float, dashes: str = "") -> str:
    dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f'<path d="{path}" {paint(None, colour)} stroke-width="{width:g}"{dashed}/>'


def tap_target(x: float, y: float, width: float, height: float) -> str:
    """An unseen box around a point, which takes taps for the group that it is in."""
    return (
        f'<rect class="tap" x="{x - width / 2:.0f}" y="{y - height / 2:.0f}" width="{width:.0f}" '
        f'height="{height:.0f}" stroke="none" pointer-events="all"/>'
    )


def polyline(points: Sequence[Point], radius: float = 0) -> str:
    """Path data through the points, with its corners rounded."""
    kept = [point for i, point in enumerate(points) if i == 0 or point != points[i - 1]]
    path = [f"M{_pair(kept[0])}"]
    for before, corner, after in zip(kept, kept[1:], kept[2:], strict=False):
        if before[1] == corner[1] == after[1]:
            continue
        start, end = _towards(corner, before, radius), _towards(corner, after, radius)
        path.append(f"L{_pair(start)}Q{_pair(corner)} {_pair(end)}")
    return "".join(path) + f"L{_pair(kept[-1])}"


def _pair(point: Point) -> str:
    return f"{point[0]:.0f} {point[1]:.0f}"


def _towards(start: Point, end: Point, distance: float) -> Point:
    share = min(0.5, distance / dist(start, end))
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


@lru_cache(maxsize=4096)
def width_em(words: str) -> float:
    """A generous guess, since the reader's fonts are not known here."""
    return sum(map(_letter_em, words))


def _letter_em(letter: str) -> float:
    if letter in "MWmw@%" or east_asian_width(letter) in "WF":
        return 1
    if letter in " .,'ijlI":
        return 0.33
    if letter in "frt-":
        return 0.44
    return 0.74 if letter.isupper() else 0.63


def fitted(words: str, room: float, largest: int, smallest: int) -> tuple[str, int]:
    """The words at the largest size that fits, cut short if even the smallest does not."""
    size = min(largest, int(room / (width_em(words) or 1)))
    if size >= smallest:
        return words, size
    while words and (width_em(words) + 1) * smallest > room:
        words = words[:-1]
    return f"{words}…", smallest


def wrapped(words: str, room: float, largest: int, smallest: int) -> tuple[list[str], int]:
    """On one line if that needs little shrinking, and otherwise on two."""
    two_line_size = largest - 4
    breaks = [
        i + 1 for i, letter in enumerate(words[:-1]) if letter in " -·" or ord(letter) > 0x2E80
    ]
    if width_em(words) * two_line_size <= room or not breaks:
        one, size = fitted(words, room, largest, smallest)
        return [one], size
    at = min(breaks, key=lambda i: max(width_em(words[:i]), width_em(words[i:])))
    halves = [
        fitted(half.strip(), room, two_line_size, smallest) for half in (words[:at], words[at:])
    ]
    return [half for half, _ in halves], min(size for _, size in halves)
