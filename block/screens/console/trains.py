"""The dispatcher's list of trains, and the orders that can be given to each."""

from dataclasses import dataclass
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from block.rules import places
from block.rules.decide.steps import NEXT_COMMAND, whose_turn
from block.rules.state import Move, Train, Working
from block.screens import inputs
from block.screens.desk import Action, Desk, Dialog, Opener
from block.screens.inputs import Input
from block.screens.live_page import named
from block.screens.station.cards import colour_of, warnings
from block.screens.station.train_dialog import ticket_fault
from block.words import terms
from block.words.names import listed, place_name, station_name


@dataclass(frozen=True)
class Row:
    number: str
    colour: str
    where: str
    next_step: str
    record_number: str
    ticket: str
    warnings: list[str]
    more: Opener


def _where(desk: Desk, train: Train) -> str:
    names = [place_name(desk.line, place) for place in train.places]
    return listed(names) if names else _("Being admitted")


def opener(desk: Desk, train: Train) -> Opener:
    return Opener(f"{train.number} · {_where(desk, train)}", "train", {"train": train.id})


def rows(desk: Desk, working: Working) -> list[Row]:
    found = []
    for train in desk.picture.trains_of(working.id):
        move, step = desk.picture.moves.get(train.id), ""
        if move:
            turn = station_name(desk.line, whose_turn(move))
            step = f"{turn} · {terms.word(terms.COMMANDS, NEXT_COMMAND[move.step])}"
        found.append(
            Row(
                train.number,
                colour_of(move),
                _where(desk, train),
                step,
                move.record_number or "" if move else "",
                move.ticket or "" if move else "",
                warnings(desk, train, move),
                Opener(_("More…"), "train", {"train": train.id}),
            )
        )
    return found


def _whereabouts(desk: Desk, working: Working) -> list[Input]:
    order = _("Several in the section: their numbers, from its down end to its up end")
    names = [p.name for code in working.stations for p in desk.line.stations[code].points]
    on_points = Input("on_points", _("Points that it stands on"), "text", "words", False)
    return [
        inputs.place(desk.line, working.places, with_track=True),
        Input("order", order, "text", "words", False),
        *([on_points] if names else []),
    ]


def _out_of_section(desk: Desk, train: Train, working: Working, move: Move | None) -> list[Action]:
    section, number = train.places[0], inputs.order_number()
    found = [
        desk.offer(
            "order_move",
            _("Order {train} to {station}").format(
                train=train.number, station=station_name(desk.line, end)
            ),
            train=train.number,
            to=end,
            inputs=[inputs.order_number(required=False)],
        )
        for end in places.stations_of(section)
    ]
    if move and move.kind == "block":
        of: dict[str, Any] = {"train": train.number, "block": move.id}
        found.insert(0, desk.offer("order_set_back", inputs=[number], **of))
        found.append(desk.offer("report_ticket_fault", inputs=[ticket_fault("fault")], **of))
    if section not in desk.picture.closed:
        label = _("Close {place}").format(place=place_name(desk.line, section))
        asked = [number, inputs.reason()]
        return [*found, desk.offer("close_place", label, place=section, inputs=asked)]
    others = [
        (each.number, opener(desk, each).label)
        for each in desk.picture.trains_of(working.id)
        if each.station
    ]
    rescue = desk.offer(
        "order_rescue",
        failed_train=train.number,
        inputs=[inputs.select("train", _("Rescue train"), others), number],
        # While the failed train has an authority, the answer is the same for every rescuer.
        trial={"train": others[0][0]} if move and others else False,
    )
    return [*found, rescue]


def _reverse(desk: Desk, train: Train, working: Working, station: str) -> list[Action]:
    return [
        desk.offer(
            "authorise_reverse",
            _("Authorise reverse running to {station}").format(station=station_name(desk.line, to)),
            train=train.number,
            to=to,
            inputs=[inputs.order_number()],
        )
        for to in desk.line.neighbours(station, places.opposite(train.track))
        if to in working.stations
    ]


def dialog(desk: Desk, query: QueryDict) -> Dialog:
    train: Train = named(desk.picture.trains, query, "train")
    working, move = desk.picture.workings[train.working], desk.picture.moves.get(train.id)
    preparing, reason, actions = working.phase == "preparing", inputs.reason(), []
    if train.places and places.is_section(train.places[0]) and not train.unlocated:
        actions += _out_of_section(desk, train, working, move)
    elif train.station and working.phase == "in_force":
        actions += _reverse(desk, train, working, train.station)
    if move and move.kind not in ("block", "admission"):
        vouches = _("The train has not moved, and will not")
        actions.append(
            desk.offer(
                "cancel_move", train=train.number, block=move.id, inputs=[reason], vouches=vouches
            )
        )
    where = _whereabouts(desk, working)
    if preparing:
        label = _("Locate the train again")
        actions.append(desk.offer("locate_train", label, train=train.number, inputs=where))
    elif train.unlocated or any(place in desk.picture.closed for place in train.places):
        asked = [*where, reason, inputs.tick("retrieved", _("The ticket is back from the driver"))]
        actions.append(desk.offer("relocate_train", train=train.number, inputs=asked))
    if preparing or train.unlocated:
        actions.append(
            desk.offer("remove_train", train=train.number, inputs=[reason], tone="danger")
        )
    return Dialog(_("Train {train}").format(train=train.number), actions, [_where(desk, train)])
