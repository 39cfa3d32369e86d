"""`manage.py backup`: one file that holds the database, the keys and the imported bundles."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.db import DatabaseError

from block.operations.archive import BackupFailed
from block.operations.backup import back_up
from config.launcher.command import FolderCommand
from config.launcher.prepare import connect_directly


class Command(FolderCommand):
    help = "Write the database, the keys and the imported bundles to FILE. Lupiao may be running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        connect_directly()
        try:
            back_up(self.folder, file.expanduser())
        except DatabaseError as error:
            raise BackupFailed(f"The database cannot be used: {error}") from error
        self.say(f"Backed up {self.folder.path} to {file}. It holds secret keys: keep it private.")
