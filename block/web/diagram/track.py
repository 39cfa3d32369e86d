"""The live track diagram."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from html import escape
from typing import NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from block.rules import places
from block.rules.line import Line
from block.rules.places import Place
from block.rules.routes import points_name
from block.rules.state import Picture, PointsState
from block.rules.throats import Throat
from block.web.diagram import bands, labels, marks
from block.web.diagram.backdrop import backdrop, siding_labels
from block.web.diagram.grid import STEP
from block.web.diagram.labels import TAP_HEIGHT, Label
from block.web.diagram.layout import Berth, Layout
from block.web.diagram.marks import Badge, Claim
from block.web.diagram.svg import FONTS, tap_target
from block.web.occupancy import Standing, standings
from block.words import names, terms

LARGEST_SCALE = 1.5
STRIP_SCALE = 1.1
"""With a station in focus, whose screen needs its height for the trains' cards."""


@dataclass(frozen=True, eq=False)
class _Fixed:
    """What no event changes. Its words are in one language."""

    layout: Layout
    backdrop: str
    place_names: dict[Place, str]
    siding_labels: dict[Place, str]
    status_words: dict[str, str]
    tappable: bool


class _Present(NamedTuple):
    """What a place's title says of a train in it."""

    number: str
    badges: tuple[Badge, ...]
    only_fouls: bool


class _Drawn(NamedTuple):
    layer: str
    title: str
    markup: str
    signs: tuple[Badge, ...] = ()


def track_diagram(
    line: Line,
    picture: Picture,
    stations: Collection[str] | None = None,
    *,
    focus: str | None = None,
    columns: int = 12,
    tappable: bool = False,
    ghosts: bool = False,
) -> SafeString:
    """The whole line or only `stations`, with at most `columns` of them along a row.

    `tappable` gives places, names and trains a target of 44 units. `ghosts` adds the trains on
    the roll at their last places. The result depends only on the arguments and the language.
    """
    drawn = line.in_order(line.stations if stations is None else stations)
    view = line, drawn, focus, columns, tappable, get_language()
    fixed = _fixed(*view, frozenset())
    if leaning := _leaning_down(fixed.layout, picture):
        fixed = _fixed(*view, leaning)
    berths = fixed.layout.berths
    found = _standings(line, picture, berths)
    claims = _claims(picture, found)
    placed = labels.placed(picture, berths, claims, ghosts=ghosts)
    authorities, badges, covered = _bands(fixed.layout, picture, claims, placed)
    present = _present(picture, berths)
    layers: dict[str, list[str]] = {"outside": [], "free": [], "marked": []}
    above, whereabouts = [], []
    for place, berth in berths.items():
        here, standing = tuple(placed.get(place, ())), found.get(place)
        drawn_place = _drawn(fixed, place, standing, present.get(place, ()))
        layers[drawn_place.layer].append(drawn_place.markup)
        whereabouts += [drawn_place.title] if place in present else []
        signs = drawn_place.signs
        if place in covered:
            signs = tuple(sign for sign in signs if sign not in marks.QUIET)
        signs = (*badges.get(place, ()), *signs)
        if here or signs:
            above.append(labels.drawn(berth, here, signs, tappable))
        elif place in fixed.siding_labels:
            above.append(fixed.siding_labels[place])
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
    scale = STRIP_SCALE if focus else LARGEST_SCALE
    return SafeString(
        f'<svg xmlns="http://www.w3.org/2000/svg" class="diagram track-diagram" role="img" '
        f'aria-label="{escape(label)}" viewBox="0 0 {width} {height}" '
        f'width="{width * scale:.0f}" height="{height * scale:.0f}" '
        f'font-family="{FONTS}" text-anchor="middle" fill="none">'
        f"{fixed.backdrop}{''.join(rails + marked + authorities + above + points)}</svg>"
    )


def _leaning_down(layout: Layout, picture: Picture) -> frozenset[Throat]:
    """A crossover leans the way that a band takes it, so that the band never doubles back."""
    return frozenset(
        throat
        for move in picture.moves.values()
        for throat in bands.leaning_down(layout, move.way, move.way.origin)
    )


def _claims(picture: Picture, found: Mapping[Place, Standing]) -> dict[int, Claim]:
    claims: dict[int, Claim] = {}
    for train_id, move in picture.moves.items():
        ahead = (found[p] for p in (move.way.section, move.way.target) if p and p in found)
        if any(standing.status == "unknown" for standing in ahead):
            claims[train_id] = "unlocated"
        else:
            claims[train_id] = "requested" if move.step == "requested" else "held"
    return claims


