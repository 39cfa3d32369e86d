"""`manage.py rebuild`: make every projection again from the log."""

from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError

from block import models
from block.operations.rebuild import UnsoundLog, rebuild


class Command(BaseCommand):
    help = (
        "Verify the log, rebuild every projection from it, and report each difference. "
        "Commands wait meanwhile. Exits 1 if a log is unsound."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--line", metavar="CODE", help="only this line")
        parser.add_argument(
            "--check", action="store_true", help="change nothing, and exit 1 on a difference"
        )

    def handle(self, *args: Any, line: str | None, check: bool, **options: Any) -> None:
        try:
            lines = [each for each in models.Line.objects.all() if line in (None, each.code)]
            if not lines:
                raise CommandError(f"There is no line {line}." if line else "There are no lines.")
            sound = [self._rebuild(each, check) for each in lines]
        except DatabaseError as error:
            raise CommandError(f"The database cannot be used: {error}") from error
        if not all(sound):
            raise SystemExit(1)

    def _rebuild(self, line: models.Line, check: bool) -> bool:
        try:
            outcome = rebuild(line.pk, check=check)
        except UnsoundLog as error:
            self.stdout.write(f"{line.code}: {error} Nothing was changed.")
            return False
        for difference in outcome.differences:
            self.stdout.write(f"{line.code}: {difference}")
        self.stdout.write(
            f"{line.code}: {outcome.seq} events, head {outcome.head_hash}. "
            f"Differences {'found' if check else 'mended'}: {len(outcome.differences)}."
        )
        return not (check and outcome.differences)
