"""The incident that the demo's side-by-side view starts with, worked through the write path."""

from typing import Any
from uuid import uuid4

from django.db import transaction

from block.identity import demo_staff
from block.identity.access import Caller
from block.log import live, write
from block.log.live import Live
from block.models import Person
from block.rules import commands

UP_TRAIN, DOWN_TRAIN, ORDER = "3105", "2218", "211"


def pair(state: Live) -> tuple[str, str]:
    """Two neighbours in the live working if there is one: plain ones, near the line's middle."""
    line = state.line
    zone = next((working.stations for working in state.picture.workings.values()), line.stations)
    inside = [each for each in line.sections if each.lower in zone and each.upper in zone]

    def awkwardness(index: int) -> tuple[bool, int]:
        section = inside[index]
        ends = [line.stations[code] for code in (section.lower, section.upper)]
        special = any(each.points or each.single_platform for each in ends)
        # A closure outlives its working. A live one keeps its pair, whatever is closed meanwhile.
        closed = not state.picture.workings and any(
            place in state.picture.closed for place in line.places_in([each.code for each in ends])
        )
        awkward = special or closed or section.single_track or section.lead
        return awkward, abs(index - len(inside) // 2)

    chosen = inside[min(range(len(inside)), key=awkwardness)]
    return chosen.lower, chosen.upper


@transaction.atomic
def prepare(line_id: int) -> None:
    """Put two stations in telephone block, with a train at each, unless a working is live."""
    state = live.load(line_id, lock=True)
    if state.picture.workings:
        return

    def give(post: str, do: str, **fields: Any) -> None:
        actor = Caller(
            Person.objects.get(number=demo_staff.staff_number(state.line.code, post))
        ).actor
        write.submit(line_id, actor, commands.parse({"do": do, **fields}), uuid4())

    first, second = pair(state)
    for post in (first, second):
        duty = state.picture.duty.get(post)
        if duty is None or duty.number != demo_staff.staff_number(state.line.code, post):
            give(post, "sign_on")
    zone = {"from": first, "to": second}
    give("dispatcher", "declare_failure", trains_expected=2, reason="联锁故障", **zone)
    give("dispatcher", "locate_train", train=UP_TRAIN, station=first, track="up")
    give("dispatcher", "locate_train", train=DOWN_TRAIN, station=second, track="down")
    give(first, "report_platforms", up=UP_TRAIN, down=None)
    give(second, "report_platforms", up=None, down=DOWN_TRAIN)
    for working in live.load(line_id).picture.workings.values():
        for post in working.paper_numbers_due:
            give(post, "state_paper_number", record_numbers=[])
    give("dispatcher", "start_block", order_number=ORDER)
    for post, train in ((first, UP_TRAIN), (second, DOWN_TRAIN)):
        give(post, "acknowledge_order", order_number=ORDER)
        give("dispatcher", "record_driver_read_back", train=train, order_number=ORDER)
    give("dispatcher", "confirm_sections_clear", sections=[(first, second), (second, first)])
