"""Making a backup, while commands go on being answered."""

import os
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from django.conf import settings
from django.db import connection
from django.utils import timezone

from block.operations import archive, tables
from block.operations.archive import BackupFailed, Manifest
from block.operations.data_folder import DataFolder

CHUNK_BYTES = 1024 * 1024


def back_up(folder: DataFolder, file: Path) -> None:
    sqlite = connection.vendor == "sqlite" and Path(connection.settings_dict["NAME"])
    if not (folder.path / "secret-key").exists() or (sqlite and not sqlite.exists()):
        raise BackupFailed(
            f"There is no installation in {folder.path}. Name its data folder with --data."
        )
    if file.exists():
        raise BackupFailed(f"{file} exists already. A backup never replaces a file.")
    try:
        # A temporary file is its owner's alone, and nobody can take half of one for a backup.
        with tempfile.NamedTemporaryFile(dir=file.parent, prefix=".", delete=False) as stream:
            draft = Path(stream.name)
            try:
                with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as zipped:
                    _fill(zipped, folder)
                stream.flush()
                os.fsync(stream.fileno())
                draft.rename(file)
            finally:
                draft.unlink(missing_ok=True)
    except OSError as error:
        raise BackupFailed(f"Cannot back up to {file}: {error.strerror}.") from error


def _fill(zipped: zipfile.ZipFile, folder: DataFolder) -> None:
    digests = {}
    with tables.snapshot():
        made_at, migrations = timezone.now(), tables.applied()
        if not migrations:
            raise BackupFailed("The database is empty. Is DATABASE_URL the service's own?")
        if tables.unknown(migrations):
            raise BackupFailed("The database is that of a newer Lupiao. Back it up with that one.")
        for table, model in tables.models_after(migrations).items():
            name = archive.table_member(table)
            digests[name] = archive.add(zipped, name, tables.dump(model))
    for file in sorted([*folder.path.glob("*"), *folder.path.glob("*/*")]):
        path = file.relative_to(folder.path).as_posix()
        if archive.KEPT_FILE.fullmatch(path) and file.is_file():
            digests[f"files/{path}"] = archive.add(zipped, f"files/{path}", _chunks(file))
    if (name := "files/cookie-suffix") not in digests:
        # The folder was last started by a release that worked it out from the folder's path.
        digests[name] = archive.add(zipped, name, [settings.COOKIE_SUFFIX.encode()])
    manifest = Manifest(
        format="lupiao-backup",
        version=archive.VERSION,
        made_at=made_at,
        migrations=migrations,
        sha256=digests,
    )
    zipped.writestr(archive.MANIFEST, manifest.model_dump_json(indent=1))


def _chunks(file: Path) -> Iterator[bytes]:
    with file.open("rb") as stream:
        while chunk := stream.read(CHUNK_BYTES):
            yield chunk
