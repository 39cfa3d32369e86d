"""What an import is told, what it finds, and how it asks when a file can be read in two ways."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from block.lines.yaml_file import UnreadableFile
from block.rules.line import Line

METRES_IN = {"m": 1, "km": 1000, "mi": 1609.344, "ft": 0.3048}
UNITS = tuple(METRES_IN)
MEANINGS = ("previous", "next", "total")
MAX_LISTED = 40

_NARROW = {code: code - 0xFEE0 for code in range(0xFF10, 0xFF5B) if chr(code).isalnum()}
_PADDING = re.compile(r"(?<=[一-鿿]) (?=[一-鿿])")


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
    """`option` is a field of Options, and each of `choices` is a value that settles it.

    For `loop` and `reverse` the choices are `true` and `false`.
    """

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


def key(name: str) -> str:
    """What two spellings of a name share, whatever their width, case, accents and spaces."""
    parts = unicodedata.normalize("NFKD", name).casefold()
    return "".join(c for c in parts if not c.isspace() and not "\u0300" <= c <= "\u036f")


def tidy(text: str) -> str:
    """Text as it is meant: no padding, invisible marks, or full-width letters and digits."""
    seen = "".join(c for c in " ".join(text.translate(_NARROW).split()) if c.isprintable())
    return unicodedata.normalize("NFC", _PADDING.sub("", seen)).strip()


def which_line(wanted: str | None, choices: list[str]) -> Ambiguous:
    sentence = (
        _("No single line in the file is called {name}. Give --line one of: {choices}.")
        if wanted
        else _("The file holds several lines. Give --line one of: {choices}.")
    )
    return Ambiguous(sentence.format(name=wanted, choices=listed(choices)), "line", choices)
