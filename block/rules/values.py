"""Small values that both events and the picture carry. They are part of the log's format."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from block.rules.places import Place, Track

Role = Literal["dispatcher", "station", "platform", "driver", "reviewer", "admin", "supervisor"]
MoveKind = Literal["block", "ordered", "admission", "shunt", "set_back", "rescue"]
TicketFault = Literal["wrong", "lost"]
Report = Literal["arrival", "departure"]
PointsStep = Literal["look", "open", "crank", "confirm", "clamp", "report"]
PanelOperation = Literal["set_normal", "set_reverse", "lock", "unlock", "force", "withdraw_force"]

POINTS_STEPS: tuple[PointsStep, ...] = ("look", "open", "crank", "confirm", "clamp", "report")


@dataclass(frozen=True)
class Actor:
    """Who gives a command. `number` is the staff number, which tells two people apart."""

    role: Role
    number: str
    name: str
    station: str | None = None

    @property
    def post(self) -> str:
        return self.station if self.role == "station" and self.station else self.role


SUPERVISOR = Actor("supervisor", "supervisor", "supervisor")


@dataclass(frozen=True)
class Way:
    """Where one move goes. `sender` is None when no station sends the train off."""

    sender: str | None
    receiver: str
    track: Track
    direction: Track
    origin: Place | None
    section: Place | None
    target: Place
    distance_m: int | None = None

    @property
    def reverse(self) -> bool:
        return self.section is not None and self.direction != self.track


@dataclass(frozen=True)
class Series:
    """How far one of a station's series of record numbers has got."""

    key: str
    day: date
    last: int


@dataclass(frozen=True)
class Reverse:
    to: str
    order_number: str


def confirmation_key(section: Place, direction: Track) -> str:
    return f"{section}>{direction}"


def proof_key(way: Way) -> str:
    """Names the section, track and direction that a first train proves by arriving."""
    return f"{way.section}>{way.direction}@{way.track}"
