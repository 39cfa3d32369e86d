"""What an import is told, what it finds, and how it asks when a file can be read in two ways."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from block.rules.line import Line
from block.yaml_file import UnreadableFile

UNITS = ("m", "km")
GTFS_UNITS = (*UNITS, "mi", "ft")
MEANINGS = ("previous", "next", "total")
MAX_LISTED = 40


@dataclass(frozen=True)
class Options:
    """The flags of `import_line`. Whatever is left out is worked out from the file."""

    line: str | None = None
    code: str | None = None
    name: str | None = None
    unit: str | None = None
    distances: str | None = None
    """One of MEANINGS: from the previous station, to the next, or a running total."""
    column: str | None = None
    """The column of distances: its heading, its letter or its number."""
    names: str | None = None
    """The column of station names, given in the same way."""
    decimal: str | None = None
    """`point` or `comma`."""
    sheet: str | None = None
    encoding: str | None = None
    loop: bool | None = None
    reverse: bool = False


@dataclass(frozen=True)
class Reading:
    line: Line
    explanation: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    whole: bool = True
    """A line file says everything about its line. A table or a feed says only part."""
    given: frozenset[str] = frozenset()
    """Of a part: the fields that the file or an option gave, such as `name` or `station.code`."""


class Ambiguous(UnreadableFile):
    """`option` is a field of Options, and each of `choices` is a value that settles it."""

    def __init__(self, message: str, option: str, choices: Iterable[str]) -> None:
        super().__init__(message)
        self.option = option
        self.choices = list(choices)


@dataclass
class Notes:
    """The sentences that a reader gathers as it goes."""

    explanation: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def listed(names: Iterable[str]) -> str:
    every = [name[:60] for name in names]
    return ", ".join(every[:MAX_LISTED]) + (", …" if len(every) > MAX_LISTED else "")
