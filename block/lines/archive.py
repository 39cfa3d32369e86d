"""Opening a zip file that may be damaged, or made to swell."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.utils.translation import gettext as _

from block.lines.yaml_file import UnreadableFile

MAX_DIRECTORY_BYTES = 2 * 1024 * 1024
MAX_RATIO = 100
SMALL_BYTES = 32 * 1024 * 1024


class _ShortReads(io.FileIO):
    """`zipfile` takes the list of members in one read, and then makes an object of each."""

    limit: int | None = MAX_DIRECTORY_BYTES

    def read(self, size: int | None = -1, /) -> bytes:
        if self.limit and size and size > self.limit:
            raise UnreadableFile(_("The zip file holds too many files."))
        return super().read(size)


@contextmanager
def opened(path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        with _ShortReads(path) as file, zipfile.ZipFile(file) as archive:
            file.limit = None
            _require_plain(archive, path.stat().st_size)
            yield archive
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeDecodeError):
        raise UnreadableFile(_("The zip file or workbook is damaged or cut short.")) from None


def _require_plain(archive: zipfile.ZipFile, packed_bytes: int) -> None:
    members = archive.infolist()
    for member in members:
        # Only deflate is unpacked a bounded piece at a time.
        if member.flag_bits & 1 or member.compress_type not in (
            zipfile.ZIP_STORED,
            zipfile.ZIP_DEFLATED,
        ):
            raise UnreadableFile(
                _("The zip file has a password or an unusual compression. Zip it again plainly.")
            )
    if sum(member.file_size for member in members) > max(SMALL_BYTES, packed_bytes * MAX_RATIO):
        raise UnreadableFile(
            _("The file unpacks to more than {limit} times its size.").format(limit=MAX_RATIO)
        )
