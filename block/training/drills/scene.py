"""One moment of a drill: the picture, the world behind it, and who works which post."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from typing import Any, cast

from block.identity.demo_staff import staff_number
from block.rules import commands, places
from block.rules.apply import apply
from block.rules.decide import decide
from block.rules.line import Line
from block.rules.refusals import Refused
from block.rules.routes import points_name
from block.rules.state import Move, Picture, Train, Working
from block.rules.values import Actor, Role
from block.training.drills.copies import DEPUTY
from block.training.drills.world import Vehicle, World

SIMULATED = "（模拟）"
"""Ends the name of every simulated colleague in the log."""


@dataclass(frozen=True)
class Step:
    """A command that somebody has in mind. Only a `blunder` is given against the rules' advice."""

    actor: Actor
    fields: dict[str, Any]
    blunder: bool = False


@dataclass
class Scene:
    line: Line
    picture: Picture
    world: World
    seats: Collection[str]
    now: datetime

    @property
    def working(self) -> Working | None:
        return next(iter(self.picture.workings.values()), None)

    @property
    def phase(self) -> str | None:
        return self.working.phase if self.working else None

    @property
    def zone(self) -> Collection[str]:
        """A trainee may have declared another than the one that failed."""
        return self.working.stations if self.working else self.world.stations

    def train_of(self, vehicle: Vehicle) -> Train | None:
        return self.picture.trains.get(vehicle.train_id or 0)

    def vehicle_of(self, train_id: int) -> Vehicle | None:
        return next((each for each in self.world.vehicles if each.train_id == train_id), None)

    def is_at_the_site(self, move: Move) -> bool:
        """A rescue or a works train has gone in, and has stopped where it was sent."""
        vehicle = self.vehicle_of(move.train_id)
        there = vehicle and vehicle.last_move == move.id and not vehicle.run
        return bool(there) and not move.ends_by_arrival

    def is_by_telephone(self, station: str) -> bool:
        duty = self.picture.duty.get(station)
        return bool(duty and duty.by_telephone)

    def is_dead(self, station: str) -> bool:
        return any(each.station == station for each in self.world.lasting("dead_tablet", self.now))

    def post_working(self, station: str) -> str:
        return "dispatcher" if self.is_by_telephone(station) else station

    def is_simulated(self, station: str) -> bool:
        return self.post_working(station) not in self.seats

    def is_faulty(self, place: str | None) -> bool:
        return any(each.place == place for each in self.world.lasting("failed_points", self.now))

    def answers_the_radio(self, vehicle: Vehicle) -> bool:
        """Nobody calls a train that is missing from the count until a station has seen it."""
        seen = (report.values() for report in self.picture.reports.values())
        return vehicle.counted or any(vehicle.number in numbers for numbers in seen)

    def clamps_to_remove(self, station: str) -> list[str]:
        """By their points' names. They come off once no train has a route left to take."""
        vehicles = self.world.vehicles
        if self.phase != "ending" or self.picture.moves:
            return []
        if any(each.run or places.is_section(each.place or "") for each in vehicles):
            return []
        return [points_name(key) for key in self.picture.clamps_at([station])]

    def onward(self, station: str, vehicle: Vehicle) -> str | None:
        ahead = [
            code for code in self.line.neighbours(station, vehicle.heading) if code in self.zone
        ]
        return min(ahead, key=lambda code: code not in self.world.stations, default=None)

    def end_ahead(self, vehicle: Vehicle) -> str:
        """Of the section that it is in."""
        return places.stations_of(vehicle.place or "")[vehicle.heading == "up"]

    def colleague(self, post: str) -> Actor:
        code, _, job = post.partition("/")
        number = staff_number(self.line.code, post)
        if code == "dispatcher":
            return Actor("dispatcher", number, f"行调0{2 if post == DEPUTY else 1}{SIMULATED}")
        name = f"{self.line.stations[code].name[:80]}{'站务员' if job else '值班员'}{SIMULATED}"
        return Actor(cast(Role, job or "station"), number, name, code)

    def by(self, post: str, do: str, /, **fields: Any) -> Step:
        return Step(self.colleague(post), {"do": do, **fields})

    def at(self, station: str, do: str, /, **fields: Any) -> Step:
        """A station's step, taken by the dispatcher if that is who works it."""
        if self.is_by_telephone(station):
            return self.by("dispatcher", do, for_station=station, **fields)
        return self.by(station, do, **fields)

    def objection(self, *steps: Step) -> Refused | None:
        """What the rules would say to these steps, one after another."""
        picture = self.picture.copy() if len(steps) > 1 else self.picture
        for step in steps:
            try:
                command = commands.parse(step.fields)
                decision = decide(self.line, picture, step.actor, command, self.now)
            except Refused as refused:
                return refused
            if step is not steps[-1]:
                for event in decision.events:
                    apply(picture, event, self.now)
        return None
