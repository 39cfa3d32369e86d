"""Duty, orders and the train log."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from block.rules.commands.base import (
    Asked,
    Codes,
    DispatcherCommand,
    Fields,
    Flag,
    Id,
    Moment,
    Numbers,
    OfTrain,
    StationCommand,
)
from block.rules.places import Track
from block.rules.text import N_, Code, Name, Number, Prose, fault


class LogRow(Fields):
    train: Number | None = None
    track: Track | None = None
    neighbour: Code | None = None
    record_number: Annotated[Number | None, Asked(N_("Record number"))] = None
    approved_at: Annotated[Moment | None, Asked(N_("Approved"))] = None
    departed_at: Annotated[Moment | None, Asked(N_("Departed"))] = None
    arrived_at: Annotated[Moment | None, Asked(N_("Arrived"))] = None
    remark: Annotated[Prose | None, Asked(N_("Remarks"))] = None


class SignOn(StationCommand, label=N_("Sign on")):
    """Take over as duty officer, signing for the station's trains, blocks and tickets."""

    needs_duty = False

    trains: Numbers = ()
    blocks: Numbers = ()
    tickets: Annotated[tuple[Name, ...], Field(max_length=200)] = ()


class TakeStation(DispatcherCommand, label=N_("Work a station by telephone")):
    """Work a station whose tablet is dead, with `officer` on the telephone."""

    station: Code
    officer: Annotated[Name, Asked(N_("Name of the officer on the telephone"))]


class IssueOrder(DispatcherCommand, label=N_("Give an order")):
    """Give any other order, to stations and to the drivers of trains."""

    order_number: Number
    template: Literal["stop_and_wait", "prepare_routes", "free_text"] = "free_text"
    text: Prose | None = None
    stations: Codes = ()
    drivers: Numbers = ()

    @model_validator(mode="after")
    def _says_something_to_someone(self) -> Self:
        if self.template == "free_text" and not self.text:
            raise fault(N_("is required"), field="text")
        if not self.stations and not self.drivers:
            raise fault(N_("name at least one station or driver"), field="stations")
        return self


class AcknowledgeOrder(StationCommand, label=N_("Read the order back")):
    """Read an order back by its number. `order` is the one that was on the screen."""

    order_number: Number
    order: Id | None = None
    received_by: Name | None = None


class RecordDriverReadBack(DispatcherCommand, OfTrain, label=N_("Record a driver's read-back")):
    """A driver has read an order back by radio."""

    order_number: Number
    name: Annotated[Name | None, Asked(N_("Driver's name"))] = None


class AddLogEntry(StationCommand, LogRow, label=N_("Add a row to the log")):
    """Enter a train outside telephone block or, with `late`, a row from the paper log."""

    train: Number
    track: Track
    side: Literal["receiving", "sending"] = "receiving"
    passing: Annotated[Flag, Asked(N_("It passed without stopping"))] = False
    late: Annotated[Flag, Asked(N_("Late entry from paper"))] = False


class CorrectLogEntry(StationCommand, LogRow, label=N_("Correct the row")):
    """Strike a row through, and add one with the fields given here changed, if any are."""

    entry: Name
    reason: Prose
