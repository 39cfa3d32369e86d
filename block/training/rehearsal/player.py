"""Playing a scenario into the current database, through the one write path."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import get_args
from uuid import uuid4

from block import models
from block.identity import demo_staff
from block.identity.access import Caller
from block.log import chain, write
from block.rules.events import AlarmRaised
from block.rules.values import SUPERVISOR
from block.supervision import enforcement
from block.training.rehearsal.expectations import unmet
from block.training.rehearsal.scenario import Scenario, Step, Supervised

SUPERVISED = get_args(Supervised)


@dataclass(frozen=True)
class Outcome:
    """`records` is all that the step added to the log, supervision's findings included."""

    step: Step
    at: datetime
    answer: write.Answer
    records: tuple[chain.Recorded, ...]

    @property
    def raised(self) -> list[AlarmRaised]:
        return [each.event for each in self.records if isinstance(each.event, AlarmRaised)]

    @property
    def alarms(self) -> list[str]:
        return [alarm.kind for alarm in self.raised if alarm.kind in SUPERVISED]

    @property
    def failures(self) -> list[str]:
        others = [alarm.kind for alarm in self.raised if alarm.kind not in SUPERVISED]
        answer = self.answer
        return list(unmet(self.step.expect, answer.refusal, answer.result, self.alarms, others))


def play(scenario: Scenario, line_id: int, start: datetime | None = None) -> Iterator[Outcome]:
    """Each outcome that is asked for takes one step. The line needs `staff_line`'s staff."""
    now = (start or scenario.start).astimezone(UTC)
    head = models.LivePicture.objects.select_related("line").get(line_id=line_id)
    staff = {each.number: Caller(each).actor for each in head.line.staff.all()}
    staff[demo_staff.staff_number(head.line.code, SUPERVISOR.post)] = SUPERVISOR
    log, seq = models.Event.objects.filter(line_id=line_id).order_by("seq"), head.seq

    def clock() -> datetime:
        return now

    for step in scenario.steps:
        now += timedelta(seconds=step.wait_s)
        answer = write.Answer(seq)
        if step.command:
            actor = staff[demo_staff.staff_number(head.line.code, step.post)]
            answer = write.submit(line_id, actor, step.command, uuid4(), clock)
        enforcement.supervise(line_id, clock)
        bodies = log.filter(seq__gt=seq).values_list("body", flat=True)
        records = tuple(chain.read(json.loads(body)) for body in bodies)
        seq = records[-1].seq if records else seq
        yield Outcome(step, now, answer, records)
