from datetime import timedelta

import pytest
from django.utils import translation

from block.models import Presence
from block.review.analysis import analyse
from block.review.analysis.finding_tables import finding_tables
from block.review.cases import stored_case
from tests.railway import START
from tests.review.worked_example import work


@pytest.fixture
def case(railway):
    return work(railway)


def types(case, seqs):
    by_seq = {record["seq"]: record["type"] for record in case.records()}
    return [by_seq[seq] for seq in seqs]


def test_every_finding_of_the_worked_example_is_found_and_linked(case):
    found = [
        (each.kind, (each.at - START).total_seconds(), each.seconds, types(case, each.seqs))
        for each in analyse(case).findings
    ]
    run = ["train_departed", "train_arrived"]
    acknowledged = ["alarm_raised", "alarm_acknowledged"]
    assert sorted(found, key=lambda each: (each[1], each[0])) == [
        ("near_miss", 0, None, ["command_refused"]),
        ("slip", 60, None, ["command_refused"]),
        ("voided_ticket", 100, None, ["ticket_voided"]),
        ("overspeed", 160, None, run),
        ("within_margin", 260, None, run),
        ("alarm", 420, 45, acknowledged),
        ("alarm", 420, 45, acknowledged),
        ("lost_ticket", 420, None, ["ticket_fault_reported"]),
        ("late_report", 620, 20, ["train_arrived"]),
        ("correction", 820, None, ["log_entry_corrected"]),
        ("alarm", 840, None, ["alarm_raised"]),
        ("withdrawn_report", 840, None, ["report_withdrawn", "train_arrived"]),
    ]


def test_a_gap_needs_a_post_that_was_recorded_and_more_than_a_missed_beat(railway, case):
    for post, since, until in [
        ("supervisor", -50, 100),
        ("supervisor", 160, 900),
        ("A", 0, 300),
        ("A", 305, 700),
        ("A", 400, 500),
    ]:
        times = {"since": START + timedelta(seconds=since), "until": START + timedelta(0, until)}
        Presence.objects.create(line_id=railway.line_id, post=post, **times)
    analysis = analyse(case)
    gaps = [(each.kind, each.post, each.seconds) for each in analysis.findings if each.post]
    assert gaps == [("supervision_gap", "supervisor", 60), ("connection_gap", "A", 140)]
    assert analysis.unrecorded == ["dispatcher", "B", "C", "D"]


def test_a_train_is_followed_through_its_numbers_and_a_ticket_through_its_block(case):
    analysis = analyse(case)
    assert [train.numbers for train in analysis.trains] == [["01016", "001"], ["1E5"]]
    assert types(case, analysis.trains[1].seqs[:2]) == ["train_located", "command_refused"]
    voided, second = analysis.tickets[:2]
    assert voided.seqs == second.seqs
    assert " ".join(types(case, second.seqs)) == (
        "block_requested block_approved record_number_read_back ticket_issued ticket_voided "
        "ticket_issued ticket_handed train_departed train_arrived"
    )


def test_a_train_that_is_located_again_from_the_roll_is_the_same_train(railway):
    railway.start({"801": ("A", "up")})
    assert len(analyse(stored_case(railway.line_id, 1)).trains) == 1
    railway.ok("dispatcher", "return_to_preparing", trains_expected=2, reason="断网")
    railway.ok("dispatcher", "locate_train", train="803", station="A", track="up")
    railway.ok("dispatcher", "locate_train", train="801", station="C", track="up")
    trains = analyse(stored_case(railway.line_id, 1)).trains
    assert [(train.numbers, train.ids) for train in trains] == [(["801"], [1]), (["803"], [2])]


def test_a_table_that_is_cut_short_says_so_and_keeps_the_gravest(case):
    with translation.override("en"):
        alarms = finding_tables(case, most=1)[0]
    assert [row.cells[-1] for row in alarms.rows] == ["Never acknowledged"]
    assert alarms.note.startswith("1 of 3 are shown")
