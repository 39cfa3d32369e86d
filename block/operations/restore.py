"""Restoring a backup into an empty folder and an empty database, wholly or not at all."""

import os
import shutil
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import IntegrityError, connection, transaction
from django.utils import timezone

from block.log import after_commit
from block.models import LivePicture
from block.operations import archive, tables
from block.operations.archive import BackupFailed, Manifest
from block.operations.data_folder import DataFolder
from block.operations.encryption import Key
from block.operations.rebuild import UnsoundLog, rebuild
from block.supervision import lost_log


def restore(folder: DataFolder, file: Path, key: Key | None = None) -> list[str]:
    """Returns an account of what was restored."""
    with archive.opened(file, key) as (zipped, manifest):
        if tables.unknown(manifest.migrations):
            raise BackupFailed(f"{file} was made by a newer Lupiao. Upgrade this one first.")
        account = [f"Restored the backup of {manifest.made_at:%F %T} UTC into {folder.path}."]
        if timezone.now() < manifest.made_at:
            account.append("This machine's clock is earlier than that. Set it before you start.")
        with folder.claimed(), tempfile.TemporaryDirectory(dir=folder.run) as scratch:
            _require_empty(folder, file)
            draft = DataFolder(Path(scratch))
            _unpack_files(zipped, draft.path)
            with after_commit.silence(), _draft_database(draft):
                tables.migrate(manifest.migrations)
                _load_tables(zipped, manifest)
                tables.migrate()
                for head in LivePicture.objects.order_by("pk"):
                    account += [*_verify(head), _record(head, manifest)]
            draft.remember_database(settings.DATABASE_URL)
            for restored in sorted(draft.path.iterdir()):
                restored.rename(folder.path / restored.name)
            os.sync()
    return account


def _require_empty(folder: DataFolder, file: Path) -> None:
    harmless = {folder.run, folder.logs, folder.path / "lost+found", file.resolve()}
    if found := sorted(set(folder.path.iterdir()) - harmless):
        raise BackupFailed(
            f"{folder.path} is not empty: it has {found[0].name}. Nothing was changed. "
            "Move it away, or restore into another folder with --data."
        )
    if settings.DATABASE_URL and connection.vendor != "postgresql":
        raise BackupFailed("DATABASE_URL must name a PostgreSQL database. For SQLite, unset it.")
    if settings.DATABASE_URL and connection.introspection.table_names():
        raise BackupFailed(
            "The database that DATABASE_URL names is not empty. Nothing was changed. "
            "Create a new one, and restore into that."
        )


def _unpack_files(zipped: zipfile.ZipFile, into: Path) -> None:
    for name in zipped.namelist():
        if name.startswith("files/"):
            file = into / name.removeprefix("files/")
            file.parent.mkdir(exist_ok=True)
            with zipped.open(name) as member, file.open("wb") as stream:
                shutil.copyfileobj(member, stream)


@contextmanager
def _draft_database(draft: DataFolder) -> Iterator[None]:
    """PostgreSQL can roll its tables back. SQLite gets a file that is moved into place later."""
    if connection.vendor == "postgresql":
        with transaction.atomic():
            yield
        return
    connection.close()
    real, connection.settings_dict["NAME"] = connection.settings_dict["NAME"], draft.sqlite
    try:
        yield
    finally:
        connection.close()
        connection.settings_dict["NAME"] = real


def _load_tables(zipped: zipfile.ZipFile, manifest: Manifest) -> None:
    try:
        with transaction.atomic():
            # The migrations, in this same transaction, have left some keys checked at once. This
            # puts all checks off again, so that the tables may come in any order.
            connection.check_constraints()
            for table, model in tables.models_after(manifest.migrations).items():
                with zipped.open(archive.table_member(table)) as member:
                    tables.load(model, iter(member))
            # PostgreSQL alters no table while checks of its keys are still put off.
            connection.check_constraints()
    except (IntegrityError, LookupError, ValidationError, ValueError) as error:
        raise BackupFailed(f"The backup's tables are damaged: {error}") from error


def _verify(head: LivePicture) -> Iterator[str]:
    code = head.line.code
    try:
        outcome = rebuild(head.line_id, check=True)
        if (outcome.seq, outcome.head_hash) != (head.seq, head.head_hash):
            raise UnsoundLog("The log does not end with the hash that the line had reached.")
    except UnsoundLog as error:
        raise BackupFailed(f"Line {code}: {error} Nothing was restored.") from error
    yield f"{code}: the chain of {outcome.seq} events verifies, with head {outcome.head_hash}."
    if outcome.differences:
        # The restore is recorded next, and must be decided on the picture that the log gives.
        rebuild(head.line_id)
        yield f"{code}: its tables differed from its log, and have been rebuilt."


def _record(head: LivePicture, manifest: Manifest) -> str:
    code, state = head.line.code, lost_log.record_restore(head.line_id, manifest.made_at)
    said = f"{code}: the restore is in its log. Its next ticket is {lost_log.next_ticket(state)}."
    if state.picture.workings:
        said += " Telephone block must be prepared again: every train has to be located."
    return said
