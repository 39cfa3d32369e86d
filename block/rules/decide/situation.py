"""What a rule is handed, and how it finds the things that a command names."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone
from functools import singledispatch
from typing import Any, TypedDict

from block.rules import numbers, places
from block.rules.commands.base import Command, OfMove, Where
from block.rules.events import Event
from block.rules.line import Line
from block.rules.places import Place, Track
from block.rules.refusals import Code, Refused
from block.rules.state import Move, Phase, Picture, Train, Working
from block.rules.values import Actor, Series


@dataclass(frozen=True)
class Decision:
    events: list[Event]
    result: dict[str, Any] = field(default_factory=dict)


class AboutTrain(TypedDict):
    working: int
    train: str
    train_id: int


class AboutMove(AboutTrain):
    move: int


def about_train(train: Train) -> AboutTrain:
    return {"working": train.working, "train": train.number, "train_id": train.id}


def about(train: Train, move: int) -> AboutMove:
    return {**about_train(train), "move": move}


@dataclass
class Situation:
    line: Line
    picture: Picture
    actor: Actor
    now: datetime
    acting_for: str | None
    """The station that gives the command, through its own staff or the dispatcher."""
    named_working: int | None
    log_entries: frozenset[str] = frozenset()
    _drawn: dict[str, int] = field(default_factory=dict)

    @property
    def station(self) -> str:
        if self.acting_for is None:
            raise RuntimeError("a station's rule was reached without a station")
        return self.acting_for

    @property
    def officer(self) -> str:
        """The signature: both names when someone else acts for the duty officer."""
        if self.actor.role != "station" and (duty := self.picture.duty.get(self.station)):
            return f"{duty.name} / {self.actor.name}"
        return self.actor.name

    def next_id(self, kind: str) -> int:
        self._drawn[kind] = self._drawn.get(kind, self.picture.counters.get(kind, 0)) + 1
        return self._drawn[kind]

    def closing_number(self, track: Track) -> tuple[str | None, Series | None]:
        """For an arrival or a cancellation. None after paper, which may have used the next one."""
        working = self.picture.working_at(self.station)
        if working and working.on_paper:
            return None, None
        return numbers.draw(self.line, self.picture, self.station, track, self.now)

    def moment(self, written: datetime) -> datetime:
        """In the hour that the clocks repeat, a local time means the later one that has passed."""
        if written.tzinfo:
            return written
        local = (written.replace(tzinfo=self.line.zone_info, fold=fold) for fold in (0, 1))
        # Times of one zone compare by the clock's face. With fixed offsets they compare truly.
        first, second = (t.replace(tzinfo=timezone(t.utcoffset() or timedelta())) for t in local)
        return second if first < second <= self.now else first

    def workings(self) -> list[Working]:
        """The live workings that the command may mean. There is at least one."""
        found = [w for w in self.picture.workings.values() if self.named_working in (None, w.id)]
        if not found:
            raise Refused(
                Code.NOT_IN_FORCE,
                "No such working is live. It begins when the dispatcher declares the failure.",
            )
        return found

    def working(self, *phases: Phase) -> Working:
        """The working that the dispatcher means: the only one, or the only one in such a phase."""
        live = self.workings()
        fitting = [working for working in live if working.phase in phases] or live
        if len(fitting) > 1:
            raise Refused(
                Code.WORKING_AMBIGUOUS,
                "Several workings are live ({workings}). Say which one in the field working.",
                workings=[working.id for working in fitting],
            )
        return require_phase(fitting[0], *phases)

    def own_working(self, *phases: Phase) -> Working:
        for working in self.workings():
            if self.station in working.stations:
                return require_phase(working, *phases)
        raise Refused(
            Code.NOT_YOURS,
            "{station} is outside the zone of telephone block. Ask the dispatcher to extend it.",
            station=self.station,
        )

    def working_over(self, place: Place, *phases: Phase) -> Working:
        for working in self.workings():
            if place in working.places:
                return require_phase(working, *phases)
        raise Refused(
            Code.UNKNOWN_PLACE,
            "{place} is outside the zone. Check the place, or have the zone extended.",
            place=place,
        )

    def train(self, number: str, *phases: Phase) -> tuple[Train, Working]:
        live, train = self.workings(), self.picture.train_numbered(number)
        for working in live:
            if train and train.working == working.id:
                return train, require_phase(working, *phases)
        if all(working.phase not in phases for working in live):
            require_phase(live[0], *phases)
        raise Refused(
            Code.UNKNOWN_TRAIN,
            "Train {train} is not in the zone. Check the number, digit by digit. "
            "If the train really is here, report an irregular move.",
            train=number,
        )

    def move(self, command: OfMove, train: Train) -> Move | None:
        move = self.picture.moves.get(train.id)
        if command.block is not None and (move is None or move.id != command.block):
            raise Refused(
                Code.STALE_SCREEN,
                "The screen showed a block of train {train} that has since ended. "
                "Nothing was done. Look at the picture again.",
                train=train.number,
            )
        return move

    def known_station(self, code: str) -> str:
        if code not in self.line.stations:
            raise Refused(Code.UNKNOWN_PLACE, "This line has no station {code}.", code=code)
        return code

    def place(self, where: Where) -> Place:
        place = where.place or ""
        if where.station and where.siding:
            place = places.siding(self.known_station(where.station), where.siding)
        elif where.station and where.track:
            place = self.line.platform(self.known_station(where.station), where.track)
        elif where.between and where.track:
            one, other = map(self.known_station, where.between)
            section = self.line.section(one, other)
            if section is None:
                raise not_neighbours(one, other)
            place = section.place(where.track)
        return self.known_place(place)

    def known_place(self, name: str) -> Place:
        place = self.line.place_named(name) or name
        if place not in self.line.places:
            raise Refused(Code.UNKNOWN_PLACE, "This line has no place {code}.", code=place)
        return place


ANY_PHASE: tuple[Phase, ...] = ("preparing", "in_force", "ending")
STARTED: tuple[Phase, ...] = ("in_force", "ending")


def not_neighbours(one: str, other: str) -> Refused:
    return Refused(
        Code.NOT_NEIGHBOUR,
        "{other_station} is not next to {station} inside the zone. "
        "Trains go one section at a time.",
        station=one,
        other_station=other,
    )


def require_phase(working: Working, *phases: Phase) -> Working:
    if working.phase in phases:
        return working
    if phases == ("preparing",):
        raise Refused(
            Code.OUT_OF_ORDER,
            "This belongs to the preparation, and the order has already been given.",
        )
    if working.phase == "preparing":
        raise Refused(
            Code.NOT_IN_FORCE,
            "Telephone block is still being prepared. Wait for the dispatcher's order.",
        )
    if working.phase == "ending":
        raise Refused(
            Code.NOT_IN_FORCE,
            "Telephone block is ending, so no train gets a new authority. "
            "Void and cancel what has not left.",
        )
    raise Refused(Code.OUT_OF_ORDER, "First give the order that ends telephone block.")


@singledispatch
def rule(command: Command, s: Situation) -> Decision:
    """Each command's rule registers here."""
    raise TypeError(f"no rule for {command.do}")
