"""`manage.py backup_key`: make the key that encrypts automatic backups."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from block.operations.encryption import make_key
from config.launcher.command import FolderCommand


class Command(FolderCommand):
    help = "Write a new key for `serve --backup-key` to FILE, which must not exist."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        key = make_key(file.expanduser())
        self.say(
            f"Made key {key.name} in {file}. Print that file now, and keep the paper away from "
            "this machine and from the backups. Without the key nobody can restore them."
        )
