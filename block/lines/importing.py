"""A line from any file that the importer takes. Nothing here writes: see `write.define_line`."""

from pathlib import Path

from block import models
from block.lines.line_file import read_line
from block.lines.reading import Ambiguous, Options, Reading
from block.rules.line import Line

__all__ = ["Ambiguous", "Options", "Reading", "current", "merged", "read"]


def read(path: Path, options: Options, name: str | None = None) -> Reading:
    return Reading(read_line(path))


def current(code: str) -> Line | None:
    row = models.Line.objects.filter(code=code).first()
    return Line.from_mapping(row.mapping) if row else None


def merged(existing: Line | None, reading: Reading) -> Line:
    """The line to write. Raises UnreadableFile."""
    return reading.line
