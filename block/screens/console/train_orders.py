"""Everything that the dispatcher can order or record for one train."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from typing import Any

from django.utils.translation import gettext as _

from block.rules import places
from block.rules.places import TRACKS
from block.rules.state import Move, Train, Working
from block.screens import fitting, inputs, whereabouts
from block.screens.console import roll
from block.screens.desk import Action, Desk
from block.screens.station.train_dialog import ticket_fault, uncouple
from block.words import terms
from block.words.names import place_name, siding_name, station_name


def actions(desk: Desk, train: Train) -> list[Action]:
    working, move = desk.picture.workings[train.working], desk.picture.moves.get(train.id)
    fit, in_turn = (partial(asked, desk, train) for asked in (fitting.among, fitting.in_turn))
    return [
        *_settling(desk, train),
        *fit(_on_its_way(desk, train, move) if move else ()),
        *fit(_moves_out(desk, train)),
        *_rescue(desk, train),
        *fit(_works(desk, train)),
        *fit(in_turn(_reverse(desk, train, working))),
        *fit([uncouple(desk, train)]),
        _hold(desk, train),
        *fit([_take_back(desk, train, move)]),
        *_closures(desk, train),
        *in_turn(_locating(desk, train, working)),
    ]


def _on_its_way(desk: Desk, train: Train, move: Move) -> Iterator[Action]:
    of: dict[str, Any] = {"train": train.number, "block": move.id}
    yield desk.offer("order_set_back", **of)
    yield desk.offer("report_ticket_fault", inputs=[ticket_fault("fault")], **of)


def report_coupled(desk: Desk, train: Train, move: Move) -> Action:
    failed = desk.picture.trains[move.rescues or train.id]
    return desk.offer(
        "report_coupled",
        _("Report {train} coupled to {failed}").format(train=train.number, failed=failed.number),
        train=train.number,
        block=move.id,
        vouches=_("The driver says that the coupling is made"),
    )


def _settling(desk: Desk, train: Train) -> list[Action]:
    """A doubtful arrival's first place is the section that it was reported out of."""
    if not (train.doubtful and places.is_section(section := train.doubtful.holds[0])):
        return []
    ends = places.stations_of(section)[:: -1 if places.track_of(section) == "down" else 1]
    action = desk.offer(
        "confirm_sections_clear",
        _("Confirm {place} clear").format(place=place_name(desk.line, section)),
        sections=[ends],
        vouches=_("The driver says that the whole train is at the platform"),
    )
    return [action]


def _moves_out(desk: Desk, train: Train) -> list[Action]:
    line, names = desk.line, {}
    for code in (code for place in train.stands_in for code in places.stations_of(place)):
        names[code] = station_name(line, code)
        names |= {s.code: siding_name(line, code, s.code) for s in line.stations[code].sidings}
    offers = [
        desk.offer(
            "order_move",
            _("Order {train} to {station}").format(train=train.number, station=name),
            train=train.number,
            to=to,
            inputs=["order_number"],
        )
        for to, name in names.items()
    ]
    if train.sections and desk.picture.workings[train.working].phase == "preparing":
        ahead = places.stations_of(train.sections[0])[-1 if train.track == "up" else 0]
        for offer in offers:
            offer.unfolded = offer.command["to"] == ahead and not offer.refused
    return offers


def _rescue(desk: Desk, failed: Train) -> list[Action]:
    """The list has the trains that the rules would let go. With none, the nearest says why."""
    beside = {code for place in failed.stands_in for code in places.stations_of(place)}
    near = beside | {code for each in beside for code in desk.line.neighbours(each)}

    def remoteness(train: Train) -> tuple[bool, ...]:
        at = {code for place in train.stands_in for code in places.stations_of(place)}
        return at.isdisjoint(near), train.track != failed.track, at.isdisjoint(beside)

    def offered(among: list[Train]) -> Action:
        pairs = [(t.number, f"{t.number} · {whereabouts.described(desk.line, t)}") for t in among]
        return desk.offer(
            "order_rescue",
            failed_train=failed.number,
            inputs=[inputs.select("train", _("Rescue train"), pairs), "order_number"],
            trial={"train": among[0].number},
        )

    others = [t for t in desk.picture.trains_of(failed.working) if t != failed and t.places]
    others.sort(key=remoteness)
    able = [train for train in others if not offered([train]).refused]
    action = offered(able or others) if others else None
    # The way to a rescue begins with the closure, which is offered instead.
    waits = action and action.refused and action.refused.details.get("next") == "close_place"
    return [action] if action and not waits else []


def _works(desk: Desk, train: Train) -> list[Action]:
    return [
        desk.offer(
            "order_works_train",
            _("Order {train} into {place} as a works train").format(
                train=train.number, place=place_name(desk.line, section.place(train.track))
            ),
            train=train.number,
            to=to,
        )
        for to in _next_door(desk, train)
        if (section := desk.line.section(train.station or "", to))
    ]


def _next_door(desk: Desk, train: Train) -> Sequence[str]:
    return desk.line.neighbours(train.station) if train.station else ()


def _reverse(desk: Desk, train: Train, working: Working) -> Iterator[Action]:
    line = desk.line
    for track, to in product(sorted(TRACKS, key=train.track.__ne__), _next_door(desk, train)):
        section, crosses = line.section(train.station or "", to), track != train.track
        if crosses and section and section.single_track:
            continue
        label = (
            _("Authorise reverse running to {station}")
            if to in working.stations
            else _("Authorise it to back out of the zone to {station}")
        ).format(station=station_name(line, to))
        if crosses:
            over = _("crossing to the {track} track")
            label += " · " + over.format(track=terms.word(terms.TRACKS, track))
        yield desk.offer(
            "authorise_reverse",
            label,
            train=train.number,
            to=to,
            track=track if crosses else None,
        )


def _hold(desk: Desk, train: Train) -> Action:
    if train.hold:
        return desk.offer("lift_hold", train=train.number, hint=train.hold)
    hint = _("It gets no new authority until you lift the hold. If it is moving, tell its driver.")
    return desk.offer("hold_train", train=train.number, hint=hint)


def _take_back(desk: Desk, train: Train, move: Move | None) -> Action:
    return desk.offer(
        "cancel_move",
        "" if move else _("Take the reverse order back"),
        train=train.number,
        block=move.id if move else None,
        vouches=_("The train has not moved since it was last reported, and will not"),
    )


def _closures(desk: Desk, train: Train) -> list[Action]:
    return [
        desk.offer(
            "close_place",
            _("Close {place}").format(place=place_name(desk.line, place)),
            place=place,
            hint=_("For a train that has failed. A rescue is ordered only into a closed place."),
        )
        for place in train.stands_in
        if place not in desk.picture.closed and not train.unlocated
    ]


def _locating(desk: Desk, train: Train, working: Working) -> Iterator[Action]:
    # A train in doubt may have run into a new part, or into another zone.
    zones = desk.picture.workings.values() if train.unlocated else [working]
    where = whereabouts.with_order(desk.line, [place for each in zones for place in each.places])
    offer = partial(desk.offer, train=train.number)
    asked = [*where, *roll.retrieved(desk, train.number)]
    yield offer("locate_train", _("Locate the train again"), inputs=asked)
    back = inputs.tick("retrieved", _("The ticket is back from the driver"))
    label = _("Locate it again, with a second person")
    yield offer("relocate_train", label, inputs=[*where, "reason", back])
    collected = roll.retrieved(desk, train.number, required=True)
    yield offer("remove_train", inputs=["reason", *collected], tone="danger")
