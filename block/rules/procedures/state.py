"""What the rules need of open checklists and faults. Their words and signatures are in the log."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

Department = Literal["track", "signalling", "power"]
Told = Literal["dispatcher", "track", "signalling", "power", "station_master"]
DEPARTMENTS: tuple[Department, ...] = ("track", "signalling", "power")

SIGNED = "."


@dataclass(frozen=True)
class Run:
    id: int
    station: str
    sequence: str
    steps: str
    """A character for each step: its post's letter, or SIGNED."""
    roles: dict[str, str]
    """Who signs, by a post's letter."""
    after: dict[int, tuple[int, ...]]
    read_backs: dict[int, int]
    """The step of the call, by the step that reads it back."""
    callers: dict[int, str]
    """The staff number of whoever made each of those calls."""
    unfilled: dict[str, tuple[int, ...]]
    """The blanks that have no value yet, and the steps that use each."""

    @property
    def unsigned(self) -> list[int]:
        return [number for number, post in enumerate(self.steps, start=1) if post != SIGNED]

    def waits_for(self, step: int) -> int | None:
        """The first unsigned step that must come before this one."""
        named = (*self.after.get(step, ()), self.read_backs.get(step))
        for number, post in enumerate(self.steps[: step - 1], start=1):
            own_turn = self.sequence == "by_post" and post == self.steps[step - 1]
            if post != SIGNED and (self.sequence == "strict" or own_turn or number in named):
                return number
        return None

    def blanks_due(self, step: int) -> list[str]:
        return [name for name, steps in self.unfilled.items() if step in steps]


@dataclass(frozen=True)
class EquipmentFault:
    id: int
    station: str
    untold: tuple[Told, ...]
    last_told_at: datetime | None = None
    stage: Literal["faulty", "repaired", "tested"] = "faulty"

    @property
    def next_to_tell(self) -> tuple[Told, ...]:
        """The dispatcher, then the departments in any order, then the station master."""
        if "dispatcher" in self.untold:
            return ("dispatcher",)
        return tuple(each for each in self.untold if each in DEPARTMENTS) or self.untold
