"""A turn-back as one task. How far it has got is read from the picture and the log, never kept."""

from dataclasses import dataclass, field
from typing import Literal

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules import places
from block.rules.routes import Route, find_route
from block.rules.state import Move, Train
from block.rules.text import N_
from block.screens import fitting
from block.screens.desk import Action, Desk, Dialog, Opener
from block.screens.live_page import Gone, named
from block.screens.station import log, ways
from block.words.names import siding_name, station_name

Kind = Literal["before", "beyond", "platform"]
KINDS: dict[Kind, str] = {
    "before": N_("Turn-back before the platform"),
    "beyond": N_("Turn-back beyond the platform"),
    "platform": N_("Turn-back at the platform"),
}
ROUTE, REQUEST = N_("Set route"), N_("Request block")
BEYOND = (N_("Route in"), N_("Shunt in"), N_("Route out"), N_("Shunt out"), REQUEST)
LOOKED_BACK = 100
"""Rows of the log in which a change of number is looked for."""


@dataclass
class Turn:
    kind: Kind
    train: Train
    steps: tuple[str, ...]
    done: int
    via: str = ""
    route: Route | None = None
    """The route that its next move needs."""
    action: Action | None = None
    set_route: Opener | None = None
    waiting: str = ""
    old_number: str = ""
    renumber: Opener | None = None

    @property
    def title(self) -> str:
        return _(KINDS[self.kind])

    @property
    def progress(self) -> list[tuple[str, str]]:
        return [
            (_(step), "done" if at < self.done else "now" if at == self.done else "")
            for at, step in enumerate(self.steps)
        ]


@dataclass
class Lead:
    """What the card of a standing train puts forward."""

    action: Action | None = None
    turn: Turn | None = None
    offered: list[Turn] = field(default_factory=list)
    """Turn-backs that it points to, and that nobody has asked for yet."""


def opener(train: Train) -> Opener:
    return Opener(_("Turn {train} back…").format(train=train.number), "turn", {"train": train.id})


def _old_number(desk: Desk, train: Train) -> str:
    """The number that it had, if it was given a new one during this call at the station."""
    for row in log.latest(desk, LOOKED_BACK):
        if row.working != train.working:
            continue
        if any(remark.get("new_train") == train.number for remark in row.remarks):
            return row.train
        ran = row.record_number and row.departed_at
        if row.train == train.number and (ran or {"kind": "released"} in row.remarks):
            break
    return ""


def _numbered(desk: Desk, turn: Turn) -> Turn:
    train = turn.train
    turn.old_number = _old_number(desk, train)
    if not (turn.old_number or train.id in desk.picture.moves):
        turn.renumber = Opener(_("New number…"), "renumber", {"train": train.id})
    return turn


def is_being_set(desk: Desk, route: Route | None) -> bool:
    return route is not None and any(
        (sheet.station, sheet.platform, sheet.to, sheet.track)
        == (route.station, route.platform, route.to, route.track)
        for sheet in desk.picture.sheets.values()
    )


def _over(desk: Desk, turn: Turn, route: Route, move: Action) -> Turn:
    """The next two steps of a turn-back are always a route, and the move over it."""
    turn.route = route
    if is_being_set(desk, route):
        turn.waiting = _("Its route is being set. The route sheet is below.")
    elif desk.picture.is_secured(route.positions):
        turn.done += bool(route.positions)
        turn.action, move.tone = move, "back"
    else:
        label = _("Set the turn-back route for {train}").format(train=turn.train.number)
        about = {"platform": route.platform, "to": route.to, "track": route.track}
        turn.set_route = Opener(label, "route", {**about, "train": turn.train.id})
    return turn


def _shunt(desk: Desk, train: Train, to: str) -> Action:
    action = ways.shunt(desk, train, to)
    action.label = _("Turn-back: {action}").format(action=action.label)
    return action


def _fits(desk: Desk, train: Train, action: Action) -> bool:
    return any(fitting.among(desk, train, [action]))


