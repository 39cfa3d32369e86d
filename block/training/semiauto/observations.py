"""What really happened at a pair of instruments, read from the log and put into words."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext as _

from block import models
from block.log import chain
from block.rules.instrument import circuit
from block.rules.instrument.events import InstrumentWorked, SealBroken
from block.rules.instrument.state import End, Response
from block.training.semiauto.exercises import STATIONS, Task
from block.words import terms
from block.words.instrument import COLOURS


@dataclass(frozen=True)
class Observation:
    """`number` is the exercise's step, if this was the one that was due."""

    at: datetime
    name: str
    event: InstrumentWorked
    seal: SealBroken | None
    number: int | None
    as_expected: bool


def _is_as_expected(task: Task, response: Response) -> bool:
    shown = {
        code: "/".join(circuit.lamps(end))
        for code, end in zip(STATIONS, response.ends, strict=True)
    }
    return task.pulses in (None, response.polarities) and task.lamps in (None, shown)


def observe(line_id: int, tasks: Sequence[Task]) -> list[Observation]:
    rows = models.Event.objects.filter(
        line_id=line_id, type__in=("instrument_worked", "seal_broken")
    )
    found, done, seal = [], 0, None
    for body in rows.order_by("seq").values_list("body", flat=True):
        recorded = chain.read(json.loads(body))
        event = recorded.event
        if isinstance(event, SealBroken):
            seal = event
        elif isinstance(event, InstrumentWorked):
            task = tasks[done] if done < len(tasks) else None
            number, right = None, False
            if task and (task.station, task.act) == (event.station, event.kind):
                number = done = done + 1
                right = _is_as_expected(task, event.response)
            found.append(Observation(recorded.at, recorded.by["name"], event, seal, number, right))
            seal = None
    return found


def steps_done(observations: Sequence[Observation]) -> int:
    return sum(each.number is not None for each in observations)


def lamps_text(end: End) -> str:
    sending, receiving = (terms.word(COLOURS, colour) for colour in circuit.lamps(end))
    return f"FBD {sending} · JBD {receiving}"


def bell_text(response: Response, side: int) -> str:
    if circuit.is_ringing(response.ends[side]):
        return _("Keeps ringing")
    return _("Rang") if response.rang(side) else _("Silent")


def relay_order(response: Response, side: int) -> list[tuple[int, str]]:
    """One side's movements, numbered in the order of both sides'."""
    return [
        (number, each.relay + ("↑" if each.up else "↓"))
        for number, each in enumerate(response.movements, start=1)
        if each.side == side
    ]
