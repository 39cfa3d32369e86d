"""The live track diagram."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from html import escape
from typing import NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from block.rules import places
from block.rules.line import Line
from block.rules.places import Place, Track
from block.rules.routes import points_name
from block.rules.state import Picture, PointsState, Train
from block.web.diagram import marks
from block.web.diagram.backdrop import backdrop, siding_labels
from block.web.diagram.grid import STEP
from block.web.diagram.layout import Berth, Layout
from block.web.diagram.marks import Badge
from block.web.diagram.svg import FONTS
from block.web.occupancy import Standing, standings
from block.words import names, terms

LARGEST_SCALE = 1.5


@dataclass(frozen=True, eq=False)
class _Fixed:
    """What no event changes. Its words are in one language."""

    layout: Layout
    backdrop: str
    place_names: dict[Place, str]
    siding_labels: dict[Place, str]
    status_words: dict[str, str]


class _Shown(NamedTuple):
    """All that the diagram shows of a train in one place."""

    number: str
    unlocated: bool
    badges: tuple[Badge, ...]
    running: Track | None
    only_fouls: bool = False


class _Drawn(NamedTuple):
    layer: str
    title: str
    markup: str
    siding_label: str = ""


def track_diagram(
    line: Line,
    picture: Picture,
    stations: Collection[str] | None = None,
    *,
    focus: str | None = None,
    columns: int = 12,
    tappable: bool = False,
) -> SafeString:
    """The whole line or only `stations`, with at most `columns` of them along a row."""
    drawn = line.in_order(line.stations if stations is None else stations)
    fixed = _fixed(line, drawn, focus, columns, get_language())
    found = _standings(line, picture, fixed.layout.berths)
    trains: dict[Place, list[Train]] = {}
    for train in picture.trains.values():
        for place in train.places:
            trains.setdefault(place, []).append(train)
    layers: dict[str, list[str]] = {"outside": [], "free": [], "marked": []}
    labels, whereabouts = [], []
    for place in fixed.layout.berths:
        here = _shown_in(picture, place, trains[place]) if place in trains else ()
        drawn_place = _drawn(fixed, place, found.get(place), here)
        layers[drawn_place.layer].append(drawn_place.markup)
        labels.append(drawn_place.siding_label)
        whereabouts += [drawn_place.title] if here else []
    marked = layers.pop("marked")
    points = [
        _points(key, toe.at, picture.points.get(key, PointsState()))
        for key, toe in fixed.layout.toes.items()
    ]
    # Plain rails come first, so that where rails cross they hide nothing that is in use.
    rails = [marks.plain_rails("".join(group), status) for status, group in layers.items()]
    summary = "; ".join(whereabouts) or _("No train is shown.")
    label = _("Track diagram. {trains}").format(trains=summary)
    width, height = fixed.layout.frame.width, fixed.layout.frame.height
    return SafeString(
        f'<svg xmlns="http://www.w3.org/2000/svg" class="diagram track-diagram" role="img" '
        f'aria-label="{escape(label)}" viewBox="0 0 {width} {height}" '
        f'width="{width * LARGEST_SCALE:.0f}" height="{height * LARGEST_SCALE:.0f}" '
        f'font-family="{FONTS}" text-anchor="middle" fill="none">'
        f"{fixed.backdrop}{''.join(rails + labels + marked + points)}</svg>"
    )


def _standings(line: Line, picture: Picture, among: Collection[Place]) -> dict[Place, Standing]:
    found = standings(picture, among, line)
    # A closure can outlive its working, and people can be reported outside any zone.
    for place in {*picture.closed, *(party.place for party in picture.parties.values())} - {*found}:
        closed, people = place in picture.closed, tuple(picture.people_at(place))
        found[place] = Standing(
            place, "closed" if closed else "people", (), None, None, closed, people
        )
    # After a doubtful arrival the train may still be there, which green would not say.
    for train in picture.trains.values():
        for place in train.doubtful.holds if train.doubtful else ():
            if place in found and found[place].status == "held":
                found[place] = replace(found[place], status="unknown")
    return found


def legend() -> SafeString:
    return _legend(get_language())


@lru_cache(maxsize=8)
def _legend(language: str | None) -> SafeString:
    words, rail = _status_words(), "M0 12h44"
    signs = [
        (marks.rail(rail, "free"), words["free"]),
        (marks.rail(rail, "requested") + marks.badge(22, 12, "requested"), words["requested"]),
        (marks.rail(rail, "held") + marks.badge(22, 12, "held"), words["held"]),
        (marks.tag(22, 12, 44, ["101"], "occupied", 1)[0], words["occupied"]),
        (marks.rail(rail, "unknown"), words["unknown"]),
        (marks.rail(rail, "closed") + marks.badge(22, 12, "closed"), words["closed"]),
        (marks.rail(rail, "people") + marks.badge(22, 12, "people"), words["people"]),
        (marks.rail(rail, "outside"), words["outside"]),
    ]
    small = [
        (marks.badge(12, 12, "unlocated"), words["unlocated"]),
        (marks.badge(12, 12, "overspeed"), words["overspeed"]),
        (marks.badge(12, 12, "fouled"), words["fouled"]),
        (marks.badge(12, 12, "reverse"), words["reverse"]),
        (marks.points_mark(12, 12, PointsState("normal", "clamp")), _("points secured")),
        (marks.points_mark(12, 12, PointsState("reverse")), _("points not secured")),
    ]
    items = "".join(
        f'<li><svg xmlns="http://www.w3.org/2000/svg" class="diagram" aria-hidden="true" '
        f'viewBox="0 -3 {width} 30" width="{width * 0.75:g}" height="22.5" fill="none" '
        f'font-family="{FONTS}" text-anchor="middle">{sign}</svg> {escape(word)}</li>'
        for width, group in ((44, signs), (24, small))
        for sign, word in group
    )
    return SafeString(f'<ul class="diagram-legend">{items}</ul>')


@lru_cache(maxsize=2048)
def _fixed(
    line: Line, drawn: tuple[str, ...], focus: str | None, columns: int, language: str | None
) -> _Fixed:
    """`language` is the active one, and is here to keep each language's names apart."""
    layout = Layout(line, drawn, columns)
    place_names = {place: names.place_name(line, place) for place in layout.berths}
    labels = dict(siding_labels(layout))
    return _Fixed(layout, backdrop(layout, focus), place_names, labels, _status_words())


