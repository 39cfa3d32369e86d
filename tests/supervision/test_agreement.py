"""The count and the rules are written apart. Were they to differ, a sound place would close."""

import json

import pytest

from block.log import chain
from block.supervision.counting.count import Count
from block.supervision.counting.records import count_record
from block.supervision.counting.section_check import section_checks
from tests.rules.desk import Desk
from tests.rules.test_random_walk import LINES
from tests.rules.walk import Walk


@pytest.mark.parametrize("name", LINES)
def test_after_any_commands_the_count_agrees_with_the_picture(name):
    desk, count, seq, types = Desk(LINES[name]), Count(), 0, set()
    for do, answer in Walk(desk, seed=2).steps(1500):
        for event in desk.events[seq:]:
            seq += 1
            recorded = chain.Recorded(seq, desk.now, {}, event)
            record = json.loads(chain.body_of(recorded, desk.line.code, None, chain.GENESIS))
            count_record(count, record)
            types.add(record["type"])
        if answer.ok:
            found = section_checks(count, desk.picture.to_json(), seq)
            assert not any(each.picture_differs for each in found), do
            assert (set(count.closed), set(count.trains)) == (
                set(desk.picture.closed),
                set(desk.picture.trains),
            )
    assert "block_approved" in types
