"""The incident that the demo's side-by-side view starts with, worked through the write path."""

from collections.abc import Iterator
from functools import partial
from typing import Any
from uuid import uuid4

from django.db import transaction

from block.api.known_trains import receive
from block.identity import demo_staff, feeders
from block.identity.access import Caller
from block.log import live, write
from block.log.live import Live
from block.models import Feeder, Person, Token
from block.rules import commands
from block.rules.line import Line
from block.training.demo import example_feeder

UP_TRAIN, DOWN_TRAIN, ORDER = "3105", "2218", "211"
FOLLOWING_TRAIN = "3107"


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


def _give(state: Live, post: str, do: str, **fields: Any) -> None:
    actor = Caller(Person.objects.get(number=demo_staff.staff_number(state.line.code, post))).actor
    write.submit(state.line_id, actor, commands.parse({"do": do, **fields}), uuid4())


def _declare(state: Live, first: str, second: str) -> None:
    give = partial(_give, state)
    for post in (first, second):
        duty = state.picture.duty.get(post)
        if duty is None or duty.number != demo_staff.staff_number(state.line.code, post):
            give(post, "sign_on")
    zone = {"from": first, "to": second}
    give("dispatcher", "declare_failure", trains_expected=2, reason="联锁故障", **zone)


def _last_list(line: Line, first: str, second: str) -> Iterator[str]:
    """As a describer would write it: the two trains, and one that is about to follow."""
    yield "train,place,age_s"
    yield f"{UP_TRAIN},{line.platform(first, 'up')},8"
    yield f"{DOWN_TRAIN},{line.platform(second, 'down')},12"
    for behind in line.neighbours(first, "down")[:1]:
        yield f"{FOLLOWING_TRAIN},{line.platform(behind, 'up')},45"


@transaction.atomic
def declare_with_a_list(line_id: int) -> None:
    """Declare a failure just after the example feeder's list, unless a working is live."""
    state = live.load(line_id, lock=True)
    if state.picture.workings:
        return
    first, second = pair(state)
    secret = feeders.issue(None, state.row.line, "ATS")
    feeder = Feeder.objects.get(digest=Token.digest_of(secret))
    receive(feeder, example_feeder.read_list(_last_list(state.line, first, second)))
    _declare(state, first, second)
    # Its trains are on the roll now, and must not turn up at the demo's next failure.
    feeders.revoke(None, feeder)


@transaction.atomic
def prepare(line_id: int) -> None:
    """Put two stations in telephone block, with a train at each, unless a working is live."""
    state = live.load(line_id, lock=True)
    if state.picture.workings:
        return
    give, (first, second) = partial(_give, state), pair(state)
    _declare(state, first, second)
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
