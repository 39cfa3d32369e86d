from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.utils import translation

from block.identity import demo_staff
from block.lines.line_file import DEMO_LINE, read_line
from block.lines.yaml_file import UnreadableFile
from block.rules.refusals import Refused
from block.training.demo import history as demo_history
from block.training.demo.printer import equipped
from block.words.refusals import refusal_message


class Command(BaseCommand):
    help = "Adds the demo's line and staff to the database. `demo` runs this at each start."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--line", type=Path, metavar="FILE")

    def handle(self, *args: Any, **options: Any) -> None:
        if not settings.DEMO:
            raise CommandError("Demo accounts belong only in the demo. Run `manage.py demo`.")
        path = options["line"] or DEMO_LINE
        with translation.override("en"):
            try:
                line = read_line(path)
                if options["line"] is None:
                    demo_history.play_once(line)
                    line = equipped(line)
                demo_staff.seed(line, settings.DATA_DIR / "demo-tokens.json")
            except UnreadableFile as error:
                raise CommandError(f"Cannot use {path}: {error}") from None
            except Refused as refused:
                message = refusal_message(line, refused.template, refused.details)
                raise CommandError(f"{message} Or use another --data folder.") from None
