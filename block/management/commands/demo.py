"""`manage.py demo`: the whole stack on loopback, with a demo line and its staff."""

from argparse import ArgumentParser
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand

from config.launcher import LaunchFailed
from config.launcher.stack import Launcher, Plan


class Command(BaseCommand):
    help = "Run the whole stack on loopback, with a demo line and one-click sign-in."
    # The migration step runs them, in a process that does not stay in memory.
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--port", type=int, default=8000, metavar="N", help="default 8000; 0 takes any free one"
        )
        parser.add_argument(
            "--data", type=Path, metavar="DIR", help="the data folder, kept between starts"
        )
        parser.add_argument(
            "--line", type=Path, metavar="FILE", help="work the line in this file instead"
        )

    def handle(
        self, *args: Any, port: int, data: Path | None, line: Path | None, **options: Any
    ) -> None:
        folder = (data or settings.DATA_DIR).expanduser().resolve()
        seed = ["seed_demo", *([f"--line={line.expanduser().absolute()}"] if line else [])]

        def announce(address: str) -> None:
            self._say(f"Lupiao is ready at {address}")
            self._say(f"API tokens: {folder / 'demo-tokens.json'}\nPress Ctrl-C to stop.")

        self._say(f"Starting the demo, with its data in {folder}")
        plan = Plan(data=folder, port=port, environment={"LUPIAO_DEMO": "1"}, seed=seed)
        try:
            Launcher(plan, self._say).run(on_ready=announce)
        except LaunchFailed as failure:
            self.stderr.write(str(failure))
            raise SystemExit(1) from None
        self._say("Stopped.")

    def _say(self, text: str) -> None:
        # The service must not end because whoever read its output has gone.
        with suppress(OSError):
            self.stdout.write(text)
            self.stdout.flush()
