"""A short run of the simulation, and bugs planted to show that its checks can fail."""

import sqlite3
from collections import Counter
from contextlib import closing

import pytest
from django.db import connection

from block import models
from block.rules import numbers
from block.rules.decide import effects, guards, locating
from block.supervision import lost_log
from block.training.rehearsal.scratch import scratch_database
from tests.railway import Railway
from tests.safety.simulation.run import Run
from tests.safety.simulation.troubles import RATES
from tests.safety.simulation.violation import Violation

FEATURES = {
    *("restore_signalling", "report_departure", "order_move", "cancel_block", "given up"),
    *("wrong", "repeated", "late and accepted", "midnights", "steps back over midnight"),
    *("operate_points", "close_route_sheet", "remove_clamp", "report_points_doubtful"),
    *("shunt_train", "report_coupled", "rescue trains ordered out alone", "report_uncoupled"),
    *("false departures", "false arrivals", "tickets under a restriction"),
    *("outages without paper", "returns from paper", "restores with a train on its way"),
}


@pytest.fixture(scope="module")
def blank(django_db_blocker):
    """This file's tests use a database in memory. This is a copy of it with no line."""
    with (
        django_db_blocker.unblock(),
        scratch_database(),
        closing(sqlite3.connect(":memory:")) as copy,
    ):
        connection.connection.backup(copy)
        yield copy


@pytest.fixture
def run(blank):
    """`run(seed, outage=0.02)` begins a run that has only the troubles named."""
    blank.backup(connection.connection)
    return lambda seed, **rates: Run(seed, rates)


def search(run, first_seed, **rates):
    """A change to the rules changes what a seed does, so a planted bug is given several."""
    for seed in range(first_seed, first_seed + 12):
        run(seed, **rates).play(600)


def test_whole_workings_stay_safe_through_every_trouble_and_wrong_repeated_and_late_commands(run):
    counts, often = Counter(), {name: 2 * rate for name, rate in RATES.items()}
    for seed in range(1, 13):
        counts += run(seed, **often).play(1000)
        if set(counts) >= FEATURES:
            break

    assert FEATURES - set(counts) == set()


def test_a_rule_that_overlooks_a_standing_train_is_found_with_its_seed(run, monkeypatch):
    monkeypatch.setattr(guards, "require_unoccupied", lambda *_: None)
    monkeypatch.setattr("block.supervision.enforcement.supervise", lambda *_: [])

    with pytest.raises(
        Violation, match=r"Seed 2, command \d+: .*Trains \d+ and \d+ share"
    ) as found:
        run(2).play(1000)

    assert '{"do": ' in str(found.value)
    assert "python -m tests.safety.simulation --seed 2 --commands" in str(found.value)


def test_a_record_number_that_is_given_twice_is_found(run, monkeypatch):
    def forgetful(line, picture, station, track, now):
        return numbers.Series(station, numbers.operating_day(line, now), 0)

    monkeypatch.setattr(numbers, "current", forgetful)

    with pytest.raises(Violation, match=r"gave record number \d+ twice"):
        run(3).play(1000)


def test_a_server_that_forgets_its_answers_is_found(run):
    forgetful = run(1)
    forgetful.play(30)
    models.Receipt.objects.all().delete()

    with pytest.raises(Violation, match="The same id"):
        forgetful.play(1000)


def test_a_restore_that_lets_ticket_ids_repeat_is_found(run, monkeypatch):
    monkeypatch.setattr(lost_log, "tickets_after", lambda counted, *_: counted)

    with pytest.raises(Violation, match=r"Ticket id \S+ was given twice"):
        search(run, 1, backup=0.01, restore=0.03)


def test_a_restore_that_lets_record_numbers_repeat_is_found(run, monkeypatch):
    # The stations state their last numbers, and the series do not go on from them.
    monkeypatch.setattr("block.rules.apply.workings.advance", lambda *_: None)

    with pytest.raises(Violation, match=r"gave record number \d+ twice"):
        search(run, 1, backup=0.01, restore=0.03)


def test_a_return_to_preparing_that_forgets_the_roll_is_found(run, monkeypatch):
    monkeypatch.setattr(locating, "require_roll_settled", lambda *_: None)

    with pytest.raises(Violation, match=r"start_block (has forgotten|with) train"):
        search(run, 6, outage=0.05)


def test_an_authority_on_a_picture_in_doubt_is_found(run, monkeypatch):
    monkeypatch.setattr(guards, "require_certain", lambda *_: None)

    with pytest.raises(Violation, match="on a doubted picture"):
        search(run, 1, outage=0.03)


def test_a_driver_who_is_not_warned_of_doubtful_points_is_found(run, monkeypatch):
    monkeypatch.setattr(effects, "protect", lambda *_, **__: [])

    with pytest.raises(Violation, match="runs into danger with no warning"):
        search(run, 1, points_in_doubt=0.05)


def test_a_rescue_train_that_is_ordered_past_the_failed_one_is_found(run, monkeypatch):
    monkeypatch.setattr(locating, "trains_ahead", lambda *_: [])

    with pytest.raises(Violation, match=r"Train \d+ passes train"):
        search(run, 4, train_fails=0.2)


def test_a_late_locate_does_not_free_the_platform_that_a_train_was_ordered_to(blank):
    railway = Railway()
    behind = {"train": "101", "track": "up", "between": ["A", "B"]}
    ahead = {"train": "102", "track": "up", "between": ["B", "C"]}
    railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=2)
    railway.ok("dispatcher", "locate_train", **behind)
    railway.ok("dispatcher", "locate_train", **ahead)
    railway.ok("B", "report_platforms", up=None, down=None)
    railway.ok("dispatcher", "order_move", train="102", to="B")

    railway.send("dispatcher", "locate_train", **ahead)

    assert railway.send("dispatcher", "order_move", train="101", to="B").refusal == "line_not_clear"
