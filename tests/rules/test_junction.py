"""A flat junction. The way from B to E may cross the down track from C.

A ── B ─1,2─ C ── D
       └──── E
"""

import pytest

from tests.rules.desk import Desk, branch, changed

CROSSED = "section:B:C:down"


def junction(other="C", flyover=False, last="D"):
    desk = Desk(changed(branch(), B={"flyover": flyover}))
    desk.start(
        {"1": ("B", "up")} | ({"2": (other, "down")} if other else {}), "A", last, also=["E"]
    )
    return desk.lock("B", {"1": "reverse", "2": "reverse" if other == "E" else "normal"})


@pytest.mark.parametrize(
    ("flyover", "other", "refusal"),
    [(False, "C", "line_not_clear"), (False, "E", None), (True, "C", None)],
)
def test_without_a_flyover_the_way_to_a_branch_crosses_the_other_track(flyover, other, refusal):
    desk = junction(other, flyover)
    desk.issue("1", "B", "E")
    assert desk.refusal(other, "request_block", train="2", to="B") == refusal


def test_the_crossing_stays_taken_when_the_points_are_doubted_and_the_train_stalls_on_them():
    desk = junction()
    desk.depart("1", "B", "E")
    desk.ok("B", "report_points_doubtful", points="1", reason="异响")
    assert desk.refusal("C", "request_block", train="2", to="B") == "line_not_clear"
    desk.close("BE").by_two(
        "relocate_train", train="1", place="section:B:E:up", on_points=["1"], retrieved=True
    )
    assert desk.refusal("C", "request_block", train="2", to="B") == "line_not_clear"


def test_people_on_the_crossed_track_are_in_the_way():
    desk = junction()
    desk.ok("B", "report_on_track", place=CROSSED, reason="有人")
    assert desk.refusal("B", "request_block", train="1", to="E") == "line_not_clear"


def test_an_admission_from_beyond_the_edge_and_a_block_across_its_way_exclude_each_other():
    admit = {"train": "2", "track": "down"}
    desk = junction(None, last="B")
    desk.approve("1", "B", "E")
    assert desk.refusal("B", "admit_train", **admit) == "line_not_clear"
    desk = junction(None, last="B")
    desk.ok("B", "admit_train", **admit)
    desk.ok("B", "request_block", train="1", to="E")
    assert desk.refusal("E", "approve_block", train="1") == "line_not_clear"
