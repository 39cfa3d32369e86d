"""`manage.py import_procedure`: an operator's own checklist, from YAML or a table."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

import yaml
from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError

from block import models
from block.lines.yaml_file import UnreadableFile
from block.procedures import library
from block.procedures.reading import file


class Command(BaseCommand):
    help = "Import a procedure for a line. Without --line, print it as YAML and save nothing."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("path", type=Path, metavar="FILE", help="YAML, CSV or XLSX")
        parser.add_argument("--line", metavar="CODE")
        parser.add_argument("--code", default="", help="default: from the file, or its title")
        parser.add_argument("--title", default="", help="default: from the file, or its name")
        parser.add_argument("--encoding", help="such as gb18030, where it cannot be told")

    def handle(self, *args: Any, path: Path, line: str | None, **options: Any) -> None:
        given = {name: options[name] for name in ("code", "title", "encoding")}
        try:
            procedure = file.read(path, path.name, **given)
            if line is None:
                mapping = procedure.to_mapping()
                self.stdout.write(yaml.safe_dump(mapping, allow_unicode=True, sort_keys=False))
                return
            row = models.Line.objects.filter(code=line).first()
            if row is None or row.mapping.get("drill_of"):
                raise CommandError(f"There is no line {line}.")
            edition, is_new = library.save(row.pk, procedure, None)
        except UnreadableFile as error:
            raise CommandError(f"{path}: {error}") from None
        except DatabaseError as error:
            raise CommandError(f"The database cannot be used ({error}).") from None
        outcome = "Imported" if is_new else "Unchanged:"
        steps = len(procedure.steps)
        self.stdout.write(f"{outcome} {procedure.code}, edition {edition}, {steps} steps.")
