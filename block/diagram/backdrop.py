"""The part of the track diagram that no event changes: names, platforms and direction signs."""

from collections.abc import Iterator
from html import escape

from block.diagram.frame import GAP, PLATFORM
from block.diagram.grid import STEP
from block.diagram.layout import Layout
from block.diagram.marks import BOLD
from block.diagram.svg import fitted, paint, stroke, text, width_em, wrapped
from block.rules import places
from block.rules.places import TRACKS
from block.rules.routes import points_name
from block.words import names, terms

NAME_ROOM = PLATFORM + GAP - 10


def backdrop(layout: Layout, focus: str | None) -> str:
    parts = [_station(layout, code, code == focus) for code in layout.frame.grid.column]
    if layout.stubs:
        parts.append(stroke("".join(layout.stubs), "faint", 4, "9 4"))
    if layout.plain_rails:
        parts.append(stroke("".join(layout.plain_rails), "rail", 3))
    for key, toe in layout.toes.items():
        parts.append(text(*toe.label, *fitted(points_name(key), 46, 12, 8), "muted"))
    return "".join([*parts, *_siding_names(layout), *_direction_signs(layout)])


def _station(layout: Layout, code: str, focused: bool) -> str:
    x, y = layout.frame.centre(code)
    name = names.station_name(layout.line, code)
    lines, size = wrapped(name, NAME_ROOM - 10 * focused, 21, 11)
    mark = ' data-focus=""' if focused else ""
    parts = [f'<g data-station="{escape(code)}"{mark}>']
    if lines != [name]:
        parts.append(f"<title>{escape(name)}</title>")
    colour = "accent" if focused else "faint"
    if layout.line.stations[code].depot:
        parts.append(f'<path d="M{x - 20:.0f} {y + 7:.0f}v-8l20-7 20 7v8z" {paint(colour)}/>')
    else:
        parts.append(_plate(x, y - 5, PLATFORM - 12, 10, colour))
    if focused:
        height = size * len(lines) + (8 if len(lines) == 1 else 3)
        width = max(map(width_em, lines)) * size + 14
        parts.append(_plate(x, y - 48 - height, width, height, "accent"))
    for index, words in enumerate(lines):
        baseline = y - (55 if len(lines) == 1 else 53) - size * (len(lines) - 1 - index)
        parts.append(text(x, baseline, words, size, "surface" if focused else "ink"))
    return "".join(parts) + "</g>"


def _plate(x: float, top: float, width: float, height: float, colour: str) -> str:
    return (
        f'<rect x="{x - width / 2:.0f}" y="{top:.0f}" width="{width:.0f}" height="{height:.0f}" '
        f'rx="4" {paint(colour)}/>'
    )


def _siding_names(layout: Layout) -> Iterator[str]:
    for code in layout.frame.grid.column:
        for siding in layout.line.stations[code].sidings:
            berth = layout.berths[places.siding(code, siding.code)]
            name = names.local(siding.name or siding.code, siding.name_en)
            words = name if width_em(name) * 12 <= berth.room else siding.code
            yield text(berth.x, berth.y - 7, *fitted(words, berth.room, 12, 8), "muted")


def _direction_signs(layout: Layout) -> Iterator[str]:
    """Once in each lane of each row, beside the first double track."""
    signed = set()
    for section in layout.frame.sections:
        key = layout.frame.row(section.lower), layout.frame.lane_of(section)
        if section.single_track or section.lead or key in signed:
            continue
        signed.add(key)
        for track in TRACKS:
            berth, word = layout.berths[section.place(track)], terms.word(terms.TRACKS, track)
            rightwards = berth.sense * STEP[track] > 0
            words = f"{word} →" if rightwards else f"← {word}"
            yield text(berth.x, berth.y + (30 if rightwards else -18), words, 13, "muted", BOLD)
