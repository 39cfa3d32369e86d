"""Trains that another system, such as the train describer, last knew of."""

from typing import Annotated

from pydantic import Field

from block.rules.commands.base import DispatcherCommand, Flag, OfTrain, SystemCommand
from block.rules.text import N_, Name, Prose

OLDEST_S = 10**9
Age = Annotated[float, Field(ge=0, le=OLDEST_S)]


class KnownTrain(OfTrain):
    source: Name
    place: Name | None = None
    """As the source gave it. It need not be a place of this line."""
    age_s: Age = 0
    there_s: Age = 0
    """How long it had been at that place when it was last seen."""
    missing: Flag = False
    """A later list has left it out, and has not said that it is gone."""


class ReportKnownTrains(SystemCommand, label=N_("Note the trains that another system knows")):
    """Where other systems last saw each train. It can only add doubt."""

    trains: tuple[KnownTrain, ...]


class SetListAside(DispatcherCommand, label=N_("Set the list of known trains aside")):
    """Take nothing more from other systems' lists in this working."""

    needs_second_person = True
    effect = N_(
        "Every train that only the list has named leaves the roll, and no later list is heeded in "
        "this working. The dispatcher's count is then the only guard against a forgotten train."
    )

    reason: Prose
