"""`manage.py restore`: make an installation again from a backup."""

import os
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.db import DatabaseError

from block.operations.archive import BackupFailed
from block.operations.encryption import read_key
from block.operations.restore import restore
from config.launcher.command import FolderCommand
from config.launcher.prepare import connect_directly


class Command(FolderCommand):
    help = "Restore FILE into an empty data folder and database, and verify every line's chain."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--key", type=Path, metavar="FILE", help="of an encrypted backup")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        os.umask(0o077)
        connect_directly()
        key = read_key(options["key"].expanduser()) if options.get("key") else None
        try:
            account = restore(self.folder, file.expanduser(), key)
        except DatabaseError as error:
            raise BackupFailed(f"The database cannot be used: {error}") from error
        except OSError as error:
            raise BackupFailed(f"Cannot restore into {self.folder.path}: {error}") from error
        self.say("\n".join(account))
