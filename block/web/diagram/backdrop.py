"""The part of the track diagram that no event changes: names, platforms and direction signs."""

from collections.abc import Iterator
from html import escape
from itertools import cycle
from string import ascii_uppercase

from block.rules import places
from block.rules.places import TRACKS, Place
from block.rules.routes import points_name
from block.web.diagram.frame import ABOVE, CONNECTOR, GAP, PLATFORM
from block.web.diagram.layout import Layout
from block.web.diagram.svg import fitted, paint, stroke, tap_target, text, width_em, wrapped
from block.words import names, terms

NAME_ROOM = PLATFORM + GAP - 14


def backdrop(layout: Layout, focus: str | None, tappable: bool) -> str:
    signs = (*_direction_signs(layout), *_connectors(layout))
    return fixtures(layout, focus, tappable) + "".join(signs)


def fixtures(layout: Layout, focus: str | None, tappable: bool = False) -> str:
    parts = [_station(layout, code, code == focus, tappable) for code in layout.frame.grid.column]
    if layout.stubs:
        parts.append(stroke("".join(layout.stubs), "faint", 4, "9 4"))
    if layout.plain_rails:
        parts.append(stroke("".join(layout.plain_rails), "rail", 3))
    for key, toe in layout.toes.items():
        parts.append(text(*toe.label, *fitted(points_name(key), 44, 12, 8), "muted"))
    return "".join(parts)


def _station(layout: Layout, code: str, focused: bool, tappable: bool) -> str:
    x, y = layout.frame.centre(code)
    name = names.station_name(layout.line, code)
    lines, size = wrapped(name, NAME_ROOM - 10 * focused, 21, 11)
    mark = ' data-focus=""' if focused else ""
    parts = [_plate(x, y - 43, PLATFORM + 4, 86, "lit" if focused else "wash")]
    if layout.line.stations[code].depot:
        parts.append(f'<path d="M{x - 20:.0f} {y + 6:.0f}v-6l20-7 20 7v6z" {paint("rail")}/>')
    parts.append(f'<g data-station="{escape(code)}"{mark}>')
    if lines != [name]:
        parts.append(f"<title>{escape(name)}</title>")
    if tappable:
        parts.append(tap_target(x, y - ABOVE + 22, NAME_ROOM, 44))
    if focused:
        height = size * len(lines) + (8 if len(lines) == 1 else 3)
        width = max(map(width_em, lines)) * size + 14
        parts.append(_plate(x, y - 50 - height, width, height, "accent"))
    for index, words in enumerate(lines):
        baseline = y - (57 if len(lines) == 1 else 55) - size * (len(lines) - 1 - index)
        parts.append(text(x, baseline, words, size, "surface" if focused else "ink"))
    return "".join(parts) + "</g>"


def _plate(x: float, top: float, width: float, height: float, colour: str) -> str:
    return (
        f'<rect x="{x - width / 2:.0f}" y="{top:.0f}" width="{width:.0f}" height="{height:.0f}" '
        f'rx="4" {paint(colour)}/>'
    )


def siding_labels(layout: Layout) -> Iterator[tuple[Place, str]]:
    """Apart from the rest, because a train's number takes the same spot."""
    for code in layout.frame.grid.column:
        for siding in layout.line.stations[code].sidings:
            berth = layout.berths.get(place := places.siding(code, siding.code))
            if berth is None:
                continue
            name = names.local(siding.name or siding.code, siding.name_en)
            words = name if width_em(name) * 12 <= berth.room else siding.code
            yield place, text(berth.x, berth.y - 7, *fitted(words, berth.room, 12, 8), "muted")


def _connectors(layout: Layout) -> Iterator[str]:
    """The same letter stands at both ends of a break between rows."""
    for section, letter in zip(layout.frame.broken, cycle(ascii_uppercase), strict=False):
        for (x, y), outwards in zip(layout.frame.break_in(section, None), (1, -1), strict=True):
            x += outwards * CONNECTOR / 2
            yield f'<circle cx="{x:.0f}" cy="{y:.0f}" r="10" {paint("surface", "muted")}/>'
            yield text(x, y + 5, letter, 13, "muted")


def _direction_signs(layout: Layout) -> Iterator[str]:
    """Where each row begins, which is the one place that no train's number can cover."""
    frame = layout.frame
    firsts: dict[int, str] = {}
    for code in sorted(frame.grid.column, key=frame.grid.column.__getitem__):
        firsts.setdefault(frame.row(code), code)
    for code in firsts.values():
        throat = frame.throats[code, "down"]
        over_siding = throat.slots and throat.slots[-1].kind == "siding"
        x = frame.beyond(code, "down", throat.width + (-40 if over_siding else 35))
        for track in TRACKS:
            word, rightwards = terms.word(terms.TRACKS, track), frame.offset(track) > 0
            words = f"{word} →" if rightwards else f"← {word}"
            y = frame.centre(code)[1] + (44 if rightwards else -33)
            yield text(x, y, words, 14, "muted")
