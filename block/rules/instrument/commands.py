"""What a station does at its 64D instrument."""

from typing import Literal, cast

from pydantic import Field

from block.rules.commands.base import Command, Fields, Flag, StationCommand
from block.rules.instrument.state import Act, Button
from block.rules.text import Code, Prose


class Toward(Fields):
    toward: Code = Field(description="The neighbour at the other end of the section.")


class PressButton(StationCommand, Toward):
    """Press a button of the 64D instrument. SGA needs `reason`, for the equipment register."""

    do: Literal["press_button"]
    button: Button
    reason: Prose | None = None


class ClearSignal(StationCommand, Toward):
    """Clear the simulated starting signal."""

    do: Literal["clear_signal"]


class CancelSignal(StationCommand, Toward):
    """Put the simulated starting signal back to danger, and release its route."""

    do: Literal["cancel_signal"]


class TrackCircuit(StationCommand, Toward):
    """Occupy or clear the simulated track circuit inside the home signal."""

    do: Literal["track_circuit"]
    occupied: Flag


class CutPower(StationCommand, Toward):
    """Cut the power of this station's 64D instrument."""

    do: Literal["cut_power"]


class RestorePower(StationCommand, Toward):
    """Restore the power of this station's 64D instrument."""

    do: Literal["restore_power"]


def act_of(command: Command) -> Act:
    """What one of these commands does to the circuit."""
    if isinstance(command, PressButton):
        return command.button
    if isinstance(command, TrackCircuit):
        return "occupy" if command.occupied else "vacate"
    return cast(Act, command.do)
