"""The finished incident that the demo holds for review."""

from datetime import datetime, timedelta
from uuid import uuid4

from django.db import transaction
from django.utils import timezone

from block import demo, models, write
from block.access import Caller
from block.rehearsal.player import play
from block.rehearsal.scenario import SHIPPED, read_scenario
from block.rules import commands
from block.rules.line import Line

INCIDENT = SHIPPED / "demo-incident.yaml"
SHIFT_BEFORE = timedelta(hours=6)


@transaction.atomic
def play_once(line: Line) -> None:
    """Only into an empty log, and dated yesterday, so that the log's times run forward."""
    if models.Line.objects.filter(code=line.code).exists():
        return
    scenario = read_scenario(INCIDENT)
    yesterday = timezone.now().astimezone(line.zone_info).date() - timedelta(days=1)
    start = datetime.combine(yesterday, scenario.start.timetz())
    line_id = demo.staff_line(line, lambda: start - SHIFT_BEFORE)
    for outcome in play(scenario, line_id, start):
        if outcome.failures:
            raise ValueError(f"{INCIDENT.name}, step {outcome.step.number}: {outcome.failures}")
    # Those who worked it begin a fresh shift, so that today's train log holds only today.
    for station in models.Working.objects.get(line_id=line_id).stations:
        officer = models.Person.objects.get(number=demo.staff_number(line.code, station))
        write.submit(line_id, Caller(officer).actor, commands.parse({"do": "sign_on"}), uuid4())
