"""How each place stands, in the one word that screens colour it by."""

from collections.abc import Container
from dataclasses import dataclass
from functools import partial
from typing import Literal

from block.rules.doubts import stations_over
from block.rules.line import Line
from block.rules.places import Place, stations_of
from block.rules.state import Picture

Status = Literal["occupied", "closed", "people", "held", "requested", "unknown", "free"]


@dataclass(frozen=True)
class Standing:
    place: Place
    status: Status
    trains: tuple[str, ...] = ()
    held_for: str | None = None
    requested_for: str | None = None
    closed: bool = False
    people: tuple[str, ...] = ()


def standings(
    picture: Picture, among: Container[Place] | None = None, line: Line | None = None
) -> dict[Place, Standing]:
    """Every place of every zone, or those `among`, with the most restrictive status that holds.

    With the `line`, a station's doubt also reaches the platforms that it sends trains to.
    """
    vouching = partial(stations_over, line) if line else stations_of
    trains: dict[Place, list[str]] = {}
    for train in picture.trains.values():
        for place in train.places:
            trains.setdefault(place, []).append(train.number)
    held: dict[Place, str] = {}
    for train in picture.trains.values():
        move = picture.moves.get(train.id)
        held |= dict.fromkeys(move.passes if move else (), train.number)
        held |= dict.fromkeys(train.doubtful.holds if train.doubtful else (), train.number)
    asked: dict[Place | None, str] = {}
    for move in picture.moves.values():
        number = picture.trains[move.train_id].number
        held |= dict.fromkeys(move.holds, number)
        if move.step == "requested":
            asked |= dict.fromkeys((move.way.section, move.way.target), number)
    parties = [party.place for party in picture.parties.values()]
    parties += [place for sheet in picture.sheets.values() for place in sheet.places]
    on_paper = (working.stations for working in picture.workings.values() if working.on_paper)
    doubted = set(picture.doubts).union(*on_paper)
    found, in_use = {}, {*trains, *picture.closed, *parties, *held, *asked}
    for working in picture.workings.values():
        for place in working.places:
            if among is not None and place not in among:
                continue
            in_doubt = bool(doubted) and not doubted.isdisjoint(vouching(place))
            otherwise: Status = "unknown" if in_doubt or working.phase == "preparing" else "free"
            if place not in in_use:
                found[place] = Standing(place, otherwise)
                continue
            people = picture.people_at(place)
            truths: dict[Status, bool] = {
                "occupied": place in trains,
                "closed": place in picture.closed,
                "people": bool(people),
                # In doubt, a train may have taken the place on paper, whoever it was kept for.
                "held": place in held and not in_doubt,
                "requested": place in asked and not in_doubt,
                otherwise: True,
            }
            found[place] = Standing(
                place,
                next(status for status, true in truths.items() if true),
                tuple(trains.get(place, ())),
                held.get(place),
                asked.get(place),
                truths["closed"],
                tuple(people),
            )
    return found
