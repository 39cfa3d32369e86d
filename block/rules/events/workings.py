"""Starting and ending a working."""

from typing import Any, Literal

from block.rules.events.base import TrainEvent, WorkingEvent, event
from block.rules.line_format import Spacing
from block.rules.places import Place, Track
from block.rules.text import N_
from block.rules.values import RollEntry, Series


@event(N_("Failure declared, {zone}. Trains expected: {trains_expected}."))
class FailureDeclared(WorkingEvent):
    stations: tuple[str, ...]
    places: tuple[Place, ...]
    trains_expected: int
    spacing: Spacing
    reason: str | None
    line: dict[str, Any]
    extends: int | None = None
    numbers_due: tuple[str, ...] = ()
    """The stations that must state their last record number, after a restored backup."""


@event(N_("The zone was extended, {zone}."))
class ZoneExtended(WorkingEvent):
    """With `absorbed`, that working was the new part, and its trains now belong to this one."""

    stations: tuple[str, ...]
    places: tuple[Place, ...]
    trains_expected: int
    absorbed: int | None = None
    numbers_due: tuple[str, ...] = ()


@event(N_("The train count was corrected to {trains_expected}."))
class CountCorrected(WorkingEvent):
    trains_expected: int
    reason: str


@event(
    N_("Train {train} was located in {place}."),
    retrieved=N_("Train {train} was located in {place}, with any ticket collected."),
)
class TrainLocated(TrainEvent):
    """The train is in `place` and `also`, blocks `fouls`, and is nowhere else."""

    place: Place
    track: Track
    on_points: tuple[str, ...] = ()
    queue: tuple[int, ...] | None = None
    reason: str | None = None
    also: tuple[Place, ...] = ()
    fouls: tuple[Place, ...] = ()
    retrieved: bool = False
    parted_from: int | None = None
    """The train on the roll that this one was coupled to."""
    coupled: tuple[str, ...] = ()
    """Failed trains that it turns out to have with it."""
    beside: tuple[int, ...] = ()
    """The trains that it is found to share a platform or siding with."""


@event(
    N_("Train {train} was removed as mistyped."),
    from_roll=N_("Train {train} was struck off the roll."),
)
class TrainRemoved(TrainEvent):
    reason: str
    from_roll: bool = False
    retrieved: bool = False


@event(N_("{station} reported its platforms. {seen}."))
class PlatformsReported(WorkingEvent):
    station: str
    seen: dict[Place, str | None]


@event(N_("Telephone block came into force by order {order_number}."))
class BlockStarted(WorkingEvent):
    order_number: str
    order: int | None = None
    """Given where each driver must read it back before their first ticket."""


@event(N_("{place} was confirmed clear."))
class SectionConfirmedClear(WorkingEvent):
    place: Place
    direction: Track


@event(N_("The spacing was changed to {spacing}."))
class SpacingChanged(WorkingEvent):
    spacing: Spacing


@event(N_("Telephone block was ended by order {order_number}."))
class BlockEnded(WorkingEvent):
    order_number: str
    repair_reported_by: str | None


@event(N_("The working was closed: {outcome}."))
class WorkingClosed(WorkingEvent):
    how: Literal["restored", "abandoned"]
    reason: str | None = None
    confirmed_with: tuple[str, ...] = ()
    closures_staying: tuple[Place, ...] = ()
    clamps_staying: tuple[str, ...] = ()


@event(
    N_("Work came back from paper. Trains expected: {trains_expected}."),
    after_restore=N_(
        "After the restore, the preparation began again. Trains expected: {trains_expected}."
    ),
    remark=N_("Back from paper: trains are being located again"),
)
class ReturnedToPreparing(WorkingEvent):
    trains_expected: int
    reason: str
    roll: tuple[RollEntry, ...] = ()
    astray: tuple[int, ...] = ()
    """The trains that keep their places, because they may be outside the zone."""
    clamps_staying: tuple[str, ...] = ()
    after_restore: bool = False
    tickets_unknown: bool = False
    was_in_force: bool = False
    sheets_restarted: tuple[int, ...] = ()


@event(N_("Train {train} was put on the roll, to be located."))
class TrainPutOnRoll(TrainEvent):
    """A report or a list has it in a part that is being prepared, or its tow is struck off."""

    entry: RollEntry


@event(N_("{station} stated its last numbers on paper: {record_numbers}."))
class PaperNumberStated(WorkingEvent):
    station: str
    record_numbers: tuple[str, ...]
    series: tuple[Series, ...]
