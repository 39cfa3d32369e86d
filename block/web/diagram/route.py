"""One end of a station, with a route marked and the lie that it needs of each set of points."""

from functools import lru_cache
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from block.rules.line import Line
from block.rules.places import TRACKS, Track
from block.rules.routes import Route, find_route, points_name
from block.rules.state import PointsState
from block.web.diagram import marks
from block.web.diagram.backdrop import NAME_ROOM, fixtures, siding_labels
from block.web.diagram.layout import STUB, Layout
from block.web.diagram.svg import FONTS, fitted, polyline, stroke, text, width_em
from block.words import names, terms

MARGIN = 14
DESTINATION_ROOM = 150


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
    layout = Layout(line, [station], 2, ends=[route.end], crossing_from=route.platform)
    frame, (x, y) = layout.frame, layout.frame.centre(station)
    far = frame.beyond(station, route.end, frame.throats[station, route.end].width + STUB + MARGIN)
    left, right = min(far, x - NAME_ROOM / 2), max(far, x + NAME_ROOM / 2)
    rails = "".join(f'<path d="{berth.path}"/>' for berth in layout.berths.values())
    parts = [
        fixtures(layout, None),
        marks.plain_rails(rails, "free"),
        stroke(polyline(layout.course(route)), "accent", 9),
        *(label for _place, label in siding_labels(layout)),
        *_words(layout, route, far),
    ]
    for key, position in route.positions.items():
        mark = marks.points_mark(*layout.toes[key].at, PointsState(position))
        parts.append(f'<g data-points="{escape(key)}" data-lie="{position}">{mark}</g>')
    lies = names.listed(
        f"{points_name(key)} {terms.word(terms.POSITIONS, position)}"
        for key, position in route.positions.items()
    )
    label = _("The route over the points: {lies}").format(lies=lies)
    return SafeString(
        f'<svg xmlns="http://www.w3.org/2000/svg" class="diagram route-diagram" role="img" '
        f'aria-label="{escape(label)}" viewBox="{left:.0f} {y - 88:.0f} {right - left:.0f} 162" '
        f'font-family="{FONTS}" text-anchor="middle" fill="none">{"".join(parts)}</svg>'
    )


def _words(layout: Layout, route: Route, far: float) -> list[str]:
    """Which platform is which, and where the route leads if that is out of the drawing."""
    line, (x, y), found = layout.line, layout.frame.centre(route.station), []
    for track in () if line.stations[route.station].single_platform else TRACKS:
        word, below = terms.word(terms.TRACKS, track), layout.frame.offset(route.station, track) > 0
        words = f"{word} →" if below else f"← {word}"
        found.append(text(x, y + (39 if below else -31), words, 12, "muted"))
    if line.section(route.station, route.to):
        name, rightwards = names.station_name(line, route.to), far > x
        words, size = fitted(name, DESTINATION_ROOM, 14, 9)
        words = f"{words} →" if rightwards else f"← {words}"
        inset = (width_em(words) * size / 2 + MARGIN / 2) * (-1 if rightwards else 1)
        found.append(text(far + inset, y + 68, words, size, "accent"))
    return found
