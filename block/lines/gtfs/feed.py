"""The files of a feed, in a zip or a folder, read a row at a time."""

import csv
import io
import zipfile
from collections.abc import Callable, Collection, Iterator
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from django.utils.translation import gettext as _

from block.lines import decoding
from block.lines.reading import listed
from block.lines.yaml_file import UnreadableFile

REQUIRED = ("routes.txt", "trips.txt", "stop_times.txt", "stops.txt")
MAX_FILE_BYTES = 4 * 1024**3
MAX_ROW_CHARACTERS = 65_536
MAX_BLANK_ROWS = 100_000

Member = tuple[int, Callable[[], IO[bytes]]]


def too_large(name: str) -> UnreadableFile:
    return UnreadableFile(
        _("{file} is past the limits for a feed. Cut the feed down to the one line.").format(
            file=name
        )
    )


def _open(file: Path) -> IO[bytes]:
    return file.open("rb")


def members_of(source: zipfile.ZipFile | Path) -> dict[str, Member]:
    """The files beside the feed's stops, however deep, less what a Mac adds to a zip."""
    found: dict[PurePosixPath, Member] = {}
    if isinstance(source, Path):
        for file in (*source.glob("*.*"), *source.glob("*/*.*")):
            if file.is_file():
                found[PurePosixPath(file)] = (file.stat().st_size, partial(_open, file))
    else:
        for info in source.infolist():
            path = PurePosixPath(info.filename.replace("\\", "/"))
            found[path] = (info.file_size, partial(source.open, info))
    folders = {p.parent for p in found if p.name.lower() in REQUIRED and "__MACOSX" not in p.parts}
    if len(folders) > 1:
        raise UnreadableFile(_("There are several feeds here. Give one of them on its own."))
    return {path.name.lower(): member for path, member in found.items() if path.parent in folders}


class Feed:
    def __init__(self, members: dict[str, Member], encoding: str | None) -> None:
        self.members, self._encoding = members, encoding
        if not members:
            raise decoding.not_text()
        if missing := [name for name in REQUIRED if name not in members]:
            raise UnreadableFile(_("The GTFS feed lacks {files}.").format(files=listed(missing)))

    def rows(
        self,
        name: str,
        needed: tuple[str, ...],
        optional: tuple[str, ...] = (),
        only: Collection[str] | None = None,
    ) -> Iterator[list[str]]:
        """The named fields of each row; with `only`, of the rows whose first field is in it."""
        rows = self._records(name)
        header = [cell.strip('\ufeff" \t').lower() for cell in next(rows, [])]
        if missing := [column for column in needed if column not in header]:
            raise UnreadableFile(
                _("{file} lacks the column {columns}.").format(file=name, columns=listed(missing))
            )
        places = [header.index(c) if c in header else None for c in (*needed, *optional)]
        first = header.index(needed[0])
        for row in rows:
            if only is None or (first < len(row) and row[first].strip() in only):
                yield [
                    row[p].strip()[:200] if p is not None and p < len(row) else "" for p in places
                ]

    def _records(self, name: str) -> Iterator[list[str]]:
        size, opener = self.members[name]
        if size > MAX_FILE_BYTES:
            raise too_large(name)
        with opener() as stream:
            sample = stream.read(decoding.SAMPLE_BYTES)
        encoding = decoding.encoding_of(sample, self._encoding, whole=size == len(sample))
        taken = blanks = count = 0

        def lines(text: IO[str]) -> Iterator[str]:
            nonlocal taken
            while line := text.readline(MAX_ROW_CHARACTERS + 1):
                taken += len(line)
                if taken > MAX_ROW_CHARACTERS:
                    raise too_large(name)
                yield line

        with io.TextIOWrapper(opener(), encoding) as text:
            try:
                for row in csv.reader(lines(text), skipinitialspace=True):
                    taken, count = 0, count + 1
                    if any(row):
                        yield row
                    elif (blanks := blanks + 1) > MAX_BLANK_ROWS + count / 1.5:
                        raise too_large(name)
            except (UnicodeError, csv.Error):
                raise UnreadableFile(
                    _(
                        "{file} is not valid CSV in {encoding} after row {row}. Try --encoding."
                    ).format(file=name, encoding=encoding, row=count)
                ) from None
