"""Comparing the count with the live picture, which is read as plain JSON and never trusted."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal

from pydantic import BaseModel, ValidationError

from block.supervision.counting.count import Count, Finding

Claim = tuple[str, Literal["occupies", "holds"], int, str]
"""A place, what a train does with it, and that train's id and number."""


class _Working(BaseModel):
    places: list[str]


class _Move(BaseModel):
    holds: list[str]


class _Train(BaseModel):
    working: int
    number: str
    places: list[str]
    doubtful: _Move | None = None


class _Shown(BaseModel):
    workings: dict[int, _Working] = {}
    trains: dict[int, _Train] = {}
    moves: dict[int, _Move] = {}
    closed: dict[str, str] = {}

    def claims(self) -> Iterator[Claim]:
        # Without its working a train is on no screen, and protected by no rule.
        known = {key: each for key, each in self.trains.items() if each.working in self.workings}
        for key, train in known.items():
            yield from ((place, "occupies", key, train.number) for place in train.places)
        doubtful = [(key, train.doubtful) for key, train in known.items() if train.doubtful]
        for key, move in (*self.moves.items(), *doubtful):
            number = known[key].number if key in known else ""
            yield from ((place, "holds", key, number) for place in move.holds)

    def can_close(self, place: str) -> bool:
        return any(place in working.places for working in self.workings.values())


def _read(picture: str) -> _Shown:
    try:
        return _Shown.model_validate_json(picture)
    except ValidationError:
        return _Shown()


def _counted_claims(count: Count) -> Iterator[Claim]:
    for key, train in count.trains.items():
        yield from ((place, "occupies", key, train.number) for place in train.occupies)
        yield from ((place, "holds", key, train.number) for place in train.holds)


def _may_be_shared(count: Count, place: str, trains: set[int]) -> bool:
    """Trains may be stranded in one section until the block starts, or uncoupled anywhere."""
    standing = all(place in count.trains[each].occupies for each in trains)
    if standing and any(trains <= set(group) for group in count.uncoupled):
        return True
    zone = count.zones.get(count.working_over(place) or 0)
    return place.startswith(("section:", "lead:")) and zone is not None and zone.preparing


def section_checks(count: Count, picture: str, seq: int) -> list[Finding]:
    """One finding for each working that has places in doubt. Both sides are as of `seq`."""
    shown, counted = _read(picture), set(_counted_claims(count))
    trains_with = defaultdict(set)
    for place, _, train_id, _ in counted:
        # Points may lead to a place where another train stands, clear of them.
        if place not in count.trains[train_id].fouls:
            trains_with[place].add(train_id)
    differing = {claim[0] for claim in counted ^ set(shown.claims())} - {*count.closed}
    in_doubt = {
        *differing,
        *(
            p
            for p, trains in trains_with.items()
            if len(trains) > 1 and not _may_be_shared(count, p, trains)
        ),
        *count.closed,
    }
    by_working = defaultdict(list)
    for place in sorted(in_doubt - set(shown.closed)):
        # A place outside every zone cannot be closed, so only the count stops a second alarm.
        if shown.can_close(place) or count.reported.get(place) != count.claimants(place):
            by_working[count.working_over(place) or count.latest_working].append(place)
    return [
        Finding(
            kind="section_check",
            key=f"section_check:{seq}:{','.join(places)}",
            working=working,
            places=places,
            picture_differs=not differing.isdisjoint(places),
        )
        for working, places in by_working.items()
    ]
