"""Each kind of finding, as a reviewer reads it."""

from datetime import timedelta

import pytest
from django.utils import translation

from block.log import chain
from block.models import Presence
from block.review.analysis import analyse
from block.review.analysis.finding_tables import finding_tables
from block.review.analysis.findings import Findings
from block.review.case import Spell
from block.review.cases import stored_case
from block.rules.refusals import Code
from tests.railway import START, Railway, line_mapping
from tests.review.worked_example import alarm
from tests.tickets.incident import supervise

NEAR_MISSES = """
    first_train_unconfirmed line_not_clear picture_in_doubt points_in_use points_locked
    points_not_proved position_unknown read_back_mismatch recalled reverse_unauthorised
    route_not_ready stations_disagree stations_unconfirmed stopped ticket_outstanding train_held
    train_in_section train_not_here trains_unaccounted wrong_ticket
"""


@pytest.fixture(autouse=True)
def in_english():
    with translation.override("en"):
        yield


@pytest.fixture
def started(railway):
    return railway.start({"801": ("A", "up")})


def table(railway, topic, **options):
    tables = finding_tables(stored_case(railway.line_id, 1), **options)
    return next(each for each in tables if each.name == topic)


def kinds(railway):
    found = analyse(stored_case(railway.line_id, 1)).findings
    return [each.kind for each in found if each.kind not in ("alarm", "reminder")]


def last_cells(railway, topic):
    return [(row.cells[-1], row.grave) for row in table(railway, topic).rows]


def present(railway, post, since_s, until_s):
    since, until = (START + timedelta(seconds=each) for each in (since_s, until_s))
    Presence.objects.create(line_id=railway.line_id, post=post, since=since, until=until)


def test_these_refusals_are_near_misses_and_every_other_is_a_slip(started):
    started.send("A", "issue_ticket", train="801")
    *_, record = stored_case(started.line_id, 1).records()
    findings = Findings()
    for code in Code:
        refused = record | {"data": record["data"] | {"refusal": code.value}}
        findings.take(chain.read(refused), refused)
    by_code = dict(zip(Code, (each.kind for each in findings.found), strict=True))
    assert sorted(code for code in Code if by_code[code] == "near_miss") == NEAR_MISSES.split()
    assert set(by_code.values()) == {"near_miss", "slip"}


def test_a_request_in_a_stopped_zone_is_a_near_miss(started):
    started.ok("dispatcher", "stop_all")
    started.wait(24 * 3600)
    assert started.send("A", "request_block", train="801", to="B").refusal == "stopped"
    near_misses = table(started, "near_misses")
    ((time, what, who),) = (row.cells for row in near_misses.rows)
    assert (time, who) == ("03-03 14:00:00", "甲站值班员 (甲站)")
    assert "stopped" in what
    assert [name for name, _ in near_misses.columns] == ["Time", "What happened", "By whom"]
    assert near_misses.note.endswith("only a person could have stopped them.")
    assert table(started, "slips").rows == []


def test_a_ticket_that_is_voided_lost_or_withdrawn_says_which(started):
    started.ticket("801", "A", "B")
    started.ok("A", "void_ticket", train="801", reason="写错")
    started.ok("A", "issue_ticket", train="801")
    started.ok("A", "hand_ticket", train="801")
    started.ok("A", "void_lost_ticket", train="801", reason="丢失")
    started.ok("dispatcher", "countersign")
    started.ok("A", "issue_ticket", train="801")
    started.ok("dispatcher", "return_to_preparing", trains_expected=1, reason="断网")
    said = ["Voided ticket", "Lost ticket", "Voided ticket"]
    assert last_cells(started, "tickets") == [(each, False) for each in said]


@pytest.mark.parametrize(
    ("on_the_way", "at_arrival", "said"),
    [
        ("wrong", "wrong", ["Wrong ticket"]),
        (None, "wrong", ["Wrong ticket"]),
        (None, "lost", ["Lost ticket"]),
    ],
)
def test_a_fault_in_a_ticket_is_found_once(started, on_the_way, at_arrival, said):
    started.depart("801", "A", "B")
    if on_the_way:
        started.ok("B", "report_ticket_fault", train="801", fault=on_the_way)
    started.wait(180)
    started.ok("B", "report_arrival", train="801", ticket_fault=at_arrival)
    assert [cell for cell, _ in last_cells(started, "tickets")] == said


def test_corrections_and_late_entries_are_found_and_timely_ones_are_not(started):
    started.ticket("801", "A", "B")
    started.ok("A", "hand_ticket", train="801")
    started.ok("A", "report_departure", train="801", observed_at=started.now)
    started.wait(200)
    started.ok("B", "report_arrival", train="801", observed_at=START + timedelta(seconds=180))
    for late in (False, True):
        started.ok("B", "add_log_entry", train="901", track="up", late=late)
    started.ok("dispatcher", "return_to_preparing", trains_expected=0, reason="断网")
    started.ok("dispatcher", "remove_train", train="801", reason="回库")
    started.ok("dispatcher/2", "countersign")
    assert kinds(started) == ["late_report", "late_entry", "paper", "correction"]
    assert last_cells(started, "corrections")[0] == ("Reported 20 s late", False)


