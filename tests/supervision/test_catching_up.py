import json

import pytest

from block.models import Tally
from block.supervision import enforcement
from block.supervision.counting import checks


def test_after_an_outage_only_what_still_matters_is_raised_and_only_once(line):
    line.down = True
    line.ok("A", "request_block", train="101", to="B")
    line.wait(600)
    line.ok("B", "refuse_block", train="101", reason="busy")
    line.run("101", "A", "B", 900)
    line.run("101", "B", "C", 60)
    line.depart("101", "C", "D")
    assert line.after(900) == ["overspeed", "overdue"]
    assert line.check() == []


def test_an_overspeed_during_an_outage_holds_the_train_under_its_new_number(line):
    line.down = True
    line.run("101", "A", "B", 60)
    line.ok("B", "renumber_train", train="101", new_train="202")
    assert line.check() == ["overspeed"]
    assert line.send("B", "request_block", train="202", to="C").refusal == "train_held"


def test_an_overspeed_is_raised_after_its_train_and_its_working_have_gone(line):
    line.down = True
    line.run("101", "A", "B", 60)
    line.run("101", "B", "C")
    line.run("101", "C", "D", 60)
    line.ok("D", "renumber_train", train="101", new_train="202")
    line.ok("D", "release_train", train="202")
    line.ok("dispatcher", "end_block", order_number="102")
    line.ok("dispatcher", "restore_signalling")
    assert (line.check(), line.check()) == (["overspeed", "overspeed"], [])
    assert [(alarm["train"], alarm["working"]) for alarm in line.alarms] == [("202", 1)] * 2
    line.ok("dispatcher", "acknowledge_alarm", train="202")
    assert line.picture.alarms == {}


def test_an_arrival_withdrawn_during_an_outage_proves_no_overspeed(line):
    line.down = True
    line.run("101", "A", "B", 60)
    line.ok("B", "withdraw_report", train="101", report="arrival", reason="wrong train")
    assert line.check() == []


@pytest.mark.parametrize("saved", [None, [], {"version": 0}, {"version": 2, "trains": "garbled"}])
def test_a_missing_old_or_garbled_count_is_made_again_and_repeats_no_alarm(line, saved):
    line.run("101", "A", "B", 60)
    line.ok("dispatcher", "acknowledge_alarm", train="101")
    line.depart("101", "B", "C")
    assert (line.after(400), line.check()) == (["overdue"], [])
    before = Tally.objects.get().count
    if saved is None:
        Tally.objects.all().delete()
    else:
        Tally.objects.update(count=saved)
    assert line.check() == []
    assert Tally.objects.get().count == before


def test_a_finding_that_is_submitted_twice_is_one_alarm(line, monkeypatch):
    line.down = True
    line.run("101", "A", "B", 60)
    found = checks.findings(line.line_id, line.now)
    monkeypatch.setattr(enforcement, "findings", lambda *_: found)
    assert (line.check(), line.check()) == (["overspeed"], [])
    assert len(line.alarms) == 1


def test_a_request_answered_while_it_is_being_checked_gets_no_reminder(line, monkeypatch):
    line.down = True
    line.ok("A", "request_block", train="101", to="B")

    def overtaken(line_id, now):
        monkeypatch.undo()
        found = checks.findings(line_id, now)
        assert [each.kind for each in found] == ["unanswered"]
        line.ok("B", "approve_block", train="101")
        return found

    monkeypatch.setattr(enforcement, "findings", overtaken)
    assert line.after(60) == []


def test_a_check_reads_only_new_records_and_its_count_does_not_grow(line, monkeypatch):
    def pass_through(train):
        for sender, receiver in ("AB", "BC", "CD"):
            line.run(train, sender, receiver)
        line.ok("D", "release_train", train=train)
        return json.dumps(Tally.objects.get().count)

    first = pass_through("101")
    line.ok("A", "admit_train", train="102", track="up")
    line.ok("A", "report_arrival", train="102")
    assert pass_through("102") == first

    read = []
    monkeypatch.setattr(checks, "count_record", lambda _, record: read.append(record["type"]))
    line.ok("dispatcher", "confirm_clear", from_="A", to="B")
    assert len(read) == 1


def test_an_idle_check_only_reads(line, django_assert_max_num_queries):
    with django_assert_max_num_queries(4) as idle:
        line.check()
    assert {query["sql"].split()[0] for query in idle.captured_queries} == {"SELECT"}