def possible(desk: Desk, train: Train) -> list[Turn]:
    """Each turn-back that the rules would let a train at a platform begin."""
    line, here, found = desk.line, desk.station, []
    heading = ways.heading(desk, train)
    back = places.opposite(heading)
    for to in line.neighbours(here, back):
        if route := find_route(line, here, train.track, to, back):
            request = ways.request(desk, train, route, back, back)
            crosses = train.track != back and not line.stations[here].single_platform
            steps = (ROUTE, REQUEST) if route.positions else (REQUEST,)
            via = _("To {station}").format(station=station_name(line, to))
            if _fits(desk, train, request):
                turn = Turn("before" if crosses else "platform", train, steps, 0, via)
                found.append(_over(desk, turn, route, request))
    for siding in line.stations[here].sidings:
        way_in = find_route(line, here, train.track, siding.code, train.track)
        if way_in and siding.end == heading == train.track and _way_out(desk, train, siding.code):
            shunt = _shunt(desk, train, siding.code)
            if _fits(desk, train, shunt):
                turn = Turn("beyond", train, BEYOND, 0, siding_name(line, here, siding.code))
                found.append(_over(desk, turn, way_in, shunt))
    return found


def _way_out(desk: Desk, train: Train, siding: str) -> Route | None:
    """To the other platform, from a siding that lies ahead of the train."""
    back = places.opposite(train.track)
    route = find_route(desk.line, desk.station, back, siding, back)
    return route if route and route.end == train.track else None


def _code(siding: str) -> str:
    return siding.rpartition(":")[2]


def _has_come_out(desk: Desk, train: Train) -> bool:
    """Out of a siding that now lies behind it."""
    left = train.last_report.left if train.last_report else None
    return any(
        places.siding(desk.station, siding.code) == left and siding.end != train.track
        for siding in desk.line.stations[desk.station].sidings
    )


def shunting(desk: Desk, train: Train, move: Move) -> Turn | None:
    way = move.way
    inward = places.is_siding(way.target)
    if not _way_out(desk, train, _code(way.target if inward else way.origin or "")):
        return None
    if not inward and way.track == train.track:
        return None
    return _numbered(desk, Turn("beyond", train, BEYOND, 1 if inward else 3))


def _is_closed_ahead(desk: Desk, train: Train, ahead: Action) -> bool:
    refused = ahead.refused
    return refused is not None and refused.details.get("place") in desk.picture.closed


def lead(desk: Desk, train: Train) -> Lead:
    rank, ahead = ways.first_ahead(desk, train)
    if rank == ways.ORDERED:
        return Lead(ahead)
    if places.is_siding(train.places[0]):
        route = _way_out(desk, train, _code(train.places[0]))
        if not (route and train.last_report):
            return Lead(ahead)
        turn = Turn("beyond", train, BEYOND, 2)
        _over(desk, turn, route, _shunt(desk, train, route.platform))
        return Lead(turn.action, _numbered(desk, turn))
    runs_on = rank < ways.OFF_THE_END or (ahead and desk.line.stations[desk.station].depot)
    if runs_on and _has_come_out(desk, train):
        return Lead(ahead, _numbered(desk, Turn("beyond", train, BEYOND, 4)))
    turns = possible(desk, train)
    if not turns:
        return Lead(ahead)
    must_turn = not (runs_on and ahead) or _is_closed_ahead(desk, train, ahead)
    renumbered = _old_number(desk, train)
    # Points may lie as an earlier train left them, so alone they do not show that anyone asked.
    set_for = [t for t in turns if t.action and t.route and t.route.positions]
    chosen = [turn for turn in turns if turn.waiting]
    if not chosen and renumbered:
        chosen = set_for or (turns if must_turn else [])
    if not (chosen or runs_on) and [turn.kind for turn in turns] == ["beyond"]:
        chosen = turns
    if len(chosen) == 1:
        return Lead(chosen[0].action, _numbered(desk, chosen[0]))
    return Lead(ahead if runs_on else None, offered=turns if must_turn or renumbered else [])


def _standing(desk: Desk, query: QueryDict) -> Train:
    train: Train = named(desk.seen.trains, query, "train")
    if train.station != desk.station or train.id in desk.picture.moves:
        raise Gone
    return train


def renumber(desk: Desk, query: QueryDict) -> Action:
    train = _standing(desk, query)
    label = _("Give {train} its new number").format(train=train.number)
    return desk.offer("renumber_train", label, train=train.number, trial=False)


def dialog(desk: Desk, query: QueryDict) -> Dialog:
    train = _standing(desk, query)
    turns = possible(desk, train)
    if not turns:
        raise Gone
    old_number = _old_number(desk, train)
    for turn in turns:
        turn.old_number = old_number
    shown = {"turns": turns, "renumber": None if old_number else renumber(desk, query)}
    title = _("Turn-back of {train}").format(train=train.number)
    return Dialog(title, [], part="screens/station/turn_dialog.html", shown=shown)
