"""What stays on the line until someone ends it by name: restrictions, closures and clamps."""

from collections.abc import Iterable

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules import places
from block.rules.places import TRACKS, Place
from block.rules.routes import points_name
from block.rules.state import Restriction
from block.screens import inputs, whereabouts
from block.screens.desk import Action, Desk, Dialog, Opener
from block.screens.live_page import named
from block.screens.notices import Notice
from block.words import terms
from block.words.names import listed, place_name, station_name

MOST_PLACES_NAMED = 2


def notices(desk: Desk) -> list[Notice]:
    """A station is shown what lies beside it, and every other post the whole line's."""
    return [*restrictions(desk), *_closures(desk), *_clamps(desk)]


def _concerns(desk: Desk, among: Iterable[Place]) -> bool:
    return not desk.station or any(desk.station in places.stations_of(place) for place in among)


def _extent(desk: Desk, restriction: Restriction) -> str:
    if len(restriction.places) <= MOST_PLACES_NAMED:
        return whereabouts.names(desk.line, restriction.places)
    codes = desk.line.in_order({c for p in restriction.places for c in places.stations_of(p)})
    tracks = {places.track_of(place) for place in restriction.places}
    return _("{stations}, on the {tracks} track").format(
        stations="–".join(station_name(desk.line, code) for code in codes),
        tracks=" / ".join(terms.word(terms.TRACKS, t) for t in TRACKS if tracks & {t, None}),
    )


def _order_number(desk: Desk, restriction: Restriction) -> list[str]:
    """A driver picks the number that they heard, so their phone must not give it away."""
    number = _("Order {number}").format(number=restriction.order_number)
    return [] if desk.actor.role == "driver" else [number]


def restrictions(desk: Desk) -> list[Notice]:
    return [
        Notice(
            f"restriction-{each.id}",
            _("Restricted to {speed_kmh} km/h").format(speed_kmh=each.speed_kmh),
            " · ".join([_extent(desk, each), each.reason, *_order_number(desk, each)]),
            openers=[Opener(_("Lift the restriction"), "lift", {"restriction": each.id})]
            if desk.is_console
            else [],
        )
        for each in desk.picture.restrictions.values()
        if _concerns(desk, each.places)
    ]


def _closures(desk: Desk) -> list[Notice]:
    found = []
    for place, reason in desk.picture.closed.items():
        if not _concerns(desk, [place]):
            continue
        working, facts = desk.picture.working_over(place), [place_name(desk.line, place), reason]
        if clear := desk.picture.clear_of_points.get(place):
            stations = listed(station_name(desk.line, code) for code in clear)
            facts.append(_("clear of the points at {stations}").format(stations=stations))
        if working is None:
            facts.append(_("stays closed from an earlier working"))
        openers = []
        if working and desk.is_console:
            openers = [Opener(_("Reopen the place"), "places", {"working": working.id})]
        text = " · ".join(filter(None, facts))
        found.append(Notice(f"closed-{place}", _("Closed"), text, "warn", openers=openers))
    return found


def remove_clamp(desk: Desk, key: str) -> Action:
    return desk.offer(
        "remove_clamp",
        _("Report the clamp off {points}").format(points=points_name(key)),
        points=points_name(key),
        vouches=_("The clamp is off, and people and tools are clear"),
        tone="plain",
    )


def _clamps(desk: Desk) -> list[Notice]:
    """A clamp that secures a route is in the diagram, and is named here once it is not needed."""
    found = []
    for key in desk.picture.clamps_at([desk.station] if desk.station else desk.line.stations):
        code, state = key.partition(":")[0], desk.picture.points[key]
        working = desk.picture.working_at(code)
        if working and working.phase != "ending" and state.secured_by == "clamp":
            continue
        title = _("A clamp is on points {points} at {station}").format(
            points=points_name(key), station=station_name(desk.line, code)
        )
        text = ""
        if desk.station and working and working.phase == "ending":
            text = _("Take it off once the last train has passed. Signalling waits for this.")
        actions = [remove_clamp(desk, key)] if desk.station else []
        found.append(Notice(f"clamp-{key}", title, text, "warn" if text else "", actions))
    return found


def restrict_dialog(desk: Desk, query: QueryDict) -> Dialog:
    line = desk.line
    action = desk.offer(
        "restrict_speed",
        inputs=[
            inputs.station("from", _("From station"), line, line.stations),
            inputs.station("to", _("To station"), line, line.stations),
            "track",
            "speed_kmh",
            "order_number",
            "reason",
        ],
        hint=_("On both tracks, unless you choose one. It stays until you lift it."),
    )
    return Dialog(action.label, [action])


def lift_dialog(desk: Desk, query: QueryDict) -> Dialog:
    lifted: Restriction = named(desk.picture.restrictions, query, "restriction")
    action = desk.offer("lift_restriction", restriction=lifted.id)
    notes = [f"{lifted.speed_kmh} km/h · {_extent(desk, lifted)}", lifted.reason]
    return Dialog(action.label, [action], notes)
