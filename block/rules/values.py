"""Small values that both events and the picture carry. They are part of the log's format."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Literal

from block.rules.places import Place, Track

Role = Literal["dispatcher", "station", "platform", "driver", "reviewer", "admin", "supervisor"]
MoveKind = Literal["block", "ordered", "admission", "shunt", "set_back", "rescue", "works"]
DoubtCause = Literal["tablet", "server", "screen_ahead"]
TicketFault = Literal["wrong", "lost"]
Medium = Literal["printer", "tablet", "hand"]
Printing = Literal["printed", "sent", "unreachable", "out_of_paper", "fault", "unknown", "dropped"]
"""`sent` is a printer that took it all and reports nothing. `dropped` was no longer wanted."""
Verdict = Literal[
    "right",
    "unknown",
    "ended",
    "running",
    "recalled",
    "faulty",
    "superseded",
    "other_train",
    "other_section",
    "ending",
    "limit_lowered",
    "stopped",
    "held",
    "in_doubt",
    "not_clear",
]
Report = Literal["arrival", "departure"]
PointsStep = Literal["look", "open", "crank", "confirm", "clamp", "report"]
PanelOperation = Literal["set_normal", "set_reverse", "lock", "unlock", "force", "withdraw_force"]

RESTORED = "backup_restored"
"""Stands for the reason where a restored backup, and no person, ends an authority."""

LISTED_TRAIN, OLD_LIST = LIST_ALARMS = ("listed_train", "old_list")
"""The kinds of alarm that another system's list of trains can cause."""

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
    track: Track | None = None
    """Given when the train crosses to the other track as it leaves."""
    speed_kmh: int | None = None
    """Given when it backs out of the zone, for which there is no ticket."""


@dataclass(frozen=True)
class Sighting:
    """Where another system last saw a train. `age_s` is as of its joining the roll."""

    source: str
    place: Place | None
    unread: str | None
    """What the source gave instead of a place of this line."""
    seen_at: datetime
    age_s: int
    missing: bool = False
    """A later list had left it out."""


@dataclass(frozen=True)
class Dismissal:
    """A number that a list may go on showing at these stations without raising new doubt."""

    train: str
    stations: tuple[str, ...]
    until: datetime | None = None
    """It counts again if a list shows it coming to a place in the zone after this."""
    only_told: bool = False
    """An alarm has named it, and nobody has accounted for it."""


@dataclass(frozen=True)
class Listing:
    """When a zone of these stations was first compared with the lists, and what is settled."""

    consulted_at: datetime
    stations: tuple[str, ...] = ()
    dismissed: tuple[Dismissal, ...] = ()
    set_aside: bool = False


@dataclass(frozen=True)
class RollEntry:
    """A train that may be in a zone that is being prepared, and is not yet accounted for."""

    train_id: int
    working: int
    number: str
    track: Track
    places: tuple[Place, ...] = ()
    """Where it was last reported."""
    bound_for: Place | None = None
    reach: tuple[Place, ...] = ()
    """Where it was, and wherever its last authority may have taken it."""
    ticket_out: bool = False
    """Its driver may still act on a ticket or, with `by_order`, on another authority."""
    by_order: bool = False
    ticket: str | None = None
    """The id of the ticket that is out, if the record knows it."""
    coupled: tuple[str, ...] = ()
    formation: tuple[str, ...] = ()
    hold: str | None = None
    beside: tuple[int, ...] = ()
    sighting: Sighting | None = None

    @property
    def only_listed(self) -> bool:
        """No person has said anything of it."""
        return bool(self.sighting) and not (self.places or self.ticket_out or self.hold)


def confirmation_key(section: Place, direction: Track) -> str:
    return f"{section}>{direction}"


def proof_key(way: Way) -> str:
    """Names the section, track and direction that a first train proves by arriving."""
    return f"{way.section}>{way.direction}@{way.track}"
