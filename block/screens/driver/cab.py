"""The train that a driver has been confirmed for, as the record has it."""

from dataclasses import dataclass
from functools import cached_property

from block.rules import places, speeds
from block.rules.decide import reach, tickets
from block.rules.decide.at_station import ways_out
from block.rules.places import Place
from block.rules.state import Move, Train, Working
from block.screens.desk import Desk


@dataclass(frozen=True)
class Cab:
    desk: Desk
    number: str

    @cached_property
    def train(self) -> Train | None:
        """While this train is coupled to another, that one. None until it is located."""
        return self.desk.picture.train_numbered(self.desk.picture.carrier_of(self.number))

    @property
    def is_hauled(self) -> bool:
        return bool(self.train and self.train.number != self.number)

    @property
    def move(self) -> Move | None:
        return self.desk.picture.moves.get(self.train.id) if self.train else None

    @property
    def working(self) -> Working | None:
        known = self.train or self.desk.picture.on_the_roll(self.number)
        return self.desk.picture.workings[known.working] if known else None

    @property
    def backs_out_over(self) -> tuple[Place, ...]:
        line, picture = self.desk.line, self.desk.picture
        return reach.backing_out_over(line, picture, self.train) if self.train else ()

    @property
    def has_authority(self) -> bool:
        """Something was given that lets it move. That may have been overtaken since."""
        return self.move.under_way if self.move else bool(self.backs_out_over)

    @property
    def has_ticket(self) -> bool:
        return bool(self.move and self.move.ticket and self.move.under_way)

    @property
    def is_at_the_exit(self) -> bool:
        """It leaves the zone with no ticket, and the record hears of that only afterwards."""
        train, working = self.train, self.working
        if not (train and working and train.station) or self.move or working.phase == "preparing":
            return False
        return bool(ways_out(self.desk.line, working, train.station, train.track))

    @property
    def may_be_moving(self) -> bool:
        """Unless the record has it standing, with nothing that it could move on."""
        train = self.train
        if train is None or train.unlocated or train.doubtful or train.id in self.desk.picture.roll:
            return True
        return self.has_authority or self.is_at_the_exit

    @property
    def given_kmh(self) -> int | None:
        if self.move:
            return self.move.speed_kmh
        return self.train.reverse.speed_kmh if self.train and self.train.reverse else None

    @property
    def lowered_kmh(self) -> int | None:
        """The limit on its way, where that is now below the one that it was given."""
        if self.train and self.working and self.move and self.move.ticket:
            s = self.desk.situation()
            return tickets.lowered_limit_kmh(s, self.train, self.working, self.move)
        over = set(self.backs_out_over)
        if self.train and self.move:
            over = {*speeds.sections_touched(self.desk.line, self.move.way), *self.train.sections}
        limits = (
            r.speed_kmh for r in self.desk.picture.restrictions.values() if over & {*r.places}
        )
        return min((each for each in limits if each < (self.given_kmh or 0)), default=None)

    @property
    def stations(self) -> list[str]:
        """Those at which a step of a block can change what its driver is shown."""
        near = [*self.train.places] if self.train else []
        if self.move:
            near += [*self.move.holds, self.move.way.target, *filter(None, [self.move.way.section])]
        return sorted({code for place in near for code in places.stations_of(place)})


def cab_of(desk: Desk) -> Cab | None:
    driver = desk.picture.drivers.get(desk.actor.number)
    return Cab(desk, driver.train) if driver and driver.confirmed else None
