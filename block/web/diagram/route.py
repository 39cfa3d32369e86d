"""One end of a station, with a route marked and the lie that it needs of each set of points."""

from collections.abc import Iterator
from functools import lru_cache
from html import escape
from math import copysign

from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from block.rules.line import Line
from block.rules.places import TRACKS, Track
from block.rules.routes import Route, crosses_over, find_route, points_name
from block.rules.state import PointsState
from block.web.diagram import marks
from block.web.diagram.backdrop import NAME_ROOM, fixtures, siding_labels
from block.web.diagram.layout import STUB, Layout
from block.web.diagram.svg import FONTS, Point, fitted, polyline, stroke, text, width_em
from block.words import names, terms

MARGIN = 14
DESTINATION_ROOM = 100


def route_diagram(line: Line, station: str, platform: Track, to: str, track: Track) -> SafeString:
    """Empty where no rails make that connection."""
    return _drawn(line, station, platform, to, track, get_language())


@lru_cache(maxsize=256)
def _drawn(
    line: Line, station: str, platform: Track, to: str, track: Track, language: str | None
) -> SafeString:
    route = find_route(line, station, platform, to, track)
    if route is None:
        return SafeString("")
    from_down = route.platform == "down" and crosses_over(line, route)
    leaning = [(station, route.end)] if from_down else []
    layout = Layout(line, [station], 2, ends=[route.end], leaning_down=leaning)
    frame, (x, y) = layout.frame, layout.frame.centre(station)
    course = layout.course(route)
    far = frame.beyond(station, route.end, frame.throats[station, route.end].width + STUB + MARGIN)
    destination, edges = _destination(layout, route, course)
    edges += [far, x - NAME_ROOM / 2, x + NAME_ROOM / 2]
    left, right = min(edges), max(edges)
    rails = [*(berth.path for berth in layout.berths.values()), *layout.stubs]
    parts = [
        fixtures(layout, None),
        stroke("".join(rails), "rail", 4),
        stroke(polyline(course), "accent", 9),
        *(label for _place, label in siding_labels(layout)),
        *_tracks(layout, station),
        destination,
    ]
    for key, toe in layout.toes.items():
        position = route.positions.get(key)
        mark = marks.points_mark(*toe.at, PointsState(position))
        lie = f' data-lie="{position}"' if position else ""
        parts.append(f'<g data-points="{escape(key)}"{lie}>{mark}</g>')
    lies = names.listed(
        f"{points_name(key)} {terms.word(terms.POSITIONS, position)}"
        for key, position in route.positions.items()
    )
    label = _("The route over the points: {lies}").format(lies=lies)
    return SafeString(
        f'<svg xmlns="http://www.w3.org/2000/svg" class="diagram route-diagram" role="img" '
        f'aria-label="{escape(label)}" viewBox="{left:.0f} {y - 88:.0f} {right - left:.0f} 164" '
        f'font-family="{FONTS}" text-anchor="middle" fill="none">{"".join(parts)}</svg>'
    )


def _tracks(layout: Layout, station: str) -> Iterator[str]:
    x, y = layout.frame.centre(station)
    for track in () if layout.line.stations[station].single_platform else TRACKS:
        word, below = terms.word(terms.TRACKS, track), layout.frame.offset(track) > 0
        yield text(
            x, y + (39 if below else -31), f"{word} →" if below else f"← {word}", 12, "muted"
        )


def _destination(layout: Layout, route: Route, course: list[Point]) -> tuple[str, list[float]]:
    """The station that the route leads to, named where it breaks off, and the name's two edges."""
    if not layout.line.section(route.station, route.to):
        return "", []
    words, size = fitted(names.station_name(layout.line, route.to), DESTINATION_ROOM, 14, 9)
    (x, y), half = course[-1], width_em(words) * size / 2 + 6
    if y == course[-2][1]:
        x, y = x + copysign(half, x - course[0][0]), y + 5
    else:
        y += 19
    return text(x, y, words, size, "accent"), [x - half, x + half]
