"""Doubt about the record itself: outages, restored backups, and the stations' answers."""

from typing import Annotated, Literal

from pydantic import Field

from block.rules.commands.base import Codes, Moment, StationCommand, SystemCommand
from block.rules.text import N_, Name, Prose

Serial = Annotated[int, Field(ge=0)]


class DoubtPicture(SystemCommand, label=N_("Note an outage")):
    """These stations, or with none all, have been out of touch `since` then."""

    cause: Literal["tablet", "server"]
    since: Moment
    stations: Codes = ()


class ReportScreenAhead(SystemCommand, label=N_("Note a screen that is ahead")):
    """A post's screen has seen records that the log lacks."""

    post: Name
    seen_seq: Serial
    tickets_after: Serial


class RecordRestore(SystemCommand, label=N_("Note a restored backup")):
    """The log has been restored from a backup. No lost ticket's serial is above `tickets_after`."""

    made_at: Moment
    tickets_after: Serial


class ConfirmUnchanged(StationCommand, label=N_("Confirm that nothing changed")):
    """While the station was out of touch, no train moved and no authority was given."""


class ReportPaperWorking(StationCommand, label=N_("Report work on paper")):
    """The station went on with paper."""

    needs_duty = False

    reason: Prose | None = None
