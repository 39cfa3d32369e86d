"""What is physically so in a drill. The picture knows only what somebody has reported of it."""

from datetime import datetime, timedelta
from typing import Literal

from pydantic import BaseModel

from block.rules import places
from block.rules.line import Line
from block.rules.places import Place, Track

Kind = Literal[
    "missing_train",
    "wrong_read_back",
    "speeding",
    "stalled",
    "lost_ticket",
    "failed_points",
    "dead_tablet",
]


class Run(BaseModel):
    """A movement under the authority numbered `move`."""

    move: int
    origin: Place | None
    target: Place
    takes_s: float
    due: datetime
    reported_in: bool = False


class Vehicle(BaseModel):
    """A train and its driver. With no `place` it is outside the zone, beyond `gate`."""

    unit: int
    trip: int
    number: str
    heading: Track
    place: Place | None
    train_id: int | None = None
    run: Run | None = None
    last_move: int | None = None
    gate: str | None = None
    ready_at: datetime | None = None
    """When it is back at the gate, or can move again after stalling."""
    counted: bool = True
    stalled: bool = False
    lost_ticket: str | None = None
    hauls: list["Vehicle"] = []
    """The failed trains that are coupled to it. They are in no place of their own."""

    @property
    def timetabled_number(self) -> str:
        return f"{self.unit}{self.trip % 100:02}"

    def turn(self) -> None:
        self.trip, self.heading = self.trip + 1, places.opposite(self.heading)

    def is_ready(self, now: datetime) -> bool:
        return self.ready_at is None or now >= self.ready_at


class Trouble(BaseModel):
    """It begins at the first chance, `after_s` from the order or, with None, at any time."""

    kind: Kind
    after_s: float | None = None
    began_at: datetime | None = None
    until: datetime | None = None
    train: str | None = None
    station: str | None = None
    place: Place | None = None
    points: str | None = None
    move: int | None = None


class Lapse(BaseModel):
    """A report of something that had not happened. Only the simulation can know of it."""

    report: Literal["arrival", "departure"]
    at: datetime
    station: str
    train: str


class World(BaseModel):
    version: Literal[1] = 1
    stations: list[str]
    whole_loop: bool = False
    pace: int
    minutes: int
    vehicles: list[Vehicle] = []
    troubles: list[Trouble] = []
    lapses: list[Lapse] = []
    in_force_at: datetime | None = None
    repaired: bool = False
    ticks: int = 0

    def at(self, place: Place | None) -> Vehicle | None:
        return next((each for each in self.vehicles if place and each.place == place), None)

    def seen_at(self, line: Line, station: str) -> dict[Place, str | None]:
        return {
            place: vehicle.number if (vehicle := self.at(place)) else None
            for place in line.places_at(station)
        }

    def add_vehicle(self, place: Place, heading: Track) -> Vehicle:
        """Up trains have even numbers. The strides keep any two from looking alike."""
        index = len(self.vehicles)
        unit, trip = 10 + (1 + 13 * index) % 90, 14 * index + (2 if heading == "up" else 1)
        vehicle = Vehicle(unit=unit, trip=trip, number="", heading=heading, place=place)
        vehicle.number = vehicle.timetabled_number
        self.vehicles.append(vehicle)
        return vehicle

    def lasting(self, kind: Kind, now: datetime) -> list[Trouble]:
        return [t for t in self.troubles if t.kind == kind and t.until and now < t.until]

    def has_run_for(self, seconds: float, now: datetime) -> bool:
        return self.in_force_at is not None and now >= self.in_force_at + timedelta(seconds=seconds)


def put_trains(world: World, line: Line, count: int) -> None:
    """Evenly round both tracks. Where it can, the failure strands the last one in a section."""
    ring: list[tuple[str, Track]] = [(code, "up") for code in world.stations]
    ring += [(code, "down") for code in reversed(world.stations)]
    for index in range(count):
        start = index * len(ring) // count
        # A single platform is on the ring twice, and takes one train.
        station, track = next(
            each for each in ring[start:] + ring[:start] if not world.at(line.platform(*each))
        )
        vehicle = world.add_vehicle(line.platform(station, track), track)
    if count < 3 or line.stations[station].points:
        return
    for section in line.sections_at(station, places.opposite(track)):
        if {section.lower, section.upper} <= set(world.stations):
            vehicle.place = section.place(track)
