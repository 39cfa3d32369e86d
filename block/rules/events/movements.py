"""Every other authority, and coupling and uncoupling."""

from typing import Literal

from block.rules.events.base import MoveEvent, TrainEvent, event
from block.rules.places import Place, Track
from block.rules.text import N_
from block.rules.values import MoveKind, Way


@event(
    N_("Train {train} was authorised to move to {target_place}."),
    admission=N_("Train {train} was admitted to the zone at {target_place}."),
)
class MoveAuthorised(MoveEvent):
    """Any authority but a block. An admission also brings its train into the picture."""

    kind: MoveKind
    way: Way
    holds: tuple[Place, ...]
    relies_on: tuple[str, ...]
    speed_kmh: int | None = None
    rescues: int | None = None
    passes: tuple[Place, ...] = ()
    speed_reasons: tuple[str, ...] = ()
    coupled: tuple[str, ...] = ()
    """The failed trains that an admitted one brings with it."""
    over_ticket: bool | None = None
    """Whether the order replaces a ticket, which may still be in the cab."""


@event(N_("The authority of train {train} was withdrawn."))
class MoveWithdrawn(MoveEvent):
    """The move ends without an arrival. Its train stays where it was last reported."""

    ticket: str | None
    cause: Literal["cancelled", "located", "set_back", "ordered", "paper"]
    reason: str | None = None


@event(N_("Train {train} was coupled to train {failed_train}."))
class TrainsCoupled(TrainEvent):
    """Only in older logs, where a rescue counted as coupled on its departure."""

    failed_train: str
    failed_train_id: int


@event(N_("Train {train} was coupled to train {failed_train}."))
class CouplingReported(MoveEvent):
    """The rescue ends, and the two are one train with this extent."""

    failed_train: str
    failed_train_id: int
    places: tuple[Place, ...]
    fouls: tuple[Place, ...]
    on_points: tuple[str, ...]
    formation: tuple[str, ...]


@event(N_("Train {train} was uncoupled from train {from_train}."))
class TrainUncoupled(TrainEvent):
    """One unit is a train again. Unless it is `unlocated`, it has the other's extent."""

    from_train: str
    from_train_id: int
    places: tuple[Place, ...]
    unlocated: bool
    queue: tuple[int, ...] | None = None


@event(N_("Train {train} left the zone from {place}."))
class TrainReleased(TrainEvent):
    place: Place


@event(N_("Train {train} was renumbered {new_train} at {station}."))
class TrainRenumbered(TrainEvent):
    new_train: str
    station: str
    orders: tuple[int, ...] = ()
    """Those that its driver has still to read back, now under the new number."""


@event(N_("Train {train} was allowed to run in reverse to {to_station} by order {order_number}."))
class ReverseAuthorised(TrainEvent):
    to: str
    order_number: str
    track: Track | None = None
    speed_kmh: int | None = None


@event(
    N_("Reverse order {order_number} for train {train} was taken back."),
    remark=N_("Reverse order {number} taken back"),
)
class ReverseWithdrawn(TrainEvent):
    order_number: str
    reason: str
