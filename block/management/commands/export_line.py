"""`manage.py export_line`: a line as the YAML file that `import_line` takes."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError

from block import models
from block.lines import export, importing


class Command(BaseCommand):
    help = "Write a line as YAML, to edit it or to keep it."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("code", metavar="CODE")
        parser.add_argument("--output", type=Path, metavar="FILE", help="default: standard output")

    def handle(self, *args: Any, code: str, output: Path | None, **options: Any) -> None:
        try:
            line = importing.current(code)
            codes = ", ".join(models.Line.objects.values_list("code", flat=True))
        except DatabaseError as error:
            raise CommandError(
                f"The database cannot be read ({error}). Check LUPIAO_DATA."
            ) from None
        if line is None:
            raise CommandError(f"There is no line {code}. The lines are: {codes or 'none'}.")
        if output is None:
            self.stdout.write(export.to_yaml(line))
            return
        try:
            output.write_text(export.to_yaml(line), "utf-8")
        except OSError as error:
            raise CommandError(f"Cannot write {output}: {error.strerror}.") from None
