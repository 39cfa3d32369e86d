"""`manage.py rehearse`: play scenarios on a scratch database."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from django.utils import translation

from block.lines.yaml_file import UnreadableFile
from block.training.rehearsal import account
from block.training.rehearsal.player import play
from block.training.rehearsal.scenario import SHIPPED, Scenario, read_scenario
from block.training.rehearsal.scratch import scratch_database, scratch_line

FAILED, UNREADABLE = 1, 2


class Command(BaseCommand):
    help = (
        "Play scenarios through the real write path, on a scratch database. Exits 1 if an "
        f"expectation fails, and 2 if a file cannot be read. Lupiao's own are in {SHIPPED}."
    ).replace("%", "%%")
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", metavar="FILE")
        parser.add_argument("--json", action="store_true", help="one line of JSON for each step")

    def handle(self, *args: Any, files: list[str], json: bool, **options: Any) -> None:
        status = 0
        with translation.override("en"), scratch_database():
            for file in files:
                try:
                    scenario = read_scenario(Path(file))
                except UnreadableFile as error:
                    for problem in str(error).splitlines():
                        self.stderr.write(f"Cannot play {file}: {problem}")
                    status = UNREADABLE
                    continue
                met = (
                    self._for_program(file, scenario) if json else self._for_person(file, scenario)
                )
                status = max(status, 0 if met else FAILED)
        if status:
            raise SystemExit(status)

    def _for_program(self, file: str, scenario: Scenario) -> bool:
        met = True
        with scratch_line(scenario) as line_id:
            for outcome in play(scenario, line_id):
                self.stdout.write(account.as_json(file, outcome))
                for failure in outcome.failures:
                    self.stderr.write(f"{file}: step {outcome.step.number}: {failure}")
                    met = False
        return met

    def _for_person(self, file: str, scenario: Scenario) -> bool:
        for heading in (file, scenario.title, scenario.about):
            if heading:
                self.stdout.write(heading)
        failed = []
        with scratch_line(scenario) as line_id:
            for outcome in play(scenario, line_id):
                self.stdout.write("\n".join(account.as_text(scenario.line, outcome)))
                if outcome.failures:
                    failed.append(str(outcome.step.number))
        verdict = f"FAILED at step {', '.join(failed)}" if failed else "passed"
        self.stdout.write(f"{file}: {verdict} ({len(scenario.steps)} played)\n\n")
        return not failed
