"""The control room's tablet."""

from dataclasses import dataclass
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from block.identity import access
from block.identity.access import Caller
from block.models import TrainLogEntry
from block.rules import places
from block.rules.decide.at_station import ways_out
from block.rules.instrument.sections import instruments_at
from block.rules.places import TRACKS, Track
from block.rules.state import Working
from block.screens import concerns, dangers, doubt, inputs, lasting, live_page
from block.screens.calls import Call, Script
from block.screens.desk import Desk, Dialog, Opener
from block.screens.live_page import SHARED_DIALOGS, DialogMaker, Gone
from block.screens.station import (
    cards,
    for_paper,
    late_rows,
    log,
    order_slips,
    route_setting,
    tasks,
    train_dialog,
    turn_back,
)
from block.screens.station.cards import Card
from block.web.diagram.track import track_diagram
from block.words import terms
from block.words.names import listed, station_name


@dataclass(frozen=True)
class Lane:
    """One track's half of the screen."""

    track: Track
    title: str
    way: str
    cards: list[Card]
    admit: Opener | None
    heard: Call | None
    told: list[str]
    borrowed: list[str]
    """Of trains that are on this track or bound over it, and have their card in the other lane."""


def _uses(desk: Desk, card: Card, track: Track) -> bool:
    """A single track or platform belongs to both lanes."""
    move = desk.seen.moves.get(card.train.id)
    way = (move.way.section, move.way.target) if move else ()
    return any(
        desk.station in places.stations_of(place) and places.track_of(place) in (track, None)
        for place in (*card.train.places, *way)
        if place and not places.is_siding(place)
    )


def _entries(desk: Desk, working: Working, track: Track) -> list[str | None]:
    return ways_out(desk.line, working, desk.station, places.opposite(track))


def _last_heard(desk: Desk, track: Track, rows: list[TrainLogEntry]) -> Call | None:
    """The arrival of the last train sent, for as long as it stands where it arrived."""
    row = next((each for each in rows if (each.side, each.track) == ("sending", track)), None)
    train = desk.seen.train_numbered(row.train) if row else None
    if not (row and train and row.arrived_at and train.station == row.neighbour):
        return None
    script = Script(desk.line, row.train, track, desk.station, row.neighbour)
    return script.call("repeat", "arrival", row.arrived_at)


def _lane(
    desk: Desk, working: Working, track: Track, found: list[Card], rows: list[TrainLogEntry]
) -> Lane:
    line, word = desk.line, terms.word(terms.TRACKS, track)
    behind, ahead = (line.neighbours(desk.station, end) for end in (places.opposite(track), track))
    names = [
        listed(station_name(line, c) for c in side)
        for side in (behind, [desk.station], ahead)
        if side
    ]
    admit = None
    if working.phase == "in_force" and _entries(desk, working, track):
        label = _("Admit a train") if behind else _("Admit a train from beyond the line's end")
        admit = Opener(label, "admit", {"track": track})
    told = [
        _("Train {train} has left {station}. That platform is free of it.").format(
            train=train.number, station=station_name(line, last.station)
        )
        for train in desk.seen.trains.values()
        if (last := train.last_report)
        and last.report == "departure"
        and last.left in [line.platform(code, track) for code in ahead]
    ]
    return Lane(
        track,
        _("{track} track").format(track=word),
        " → ".join(names),
        [card for card in found if card.lane == track],
        admit,
        _last_heard(desk, track, rows),
        told,
        [
            _("{train} uses this track too. See its card.").format(train=card.train.number)
            for card in found
            if card.lane != track and _uses(desk, card, track)
        ],
    )


def _admit(desk: Desk, query: QueryDict) -> Dialog:
    working = desk.picture.working_at(desk.station)
    track = next((each for each in TRACKS if each == query.get("track")), None)
    if not (working and track):
        raise Gone
    sources = [code for code in _entries(desk, working, track) if code]
    asked = [inputs.train()]
    if len(sources) > 1:
        asked.append(inputs.station("from", _("It comes from"), desk.line, sources))
    asked.append(inputs.coupled())
    vouches = _("Platform clear, route ready")
    action = desk.offer("admit_train", track=track, inputs=asked, vouches=vouches)
    if not sources:
        action.hint = _(
            "The line as Lupiao knows it ends here. This is only for a train that comes off a "
            "track beyond, such as a depot's. Turn a train back on its own card."
        )
    return Dialog(f"{action.label} · {terms.word(terms.TRACKS, track)}", [action])