@lru_cache(maxsize=16384)
def _drawn(
    fixed: _Fixed, place: Place, standing: Standing | None, trains: tuple[_Shown, ...]
) -> _Drawn:
    """Kept, because from one picture to the next all but a few places stay as they were."""
    berth, name, words = fixed.layout.berths[place], fixed.place_names[place], fixed.status_words
    if standing is None and trains:
        standing = Standing(place, "occupied", tuple(train.number for train in trains))
    status = standing.status if standing else "outside"
    if standing and standing != Standing(place, standing.status):
        title = f"{name}: {names.listed(_facts(standing, trains, words))}"
        drawing = marks.rail(berth.path, status) + _signs(berth, standing, trains)
        return _Drawn("marked", title, _place(place, status, title, drawing))
    title, label = f"{name}: {words[status]}", fixed.siding_labels.get(place, "")
    if status == "unknown":
        rail = marks.rail(berth.path, status)
        return _Drawn("marked", title, _place(place, status, title, rail), label)
    rail = f'<path d="{berth.path}{_running_arrow(place, berth)}"/>'
    return _Drawn(status, title, _place(place, status, title, rail), label)


def _status_words() -> dict[str, str]:
    return {
        "free": pgettext("track diagram", "clear"),
        "requested": pgettext("track diagram", "requested"),
        "held": pgettext("track diagram", "agreed"),
        "occupied": pgettext("track diagram", "occupied"),
        "unknown": pgettext("track diagram", "unknown"),
        "closed": pgettext("track diagram", "closed"),
        "people": pgettext("track diagram", "people on the track"),
        "outside": pgettext("track diagram", "outside the zone"),
        "unlocated": pgettext("track diagram", "position uncertain"),
        "overspeed": pgettext("track diagram", "train held"),
        "fouled": pgettext("track diagram", "fouled"),
        "reverse": pgettext("track diagram", "reverse running"),
    }


def _place(place: Place, status: str, title: str, drawing: str) -> str:
    return (
        f'<g data-place="{escape(place)}" data-status="{status}">'
        f"<title>{escape(title)}</title>{drawing}</g>"
    )


def _running_arrow(place: Place, berth: Berth) -> str:
    track = places.track_of(place)
    if track is None or not places.is_section(place):
        return ""
    return marks.arrow(berth.x, berth.y, berth.sense * STEP[track])


