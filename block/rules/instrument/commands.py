"""What a station does at its 64D instrument."""

from typing import cast

from pydantic import Field

from block.rules.commands.base import Command, Fields, Flag, StationCommand
from block.rules.instrument.state import Act, Button
from block.rules.text import N_, Code, Prose


class Toward(Fields):
    toward: Code = Field(description="The neighbour at the other end of the section.")


class PressButton(StationCommand, Toward, label=N_("Press a button of the instrument")):
    """Press a button of the 64D instrument. SGA needs `reason`, for the equipment register."""

    button: Button
    reason: Prose | None = None


class ClearSignal(StationCommand, Toward, label=N_("Clear the starting signal")):
    """Clear the simulated starting signal."""


class CancelSignal(StationCommand, Toward, label=N_("Put the starting signal back")):
    """Put the simulated starting signal back to danger, and release its route."""


class TrackCircuit(StationCommand, Toward, label=N_("Work the track circuit")):
    """Occupy or clear the simulated track circuit inside the home signal."""

    occupied: Flag


class CutPower(StationCommand, Toward, label=N_("Cut the power")):
    """Cut the power of this station's 64D instrument."""


class RestorePower(StationCommand, Toward, label=N_("Restore the power")):
    """Restore the power of this station's 64D instrument."""


def act_of(command: Command) -> Act:
    """What one of these commands does to the circuit."""
    if isinstance(command, PressButton):
        return command.button
    if isinstance(command, TrackCircuit):
        return "occupy" if command.occupied else "vacate"
    return cast(Act, command.do)
