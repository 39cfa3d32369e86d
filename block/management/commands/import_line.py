"""`manage.py import_line`: put a line into service from a line file, a table or a GTFS feed."""

import getpass
import json
from argparse import ArgumentParser, BooleanOptionalAction
from collections.abc import Iterable
from dataclasses import fields
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, OutputWrapper
from django.db import DatabaseError, transaction
from django.utils import translation

from block.identity import audit
from block.lines import changes, importing
from block.lines.reading import MEANINGS, UNITS, Options, Reading
from block.lines.yaml_file import UnreadableFile
from block.log import write
from block.rules.line import Line
from block.rules.refusals import Refused
from block.rules.text import N_
from block.rules.values import Actor
from block.words.refusals import refusal_message


class Command(BaseCommand):
    help = "Import a line from YAML, delimited text, XLSX or GTFS. See docs/lines.md."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("file", type=Path, metavar="FILE")
        add("--line", metavar="NAME", help="which line, in a file that holds several")
        add("--check", action="store_true", help="read the file and write nothing")
        add("--json", action="store_true", help="print only the line's mapping")
        add("--code", help="the line's code; an existing line with this code is updated")
        add("--name", help="the line's name")
        add("--unit", choices=UNITS, help="the unit of the distances")
        add("--distances", choices=MEANINGS, help="what a station's distance is measured from")
        add("--column", help="the column of distances: its heading, letter or number")
        add("--names", metavar="COLUMN", help="the column of station names")
        add("--sheet", help="the workbook's sheet")
        add("--encoding", help="such as gb18030 or big5")
        add("--loop", action=BooleanOptionalAction, help="whether the last section closes a loop")
        add("--reverse", action="store_true", help="the file runs in the down direction")

    def handle(self, *args: Any, file: Path, check: bool, **given: Any) -> None:
        options = Options(**{field.name: given[field.name] for field in fields(Options)})
        with translation.override("en"):
            try:
                reading = importing.read(Path(file), options)
                _say(self.stderr, (f"Warning: {warning}" for warning in reading.warnings))
                line, outcome = (
                    (reading.line, ["Nothing was written."]) if check else _define(reading)
                )
            except UnreadableFile as error:
                raise CommandError(_printable(f"Cannot import {file}: {error}")) from None
        if given["json"]:
            self.stdout.write(json.dumps(line.to_mapping(), ensure_ascii=False, indent=2))
        else:
            _say(self.stdout, [*reading.explanation, "", *_listing(line), "", *outcome])


def _define(reading: Reading) -> tuple[Line, list[str]]:
    try:
        settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        with transaction.atomic():
            existing = importing.current(reading.line.code)
            line = importing.merged(existing, reading)
            row = write.define_line(line, Actor("admin", "import_line", _account()))
            if changed := changes.between(existing, line):
                audit.record(None, N_("Line imported"), line.code, changed, row.pk)
    except Refused as refused:
        message = refusal_message(reading.line, refused.template, refused.details)
        raise CommandError(message) from None
    except OSError as error:
        raise CommandError(f"Cannot use {settings.DATA_DIR}: {error.strerror}.") from None
    except DatabaseError as error:
        raise CommandError(f"The database cannot be used: {error}") from None
    return line, [*changed, "Imported."] if changed else ["Nothing changes."]


def _account() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "import_line"


def _listing(line: Line) -> list[str]:
    return [f"{line.spec.name} ({line.code})"] + [
        f"{line.numbers[code]:>4} {f'{station.distance_m} m' if station.distance_m else '':>9}  "
        f"{station.name} ({code})"
        for code, station in line.stations.items()
    ]


def _printable(text: str) -> str:
    """Names come from the file, and must not be able to redraw the terminal."""
    return "".join(each if each.isprintable() else " " for each in text)


def _say(stream: OutputWrapper, sentences: Iterable[str]) -> None:
    for sentence in sentences:
        stream.write(_printable(sentence))
