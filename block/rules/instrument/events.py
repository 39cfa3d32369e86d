"""What happens at a 64D instrument."""

from dataclasses import dataclass

from block.rules.events.base import Event, event
from block.rules.instrument.state import Act, Response
from block.rules.places import Place
from block.rules.text import N_


@dataclass(frozen=True, kw_only=True)
class InstrumentEvent(Event):
    station: str
    toward: str
    place: Place
    side: int


@event(
    N_("{station} worked its instrument for {place}."),
    BSA=N_("{station} pressed BSA for {place}."),
    FUA=N_("{station} pressed FUA for {place}."),
    SGA=N_("{station} pressed SGA for {place}."),
    clear_signal=N_("{station} cleared its starting signal into {place}."),
    cancel_signal=N_("{station} put back its starting signal into {place}."),
    occupy=N_("The track circuit at {station} was occupied, {place}."),
    vacate=N_("The track circuit at {station} became clear, {place}."),
    cut_power=N_("The instrument at {station} lost its power, {place}."),
    restore_power=N_("The instrument at {station} has power again, {place}."),
)
class InstrumentWorked(InstrumentEvent):
    kind: Act
    response: Response
    train_from: str | None


@event(N_("{station} broke the seal of SGA for {place}. The counter shows {counter}."))
class SealBroken(InstrumentEvent):
    """SGA was pressed. `counter` is the number that it turned up."""

    reason: str
    counter: int


@event(N_("{name} noted the SGA counter at {station} for {place}: {counter}."))
class CounterNoted(InstrumentEvent):
    """The SGA counter, as the relief found it at a change of shift."""

    counter: int
    name: str
