"""The format of a backup: a zip of tables and files, with a manifest of their digests."""

import hashlib
import json
import re
import tempfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime
from pathlib import Path
from typing import IO, Literal

from pydantic import BaseModel

from block.operations import encryption
from block.operations.data_folder import LaunchFailed

VERSION = 2
"""Version 2 added the file `cookie-suffix`."""
MANIFEST = "backup.json"
KEPT_FILE = re.compile(
    r"purpose|secret-key|cookie-suffix|metrics-token|evidence-key\.pem|demo-tokens\.json"
    r"|(tls|bundles)/\w[\w.-]*"
)


class BackupFailed(LaunchFailed):
    """The message is for the person who asked for the backup or the restore."""


class Manifest(BaseModel):
    format: Literal["lupiao-backup"]
    version: int
    made_at: datetime
    migrations: list[tuple[str, str]]
    sha256: dict[str, str]


def table_member(table: str) -> str:
    return f"tables/{table}.jsonl"


def add(archive: zipfile.ZipFile, name: str, chunks: Iterable[bytes]) -> str:
    """Write a member, and return its digest."""
    digest = hashlib.sha256()
    with archive.open(name, "w", force_zip64=True) as member:
        for chunk in chunks:
            digest.update(chunk)
            member.write(chunk)
    return digest.hexdigest()


@contextmanager
def opened(
    file: Path, key: encryption.Key | None = None
) -> Iterator[tuple[zipfile.ZipFile, Manifest]]:
    """The archive, once every member has been found to be as it was written."""
    try:
        stream = file.open("rb")
    except OSError as error:
        raise BackupFailed(f"Cannot read {file}: {error.strerror}.") from error
    with stream, ExitStack() as cleanup:
        try:
            plain: IO[bytes] = stream
            if stream.peek().startswith(encryption.MAGIC):
                plain = cleanup.enter_context(tempfile.TemporaryFile())
                plain.writelines(encryption.decrypted(stream, key, file))
            archive = zipfile.ZipFile(plain)
            manifest = _checked(archive, file)
        except (
            zipfile.BadZipFile,
            zlib.error,
            EOFError,
            LookupError,
            OSError,
            RuntimeError,
            TypeError,
            ValueError,
        ) as error:
            cause = str(error).partition("\n")[0]
            raise BackupFailed(f"{file} is damaged, or is not a backup: {cause}") from error
        yield archive, manifest


def _checked(archive: zipfile.ZipFile, file: Path) -> Manifest:
    described = json.loads(archive.read(MANIFEST))
    if described["version"] > VERSION:
        raise BackupFailed(f"{file} was made by a newer Lupiao. Upgrade this one first.")
    manifest = Manifest.model_validate(described)
    if sorted(archive.namelist()) != sorted([MANIFEST, *manifest.sha256]):
        raise ValueError("its members are not those that its manifest lists.")
    for name, digest in manifest.sha256.items():
        kind, _, path = name.partition("/")
        if kind != "tables" and not (kind == "files" and KEPT_FILE.fullmatch(path)):
            raise ValueError(f"{name!r} does not belong in one.")
        with archive.open(name) as member:
            if hashlib.file_digest(member, "sha256").hexdigest() != digest:  # type: ignore[call-overload]
                raise ValueError(f"{name} has changed.")
    return manifest
