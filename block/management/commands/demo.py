"""`manage.py demo`: the whole stack on loopback, with a demo line and its staff."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from config.launcher.command import FolderCommand
from config.launcher.stack import Plan
from config.launcher.transports import Transport


class Command(FolderCommand):
    help = "Run the whole stack on loopback, with a demo line and one-click sign-in."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--port", type=int, default=8000, metavar="N", help="default 8000; 0 takes any free one"
        )
        parser.add_argument(
            "--line", type=Path, metavar="FILE", help="work the line in this file instead"
        )

    def handle(self, *args: Any, port: int, line: Path | None, **options: Any) -> None:
        seed = ["seed_demo", *([f"--line={line.expanduser().absolute()}"] if line else [])]
        plan = Plan(purpose="demo", port=port, front=Transport(), seed=seed)

        def announce() -> None:
            self.say(f"Lupiao is ready at {plan.front.url}/")
            self.say(f"API tokens: {self.folder.path / 'demo-tokens.json'}\nPress Ctrl-C to stop.")

        self.say(f"Starting the demo, with its data in {self.folder.path}")
        self.launch(plan, announce)
