"""The two instruments of a section. These values are part of the log's format."""

from dataclasses import dataclass
from typing import Literal

Button = Literal["BSA", "FUA", "SGA"]
Act = Literal[
    "BSA",
    "FUA",
    "SGA",
    "clear_signal",
    "cancel_signal",
    "occupy",
    "vacate",
    "cut_power",
    "restore_power",
]


@dataclass(frozen=True)
class End:
    """One station's instrument. `up` names the relays that are picked up."""

    up: tuple[str, ...] = ("BSJ",)
    powered: bool = True
    signal_clear: bool = False
    occupied: bool = False
    holding_sga: bool = False


Ends = tuple[End, End]
"""The section's lower station is side 0, and its upper station side 1."""


@dataclass(frozen=True)
class Movement:
    """A relay picked up or dropped."""

    side: int
    relay: str
    up: bool


@dataclass(frozen=True)
class Pulse:
    side: int
    polarity: Literal["+", "-"]


@dataclass(frozen=True)
class Response:
    """What the circuit did about one act, in order, and how it came to rest."""

    ends: Ends = (End(), End())
    movements: tuple[Movement, ...] = ()
    pulses: tuple[Pulse, ...] = ()

    @property
    def polarities(self) -> str:
        return "".join(pulse.polarity for pulse in self.pulses)

    def rang(self, side: int) -> bool:
        return any(m.side == side and m.up and m.relay in ("ZXJ", "FXJ") for m in self.movements)


@dataclass(frozen=True)
class Pair:
    last: Response = Response()
    steps: int = 0
    train_from: str | None = None
    """The station whose train went in and has not been seen to come out, power or no power."""
    counters: tuple[int, int] = (0, 0)
    noted: tuple[int | None, int | None] = (None, None)
    """The counters as they stood at each station's last change of shift."""

    @property
    def ends(self) -> Ends:
        return self.last.ends
