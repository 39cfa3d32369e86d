"""The finished incident that the demo holds for review."""

from datetime import datetime, timedelta
from uuid import uuid4

from django.db import transaction
from django.utils import timezone

from block import models
from block.identity import demo_staff
from block.identity.access import Caller
from block.log import write
from block.rules import commands
from block.rules.line import Line
from block.training.rehearsal.player import play
from block.training.rehearsal.scenario import SHIPPED, read_scenario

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
    line_id = demo_staff.staff_line(line, lambda: start - SHIFT_BEFORE)
    for outcome in play(scenario, line_id, start):
        if outcome.failures:
            raise ValueError(f"{INCIDENT.name}, step {outcome.step.number}: {outcome.failures}")
    # Those who worked it begin a fresh shift, so that today's train log holds only today.
    for station in models.Working.objects.get(line_id=line_id).stations:
        officer = models.Person.objects.get(number=demo_staff.staff_number(line.code, station))
        write.submit(line_id, Caller(officer).actor, commands.parse({"do": "sign_on"}), uuid4())
