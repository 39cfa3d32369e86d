"""The distances between a trip's stops: as the feed states, along its shape, or straight."""

from itertools import pairwise
from math import isfinite

from django.utils.translation import gettext as _

from block.lines.gtfs.feed import Feed, too_large
from block.lines.gtfs.geometry import Point, along, straight_m
from block.lines.reading import METRES_IN, Ambiguous, Notes, listed
from block.lines.yaml_file import UnreadableFile

MAX_SHAPE_POINTS = 200_000
MAX_PLACINGS = 2_000_000
ON_SHAPE_M = 150
WINDING = (0.9, 1.45)
"""A line's length over its straight lines. Narrow enough to tell miles from kilometres."""
DETOUR = 2

Lengths = list[float | None]


def number(text: str) -> float | None:
    try:
        value = float(text)
    except ValueError:
        return None
    return value if isfinite(value) else None


def point(latitude: str, longitude: str) -> Point | None:
    north, east = number(latitude), number(longitude)
    if north is None or east is None or max(abs(north), abs(east)) > 180 or north == east == 0:
        return None
    return north, east


def _shape(feed: Feed, shape_id: str) -> list[Point]:
    if not shape_id or not feed.members.get("shapes.txt", (0,))[0]:
        return []
    points = []
    columns = ("shape_id", "shape_pt_sequence", "shape_pt_lat", "shape_pt_lon")
    for _id, sequence, *place in feed.rows("shapes.txt", columns, only={shape_id}):
        if (order := number(sequence)) is not None and (found := point(*place)):
            points.append((order, found))
        if len(points) > MAX_SHAPE_POINTS:
            raise too_large("shapes.txt")
    return [found for _order, found in sorted(points)]


def _along_shape(places: list[Point], shape: list[Point], notes: Notes) -> Lengths:
    if len(shape) * len(places) > MAX_PLACINGS:
        shape = [*shape[: -1 : len(shape) * len(places) // MAX_PLACINGS + 1], shape[-1]]
    swapped = [(east, north) for north, east in shape]
    if min(straight_m(places[0], p) for p in swapped) < min(
        straight_m(places[0], p) for p in shape
    ):
        shape = swapped
        notes.warnings.append(
            _("The shape has latitude and longitude swapped. They were put back.")
        )

    def lengths(points: list[Point]) -> Lengths:
        return [
            end - start if max(off, other_off) <= ON_SHAPE_M and end > start else None
            for (start, off), (end, other_off) in pairwise(along(places, points))
        ]

    found = lengths(shape)
    if found.count(None) > len(found) / 2:
        # Feeds often give both directions the same shape.
        found = min(found, lengths(shape[::-1]), key=lambda each: each.count(None))
    return found


def _stated(travelled: Lengths, known: Lengths, unit: str | None, notes: Notes) -> Lengths:
    """GTFS does not say which unit `shape_dist_traveled` is in, so the map has to."""
    steps = [
        end - start if start is not None and end is not None and end > start else None
        for start, end in pairwise(travelled)
    ]
    both = [(step, length) for step, length in zip(steps, known, strict=True) if step and length]
    if not any(steps):
        return steps
    if unit is None and not both:
        raise Ambiguous(
            _("The unit of shape_dist_traveled cannot be told. Give --unit: {choices}.").format(
                choices=listed(METRES_IN)
            ),
            "unit",
            METRES_IN,
        )
    if unit is None:
        ratio = sum(step for step, _length in both) / sum(length for _step, length in both)
        unit = next(
            (u for u, m in METRES_IN.items() if WINDING[0] <= ratio * m <= WINDING[1]), None
        )
    if unit is None:
        notes.warnings.append(
            _("shape_dist_traveled fits the map in no known unit, so it is not used. See --unit.")
        )
        return [None] * len(steps)
    notes.explanation.append(_("shape_dist_traveled is read in {unit}.").format(unit=unit))
    return [step and step * METRES_IN[unit] for step in steps]


def distances_m(
    feed: Feed,
    shape_id: str,
    names: list[str],
    places: list[Point | None],
    travelled: Lengths,
    unit: str | None,
    notes: Notes,
) -> list[float]:
    if any(place and abs(place[0]) > 90 for place in places):
        places = [place and (place[1], place[0]) for place in places]
        notes.warnings.append(
            _("The stops have latitude and longitude swapped. They were put back.")
        )
    straight = [straight_m(a, b) if a and b else None for a, b in pairwise(places)]
    located, shape = [place for place in places if place], _shape(feed, shape_id)
    shaped: Lengths = [None] * len(straight)
    if len(shape) > 1 and len(located) == len(places):
        shaped = _along_shape(located, shape, notes)
    stated = _stated(
        travelled, [a or b for a, b in zip(shaped, straight, strict=True)], unit, notes
    )
    sources: tuple[list[str], ...] = ([], [], [])
    metres = []
    for index, (one, other) in enumerate(pairwise(names)):
        ends, direct = f"{one}–{other}", straight[index] or 0
        # No track is shorter than the straight line, give or take where the stops are marked.
        least = max(1, min(0.8 * direct, direct - 50))
        offered = (stated[index], shaped[index], straight[index])
        source = next((i for i, length in enumerate(offered) if length and length >= least), None)
        if source is None:
            raise UnreadableFile(
                _("The feed gives no distance for {ends}. Check their places in stops.txt.").format(
                    ends=ends
                )
            )
        sources[source].append(ends)
        metres.append(offered[source] or 0)
        if direct and metres[-1] > DETOUR * direct:
            notes.warnings.append(
                _(
                    "{ends} is {metres} m, but only {straight} m in a straight line. Check it."
                ).format(ends=ends, metres=round(metres[-1]), straight=round(direct))
            )
    _account(sources, len(shape) > 1, notes)
    return metres


def _account(sources: tuple[list[str], ...], has_shape: bool, notes: Notes) -> None:
    sentences = (
        _("Sections taken from shape_dist_traveled: {count}."),
        _("Sections measured along the shape: {count}."),
        _("Sections measured in a straight line: {count}."),
    )
    for sentence, sections in zip(sentences, sources, strict=True):
        if sections:
            notes.explanation.append(sentence.format(count=len(sections)))
    if sources[2]:
        sentence = (
            _("The shape stops short of, or misses, {sections}.")
            if has_shape
            else _("The route has no shape for {sections}.")
        )
        notes.warnings.append(
            sentence.format(sections=listed(sources[2]))
            + " "
            + _("Straight lines are used. They are too short, so a speeding train may be missed.")
        )
