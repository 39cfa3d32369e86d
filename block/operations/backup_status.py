"""What the automatic backups have achieved, and which is due.

It is kept in the data folder, so that nobody who asks has to wait for the second place.
"""

from datetime import date, datetime, timedelta
from typing import Literal, NamedTuple

from django.db.models import Count
from django.utils import timezone
from pydantic import AwareDatetime, BaseModel

from block.lines.in_use import real_lines
from block.models import Working
from block.operations.data_folder import DataFolder, write_private
from block.operations.second_place import Occasion

PROCESS = "backups"
FILE = "backup-status.json"
NIGHT_AT = timedelta(hours=3)
OLD = timedelta(hours=26)
OLD_IN_A_WORKING = timedelta(minutes=3)


class Workings(NamedTuple):
    live: int
    closed: int

    @staticmethod
    def now() -> "Workings":
        """A drill's are left out."""
        real = Working.objects.filter(line__in=real_lines())
        counts = real.aggregate(every=Count("pk"), closed=Count("closed_at"))
        return Workings(counts["every"] - counts["closed"], counts["closed"])


def night_of(now: datetime) -> date:
    return (timezone.localtime(now) - NIGHT_AT).date()


class Status(BaseModel):
    version: Literal[1] = 1
    place: str = ""
    made_at: AwareDatetime | None = None
    """When the last copy that verified was begun."""
    night: date | None = None
    closed: int = 0
    """How many workings had been closed by then."""
    on_the_same_disk: bool = False
    fault: str = ""

    def due(self, workings: Workings, now: datetime) -> Occasion | None:
        if self.made_at and workings.closed != self.closed:
            return "ended"
        if self.night != night_of(now):
            return "nightly"
        return "working" if workings.live else None

    def is_old(self, workings: Workings, now: datetime) -> bool:
        limit = OLD_IN_A_WORKING if workings.live else OLD
        return self.made_at is None or abs(now - self.made_at) > limit

    def save(self, folder: DataFolder) -> None:
        write_private(folder.path / FILE, self.model_dump_json())


def read(folder: DataFolder) -> Status:
    try:
        return Status.model_validate_json((folder.path / FILE).read_bytes())
    except (OSError, ValueError):
        return Status()


def of_the_service(folder: DataFolder) -> Status | None:
    """None if `serve` was given no second place."""
    return read(folder) if (folder.run / f"{PROCESS}.pid").exists() else None
