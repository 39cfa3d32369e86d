"""A short run of the simulation, and bugs planted to show that its checks can fail."""

from collections import Counter

import pytest

from block import models
from block.rules import numbers
from block.rules.decide import guards
from tests.safety.simulation_run import Run
from tests.safety.simulation_world import Violation

pytestmark = pytest.mark.django_db


def test_whole_workings_stay_safe_through_wrong_repeated_and_late_commands():
    counts = sum((Run(seed).play(350) for seed in (2, 3)), Counter())

    happened = {"restore_signalling", "report_departure", "order_move", "cancel_block", "given up"}
    happened |= {"wrong", "repeated", "late and accepted", "midnights", "steps back over midnight"}
    assert happened <= set(counts)


def test_a_working_with_a_train_shut_in_between_two_others_comes_to_an_end():
    run = Run(11)
    counts = run.play(1100)

    assert counts["close_place"]
    assert not run.world.closed, "The next working has not begun"


def test_a_rule_that_overlooks_a_standing_train_is_found_with_its_seed(monkeypatch):
    monkeypatch.setattr(guards, "require_unoccupied", lambda *_: None)
    monkeypatch.setattr("block.enforcement.supervise", lambda *_: [])

    with pytest.raises(
        Violation, match=r"Seed 2, command \d+: .*Trains \d+ and \d+ share"
    ) as found:
        Run(2).play(1000)

    assert '{"do": ' in str(found.value)
    assert "python -m tests.safety.simulation --seed 2 --commands" in str(found.value)


def test_a_record_number_that_is_given_twice_is_found(monkeypatch):
    def forgetful(line, picture, station, track, now):
        return numbers.Series(station, numbers.operating_day(line, now), 0)

    monkeypatch.setattr(numbers, "current", forgetful)

    with pytest.raises(Violation, match=r"gave record number \d+ where \d+ was due"):
        Run(3).play(1000)


def test_a_server_that_forgets_its_answers_is_found():
    run = Run(1)
    run.play(30)
    models.Receipt.objects.all().delete()

    with pytest.raises(Violation, match="The same id"):
        run.play(1000)


def test_a_late_locate_does_not_free_the_platform_that_a_train_was_ordered_to(railway):
    behind = {"train": "101", "track": "up", "between": ["A", "B"]}
    ahead = {"train": "102", "track": "up", "between": ["B", "C"]}
    railway.ok("dispatcher", "declare_failure", from_="A", to="D", trains_expected=2)
    railway.ok("dispatcher", "locate_train", **behind)
    railway.ok("dispatcher", "locate_train", **ahead)
    railway.ok("B", "report_platforms", up=None, down=None)
    railway.ok("dispatcher", "order_move", train="102", to="B")

    railway.send("dispatcher", "locate_train", **ahead)

    assert railway.send("dispatcher", "order_move", train="101", to="B").refusal == "line_not_clear"