def test_work_on_paper_and_the_return_from_it_end_a_doubt(started):
    supervise(started, "doubt_picture", cause="tablet", stations=["A"], since=started.now)
    supervise(started, "doubt_picture", cause="tablet", stations=["B"], since=started.now)
    assert last_cells(started, "doubts") == [("Never answered", True)] * 2
    started.wait(10)
    started.ok("A", "report_paper_working")
    started.wait(10)
    started.ok("dispatcher", "return_to_preparing", trains_expected=1, reason="断网")
    started.ok("dispatcher", "correct_count", trains_expected=2, reason="漏数")
    started.ok("A", "state_paper_number", record_numbers=[], tickets_for=["803"])
    supervise(started, "report_screen_ahead", post="A", seen_seq=999, tickets_after=5)
    assert kinds(started)[:7] == [
        *("doubt", "doubt", "paper", "paper", "correction", "records_lost", "records_lost")
    ]
    assert last_cells(started, "doubts")[:5] == [
        *(("Lasted 10 s", False), ("Lasted 20 s", False), ("", False), ("", False)),
        ("Records missing", True),
    ]


TOO_FAST = "Train 801 ran from 甲站 to 乙站 in {}: an average of {} km/h on a 25 km/h ticket."
TOO_SOON = (
    "Train 801 was reported in at 乙站 3 s after leaving 甲站. "
    "No train could have come so soon, so a report or its time is wrong."
)


@pytest.mark.parametrize(
    ("seconds", "topic", "cells", "grave"),
    [
        (
            100,
            "speeds",
            ["14:00:00", TOO_FAST.format("1 min 40 s", 31.7), "Overspeed proved"],
            True,
        ),
        (
            125,
            "speeds",
            ["14:00:00", TOO_FAST.format("2 min 05 s", 25.3), "Within the margin for late reports"],
            False,
        ),
        (3, "doubts", ["14:00:03", TOO_SOON, "Doubtful report"], True),
    ],
)
def test_a_fast_run_is_told_with_its_figures(started, seconds, topic, cells, grave):
    started.run("801", "A", "B", seconds=seconds)
    assert [(row.cells, row.grave) for row in table(started, topic).rows] == [(cells, grave)]


def test_a_gap_names_its_post_and_links_the_events_around_it(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    declared = stored_case(railway.line_id, 1).summary.last_seq
    for _ in range(2):
        railway.wait(50)
        railway.ok("A", "add_log_entry", train="901", track="up")
    for spell in [
        ("dispatcher", 20, 100),
        ("supervisor", 0, 60),
        ("A", 0, 100),
        ("A", 200, 300),
        ("B", -90, -60),
        ("D", 0, 10),
    ]:
        present(railway, *spell)
    gaps = table(railway, "gaps")
    unsupervised = "Supervision was not running, so its alarms could not be raised on time."
    assert [(row.cells, row.seqs, row.grave) for row in gaps.rows] == [
        (["14:00:00", "Dispatcher had no screen connected.", "Lasted 20 s"], (declared,), False),
        (["14:01:00", unsupervised, "Lasted 40 s"], (declared + 1, declared + 2), True),
    ]
    assert gaps.note == "Not recorded, so nothing can be said of: 乙站."
    assert table(railway, "alarms").note == ""


def test_nothing_is_noted_of_gaps_when_every_post_was_recorded(railway):
    railway.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=0)
    for post in ("supervisor", "dispatcher", "A", "B"):
        present(railway, post, 0, 100)
    assert table(railway, "gaps").note == ""


def test_a_working_with_no_connection_on_record_says_so(started):
    assert "said of: Supervision, Dispatcher, 甲站" in table(started, "gaps").note


@pytest.mark.parametrize(("distance_m", "found"), [(100, []), (200, ["overspeed"])])
def test_a_short_section_that_is_run_in_no_time_has_no_average(db, distance_m, found):
    mapping = line_mapping("AB")
    mapping["stations"][1]["distance_m"] = distance_m
    railway = Railway(mapping).start({"801": ("A", "up")})
    railway.run("801", "A", "B", seconds=0)
    assert kinds(railway) == found
    assert all("of — km/h" in row.cells[1] for row in table(railway, "speeds").rows)


def test_paper_needs_no_doubt_before_it(started):
    started.ok("A", "report_paper_working")
    assert kinds(started) == ["paper"]


def test_an_answer_is_linked_to_what_it_answers_if_the_log_has_that(started):
    started.depart("801", "A", "B")
    started.ok("A", "withdraw_report", train="801", report="departure", reason="看错")
    alarm(started, "overdue", "801", ["section:A:B:up"])
    started.wait(45)
    started.ok("dispatcher", "acknowledge_alarm", train="801")
    supervise(started, "doubt_picture", cause="tablet", stations=["A"], since=started.now)
    started.ok("A", "confirm_unchanged")
    assert last_cells(started, "alarms")[0] == ("Acknowledged after 45 s", False)
    records = {each["seq"]: each for each in stored_case(started.line_id, 1).records()}
    (withdrawn,) = table(started, "corrections").rows
    assert [records[seq]["type"] for seq in withdrawn.seqs] == [
        "report_withdrawn",
        "train_departed",
    ]

    findings = Findings()
    for record in records.values():
        if record["type"] not in ("alarm_raised", "train_departed"):
            findings.take(chain.read(record), record)
    found = [(each.kind, len(each.seqs)) for each in findings.found]
    assert found == [("withdrawn_report", 1), ("doubt", 2)]


def test_a_bundles_spells_outside_the_working_count_for_nothing(started, monkeypatch):
    case, hour = stored_case(started.line_id, 1), timedelta(hours=1)
    spells = [Spell("A", START - 2 * hour, START - hour), Spell("B", START + hour, START + hour)]
    monkeypatch.setattr(case, "spells", lambda: spells)
    assert {"A", "B"} < set(analyse(case).unrecorded)
