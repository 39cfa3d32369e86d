"""What all commands share: who may give one, and how a place is named."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StrictBool,
    model_validator,
)
from pydantic.alias_generators import to_snake

from block.rules.places import Track
from block.rules.text import N_, Code, Name, Number, fault
from block.rules.values import Role


def _not_a_flag(value: object) -> object:
    if isinstance(value, bool):
        raise fault(N_("must be a whole number"))
    return value


def _written_out(value: object) -> object:
    # Pydantic would read a bare number, even in a string, as seconds since 1970.
    if isinstance(value, datetime) or (isinstance(value, str) and ":" in value):
        return value
    raise fault(N_("must be a date and time, such as 2026-03-02T14:05:00+08:00"))


def _plausible(value: datetime) -> datetime:
    if not 1970 < value.year < 3000:
        raise fault(N_("must be a date and time, such as 2026-03-02T14:05:00+08:00"))
    return value


Id = Annotated[int, Field(ge=1, le=2**31 - 1), BeforeValidator(_not_a_flag)]
Count = Annotated[int, Field(ge=0, le=999), BeforeValidator(_not_a_flag)]
Flag = StrictBool
Moment = Annotated[datetime, BeforeValidator(_written_out), AfterValidator(_plausible)]
"""With no offset, it is read in the line's time zone."""
Codes = Annotated[tuple[Code, ...], Field(max_length=500)]
Names = Annotated[tuple[Name, ...], Field(max_length=200)]
Numbers = Annotated[tuple[Number, ...], Field(max_length=200)]


@dataclass(frozen=True)
class Asked:
    """In a field's annotation: its label on a form. Its type says what kind of input it gets."""

    label: str


class Fields(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", serialize_by_alias=True)


class Command(Fields):
    roles: ClassVar[frozenset[Role]]
    needs_duty: ClassVar[bool] = True
    """Whether, at a station, only its duty officer may give the command."""
    needs_second_person: ClassVar[bool] = False
    needs_proof: ClassVar[bool] = False
    """Only the ticket check may send it, having verified the signature on the paper."""
    effect: ClassVar[str] = ""
    """What the second person is told that signing does."""
    label: ClassVar[str] = ""
    """Its name on a button, and in a refusal or a record."""

    do: str
    working: Id | None = Field(None, description="Needed only where the command fits several.")

    def __init_subclass__(cls, label: str = "", **config: Any) -> None:
        """With a label it is a command, named after its class: HoldTrain is `hold_train`."""
        super().__init_subclass__(**config)
        cls.label = label
        if label:
            cls.__annotations__["do"] = Literal[to_snake(cls.__name__)]


class DispatcherCommand(Command):
    roles = frozenset({"dispatcher"})


class StationCommand(Command):
    roles = frozenset({"station"})

    for_station: Code | None = Field(
        None, description="For a dispatcher who works this station by telephone."
    )


class SharedCommand(StationCommand):
    roles = frozenset({"dispatcher", "station"})


class DriverCommand(Command):
    roles = frozenset({"driver"})


class SystemCommand(Command):
    """A finding of the system's own. No person can give it."""

    roles = frozenset({"supervisor"})


class Where(Fields):
    """One place: `station` with `track` or `siding`, `between` with `track`, or `place`."""

    track: Track | None = None
    station: Code | None = None
    siding: Code | None = None
    between: tuple[Code, Code] | None = None
    place: Name | None = None

    @model_validator(mode="after")
    def _names_one_place(self) -> Self:
        if sum(part is not None for part in (self.station, self.between, self.place)) != 1:
            raise fault(N_("give exactly one of station, between and place"), field="station")
        if self.siding and not self.station:
            raise fault(N_("is required"), field="station")
        if not (self.track or self.siding or self.place):
            raise fault(N_("is required"), field="track")
        return self


class OfTrain(Fields):
    train: Number


class Extent(OfTrain, Where):
    """Where a train is: a place, any others that it is `also` in, and the points under it."""

    also: Names = ()
    on_points: Codes = ()


class OfMove(OfTrain):
    block: Id | None = Field(
        None, description="The block that was on the screen. Any other is refused as stale."
    )
