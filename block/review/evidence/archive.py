"""Reading a zip file that anyone may have made, in bounded time and memory."""

import bz2
import copy
import io
import lzma
import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

from django.utils.translation import gettext as _

from block.review.evidence import format as f
from block.review.evidence.format import BadBundle

MAX_MEMBERS = 100
MAX_RATIO = 200
"""Every record holds two hashes, which do not compress. Real logs shrink about tenfold."""
MAX_DICTIONARY_BYTES = 64 * f.MB
CHUNK_BYTES = 64 * 1024

_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    struct.error,
    EOFError,
    OSError,
    OverflowError,
    RuntimeError,
    ValueError,
)


class _ShortReads:
    """`zipfile` takes the whole list of members in one read, before it can be counted."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file

    def __getattr__(self, name: str) -> Any:
        return getattr(self._file, name)

    def read(self, size: int = -1) -> bytes:
        content = self._file.read(size if 0 <= size <= f.MB else f.MB + 1)
        if len(content) > f.MB:
            raise _too_many_members()
        return content


class Archive:
    """The members of a bundle, at the top of the zip file or in one folder of it."""

    def __init__(self, file: IO[bytes]) -> None:
        if file.seek(0, io.SEEK_END) > f.MAX_BUNDLE_BYTES:
            message = _("The file is too large: an evidence bundle has at most {size} MB.")
            raise BadBundle(message.format(size=f.MAX_BUNDLE_BYTES // f.MB))
        try:
            self._zip = zipfile.ZipFile(_ShortReads(file))
        except _DAMAGE:
            raise BadBundle(_("This is not a zip file, or it is damaged or cut short.")) from None
        listed = self._zip.infolist()
        if len(listed) > MAX_MEMBERS:
            raise _too_many_members()
        self._members: dict[str, zipfile.ZipInfo] = {}
        self.unsigned: list[str] = []
        for info in listed:
            *folders, name = info.filename.replace("\\", "/").split("/")
            if not name or name.startswith(".") or "__MACOSX" in folders:
                continue
            if name in self._members:
                message = _("The zip file holds {name} twice. Give one bundle at a time.")
                raise BadBundle(message.format(name=name))
            if name in f.MAX_BYTES:
                self._members[name] = info
                _check_listing(name, info)
            else:
                self.unsigned.append(info.filename)

    def __contains__(self, name: str) -> bool:
        return name in self._members

    def read(self, name: str) -> bytes:
        content = io.BytesIO()
        with self._opened(name) as stream:
            while chunk := stream.read(CHUNK_BYTES):
                content.write(chunk)
                if content.tell() > self._members[name].file_size:
                    raise _oversized(name)
        return content.getvalue()

    def lines(self, name: str) -> Iterator[bytes]:
        with self._opened(name) as stream:
            left = self._members[name].file_size
            while line := stream.readline(f.MAX_RECORD_BYTES + 1):
                left -= len(line)
                if left < 0:
                    raise _oversized(name)
                if len(line) > f.MAX_RECORD_BYTES:
                    message = _("{name} has a line that is too long to be an event.")
                    raise BadBundle(message.format(name=name))
                yield line

    @contextmanager
    def _opened(self, name: str) -> Iterator[IO[bytes]]:
        if name not in self._members:
            raise BadBundle(_("The bundle lacks {name}.").format(name=name))
        try:
            with io.BufferedReader(self._unpacked(self._members[name]), CHUNK_BYTES) as stream:
                yield stream
        except _DAMAGE:
            message = _("The zip file is damaged: {name} cannot be unpacked.")
            raise BadBundle(message.format(name=name)) from None

    def _unpacked(self, info: zipfile.ZipInfo) -> Any:
        if info.compress_type not in (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA):
            return self._zip.open(info)
        # `zipfile` unpacks these two with no limit on what a few bytes may become.
        stored = copy.copy(info)
        stored.compress_type, stored.file_size = zipfile.ZIP_STORED, info.compress_size
        del stored.CRC
        packed = self._zip.open(stored)
        if info.compress_type == zipfile.ZIP_BZIP2:
            return bz2.BZ2File(packed)
        bits, dictionary_bytes = struct.unpack("<4xBI", packed.read(9))
        method = {
            "id": lzma.FILTER_LZMA1,
            "lc": bits % 9,
            "lp": bits // 9 % 5,
            "pb": bits // 45,
            "dict_size": min(dictionary_bytes, MAX_DICTIONARY_BYTES),
        }
        return lzma.LZMAFile(packed, format=lzma.FORMAT_RAW, filters=[method])


def _check_listing(name: str, info: zipfile.ZipInfo) -> None:
    if info.file_size > min(f.MAX_BYTES[name], max(info.compress_size * MAX_RATIO, 16 * f.MB)):
        raise _oversized(name)
    known = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)
    if info.flag_bits & 1 or info.compress_type not in known:
        raise BadBundle(
            _("The zip file has a password or an unusual compression. Zip it again plainly.")
        )


def _oversized(name: str) -> BadBundle:
    message = _("{name} is too large when unpacked to be part of an evidence bundle.")
    return BadBundle(message.format(name=name))


def _too_many_members() -> BadBundle:
    return BadBundle(_("The zip file holds too many files to be an evidence bundle."))