def _bands(
    layout: Layout,
    picture: Picture,
    claims: Mapping[int, Claim],
    placed: Mapping[Place, Sequence[Label]],
) -> tuple[list[str], dict[Place, list[Badge]], set[Place]]:
    """The bands, their badges, and the places where a band takes over from the place's own sign."""
    drawn: list[str] = []
    badges: dict[Place, list[Badge]] = {}
    covered: set[Place] = set()
    # A request goes on top, where its dashes let an agreed band show through.
    for move in sorted(picture.moves.values(), key=lambda move: move.step == "requested"):
        way, claim = move.way, claims[move.train_id]
        start = bands.start_of(move, picture.trains[move.train_id])
        over = [p for p in (start, way.section, way.target) if p and p in layout.berths]
        if not over:
            continue
        short = any(label.plate == "occupied" for label in placed.get(way.target, ()))
        band = bands.band(layout, way, start, claim, short)
        drawn.append(
            f'<g data-band="{move.train_id}" data-claim="{claim}" pointer-events="none">{band}</g>'
        )
        covered.update(() if claim == "requested" else over)
        spot = next((place for place in reversed(over) if place not in placed), over[0])
        badges.setdefault(spot, []).append(claim)
    return drawn, badges, covered


def _present(picture: Picture, among: Collection[Place]) -> dict[Place, tuple[_Present, ...]]:
    found: dict[Place, tuple[_Present, ...]] = {}
    for train in picture.trains.values():
        for place in train.places:
            if place in among:
                one = _Present(train.number, labels.badges_of(picture, train), place in train.fouls)
                found[place] = (*found.get(place, ()), one)
    return found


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
        (_band_sample("requested"), words["requested"]),
        (_band_sample("held"), words["held"]),
        (marks.rail(rail, "held") + marks.badge(22, 12, "kept"), words["kept"]),
        (marks.tag(22, 12, 44, 26, ["101"], "occupied", 1), words["occupied"]),
        (marks.tag(22, 12, 44, 26, ["101?"], "ghost", 0), words["ghost"]),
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


def _band_sample(claim: Claim) -> str:
    head, _neck = marks.band_head((0, 12), (44, 12), claim, stops=True)
    return marks.band("M0 12h24", claim) + head + marks.badge(11, 12, claim)


@lru_cache(maxsize=2048)
def _fixed(
    line: Line,
    drawn: tuple[str, ...],
    focus: str | None,
    columns: int,
    tappable: bool,
    language: str | None,
    leaning_down: frozenset[Throat],
) -> _Fixed:
    """`language` is the active one, and is here to keep each language's names apart."""
    layout = Layout(line, drawn, columns, leaning_down=leaning_down)
    place_names = {place: names.place_name(line, place) for place in layout.berths}
    behind, sidings = backdrop(layout, focus, tappable), dict(siding_labels(layout))
    return _Fixed(layout, behind, place_names, sidings, _status_words(), tappable)


@lru_cache(maxsize=16384)
def _drawn(
    fixed: _Fixed, place: Place, standing: Standing | None, trains: tuple[_Present, ...]
) -> _Drawn:
    """Kept, because from one picture to the next all but a few places stay as they were."""
    berth, name, words = fixed.layout.berths[place], fixed.place_names[place], fixed.status_words
    if standing is None and trains:
        standing = Standing(place, "occupied", tuple(train.number for train in trains))
    status = standing.status if standing else "outside"
    title, signs = f"{name}: {words[status]}", _signs(standing, trains) if standing else ()
    if standing and standing != Standing(place, standing.status):
        title = f"{name}: {names.listed(_facts(standing, trains, words))}"
    layer = status if status in ("free", "outside") else "marked"
    if layer == "marked":
        drawing = marks.rail(berth.path, status)
    else:
        drawing = f'<path d="{berth.path}{_running_arrow(place, berth)}"/>'
    if fixed.tappable:
        drawing += tap_target(berth.x, berth.y + berth.side, berth.room, TAP_HEIGHT)
    return _Drawn(layer, title, _place(place, status, title, drawing), signs)


def _status_words() -> dict[str, str]:
    return {
        "free": pgettext("track diagram", "clear"),
        "requested": pgettext("track diagram", "requested"),
        "held": pgettext("track diagram", "agreed"),
        "kept": pgettext("track diagram", "kept clear"),
        "ghost": pgettext("track diagram", "last known place"),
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
    return marks.arrow(berth.x, berth.y, STEP[track])


def _facts(standing: Standing, trains: Sequence[_Present], words: dict[str, str]) -> Iterator[str]:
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


def _signs(standing: Standing, trains: Sequence[_Present]) -> tuple[Badge, ...]:
    claimed = bool(standing.held_for or standing.requested_for)
    truths: dict[Badge, bool] = {
        "closed": standing.closed,
        "people": bool(standing.people),
        "fouled": any(train.only_fouls for train in trains),
        "kept": standing.status == "held",
        "unlocated": (claimed and standing.status == "unknown")
        or any("unlocated" in train.badges for train in trains),
    }
    return tuple(kind for kind, true in truths.items() if true)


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
