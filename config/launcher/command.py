"""What the management commands that work on a whole data folder have in common."""

from argparse import ArgumentParser
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand

from block.operations.data_folder import DataFolder, LaunchFailed
from config.launcher.stack import Launcher, Plan


class FolderCommand(BaseCommand):
    # The migration step runs them, in a process that does not stay in memory.
    requires_system_checks = ()

    @property
    def folder(self) -> DataFolder:
        return DataFolder(settings.DATA_DIR)

    def add_arguments(self, parser: ArgumentParser) -> None:
        # Here for --help: manage.py takes it out, because the settings need it first.
        parser.add_argument(
            "--data", metavar="DIR", type=_too_late, help="the data folder; default ./data"
        )

    def execute(self, *args: Any, **options: Any) -> None:
        try:
            super().execute(*args, **options)
        except LaunchFailed as failure:
            self.stderr.write(str(failure))
            raise SystemExit(1) from None

    def launch(self, plan: Plan, on_ready: Callable[[], None]) -> None:
        Launcher(self.folder, plan, self.say).run(on_ready)
        self.say("Stopped.")

    def say(self, text: str) -> None:
        # The service must not end because whoever read its output has gone.
        with suppress(OSError):
            self.stdout.write(text)
            self.stdout.flush()


def _too_late(value: str) -> str:
    raise SystemExit("Spell --data out in full.")