TRACKSIDE_DIALOGS: dict[str, DialogMaker] = {
    **dangers.DIALOGS,
    "doubtful": dangers.points_dialog,
    "give_up": route_setting.give_up,
}
DIALOGS: dict[str, DialogMaker] = {
    **SHARED_DIALOGS,
    **TRACKSIDE_DIALOGS,
    "admit": _admit,
    "inspect": route_setting.inspect_dialog,
    "late": late_rows.dialog,
    "log": log.dialog,
    "paper": doubt.paper_dialog,
    "platforms": lambda desk, query: tasks.report_platforms(desk),
    "renumber": turn_back.renumber,
    "route": route_setting.dialog,
    "slips": order_slips.dialog,
    "train": train_dialog.dialog,
    "turn": turn_back.dialog,
}


def trackside(desk: Desk) -> dict[str, Any]:
    working = desk.picture.working_at(desk.station)
    return {
        "heading": station_name(desk.line, desk.station),
        "workings": [working] if working else [],
        "phase": terms.word(terms.PHASES, working.phase) if working else "",
        "alerts": tasks.alerts(desk, working),
        "sheets": route_setting.sheets(desk),
        "tools": dangers.openers() if desk.picture.workings else [],
    }


def control_room(desk: Desk) -> dict[str, Any]:
    line, here = desk.line, desk.station
    working, neighbours = desk.picture.working_at(here), line.neighbours(here)
    logged, context = log.shown(desk), trackside(desk)
    rows = [entry for entry, _row in logged]
    found = cards.cards(desk, rows)
    if desk.picture.workings and line.stations[here].points:
        context["tools"].insert(0, Opener(_("Routes and points"), "route"))
    context["tools"] += order_slips.openers(desk)
    context["tools"].append(Opener(_("Add to or correct the log"), "log"))
    context["tools"].append(Opener(_("Enter rows from the paper log"), "late"))
    if working and not working.on_paper:
        context["tools"].append(Opener(_("Report work on paper"), "paper"))
    due = tasks.tasks(desk, working)
    standing = lasting.notices(desk)
    # Once the working ends, taking the clamps off is the station's next task.
    ending = working and working.phase == "ending"
    due += [each for each in standing if each.actions and ending]
    shown = working and (found or working.phase != "preparing")
    return {
        **context,
        "links": [("dispatcher", _("Dispatcher")), *inputs.station_pairs(line, neighbours)],
        "duty": desk.picture.duty.get(here),
        "diagram": track_diagram(line, desk.seen, [here, *neighbours], focus=here),
        "close_up": track_diagram(line, desk.seen, [here]) if line.stations[here].points else None,
        "questions": [each for each in due if each.is_question],
        "tasks": [each for each in due if not each.is_question],
        "lasting": [each for each in standing if each not in due],
        "lanes": [_lane(desk, working, t, found, rows) for t in TRACKS]
        if working and shown
        else [],
        "log": [row for _entry, row in logged],
        "instruments": inputs.station_pairs(
            line, (each.toward for each in instruments_at(line, desk.picture, here))
        ),
        "for_paper": for_paper.sheet(desk, working, rows) if working else None,
        "last_numbers": log.last_record_numbers(desk),
    }


def require_own(caller: Caller, station: str) -> None:
    if caller.role != "dispatcher" and caller.person.station != station:
        raise PermissionDenied


@require_safe
@access.for_roles(*access.OPERATING)
def station_page(request: HttpRequest, caller: Caller, line_id: int, station: str) -> HttpResponse:
    require_own(caller, station)
    template = "screens/station/control_room.html"
    return live_page.respond(
        request, caller, line_id, template, control_room, DIALOGS, station, concerns.control_room
    )