def _shown_in(picture: Picture, place: Place, trains: list[Train]) -> tuple[_Shown, ...]:
    """In the order of their queue."""
    rank = {train_id: index for index, train_id in enumerate(picture.queues.get(place, ()))}
    queue = sorted(trains, key=lambda train: rank.get(train.id, len(rank)))
    return tuple(_shown(picture, place, train) for train in queue)


def _shown(picture: Picture, place: Place, train: Train) -> _Shown:
    move = picture.moves.get(train.id)
    truths: dict[Badge, bool] = {
        "unlocated": train.unlocated,
        "overspeed": picture.is_held(train),
        "reverse": move.way.reverse if move else train.reverse is not None,
    }
    badges = tuple(kind for kind, true in truths.items() if true)
    running = move and move.step == "running" and move.way.section == place
    direction = move.way.direction if move and running else None
    return _Shown(train.number, train.unlocated, badges, direction, place in train.fouls)


def _facts(standing: Standing, trains: Sequence[_Shown], words: dict[str, str]) -> Iterator[str]:
    for train in trains:
        if train.only_fouls:
            yield _("fouled by {train}").format(train=train.number)
            continue
        yield _("occupied by {train}").format(train=train.number)
        yield from (words[kind] for kind in train.badges)
    if standing.status == "unknown":
        yield words["unknown"]
    if standing.closed:
        yield words["closed"]
    if standing.people:
        yield f"{words['people']} ({names.listed(standing.people)})"
    if standing.held_for and standing.held_for not in standing.trains:
        yield _("agreed for {train}").format(train=standing.held_for)
    if standing.requested_for:
        yield _("requested for {train}").format(train=standing.requested_for)


def _signs(berth: Berth, standing: Standing, trains: Sequence[_Shown]) -> str:
    truths: dict[Badge, bool] = {
        "closed": standing.closed,
        "people": bool(standing.people),
        "fouled": any(train.only_fouls for train in trains),
    }
    badges = [kind for kind, true in truths.items() if true]
    expected = None if trains else standing.held_for or standing.requested_for
    # A train's number is written only where it stands.
    trains = [train for train in trains if not train.only_fouls]
    if trains:
        numbers, kind = [train.number + "?" * train.unlocated for train in trains], "occupied"
        badges += dict.fromkeys(each for t in trains for each in t.badges)
        heading = _heading(trains)
    elif expected:
        claim: Badge = "held" if standing.held_for else "requested"
        claim = "unlocated" if standing.status == "unknown" else claim
        numbers, kind, heading = [expected], claim, 0
        badges.insert(0, claim)
    else:
        left = berth.x - 15 * (len(badges) - 1)
        return "".join(marks.badge(left + 30 * i, berth.y, b, 1.5) for i, b in enumerate(badges))
    plate, half_w, half_h = marks.tag(
        berth.x, berth.y, berth.room, numbers, kind, heading * berth.sense
    )
    # Badges sit on the edge away from the other track, whose own plate may be just there.
    track = places.track_of(standing.place)
    y = berth.y + (half_h + 4) * (berth.sense * STEP[track] if track else -1)
    left = berth.x - half_w + 6
    return plate + "".join(marks.badge(left + 18 * i, y, b) for i, b in enumerate(badges))


def _heading(trains: Sequence[_Shown]) -> int:
    """1 if what moves here is going up, -1 if down, and 0 if nothing moves or they differ."""
    ways = {train.running for train in trains if train.running}
    return STEP[ways.pop()] if len(ways) == 1 else 0


def _points(key: str, at: tuple[float, float], state: PointsState) -> str:
    facts = [pgettext("track diagram", "unknown")]
    if state.position:
        secured = _("points secured") if state.secured_by else _("points not secured")
        facts = [terms.word(terms.POSITIONS, state.position), secured]
    if state.forced:
        facts.append(terms.word(terms.PANEL_OPERATIONS, "force"))
    if state.doubtful:
        facts.append(_("in doubt"))
    if state.clamp_left:
        facts.append(_("a clamp is on"))
    title = f"{points_name(key)}: {names.listed(facts)}"
    return (
        f'<g data-points="{escape(key)}"><title>{escape(title)}</title>'
        f"{marks.points_mark(*at, state)}</g>"
    )
