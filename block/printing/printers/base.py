"""What both kinds of printer can be asked."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from PIL import Image

from block.rules.values import Printing

ANSWER_S = 2
"""For a connection, or a question about the printer's state."""

Drawing = Callable[[int], Image.Image]
"""Gives the slip in black and white, so many dots wide."""


@dataclass(frozen=True)
class Result:
    outcome: Printing
    may_linger: bool = False
    """The printer may still hold some of the job, and must be told to drop it."""


class Printer(Protocol):
    def trouble(self) -> Printing | None:
        """What would stop it printing now, as far as it says."""

    def print(self, name: str, draw: Drawing, is_wanted: Callable[[], bool]) -> Result:
        """Sends nothing to a printer in trouble, and gives up a job that is no longer wanted."""

    def withdraw(self, name: str) -> bool:
        """Make it drop what it holds of that job. False if that must be tried again."""
