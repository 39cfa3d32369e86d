"""What happens at a 64D instrument."""

from dataclasses import dataclass

from block.rules.events import Event
from block.rules.instrument.state import Act, Response
from block.rules.places import Place


@dataclass(frozen=True, kw_only=True)
class InstrumentEvent(Event):
    station: str
    toward: str
    place: Place
    side: int


@dataclass(frozen=True, kw_only=True)
class InstrumentWorked(InstrumentEvent):
    kind: Act
    response: Response
    train_from: str | None


@dataclass(frozen=True, kw_only=True)
class SealBroken(InstrumentEvent):
    """SGA was pressed. `counter` is the number that it turned up."""

    reason: str
    counter: int


@dataclass(frozen=True, kw_only=True)
class CounterNoted(InstrumentEvent):
    """The SGA counter, as the relief found it at a change of shift."""

    counter: int
    name: str
